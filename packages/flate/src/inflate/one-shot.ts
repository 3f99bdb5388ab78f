import { allocate, type Bytes, type Input, toBytes } from "../platform/bytes.ts";
import { decompress } from "./decompress.lazy.ts";
import { inflateKernel } from "./kernel.ts";
import { FINISHED, INPUT, INPUT_CAPACITY, OUTPUT, OUTPUT_LIMIT, STATE_OUTPUT_END } from "./layout.ts";
import type { InflateRawSyncOptions } from "./options.ts";

/** Decompresses raw deflate data (RFC 1951). Bytes after the end of the stream are ignored. */
export function inflateRawSync(data: Input, options: InflateRawSyncOptions = {}): Bytes {
  const bytes = toBytes(data);
  return inflateSmall(bytes, options) ?? decompress("raw", bytes, options);
}

/**
 * Most files of an archive fit the kernel's buffers, and need one call and no object but the result. Anything else,
 * and every fault, is left to the general path.
 */
function inflateSmall(data: Uint8Array, options: InflateRawSyncOptions): Bytes | undefined {
  const { size, maxOutputLength, crc32 } = options;
  if (data.length > INPUT_CAPACITY || options.dictionary !== undefined) return undefined;
  if (size !== undefined && size >= OUTPUT_LIMIT - OUTPUT) return undefined;
  const kernel = inflateKernel();
  if (!kernel) return undefined;

  kernel.tenant?.suspend();
  kernel.bytes.set(data, INPUT);
  kernel.startStream(options.deflate64 ? 1 : 0);
  if (kernel.inflate(0, data.length, OUTPUT, OUTPUT) !== FINISHED) return undefined;

  const length = kernel.view.getInt32(STATE_OUTPUT_END, true) - OUTPUT;
  if (size !== undefined && length !== size) return undefined;
  if (maxOutputLength !== undefined && !(length <= maxOutputLength)) return undefined;
  if (crc32 !== undefined && kernel.crc32(OUTPUT, length, 0) >>> 0 !== crc32) return undefined;
  const result = allocate(length);
  result.set(new Uint8Array(kernel.buffer, OUTPUT, length));
  return result;
}
