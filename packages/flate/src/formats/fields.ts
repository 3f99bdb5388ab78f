import { FlateError } from "../FlateError.ts";
import type { DecoderInput, Decoding } from "../inflate/Decoder.ts";

/** What is written around one stream of raw deflate data. */
export interface Frame {
  readonly header: Uint8Array;
  /** Takes the uncompressed data, in order. */
  update(data: Uint8Array): void;
  trailer(): Uint8Array;
}

/** Reads an unsigned integer, least significant byte first. */
export function littleEndian(bytes: Uint8Array, offset = 0, size = bytes.length): number {
  let value = 0;
  for (let index = offset + size - 1; index >= offset; index--) value = value * 256 + bytes[index]!;
  return value;
}

/** Reads an unsigned integer, most significant byte first. */
export function bigEndian(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** The low 32 bits of `value`, least significant byte first. */
export function bytesOfWord(value: number): number[] {
  return [value & 0xff, (value >>> 8) & 0xff, (value >>> 16) & 0xff, value >>> 24];
}

/** The error for a header that is not valid. */
export function badHeader(format: string, cause: string): FlateError {
  return new FlateError("ERR_FLATE_HEADER", `invalid ${format} header: ${cause}`);
}

/** Whether to read another stream after one has ended. With `isStrict`, all but padding with zeros has to be one. */
export function* hasAnotherStream(input: DecoderInput, firstByte: number, isStrict: boolean): Decoding<boolean> {
  while (yield* input.want(1)) {
    const bytes = input.peek();
    const start = bytes.findIndex((byte) => byte !== 0);
    input.skip(start < 0 ? bytes.length : start);
    if (start >= 0) return isStrict || bytes[start] === firstByte;
  }
  return false;
}
