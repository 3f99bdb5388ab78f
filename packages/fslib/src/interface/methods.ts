import type { ReadStream, WriteStream } from "node:fs";
import type { Filename, FSPath, Path } from "@portafs/ppath";
import type {
  BigIntStats,
  CreateReadStreamOptions,
  CreateWriteStreamOptions,
  Dir,
  Dirent,
  MkdirOptions,
  OpendirOptions,
  ReaddirOptions,
  ReadFileOptions,
  RmdirOptions,
  RmOptions,
  StatOptions,
  StatSyncOptions,
  Stats,
  StatsFs,
  StatWatcher,
  SymlinkType,
  TimeLike,
  WatchCallback,
  Watcher,
  WatchFileCallback,
  WatchFileOptions,
  WatchOptions,
  WriteFileOptions,
} from "./types.ts";

type View = NodeJS.ArrayBufferView;
type Content = string | View;
type OwnedBuffer = Buffer<ArrayBuffer>;
type ReadPosition = number | bigint | null;

// The options that select an overload of `readdir` or `readFile`.
type Listing = Pick<ReaddirOptions, "encoding">;
type NamesOnly = (Listing & { recursive?: false; withFileTypes?: false }) | BufferEncoding | null;
type NamesAsBytes = { encoding: "buffer"; recursive?: boolean; withFileTypes?: false } | "buffer";
type AsBytes = (ReadFileOptions & { encoding?: null }) | null;
type AsText = BufferEncoding | (ReadFileOptions & { encoding: BufferEncoding });
type AsBytesOrText = BufferEncoding | ReadFileOptions | null;

// Both forms are spelled out because TypeScript lets a subclass override only a method, never a mapped property.

/**
 * The operations of every file system. Each behaves, and fails, as the `node:fs` function of that name does on Linux.
 * The `Promise` form does what the `Sync` form does, and reports every failure by rejecting.
 */
export interface Operations<P extends Path> {
  /** Opens a file or directory. `flags` is one of Node's strings, or `O_*` bits. */
  openSync(path: P, flags: string | number, mode?: number): number;
  openPromise(path: P, flags: string | number, mode?: number): Promise<number>;

  /** Closes a descriptor. `EBADF` if it is not open. */
  closeSync(fd: number): void;
  closePromise(fd: number): Promise<void>;

  /** Reads into `buffer` and gives the count, 0 at the end. With no `position`, reads from the current position. */
  readSync(fd: number, buffer: View, offset?: number, length?: number, position?: ReadPosition): number;
  readPromise(fd: number, buffer: View, offset?: number, length?: number, position?: ReadPosition): Promise<number>;

  /** Writes and gives the count. With no `position`, writes at the current position; in append mode, at the end. */
  writeSync(fd: number, buffer: View, offset?: number, length?: number, position?: number | null): number;
  writeSync(fd: number, text: string, position?: number | null, encoding?: BufferEncoding): number;
  writePromise(fd: number, buffer: View, offset?: number, length?: number, position?: number | null): Promise<number>;
  writePromise(fd: number, text: string, position?: number | null, encoding?: BufferEncoding): Promise<number>;

  /** Makes what was written through a descriptor survive a crash, where the file system is durable. */
  fsyncSync(fd: number): void;
  fsyncPromise(fd: number): Promise<void>;

  /** Describes a file, following symlinks. */
  statSync(path: P, options?: { bigint?: false | undefined; throwIfNoEntry?: true | undefined }): Stats;
  statSync(path: P, options: { bigint: true; throwIfNoEntry?: true | undefined }): BigIntStats;
  statSync(path: P, options: { bigint?: false | undefined; throwIfNoEntry: boolean }): Stats | undefined;
  statSync(path: P, options: { bigint: true; throwIfNoEntry: boolean }): BigIntStats | undefined;
  statSync(path: P, options?: StatOptions & { throwIfNoEntry?: undefined }): Stats | BigIntStats;
  statSync(path: P, options?: StatSyncOptions & { bigint?: false | undefined }): Stats;
  statSync(path: P, options: StatSyncOptions & { bigint: true }): BigIntStats;
  statSync(path: P, options: { bigint: boolean; throwIfNoEntry?: false | undefined }): Stats | BigIntStats;
  statSync(path: P, options?: StatSyncOptions): Stats | BigIntStats | undefined;
  statPromise(path: P, options?: { bigint?: false | undefined; throwIfNoEntry?: true | undefined }): Promise<Stats>;
  statPromise(path: P, options: { bigint: true; throwIfNoEntry?: true | undefined }): Promise<BigIntStats>;
  statPromise(path: P, options: { bigint?: false | undefined; throwIfNoEntry: boolean }): Promise<Stats | undefined>;
  statPromise(path: P, options: { bigint: true; throwIfNoEntry: boolean }): Promise<BigIntStats | undefined>;
  statPromise(path: P, options?: StatOptions & { throwIfNoEntry?: undefined }): Promise<Stats | BigIntStats>;
  statPromise(path: P, options?: StatSyncOptions): Promise<Stats | BigIntStats | undefined>;

  /** Describes a file, or a symlink itself. */
  lstatSync(path: P, options?: { bigint?: false | undefined; throwIfNoEntry?: true | undefined }): Stats;
  lstatSync(path: P, options: { bigint: true; throwIfNoEntry?: true | undefined }): BigIntStats;
  lstatSync(path: P, options: { bigint?: false | undefined; throwIfNoEntry: boolean }): Stats | undefined;
  lstatSync(path: P, options: { bigint: true; throwIfNoEntry: boolean }): BigIntStats | undefined;
  lstatSync(path: P, options?: StatOptions & { throwIfNoEntry?: undefined }): Stats | BigIntStats;
  lstatSync(path: P, options?: StatSyncOptions & { bigint?: false | undefined }): Stats;
  lstatSync(path: P, options: StatSyncOptions & { bigint: true }): BigIntStats;
  lstatSync(path: P, options: { bigint: boolean; throwIfNoEntry?: false | undefined }): Stats | BigIntStats;
  lstatSync(path: P, options?: StatSyncOptions): Stats | BigIntStats | undefined;
  lstatPromise(path: P, options?: { bigint?: false | undefined; throwIfNoEntry?: true | undefined }): Promise<Stats>;
  lstatPromise(path: P, options: { bigint: true; throwIfNoEntry?: true | undefined }): Promise<BigIntStats>;
  lstatPromise(path: P, options: { bigint?: false | undefined; throwIfNoEntry: boolean }): Promise<Stats | undefined>;
  lstatPromise(path: P, options: { bigint: true; throwIfNoEntry: boolean }): Promise<BigIntStats | undefined>;
  lstatPromise(path: P, options?: StatOptions & { throwIfNoEntry?: undefined }): Promise<Stats | BigIntStats>;
  lstatPromise(path: P, options?: StatSyncOptions): Promise<Stats | BigIntStats | undefined>;

  /** Describes an open file. */
  fstatSync(fd: number, options?: { bigint?: false | undefined }): Stats;
  fstatSync(fd: number, options: { bigint: true }): BigIntStats;
  fstatSync(fd: number, options?: StatOptions): Stats | BigIntStats;
  fstatPromise(fd: number, options?: { bigint?: false | undefined }): Promise<Stats>;
  fstatPromise(fd: number, options: { bigint: true }): Promise<BigIntStats>;
  fstatPromise(fd: number, options?: StatOptions): Promise<Stats | BigIntStats>;

  /** Describes the file system that holds a path. */
  statfsSync(path: P): StatsFs;
  statfsPromise(path: P): Promise<StatsFs>;

  /** Whether `stat` would succeed. Never fails. */
  existsSync(path: P): boolean;
  existsPromise(path: P): Promise<boolean>;

  /** Fails unless the path exists and allows `mode`, a mask of `R_OK`, `W_OK` and `X_OK`. */
  accessSync(path: P, mode?: number): void;
  accessPromise(path: P, mode?: number): Promise<void>;

  /** The absolute path with no symlink, `.` or `..` in it. */
  realpathSync(path: P): P;
  realpathPromise(path: P): Promise<P>;

  /** A symlink's target. `EINVAL` for anything else. */
  readlinkSync(path: P): P;
  readlinkPromise(path: P): Promise<P>;

  /** Lists a directory. A recursive listing of names enters symlinks to directories; one with types does not. */
  readdirSync(path: P, options?: NamesOnly): Filename[];
  readdirSync(path: P, options: Listing & { recursive?: boolean; withFileTypes: true }): Dirent<P>[];
  readdirSync(path: P, options: Listing & { recursive: boolean; withFileTypes?: false }): P[];
  readdirSync(path: P, options: NamesAsBytes): Buffer[];
  readdirSync(path: P, options: Listing & { recursive?: false; withFileTypes: boolean }): (Dirent<P> | Filename)[];
  readdirSync(path: P, options?: ReaddirOptions | null): (Dirent<P> | P)[];
  readdirPromise(path: P, options?: NamesOnly): Promise<Filename[]>;
  readdirPromise(path: P, options: Listing & { recursive?: boolean; withFileTypes: true }): Promise<Dirent<P>[]>;
  readdirPromise(path: P, options: Listing & { recursive: boolean; withFileTypes?: false }): Promise<P[]>;
  readdirPromise(path: P, options: NamesAsBytes): Promise<Buffer[]>;
  readdirPromise(
    path: P,
    options: Listing & { recursive?: false; withFileTypes: boolean },
  ): Promise<(Dirent<P> | Filename)[]>;
  readdirPromise(path: P, options?: ReaddirOptions | null): Promise<(Dirent<P> | P)[]>;

  /** Opens a directory to read one entry at a time. Later changes to it may or may not show. */
  opendirSync(path: P, options?: OpendirOptions): Dir<P>;
  opendirPromise(path: P, options?: OpendirOptions): Promise<Dir<P>>;

  /** Reads a whole file, or the rest of an open one. The caller owns the result. */
  readFileSync(file: FSPath<P>, encoding?: AsBytes): OwnedBuffer;
  readFileSync(file: FSPath<P>, encoding: AsText): string;
  readFileSync(file: FSPath<P>, encoding?: AsBytesOrText): OwnedBuffer | string;
  readFilePromise(file: FSPath<P>, encoding?: AsBytes): Promise<OwnedBuffer>;
  readFilePromise(file: FSPath<P>, encoding: AsText): Promise<string>;
  readFilePromise(file: FSPath<P>, encoding?: AsBytesOrText): Promise<OwnedBuffer | string>;

  /** Creates or replaces a file's content, in place: this is not atomic. */
  writeFileSync(file: FSPath<P>, content: Content, options?: WriteFileOptions): void;
  writeFilePromise(file: FSPath<P>, content: Content, options?: WriteFileOptions): Promise<void>;

  /** Adds to the end of a file, creating it if need be. */
  appendFileSync(file: FSPath<P>, content: Content, options?: WriteFileOptions): void;
  appendFilePromise(file: FSPath<P>, content: Content, options?: WriteFileOptions): Promise<void>;

  /** Copies a file's content and mode. With `COPYFILE_EXCL`, `EEXIST` if the destination exists. */
  copyFileSync(source: P, destination: P, flags?: number): void;
  copyFilePromise(source: P, destination: P, flags?: number): Promise<void>;

  /** Cuts a file to `length`, or extends it with zeros. */
  truncateSync(path: P, length?: number): void;
  truncatePromise(path: P, length?: number): Promise<void>;

  /** `truncate` for a descriptor that is open for writing. */
  ftruncateSync(fd: number, length?: number): void;
  ftruncatePromise(fd: number, length?: number): Promise<void>;

  /** Makes a directory. With `recursive`, makes its parents too, and gives the first that it made. */
  mkdirSync(path: P, options?: MkdirOptions | number): string | undefined;
  mkdirPromise(path: P, options?: MkdirOptions | number): Promise<string | undefined>;

  /** Removes an empty directory. */
  rmdirSync(path: P, options?: RmdirOptions): void;
  rmdirPromise(path: P, options?: RmdirOptions): Promise<void>;

  /** Removes a file or symlink, or with `recursive` a whole tree. With `force`, a missing path is no error. */
  rmSync(path: P, options?: RmOptions): void;
  rmPromise(path: P, options?: RmOptions): Promise<void>;

  /** Removes a name that is not a directory. Open descriptors keep working. */
  unlinkSync(path: P): void;
  unlinkPromise(path: P): Promise<void>;

  /** Moves a name atomically, replacing a file or an empty directory. `EXDEV` across mounts. */
  renameSync(from: P, to: P): void;
  renamePromise(from: P, to: P): Promise<void>;

  /** Gives a file one more name. `EXDEV` across mounts. */
  linkSync(existing: P, path: P): void;
  linkPromise(existing: P, path: P): Promise<void>;

  /** Makes a symlink at `path`. The target need not exist. */
  symlinkSync(target: P, path: P, type?: SymlinkType): void;
  symlinkPromise(target: P, path: P, type?: SymlinkType): Promise<void>;

  /** Sets permission bits. */
  chmodSync(path: P, mode: number): void;
  chmodPromise(path: P, mode: number): Promise<void>;

  /** `chmod` that does not follow a symlink. `ENOTSUP` where links have no mode of their own, as on Linux. */
  lchmodSync(path: P, mode: number): void;
  lchmodPromise(path: P, mode: number): Promise<void>;

  /** `chmod` for a descriptor. */
  fchmodSync(fd: number, mode: number): void;
  fchmodPromise(fd: number, mode: number): Promise<void>;

  /** Sets the owner and group. -1 leaves one as it is. */
  chownSync(path: P, uid: number, gid: number): void;
  chownPromise(path: P, uid: number, gid: number): Promise<void>;

  /** `chown` that does not follow a symlink. */
  lchownSync(path: P, uid: number, gid: number): void;
  lchownPromise(path: P, uid: number, gid: number): Promise<void>;

  /** `chown` for a descriptor. */
  fchownSync(fd: number, uid: number, gid: number): void;
  fchownPromise(fd: number, uid: number, gid: number): Promise<void>;

  /** Sets the access and modification times. */
  utimesSync(path: P, atime: TimeLike, mtime: TimeLike): void;
  utimesPromise(path: P, atime: TimeLike, mtime: TimeLike): Promise<void>;

  /** `utimes` that does not follow a symlink. */
  lutimesSync(path: P, atime: TimeLike, mtime: TimeLike): void;
  lutimesPromise(path: P, atime: TimeLike, mtime: TimeLike): Promise<void>;

  /** `utimes` for a descriptor. */
  futimesSync(fd: number, atime: TimeLike, mtime: TimeLike): void;
  futimesPromise(fd: number, atime: TimeLike, mtime: TimeLike): Promise<void>;

  /** Streams a file. The path is `null` when `options.fd` is given. */
  createReadStream(path: P | null, options?: CreateReadStreamOptions | BufferEncoding): ReadStream;

  /** Streams into a file. The path is `null` when `options.fd` is given. */
  createWriteStream(path: P | null, options?: CreateWriteStreamOptions | BufferEncoding): WriteStream;

  /** Reports changes to a file, or in a directory, until the watcher is closed. Repeated events may be merged. */
  watch(path: P, listener?: WatchCallback): Watcher;
  watch(path: P, options: WatchOptions, listener?: WatchCallback): Watcher;

  /** Polls a path's stats and reports each difference. The path need not exist. */
  watchFile(path: P, listener: WatchFileCallback): StatWatcher;
  watchFile(path: P, options: WatchFileOptions, listener: WatchFileCallback): StatWatcher;

  /** Stops one listener of `watchFile`, or all of the path's. */
  unwatchFile(path: P, listener?: WatchFileCallback): void;
}
