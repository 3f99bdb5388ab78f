import type { PlatformPath } from "node:path";
import { relativeIfInside } from "./contains.ts";
import { join, normalize, resolveFrom } from "./posix.ts";
import type { ConvertUtils, NativePath, Path, PathUtils, PortablePath, PortablePathGenerics } from "./types.ts";
import { portableToWindows, windowsToPortable } from "./windows.ts";

/** The path functions of one operating system. */
export interface PlatformPaths {
  ppath: PathUtils<PortablePath> & PortablePathGenerics;
  npath: PathUtils<NativePath> & ConvertUtils;
  convertPath<P extends Path>(targetPathUtils: PathUtils<P>, sourcePath: Path): P;
}

/** The options of `pathsFor`. */
export interface PlatformPathsOptions {
  /** Gives the working directory as an absolute native path. By default, `process.cwd()`. */
  cwd?: () => NativePath;
}

const { posix, win32 } = process.getBuiltinModule("node:path");

const unchanged = (path: string) => path;
const lowerCase = (path: string) => path.toLowerCase();

/** The path functions as they behave on `platform`, whatever the host: `pathsFor("win32").npath`. */
export function pathsFor(platform: NodeJS.Platform, options: PlatformPathsOptions = {}): PlatformPaths {
  const cwd = options.cwd ?? (() => process.cwd());
  const isWindows = platform === "win32";
  const native = isWindows ? windowsUtils(cwd) : posixUtils(cwd);
  const toPortablePath = isWindows ? (path: string) => windowsToPortable(path, native.resolve) : unchanged;
  const fromPortablePath = isWindows ? portableToWindows : unchanged;

  // The brands exist only in the types: this is where plain strings get them.
  return {
    ppath: posixUtils(isWindows ? () => toPortablePath(cwd()) : cwd),
    npath: { ...native, toPortablePath, fromPortablePath },
    convertPath: (target: object, path: string) =>
      "fromPortablePath" in target ? fromPortablePath(path) : toPortablePath(path),
  } as unknown as PlatformPaths;
}

function posixUtils(cwd: () => string) {
  return pathUtils({ ...posix, join, normalize, resolve: (...segments) => resolveFrom(cwd, segments) }, cwd, unchanged);
}

function windowsUtils(cwd: () => string) {
  return pathUtils({ ...win32, resolve: (...segments) => win32.resolve(cwd(), ...segments) }, cwd, lowerCase);
}

/** `PathUtils` from one flavour of `node:path`, whose `resolve` must start from `cwd`. */
function pathUtils(path: PlatformPath, cwd: () => string, foldCase: (path: string) => string) {
  const { sep, delimiter, isAbsolute, dirname, basename, extname, parse, format, join, normalize, resolve } = path;
  return {
    ...{ sep, delimiter, isAbsolute, dirname, basename, extname, parse, format, join, normalize, resolve, cwd },
    relative: (from: string, to: string) => path.relative(resolve(from), resolve(to)),
    contains: (from: string, to: string) => relativeIfInside(normalize(from), normalize(to), sep, foldCase),
  };
}
