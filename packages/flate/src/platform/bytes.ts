import { allocate, type ByteSource, type Bytes, PAUSE, type Task, toBytes } from "@portafs/io";

/** What can be compressed, decompressed or summed. A string stands for its UTF-8 bytes. */
export type Input = ByteSource;

const COPY_STEP = 1 << 20;

/** Joins pieces, and pauses after each MiB. */
export function* concatenateInSteps(pieces: Uint8Array[]): Task<Bytes> {
  const whole = allocate(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    for (let start = 0; start < piece.length; start += COPY_STEP) {
      whole.set(piece.length > COPY_STEP ? piece.subarray(start, start + COPY_STEP) : piece, offset + start);
      yield PAUSE;
    }
    offset += piece.length;
  }
  return whole;
}

/** The bytes alone in their `ArrayBuffer`, so that it can be transferred. Small Buffers share one, and are copied. */
export function unshared(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const { buffer } = bytes;
  return buffer.byteLength === bytes.length ? new Uint8Array(buffer as ArrayBuffer) : new Uint8Array(bytes);
}

/** A copy, because the caller may change its dictionary while a stream still needs it. */
export function copyDictionary(dictionary: Input | undefined): Uint8Array | undefined {
  return dictionary === undefined ? undefined : new Uint8Array(toBytes(dictionary, "dictionary"));
}

/** Returns `value`, or throws a `RangeError` if it is not an integer in the range. */
export function checkInteger(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`${name} must be an integer from ${least} to ${most}, not ${String(value)}`);
}

/** Gives the `maxOutputLength` option, or throws a `RangeError`. */
export function checkOutputLimit(limit = Infinity): number {
  return limit === Infinity ? limit : checkInteger("maxOutputLength", limit, 0, Number.MAX_SAFE_INTEGER);
}
