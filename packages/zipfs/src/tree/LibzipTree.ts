import { Directory, File, type Inode } from "@portafs/fslib/internal";
import { ArchiveTree } from "./ArchiveTree.ts";
import type { Stock } from "./nodes.ts";

const PERMISSION_BITS = 0o7777;
const KEPT_BY_CHMOD = 0o755;
const DEFAULT_FILE_MODE = 0o666;
const IMPLIED_DIRECTORY_MODE = 0o777;

/**
 * A tree that is saved as Yarn's libzip would save the same calls, since a `yarn.lock` holds the checksums of those
 * bytes. While it is open, its modes are still those that a disk would have.
 */
export class LibzipTree extends ArchiveTree {
  /** The numbers of the inodes whose mode a caller chose. */
  private readonly withChosenMode = new Set<number>();
  private lastWritten: Inode | undefined;

  constructor(stock: Stock | undefined, readOnly: boolean, timeMs: number) {
    super(stock, readOnly);
    // `mkdirp` hands the root's time down.
    if (stock === undefined) this.root.atimeMs = this.root.mtimeMs = timeMs;
  }

  override modeOfNew(type: number, requested: number | undefined): number {
    // A write stream asks for the default in so many words.
    if (requested !== undefined && requested !== DEFAULT_FILE_MODE) this.withChosenMode.add(this.lastIno + 1);
    return super.modeOfNew(type, requested);
  }

  override changeMode(inode: Inode, mode: number): void {
    this.withChosenMode.add(inode.ino);
    super.changeMode(inode, mode);
  }

  override attach(parent: Directory, name: string, inode: Inode, now?: number): void {
    this.lastWritten = inode;
    super.attach(parent, name, inode, now);
  }

  override noteWrite(file: File): void {
    this.lastWritten = file;
    super.noteWrite(file);
  }

  /** Applies the `mode` of the `writeFile` that has just been done, as a disk does only to a new file. */
  noteModeOfWrite(mode: number | string): void {
    const file = this.lastWritten!;
    file.mode =
      (file.mode & ~PERMISSION_BITS) | super.modeOfNew(0, typeof mode === "string" ? Number.parseInt(mode, 8) : mode);
    this.withChosenMode.add(file.ino);
  }

  override touchDirectory(): void {}

  override modeToSave(inode: Inode): number {
    const type = inode.mode & ~PERMISSION_BITS;
    if (this.withChosenMode.has(inode.ino)) return type | (inode.mode & KEPT_BY_CHMOD);
    if (inode.origin !== undefined) return inode.mode;
    if (inode instanceof File) return type | DEFAULT_FILE_MODE;
    return inode instanceof Directory && this.isImplied(inode) ? type | IMPLIED_DIRECTORY_MODE : inode.mode;
  }

  override hasOtherOwner(): boolean {
    return false;
  }

  protected override get rootMayHaveEntry(): boolean {
    return true;
  }
}
