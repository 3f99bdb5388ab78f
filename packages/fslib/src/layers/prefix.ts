import type { Path } from "@portafs/ppath";
import { childPath } from "../derived/directories.ts";

/** A path at or under `from`, spelled from `to`; `undefined` for any other. The rest of it is kept as written. */
export function replacePrefix<P extends Path>(path: P, from: P, to: P, separator = "/"): P | undefined {
  if (path === from) return to;
  const prefix = childPath(from, "", separator);
  return path.startsWith(prefix) ? childPath(to, path.slice(prefix.length), separator) : undefined;
}
