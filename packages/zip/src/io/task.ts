// The parsers do no I/O. Each is a generator that yields the steps it needs and is resumed with their bytes, so one
// body serves both the driver here and the one in async-driver.ts.

/** Something to wait for, in both its forms. */
export interface Step {
  /** Whether `sync` is now so short that an asynchronous driver may as well use it. */
  readonly isQuick?: boolean;
  sync(): Uint8Array;
  async(signal: AbortSignal | undefined): Promise<Uint8Array>;
}

export type Task<Result> = Generator<Step, Result, Uint8Array>;

/** A task that also yields chunks of output. */
export type ChunkTask = Generator<Step | Uint8Array, void, Uint8Array>;

/** Not `instanceof`: under some test runners, a Buffer is from another realm than `Uint8Array`. */
export function isChunk(value: Step | Uint8Array): value is Uint8Array {
  return ArrayBuffer.isView(value);
}

export function runSync<Result>(task: Task<Result>): Result {
  let state = task.next();
  while (!state.done) state = task.next(state.value.sync());
  return state.value;
}

export function* iterateSync(task: ChunkTask): Generator<Uint8Array, void, void> {
  for (let state = task.next(); !state.done; ) {
    if (isChunk(state.value)) {
      yield state.value;
      state = task.next();
    } else {
      state = task.next(state.value.sync());
    }
  }
}
