// Node's and the browsers' workers behind one interface.

import source from "../generated/worker-source.ts";
import type { Job, Reply } from "./jobs.ts";

/** A running worker. */
export interface Thread {
  /** Transfers the job's bytes, which the caller can then no longer use. */
  send(job: Job): void;
  keepProcessAlive(isNeeded: boolean): void;
  stop(): void;
}

type Start = (onReply: (reply: Reply) => void, onFailure: () => void) => Thread;

const startInNode: Start = (onReply, onFailure) => {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  // Without the process's flags and NODE_OPTIONS, its loaders and preloads do not run again in each worker.
  const worker = new Worker(source, { eval: true, execArgv: [], env: {}, name: "flate" });
  worker.on("message", onReply).on("error", onFailure).on("exit", onFailure);
  return {
    send: (job) => worker.postMessage(job, [job.bytes.buffer as ArrayBuffer]),
    keepProcessAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
};

let sourceUrl: string | undefined;

const startInBrowser: Start = (onReply, onFailure) => {
  sourceUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(sourceUrl, { name: "flate" });
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure();
  };
  return {
    send: (job) => worker.postMessage(job, [job.bytes.buffer]),
    keepProcessAlive() {},
    stop: () => worker.terminate(),
  };
};

const isNode = () => globalThis.process?.getBuiltinModule !== undefined;

/** Starts a worker. Throws, or calls `onFailure`, where workers are absent or forbidden. */
export const startThread: Start = (onReply, onFailure) => (isNode() ? startInNode : startInBrowser)(onReply, onFailure);

/** How many threads can run at once. */
export function countCores(): number {
  if (isNode()) return process.getBuiltinModule("node:os").availableParallelism();
  return globalThis.navigator?.hardwareConcurrency ?? 1;
}
