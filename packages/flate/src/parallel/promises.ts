// Each gives the bytes and errors of its `Sync` twin. The input is borrowed, and must not change until it settles.
import type { DeflateOptions, GzipOptions, PieceOptions } from "../deflate/options.ts";
import type { GunzipOptions, InflateOptions, InflateRawSyncOptions, OutputOptions } from "../inflate/options.ts";
import type { Bytes, Input } from "../platform/bytes.ts";
import { compressAsync, decompressAsync } from "./scheduling.ts";

/** The option that every promise form adds. */
export interface AbortOptions {
  /** Stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** `deflateRawSync` without holding the event loop. A large input is compressed on several cores. */
export function deflateRaw(data: Input, options?: DeflateOptions & PieceOptions & AbortOptions): Promise<Bytes> {
  return compressAsync("raw", data, options);
}

/** `deflateSync` without holding the event loop. A large input is compressed on several cores. */
export function deflate(data: Input, options?: DeflateOptions & AbortOptions): Promise<Bytes> {
  return compressAsync("zlib", data, options);
}

/** `gzipSync` without holding the event loop. A large input is compressed on several cores. */
export function gzip(data: Input, options?: GzipOptions & AbortOptions): Promise<Bytes> {
  return compressAsync("gzip", data, options);
}

/** `inflateRawSync` without holding the event loop. A large input goes to a worker. */
export function inflateRaw(data: Input, options?: InflateRawSyncOptions & AbortOptions): Promise<Bytes> {
  return decompressAsync("raw", data, options);
}

/** `inflateSync` without holding the event loop. A large input goes to a worker. */
export function inflate(data: Input, options?: InflateOptions & OutputOptions & AbortOptions): Promise<Bytes> {
  return decompressAsync("zlib", data, options);
}

/** `gunzipSync` without holding the event loop. A large input goes to a worker. */
export function gunzip(data: Input, options?: GunzipOptions & OutputOptions & AbortOptions): Promise<Bytes> {
  return decompressAsync("gzip", data, options);
}

/** `unzipSync` without holding the event loop. A large input goes to a worker. */
export function unzip(
  data: Input,
  options?: GunzipOptions & InflateOptions & OutputOptions & AbortOptions,
): Promise<Bytes> {
  return decompressAsync("gzip-or-zlib", data, options);
}
