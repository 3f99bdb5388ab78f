import type { GzipHeader } from "../formats/gzip.ts";
import type { Input } from "../platform/bytes.ts";

/**
 * How matches are looked for. `filtered` takes only long ones, `huffman-only` none and `rle` only runs of one byte;
 * `fixed` writes no code tables. `optimal` seeks the smallest output, at several times the cost of level 9.
 */
export type Strategy = "default" | "filtered" | "huffman-only" | "rle" | "fixed" | "optimal";

/** Options for writing any format. */
export interface CompressionOptions {
  /** From 0 (stored) and 1 (fastest) to 9 (smallest). The default, also written -1, is 6. */
  level?: number;
  /** A name, or the matching number from `zlib.constants`. */
  strategy?: Strategy | number;
  /** From 8 to 15, the default. No match reaches back more than two to this power bytes, so a reader needs no more. */
  windowBits?: number;
}

/** Options for writing raw deflate or zlib data. */
export interface DeflateOptions extends CompressionOptions {
  /** Bytes that the data is likely to repeat, of which the last 32 KiB count. The reader needs the same. */
  dictionary?: Input;
}

/** The option that the one-shot functions for raw deflate add. */
export interface PieceOptions {
  /**
   * `false` ends the output as a sync flush does, so that more can follow. With the input before each piece as its
   * `dictionary`, the pieces of a stream can be compressed apart and joined.
   */
  finish?: boolean;
}

/** Options for writing gzip data. */
export interface GzipOptions extends CompressionOptions {
  /** By default the header holds no name, no time and no host system. */
  header?: GzipHeader;
}

/** After `sync`, all input so far can be decompressed. After `full`, what follows can also be decompressed alone. */
export type FlushMode = "sync" | "full";

/** The options of every format together. */
export type AnyDeflateOptions = DeflateOptions & GzipOptions & PieceOptions;

/** The formats that can be written. */
export type EncodedFormat = "raw" | "zlib" | "gzip";
