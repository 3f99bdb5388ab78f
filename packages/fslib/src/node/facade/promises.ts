import { realFs } from "../../base/real-fs.ts";
import { nodeError } from "../../interface/errors/arguments.ts";
import type { Method } from "../../interface/task.ts";
import { FileHandle } from "./FileHandle.ts";
import { callPromiseForm, implementations } from "./functions.ts";
import type { NativeFS } from "./native-fs.ts";
import { disposable } from "./temporary.ts";
import { watchEvents } from "./watch.ts";

/** `fs.promises` lacks `exists`, and leaves the functions that take a descriptor to `FileHandle`. */
const WITHOUT_PROMISE_FORM = /^(f[a-z]+|close|exists|readv?|writev?)$/;

/** Builds `fs.promises` on a file system. */
export function createPromises(fs: NativeFS): Record<string, unknown> {
  const promises: Record<string, Method> = {};
  for (const name of Object.keys(implementations())) {
    if (!WITHOUT_PROMISE_FORM.test(name)) promises[name] = (...args) => callPromiseForm(fs, name, args);
  }
  for (const name of ["readFile", "writeFile", "appendFile"]) {
    // A handle, ours or Node's, belongs to the file system that opened it.
    promises[name] = (...args) => {
      const own = (args[0] as Record<string, Method> | null | undefined)?.[name];
      return own ? own.apply(args[0], args.slice(1)) : callPromiseForm(fs, name, args);
    };
  }
  if (process.platform !== "darwin") {
    promises.lchmod = async () => {
      throw nodeError(Error, "ERR_METHOD_NOT_IMPLEMENTED", "The lchmod() method is not implemented");
    };
  }
  return {
    ...promises,
    constants: realFs.constants,
    open: async (...args: unknown[]) => new FileHandle((await callPromiseForm(fs, "open", args)) as number, fs),
    watch: (path: unknown, options?: object) => watchEvents(fs, path, options),
    async *glob(...args: unknown[]) {
      yield* (await callPromiseForm(fs, "glob", args)) as unknown[];
    },
    async mkstemp(...args: unknown[]) {
      const { path, fd } = (await callPromiseForm(fs, "mkstemp", args)) as { path: string; fd: number };
      return { path, handle: new FileHandle(fd, fs) };
    },
    async mkdtempDisposable(...args: unknown[]) {
      const path = await callPromiseForm(fs, "mkdtemp", args);
      return disposable(fs, path, Symbol.asyncDispose, (absolute) =>
        fs.rmPromise(absolute, { recursive: true, force: true }),
      );
    },
  };
}
