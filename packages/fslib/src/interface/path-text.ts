// Paths as text. Nothing is normalised, since `link/..` must keep its meaning.
import type { Path, PortablePath } from "@portafs/ppath";

/** Appends a name to a directory. On Windows a slash ends a name too, and a backslash after `/` would start a share. */
export function childPath<P extends Path>(directory: P, name: string, separator = "/"): P {
  const isEnded = directory.endsWith("/") || (separator !== "/" && directory.endsWith(separator));
  return (isEnded ? directory + name : directory + separator + name) as P;
}

/** The path without its last segment, or `undefined` if that leaves nothing. */
export function withoutLastSegment<P extends Path>(path: P, separator = "/"): P | undefined {
  let end = path.length;
  while (end > 0 && (path[end - 1] === separator || path[end - 1] === "/")) end--;
  while (end > 0 && path[end - 1] !== separator && path[end - 1] !== "/") end--;
  return end > 1 ? (path.slice(0, end - 1) as P) : undefined;
}

/** Drops a final slash, unless the path is the root. */
export function withoutFinalSlash(path: PortablePath): PortablePath {
  return (path.length > 1 && path.endsWith("/") ? path.slice(0, -1) : path) as PortablePath;
}

/** Replaces the leading directory `from` with `to`, or gives `undefined` if the path is not at or under `from`. */
export function replacePrefix<P extends Path>(path: P, from: P, to: P, separator = "/"): P | undefined {
  if (path === from) return to;
  const prefix = childPath(from, "", separator);
  return path.startsWith(prefix) ? childPath(to, path.slice(prefix.length), separator) : undefined;
}
