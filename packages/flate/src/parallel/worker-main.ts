// The program of a worker, in Node and in browsers. build.ts bundles it into a string.
import { FlateError } from "../FlateError.ts";
import { unshared } from "../platform/bytes.ts";
import { runToEnd } from "../platform/steps.ts";
import { type Job, perform, type Reply } from "./jobs.ts";

interface Port {
  onmessage(event: { data: Job }): void;
  postMessage(reply: Reply, transfer?: ArrayBuffer[]): void;
}

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ??
  globalThis) as unknown as Port;

port.onmessage = ({ data: job }) => {
  try {
    const output = unshared(runToEnd(perform(job)));
    // Left here, a segment's buffer would be one of dozens that wait for this thread's next collection.
    const spare = job.kind === "compress" ? (job.bytes.buffer as ArrayBuffer) : undefined;
    port.postMessage({ output, spare }, spare ? [output.buffer, spare] : [output.buffer]);
  } catch (error) {
    port.postMessage({ message: (error as Error).message, code: error instanceof FlateError ? error.code : undefined });
  }
};
