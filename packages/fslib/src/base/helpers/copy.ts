import type { Path } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { codeOf, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { all, call, runPromise, statIfPresent, type Task } from "../../interface/task.ts";
import type { FakeFS } from "../FakeFS.ts";
import { BUCKETS } from "./copy-index.ts";
import type { CopyOptions, LinkStrategy } from "./options.ts";
import { withSibling } from "./staging.ts";
import { survey, TreeCopier } from "./TreeCopier.ts";
import { entryName, mkdirp } from "./trees.ts";

/** Makes the directories of a store for `copyPromise`'s `linkStrategy`, and gives its path. */
export async function setupCopyIndex<P extends Path>(
  destinationFs: FakeFS<P>,
  { indexPath }: Pick<LinkStrategy<P>, "indexPath">,
): Promise<P> {
  const make = (path: P) => call(destinationFs, "mkdir", path, { recursive: true });
  await runPromise(make(indexPath));
  await runPromise(all(BUCKETS.map((bucket) => make(destinationFs.pathUtils.join(indexPath, bucket)))));
  return indexPath;
}

export function* copy(
  fs: FakeFS<Path>,
  destination: Path,
  source: Path,
  { baseFs = fs, ...options }: CopyOptions<Path> & { baseFs?: FakeFS<Path> } = {},
): Task<void> {
  const to = fs.pathUtils.normalize(checkPath(destination, "destination"));
  const from = baseFs.pathUtils.normalize(checkPath(source, "source"));
  const tree = (yield* survey(baseFs, from, options.stableSort))[0]![0]!;
  const copier = new TreeCopier(fs, options);
  yield* mkdirp(fs, fs.pathUtils.dirname(to), { utimes: copier.timesOf(tree.stats) });
  yield* copier.copy(tree, to);
}

export function* move(fs: FakeFS<Path>, source: Path, destination: Path, sourceFs = fs): Task<void> {
  if (sourceFs === fs) {
    try {
      return yield* call(fs, "rename", source, destination);
    } catch (error) {
      if (codeOf(error) !== "EXDEV") throw error;
    }
  }
  const from = yield* entryName(sourceFs, checkPath(source));
  const to = yield* entryName(fs, checkPath(destination));
  const levels = yield* survey(sourceFs, from);
  const tree = levels[0]![0]!;
  if (sourceFs === fs && tree.stats.isDirectory()) {
    const parent = yield* call(fs, "realpath", fs.pathUtils.dirname(to));
    const isInside = fs.pathUtils.contains(yield* call(fs, "realpath", from), parent) !== null;
    if (isInside) throw systemError("EINVAL", "rename", from, to);
  }

  const moved = yield* withSibling(fs, to, function* (draft) {
    const copier = new TreeCopier(fs, { flush: true });
    yield* copier.copy(tree, draft);
    if (yield* isSameEntry(sourceFs, from, fs, to, draft)) return false;
    try {
      yield* call(fs, "rename", draft, to);
    } catch (error) {
      if (codeOf(error) !== "EXDEV") throw isSystemError(error) ? relabel(error, from, to) : error;
      // This file system cannot rename even within a directory.
      yield* copier.copy(tree, to);
    }
    return true;
  });
  if (!moved) return;
  // Only what was copied is removed: a file that has appeared since then stays, and so does its directory.
  for (const level of levels.reverse()) {
    yield* all(level.map(({ path, stats }) => call(sourceFs, stats.isDirectory() ? "rmdir" : "unlink", path)));
  }
}

/** Two mounts can show one directory. The draft made beside `to` then shows beside `from` too. */
function* isSameEntry(sourceFs: FakeFS<Path>, from: Path, fs: FakeFS<Path>, to: Path, draft: Path): Task<boolean> {
  const { dirname, basename, sep } = sourceFs.pathUtils;
  if (basename(from) !== fs.pathUtils.basename(to)) return false;
  const beside = childPath(dirname(from), fs.pathUtils.basename(draft), sep);
  return (yield* statIfPresent(sourceFs, "lstat", beside)) !== undefined;
}
