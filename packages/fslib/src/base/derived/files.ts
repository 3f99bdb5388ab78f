// Whole-file operations, built on descriptors.
import type { FSPath, Path } from "@portafs/ppath";
import {
  asBuffer,
  checkData,
  checkLength,
  checkMask,
  checkMode,
  checkOptions,
  checkPath,
  checkWriteOptions,
} from "../../interface/arguments.ts";
import { checkWholeFileSize } from "../../interface/errors/arguments.ts";
import { codeOf, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { X_OK } from "../../interface/flags.ts";
import { decode } from "../../interface/results.ts";
import { type Callable, call, statIfPresent, type Task } from "../../interface/task.ts";
import type { ReadFileOptions, WriteFileOptions } from "../../interface/types.ts";

const CHUNK_SIZE = 256 * 1024;

/**
 * Runs `use` on an open file. A descriptor that the caller gave stays open. On a hot path, `use` is best an arrow that
 * calls a top-level generator, since V8 makes a new prototype and hidden class for each `function*` closure.
 */
export function* withOpenFile<P extends Path, Result>(
  fs: Callable<P>,
  file: FSPath<P>,
  flags: string | number,
  mode: number | undefined,
  use: (fd: number) => Task<Result>,
): Task<Result> {
  if (typeof file === "number") return yield* use(file);
  const fd = yield* call(fs, "open", file, flags, mode);
  try {
    return yield* use(fd);
  } finally {
    yield* call(fs, "close", fd);
  }
}

/** Writes all of `data`. One `write` may take only a part: a disk that is filling up fails only the next one. */
export function* writeFully<P extends Path>(fs: Callable<P>, fd: number, data: Uint8Array, start?: number): Task<void> {
  const bytes = asBuffer(data);
  for (let done = 0; done < bytes.length; ) {
    const position = start === undefined ? undefined : start + done;
    const count = yield* call(fs, "write", fd, bytes, done, bytes.length - done, position);
    if (!(count > 0)) throw systemError("EIO", "write");
    done += count;
  }
}

/** `readFile`, which reads to the end even if the file grows or, as in `/proc`, reports no size. */
export function* readFile(fs: Callable<Path>, file: FSPath<Path>, options?: ReadFileOptions): Task<Buffer | string> {
  const { encoding, flag } = checkOptions(options);
  return decode(yield* withOpenFile(fs, file, flag || "r", undefined, (fd) => readToEnd(fs, fd)), encoding);
}

function* readToEnd(fs: Callable<Path>, fd: number): Task<Buffer> {
  // One byte more than expected, so that a file that did not grow is read without growing the buffer.
  let data = Buffer.allocUnsafe(checkWholeFileSize((yield* call(fs, "fstat", fd)).size) + 1);
  for (let length = 0; ; ) {
    if (length === data.length) data = Buffer.concat([data], length * 2 + CHUNK_SIZE);
    const count = yield* call(fs, "read", fd, data, length, data.length - length, null);
    if (count === 0) return data.subarray(0, length);
    length += count;
  }
}

function* writeAndFlush(fs: Callable<Path>, fd: number, data: Uint8Array, flush: boolean | undefined): Task<void> {
  yield* writeFully(fs, fd, data);
  if (flush) yield* call(fs, "fsync", fd);
}

function writerWith(defaultFlag: string) {
  return function* (fs: Callable<Path>, file: FSPath<Path>, content: unknown, options?: WriteFileOptions): Task<void> {
    const { encoding, flag, mode, flush } = checkWriteOptions(options);
    const data = checkData(content, encoding);
    yield* withOpenFile(fs, file, flag || defaultFlag, mode, (fd) => writeAndFlush(fs, fd, data, flush));
  };
}

/** `writeFile`, built on `open` and `write`. */
export const writeFile = writerWith("w");

/** `appendFile`, which differs from `writeFile` only in its default flag. */
export const appendFile = writerWith("a");

/** `truncate`, built on `open` and `ftruncate`. */
export function* truncate(fs: Callable<Path>, path: Path, length?: number): Task<void> {
  yield* withOpenFile(fs, checkPath(path), "r+", undefined, (fd) => call(fs, "ftruncate", fd, checkLength(length)));
}

/** `exists`, built on `stat`. A missing file costs no error. */
export function* exists(fs: Callable<Path>, path: Path): Task<boolean> {
  try {
    return (yield* statIfPresent(fs, "stat", path)) !== undefined;
  } catch {
    return false;
  }
}

/** `access`, built on `stat`. Stats do not say who is asking, so it refuses only what root would be refused. */
export function* access(fs: Callable<Path>, path: Path, mode?: number): Task<void> {
  const wanted = checkMask(mode);
  const given = checkPath(path);
  try {
    const stats = yield* call(fs, "stat", given);
    if (wanted & X_OK && !stats.isDirectory() && !(stats.mode & 0o111)) throw systemError("EACCES", "access");
  } catch (error) {
    throw isSystemError(error) ? relabel(error, given, undefined, "access") : error;
  }
}

/** `fsync` for a file system that is not durable: it only checks the descriptor. */
export function* fsync(fs: Callable<Path>, fd: number): Task<void> {
  try {
    yield* call(fs, "fstat", fd);
  } catch (error) {
    throw codeOf(error) === "EBADF" ? systemError("EBADF", "fsync") : error;
  }
}

/** `lchmod` as on Linux, where a symlink has no mode of its own. */
export function* lchmod(fs: Callable<Path>, path: Path, mode: number): Task<void> {
  checkMode(mode);
  if ((yield* call(fs, "lstat", path)).isSymbolicLink()) throw systemError("ENOTSUP", "lchmod", path);
  yield* call(fs, "chmod", path, mode);
}
