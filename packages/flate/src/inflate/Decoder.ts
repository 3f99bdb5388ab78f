import type { GzipHeader } from "../formats/gzip-header.ts";
import type { InputQueue } from "../platform/InputQueue.ts";

/** One format's decoding, as the one-shot functions, the classes and the streams all drive it. */
export interface Decoder {
  readonly finished: boolean;
  readonly header?: GzipHeader;
  /**
   * Consumes input until there is output, and lends that until the next call to anything in this package. Gives `null`
   * when finished or short of input. `isAllInput` says that no more will be pushed. Output may be empty.
   */
  decode(input: InputQueue, isAllInput: boolean): Uint8Array | null;
}

/** A decoder of bare deflate data, which can sum its output while that is still in the kernel. */
export interface RawDecoder extends Decoder {
  readonly checksum: number;
}

export type ChecksumName = "crc32" | "adler32";

export type DecodedFormat = "raw" | "zlib" | "gzip" | "gzip-or-zlib";
