import { errors } from "@portafs/fslib";
import { Directory, type Inode, Tree, User } from "@portafs/fslib/internal";
import { inodeOf, type Stock } from "./nodes.ts";

/** Whoever can open an archive can read all of it, so the modes in it describe files and guard nothing. */
class Holder extends User {
  override may(inode: Inode, wanted: number): boolean {
    return ROOT.may(inode, wanted);
  }

  override owns(): boolean {
    return true;
  }

  override isIn(): boolean {
    return true;
  }
}

const ROOT = new User(0, 0);

/** Fixed, so that the same calls give the same archive on every machine. */
const UMASK = 0o022;

/** The inode tree of a `ZipFS`: filled from an archive on demand, and changed in memory. */
export class ArchiveTree extends Tree {
  isClosed = false;

  constructor(stock: Stock | undefined, readOnly: boolean) {
    super({ user: new Holder(process.geteuid?.() ?? 0, process.getegid?.() ?? 0), umask: UMASK, readOnly });
    if (stock === undefined) return;
    this.setRoot(inodeOf(stock, stock.archive.tree.root) as Directory);
    this.lastIno = stock.archive.tree.size;
  }

  override absolute(path: string): string {
    if (this.isClosed) throw errors.EBUSY(`archive closed, ${path}`);
    return path;
  }

  /** Unlike on a disk, a directory keeps a time that it was given, so that adding files leaves an archive reproducible. */
  override touchDirectory(directory: Directory, now: number): void {
    if (!directory.timeWasGiven) super.touchDirectory(directory, now);
  }

  /** Every name below the root with its inode, parents first. This makes an inode for every entry. */
  *walkAll(): Generator<[path: string, inode: Inode]> {
    const pending: [string, Directory][] = [["", this.root]];
    for (const [prefix, directory] of pending) {
      for (const [name, inode] of directory.entries()) {
        yield [`${prefix}/${name}`, inode];
        if (inode instanceof Directory) pending.push([`${prefix}/${name}`, inode]);
      }
    }
  }
}
