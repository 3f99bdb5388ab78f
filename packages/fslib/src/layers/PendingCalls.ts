// Keeps a layer's lookups valid until it acts on them.
//
// Promise calls wait for each other on a lock. A sync call cannot wait, so it goes first and invalidates the promise
// calls that looked at what it changes. Those start again, unless they have committed, that is, begun their change.
import type { PortablePath } from "@portafs/ppath";
import { runPromise, type Task } from "../interface/task.ts";
import { refusal } from "./lookup.ts";

/** A call that is invalidated this many times fails with `EBUSY`, so that none runs for ever. */
const MAX_ATTEMPTS = 32;

/** Whether `path` is `ancestor` or lies under it. Case and Unicode form are ignored, since some disks ignore them. */
export function mayContain(ancestor: PortablePath, path: PortablePath): boolean {
  return ancestor === "/" || `${path}/`.normalize().toLowerCase().startsWith(`${ancestor}/`.normalize().toLowerCase());
}

/** Runs work in the order of arrival. Shared work overlaps with other shared work only. */
export class ReadWriteLock {
  private writer: Promise<void> | undefined;
  private readonly readers = new Set<Promise<void>>();

  async run<Result>(exclusive: boolean, work: () => Promise<Result>): Promise<Result> {
    const earlier = exclusive ? Promise.all([this.writer, ...this.readers]) : this.writer;
    let release = () => {};
    const done = new Promise<void>((resolve) => {
      release = resolve;
    });
    if (exclusive) {
      this.writer = done;
      this.readers.clear();
    } else {
      this.readers.add(done);
    }
    try {
      await earlier;
      return await work();
    } finally {
      this.readers.delete(done);
      release();
    }
  }
}

/** One attempt at a promise call. */
export class PendingCall {
  /** The paths whose meaning it relies on. */
  paths: PortablePath[] = [];
  isStale = false;
  isCommitted = false;

  throwIfStale(): void {
    if (this.isStale) throw refusal("EBUSY");
  }

  /** Marks the point after which the call cannot start again. */
  commit(): void {
    this.throwIfStale();
    this.isCommitted = true;
  }
}

/** The promise calls that are in flight on one tree. */
export class PendingCalls {
  readonly all = new Set<PendingCall>();
  /** The call whose task is executing. It is `undefined` in a sync call, so a task needs no second body. */
  current: PendingCall | undefined;
  private readonly lock = new ReadWriteLock();

  /** Runs a task under the lock, and again if a sync call invalidates it. */
  run<Result>(exclusive: boolean, start: () => Task<Result>): Promise<Result> {
    return this.lock.run(exclusive, async () => {
      for (let attempt = 1; ; attempt++) {
        const call = new PendingCall();
        this.all.add(call);
        try {
          const result = await runPromise(this.runAs(call, start()));
          call.throwIfStale();
          return result;
        } catch (error) {
          if (!call.isStale || attempt === MAX_ATTEMPTS) throw error;
        } finally {
          this.all.delete(call);
        }
      }
    });
  }

  /** Makes the uncommitted calls that rely on `path`, or on something under it, start again. */
  invalidate(path: PortablePath): void {
    for (const call of this.all) {
      if (call === this.current || call.isCommitted) continue;
      call.isStale ||= call.paths.some((used) => mayContain(path, used));
    }
  }

  /** Passes on a task's steps, with `current` set while the code between them runs. */
  private *runAs<Result>(call: PendingCall, task: Task<Result>): Task<Result> {
    for (let resume = () => task.next(); ; ) {
      let state: ReturnType<typeof resume>;
      this.current = call;
      try {
        state = resume();
      } finally {
        this.current = undefined;
      }
      if (state.done) return state.value;
      try {
        const value = yield state.value;
        resume = () => task.next(value);
      } catch (error) {
        resume = () => task.throw(error);
      }
    }
  }
}
