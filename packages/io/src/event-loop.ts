// Shares the thread with the rest of the program. All work draws on one slice of time, so ten thousand small calls
// hold the event loop no longer than one large call.

const SLICE_MILLISECONDS = 8;
/** Ends the slice when fake timers have stopped the clock. */
const SLICE_CALLS = 50_000;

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

/** Resolves when the event loop turns. It is `undefined` while no slice is running. */
let nextTurn: Promise<void> | undefined;
let sliceStart = 0;
let calls = 0;

/**
 * Returns a promise to wait for if this turn of the event loop has had its share of work, and otherwise `undefined`.
 * Everybody who waits resumes together, so ask again before heavy work.
 */
export function pauseIfDue(): Promise<void> | undefined {
  if (nextTurn !== undefined) {
    // The clock may also be set back.
    return ++calls > SLICE_CALLS || Math.abs(Date.now() - sliceStart) > SLICE_MILLISECONDS ? nextTurn : undefined;
  }
  nextTurn = new Promise((resolve) =>
    onNextTurn(() => {
      nextTurn = undefined;
      resolve();
    }),
  );
  sliceStart = Date.now();
  calls = 0;
  return undefined;
}
