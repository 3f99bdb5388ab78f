import type { ZipBytes } from "./options.ts";

/** The most that is checksummed, compressed or encrypted in one step, so that steps are short and memory is bounded. */
export const SLICE_LENGTH = 256 * 1024;

const encoder = new TextEncoder();

export function isBytes(data: unknown): data is ZipBytes {
  // The tag, unlike `instanceof`, also knows a buffer from another realm.
  return (
    typeof data === "string" ||
    ArrayBuffer.isView(data) ||
    Object.prototype.toString.call(data) === "[object ArrayBuffer]"
  );
}

export function toBytes(data: ZipBytes): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (typeof data === "string") return encoder.encode(data);
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

export function sliceAt(data: Uint8Array, at: number): Uint8Array {
  return data.length <= SLICE_LENGTH ? data : data.subarray(at, at + SLICE_LENGTH);
}

export function* slices(data: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < data.length; at += SLICE_LENGTH) yield sliceAt(data, at);
}
