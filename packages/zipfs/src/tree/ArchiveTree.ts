import { Directory, EBUSY, type Inode, type Task, Tree, User, type WritableContent } from "@portafs/fslib/internal";
import type { ZipEntry } from "@portafs/zip";
import { inodeOf, type Stock } from "./nodes.ts";
import { isTurnDue, nextTurn } from "./pacing.ts";
import { createScratch, type Scratch } from "./scratch.ts";

/** Whoever can open an archive can read all of it, so the modes in it describe files and guard nothing. */
class Holder extends User {
  override may(inode: Inode, wanted: number): boolean {
    return ROOT.may(inode, wanted);
  }

  override owns(): boolean {
    return true;
  }

  override mayGiveAway(): boolean {
    return true;
  }

  override isIn(): boolean {
    return true;
  }
}

const ROOT = new User(0, 0);

/** Fixed, so that the same calls give the same archive on every machine. */
const UMASK = 0o022;

/** A name that the archive has, or will have, an entry for. */
export interface Listed {
  /** With no slash at either end. */
  name: string;
  inode: Inode;
  order: number;
}

/** The inode tree of a `ZipFS`: filled from an archive on demand, and changed apart from it until it is saved. */
export class ArchiveTree extends Tree {
  isClosed = false;
  /** The `revision` that the archive's file has. */
  savedRevision = 0;
  private readonly stock: Stock | undefined;
  /** The inodes up to this number were there from the start. */
  private readonly lastStoredIno: number;
  /** The directories that had no entry and were given attributes, each with its place among the new inodes. */
  private described: Map<Inode, number> | undefined;
  private scratch: Scratch | undefined;

  constructor(stock: Stock | undefined, readOnly: boolean) {
    super({ user: new Holder(process.geteuid?.() ?? 0, process.getegid?.() ?? 0), umask: UMASK, readOnly });
    if (stock !== undefined) {
      this.setRoot(inodeOf(stock, stock.archive.tree.root) as Directory);
      this.lastIno = stock.archive.tree.size;
    }
    this.stock = stock;
    this.lastStoredIno = this.lastIno;
  }

  requireOpen(what: string): void {
    if (this.isClosed) throw EBUSY(`archive closed, ${what}`);
  }

  close(): void {
    this.isClosed = true;
    this.scratch?.close();
  }

  override absolute(path: string): string {
    this.requireOpen(path);
    return path;
  }

  override createContent(): WritableContent {
    this.scratch ??= createScratch();
    return this.scratch.createContent();
  }

  /** Unlike on a disk, a directory keeps a time that it was given, so that adding files leaves an archive reproducible. */
  override touchDirectory(directory: Directory, now: number): void {
    if (!directory.timeWasGiven) super.touchDirectory(directory, now);
  }

  override noteChange(inode: Inode): void {
    super.noteChange(inode);
    if (!this.isImplied(inode) || this.described?.has(inode)) return;
    if (inode !== this.root || this.rootMayHaveEntry)
      this.described = (this.described ?? new Map()).set(inode, ++this.lastIno);
  }

  /** With the type bits. */
  modeToSave(inode: Inode): number {
    return inode.mode;
  }

  /** Whether `chown` gave it an owner, which its entry then has to record. */
  hasOtherOwner(inode: Inode): boolean {
    const entry = inode.origin as ZipEntry | undefined;
    const first = inode.ino <= this.lastStoredIno ? this.stock! : this.user;
    return inode.uid !== (entry?.uid ?? first.uid) || inode.gid !== (entry?.gid ?? first.gid);
  }

  /** The entries that there were, in their order, and then new ones in the order made. Makes an inode for each. */
  *listEntries(): Task<Listed[]> {
    const listed: Listed[] = [];
    const firstNew = this.stock?.archive.entryCount ?? 0;
    const list = (name: string, inode: Inode) => {
      const stored = (inode.origin as ZipEntry | undefined)?.index;
      listed.push({ name, inode, order: stored ?? firstNew + (this.described?.get(inode) ?? inode.ino) });
    };
    if (this.root.origin !== undefined || this.described?.has(this.root)) list("", this.root);
    const pending: [string, Directory][] = [["", this.root]];
    for (const [prefix, directory] of pending) {
      for (const [name, inode] of directory.entries()) {
        if (inode instanceof Directory) {
          pending.push([`${prefix}${name}/`, inode]);
          // A directory that its children imply needs no entry, until it loses the last of them.
          if (this.isImplied(inode) && !this.described?.has(inode) && inode.entries().size > 0) continue;
        }
        list(prefix + name, inode);
        if (isTurnDue(listed.length)) yield* nextTurn();
      }
    }
    return listed.sort((a, b) => a.order - b.order);
  }

  /** Whether it is a directory that was there from the start with no entry of its own. */
  protected isImplied(inode: Inode): boolean {
    return inode.ino <= this.lastStoredIno && inode.origin === undefined;
  }

  /** Other tools warn of an entry called `/`, so the root's attributes are not saved. */
  protected get rootMayHaveEntry(): boolean {
    return false;
  }
}
