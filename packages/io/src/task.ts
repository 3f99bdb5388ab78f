// One body for the sync and the async form of a piece of work. A task is a generator that yields each step that it
// needs. A driver carries the step out, and resumes the task with its result or throws its error into the task.
import { abortable } from "./abort.ts";
import { pauseIfDue } from "./event-loop.ts";

/** Something that a task waits for, in both its forms. */
export interface Step {
  /** Whether `sync` is so short that an async driver may use it instead of `promise`. */
  readonly isQuick?: boolean;
  /**
   * Whether an abort may skip this step or abandon it in flight, which suits a read. Any other step always runs to its
   * end, so that no write is left in flight, no descriptor is lost and no clean-up is skipped.
   */
  readonly isAbortable?: boolean;
  sync(): unknown;
  promise(signal?: AbortSignal): Promise<unknown>;
}

/** Work that gives a `Result`. `Value` is the type of its steps' results, if they all have the same. */
export type Task<Result, Value = unknown> = Generator<Step, Result, Value>;

/** A task that also yields chunks of output. */
export type ChunkTask<Value = unknown> = Generator<Step | Uint8Array, void, Value>;

/** `yield PAUSE` lets the event loop turn if that is due, and lets an abort stop the task. It is free when sync. */
export const PAUSE: Step = { isQuick: true, isAbortable: true, sync() {}, async promise() {} };

/** Runs a task with the sync form of each step. */
export function runSync<Result, Value>(task: Task<Result, Value>): Result {
  let state = task.next();
  while (!state.done) state = resumeSync(task, state.value);
  return state.value;
}

function resumeSync<Yielded, Result, Value>(task: Generator<Yielded, Result, Value>, step: Step) {
  let value: unknown;
  try {
    value = step.sync();
  } catch (error) {
    return task.throw(error);
  }
  return task.next(value as Value);
}

/**
 * Runs a task with the promise form of each step, and lets the event loop turn between steps. An abort is thrown into
 * the task once, at an abortable step. The task may then clean up with any steps, and the call rejects with the reason.
 */
export function runPromise<Result, Value>(task: Task<Result, Value>, signal?: AbortSignal): Promise<Result> {
  return drive(task, signal) as Promise<Result>;
}

const isChunk = (value: Step | Uint8Array): value is Uint8Array => ArrayBuffer.isView(value);

/** Runs a task up to its result or its next chunk, from `state` if it is already under way. */
async function drive<Result, Value>(
  task: Generator<Step | Uint8Array, Result, Value>,
  signal: AbortSignal | undefined,
  state?: IteratorResult<Step | Uint8Array, Result>,
): Promise<Result | Uint8Array> {
  signal?.throwIfAborted();
  for (state ??= task.next(); !state.done; ) {
    const step = state.value;
    if (isChunk(step)) return step;
    const stopSignal = step.isAbortable ? signal : undefined;
    let value: unknown;
    try {
      stopSignal?.throwIfAborted();
      if (step.isQuick && !pauseIfDue()) {
        value = step.sync();
      } else {
        // This `await` also puts a task that used up the slice behind those that are waiting, so none starves.
        value = await abortable(step.promise(signal), stopSignal);
        for (let pause = pauseIfDue(); pause; pause = pauseIfDue()) await pause;
        stopSignal?.throwIfAborted();
      }
    } catch (error) {
      state = signal?.aborted && error === signal.reason ? await unwind(task, error) : task.throw(error);
      continue;
    }
    state = task.next(value as Value);
  }
  return state.value;
}

/** Lets an aborted task clean up. The caller gets the abort's reason even if the task wraps or swallows it. */
async function unwind<Value>(task: Generator<Step | Uint8Array, unknown, Value>, reason: unknown): Promise<never> {
  try {
    await drive(task, undefined, task.throw(reason));
  } catch {}
  throw reason;
}

/** Gives a task's chunks, running it only as far as they are asked for. Leaving early runs its `finally` blocks. */
export function* iterateSync<Value>(task: ChunkTask<Value>): Generator<Uint8Array, void, void> {
  try {
    for (let state = task.next(); !state.done; ) {
      if (isChunk(state.value)) {
        yield state.value;
        state = task.next();
      } else {
        state = resumeSync(task, state.value);
      }
    }
  } finally {
    for (let state = task.return(); !state.done && !isChunk(state.value); ) state = resumeSync(task, state.value);
  }
}

/** The async form of `iterateSync`. An abort acts as in `runPromise`, and also stops the task between chunks. */
export async function* iterateAsync<Value>(
  task: ChunkTask<Value>,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array, void, void> {
  try {
    for (;;) {
      for (let pause = pauseIfDue(); pause; pause = pauseIfDue()) await pause;
      if (signal?.aborted) await unwind(task, signal.reason);
      const chunk = await drive(task, signal);
      if (!chunk) return;
      yield chunk;
    }
  } finally {
    const state = task.return();
    if (!state.done) await drive(task, undefined, state);
  }
}

/** A task of one step, given in both forms. `promise` receives the driver's signal, and may honour it. */
export function* either<Result>(sync: () => Result, promise: (signal?: AbortSignal) => Promise<Result>): Task<Result> {
  return (yield { sync, promise }) as Result;
}

/**
 * Runs tasks one after another when sync, and at most `limit` at once when async. After a failure or an abort no more
 * are started, and those under way are waited for.
 */
export function all(tasks: Iterable<Task<unknown>>, limit = 16): Task<void> {
  return either(
    () => {
      for (const task of tasks) runSync(task);
    },
    async (signal) => {
      const pending = [...tasks].reverse();
      const failures: unknown[] = [];
      const work = async () => {
        while (pending.length > 0 && failures.length === 0) {
          await runPromise(pending.pop()!, signal).catch((error) => failures.push(error));
        }
      };
      await Promise.all(Array.from({ length: Math.min(limit, pending.length) }, work));
      if (failures.length > 0) throw failures[0];
    },
  );
}
