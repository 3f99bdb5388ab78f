// Operations on whole trees, built on the primitives that handle one name at a time.
import type { Path } from "@portafs/ppath";
import {
  checkBufferSize,
  checkDirectoryMode,
  checkOptions,
  checkPath,
  checkRemoveOptions,
} from "../../interface/arguments.ts";
import { codeOf, isADirectory, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { isPathTooLong } from "../../interface/limits.ts";
import { childPath, withoutLastSegment } from "../../interface/path-text.ts";
import { encodeName, presentListing } from "../../interface/results.ts";
import { call, listTypes, statIfPresent, type Task } from "../../interface/task.ts";
import type { Dir, Dirent, MkdirOptions, OpendirOptions, ReaddirOptions, RmOptions } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";
import { CustomDir } from "./CustomDir.ts";

const DIR_BUFFER_SIZE = 32;

/** `mkdir` with `recursive`. Returns the first directory that it made. */
export function* mkdirRecursive<P extends Path>(
  fs: FakeFS<P>,
  path: P,
  options: MkdirOptions,
  separator: string = fs.pathUtils.sep,
): Task<string | undefined> {
  const target = checkPath(path);
  const mode = checkDirectoryMode(options);
  if (isPathTooLong(target)) throw systemError("ENAMETOOLONG", "mkdir", target);
  if (target !== "" && (yield* call(fs, "exists", childPath(target, "", separator)))) return undefined;

  const missing = [target];
  let parent = withoutLastSegment(target, separator);
  while (parent !== undefined && !(yield* call(fs, "exists", parent))) {
    missing.push(parent);
    parent = withoutLastSegment(parent, separator);
  }

  let first: string | undefined;
  try {
    for (const directory of missing.reverse()) {
      try {
        yield* call(fs, "mkdir", directory, { mode });
        first ??= directory;
      } catch (error) {
        if (codeOf(error) !== "EEXIST") throw error;
        // If a parent is a file, the next `mkdir` reports it as `ENOTDIR`.
        if (!(yield* call(fs, "stat", directory)).isDirectory() && directory === target) throw error;
      }
    }
  } catch (error) {
    throw isSystemError(error) ? relabel(error, target, undefined, "mkdir") : error;
  }
  return first;
}

/** `rm`, built on `lstat`, `readdir`, `unlink` and `rmdir`. */
export function* rm<P extends Path>(fs: FakeFS<P>, path: P, options?: RmOptions): Task<void> {
  const target = checkPath(path);
  const { force, recursive } = checkRemoveOptions(options);
  const stats = force ? yield* statIfPresent(fs, "lstat", target) : yield* call(fs, "lstat", target);
  if (stats === undefined) return;
  if (!stats.isDirectory()) return yield* call(fs, "unlink", target);
  if (!recursive) throw isADirectory(target);

  yield* removeDirectory(fs, target);
}

function* removeDirectory<P extends Path>(fs: FakeFS<P>, path: P): Task<void> {
  // Calling `rmdir` first makes `.`, a root, a mount point or `link/` fail before anything under it is deleted.
  try {
    return yield* call(fs, "rmdir", path);
  } catch (error) {
    if (codeOf(error) !== "ENOTEMPTY" && codeOf(error) !== "EEXIST") throw error;
  }
  for (const entry of yield* listTypes(fs, path)) {
    const child = childPath(path, entry.name, fs.pathUtils.sep);
    try {
      yield* entry.isDirectory() ? removeDirectory(fs, child) : call(fs, "unlink", child);
    } catch (error) {
      if (codeOf(error) !== "ENOENT") throw error;
    }
  }
  yield* call(fs, "rmdir", path);
}

/** `rmdir` with its deprecated `recursive` option. */
export function* rmdirRecursive<P extends Path>(fs: FakeFS<P>, path: P, options: RmOptions): Task<void> {
  checkRemoveOptions(options);
  if ((yield* call(fs, "lstat", path)).isDirectory()) yield* rm(fs, path, { recursive: true });
  else yield* call(fs, "rmdir", path);
}

/** `readdir` with `recursive`. It lists breadth first, as Node does. */
export function* readdirRecursive<P extends Path>(fs: FakeFS<P>, path: P, options: ReaddirOptions): Task<unknown[]> {
  const { withFileTypes, encoding } = checkOptions(options);
  const { sep } = fs.pathUtils;
  const root = checkPath(path);
  const results: unknown[] = [];
  const prefixes = [""];
  for (const prefix of prefixes) {
    const directory = prefix === "" ? root : childPath(root, prefix.slice(0, -1), sep);
    let entries: Dirent<P>[] = [];
    try {
      entries = yield* listTypes(fs, directory);
    } catch (error) {
      // For a listing of names, Node enters only what it can `stat`.
      if (prefix === "" || withFileTypes || codeOf(error) !== "EACCES" || (yield* call(fs, "exists", directory))) {
        throw error;
      }
    }
    for (const entry of entries) {
      const relative = prefix + entry.name;
      const entered =
        entry.isDirectory() ||
        (!withFileTypes && entry.isSymbolicLink() && (yield* leadsToDirectory(fs, childPath(root, relative, sep))));
      if (entered) prefixes.push(relative + sep);
      if (withFileTypes && prefix !== "") entry.parentPath = fs.pathUtils.normalize(directory);
      results.push(withFileTypes ? presentListing([entry], options)[0] : encodeName(relative, encoding));
    }
  }
  return results;
}

function* leadsToDirectory<P extends Path>(fs: FakeFS<P>, path: P): Task<boolean> {
  return (yield* call(fs, "exists", path)) && (yield* call(fs, "stat", path)).isDirectory();
}

/** `opendir`, built on `readdir`. The whole listing is read at once. */
export function* opendir<P extends Path>(fs: FakeFS<P>, path: P, options?: OpendirOptions): Task<Dir<P>> {
  const { recursive, encoding, bufferSize = DIR_BUFFER_SIZE } = checkOptions(options);
  const listing = { withFileTypes: true, encoding };
  try {
    const entries = recursive
      ? yield* readdirRecursive(fs, path, listing)
      : presentListing(yield* listTypes(fs, path), listing);
    const remaining = (entries as Dirent<P>[]).values();
    return new CustomDir(path, () => remaining.next().value ?? null, { bufferSize: checkBufferSize(bufferSize) });
  } catch (error) {
    throw isSystemError(error) ? relabel(error, error.path ?? path, undefined, "opendir") : error;
  }
}
