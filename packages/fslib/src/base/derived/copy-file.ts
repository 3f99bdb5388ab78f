// Copies one file through descriptors, within a file system or between two.
import type { Path } from "@portafs/ppath";
import { checkMask, checkPath } from "../../interface/arguments.ts";
import { isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { COPYFILE_FICLONE_FORCE, destinationFlags } from "../../interface/flags.ts";
import { type Callable, call, either, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { withOpenFile, writeFully } from "./files.ts";

const CHUNK_SIZE = 256 * 1024;

/** One end of a copy. `name` is what errors call it. */
export interface CopyEnd<P extends Path> {
  fs: Callable<P>;
  path: P;
  name: string;
  /** The file on the other end's file system that this one lies within, such as its archive. */
  container?: Stats | undefined;
}

type Fstat = <P extends Path>(fs: Callable<P>, fd: number) => Task<Stats>;

const fstat: Fstat = (fs, fd) => call(fs, "fstat", fd);

/** The stats of a file that was just opened are at hand, and not worth a trip to the thread pool. */
const fstatNow: Fstat = (fs, fd) =>
  either(
    () => fs.fstatSync(fd),
    async () => fs.fstatSync(fd),
  );

const isSameFile = (a: Stats, b: Stats) => a.ino !== 0 && a.ino === b.ino && a.dev === b.dev;

export function* copyFile<P extends Path>(fs: Callable<P>, source: P, destination: P, flags?: number): Task<void> {
  const [from, to] = [checkPath(source, "src"), checkPath(destination, "dest")];
  yield* copy({ fs, path: from, name: from }, { fs, path: to, name: to }, checkMask(flags), fstat);
}

export function copyBetween<P extends Path>(from: CopyEnd<P>, to: CopyEnd<P>, flags: unknown): Task<void> {
  return copy(from, to, checkMask(flags), fstatNow);
}

function* copy<P extends Path>(from: CopyEnd<P>, to: CopyEnd<P>, mask: number, statsOf: Fstat): Task<void> {
  try {
    yield* withOpenFile(from.fs, from.path, "r", undefined, function* (input) {
      const original = yield* statsOf(from.fs, input);
      // Node finds these two out only after emptying the destination, which it then deletes.
      if (original.isDirectory()) throw systemError("EISDIR", "copyfile");
      if (mask & COPYFILE_FICLONE_FORCE) throw systemError("ENOTSUP", "copyfile");

      yield* withOpenFile(to.fs, to.path, destinationFlags(mask), original.mode & 0o7777, function* (output) {
        const made = yield* statsOf(to.fs, output);
        if (isSameFile(made, original)) return;
        // Emptying the destination would destroy the source before it is read.
        if (from.container && isSameFile(made, from.container)) throw systemError("EINVAL", "copyfile");
        // A new file usually needs neither. With nothing to write, truncating is what sets the time.
        if (made.size > 0 || original.size === 0) yield* call(to.fs, "ftruncate", output, 0);
        if (made.mode !== original.mode) yield* call(to.fs, "fchmod", output, original.mode & 0o7777);
        const chunk = Buffer.allocUnsafe(Math.min(original.size + 1, CHUNK_SIZE));
        for (let done = 0; ; ) {
          const count = yield* call(from.fs, "read", input, chunk, 0, chunk.length, null);
          if (count === 0) return;
          yield* writeFully(to.fs, output, chunk.subarray(0, count));
          done += count;
          // A short read that ends where the file should has found its end.
          if (done === original.size && count < chunk.length) return;
        }
      });
    });
  } catch (error) {
    throw isSystemError(error) ? relabel(error, from.name, to.name, "copyfile") : error;
  }
}
