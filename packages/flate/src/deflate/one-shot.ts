import { type Bytes, type Input, toBytes } from "../platform/bytes.ts";
import { compress } from "./compress.ts";
import type { DeflateOptions, GzipOptions, PieceOptions } from "./options.ts";

/** Compresses to raw deflate data (RFC 1951). */
export function deflateRawSync(data: Input, options?: DeflateOptions & PieceOptions): Bytes {
  return compress("raw", toBytes(data), options);
}

/** Compresses to zlib data (RFC 1950). */
export function deflateSync(data: Input, options?: DeflateOptions): Bytes {
  return compress("zlib", toBytes(data), options);
}

/** Compresses to gzip data (RFC 1952). */
export function gzipSync(data: Input, options?: GzipOptions): Bytes {
  return compress("gzip", toBytes(data), options);
}
