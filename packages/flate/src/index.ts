export { adler32, crc32 } from "./checksums/checksums.ts";
export { FlateError, type FlateErrorCode } from "./FlateError.ts";
export { type Decompressor, InflateRaw } from "./inflate/incremental.ts";
export { inflateRawSync } from "./inflate/one-shot.ts";
export type { InflateRawOptions, InflateRawSyncOptions, OutputOptions } from "./inflate/options.ts";
export type { Bytes, Input } from "./platform/bytes.ts";
