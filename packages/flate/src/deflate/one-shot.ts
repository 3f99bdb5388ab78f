import { type Bytes, concatenate, toBytes } from "@portafs/io";
import type { Input } from "../platform/bytes.ts";
import { Encoding } from "./Encoding.ts";
import type { AnyDeflateOptions, DeflateOptions, EncodedFormat, GzipOptions, PieceOptions } from "./options.ts";
import { compressSegment } from "./segment.ts";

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

function compress(format: EncodedFormat, data: Uint8Array, options: AnyDeflateOptions = {}): Bytes {
  return compressAll(new Encoding(format, options), data);
}

/** Compresses a whole input on this thread. */
export function compressAll(encoding: Encoding, data: Uint8Array): Bytes {
  const count = encoding.countSegments(data);
  const pieces = new Array<Bytes>(count);
  for (let index = 0; index < count; index++) {
    pieces[index] = encoding.wrap(compressSegment(encoding.segmentOf(data, index)), index === count - 1);
  }
  return count === 1 ? pieces[0]! : concatenate(pieces);
}
