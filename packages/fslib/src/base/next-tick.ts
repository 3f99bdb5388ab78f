import { onNextTurn } from "@portafs/io";

/** `process.nextTick`, except that it also calls back under fake timers, as the functions of `node:fs` do. */
export function nextTick<Args extends unknown[]>(callback: (...args: Args) => void, ...args: Args): void {
  // jest, vitest and sinon mark the function that they put in its place with one of these properties.
  if ("clock" in process.nextTick || "mock" in process.nextTick) onNextTurn(() => callback(...args));
  else process.nextTick(callback, ...args);
}

/** Resolves in a later turn of the event loop. */
export const nextTurn = (): Promise<void> => new Promise(onNextTurn);

/** A callback in Node's style. */
export type Callback = (error: unknown, ...results: unknown[]) => void;

/** Calls back outside the promise, so that what a callback throws is an uncaught exception, as in Node. */
export function callWhenSettled(outcome: Promise<unknown>, callback: Callback, ...more: unknown[]): void {
  outcome.then(
    (result) => nextTick(callback, null, ...(result === undefined ? [] : [result, ...more])),
    (error) => nextTick(callback, error),
  );
}
