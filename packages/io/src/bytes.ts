// Nothing here needs `Buffer` to exist, or trusts `instanceof` to say no: under jest and in `node:vm`, bytes come from
// another realm, whose classes are not ours.

/** What can stand for bytes. A string stands for its UTF-8 encoding. */
export type ByteSource = string | ArrayBufferView | ArrayBufferLike;

/** A result: a `Buffer` under Node, a `Uint8Array` elsewhere. */
export type Bytes = typeof globalThis extends { Buffer: { allocUnsafe(size: number): infer NodeBuffer } }
  ? NodeBuffer
  : Uint8Array<ArrayBuffer>;

const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined;

/** An empty array, to share. */
export const NO_BYTES: Uint8Array = new Uint8Array(0);

const tagOf = (value: unknown) => Object.prototype.toString.call(value);

/** Whether `value` is a `Uint8Array` or a `Buffer`, from any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || (ArrayBuffer.isView(value) && tagOf(value) === "[object Uint8Array]");
}

/** Whether `toBytes` accepts `value`. */
export function isByteSource(value: unknown): value is ByteSource {
  return (
    typeof value === "string" || ArrayBuffer.isView(value) || /^\[object (Shared)?ArrayBuffer]$/.test(tagOf(value))
  );
}

/** Views `data` as a `Uint8Array`, or encodes a string. Anything else gets a `TypeError` that calls it `name`. */
export function toBytes(data: ByteSource, name = "data"): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (typeof data === "string") return NodeBuffer ? NodeBuffer.from(data) : new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (isByteSource(data)) return new Uint8Array(data);
  throw new TypeError(`${name} must be a string, an ArrayBuffer or a view of one`);
}

/** The same memory, as a `Buffer` where there is that class. */
export function asBuffer(bytes: Uint8Array): Bytes {
  if (NodeBuffer === undefined || bytes instanceof NodeBuffer) return bytes as Bytes;
  return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length) as Bytes;
}

/** Memory that is not cleared, so the caller must fill all of it. A small result may share its `ArrayBuffer`. */
export function allocate(length: number): Bytes {
  return NodeBuffer ? NodeBuffer.allocUnsafe(length) : (new Uint8Array(length) as Bytes);
}

/** A copy. `slice` does not give one for a `Buffer`. */
export function copyOf(bytes: Uint8Array): Bytes {
  const copy = allocate(bytes.length);
  copy.set(bytes);
  return copy;
}

/** Copies the chunks, in order, into new memory. */
export function concatenate(chunks: readonly Uint8Array[]): Bytes {
  const whole = allocate(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
