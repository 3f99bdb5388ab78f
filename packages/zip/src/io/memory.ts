// Under Node, bytes that reach the caller are Buffers. Nothing here needs Buffer to exist.
const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Memory that is not cleared: the caller fills all of it. */
export function allocate(length: number): Uint8Array {
  return NodeBuffer ? NodeBuffer.allocUnsafe(length) : new Uint8Array(length);
}

export function copyOf(bytes: Uint8Array): Uint8Array {
  const copy = allocate(bytes.length);
  copy.set(bytes);
  return copy;
}

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  return first.length === 0 ? second : joinChunks([first, second]);
}

export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array {
  return joinInto(allocate(totalLength(chunks)), chunks);
}

export function totalLength(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((length, chunk) => length + chunk.length, 0);
}

export function joinInto<Bytes extends Uint8Array>(joined: Bytes, chunks: readonly Uint8Array[]): Bytes {
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** The same memory as a plain `Uint8Array`: `subarray` is cheaper on it, and hot code sees a single type. */
export function plain(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return NodeBuffer?.from(text, "base64") ?? Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

let utf8: TextDecoder | undefined;

/** Keeps a byte order mark, and turns what is not UTF-8 into U+FFFD. */
export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (NodeBuffer) return (asBuffer(bytes) as Buffer).toString(undefined, start, end);
  utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return utf8.decode(bytes.subarray(start, end));
}

/** The same memory, as a Buffer where there are Buffers. */
export function asBuffer(bytes: Uint8Array): Uint8Array {
  if (NodeBuffer === undefined || bytes instanceof NodeBuffer) return bytes;
  return NodeBuffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
