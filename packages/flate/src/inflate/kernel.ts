import binary from "../generated/inflate-kernel.ts";
import { instantiate } from "../platform/webassembly.ts";

interface Exports {
  startStream(isDeflate64: number): void;
  inflate(startBit: number, inputLength: number, output: number, history: number): number;
  crc32(address: number, length: number, previous: number): number;
  adler32(address: number, length: number, previous: number): number;
}

/** The thread's one instance. Decoders take turns in it, so any number can be alive and none needs disposing. */
export interface InflateKernel extends Exports {
  buffer: ArrayBuffer;
  bytes: Uint8Array;
  view: DataView;
  /** The decoder whose state is in the kernel. Whoever wants the kernel suspends it first. */
  owner: { suspend(): void } | undefined;
}

let kernel: InflateKernel | null | undefined;

/** Starts the kernel at first use. Returns `null` where WebAssembly cannot start. */
export function inflateKernel(): InflateKernel | null {
  if (kernel === undefined) kernel = start();
  return kernel;
}

function start(): InflateKernel | null {
  const exports = instantiate<Exports>(binary);
  if (!exports) return null;
  const { startStream, inflate, crc32, adler32 } = exports;
  const { buffer } = exports.memory;
  const bytes = new Uint8Array(buffer);
  return { startStream, inflate, crc32, adler32, buffer, bytes, view: new DataView(buffer), owner: undefined };
}
