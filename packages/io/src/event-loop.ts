// Shares the thread with the rest of the program. All work draws on one slice of time, so ten thousand small calls
// hold the event loop no longer than one large call.

const SLICE_MILLISECONDS = 8;
/** Ends the slice when fake timers have stopped the clock. */
const SLICE_CALLS = 50_000;
/** Those who wait are resumed this many at a time, so that a crowd is not woken only to wait again. */
const BATCH_SIZE = 64;

let scheduler: { yield(): Promise<void> } | null | undefined;

/**
 * Calls `callback` in a later turn of the event loop, as `setImmediate` does, but also in browsers and under fake
 * timers. It keeps the process alive only until then.
 */
export function onNextTurn(callback: () => void): void {
  // Test runners replace `setImmediate`, even in `node:timers`, and may drop its callbacks. They leave this one alone.
  scheduler ??= globalThis.process?.getBuiltinModule?.("node:timers/promises")?.scheduler ?? null;
  if (scheduler !== null) {
    scheduler.yield().then(callback);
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

interface Batch {
  size: number;
  promise: Promise<void>;
  resume(): void;
}

const waiting: Batch[] = [];
/** When the slice began, or `undefined` if the event loop has turned since. */
let sliceStart: number | undefined;
let calls = 0;

/** Starts a slice if none is running. */
function hasTime(): boolean {
  // The clock may also be set back.
  if (sliceStart !== undefined) return ++calls < SLICE_CALLS && Math.abs(Date.now() - sliceStart) <= SLICE_MILLISECONDS;
  onNextTurn(resumeWaiting);
  sliceStart = Date.now();
  calls = 0;
  return true;
}

/**
 * Whether a `yield PAUSE` might do anything but check for an abort. A yield passes through every generator above it, so a hot
 * loop deep in a task asks this first.
 */
export const mayPause = (): boolean => sliceStart === undefined || !hasTime();

async function resumeWaiting(): Promise<void> {
  sliceStart = undefined;
  for (let left = waiting.length; left > 0 && hasTime(); left--) {
    waiting.shift()!.resume();
    // The batch does its work before this loop goes on.
    await undefined;
  }
}

/**
 * Returns a promise to wait for if this turn of the event loop has had its share of work, and otherwise `undefined`.
 * Others may resume first and use up the next slice, so ask again before heavy work.
 */
export function pauseIfDue(): Promise<void> | undefined {
  if (hasTime()) return undefined;
  let batch = waiting.at(-1);
  if (batch === undefined || batch.size === BATCH_SIZE) {
    let resume!: () => void;
    const promise = new Promise<void>((resolve) => {
      resume = resolve;
    });
    batch = { size: 0, promise, resume };
    waiting.push(batch);
  }
  batch.size++;
  return batch.promise;
}
