import { FlateError } from "../FlateError.ts";
import type { InputQueue } from "../platform/InputQueue.ts";

/** A parser that yields `null` whenever it has to wait for input. */
export type Reading<Result> = Generator<null, Result, void>;

export function* readBytes(input: InputQueue, size: number): Reading<Uint8Array> {
  while (input.length < size) yield null;
  return input.take(size)!;
}

export function littleEndian(bytes: Uint8Array, offset = 0, size = bytes.length): number {
  let value = 0;
  for (let index = offset + size - 1; index >= offset; index--) value = value * 256 + bytes[index]!;
  return value;
}

export function bigEndian(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/** The low 32 bits of `value`, least significant byte first. */
export function bytesOfWord(value: number): number[] {
  return [value & 0xff, (value >>> 8) & 0xff, (value >>> 16) & 0xff, value >>> 24];
}

export function badHeader(format: string, cause: string): FlateError {
  return new FlateError("ERR_FLATE_HEADER", `invalid ${format} header: ${cause}`);
}
