import type { Input } from "../platform/bytes.ts";
import type { ZlibOptions } from "../platform/zlib-options.ts";
import type { RestartPoint } from "./Decoder.ts";

/** Options for reading zlib data. */
export interface InflateOptions {
  /** The preset dictionary that the data was compressed with. */
  dictionary?: Input;
}

/** Options for reading raw deflate data. */
export interface InflateRawOptions extends InflateOptions {
  /** Reads Deflate64, ZIP's method 9, which has a 64 KiB window and longer matches. */
  deflate64?: boolean;
}

/** Options for reading gzip data. */
export interface GunzipOptions {
  /** Whether members that follow the first are read as part of one stream. The default is `true`. */
  multipleMembers?: boolean;
}

/** The option that the class `Gunzip` adds. */
export interface RestartOptions {
  /** Goes on from this point of an earlier reading of the same data. Checksums are still verified. */
  from?: RestartPoint | undefined;
}

/** What a one-shot function is to expect of its output. */
export interface OutputOptions {
  /** The exact size. Knowing it saves a copy; any other size is `ERR_FLATE_SIZE`. */
  size?: number;
  /** More output than this is `ERR_FLATE_TOO_LARGE`, raised before it is allocated. */
  maxOutputLength?: number;
}

/** Options for reading raw deflate data in one call. */
export interface InflateRawSyncOptions extends InflateRawOptions, OutputOptions {
  /** The output's CRC-32; any other is `ERR_FLATE_CHECKSUM`. This costs less than a call to `crc32` afterwards. */
  crc32?: number;
}

/** The options of every format together. */
export type AnyInflateOptions = InflateRawSyncOptions & GunzipOptions & ZlibOptions;
