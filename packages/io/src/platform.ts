// What differs between Node, browsers and test environments such as jsdom, which hide some of Node's globals.
import { asBuffer } from "./bytes.ts";

const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined;

/** The `TextDecoder` class. */
export function textDecoderClass(): typeof TextDecoder {
  return globalThis.TextDecoder ?? process.getBuiltinModule("node:util").TextDecoder;
}

/** The web `ReadableStream` class. */
export function readableStreamClass(): typeof ReadableStream {
  return globalThis.ReadableStream ?? process.getBuiltinModule("node:stream/web").ReadableStream;
}

/** The same memory as a plain `Uint8Array`: `subarray` is cheaper on it, and hot code sees a single type. */
export function plain(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

let utf8: TextDecoder | undefined;

/** Keeps a byte order mark, and turns what is not UTF-8 into U+FFFD. */
export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (NodeBuffer) return (asBuffer(bytes) as Buffer).toString(undefined, start, end);
  utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return utf8.decode(bytes.subarray(start, end));
}
