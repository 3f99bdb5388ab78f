/** What can be compressed, decompressed or summed. A string stands for its UTF-8 bytes. */
export type Input = string | ArrayBufferView | ArrayBufferLike;

/** A result: a `Buffer` under Node, a `Uint8Array` elsewhere. */
export type Bytes = typeof globalThis extends { Buffer: { allocUnsafe(size: number): infer NodeBuffer } }
  ? NodeBuffer
  : Uint8Array<ArrayBuffer>;

export const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The bytes may be anything: the caller fills them all. */
export function allocate(size: number): Bytes {
  return NodeBuffer ? NodeBuffer.allocUnsafe(size) : (new Uint8Array(size) as Bytes);
}

export function copyOf(bytes: Uint8Array): Bytes {
  const copy = allocate(bytes.length);
  copy.set(bytes);
  return copy;
}

/** Views the bytes as a result, without copying them. */
export function asResult(bytes: Uint8Array): Bytes {
  return (NodeBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes) as Bytes;
}

/** A plain array that is alone in its buffer, as transferring needs. Small Buffers share a pool, and are copied. */
export function unshared(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const { buffer } = bytes;
  return buffer.byteLength === bytes.length ? new Uint8Array(buffer as ArrayBuffer) : new Uint8Array(bytes);
}

/** A copy, because the caller may change its dictionary while a stream still needs it. */
export function copyDictionary(dictionary: Input | undefined): Uint8Array | undefined {
  return dictionary === undefined ? undefined : new Uint8Array(toBytes(dictionary, "dictionary"));
}

export function toBytes(data: Input, name = "data"): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (typeof data === "string") return NodeBuffer ? NodeBuffer.from(data) : new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  // Unlike `instanceof`, the tag also knows the buffers of other realms.
  if (/^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(data))) return new Uint8Array(data);
  throw new TypeError(`${name} must be a string, an ArrayBuffer or a view of one`);
}

export function checkInteger(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`${name} must be an integer from ${least} to ${most}, not ${String(value)}`);
}
