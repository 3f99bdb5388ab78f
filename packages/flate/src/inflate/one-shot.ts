import { type Bytes, copyOf, runSync, toBytes } from "@portafs/io";
import type { Input } from "../platform/bytes.ts";
import { refuseZlibOptions } from "../platform/zlib-options.ts";
import type { DecodedFormat } from "./Decoder.ts";
import { decompressInSteps } from "./decompress.ts";
import { inflateKernel } from "./kernel.ts";
import { FINISHED, INPUT, INPUT_CAPACITY, OUTPUT, OUTPUT_LIMIT, STATE_OUTPUT_END } from "./layout.ts";
import type {
  AnyInflateOptions,
  GunzipOptions,
  InflateOptions,
  InflateRawSyncOptions,
  OutputOptions,
} from "./options.ts";

/** Decompresses raw deflate data (RFC 1951). Bytes after the end of the stream are ignored. */
export function inflateRawSync(data: Input, options: InflateRawSyncOptions = {}): Bytes {
  const bytes = toBytes(data);
  refuseZlibOptions(options, "decompress");
  return inflateSmall(bytes, options) ?? decompress("raw", bytes, options);
}

/** Decompresses zlib data (RFC 1950). Bytes after the end of the stream are ignored. */
export function inflateSync(data: Input, options?: InflateOptions & OutputOptions): Bytes {
  return decompress("zlib", data, options);
}

/** Decompresses gzip data (RFC 1952), all members as one. A zero byte after a member starts padding, which is ignored. */
export function gunzipSync(data: Input, options?: GunzipOptions & OutputOptions): Bytes {
  return decompress("gzip", data, options);
}

/** Decompresses gzip or zlib data, whichever it is. */
export function unzipSync(data: Input, options?: GunzipOptions & InflateOptions & OutputOptions): Bytes {
  return decompress("gzip-or-zlib", data, options);
}

function decompress(format: DecodedFormat, data: Input, options: AnyInflateOptions = {}): Bytes {
  return runSync(decompressInSteps(format, toBytes(data), options));
}

/**
 * Most files of an archive fit the kernel's buffers, and need one kernel call and one allocation. This returns
 * `undefined` for anything else, bad data included, and the general path takes over.
 */
function inflateSmall(data: Uint8Array, options: InflateRawSyncOptions): Bytes | undefined {
  const { size, maxOutputLength, crc32 } = options;
  if (data.length > INPUT_CAPACITY || options.dictionary !== undefined) return undefined;
  if (size !== undefined && size >= OUTPUT_LIMIT - OUTPUT) return undefined;
  const kernel = inflateKernel();
  if (!kernel) return undefined;

  kernel.owner?.suspend();
  kernel.bytes.set(data, INPUT);
  kernel.startStream(options.deflate64 ? 1 : 0);
  if (kernel.inflate(0, data.length, OUTPUT, OUTPUT) !== FINISHED) return undefined;

  const length = kernel.view.getInt32(STATE_OUTPUT_END, true) - OUTPUT;
  if (size !== undefined && length !== size) return undefined;
  if (maxOutputLength !== undefined && !(length <= maxOutputLength)) return undefined;
  if (crc32 !== undefined && kernel.crc32(OUTPUT, length, 0) >>> 0 !== crc32) return undefined;
  return copyOf(new Uint8Array(kernel.buffer, OUTPUT, length));
}
