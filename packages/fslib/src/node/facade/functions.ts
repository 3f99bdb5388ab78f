// The functions of `node:fs` that have a sync, a callback and mostly a promise form, each written once. The table of
// operations checks their arguments. This file adds what a function does beyond one call of the file system.
import { npath } from "@portafs/ppath";
import { withOpenFile } from "../../base/derived/files.ts";
import { checkDescriptor, checkLength, isUrl } from "../../interface/arguments.ts";
import { nodeError, throwIfAborted } from "../../interface/errors/arguments.ts";
import { codeOf, isADirectory, isSystemError, lookUpCode, systemError } from "../../interface/errors/system.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { type Operation, operations } from "../../interface/operations.ts";
import { checkCopyOptions, type NodeForm } from "../../interface/parameters.ts";
import { encodeName } from "../../interface/results.ts";
import { TIME_NAMES } from "../../interface/stats/entries.ts";
import { Call, call, type Task } from "../../interface/task.ts";
import { checkBuffers, lenientPosition } from "../../interface/transfer-parameters.ts";
import type { RmOptions, StatOptions, Stats } from "../../interface/types.ts";
import { checkCall, nativePath } from "./arguments.ts";
import { cp } from "./cp.ts";
import { abortPoint, asyncTask, type Implementation, mapResult, performPromise } from "./forms.ts";
import { glob } from "./glob.ts";
import { opendir, readdir } from "./listings.ts";
import type { NativeFS } from "./native-fs.ts";
import { mkdtemp, mkstemp } from "./temporary.ts";
import { readFile, writeFile } from "./whole-files.ts";

const plainCall =
  (operation: Operation, form: NodeForm): Implementation =>
  (fs, ...args) =>
    new Call(fs, operation.name, checkCall(operation, args, form));

const returningPath =
  (
    name: "realpath" | "readlink",
    form: NodeForm,
    find?: (fs: NativeFS, path: string) => Task<string>,
  ): Implementation =>
  (fs, ...args) => {
    const [path, { encoding }] = checkCall(operations[name], args, form) as [string, { encoding?: string }];
    const action = find?.(fs, path) ?? new Call(fs, name, [path]);
    return encoding ? mapResult(action, (result: string) => encodeName(result, encoding)) : action;
  };

/** The `realpath` that Node writes in JavaScript. It drops `..` as text, and its error names the step that failed. */
function* realpathByText(fs: NativeFS, path: string): Task<string> {
  const absolute = fs.resolve(path);
  try {
    return yield* call(fs, "realpath", absolute);
  } catch (error) {
    let real = npath.parse(absolute).root;
    for (const name of isSystemError(error) ? absolute.slice(real.length).split(npath.sep) : []) {
      const next = npath.join(real, name);
      if ((yield* call(fs, "lstat", next)).isSymbolicLink()) yield* call(fs, "stat", next);
      real = yield* call(fs, "realpath", next);
    }
    throw error;
  }
}

function realpath(form: NodeForm): Implementation {
  if (form === "promise") return returningPath("realpath", form);
  const find = returningPath("realpath", form, realpathByText);
  return (fs, path, options) => find(fs, isUrl(path) ? path : `${path}`, options);
}

/** On Node 20 the dates are own properties, which a spread copies. Ours become that when they are read. */
function withOwnDates(stats: Stats | undefined): Stats | undefined {
  for (const name of TIME_NAMES) void stats?.[name];
  return stats;
}

const stat =
  (name: "stat" | "lstat" | "fstat", form: NodeForm): Implementation =>
  (fs, ...args) => {
    const checked = checkCall(operations[name], args, form);
    if (checked.length < 3) {
      const action = new Call(fs, name, checked);
      return NODE_MAJOR > 20 ? action : mapResult(action, withOwnDates);
    }
    const signal = checked.pop() as AbortSignal;
    return asyncTask(async () => {
      if (NODE_MAJOR >= 26) await abortPoint(signal);
      throwIfAborted(signal);
      return new Call(fs, name, checked).promise();
    });
  };

/** Only the callback form checks the length before it opens the file. */
const truncate =
  (form: NodeForm): Implementation =>
  (fs, file, length) => {
    const takesDescriptor = typeof file === "number" && form !== "promise" && NODE_MAJOR <= 22;
    if (form === "callback") checkLength(length);
    if (takesDescriptor) return plainCall(operations.ftruncate, form)(fs, file, length);
    if (length === undefined || Number.isSafeInteger(length))
      return plainCall(operations.truncate, form)(fs, file, length);
    return withOpenFile(fs, nativePath(file), "r+", undefined, (fd) => call(fs, "ftruncate", fd, checkLength(length)));
  };

/** With `recursive`, Node looks at the path first. It hands an inherited `recursive` to an `rm` that ignores it. */
const rmdir =
  (form: NodeForm): Implementation =>
  (fs, ...args) => {
    const [path, options] = checkCall(operations.rmdir, args, form) as [string, RmOptions?];
    if (!(form === "promise" ? options : args[1])?.recursive)
      return new Call(fs, "rmdir", options ? [path, options] : [path]);
    return (function* () {
      const stats = yield* call(fs, form === "promise" ? "stat" : "lstat", path);
      yield* stats.isDirectory() ? call(fs, "rm", path, options) : call(fs, "rmdir", path);
    })();
  };

/** `rmSync` fails in other ways than the async forms, and they depend on the version of Node. */
const rmSync: Implementation = (fs, ...args) => {
  const checked = checkCall(operations.rm, args, "sync") as [string, RmOptions?];
  const [path, { force, recursive } = {}] = checked;
  return (function* () {
    try {
      yield new Call(fs, "rm", checked);
    } catch (error) {
      // A directory is refused under the name that the caller gave.
      if (codeOf(error) === "ERR_FS_EISDIR" && NODE_MAJOR >= 22 && isUrl(args[0])) throw isADirectory(args[0].href);
      if (!(force && recursive && isSystemError(error) && error.code === "ENOTDIR" && error.syscall === "lstat"))
        throw error;
      // With both options, a path that leads through a file is not looked at first.
      if (NODE_MAJOR <= 22) yield* call(fs, "unlink", path);
    }
  })();
};

const vectored =
  (name: "read" | "write", form: NodeForm): Implementation =>
  (fs, fd, buffers, position) => {
    const checked = checkBuffers(buffers);
    const isSkipped = name === "write" && checked.length === 0 && form === "sync" && NODE_MAJOR > 20;
    return transferEach(fs, name, isSkipped ? fd : checkDescriptor(fd), checked, lenientPosition(position));
  };

function* transferEach(fs: NativeFS, name: string, fd: number, buffers: Buffer[], start?: number): Task<number> {
  if (name === "read" && buffers.length === 0) throw systemError("EINVAL", name);
  let total = 0;
  for (const buffer of buffers) {
    const position = start === undefined ? undefined : start + total;
    const count = (yield new Call(fs, name, [fd, buffer, 0, buffer.length, position])) as number;
    total += count;
    if (count < buffer.length) break;
  }
  return total;
}

function* fdatasync(fs: NativeFS, fd: number): Task<void> {
  try {
    yield* call(fs, "fsync", fd);
  } catch (error) {
    if (!isSystemError(error) || error.syscall !== "fsync") throw error;
    throw Object.assign(error, { syscall: "fdatasync", message: error.message.replace(/fsync$/, "fdatasync") });
  }
}

const statfs =
  (form: NodeForm): Implementation =>
  (fs, ...args) => {
    const [path, options] = checkCall(operations.statfs, args, form) as [string, StatOptions?];
    return mapResult(new Call(fs, "statfs", [path]), (stats: Record<string, number>) => {
      const { type, bsize, frsize = bsize, ...counts } = stats;
      const fields = Object.entries({ type, bsize, ...(NODE_MAJOR >= 24 && { frsize }), ...counts });
      return Object.fromEntries(fields.map(([key, value]) => [key, options?.bigint ? BigInt(value!) : value]));
    });
  };

function* exists(fs: NativeFS, path: unknown): Task<boolean> {
  try {
    return yield* call(fs, "exists", nativePath(path));
  } catch {
    return false;
  }
}

/** `cpSync` finds these failures in native code from Node 22 on, and its errors then have only a code. */
const BARE_COPY_ERRORS = /^ERR_FS_(EISDIR|CP_(EINVAL|DIR_TO_NON_DIR|NON_DIR_TO_DIR|SOCKET|FIFO_PIPE))$/;

/** Gives the errors of a copy the shape that they have in `cpSync`. */
export function* asCpSync(copying: Task<unknown>): Task<void> {
  try {
    yield* copying;
  } catch (error) {
    if (!isSystemError(error) || !BARE_COPY_ERRORS.test(error.code)) throw error;
    if (NODE_MAJOR >= 22) throw nodeError(Error, error.code, error.message);
    throw error.code === "ERR_FS_EISDIR" ? Object.assign(error, { errno: -lookUpCode("EINVAL")!.errno }) : error;
  }
}

const cpIn =
  (form: NodeForm): Implementation =>
  (fs, source, destination, options) => {
    const copying = cp(fs, source, destination, checkCopyOptions(options), form);
    return form === "sync" ? asCpSync(copying) : copying;
  };

/** Node 22 calls back with the error for a bad argument. */
const globLater: Implementation = function* (fs, patterns, options) {
  return yield* glob(fs, patterns, options);
};

function createImplementations(form: NodeForm): Record<string, Implementation> {
  const paired = Object.values(operations).filter(({ single }) => !single);
  const plain = Object.fromEntries(paired.map((operation) => [operation.name, plainCall(operation, form)]));
  return {
    ...plain,
    appendFile: writeFile("appendFile", form),
    cp: cpIn(form),
    exists: (fs, path) => (typeof path === "string" ? new Call(fs, "exists", [path]) : exists(fs, path)),
    fdatasync: (fs, fd) => fdatasync(fs, checkDescriptor(fd)),
    fstat: stat("fstat", form),
    glob: NODE_MAJOR === 22 && form === "callback" ? globLater : glob,
    lstat: stat("lstat", form),
    mkdtemp,
    mkstemp,
    opendir: opendir(form),
    readdir: readdir(form),
    readFile: readFile(form),
    readlink: returningPath("readlink", form),
    readv: vectored("read", form),
    realpath: realpath(form),
    rm: form === "sync" ? rmSync : plain.rm!,
    rmdir: rmdir(form),
    stat: stat("stat", form),
    statfs: statfs(form),
    truncate: truncate(form),
    writeFile: writeFile("writeFile", form),
    writev: vectored("write", form),
  };
}

const tables: Partial<Record<NodeForm, Record<string, Implementation>>> = {};

/** The implementation of each function in one form, by the name of its callback form. */
export function implementations(form: NodeForm = "sync"): Record<string, Implementation> {
  tables[form] ??= createImplementations(form);
  return tables[form];
}

/** Calls the promise form of the function `name`. */
export async function callPromiseForm(fs: NativeFS, name: string, args: unknown[]): Promise<unknown> {
  return performPromise(implementations("promise")[name]!(fs, ...args));
}
