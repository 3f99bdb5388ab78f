// Path resolution for a layer that must follow symlinks itself, because they mean something else to what is beneath it.
import { convertPath, type Path, type PortablePath, ppath } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { type ErrorCode, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { isPathTooLong, MAX_SYMLINKS } from "../../interface/limits.ts";
import type { LastSegment } from "../../interface/operations.ts";
import { withoutFinalSlash } from "../../interface/path-text.ts";
import { type Callable, call, statIfPresent, type Task } from "../../interface/task.ts";
import type { FakeFS } from "../FakeFS.ts";

/**
 * What is at a path, without following it. A symlink may have a `root`, which its target then uses in place of `/`
 * and cannot climb out of.
 */
export type Found = "directory" | "file" | "missing" | { target: string; root?: string };

/**
 * Looks up one absolute path whose parent has no symlink in it. The last segment may be `.`. `entered` says that the
 * path is used as a directory: a slash or more segments follow it.
 */
export type Probe = (path: PortablePath, entered: boolean) => Task<Found>;

/**
 * Resolves the symlinks, `.` and `..` in a path, so that the file system beneath has none left to follow. `last` says
 * whether that includes the last segment, which need not exist. The caller is expected to `relabel` any error.
 *
 * - A final slash is kept, and `..` never leaves the root.
 * - A path that ends in `.` or `..` gives its directory and a slash. As an `entry` it keeps that ending, so that the
 *   operation can refuse it.
 * - With `creating`, as with `O_CREAT`, a last segment that has a slash after it is not followed.
 */
export function* resolvePath(path: string, last: LastSegment, probe: Probe, creating = false): Task<PortablePath> {
  const fail = (code: ErrorCode) => systemError(code, "lstat", path);
  if (path === "") throw fail("ENOENT");
  if (isPathTooLong(path)) throw fail("ENAMETOOLONG");

  const pending = segmentsOf(path);
  const roots = pending.map(() => "");
  let slash = path.endsWith("/");
  let directory = "";
  let links = 0;
  let searched = false;

  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const isLast = pending.length === 0;
    const root = roots.pop();
    if (name === "." || name === "..") {
      if (!searched) yield* requireSearchable(directory, probe);
      if (isLast && last === "entry") return `${directory}/${directory === "" ? "." : name}` as PortablePath;
      searched = true;
      if (name === ".." && directory !== root) directory = directory.slice(0, directory.lastIndexOf("/"));
      continue;
    }

    const candidate = `${directory}/${name}` as PortablePath;
    const asResult = (slash ? `${candidate}/` : candidate) as PortablePath;
    if (isLast && slash && creating && !searched) yield* requireSearchable(directory, probe);
    if (isLast && (last === "entry" || (slash ? creating : last === "unfollowed"))) return asResult;

    const found = yield* probe(candidate, !isLast || slash);
    searched = found !== "directory";
    if (typeof found === "object") {
      if (++links > MAX_SYMLINKS) throw fail("ELOOP");
      if (found.target.startsWith("/")) directory = found.root ?? "";
      if (isLast) slash ||= found.target.endsWith("/");
      pending.push(...segmentsOf(found.target));
      while (roots.length < pending.length) roots.push(found.root ?? "");
    } else if (isLast) {
      return asResult;
    } else if (found === "directory") {
      directory = candidate;
    } else {
      throw fail(found === "missing" ? "ENOENT" : "ENOTDIR");
    }
  }
  return `${directory}/` as PortablePath;
}

/** Even `.` and `..` are looked up, which takes the right to search their directory. */
function* requireSearchable(directory: string, probe: Probe): Task<void> {
  try {
    yield* probe(`${directory}/.` as PortablePath, false);
  } catch (error) {
    if (!isSystemError(error) || error.code === "EACCES") throw error;
  }
}

/** The segments of a path as a stack, so the first segment is last. */
function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (let end = path.length; end > 0; ) {
    const slash = path.lastIndexOf("/", end - 1);
    if (slash + 1 < end) segments.push(path.slice(slash + 1, end));
    end = slash;
  }
  return segments;
}

/** What a file system holds at a path, as a probe reports it. */
export function* lookAt<P extends Path>(fs: Callable<P>, path: P): Task<Found> {
  const stats = yield* statIfPresent(fs, "lstat", path);
  if (stats === undefined) return "missing";
  if (stats.isSymbolicLink()) return { target: convertPath(ppath, yield* call(fs, "readlink", path)) };
  return stats.isDirectory() ? "directory" : "file";
}

/** `realpath`, built on `lstat` and `readlink`. */
export function* realpath<P extends Path>(fs: FakeFS<P>, path: P): Task<P> {
  const { pathUtils } = fs;
  const given = checkPath(path);
  const absolute = pathUtils.isAbsolute(given) || given === "" ? given : `${fs.resolve("." as P)}/${given}`;
  try {
    const resolved = yield* resolvePath(convertPath(ppath, absolute), "followed", (candidate) =>
      lookAt(fs, convertPath(pathUtils, candidate)),
    );
    yield* call(fs, "lstat", convertPath(pathUtils, resolved));
    return convertPath(pathUtils, withoutFinalSlash(resolved));
  } catch (error) {
    throw isSystemError(error) ? relabel(error, given, undefined, "realpath") : error;
  }
}
