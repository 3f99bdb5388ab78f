import { type PlatformPath, posix, win32 } from "node:path";
import { descent } from "./contains.ts";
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
  const resolve = (...segments: string[]) => resolveFrom(cwd, segments);
  return {
    ...lexicalUtils(posix),
    cwd,
    join,
    normalize,
    resolve,
    relative: (from: string, to: string) => posix.relative(resolve(from), resolve(to)),
    contains: (from: string, to: string) => descent(normalize(from), normalize(to), "/", unchanged),
  };
}

function windowsUtils(cwd: () => string) {
  const resolve = (...segments: string[]) => win32.resolve(cwd(), ...segments);
  return {
    ...lexicalUtils(win32),
    cwd,
    join: win32.join,
    normalize: win32.normalize,
    resolve,
    relative: (from: string, to: string) => win32.relative(resolve(from), resolve(to)),
    contains: (from: string, to: string) => descent(win32.normalize(from), win32.normalize(to), "\\", lowerCase),
  };
}

function lexicalUtils({ sep, delimiter, isAbsolute, dirname, basename, extname, parse, format }: PlatformPath) {
  return { sep, delimiter, isAbsolute, dirname, basename, extname, parse, format };
}
