import type { NodeWritable } from "@portafs/io";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import type { ZipTimeZone } from "../format/dos-time.ts";

/** 0 stores, and 1 to 9 deflate ever harder. `"mixed"` deflates at level 6, but stores what that does not shrink. */
export type ZipLevel = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | "mixed";

/** A cipher to write with. ZipCrypto is easily broken: choose it only for readers that know nothing else. */
export type ZipEncryption = "aes-128" | "aes-192" | "aes-256" | "zipcrypto";

/** Contents that are all in memory. Text is written as UTF-8. */
export type ZipBytes = string | ArrayBuffer | ArrayBufferView;

/** Contents for `ZipWriterSync`. An iterable may use one buffer for all its chunks. */
export type ZipDataSync = ZipBytes | Iterable<ZipBytes>;

/** Contents for `ZipWriter`. A Node stream is an async iterable. */
export type ZipData = ZipDataSync | Blob | ReadableStream<ZipBytes> | AsyncIterable<ZipBytes>;

/** Contents, or a function that is called for them when their turn is near, so that few files are open at once. */
export type ZipDataSource = ZipData | (() => ZipData | Promise<ZipData>);

/** What can be set for each entry, or once for the archive. */
export interface ZipEntryDefaults {
  /** Default: `"mixed"`. */
  level?: ZipLevel | undefined;
  /** A `Date`, or milliseconds since 1970. Default: `SOURCE_DATE_EPOCH` if set, else when the writer was made. */
  mtime?: Date | number | undefined;
  /** Whether to add the field that holds the time to the second, in UTC, beside the DOS time. Default: `true`. */
  extendedTimestamp?: boolean | undefined;
  /** Encrypts files. Names, sizes, times and link targets stay readable. `null` exempts one entry. */
  password?: string | Uint8Array | null | undefined;
  /** Default: `"aes-256"`. */
  encryption?: ZipEncryption | undefined;
  /** AE-1 stores the CRC-32 of the plain contents, and AE-2 hides it. Default: 2. */
  aesVersion?: 1 | 2 | undefined;
  /** Writes ZIP64 fields even where they are not needed. */
  zip64?: boolean | undefined;
  /** Starts the data of a stored file at a multiple of this many bytes, up to 32,768. Default: 1. */
  alignment?: number | undefined;
}

/** How one entry is written. */
export interface ZipEntryOptions extends ZipEntryDefaults {
  /** `"stored"` is level 0. `"deflate"` deflates even what does not shrink. */
  method?: "stored" | "deflate" | undefined;
  /** Unix permissions. Default: `0o644` for a file, `0o755` for a directory, `0o777` for a link. */
  mode?: number | undefined;
  comment?: string | undefined;
  /** Written to both headers. The ZIP64 and AES fields are the writer's own, and are refused. */
  extraFields?: Iterable<{ readonly id: number; readonly data: Uint8Array }> | undefined;
  /** The length of the contents, if known. It is checked. */
  size?: number | undefined;
  /** The CRC-32 of the contents, if known. It is trusted, and not computed again. */
  crc32?: number | undefined;
  /**
   * The entry of an open archive that this one stands for. Its method, alignment and headers are kept, and come before
   * the writer's options. Only the contents, the time and what this entry's own options say are changed.
   */
  like?: ZipEntry | undefined;
  /** The central directory is sorted by this, which is by default the number of entries written before. */
  directoryIndex?: number | undefined;
}

/** Describes data that is already compressed. */
export interface ZipCompressedOptions extends Omit<ZipEntryOptions, "method" | "level" | "like"> {
  /** The compression method's number in the ZIP specification, such as 8 for raw deflate. */
  method: number;
  /** The length of the contents once decompressed. It is trusted. */
  size: number;
  /** The CRC-32 of the contents once decompressed. It is trusted. */
  crc32: number;
  /** The length of the data, if it is a stream and that is known. It is checked. */
  compressedSize?: number | undefined;
}

/** What to change about an entry as it is copied. */
export interface ZipCopyOptions
  extends Pick<ZipEntryOptions, "mtime" | "mode" | "extendedTimestamp" | "zip64" | "alignment" | "directoryIndex"> {
  /** The entry whose headers and time the copy gets. Give the copied entry itself to keep it byte for byte. */
  like?: ZipEntry | undefined;
  name?: string | undefined;
  /** Added, in place of any that have the same ids. */
  extraFields?: ZipEntryOptions["extraFields"];
}

/** How far a writer has come. */
export interface ZipWriteProgress {
  /** The name of the entry being written. */
  entry: string;
  /** How many entries are complete. */
  entries: number;
  /** How much has been taken from all entries' data. */
  bytesRead: number;
  /** How long the archive is so far. */
  bytesWritten: number;
}

/** Options of a writer. */
export interface ZipWriterOptions extends ZipEntryDefaults {
  /** The archive's comment, of at most 65,535 bytes. */
  comment?: string | Uint8Array | undefined;
  /** The time zone in which DOS times are written. Default: `"utc"`. */
  dosTimeZone?: ZipTimeZone | undefined;
  /** Splits the archive into parts of at most this many bytes, 65,536 or more. The destination must be a function. */
  partSize?: number | undefined;
  /** How many bytes the destination already holds, such as a self-extractor's program. Offsets count them. */
  prefixLength?: number | undefined;
  /** `false` lets absolute, `..` and duplicate names through, and any comment, as a faithful copy of a careless archive needs. */
  checkNames?: boolean | undefined;
  /** How many workers `ZipWriter` keeps busy with one streamed entry. Each takes about 15 MiB. Default: 1. */
  threads?: number | undefined;
  /** Called after each entry, and along the way through a large one. */
  onProgress?: ((progress: ZipWriteProgress) => void) | undefined;
  /** Stops the writer with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** Options of `ZipWriterSync`. */
export interface ZipWriterSyncOptions extends ZipWriterOptions {
  /** Promises that the destination is done with each chunk when it returns, which saves allocating and copying. */
  reuseBuffers?: boolean | undefined;
}

/** What a writer wrote. */
export interface ZipWriteResult {
  entries: number;
  /** The length of the archive, or of all its parts together. */
  size: number;
  /** How many parts there are: 1, unless the archive is split. */
  parts: number;
}

/** What a writer needs of a Node `Writable`, such as a file stream or an HTTP response. */
export interface ZipNodeWritable extends NodeWritable {}

/** Where an archive goes. A function gets each chunk and the number of its part, from 0; what it returns is awaited. */
export type ZipDestination =
  WritableStream<Uint8Array> | ZipNodeWritable | ((chunk: Uint8Array<ArrayBuffer>, part: number) => unknown);
