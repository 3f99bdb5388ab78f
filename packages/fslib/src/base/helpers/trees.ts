// Making, walking and removing directory trees.
import type { Path } from "@portafs/ppath";
import { checkOptionalMode, checkPath, checkTime } from "../../interface/arguments.ts";
import { codeOf } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { all, call, either, listTypes, statIfPresent, type Task } from "../../interface/task.ts";
import type { FakeFS } from "../FakeFS.ts";
import type { MkdirpOptions, RemoveOptions } from "./options.ts";

const RETRY_DELAY_MS = 100;

/** Runs a task, and gives `undefined` if it fails with one of the codes. */
export function* tolerating<Result>(task: Task<Result>, ...codes: string[]): Task<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (!codes.includes(codeOf(error)!)) throw error;
    return undefined;
  }
}

/** The order of the changes is Yarn's, since it decides the bytes of the archives in its cache. */
export function* mkdirp<P extends Path>(fs: FakeFS<P>, path: P, options: MkdirpOptions = {}): Task<string | undefined> {
  const { pathUtils } = fs;
  const mode = checkOptionalMode(options.chmod);
  for (const time of options.utimes ?? []) checkTime(time, "utimes");

  const missing: P[] = [];
  let directory = pathUtils.resolve(fs.resolve(checkPath(path)));
  while (directory !== pathUtils.dirname(directory) && !(yield* call(fs, "exists", directory))) {
    missing.unshift(directory);
    directory = pathUtils.dirname(directory);
  }

  let first: string | undefined;
  for (const directory of missing) {
    try {
      yield* call(fs, "mkdir", directory);
    } catch (error) {
      if (codeOf(error) === "EEXIST") continue;
      throw error;
    }
    first ??= directory;
    if (mode !== undefined) yield* call(fs, "chmod", directory, mode);
    // The parent may be an archive's file, which a plain `stat` would save.
    const above = pathUtils.dirname(directory);
    const parent = options.utimes
      ? undefined
      : ((yield* statIfPresent(fs, "stat", above)) ?? (yield* call(fs, "stat", above)));
    const [atime, mtime] = options.utimes ?? [parent!.atime, parent!.mtime];
    yield* call(fs, "utimes", directory, atime, mtime);
  }
  return first;
}

export function* remove<P extends Path>(fs: FakeFS<P>, path: P, options: RemoveOptions = {}): Task<void> {
  const { recursive = true, maxRetries = 0 } = options;
  const target = yield* entryName(fs, checkPath(path));
  for (let attempt = 0; ; attempt++) {
    try {
      const stats = yield* statIfPresent(fs, "lstat", target);
      if (stats?.isDirectory() && recursive) yield* removeTree(fs, target);
      else if (stats) yield* removeName(fs, stats.isDirectory() ? "rmdir" : "unlink", target);
      return;
    } catch (error) {
      const mayPass = codeOf(error) === "EBUSY" || (recursive && codeOf(error) === "ENOTEMPTY");
      if (!mayPass || attempt >= maxRetries) throw error;
    }
    yield* either(
      () => {},
      () => new Promise<void>((resolve) => setTimeout(resolve, attempt * RETRY_DELAY_MS)),
    );
  }
}

/** A path by which a name can be removed: `link/` stands for the link, and `.` for the directory's own name. */
export function* entryName<P extends Path>(fs: FakeFS<P>, path: P): Task<P> {
  const { root, base } = fs.pathUtils.parse(path);
  if (base === "." || base === "..") return (yield* tolerating(call(fs, "realpath", path), "ENOENT")) ?? path;
  return base === "" ? root : (path.slice(0, path.lastIndexOf(base) + base.length) as P);
}

function removeName<P extends Path>(fs: FakeFS<P>, operation: "rmdir" | "unlink", path: P): Task<void> {
  return tolerating(call(fs, operation, path), "ENOENT");
}

/** Level by level, which keeps many calls going at once and yet bounds their number. */
function* removeTree<P extends Path>(fs: FakeFS<P>, root: P): Task<void> {
  const levels = [[root]];
  for (const level of levels) {
    const directories: P[] = [];
    const others: P[] = [];
    yield* all(
      level.map(function* (directory) {
        for (const entry of (yield* tolerating(listTypes(fs, directory), "ENOENT")) ?? []) {
          (entry.isDirectory() ? directories : others).push(childPath(directory, entry.name, fs.pathUtils.sep));
        }
      }),
    );
    yield* all(others.map((path) => removeName(fs, "unlink", path)));
    if (directories.length > 0) levels.push(directories);
  }
  for (const level of levels.reverse()) yield* all(level.map((path) => removeName(fs, "rmdir", path)));
}

export async function* traverse<P extends Path>(fs: FakeFS<P>, root: P, sorted: boolean): AsyncGenerator<P, void> {
  const paths = [checkPath(root)];
  for (const path of paths) {
    if ((await fs.lstatPromise(path)).isDirectory()) {
      const names = await fs.readdirPromise(path);
      for (const name of sorted ? names.sort() : names) paths.push(fs.pathUtils.join(path, name));
    } else {
      yield path;
    }
  }
}
