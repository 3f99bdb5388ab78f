import type { NodeWritable } from "@portafs/io";

/** Contents that are all in memory. Text is written as UTF-8. */
export type TarBytes = string | ArrayBuffer | ArrayBufferView;

/** Contents for `TarWriterSync`. An iterable may use one buffer for all its chunks. */
export type TarDataSync = TarBytes | Iterable<Uint8Array>;

/** Contents for `TarWriter`. A Node stream is an async iterable. */
export type TarData = TarDataSync | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** pax records by key. Text is written as UTF-8. */
export type TarPaxRecords = ReadonlyMap<string, string | Uint8Array> | Readonly<Record<string, string | Uint8Array>>;

/** How one entry is written. */
export interface TarEntryOptions {
  /** Permission bits. Default: `0o644` for a file, `0o755` for a directory, `0o777` for a symlink. */
  mode?: number | undefined;
  /** A `Date`, or milliseconds since 1970. Default: the writer's. */
  mtime?: Date | number | undefined;
  /** Default: 0. */
  uid?: number | undefined;
  /** Default: 0. */
  gid?: number | undefined;
  /** Default: none. */
  uname?: string | undefined;
  /** Default: none. */
  gname?: string | undefined;
  /** More records, such as `SCHILY.xattr.*`. Those that stand for a name, size, owner or `mtime` are left out. */
  pax?: TarPaxRecords | undefined;
  /** The length of the contents. It is checked. A header comes before its data, so a stream or an iterable needs it. */
  size?: number | undefined;
}

/** What to change about an entry as it is copied. A new `uid` or `gid` drops the old name, which readers would prefer. */
export interface TarCopyOptions<Data = TarData> extends TarEntryOptions {
  name?: string | undefined;
  /** A link's new target. */
  target?: string | undefined;
  /** A file's new contents. A hard link that is given contents becomes a file. */
  data?: Data | undefined;
}

/** Options of a writer. */
export interface TarWriterOptions {
  /** Compresses with gzip, by default at level 6. */
  gzip?: boolean | { level?: number | undefined } | undefined;
  /** The time of entries that have none. Default: `SOURCE_DATE_EPOCH` if set, else 1985-10-26 08:15 UTC, as in npm. */
  mtime?: Date | number | undefined;
  /** Keeps fractions of a second, for a pax header of 1 KiB on each entry that has one. By default they are dropped. */
  preciseTimes?: boolean | undefined;
  /** The records of a global header, which comes first. As with `pax`, those that stand for a field are left out. */
  globalPax?: TarPaxRecords | undefined;
  /** The most cores on which `TarWriter` compresses. By default all. The bytes are the same for any number. */
  threads?: number | undefined;
  /** Stops the writer with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** What a writer wrote. */
export interface TarWriteResult {
  entries: number;
  /** The length of the output. */
  size: number;
}

/** Where a tarball goes. A function gets each chunk to keep, and what it returns is awaited. */
export type TarDestination = WritableStream<Uint8Array> | NodeWritable | ((chunk: Uint8Array<ArrayBuffer>) => unknown);
