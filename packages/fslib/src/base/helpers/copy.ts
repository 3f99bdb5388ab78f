// `copy` and `move`, as policies on the copy engine.
import type { Path } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { SAFE_TIME } from "../../interface/constants.ts";
import { codeOf, isSystemError } from "../../interface/errors/system.ts";
import { all, call, runPromise, statIfPresent, type Task } from "../../interface/task.ts";
import type { FakeFS } from "../FakeFS.ts";
import { transfer } from "../transfer/engine.ts";
import { isSpecial } from "../transfer/policy.ts";
import { BUCKETS, linkingPolicy } from "./copy-index.ts";
import type { CopyOptions, LinkStrategy } from "./options.ts";
import { entryName } from "./trees.ts";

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
  {
    baseFs = fs,
    overwrite = true,
    stableSort,
    stableTime,
    linkStrategy,
  }: CopyOptions<Path> & { baseFs?: FakeFS<Path> } = {},
): Task<void> {
  const to = { fs, path: fs.pathUtils.normalize(checkPath(destination, "destination")) };
  const from = { fs: baseFs, path: baseFs.pathUtils.normalize(checkPath(source, "source")) };
  yield* transfer([{ from, to }], {
    syscall: "copyfile",
    overwrite,
    sort: stableSort,
    mtime: stableTime ? SAFE_TIME * 1000 : undefined,
    replacesAnyKind: true,
    allowsSelf: true,
    restylesDirectories: true,
    stampsParents: true,
    ...(linkStrategy && linkingPolicy(fs, linkStrategy, overwrite)),
  });
}

export function* move(fs: FakeFS<Path>, source: Path, destination: Path, sourceFs = fs): Task<void> {
  const isPlain = sourceFs === fs && !(yield* needsChecks(fs, checkPath(source), checkPath(destination)));
  try {
    if (isPlain) return yield* call(fs, "rename", source, destination);
  } catch (error) {
    if (codeOf(error) !== "EXDEV") throw error;
  }
  const from = { fs: sourceFs, path: yield* entryName(sourceFs, checkPath(source)) };
  const to = { fs, path: yield* entryName(fs, checkPath(destination)) };
  // Like `rename`, this makes no parents.
  yield* call(fs, "stat", `${fs.pathUtils.dirname(to.path)}${fs.pathUtils.sep}`);
  yield* transfer([{ from, to }], { syscall: "rename", move: true, allowsSelf: true, renames: !isPlain });
}

/** `rename` would replace a pipe or a device, and would put a symlink in the place of the file that it leads to. */
function* needsChecks(fs: FakeFS<Path>, source: Path, destination: Path): Task<boolean> {
  try {
    const existing = yield* statIfPresent(fs, "lstat", destination);
    if (existing === undefined || existing.isDirectory() || existing.isSymbolicLink()) return false;
    return isSpecial(existing) || (yield* call(fs, "lstat", source)).isSymbolicLink();
  } catch (error) {
    // `rename` reports a bad path in its own words.
    if (isSystemError(error) && error.code !== "EIO") return false;
    throw error;
  }
}
