// Shares the calling thread between this package and the event loop. All calls draw on one slice of time, so that ten
// thousand small ones hold the loop no longer than a single one.
import type { Steps } from "../platform/steps.ts";

const SLICE_MILLISECONDS = 8;

/** When the current slice ends, or `undefined` if the event loop has turned since the last one. */
let sliceEnd: number | undefined;
/** Each works until it is done or the slice ends, and says whether it is done. */
let waiting: (() => boolean)[] = [];

export function afterEventLoop(callback: () => void): void {
  if (typeof setImmediate === "function") {
    setImmediate(callback);
    return;
  }
  // Browsers delay timers, by a second or more in a hidden tab, but not messages.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(undefined);
}

function hasTime(): boolean {
  if (sliceEnd !== undefined) return performance.now() < sliceEnd;
  sliceEnd = performance.now() + SLICE_MILLISECONDS;
  afterEventLoop(resumeWaiting);
  return true;
}

function resumeWaiting(): void {
  sliceEnd = undefined;
  const tasks = waiting;
  waiting = [];
  let next = 0;
  while (next < tasks.length && hasTime()) {
    const task = tasks[next++]!;
    if (!task()) waiting.push(task);
  }
  // A task that used up the slice goes last, so that it cannot starve the others.
  waiting = tasks.slice(next).concat(waiting);
}

export function runInSlices<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const task = () => {
      try {
        do {
          signal?.throwIfAborted();
          const step = steps.next();
          if (step.done) {
            resolve(step.value);
            return true;
          }
        } while (hasTime());
        return false;
      } catch (error) {
        reject(error);
        return true;
      }
    };
    if (!hasTime() || !task()) waiting.push(task);
  });
}

/** Runs work that is known to be short. */
export function runInSlice<Result>(work: () => Result, signal?: AbortSignal): Promise<Result> {
  return runInSlices({ next: () => ({ done: true, value: work() }) } as Steps<Result>, signal);
}
