import { onNextTurn } from "@portafs/io";

/** `process.nextTick`, except that it also calls back under fake timers, as the functions of `node:fs` do. */
export function nextTick<Args extends unknown[]>(callback: (...args: Args) => void, ...args: Args): void {
  // jest, vitest and sinon mark the function that they put in its place with one of these properties.
  if ("clock" in process.nextTick || "mock" in process.nextTick) onNextTurn(() => callback(...args));
  else process.nextTick(callback, ...args);
}
