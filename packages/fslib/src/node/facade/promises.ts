import { constants } from "node:fs";
import { checkOptions } from "../../interface/arguments.ts";
import { type Method, runPromise } from "../../interface/task.ts";
import { FileHandle } from "../FileHandle.ts";
import { bodies, writeChunks } from "./functions.ts";
import { watchEvents } from "./watch.ts";
import { type Backend, performPromise } from "./work.ts";

/** With promises, a `FileHandle` does the work of these, and of all that start with `f`. */
const WITHOUT_PROMISE_FORM = /^(f[a-z]+|close|exists|readv?|writev?)$/;

const isChunks = (data: unknown): data is Iterable<unknown> =>
  typeof data === "object" &&
  data !== null &&
  !ArrayBuffer.isView(data) &&
  (Symbol.iterator in data || Symbol.asyncIterator in data);

export async function perform(fs: Backend, name: string, args: unknown[]): Promise<unknown> {
  const [file, data, options] = args;
  if ((name === "writeFile" || name === "appendFile") && isChunks(data)) {
    return runPromise(writeChunks(fs, file, data, checkOptions(options as object), name === "writeFile" ? "w" : "a"));
  }
  return performPromise(bodies[name]!(fs, ...args));
}

/** What is to be `fs.promises`. */
export function promisesOf(fs: Backend): Record<string, unknown> {
  const promises: Record<string, Method> = {};
  for (const name of Object.keys(bodies)) {
    if (!WITHOUT_PROMISE_FORM.test(name)) promises[name] = (...args) => perform(fs, name, args);
  }
  for (const name of ["readFile", "writeFile", "appendFile"]) {
    // A handle, ours or Node's, belongs to the file system that opened it.
    promises[name] = (...args) => {
      const own = (args[0] as Record<string, Method> | null | undefined)?.[name];
      return own ? own.apply(args[0], args.slice(1)) : perform(fs, name, args);
    };
  }
  return {
    ...promises,
    constants,
    open: async (...args: unknown[]) => new FileHandle((await perform(fs, "open", args)) as number, fs),
    watch: (path: unknown, options?: object) => watchEvents(fs, path, options),
    async *glob(...args: unknown[]) {
      yield* (await perform(fs, "glob", args)) as unknown[];
    },
    async mkstemp(...args: unknown[]) {
      const { path, fd } = (await perform(fs, "mkstemp", args)) as { path: string; fd: number };
      return { path, handle: new FileHandle(fd, fs) };
    },
    async mkdtempDisposable(...args: unknown[]) {
      const path = await perform(fs, "mkdtemp", args);
      const whole = fs.resolve(String(path));
      const remove = () => fs.rmPromise(whole, { recursive: true, force: true });
      return { path, remove, [Symbol.asyncDispose]: remove };
    },
  };
}
