import type { DeflateOptions, GzipOptions } from "../deflate/options.ts";
import type { GunzipOptions, InflateOptions, OutputOptions } from "../inflate/options.ts";
import { openCompression, openDecompression } from "./stream-pair.ts";

/** The formats of the WHATWG Compression Standard. `deflate` is zlib data. */
export type CompressionFormat = "gzip" | "deflate" | "deflate-raw";

/** The standard's formats, and Deflate64. */
export type DecompressionFormat = CompressionFormat | "deflate64-raw";

/** Options of `DecompressionStream`. As the standard demands, `multipleMembers` is `false` by default. */
export type DecompressionStreamOptions = InflateOptions & GunzipOptions & Pick<OutputOptions, "maxOutputLength">;

/** The WHATWG `CompressionStream`, with options. */
export class CompressionStream {
  /** The compressed bytes. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes an `ArrayBuffer` or a view of one. */
  readonly writable: WritableStream<ArrayBufferView | ArrayBuffer>;

  constructor(format: CompressionFormat, options: DeflateOptions & GzipOptions = {}) {
    ({ readable: this.readable, writable: this.writable } = openCompression(format, options));
  }
}

/**
 * The WHATWG `DecompressionStream`, with options. Output is made only as it is read, even from a single chunk. Bad data
 * is a `TypeError`, which has the `code` of the `FlateError` that is its `cause`.
 */
export class DecompressionStream {
  /** The decompressed bytes. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes an `ArrayBuffer` or a view of one. */
  readonly writable: WritableStream<ArrayBufferView | ArrayBuffer>;

  constructor(format: DecompressionFormat, options: DecompressionStreamOptions = {}) {
    ({ readable: this.readable, writable: this.writable } = openDecompression(format, options));
  }
}
