// Replaces the kernels where WebAssembly cannot start. Framing, limits and errors are still this package's own.

import type { Segment } from "../deflate/segment.ts";
import { unsupported } from "../FlateError.ts";
import type { ChecksumName } from "../inflate/Decoder.ts";

const ADLER_MODULUS = 65521;
const PIECE_SIZE = 64 << 10;

export function nodeZlib(): typeof import("node:zlib") {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) return zlib;
  throw unsupported("WebAssembly with SIMD cannot start here, and there is no node:zlib");
}

/** Does the work of `compressSegment`. */
export function compressWithZlib({ bytes, historyLength, level, strategy, windowBits, isLast }: Segment): Uint8Array {
  const { deflateRawSync, constants } = nodeZlib();
  const isOwnStrategy = strategy > constants.Z_FIXED;
  return deflateRawSync(bytes.subarray(historyLength), {
    ...(isOwnStrategy ? { level: level && constants.Z_BEST_COMPRESSION } : { level, strategy }),
    windowBits,
    dictionary: historyLength > 0 ? bytes.subarray(0, historyLength) : undefined,
    finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
  });
}

/** Continues a checksum over `data`. */
export function checksumWithoutKernel(name: ChecksumName, data: Uint8Array, previous: number): number {
  let value = previous;
  for (let offset = 0; offset < data.length; offset += PIECE_SIZE) {
    const piece = data.subarray(offset, offset + PIECE_SIZE);
    value = name === "crc32" ? nodeZlib().crc32(piece, value) : adler32(piece, value);
  }
  return value;
}

/** The sums of one piece stay far below 2^53. */
function adler32(piece: Uint8Array, previous: number): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let index = 0; index < piece.length; index++) {
    low += piece[index]!;
    high += low;
  }
  return (high % ADLER_MODULUS) * 0x10000 + (low % ADLER_MODULUS);
}
