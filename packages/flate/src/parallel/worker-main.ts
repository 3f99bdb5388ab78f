// The program of a worker, in Node and in browsers. build.ts bundles it into a string.
import { runSync } from "@portafs/io";
import { FlateError } from "../FlateError.ts";
import { unshared } from "../platform/bytes.ts";
import { type Job, perform, type Reply } from "./jobs.ts";

interface Port {
  onmessage(event: { data: Job }): void;
  postMessage(reply: Reply, transfer?: ArrayBuffer[]): void;
}

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ??
  globalThis) as unknown as Port;

port.onmessage = ({ data: job }) => {
  try {
    const { output: bytes, point, lengths } = runSync(perform(job));
    // A stretch has its buffer to itself, though it does not fill it.
    const output = job.kind === "gunzip" ? (bytes as Uint8Array<ArrayBuffer>) : unshared(bytes);
    // The input's buffer goes back for reuse. Otherwise dozens would pile up here until the next garbage collection.
    const spare = job.kind === "decompress" ? undefined : (job.bytes.buffer as ArrayBuffer);
    port.postMessage({ output, point, lengths, spare }, spare ? [output.buffer, spare] : [output.buffer]);
  } catch (error) {
    port.postMessage({ message: (error as Error).message, code: error instanceof FlateError ? error.code : undefined });
  }
};
