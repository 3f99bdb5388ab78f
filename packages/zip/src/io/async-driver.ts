// Runs the tasks of task.ts asynchronously, and shares the thread with the rest of the program while it does.
import { type ChunkTask, isChunk, type Task } from "./task.ts";

/** How long all tasks together may run before the event loop gets a turn. */
const SLICE_MILLISECONDS = 10;

/** Browsers have no `setImmediate`, and slow their timers down in a hidden tab. */
const onNextTurn: (callback: () => void) => void =
  globalThis.setImmediate ??
  ((callback) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      callback();
    };
    port2.postMessage(undefined);
  });

let nextTurn: Promise<void> | undefined;
let sliceEnd = 0;

/** Something to wait for if this turn of the event loop has had its share of work. Ask again after waiting. */
export function pauseIfDue(): Promise<void> | undefined {
  const now = Date.now();
  if (nextTurn !== undefined) return now > sliceEnd ? nextTurn : undefined;
  sliceEnd = now + SLICE_MILLISECONDS;
  nextTurn = new Promise((resolve) =>
    onNextTurn(() => {
      nextTurn = undefined;
      resolve();
    }),
  );
  return undefined;
}

/** Settles as `promise` does, or as soon as the signal aborts. */
export function abortable<Value>(promise: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  if (signal === undefined) return promise;
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => reject(signal.reason));
    promise.then(resolve, reject).finally(stopListening);
  });
}

const abortListeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Gives a function that stops listening. One real listener serves a signal's many reads: Node warns of more than ten. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) listener();
  let listeners = abortListeners.get(signal);
  if (listeners === undefined) {
    const all = new Set<() => void>();
    signal.addEventListener("abort", () => {
      for (const each of all) each();
    });
    abortListeners.set(signal, all);
    listeners = all;
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export async function runAsync<Result>(task: Task<Result>, signal: AbortSignal | undefined): Promise<Result> {
  signal?.throwIfAborted();
  let state = task.next();
  while (!state.done) {
    if (state.value.isQuick && !pauseIfDue()) {
      state = task.next(state.value.sync());
      continue;
    }
    const bytes = await abortable(state.value.async(signal), signal);
    for (let pause = pauseIfDue(); pause; pause = pauseIfDue()) await pause;
    signal?.throwIfAborted();
    state = task.next(bytes);
  }
  return state.value;
}

export async function* iterateAsync(task: ChunkTask, signal?: AbortSignal): AsyncGenerator<Uint8Array, void, void> {
  for (let bytes: Uint8Array | undefined; ; ) {
    for (let pause = pauseIfDue(); pause; pause = pauseIfDue()) await pause;
    signal?.throwIfAborted();
    const state = task.next(bytes!);
    if (state.done) return;
    if (isChunk(state.value)) yield state.value;
    else bytes = await abortable(state.value.async(signal), signal);
  }
}
