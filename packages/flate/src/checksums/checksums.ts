import { toBytes } from "@portafs/io";
import { checksumWithoutKernel } from "../fallback/node-zlib.ts";
import type { ChecksumName } from "../inflate/Decoder.ts";
import { inflateKernel } from "../inflate/kernel.ts";
import { INPUT, INPUT_CAPACITY } from "../inflate/layout.ts";
import { checkInteger, type Input } from "../platform/bytes.ts";

/** The CRC-32 of ZIP and gzip, unsigned. To continue a sum, pass the result so far as `previous`. */
export function crc32(data: Input, previous = 0): number {
  return sum("crc32", toBytes(data), previous);
}

/** The Adler-32 of zlib, unsigned. To continue a sum, pass the result so far as `previous`. */
export function adler32(data: Input, previous = 1): number {
  return sum("adler32", toBytes(data), previous);
}

/** No decoder keeps anything in the kernel's input buffer between calls, so none has to be suspended. */
function sum(name: ChecksumName, data: Uint8Array, previous: number): number {
  let value = checkInteger("previous", previous, -0x80000000, 0xffffffff) >>> 0;
  const kernel = inflateKernel();
  if (!kernel) return checksumWithoutKernel(name, data, value);
  const update = name === "crc32" ? kernel.crc32 : kernel.adler32;
  for (let offset = 0; offset < data.length; offset += INPUT_CAPACITY) {
    const piece = data.length <= INPUT_CAPACITY ? data : data.subarray(offset, offset + INPUT_CAPACITY);
    kernel.bytes.set(piece, INPUT);
    value = update(INPUT, piece.length, value);
  }
  return value >>> 0;
}
