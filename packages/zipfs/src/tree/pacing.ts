import { either, type Task } from "@portafs/fslib/internal";

/** A few milliseconds' worth. */
const ENTRIES_PER_TURN = 2048;

/** Whether work on many entries should let the event loop turn, now that it has done `count`. */
export const isTurnDue = (count: number): boolean => count % ENTRIES_PER_TURN === 0;

/** Lets the event loop turn, in a task that is run asynchronously. */
export function nextTurn(): Task<unknown> {
  return either<unknown>(
    () => {},
    () => new Promise(setImmediate),
  );
}
