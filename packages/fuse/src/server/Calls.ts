import type { FakeFS, PortablePath, Stats, StatsFs } from "@portafs/fslib";
import type { Step, Task } from "@portafs/io";
import { codeOf, isMissing } from "./errors.ts";

type Time = number | Date;

/** The operations that the server uses, in the one form in which it uses each. */
interface Operations {
  lstat(path: string, options?: { throwIfNoEntry: false }): Stats;
  fstat(fd: number): Stats;
  statfs(path: string): StatsFs;
  access(path: string, mode: number): void;
  readdir(path: string): string[];
  readFile(path: string): Buffer;
  readlink(path: string): string;
  open(path: string, flags: number, mode?: number): number;
  read(fd: number, buffer: Buffer, offset: number, length: number, position: number): number;
  write(fd: number, buffer: Buffer, offset: number, length: number, position: number): number;
  fsync(fd: number): void;
  close(fd: number): void;
  mkdir(path: string, options: { mode: number }): void;
  rmdir(path: string): void;
  unlink(path: string): void;
  rename(from: string, to: string): void;
  link(existing: string, path: string): void;
  symlink(target: string, path: string): void;
  truncate(path: string, length: number): void;
  ftruncate(fd: number, length: number): void;
  chmod(path: string, mode: number): void;
  fchmod(fd: number, mode: number): void;
  lchown(path: string, uid: number, gid: number): void;
  fchown(fd: number, uid: number, gid: number): void;
  utimes(path: string, atime: Time, mtime: Time): void;
  lutimes(path: string, atime: Time, mtime: Time): void;
  futimes(fd: number, atime: Time, mtime: Time): void;
}

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** What a `Sync` form fails with, having changed nothing, when only the `Promise` form can do the work. */
const NEEDS_PROMISE = /^(ENOSYS|EBUSY|\w+_ASYNC_SOURCE)$/;
const ABSENCE_ALLOWED = { throwIfNoEntry: false } as const;

/**
 * Makes the server's calls on a file system: by the `Sync` form, or by the `Promise` form where that one cannot answer.
 *
 * Besides being faster, `Sync` forms need no thread of the pool. The process's own calls on its mount may be holding
 * every one of those while they wait for this server.
 */
export class Calls {
  /** Whether a `Sync` call of the server's is running. What changes meanwhile is no news to the kernel. */
  isCalling = false;
  private hasNeededPromise = false;
  private readonly methods: Methods;
  private readonly promisesOnly: boolean;

  constructor(fs: FakeFS<PortablePath>, promisesOnly: boolean) {
    this.methods = fs as unknown as Methods;
    this.promisesOnly = promisesOnly;
  }

  /** One call. The task yields only if it has to wait. */
  *call<Name extends keyof Operations>(
    name: Name,
    ...args: Parameters<Operations[Name]>
  ): Task<ReturnType<Operations[Name]>> {
    type Result = ReturnType<Operations[Name]>;
    const sync = () => this.methods[`${name}Sync`]!(...args);
    // A `close` that fails may still give up its descriptor, so it cannot be tried in one form and then in the other.
    if (!this.promisesOnly && !(name === "close" && this.hasNeededPromise)) {
      this.isCalling = true;
      try {
        return sync() as Result;
      } catch (error) {
        if (!NEEDS_PROMISE.test(String(codeOf(error)))) throw error;
      } finally {
        this.isCalling = false;
      }
    }
    this.hasNeededPromise = true;
    const step: Step = { sync, promise: async () => this.methods[`${name}Promise`]!(...args) };
    return (yield step) as Result;
  }

  /** `lstat` that gives `undefined` for a path that leads nowhere. */
  *find(path: string): Task<Stats | undefined> {
    try {
      return yield* this.call("lstat", path, ABSENCE_ALLOWED);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }
}

/** Runs a task whose operation the file system may lack. Gives `undefined` if it does. */
export function* ifSupported<Result>(task: Task<Result>): Task<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (codeOf(error) === "ENOSYS" || codeOf(error) === "ENOTSUP") return undefined;
    throw error;
  }
}

/**
 * Runs a task, and hands over its outcome at once unless it has to wait. Only then does it return a promise, which
 * settles after the outcome has been handed over.
 */
export function runEagerly<Result>(
  task: Task<Result>,
  succeed: (result: Result) => void,
  fail: (error: unknown) => void,
): Promise<void> | undefined {
  const resume = (next: () => IteratorResult<Step, Result>): Promise<void> | undefined => {
    let state: IteratorResult<Step, Result>;
    try {
      state = next();
    } catch (error) {
      return void fail(error);
    }
    if (state.done) return void succeed(state.value);
    return state.value.promise().then(
      (value) => resume(() => task.next(value)),
      (error) => resume(() => task.throw(error)),
    );
  };
  return resume(() => task.next());
}
