// Making a file so that a failure leaves nothing behind, and costs nothing that was there.

import type { Path } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, either, runPromise, runSync, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { withOpenFile, writeFully } from "../derived/files.ts";
import type { FakeFS } from "../FakeFS.ts";
import { readChunks } from "./contents.ts";
import { unlikelyName } from "./replace-file.ts";
import { remove } from "./trees.ts";

/** A file up to this size is copied in one piece. */
export const WHOLE_FILE_LIMIT = 4 * 1024 * 1024;

/** Something to be copied. */
export interface Source {
  fs: FakeFS<Path>;
  path: Path;
  stats: Stats;
  /** A file's bytes, if they have been read already. */
  content?: Buffer;
}

export const permissionsOf = ({ mode }: Stats): number => mode & 0o777;

export const randomName = (): string => process.getBuiltinModule("node:crypto").randomBytes(4).toString("hex");

/** Removes what a failure left. The failure is what the caller needs to hear of, so this raises none, and ignores an abort. */
export function* discard(fs: FakeFS<Path>, path: Path): Task<void> {
  try {
    const removal = remove(fs, path);
    yield* either(
      () => runSync(removal),
      () => runPromise(removal),
    );
  } catch {}
}

/** A file's bytes: all at once, or a task that gives them to `write` piece by piece. */
export type Contents = Uint8Array | ((write: (chunk: Uint8Array) => Task<void>) => Task<void>);

/** Reads a small file, and gets ready to read a large one. */
export function* contentsOf({ fs, path, stats, content }: Source): Task<Contents> {
  if (stats.size > WHOLE_FILE_LIMIT) return (write) => readChunks(fs, path, write);
  return content ?? (yield* call(fs, "readFile", path));
}

/** Writes to a file opened with `flag`. */
export function writeContents(
  fs: FakeFS<Path>,
  path: Path,
  contents: Contents,
  options: { flag: string; mode: number; flush?: boolean },
): Task<void> {
  if (typeof contents !== "function") return call(fs, "writeFile", path, contents, options);
  return withOpenFile(fs, path, options.flag, options.mode, function* (fd) {
    yield* contents((chunk) => writeFully(fs, fd, chunk));
    if (options.flush) yield* call(fs, "fsync", fd);
  });
}

/** Makes a file at a free name: `EEXIST` for one that is taken, even by a dangling symlink. A failure leaves nothing. */
export function* createFile(
  fs: FakeFS<Path>,
  path: Path,
  contents: Contents,
  mode: number,
  flush: boolean,
): Task<void> {
  try {
    yield* writeContents(fs, path, contents, { flag: "wx", mode, flush });
  } catch (error) {
    if (codeOf(error) !== "EEXIST") yield* discard(fs, path);
    throw error;
  }
}

/** Copies a file's bytes to a free name, as `createFile` does. */
export function* createCopy(source: Source, fs: FakeFS<Path>, path: Path, flush = false): Task<void> {
  yield* createFile(fs, path, yield* contentsOf(source), permissionsOf(source.stats), flush);
}

/** A name in the directory of `path` that is all but sure to be free. */
export function siblingOf({ pathUtils }: FakeFS<Path>, path: Path): Path {
  return childPath(pathUtils.dirname(path), `.portafs-${unlikelyName()}${unlikelyName()}`, pathUtils.sep);
}

/** Runs `use` with a free name in the directory of `path`, and removes whatever is left under it. */
export function* withSibling<Result>(fs: FakeFS<Path>, path: Path, use: (sibling: Path) => Task<Result>): Task<Result> {
  const sibling = siblingOf(fs, path);
  try {
    return yield* use(sibling);
  } finally {
    yield* discard(fs, sibling);
  }
}
