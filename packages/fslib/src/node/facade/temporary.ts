import { checkOptions } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { codeOf, isSystemError, relabel } from "../../interface/errors/system.ts";
import { encodeName } from "../../interface/results.ts";
import { call, type Task } from "../../interface/task.ts";
import { nativePath } from "./arguments.ts";
import type { NativeFS } from "./native-fs.ts";

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const ATTEMPTS = 100;

type Options = { encoding?: string } | string | undefined;

function* createUnique<Result>(prefix: string, syscall: string, create: (path: string) => Task<Result>): Task<Result> {
  for (let attempt = 1; ; attempt++) {
    const random = process.getBuiltinModule("node:crypto").randomBytes(6);
    const suffix = Array.from(random, (byte) => LETTERS[byte % LETTERS.length]);
    try {
      return yield* create(prefix + suffix.join(""));
    } catch (error) {
      if (codeOf(error) === "EEXIST" && attempt < ATTEMPTS) continue;
      throw isSystemError(error) ? relabel(error, `${prefix}XXXXXX`, undefined, syscall) : error;
    }
  }
}

/** Creates a private directory whose name is `prefix` and six random characters. */
export function mkdtemp(fs: NativeFS, prefix: unknown, options?: Options): Task<string | Buffer> {
  const { encoding } = checkOptions(options);
  return createUnique(nativePath(prefix, "prefix"), "mkdtemp", function* (path) {
    yield* call(fs, "mkdir", path, { mode: 0o700 });
    return encodeName(path, encoding);
  });
}

/** Creates and opens a private file whose name is `prefix` and six random characters. */
export function mkstemp(fs: NativeFS, prefix: unknown, options?: Options): Task<{ path: string | Buffer; fd: number }> {
  const encoding = Buffer.isBuffer(prefix) ? "buffer" : checkOptions(options).encoding;
  return createUnique(nativePath(prefix, "prefix"), "mkstemp", function* (path) {
    return { path: encodeName(path, encoding), fd: yield* call(fs, "open", path, "wx+", 0o600) };
  });
}

/** Makes the result of `mkdtempDisposable`. `remove` gets the path made absolute, since the process may change directory. */
export function disposable(fs: NativeFS, path: unknown, key: symbol, remove: (absolute: string) => unknown): object {
  if (typeof path !== "string") throw invalidType("path", "of type string", path);
  const absolute = fs.resolve(path);
  return { path, remove: () => remove(absolute), [key]: () => remove(absolute) };
}
