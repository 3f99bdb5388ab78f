// A task starts at once, but a crowd of calls must not. These wait until the shared time slice has room.
import { PAUSE, runPromise, type Task } from "@portafs/io";

/** Runs a task on this thread. */
export function runInSlices<Result>(task: Task<Result>, signal?: AbortSignal): Promise<Result> {
  return runPromise(afterPause(task), signal);
}

/** Runs work that is known to be short. */
export function runInSlice<Result>(work: () => Result, signal?: AbortSignal): Promise<Result> {
  return runPromise(callAfterPause(work), signal);
}

function* afterPause<Result>(task: Task<Result>): Task<Result> {
  yield PAUSE;
  return yield* task;
}

function* callAfterPause<Result>(work: () => Result): Task<Result> {
  yield PAUSE;
  return work();
}
