// The functions of `node:fs` that have a sync, a callback and mostly a promise form, each written once. A function
// named in the operation table gets its leading arguments checked from there; this file adds what is particular to it.

import { withOpenFile, writeFully } from "../../base/derived/files.ts";
import {
  asBuffer,
  checkData,
  checkDescriptor,
  checkLength,
  checkMask,
  checkMode,
  checkOptionalMode,
  checkOptions,
  checkOwner,
  checkTime,
} from "../../interface/arguments.ts";
import { invalidValue } from "../../interface/errors/arguments.ts";
import { flagsOf } from "../../interface/flags.ts";
import { isDescriptor, type Operation, operations, type PairedName } from "../../interface/operations.ts";
import { decode, encodeName } from "../../interface/results.ts";
import { Call, call, either, runPromise, type Task } from "../../interface/task.ts";
import type { ReadFileOptions, StatOptions, WriteFileOptions } from "../../interface/types.ts";
import {
  checkBuffers,
  nativeFile,
  nativePath,
  readArguments,
  throwIfAborted,
  writeArguments,
  writePosition,
} from "./arguments.ts";
import { cp } from "./cp.ts";
import { type Implementation, mapResult, performPromise } from "./forms.ts";
import { glob } from "./glob.ts";
import type { NativeFS } from "./native-fs.ts";
import { mkdtemp, mkstemp } from "./temporary.ts";

const permissions = ([mode]: unknown[]) => [checkMode(mode)];
const owners = ([uid, gid]: unknown[]) => [checkOwner(uid, "uid"), checkOwner(gid, "gid")];
const mask = ([mode]: unknown[]) => [checkMask(mode)];
const length = ([size]: unknown[]) => [checkLength(size)];
const optional = ([options]: unknown[]) => (options === undefined || options === null ? [] : [options]);
const listing = ([options]: unknown[]) => (options ? [checkOptions(options as object)] : []);

function times(rest: unknown[]): unknown[] {
  checkTime(rest[0], "atime");
  checkTime(rest[1], "mtime");
  return rest.slice(0, 2);
}

/** Checks and converts the arguments that follow the paths or descriptor, for the functions that are one plain call. */
const trailingArguments: Partial<Record<PairedName, (rest: unknown[]) => unknown[]>> = {
  open([flags, mode]) {
    flagsOf(flags);
    return [flags ?? "r", checkOptionalMode(mode)];
  },
  read: ([buffer, ...rest]) => readArguments(buffer, rest),
  write: ([data, ...rest]) => writeArguments(data, rest),
  readdir: listing,
  opendir: listing,
  mkdir: (rest) =>
    rest[0] === undefined || typeof rest[0] === "object" ? optional(rest) : [{ mode: checkMode(rest[0]) }],
  stat: optional,
  lstat: optional,
  fstat: optional,
  rm: optional,
  rmdir: optional,
  symlink: optional,
  access: mask,
  copyFile: mask,
  truncate: length,
  ftruncate: length,
  chmod: permissions,
  lchmod: permissions,
  fchmod: permissions,
  chown: owners,
  lchown: owners,
  fchown: owners,
  utimes: times,
  lutimes: times,
  futimes: times,
};

function fromTable(operation: Operation): Implementation {
  const count = operation.operands.length;
  const adapt = trailingArguments[operation.name as PairedName];
  return (fs, ...args) => {
    const checked: unknown[] = [isDescriptor(operation, args, 0) ? checkDescriptor(args[0]) : nativePath(args[0])];
    if (count === 2) checked.push(nativePath(args[1], "dest"));
    if (adapt) checked.push(...adapt(args.slice(count)));
    return new Call(fs, operation.name, checked);
  };
}

const returningPath =
  (name: "realpath" | "readlink"): Implementation =>
  (fs, path, options) => {
    const { encoding } = checkOptions<{ encoding: string }>(options);
    const action = new Call(fs, name, [nativePath(path)]);
    return encoding ? mapResult(action, (result: string) => encodeName(result, encoding)) : action;
  };

/** Sync forms ignore a signal, as in Node. */
const unlessAborted = (signal: AbortSignal | undefined) =>
  either(
    () => {},
    async () => throwIfAborted(signal),
  );

type Destination = ArrayBufferView | ((size: number) => ArrayBufferView);
type ReadOptions = ReadFileOptions & { signal: AbortSignal; buffer: Destination };

const readFile: Implementation = (fs, given, options) => {
  const { encoding, flag, signal, buffer } = checkOptions<ReadOptions>(options);
  const file = nativeFile(given);
  const read = (as: typeof encoding) =>
    new Call(fs, "readFile", [file, flag && flag !== "r" ? { encoding: as, flag } : as]);
  if (signal === undefined && buffer === undefined) return read((encoding as string) === "buffer" ? null : encoding);
  return (function* () {
    yield* unlessAborted(signal);
    const data = (yield read(null)) as Buffer;
    yield* unlessAborted(signal);
    return decode(buffer === undefined ? data : copyInto(buffer, data), encoding);
  })();
};

function copyInto(destination: Destination, data: Buffer): Buffer {
  const buffer = asBuffer(typeof destination === "function" ? destination(data.length) : destination);
  if (buffer.length < data.length) {
    throw invalidValue(
      "options.buffer.byteLength",
      buffer.length,
      `is smaller than the file size of ${data.length} bytes`,
    );
  }
  return buffer.subarray(0, data.copy(buffer));
}

type WriteOptions = Exclude<WriteFileOptions, string> & { signal: AbortSignal };

const writing =
  (name: "writeFile" | "appendFile"): Implementation =>
  (fs, file, data, given) => {
    const options = given ? checkOptions<WriteOptions>(given) : undefined;
    const action = new Call(fs, name, [nativeFile(file), typeof data === "string" ? data : checkData(data), options]);
    if (options?.signal === undefined) return action;
    return (function* () {
      yield* unlessAborted(options.signal);
      yield action;
    })();
  };

/** The promise forms of `writeFile` and `appendFile` also take a stream, or any iterable of chunks. */
function writeChunks(
  fs: NativeFS,
  file: unknown,
  chunks: Iterable<unknown> | AsyncIterable<unknown>,
  options: Partial<WriteOptions>,
  defaultFlag: string,
): Task<void> {
  const { encoding, flag, mode, flush, signal } = options;
  throwIfAborted(signal);
  return withOpenFile(fs, nativeFile(file), flag || defaultFlag, mode, function* (fd) {
    const writeAll = async () => {
      for await (const chunk of chunks) {
        throwIfAborted(signal);
        await runPromise(writeFully(fs, fd, checkData(chunk, encoding)));
      }
    };
    yield* either(() => {}, writeAll);
    if (flush) yield* call(fs, "fsync", fd);
  });
}

const vectored =
  (name: "read" | "write"): Implementation =>
  (fs, fd, buffers, position) =>
    transferEach(fs, name, checkDescriptor(fd), checkBuffers(buffers), writePosition(position));

function* transferEach(fs: NativeFS, name: string, fd: number, buffers: Buffer[], start?: number): Task<number> {
  let total = 0;
  for (const buffer of buffers) {
    const position = start === undefined ? undefined : start + total;
    const count = (yield new Call(fs, name, [fd, buffer, 0, buffer.length, position])) as number;
    total += count;
    if (count < buffer.length) break;
  }
  return total;
}

const statfs: Implementation = (fs, path, options?: StatOptions) =>
  mapResult(new Call(fs, "statfs", [nativePath(path)]), (stats: object) =>
    options?.bigint ? Object.fromEntries(Object.entries(stats).map(([key, value]) => [key, BigInt(value)])) : stats,
  );

function* exists(fs: NativeFS, path: unknown): Task<boolean> {
  try {
    return yield* call(fs, "exists", nativePath(path));
  } catch {
    return false;
  }
}

let table: Record<string, Implementation> | undefined;

/** The implementation of each function, by the name of its callback form. */
export function implementations(): Record<string, Implementation> {
  const paired = () => Object.values(operations).filter(({ single }) => !single);
  table ??= {
    ...Object.fromEntries(paired().map((operation) => [operation.name, fromTable(operation)])),
    appendFile: writing("appendFile"),
    cp,
    exists: (fs, path) => (typeof path === "string" ? new Call(fs, "exists", [path]) : exists(fs, path)),
    fdatasync: fromTable(operations.fsync),
    glob,
    mkdtemp,
    mkstemp,
    readFile,
    readlink: returningPath("readlink"),
    readv: vectored("read"),
    realpath: returningPath("realpath"),
    statfs,
    writeFile: writing("writeFile"),
    writev: vectored("write"),
  };
  return table;
}

const isChunks = (data: unknown): data is Iterable<unknown> =>
  typeof data === "object" &&
  data !== null &&
  !ArrayBuffer.isView(data) &&
  (Symbol.iterator in data || Symbol.asyncIterator in data);

/** Calls the promise form of the function `name`. */
export async function callPromiseForm(fs: NativeFS, name: string, args: unknown[]): Promise<unknown> {
  const [file, data, options] = args;
  if ((name === "writeFile" || name === "appendFile") && isChunks(data)) {
    return runPromise(writeChunks(fs, file, data, checkOptions(options as object), name === "writeFile" ? "w" : "a"));
  }
  return performPromise(implementations()[name]!(fs, ...args));
}
