// The worker threads. They start on demand, hold the process only while they have work, and stop when left idle.
import { onAbort, onNextTurn } from "@portafs/io";
import { FlateError } from "../FlateError.ts";
import { type Job, type Outcome, perform, type Reply } from "./jobs.ts";
import { countCores, startThread, type Thread } from "./threads.ts";
import { runInSlices } from "./time-slices.ts";

const MAX_THREADS = 16;
const IDLE_MILLISECONDS = 5000;
/** A second segment waits at the worker, which then never waits for a busy main thread. */
const JOBS_PER_THREAD = 2;

interface Submission {
  job: Job;
  copy: Uint8Array | undefined;
  signal: AbortSignal | undefined;
  resolve(outcome: Outcome | Promise<Outcome>): void;
  reject(reason: unknown): void;
}

interface PoolWorker {
  thread: Thread;
  /** In the order of their replies. */
  submissions: Submission[];
  /** The buffers of earlier segments, which the thread has given back. */
  spares: ArrayBuffer[];
  idleTimer?: ReturnType<typeof setTimeout>;
}

const workers = new Set<PoolWorker>();
const queue = new Set<Submission>();
let size: number | undefined;
let canUseThreads = true;
let hasStartedThisTurn = false;

/** How many jobs the workers can hold at once. */
export function poolCapacity(): number {
  size ??= Math.min(MAX_THREADS, countCores());
  return size * JOBS_PER_THREAD;
}

/**
 * Runs the job on a worker, or in slices of this thread where there can be none. Its bytes are copied when it is sent.
 * If that would hold the event loop too long, the caller passes a `copy` that it has made in steps.
 */
export function runOnWorker(job: Job, signal: AbortSignal | undefined, copy?: Uint8Array): Promise<Outcome> {
  let stopListening: (() => void) | undefined;
  return new Promise<Outcome>((resolve, reject) => {
    signal?.throwIfAborted();
    const submission = { job, copy, signal, resolve, reject };
    stopListening = signal && onAbort(signal, () => cancel(submission));
    queue.add(submission);
    dispatch();
  }).finally(() => stopListening?.());
}

/** A segment is left to finish. A decompression may take long, so its thread is stopped. */
function cancel(submission: Submission): void {
  queue.delete(submission);
  submission.reject(submission.signal!.reason);
  for (const worker of workers) if (isDecompressing(worker) && worker.submissions[0] === submission) stopWorker(worker);
  // The signal's other jobs must leave the queue before it moves on.
  Promise.resolve().then(dispatch);
}

/** A decompression has its thread to itself. */
function isDecompressing({ submissions }: PoolWorker): boolean {
  return submissions[0]?.job.kind === "decompress";
}

function dispatch(): void {
  for (const submission of queue) {
    const worker = canUseThreads ? findWorker(submission.job) : undefined;
    if (!worker && canUseThreads) return;
    queue.delete(submission);
    if (!worker) {
      submission.resolve(runInSlices(perform(submission.job), submission.signal));
      continue;
    }
    clearTimeout(worker.idleTimer);
    try {
      worker.thread.send({ ...submission.job, bytes: submission.copy ?? copyToSend(worker, submission.job.bytes) });
      worker.submissions.push(submission);
    } catch (error) {
      submission.reject(error);
    }
    updateIdleness(worker);
  }
}

function copyToSend({ spares }: PoolWorker, bytes: Uint8Array): Uint8Array {
  const spare = spares.pop();
  if (spare === undefined || spare.byteLength < bytes.length) return new Uint8Array(bytes);
  const copy = new Uint8Array(spare, 0, bytes.length);
  copy.set(bytes);
  return copy;
}

function findWorker(job: Job): PoolWorker | undefined {
  for (const worker of workers) if (worker.submissions.length === 0) return worker;
  if (workers.size * JOBS_PER_THREAD < poolCapacity()) return startWorker();
  if (job.kind === "decompress") return undefined;
  return [...workers].find((worker) => worker.submissions.length < JOBS_PER_THREAD && !isDecompressing(worker));
}

/** Starting a thread blocks this one for milliseconds, so at most one starts in a turn of the event loop. */
function startWorker(): PoolWorker | undefined {
  if (hasStartedThisTurn) return undefined;
  hasStartedThisTurn = true;
  onNextTurn(() => {
    hasStartedThisTurn = false;
    dispatch();
  });
  try {
    const worker: PoolWorker = {
      submissions: [],
      spares: [],
      thread: startThread(
        (reply) => receive(worker, reply),
        () => giveUpOnThreads(worker),
      ),
    };
    workers.add(worker);
    return worker;
  } catch {
    canUseThreads = false;
    return undefined;
  }
}

function receive(worker: PoolWorker, reply: Reply): void {
  if (!workers.has(worker)) return;
  const submission = worker.submissions.shift()!;
  if (reply.output && reply.spare) worker.spares.push(reply.spare);
  if (reply.output) submission.resolve(reply);
  // Options were checked before they were sent, so an error without a code is a failed allocation.
  else submission.reject(reply.code ? new FlateError(reply.code, reply.message) : new RangeError(reply.message));
  updateIdleness(worker);
  dispatch();
}

function updateIdleness(worker: PoolWorker): void {
  worker.thread.keepProcessAlive(worker.submissions.length > 0);
  if (worker.submissions.length > 0) return;
  // The callback checks again, because a fake `clearTimeout` cannot cancel a real timer.
  worker.idleTimer = setTimeout(() => worker.submissions.length === 0 && stopWorker(worker), IDLE_MILLISECONDS);
  worker.idleTimer.unref?.();
}

function stopWorker(worker: PoolWorker): void {
  workers.delete(worker);
  clearTimeout(worker.idleTimer);
  worker.thread.stop();
}

/** A thread that dies was most likely forbidden to start. Its jobs still hold their own bytes, so nothing is lost. */
function giveUpOnThreads(worker: PoolWorker): void {
  if (!workers.has(worker)) return;
  canUseThreads = false;
  stopWorker(worker);
  for (const submission of worker.submissions) queue.add(submission);
  dispatch();
}
