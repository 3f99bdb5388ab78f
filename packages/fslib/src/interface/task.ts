// One body for the sync and the async form of anything built on operations. A task is a generator that yields each
// step it needs; `runSync` and `runPromise` carry the steps out.
import type { Filename, FSPath, Path } from "@portafs/ppath";
import type { Operations } from "./methods.ts";
import { type Operation, type OperationName, operations, type PairedName } from "./operations.ts";
import type { Dirent, Stats } from "./types.ts";

export interface Step {
  sync(): unknown;
  promise(): Promise<unknown>;
}

export type Task<Result> = Generator<Step, Result, unknown>;

export function runSync<Result>(task: Task<Result>): Result {
  let state = task.next();
  while (!state.done) {
    let value: unknown;
    try {
      value = state.value.sync();
    } catch (error) {
      state = task.throw(error);
      continue;
    }
    state = task.next(value);
  }
  return state.value;
}

export async function runPromise<Result>(task: Task<Result>): Promise<Result> {
  let state = task.next();
  while (!state.done) {
    state = await state.value.promise().then(
      (value) => task.next(value),
      (error) => task.throw(error),
    );
  }
  return state.value;
}

/** A step that is not an operation, given in both forms. */
export function* either<Result>(sync: () => Result, promise: () => Promise<Result>): Task<Result> {
  return (yield { sync, promise: async () => promise() }) as Result;
}

/** A step that calls the user's function, and awaits its result when async. */
export const callback = (run: () => unknown): Task<unknown> => either(run, async () => run());

/** Runs tasks one after another when sync, and at most `limit` at once when async. None outlives a failure. */
export function all(tasks: Iterable<Task<unknown>>, limit = 16): Task<void> {
  return either(
    () => {
      for (const task of tasks) runSync(task);
    },
    async () => {
      const pending = [...tasks].reverse();
      const failures: unknown[] = [];
      const work = async () => {
        while (pending.length > 0 && failures.length === 0) {
          await runPromise(pending.pop()!).catch((error) => failures.push(error));
        }
      };
      await Promise.all(Array.from({ length: Math.min(limit, pending.length) }, work));
      if (failures.length > 0) throw failures[0];
    },
  );
}

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A file system seen as the table sees it: methods by name. */
export const methodsOf = (fs: object) => fs as Record<string, Method>;

/** The step that calls an operation whose name and arguments are known only at run time. */
export class Call implements Step {
  private readonly fs: object;
  private readonly operation: Operation;
  private readonly args: readonly unknown[];

  constructor(fs: object, name: string, args: readonly unknown[]) {
    this.fs = fs;
    this.operation = operations[name as OperationName];
    this.args = args;
  }

  sync(): unknown {
    return methodsOf(this.fs)[this.operation.syncName]!(...this.args);
  }

  async promise(): Promise<unknown> {
    return methodsOf(this.fs)[this.operation.promiseName]!(...this.args);
  }
}

/** The overloaded operations, in the one form that tasks use. */
interface PlainForms<P extends Path> {
  stat(path: P): Stats;
  lstat(path: P): Stats;
  fstat(fd: number): Stats;
  readdir(path: P): Filename[];
  readFile(file: FSPath<P>): Buffer<ArrayBuffer>;
  write(fd: number, buffer: NodeJS.ArrayBufferView, offset?: number, length?: number, position?: number | null): number;
}

type Signature<P extends Path, Name extends PairedName> = Name extends keyof PlainForms<P>
  ? PlainForms<P>[Name]
  : Operations<P>[`${Name}Sync`];

/** Anything with the operations. `pathUtils` is what lets TypeScript infer the kind of path. */
export type Callable<P extends Path> = Operations<P> & { readonly pathUtils: { cwd(): P } };

/** Calls an operation in the form that the task is run in: `yield* call(fs, "mkdir", path)`. */
export function* call<P extends Path, Name extends PairedName>(
  fs: Callable<P>,
  name: Name,
  ...args: Parameters<Signature<NoInfer<P>, Name>>
): Task<ReturnType<Signature<P, Name>>> {
  return (yield new Call(fs, name, args)) as ReturnType<Signature<P, Name>>;
}

export const IF_PRESENT = Object.freeze({ throwIfNoEntry: false });
const WITH_TYPES = Object.freeze({ withFileTypes: true });

/** `stat` or `lstat`, with `undefined` for `ENOENT`. */
export function* statIfPresent<P extends Path>(
  fs: Callable<P>,
  name: "stat" | "lstat",
  path: P,
): Task<Stats | undefined> {
  try {
    return (yield new Call(fs, name, [path, IF_PRESENT])) as Stats | undefined;
  } catch (error) {
    // A file system written for Yarn's interface may ignore `throwIfNoEntry`.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/** `readdir` with `withFileTypes`. */
export function* listTypes<P extends Path>(fs: Callable<P>, path: P): Task<Dirent<P>[]> {
  return (yield new Call(fs, "readdir", [path, WITH_TYPES])) as Dirent<P>[];
}
