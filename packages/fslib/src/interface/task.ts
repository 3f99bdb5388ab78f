// File system operations as steps of a task, so that one body serves the sync and the promise form.
import { either, type Step, type Task } from "@portafs/io";
import type { Filename, FSPath, Path } from "@portafs/ppath";
import type { Operations } from "./methods.ts";
import { type Operation, type OperationName, operations, type PairedName } from "./operations.ts";
import type { Dirent, Stats } from "./types.ts";

export { all, either, runPromise, runSync, type Step, type Task } from "@portafs/io";

/** A step that calls the user's function, and awaits its result when async. */
export const callback = (run: () => unknown): Task<unknown> => either(run, async () => run());

/** A method whose signature is known only at run time. */
export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Views a file system as its methods by name. */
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

/** The options that make `stat` return `undefined` for a missing path. */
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
