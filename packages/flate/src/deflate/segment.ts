import { compressWithZlib } from "../fallback/node-zlib.ts";
import binary from "../generated/deflate-kernel.ts";
import { instantiate } from "../platform/webassembly.ts";
import { INPUT, OUTPUT } from "./layout.ts";

/** The unit of compression. Its output depends on nothing else, so it is the same on any thread of any machine. */
export interface Segment {
  /** At most `HISTORY_SIZE` bytes that matches may refer to, then at most `SEGMENT_SIZE` to compress. */
  bytes: Uint8Array;
  historyLength: number;
  level: number;
  strategy: number;
  windowBits: number;
  isLast: boolean;
}

interface Exports {
  compress(
    historyLength: number,
    length: number,
    level: number,
    strategy: number,
    windowBits: number,
    isLast: number,
  ): number;
}

let kernel: (Exports & { buffer: ArrayBuffer; heap: Uint8Array }) | null | undefined;

function start(): typeof kernel {
  const exports = instantiate<Exports>(binary);
  if (!exports) return null;
  const { buffer } = exports.memory;
  return { compress: exports.compress, buffer, heap: new Uint8Array(buffer) };
}

/** Compresses one segment. The result is valid only until the next call. */
export function compressSegment(segment: Segment): Uint8Array {
  if (kernel === undefined) kernel = start();
  if (!kernel) return compressWithZlib(segment);
  const { bytes, historyLength, level, strategy, windowBits, isLast } = segment;
  kernel.heap.set(bytes, INPUT);
  const length = kernel.compress(
    historyLength,
    bytes.length - historyLength,
    level,
    strategy,
    windowBits,
    isLast ? 1 : 0,
  );
  return new Uint8Array(kernel.buffer, OUTPUT, length);
}
