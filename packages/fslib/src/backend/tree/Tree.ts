import { checkDescriptor } from "../../interface/arguments.ts";
import { S_IFDIR } from "../../interface/constants.ts";
import { systemError } from "../../interface/errors/system.ts";
import type { LastSegment, Operation } from "../../interface/operations.ts";
import { StatEntry } from "../../interface/stats/entries.ts";
import type { Stats } from "../../interface/types.ts";
import { type Content, isWritableContent, type WritableContent } from "./content.ts";
import { type Attributes, Directory, File, type Inode, type NameFolding } from "./inodes.ts";
import type { OpenFile } from "./OpenFile.ts";
import { MemoryContent, piecesOf } from "./pages.ts";
import type { Request } from "./Request.ts";
import { S_ISGID, S_ISVTX, type User } from "./User.ts";
import { type Location, walk } from "./walk.ts";

export const BLOCK_SIZE = 4096;

export type ChangeKind = "rename" | "change";

export type OwnEvent = "linked" | "unlinked" | "moved";

/** Told of each change. `name` in `parent` is where `inode` is or was. */
export interface ChangeListener {
  changed(kind: ChangeKind, inode: Inode, parent: Directory | undefined, name: string): void;
  happenedTo(inode: Inode, event: OwnEvent): void;
}

export interface TreeOptions {
  user: User;
  umask: number;
  readOnly?: boolean;
  /** In bytes of file content. */
  capacity?: number;
}

/** Far from the kernel's device numbers, so that `dev` and `ino` together tell any two files apart. */
let nextDevice = 0x2f00_0000;

/**
 * The state of one POSIX file system, and the rules that all its operations share. A subclass may change how paths
 * are spelled, where new content is kept, and what times and modes new files get.
 */
export class Tree {
  root: Directory;
  readonly user: User;
  readonly umask: number;
  readonly capacity: number;
  readonly device = nextDevice++;
  /** By descriptor. */
  readonly openFiles = new Map<number, OpenFile>();
  readOnly: boolean;
  /** Set in a tree that takes several spellings for one name. */
  foldName: NameFolding | undefined = undefined;
  /** What parts a caller's path, besides a slash. */
  separator = "/";
  /** Whether any file may have more than one name. */
  hasHardLinks = false;
  /** The bytes counted against `capacity`. Without one it is not kept exact. */
  used = 0;
  /** Goes up with every change. */
  revision = 0;
  /** The highest inode number given out. They follow the order in which inodes are made. */
  lastIno = 0;
  listener: ChangeListener | undefined = undefined;
  /** Whether `lchmod` works on a symlink. */
  hasSymlinkModes = false;
  /** Whether the operation that is running is a `Promise` form, and so must wait for a store and not block on it. */
  mayWait = false;
  /** Surrounds each `Sync` form, in a tree that has something to do before or after. */
  callSync: ((operation: Operation, args: readonly unknown[], run: () => unknown) => unknown) | undefined = undefined;

  constructor({ user, umask, readOnly = false, capacity = Number.POSITIVE_INFINITY }: TreeOptions) {
    this.user = user;
    this.umask = umask;
    this.readOnly = readOnly;
    this.capacity = capacity;
    this.root = this.setRoot(new Directory(this.attributes(0o755)));
  }

  setRoot(root: Directory): Directory {
    root.links = 1;
    this.root = root;
    return root;
  }

  /** Surrounds each `Promise` form. The result may be a promise. */
  callPromise(_operation: Operation, _args: readonly unknown[], run: () => unknown): unknown {
    return run();
  }

  /** Whether a `Promise` form may have to wait for a directory's children. */
  get listsAsynchronously(): boolean {
    return false;
  }

  /** A caller's path as `walk` takes it. One that is still relative starts at the root. */
  absolute(path: string): string {
    return path;
  }

  /** A symlink's target as `walk` takes it. */
  targetPath(target: string): string {
    return target;
  }

  /** Whether a new file may have this name. */
  allowsName(_name: string): boolean {
    return true;
  }

  /** Refuses a new name that could not be stored as it is. */
  requireStorable(_request: Request, _parent: Directory, _name: string): void {}

  /** Whether `copyFile` may give a second file this very content. */
  mayShare(content: Content): boolean {
    return content.immutable === true;
  }

  /** Refuses to take a name in `from` away, or to `to`, where the tree is split into volumes. */
  requireOneVolume(_request: Request, _from: Directory, _to: Directory): void {}

  /** Refuses `link`, where a file cannot have two names. */
  requireHardLinks(_request: Request): void {}

  /** Called before a file's bytes are copied so that they can be changed. */
  prepareToChange(_file: File): void {}

  /** Empty content for a file that is being written. */
  createContent(): WritableContent {
    return new MemoryContent();
  }

  /** The permission bits of a new file or directory, given those that the caller asked for, if any. */
  modeOfNew(type: number, requested: number | undefined): number {
    const mode = type === S_IFDIR ? (requested ?? 0o777) & (0o777 | S_ISVTX) : (requested ?? 0o666);
    return mode & ~this.umask;
  }

  /** Called when a directory gains or loses a name. */
  touchDirectory(directory: Directory, now: number): void {
    directory.mtimeMs = now;
    directory.ctimeMs = now;
  }

  /** For a new inode. In a set-group-ID `parent`, it takes that group. */
  attributes(mode: number, parent?: Directory): Attributes {
    const gid = parent !== undefined && parent.mode & S_ISGID ? parent.gid : this.user.gid;
    return { ino: ++this.lastIno, mode, uid: this.user.uid, gid, timeMs: Date.now() };
  }

  locate(request: Request, path: string, last: LastSegment, creating = false): Location {
    const location = walk(this, path, last, creating ? "create" : "use");
    if (typeof location === "string") throw request.fail(location);
    return location;
  }

  /** The inode at the request's path, which must exist. */
  find(request: Request, last: LastSegment): Inode {
    const { inode, parent, name } = this.locate(request, request.path!, last);
    if (inode === undefined) throw request.fail("ENOENT");
    if (!(inode instanceof Directory)) {
      inode.parent = parent;
      inode.name = name;
    }
    return inode;
  }

  openFile(fd: unknown, syscall: string): OpenFile {
    const file = this.openFiles.get(checkDescriptor(fd));
    if (file === undefined) throw systemError("EBADF", syscall);
    return file;
  }

  requireWritable(request: Request): void {
    if (this.readOnly) throw request.fail("EROFS");
  }

  attach(parent: Directory, name: string, inode: Inode, now = Date.now()): void {
    parent.add(name, inode);
    this.noteEntry(parent, name, inode, now);
  }

  detach(parent: Directory, name: string, inode: Inode): void {
    parent.remove(name);
    this.noteEntry(parent, name, inode, Date.now());
  }

  protected noteEntry(parent: Directory, name: string, inode: Inode, now: number): void {
    inode.ctimeMs = now;
    this.touchDirectory(parent, now);
    this.revision++;
    this.listener?.changed("rename", inode, parent, name);
  }

  /** Tells those who watch `inode` itself that it has moved, or gained or lost a name. */
  noteOwnEvent(inode: Inode, event: OwnEvent): void {
    this.listener?.happenedTo(inode, event);
  }

  /** `mode` holds only permission bits. */
  changeMode(inode: Inode, mode: number): void {
    inode.mode = (inode.mode & ~0o7777) | mode;
    this.noteChange(inode);
  }

  /** Records a change of attributes. */
  noteChange(inode: Inode): void {
    inode.ctimeMs = Date.now();
    // A change to a file that has no name left is no change to what would be saved.
    if (inode.links > 0) this.revision++;
    this.listener?.changed("change", inode, inode.parent, inode.name);
  }

  /** Records a change of content. */
  noteWrite(file: File): void {
    this.charge(file, file.content.size);
    if (this.user.uid !== 0) file.mode &= ~this.user.setIdBitsLost(file);
    this.noteChange(file);
    file.mtimeMs = file.ctimeMs;
    file.timeWasGiven = false;
  }

  /** The size that a file may grow to. */
  roomFor(file: File): number {
    return this.capacity - this.used + file.charged;
  }

  charge(file: File, bytes: number): void {
    this.used += bytes - file.charged;
    file.charged = bytes;
  }

  replaceContent(file: File, content: Content): void {
    if (isWritableContent(file.content)) file.content.release?.();
    file.content = content;
  }

  /** The file's content in a form that can be changed, keeping at most `size` bytes of what it has. */
  makeWritable(file: File, size?: number): WritableContent {
    if (isWritableContent(file.content)) return file.content;
    if (size !== 0) this.prepareToChange(file);
    const copy = this.copyOf(file.content, size);
    this.replaceContent(file, copy);
    return copy;
  }

  copyOf(content: Content, size?: number): WritableContent {
    const copy = this.createContent();
    try {
      // A CRC is checked only at the end, and a part that was kept unchecked would be saved with a new one.
      for (const piece of size === 0 ? [] : piecesOf(content, content.crc === undefined ? size : undefined)) {
        copy.write(size === undefined ? piece : piece.subarray(0, size - copy.size), copy.size);
      }
      return copy;
    } catch (error) {
      copy.release?.();
      throw error;
    }
  }

  /** Frees a file's space once it has no name and no descriptor. */
  collect(inode: Inode): void {
    if (!(inode instanceof File) || inode.links > 0 || inode.descriptors > 0) return;
    this.charge(inode, 0);
    if (isWritableContent(inode.content)) inode.content.release?.();
  }

  /** `content` is a descriptor's view of a file, where it has one of its own. */
  stat(inode: Inode, content?: Content): Stats {
    const stats: Stats = new StatEntry();
    stats.dev = this.device;
    stats.mode = inode.mode;
    stats.nlink = inode.links;
    stats.uid = inode.uid;
    stats.gid = inode.gid;
    stats.blksize = BLOCK_SIZE;
    stats.ino = inode.ino;
    stats.atimeMs = inode.atimeMs;
    stats.mtimeMs = inode.mtimeMs;
    stats.ctimeMs = inode.ctimeMs;
    stats.birthtimeMs = inode.birthtimeMs;
    if (inode instanceof File) {
      const { size, crc } = content ?? inode.content;
      stats.size = size;
      if (crc !== undefined) stats.crc = crc;
    } else if (inode instanceof Directory) {
      stats.size = BLOCK_SIZE;
      stats.nlink = inode.linkCount;
    } else {
      stats.size = Buffer.byteLength(inode.target);
    }
    stats.blocks = Math.ceil(stats.size / BLOCK_SIZE) * (BLOCK_SIZE / 512);
    return stats;
  }
}
