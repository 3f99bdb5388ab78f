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
import { type Callable, call, type Task } from "../../interface/task.ts";
import type { ReadFileOptions, WriteFileOptions } from "../../interface/types.ts";

const CHUNK_SIZE = 256 * 1024;

/** Runs `use` on an open file. A descriptor that the caller gave stays open. */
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

/** A disk that is filling up takes a part of a write, and fails only the next. */
export function* writeFully<P extends Path>(
  fs: Callable<P>,
  fd: number,
  data: Uint8Array,
  position?: number,
): Task<void> {
  const bytes = asBuffer(data);
  for (let done = 0; done < bytes.length; ) {
    const count = yield* call(
      fs,
      "write",
      fd,
      bytes,
      done,
      bytes.length - done,
      position === undefined ? undefined : position + done,
    );
    if (!(count > 0)) throw systemError("EIO", "write");
    done += count;
  }
}

export function* readFile<P extends Path>(
  fs: Callable<P>,
  file: FSPath<P>,
  options?: ReadFileOptions | string | null,
): Task<Buffer | string> {
  const { encoding, flag } = checkOptions(options);
  return yield* withOpenFile(fs, file, flag || "r", undefined, function* (fd) {
    // One byte more than expected, so that a file that did not grow is read without growing the buffer.
    let data = Buffer.allocUnsafe(checkWholeFileSize((yield* call(fs, "fstat", fd)).size) + 1);
    for (let length = 0; ; ) {
      if (length === data.length) data = Buffer.concat([data], length * 2 + CHUNK_SIZE);
      const count = yield* call(fs, "read", fd, data, length, data.length - length, null);
      if (count === 0) return decode(data.subarray(0, length), encoding);
      length += count;
    }
  });
}

function* writeWhole<P extends Path>(
  fs: Callable<P>,
  file: FSPath<P>,
  content: unknown,
  options: WriteFileOptions | undefined,
  defaultFlag: string,
): Task<void> {
  const { encoding, flag, mode, flush } = checkWriteOptions(options);
  const data = checkData(content, encoding);
  yield* withOpenFile(fs, file, flag || defaultFlag, mode, function* (fd) {
    yield* writeFully(fs, fd, data);
    if (flush) yield* call(fs, "fsync", fd);
  });
}

export function writeFile<P extends Path>(
  fs: Callable<P>,
  file: FSPath<P>,
  content: unknown,
  options?: WriteFileOptions,
): Task<void> {
  return writeWhole(fs, file, content, options, "w");
}

export function appendFile<P extends Path>(
  fs: Callable<P>,
  file: FSPath<P>,
  content: unknown,
  options?: WriteFileOptions,
): Task<void> {
  return writeWhole(fs, file, content, options, "a");
}

export function* truncate<P extends Path>(fs: Callable<P>, path: P, length?: number): Task<void> {
  yield* withOpenFile(fs, checkPath(path), "r+", undefined, (fd) => call(fs, "ftruncate", fd, checkLength(length)));
}

export function* exists<P extends Path>(fs: Callable<P>, path: P): Task<boolean> {
  try {
    yield* call(fs, "stat", path);
    return true;
  } catch {
    return false;
  }
}

export function* access<P extends Path>(fs: Callable<P>, path: P, mode?: number): Task<void> {
  const wanted = checkMask(mode);
  const given = checkPath(path);
  try {
    const stats = yield* call(fs, "stat", given);
    if (wanted & X_OK && !stats.isDirectory() && !(stats.mode & 0o111)) throw systemError("EACCES", "access");
  } catch (error) {
    throw isSystemError(error) ? relabel(error, given, undefined, "access") : error;
  }
}

/** With nothing to make durable, all that is left is to check the descriptor. */
export function* fsync<P extends Path>(fs: Callable<P>, fd: number): Task<void> {
  try {
    yield* call(fs, "fstat", fd);
  } catch (error) {
    throw codeOf(error) === "EBADF" ? systemError("EBADF", "fsync") : error;
  }
}

export function* lchmod<P extends Path>(fs: Callable<P>, path: P, mode: number): Task<void> {
  checkMode(mode);
  if ((yield* call(fs, "lstat", path)).isSymbolicLink()) throw systemError("ENOTSUP", "lchmod", path);
  yield* call(fs, "chmod", path, mode);
}
