import type { EventEmitter } from "node:events";
import type * as fs from "node:fs";
import type { Filename, Path } from "@portafs/ppath";

/** A text encoding, or `buffer` for raw bytes. */
export type BufferEncodingOrBuffer = BufferEncoding | "buffer";

/** Node's `Stats`. An archive's entries also give their CRC-32. */
export type Stats = fs.Stats & { crc?: number };

/** Node's `BigIntStats`. An archive's entries also give their CRC-32. */
export type BigIntStats = fs.BigIntStats & { crc?: number };

/** The size and free space of a file system, as in Node. */
export type StatsFs = fs.StatsFs;

/** A name in a directory, and its type. */
export type DirentNoPath = Omit<fs.Dirent, "name" | "path" | "parentPath"> & { name: Filename };

/** A name in a directory, its type, and that directory as the caller spelled it. */
export type Dirent<P extends Path> = DirentNoPath & {
  /** @deprecated Use `parentPath`. */
  path: P;
  parentPath: P;
};

/** An open directory, as in Node. */
export type Dir<P extends Path> = {
  readonly path: P;
  [Symbol.asyncIterator](): AsyncIterableIterator<DirentNoPath>;
  close(): Promise<void>;
  close(callback: fs.NoParamCallback): void;
  closeSync(): void;
  read(): Promise<DirentNoPath | null>;
  read(callback: (error: NodeJS.ErrnoException | null, dirent: DirentNoPath | null) => void): void;
  readSync(): DirentNoPath | null;
};

/** A point in time: a `Date`, or seconds since 1970. */
export type TimeLike = Date | string | number;

/** Options of `opendir`. */
export type OpendirOptions = Partial<{ bufferSize: number; recursive: boolean; encoding: BufferEncoding }>;

/** Options of `readdir`. */
export type ReaddirOptions = Partial<{ recursive: boolean; withFileTypes: boolean; encoding: BufferEncoding | null }>;

interface StreamOptions {
  encoding: BufferEncoding;
  /** A descriptor of the same file system, used in place of the path. */
  fd: number;
  flags: string;
  mode: number;
  start: number;
  autoClose: boolean;
  emitClose: boolean;
  highWaterMark: number;
  signal: AbortSignal;
}

/** Options of `createReadStream`. `end` is inclusive. */
export type CreateReadStreamOptions = Partial<StreamOptions & { end: number }>;

/** Options of `createWriteStream`. */
export type CreateWriteStreamOptions = Partial<StreamOptions & { flush: boolean }>;

/** Options of `mkdir`. */
export type MkdirOptions = Partial<{ recursive: boolean; mode: number }>;

/** Options of `rmdir`. */
export type RmdirOptions = Partial<{
  maxRetries: number;
  retryDelay: number;
  /** @deprecated Use `rm`. */
  recursive: boolean;
}>;

/** Options of `rm`. */
export type RmOptions = Partial<{ maxRetries: number; retryDelay: number; force: boolean; recursive: boolean }>;

/** Options of `readFile` in their long form. */
export type ReadFileOptions = Partial<{ encoding: BufferEncoding | null; flag: string | number }>;

/** Options of `writeFile` and `appendFile`, or just the encoding. */
export type WriteFileOptions =
  Partial<{ encoding: BufferEncoding; mode: number; flag: string | number; flush: boolean }> | BufferEncoding;

/** Options of `watch` and `watchPromise`, or just the encoding. */
export type WatchOptions =
  | Partial<{ persistent: boolean; recursive: boolean; encoding: BufferEncodingOrBuffer; signal: AbortSignal }>
  | BufferEncodingOrBuffer;

/** Gets `rename` or `change`, and the name relative to the watched directory. */
export type WatchCallback = (eventType: string, filename: string) => void;

/**
 * What `watch` returns. It emits `change`, `error` and `close`. In memory, in a store and in an archive it also emits
 * `changing` during the call that makes a change, for caches. A listener of that must not throw or use the file system.
 */
export type Watcher = {
  // biome-ignore lint/suspicious/noExplicitAny: Yarn's contract lets an implementation give any shape of `on`.
  on: any;
  close: () => void;
};

/** Options of `watchFile`. */
export type WatchFileOptions = Partial<{ bigint: boolean; persistent: boolean; interval: number }>;

/** Gets the stats after and before a change. Those of a missing file are all zero. */
export type WatchFileCallback = (current: Stats, previous: Stats) => void;

/** What `watchFile` returns. */
export type StatWatcher = EventEmitter & { ref: () => StatWatcher; unref: () => StatWatcher };

/** Options of `getExtractHint`. */
export type ExtractHintOptions = { relevantExtensions: Set<string> };

/** The kind of link to make on Windows. Other systems ignore it. */
export type SymlinkType = "file" | "dir" | "junction";

/** Options of `fstat`. */
export interface StatOptions {
  bigint?: boolean | undefined;
}

/** Options of `stat` and `lstat`. */
export interface StatSyncOptions extends StatOptions {
  /** With `false`, a missing path gives `undefined` in place of `ENOENT`. */
  throwIfNoEntry?: boolean | undefined;
}
