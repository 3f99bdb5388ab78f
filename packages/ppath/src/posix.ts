// `path.posix` rebuilds every path a character at a time. Nearly all paths that a file system sees are already
// clean, and one scan by a regular expression proves it; only the others go to `path.posix`.
const { posix } = process.getBuiltinModule("node:path");

const SLASH = 0x2f;

/** Finds an empty, `.` or `..` segment after a slash; a trailing slash is followed by an empty one. */
const UNCLEAN = /\/\.{0,2}(?:\/|$)/;

function isCleanAbsolute(path: string): boolean {
  return typeof path === "string" && path.charCodeAt(0) === SLASH && (path.length === 1 || !UNCLEAN.test(path));
}

function isCleanRelative(path: string): boolean {
  if (typeof path !== "string" || path === "" || path.charCodeAt(0) === SLASH) return false;
  return !UNCLEAN.test(path.startsWith(".") ? `/${path}` : path);
}

/** The segments as one path, or `undefined` unless that is clean as it stands. `base` is clean. */
function appendClean(base: string, segments: string[], start: number): string | undefined {
  let path = base;
  for (let index = start; index < segments.length; index++) {
    const segment = segments[index]!;
    if (!isCleanRelative(segment)) return undefined;
    path = path === "/" ? path + segment : `${path}/${segment}`;
  }
  return path;
}

/** `path.posix.normalize`. */
export function normalize(path: string): string {
  return isCleanAbsolute(path) || isCleanRelative(path) ? path : posix.normalize(path);
}

/** `path.posix.join`. */
export function join(...segments: string[]): string {
  const first = segments[0]!;
  const clean = isCleanAbsolute(first) || isCleanRelative(first) ? appendClean(first, segments, 1) : undefined;
  return clean ?? posix.join(...segments);
}

/** `path.posix.resolve`. It asks for the working directory only if no segment is absolute. */
export function resolveFrom(cwd: () => string, segments: string[]): string {
  let start = segments.length - 1;
  while (start >= 0 && !posix.isAbsolute(segments[start]!)) start--;
  const base = start < 0 ? cwd() : segments[start]!;
  const clean = isCleanAbsolute(base) ? appendClean(base, segments, start + 1) : undefined;
  return clean ?? posix.resolve(base, ...segments.slice(start + 1));
}
