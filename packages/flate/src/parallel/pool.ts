// The worker threads. They start on demand, hold the process only while they have work, and stop when left idle.
import { FlateError } from "../FlateError.ts";
import { type Job, perform, type Reply } from "./jobs.ts";
import { countCores, startThread, type Thread } from "./threads.ts";
import { afterEventLoop, runInSlices } from "./time-slices.ts";

const MAX_THREADS = 16;
const IDLE_MILLISECONDS = 5000;
/** A second segment waits at the worker, which then never waits for a busy main thread. */
const JOBS_PER_THREAD = 2;

interface Task {
  job: Job;
  copy: Uint8Array | undefined;
  signal: AbortSignal | undefined;
  resolve(output: Uint8Array | Promise<Uint8Array>): void;
  reject(reason: unknown): void;
}

interface Member {
  thread: Thread;
  /** In the order of their replies. */
  tasks: Task[];
  /** The buffers of earlier segments, which the thread has given back. */
  spares: ArrayBuffer[];
  idleTimer?: ReturnType<typeof setTimeout>;
}

const members = new Set<Member>();
const queue = new Set<Task>();
let size: number | undefined;
let threadsWork = true;
let hasJustRecruited = false;

export function poolCapacity(): number {
  size ??= Math.min(MAX_THREADS, countCores());
  return size * JOBS_PER_THREAD;
}

/**
 * Runs the job on a worker, or in slices of this thread where there can be none. Its bytes are copied when it is sent;
 * for bytes too many to copy at once, the caller gives a `copy` that it has made.
 */
export function runOnWorker(job: Job, signal: AbortSignal | undefined, copy?: Uint8Array): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    queue.add({ job, copy, signal, resolve, reject });
    dispatch();
  });
}

/** Rejects the signal's tasks. A segment is soon done, but a decompression may be long and costs its thread. */
export function cancelTasks(signal: AbortSignal): void {
  for (const task of [...queue, ...[...members].flatMap(({ tasks }) => tasks)]) {
    if (task.signal !== signal) continue;
    queue.delete(task);
    task.reject(signal.reason);
  }
  for (const member of members) if (isTaken(member) && member.tasks[0]!.signal === signal) dismiss(member);
  dispatch();
}

/** A decompression has its thread to itself. */
function isTaken({ tasks }: Member): boolean {
  return tasks[0]?.job.kind === "decompress";
}

function dispatch(): void {
  for (const task of queue) {
    const member = threadsWork ? findMember(task.job) : undefined;
    if (!member && threadsWork) return;
    queue.delete(task);
    if (!member) {
      task.resolve(runInSlices(perform(task.job), task.signal));
      continue;
    }
    clearTimeout(member.idleTimer);
    try {
      member.thread.send({ ...task.job, bytes: task.copy ?? copyToSend(member, task.job.bytes) });
      member.tasks.push(task);
    } catch (error) {
      task.reject(error);
    }
    updateIdleness(member);
  }
}

function copyToSend({ spares }: Member, bytes: Uint8Array): Uint8Array {
  const spare = spares.pop();
  if (spare === undefined || spare.byteLength < bytes.length) return new Uint8Array(bytes);
  const copy = new Uint8Array(spare, 0, bytes.length);
  copy.set(bytes);
  return copy;
}

function findMember(job: Job): Member | undefined {
  for (const member of members) if (member.tasks.length === 0) return member;
  if (members.size * JOBS_PER_THREAD < poolCapacity()) return recruit();
  if (job.kind === "decompress") return undefined;
  return [...members].find((member) => member.tasks.length < JOBS_PER_THREAD && !isTaken(member));
}

/** Starting a thread takes milliseconds of this one, so at most one starts in a turn of the event loop. */
function recruit(): Member | undefined {
  if (hasJustRecruited) return undefined;
  hasJustRecruited = true;
  afterEventLoop(() => {
    hasJustRecruited = false;
    dispatch();
  });
  try {
    const member: Member = {
      tasks: [],
      spares: [],
      thread: startThread(
        (reply) => receive(member, reply),
        () => giveUpOnThreads(member),
      ),
    };
    members.add(member);
    return member;
  } catch {
    threadsWork = false;
    return undefined;
  }
}

function receive(member: Member, reply: Reply): void {
  if (!members.has(member)) return;
  const task = member.tasks.shift()!;
  if (reply.output && reply.spare) member.spares.push(reply.spare);
  if (reply.output) task.resolve(reply.output);
  // Options were checked before they were sent, so an error without a code is a failed allocation.
  else task.reject(reply.code ? new FlateError(reply.code, reply.message) : new RangeError(reply.message));
  updateIdleness(member);
  dispatch();
}

function updateIdleness(member: Member): void {
  member.thread.keepProcessAlive(member.tasks.length > 0);
  if (member.tasks.length > 0) return;
  member.idleTimer = setTimeout(() => dismiss(member), IDLE_MILLISECONDS);
  member.idleTimer.unref?.();
}

function dismiss(member: Member): void {
  members.delete(member);
  clearTimeout(member.idleTimer);
  member.thread.stop();
}

/** A thread that dies was most likely forbidden to start. Its jobs still hold their own bytes, so nothing is lost. */
function giveUpOnThreads(member: Member): void {
  if (!members.has(member)) return;
  threadsWork = false;
  dismiss(member);
  for (const task of member.tasks) queue.add(task);
  dispatch();
}
