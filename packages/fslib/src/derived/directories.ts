// Operations on whole trees, built on those on one name. Paths are joined as text: `link/..` must keep its meaning.
import type { Path } from "@portafs/ppath";
import { codeOf, isADirectory, isSystemError, relabel, systemError } from "../errors/system.ts";
import { checkDirectoryMode, checkOptions, checkPath, checkRemoveOptions } from "../interface/arguments.ts";
import type { FakeFS } from "../interface/FakeFS.ts";
import { isPathTooLong } from "../interface/limits.ts";
import type { OperationName } from "../interface/operations.ts";
import { call, listTypes, statIfPresent, type Task } from "../interface/task.ts";
import type { Dir, Dirent, MkdirOptions, OpendirOptions, ReaddirOptions, RmOptions } from "../interface/types.ts";
import { CustomDir } from "./CustomDir.ts";

export function childPath<P extends Path>(directory: P, name: string, separator = "/"): P {
  return (directory.endsWith(separator) ? directory + name : directory + separator + name) as P;
}

/** The path without its last segment, or `undefined` if that leaves nothing. */
export function withoutLastSegment<P extends Path>(path: P, separator = "/"): P | undefined {
  let end = path.length;
  while (end > 0 && (path[end - 1] === separator || path[end - 1] === "/")) end--;
  while (end > 0 && path[end - 1] !== separator && path[end - 1] !== "/") end--;
  return end > 1 ? (path.slice(0, end - 1) as P) : undefined;
}

export function* mkdirRecursive<P extends Path>(
  fs: FakeFS<P>,
  path: P,
  options: MkdirOptions,
  separator: string = fs.pathUtils.sep,
): Task<string | undefined> {
  const whole = checkPath(path);
  const mode = checkDirectoryMode(options);
  if (isPathTooLong(whole)) throw systemError("ENAMETOOLONG", "mkdir", whole);
  if (whole !== "" && (yield* call(fs, "exists", childPath(whole, "", separator)))) return undefined;

  const missing = [whole];
  for (
    let parent = withoutLastSegment(whole, separator);
    parent !== undefined;
    parent = withoutLastSegment(parent, separator)
  ) {
    if (yield* call(fs, "exists", parent)) break;
    missing.push(parent);
  }

  let first: string | undefined;
  try {
    for (const directory of missing.reverse()) {
      try {
        yield* call(fs, "mkdir", directory, { mode });
        first ??= directory;
      } catch (error) {
        if (codeOf(error) !== "EEXIST") throw error;
        // A file in the place of a parent is for the next `mkdir` to refuse.
        if (!(yield* call(fs, "stat", directory)).isDirectory() && directory === whole) throw error;
      }
    }
  } catch (error) {
    throw isSystemError(error) ? relabel(error, whole, undefined, "mkdir") : error;
  }
  return first;
}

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
  // Trying first refuses `.`, a root, a mount point or `link/` before anything under it is deleted.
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

export function* rmdirRecursive<P extends Path>(fs: FakeFS<P>, path: P, options: RmOptions): Task<void> {
  checkRemoveOptions(options);
  if ((yield* call(fs, "lstat", path)).isDirectory()) yield* rm(fs, path, { recursive: true });
  else yield* call(fs, "rmdir", path);
}

export function encodeName(name: string, encoding: string | null | undefined): string | Buffer {
  if (!encoding || encoding === "utf8" || encoding === "utf-8") return name;
  return encoding === "buffer" ? Buffer.from(name) : Buffer.from(name).toString(encoding as BufferEncoding);
}

/** Gives entries the shape that `readdir` options ask for. */
export function presentListing<P extends Path>(
  entries: Dirent<P>[],
  { encoding, withFileTypes }: ReaddirOptions,
): unknown[] {
  if (!withFileTypes) return entries.map(({ name }) => encodeName(name, encoding));
  if (encoding) for (const entry of entries) Object.assign(entry, { name: encodeName(entry.name, encoding) });
  return entries;
}

/** Breadth first, as in Node. */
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

export function* opendir<P extends Path>(fs: FakeFS<P>, path: P, options?: OpendirOptions): Task<Dir<P>> {
  const { recursive, encoding } = checkOptions(options);
  const listing = { withFileTypes: true, encoding };
  try {
    const entries = recursive
      ? yield* readdirRecursive(fs, path, listing)
      : presentListing(yield* listTypes(fs, path), listing);
    const remaining = (entries as Dirent<P>[]).values();
    return new CustomDir(path, () => remaining.next().value ?? null);
  } catch (error) {
    throw isSystemError(error) ? relabel(error, error.path ?? path, undefined, "opendir") : error;
  }
}

// biome-ignore lint/suspicious/noExplicitAny: each task has its own operation's arguments.
export type Derivation = (fs: FakeFS<Path>, ...args: any[]) => Task<unknown>;

/** What each operation does when given `recursive`, for file systems that handle one name at a time. */
export const recursiveForms: Partial<Record<OperationName, Derivation>> = {
  mkdir: mkdirRecursive,
  readdir: readdirRecursive,
  rmdir: rmdirRecursive,
};
