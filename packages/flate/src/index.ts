export type { Bytes } from "@portafs/io";
export { adler32, crc32 } from "./checksums/checksums.ts";
export { type Compressor, Deflate, DeflateRaw, Gzip } from "./deflate/incremental.ts";
export { deflateRawSync, deflateSync, gzipSync } from "./deflate/one-shot.ts";
export type {
  CompressionOptions,
  DeflateOptions,
  FlushMode,
  GzipOptions,
  PieceOptions,
  Strategy,
} from "./deflate/options.ts";
export { FlateError, type FlateErrorCode } from "./FlateError.ts";
export { type GzipHeader, readGzipHeader } from "./formats/gzip.ts";
export type { RestartPoint } from "./inflate/Decoder.ts";
export type { Decompressor } from "./inflate/Decompressor.ts";
export { Gunzip, Inflate, InflateRaw, Unzip } from "./inflate/incremental.ts";
export { gunzipSync, inflateRawSync, inflateSync, unzipSync } from "./inflate/one-shot.ts";
export type {
  GunzipOptions,
  InflateOptions,
  InflateRawOptions,
  InflateRawSyncOptions,
  OutputOptions,
  RestartOptions,
} from "./inflate/options.ts";
export { deflateRawEach } from "./parallel/deflate-each.ts";
export { gunzipChunks } from "./parallel/gunzip-chunks.ts";
export { ParallelCompressor, type ParallelOptions } from "./parallel/ParallelCompressor.ts";
export {
  type AbortOptions,
  deflate,
  deflateRaw,
  gunzip,
  gzip,
  inflate,
  inflateRaw,
  unzip,
} from "./parallel/promises.ts";
export type { Input } from "./platform/bytes.ts";
export {
  type CompressionFormat,
  CompressionStream,
  type DecompressionFormat,
  DecompressionStream,
  type DecompressionStreamOptions,
} from "./streams/web-streams.ts";
