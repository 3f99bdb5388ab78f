// Copies one file through descriptors, within a file system or between two.
import type { Path } from "@portafs/ppath";
import { checkMask, checkPath } from "../../interface/arguments.ts";
import { S_IFMT, S_IFREG } from "../../interface/constants.ts";
import { codeOf, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { COPYFILE_FICLONE_FORCE, destinationFlags } from "../../interface/flags.ts";
import { type Callable, call, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { withOpenFile, writeFully } from "./files.ts";

const CHUNK_SIZE = 256 * 1024;

/** One end of a copy. `name` is what errors call it. */
export interface CopyEnd<P extends Path> {
  fs: Callable<P>;
  path: P;
  name: string;
  /** The stats of the archive that holds this file, if it is on the other end's file system. Opening may replace it. */
  container?: () => Stats | undefined;
  /** The permissions that a copy of this file gets, if not its own. */
  mode?: number | undefined;
}

const fstat = <P extends Path>(fs: Callable<P>, fd: number): Task<Stats> => call(fs, "fstat", fd);

/** The stats of a file that was just opened are cached, so this skips the thread pool if there is a `Sync` form. */
function* statsOfOpened<P extends Path>(fs: Callable<P>, fd: number): Task<Stats> {
  try {
    return fs.fstatSync(fd);
  } catch (error) {
    if (codeOf(error) !== "ENOSYS") throw error;
    return yield* call(fs, "fstat", fd);
  }
}

function* setMode<P extends Path>({ fs, path }: CopyEnd<P>, fd: number, mode: number): Task<void> {
  try {
    yield* call(fs, "fchmod", fd, mode);
  } catch (error) {
    // Node's permission model forbids `fchmod` even on a file that may be written.
    if (codeOf(error) !== "ERR_ACCESS_DENIED") throw error;
    yield* call(fs, "chmod", path, mode);
  }
}

const isSameFile = (a: Stats, b: Stats) => a.ino !== 0 && a.ino === b.ino && a.dev === b.dev;

/** `copyFile` within one file system. */
export function* copyFile<P extends Path>(fs: Callable<P>, source: P, destination: P, flags?: number): Task<void> {
  const [from, to] = [checkPath(source, "src"), checkPath(destination, "dest")];
  yield* copy({ fs, path: from, name: from }, { fs, path: to, name: to }, checkMask(flags), fstat);
}

/** `copyFile` from one file system to another. */
export function copyBetween<P extends Path>(from: CopyEnd<P>, to: CopyEnd<P>, flags: unknown): Task<void> {
  return copy(from, to, checkMask(flags), statsOfOpened);
}

/** A source may prove damaged only at its end. What was copied until then must not pass for a good file. */
function* discardPartial<P extends Path>({ fs, path }: CopyEnd<P>): Task<void> {
  try {
    const { nlink, mode } = yield* call(fs, "lstat", path);
    const isFile = (mode & S_IFMT) === S_IFREG;
    if (!isFile || nlink > 1) yield* call(fs, "truncate", path, 0);
    if (isFile) yield* call(fs, "unlink", path);
  } catch {
    // The copy's own error is the one to report.
  }
}

/** One copy under way. */
interface Copy<P extends Path> {
  from: CopyEnd<P>;
  to: CopyEnd<P>;
  mask: number;
  statsOf: typeof fstat;
  /** Whether a failure would leave the destination half written. */
  isPartial: boolean;
}

function* copy<P extends Path>(from: CopyEnd<P>, to: CopyEnd<P>, mask: number, statsOf: typeof fstat): Task<void> {
  const job = { from, to, mask, statsOf, isPartial: false };
  try {
    yield* withOpenFile(from.fs, from.path, "r", undefined, (input) => copyFrom(job, input));
  } catch (error) {
    if (job.isPartial) yield* discardPartial(to);
    throw isSystemError(error) ? relabel(error, from.name, to.name, "copyfile") : error;
  }
}

function* copyFrom<P extends Path>(job: Copy<P>, input: number): Task<void> {
  const { from, to, mask, statsOf } = job;
  const original = yield* statsOf(from.fs, input);
  if (from.mode !== undefined) original.mode = (original.mode & S_IFMT) | from.mode;
  // Node notices these two failures only after it has emptied the destination. Checking first loses nothing.
  if (original.isDirectory()) throw systemError("EISDIR", "copyfile");
  if (mask & COPYFILE_FICLONE_FORCE) throw systemError("ENOTSUP", "copyfile");
  yield* withOpenFile(to.fs, to.path, destinationFlags(mask), original.mode & 0o7777, (output) =>
    copyContents(job, input, output, original),
  );
}

function* copyContents<P extends Path>(job: Copy<P>, input: number, output: number, original: Stats): Task<void> {
  const { from, to, statsOf } = job;
  const existing = yield* statsOf(to.fs, output);
  if (isSameFile(existing, original)) return;
  // Emptying the destination would destroy the source before it is read.
  const container = from.container?.();
  if (container && isSameFile(existing, container)) throw systemError("EINVAL", "copyfile");
  const chunk = Buffer.allocUnsafe(Math.min(original.size + 1, CHUNK_SIZE));
  const read = () => call(from.fs, "read", input, chunk, 0, chunk.length, null);
  // A source that cannot be read at all costs the destination none of its bytes.
  job.isPartial = existing.isFile() && existing.size === 0;
  let count = yield* read();
  job.isPartial = existing.isFile();
  // A new file usually needs neither call. For an empty source, only the truncation updates the time.
  if (existing.size > 0 || original.size === 0) yield* call(to.fs, "ftruncate", output, 0);
  if (existing.mode !== original.mode) yield* setMode(to, output, original.mode & 0o7777);
  for (let done = 0; count > 0; count = yield* read()) {
    yield* writeFully(to.fs, output, chunk.subarray(0, count));
    done += count;
    // A short read that reaches the expected size is the end of the file, which saves one more read.
    if (done === original.size && count < chunk.length) return;
  }
}
