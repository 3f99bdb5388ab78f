import { decode } from "../derived/files.ts";
import { checkWholeFileSize } from "../errors/arguments.ts";
import {
  checkData,
  checkDescriptor,
  checkDirectoryMode,
  checkLength,
  checkMask,
  checkMode,
  checkOptionalMode,
  checkOptions,
  checkOwner,
  checkPath,
  checkPosition,
  checkRange,
  checkRemoveOptions,
  checkTarget,
  checkTime,
  checkWriteOptions,
} from "../interface/arguments.ts";
import { allocateDescriptor, releaseDescriptor } from "../interface/descriptors.ts";
import {
  APPEND_FLAGS,
  COPYFILE_FICLONE_FORCE,
  destinationFlags,
  flagsOf,
  O_RDONLY,
  O_RDWR,
  R_OK,
  W_OK,
  WRITE_FLAGS,
} from "../interface/flags.ts";
import { type LastSegment, type Operation, operations } from "../interface/operations.ts";
import type {
  BigIntStats,
  MkdirOptions,
  ReaddirOptions,
  ReadFileOptions,
  RmdirOptions,
  StatOptions,
  StatSyncOptions,
  Stats,
  StatsFs,
  WatchCallback,
  Watcher,
  WatchOptions,
  WriteFileOptions,
} from "../interface/types.ts";
import { convertToBigIntStats } from "../stats/stat-utils.ts";
import { setMode, setOwner, setTimes } from "./attributes.ts";
import type { Content } from "./content.ts";
import { Directory, File, type Inode, Symlink } from "./inodes.ts";
import { list } from "./listing.ts";
import * as names from "./names.ts";
import { OpenFile } from "./OpenFile.ts";
import { Request } from "./Request.ts";
import { BLOCK_SIZE, type Tree } from "./Tree.ts";
import { walk } from "./walk.ts";
import { watchTree } from "./watchers.lazy.ts";

const onPath = (syscall: string, path: unknown) => new Request(syscall, checkPath(path));
const onPaths = (syscall: string, path: unknown, dest: unknown) =>
  new Request(syscall, checkPath(path), checkPath(dest));
const sized = (stats: Stats, options?: StatOptions) => (options?.bigint ? convertToBigIntStats(stats) : stats);

/** What `statfs` reports as free where no capacity is set: more than any memory, yet an exact number. */
const UNLIMITED_BYTES = 2 ** 50;
const TMPFS_MAGIC = 0x01021994;

/**
 * A tree's system calls: checks the arguments, keeps the descriptors, and hands over. A method is the `Sync` form of
 * the operation of its name; `TreeFS` derives the `Promise` form unless there is one here.
 */
export class Calls {
  readonly tree: Tree;
  readonly openFiles = new Map<number, OpenFile>();

  constructor(tree: Tree) {
    this.tree = tree;
  }

  private fileOf(fd: unknown, syscall: string): OpenFile {
    const file = this.openFiles.get(checkDescriptor(fd));
    if (file === undefined) throw new Request(syscall).fail("EBADF");
    return file;
  }

  private openPath(path: unknown, flags: number, mode?: number): OpenFile {
    const request = onPath("open", path);
    return OpenFile.open(this.tree, request, request.path!, flags, mode);
  }

  /** Runs `use` on a descriptor's file, or on a path's for as long as that takes. */
  private using<Result>(
    file: unknown,
    syscall: string,
    flags: number,
    mode: number | undefined,
    use: (file: OpenFile) => Result,
  ): Result {
    if (typeof file === "number") return use(this.fileOf(file, syscall));
    const opened = this.openPath(file, flags, mode);
    try {
      return use(opened);
    } finally {
      opened.close();
    }
  }

  /** Makes every descriptor invalid. */
  closeAll(): void {
    for (const fd of this.openFiles.keys()) this.close(fd);
  }

  open(path: unknown, flags: unknown, mode: unknown): number {
    const file = this.openPath(path, flagsOf(flags), checkOptionalMode(mode));
    const fd = allocateDescriptor();
    this.openFiles.set(fd, file);
    return fd;
  }

  close(fd: number): void {
    this.fileOf(fd, "close").close();
    this.openFiles.delete(fd);
    releaseDescriptor(fd);
  }

  read(fd: unknown, buffer: unknown, offset: unknown, length: unknown, position: unknown): number {
    checkDescriptor(fd);
    const target = checkTarget(buffer, offset, length);
    const start = target.length === 0 ? 0 : checkPosition(position);
    return target.length === 0 ? 0 : this.fileOf(fd, "read").read(target, start);
  }

  async readPromise(
    fd: unknown,
    buffer: unknown,
    offset: unknown,
    length: unknown,
    position: unknown,
  ): Promise<number> {
    checkDescriptor(fd);
    const target = checkTarget(buffer, offset, length);
    const start = target.length === 0 ? 0 : checkPosition(position);
    return target.length === 0 ? 0 : this.fileOf(fd, "read").readPromise(target, start);
  }

  write(
    fd: unknown,
    content: unknown,
    offsetOrPosition: unknown,
    lengthOrEncoding: unknown,
    position: unknown,
  ): number {
    checkDescriptor(fd);
    const isText = typeof content === "string";
    const data = isText
      ? checkData(content, lengthOrEncoding as BufferEncoding | undefined)
      : checkRange(content, offsetOrPosition, lengthOrEncoding);
    // Node takes anything that is not a position as "the current one".
    const at = isText ? offsetOrPosition : position;
    return this.fileOf(fd, "write").write(
      data,
      Number.isSafeInteger(at) && (at as number) >= 0 ? (at as number) : undefined,
    );
  }

  fsync(fd: unknown): void {
    this.fileOf(fd, "fsync");
  }

  private statAt(
    syscall: string,
    last: LastSegment,
    given: unknown,
    options?: StatSyncOptions,
  ): Stats | BigIntStats | undefined {
    const path = checkPath(given);
    const location = walk(this.tree, path, last, "look");
    if (typeof location !== "string" && location.inode !== undefined)
      return sized(this.tree.stat(location.inode), options);
    const code = typeof location === "string" ? location : "ENOENT";
    if (code === "ENOENT" && options?.throwIfNoEntry === false) return undefined;
    throw new Request(syscall, path).fail(code);
  }

  stat(path: unknown, options?: StatSyncOptions): Stats | BigIntStats | undefined {
    return this.statAt("stat", "followed", path, options);
  }

  lstat(path: unknown, options?: StatSyncOptions): Stats | BigIntStats | undefined {
    return this.statAt("lstat", "unfollowed", path, options);
  }

  fstat(fd: unknown, options?: StatOptions): Stats | BigIntStats {
    const file = this.fileOf(fd, "fstat");
    return sized(this.tree.stat(file.inode, file.content()), options);
  }

  statfs(path: unknown): StatsFs {
    const { tree } = this;
    tree.find(onPath("statfs", path), "followed");
    const capacity = Math.min(tree.capacity, UNLIMITED_BYTES);
    const blocks = Math.floor(capacity / BLOCK_SIZE);
    const free = Math.min(blocks, Math.floor(Math.max(0, tree.capacity - tree.used) / BLOCK_SIZE));
    return { type: TMPFS_MAGIC, bsize: BLOCK_SIZE, blocks, bfree: free, bavail: free, files: 0, ffree: 0 } as StatsFs;
  }

  exists(given: unknown): boolean {
    let path: string;
    try {
      path = checkPath(given);
    } catch {
      return false;
    }
    const location = walk(this.tree, path, "followed", "look");
    return typeof location !== "string" && location.inode !== undefined;
  }

  access(path: unknown, mode: unknown): void {
    const request = onPath("access", path);
    const wanted = checkMask(mode);
    const inode = this.tree.find(request, "followed");
    if (wanted & W_OK) this.tree.requireWritable(request);
    if (!this.tree.user.may(inode, wanted)) throw request.fail("EACCES");
  }

  realpath(path: unknown): string {
    const inode = this.tree.find(onPath("realpath", path), "followed");
    return inode instanceof Directory ? inode.path() || "/" : `${inode.parent!.path()}/${inode.name}`;
  }

  readlink(path: unknown): string {
    const request = onPath("readlink", path);
    const inode = this.tree.find(request, "unfollowed");
    if (!(inode instanceof Symlink)) throw request.fail("EINVAL");
    return inode.target;
  }

  readdir(path: unknown, options?: ReaddirOptions | null): unknown[] {
    const checked = checkOptions(options);
    const request = onPath("scandir", path);
    const inode = this.tree.find(request, "followed");
    if (!(inode instanceof Directory)) throw request.fail("ENOTDIR");
    if (!this.tree.user.may(inode, R_OK)) throw request.fail("EACCES");
    return list(inode, request.path!, checked);
  }

  readFile(file: unknown, options?: ReadFileOptions | string | null): Buffer | string {
    const { encoding, flag } = checkOptions(options);
    const content = flag ? undefined : this.readableContent(file);
    return decode(
      content?.readAll() ?? this.using(file, "fstat", flagsOf(flag || O_RDONLY), undefined, readToEnd),
      encoding,
    );
  }

  /** The content at a path, if nothing stands in the way of reading it. Whatever does is for opening it to report. */
  private readableContent(path: unknown): Content | undefined {
    const location = typeof path === "string" ? walk(this.tree, checkPath(path), "followed", "look") : "EINVAL";
    const inode = typeof location === "string" ? undefined : location.inode;
    if (!(inode instanceof File) || !this.tree.user.may(inode, R_OK)) return undefined;
    checkWholeFileSize(inode.content.size);
    return inode.content;
  }

  async readFilePromise(file: unknown, options?: ReadFileOptions | string | null): Promise<Buffer | string> {
    const { encoding, flag } = checkOptions(options);
    // Content that is read asynchronously never changes, so the file need not stay open meanwhile.
    const reading = this.using(file, "fstat", flagsOf(flag || O_RDONLY), undefined, (opened) =>
      opened.readToEndPromise(),
    );
    return decode(await reading, encoding);
  }

  private writeWhole(
    file: unknown,
    content: unknown,
    options: WriteFileOptions | undefined,
    defaultFlags: number,
  ): void {
    const { encoding, flag, mode } = checkWriteOptions(options);
    const data = checkData(content, encoding);
    this.using(file, "write", flagsOf(flag || defaultFlags), checkOptionalMode(mode), (opened) =>
      opened.writeAll(data),
    );
  }

  writeFile(file: unknown, content: unknown, options?: WriteFileOptions): void {
    this.writeWhole(file, content, options, WRITE_FLAGS);
  }

  appendFile(file: unknown, content: unknown, options?: WriteFileOptions): void {
    this.writeWhole(file, content, options, APPEND_FLAGS);
  }

  copyFile(source: unknown, destination: unknown, flags: unknown): void {
    const { tree } = this;
    const request = onPaths("copyfile", source, destination);
    const mask = checkMask(flags);
    const input = OpenFile.open(tree, request, request.path!, O_RDONLY);
    input.close();
    const { inode } = input;
    // Node finds these two out only after emptying the destination, which it then deletes.
    if (inode instanceof Directory) throw request.fail("EISDIR");
    if (mask & COPYFILE_FICLONE_FORCE) throw request.fail("ENOTSUP");

    const output = OpenFile.open(tree, request, request.dest!, destinationFlags(mask), inode.mode & 0o7777);
    try {
      if (output.inode === inode) return;
      setMode(tree, request, output.inode, inode.mode & 0o7777);
      const { mode } = output.inode;
      output.assign(request, inode.content);
      // Only bytes that are written clear the set-ID bits.
      if (output.content()!.size === 0) output.inode.mode = mode;
    } finally {
      output.close();
    }
  }

  truncate(path: unknown, length: unknown): void {
    this.using(checkPath(path), "ftruncate", O_RDWR, undefined, (file) => file.truncate(checkLength(length)));
  }

  ftruncate(fd: unknown, length: unknown): void {
    const size = checkLength(length);
    this.fileOf(fd, "ftruncate").truncate(size);
  }

  mkdir(path: unknown, options?: MkdirOptions | number | string): undefined {
    names.mkdir(this.tree, onPath("mkdir", path), checkDirectoryMode(options));
  }

  rmdir(path: unknown, options?: RmdirOptions): void {
    checkRemoveOptions(options);
    names.rmdir(this.tree, onPath("rmdir", path));
  }

  unlink(path: unknown): void {
    names.unlink(this.tree, onPath("unlink", path));
  }

  rename(from: unknown, to: unknown): void {
    names.rename(this.tree, onPaths("rename", from, to));
  }

  link(existing: unknown, path: unknown): void {
    names.link(this.tree, onPaths("link", existing, path));
  }

  symlink(target: unknown, path: unknown): void {
    names.symlink(this.tree, onPaths("symlink", target, path));
  }

  watch(path: unknown, optionsOrListener?: WatchOptions | WatchCallback, listener?: WatchCallback): Watcher {
    const request = onPath("watch", path);
    if (typeof optionsOrListener === "function") return watchTree(this.tree, request, undefined, optionsOrListener);
    return watchTree(this.tree, request, optionsOrListener, listener);
  }

  // chmod, chown and utimes each come by path, by unfollowed path and by descriptor, and the table knows which is which.
  static {
    type Change = (tree: Tree, request: Request, inode: Inode, first: number, second: number) => void;
    const define = (
      forms: Operation[],
      check: (first: unknown, second: unknown) => [number, number],
      change: Change,
    ) => {
      for (const { name, syscall, operands } of forms) {
        function value(this: Calls, file: unknown, first: unknown, second: unknown): void {
          const byPath = operands[0] !== "descriptor";
          const request = byPath ? onPath(syscall, file) : new Request(syscall);
          const values = check(first, second);
          const inode = byPath ? this.tree.find(request, operands[0] as LastSegment) : this.fileOf(file, syscall).inode;
          change(this.tree, request, inode, values[0], values[1]);
        }
        Object.defineProperty(Calls.prototype, name, { value });
      }
    };
    const { chmod, fchmod, chown, lchown, fchown, utimes, lutimes, futimes } = operations;
    define([chmod, fchmod], (mode) => [checkMode(mode), 0], setMode);
    define([chown, lchown, fchown], (uid, gid) => [checkOwner(uid, "uid"), checkOwner(gid, "gid")], setOwner);
    define(
      [utimes, lutimes, futimes],
      (atime, mtime) => [checkTime(atime, "atime"), checkTime(mtime, "mtime")],
      setTimes,
    );
  }
}

const readToEnd = (file: OpenFile) => file.readToEnd();
