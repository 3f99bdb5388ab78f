// Making a file so that a failure leaves nothing behind, and costs nothing that was there.
import type { Path } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { withOpenFile, writeFully } from "../derived/files.ts";
import type { FakeFS } from "../FakeFS.ts";
import { readChunks } from "./contents.ts";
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

/** Removes what a failure left. The failure is what the caller needs to hear of, so this never raises its own. */
export function* discard(fs: FakeFS<Path>, path: Path): Task<void> {
  try {
    yield* remove(fs, path);
  } catch {}
}

/** Copies a file's bytes into a file opened with `flag`. */
export function* copyContents(source: Source, fs: FakeFS<Path>, path: Path, flag: string, flush = false): Task<void> {
  const mode = permissionsOf(source.stats);
  if (source.stats.size <= WHOLE_FILE_LIMIT) {
    const content = source.content ?? (yield* call(source.fs, "readFile", source.path));
    return yield* call(fs, "writeFile", path, content, { flag, mode, flush });
  }
  yield* withOpenFile(fs, path, flag, mode, function* (fd) {
    yield* readChunks(source.fs, source.path, (chunk) => writeFully(fs, fd, chunk));
    if (flush) yield* call(fs, "fsync", fd);
  });
}

/** Copies a file's bytes to a free name: `EEXIST` for one that is taken, even by a dangling symlink. */
export function* createCopy(source: Source, fs: FakeFS<Path>, path: Path, flush = false): Task<void> {
  // Read first, so that any later failure but `EEXIST` is about a file that this call made.
  const whole = source.stats.size <= WHOLE_FILE_LIMIT;
  const content = source.content ?? (whole ? yield* call(source.fs, "readFile", source.path) : undefined);
  try {
    yield* copyContents({ ...source, content }, fs, path, "wx", flush);
  } catch (error) {
    if (codeOf(error) !== "EEXIST") yield* discard(fs, path);
    throw error;
  }
}

/** Runs `use` with a free name in the directory of `path`, and removes whatever is left under it. */
export function* withSibling<Result>(fs: FakeFS<Path>, path: Path, use: (sibling: Path) => Task<Result>): Task<Result> {
  const { pathUtils } = fs;
  const sibling = childPath(pathUtils.dirname(path), `.portafs-${randomName()}${randomName()}`, pathUtils.sep);
  try {
    return yield* use(sibling);
  } finally {
    yield* discard(fs, sibling);
  }
}
