import { createWarning } from "../errors.ts";
import type { ZipCommonOptions } from "../options.ts";

/** What a file is called when nothing is left of its name. */
const UNNAMED = "unnamed";

/** What an entry's header says about how to read its name. */
export interface NameTraits {
  /** Whether a backslash separates segments, as it does on every host but Unix. */
  backslashes: boolean;
  /** Whether the entry is a directory even if no separator ends its name. */
  isDirectory: boolean;
}

/**
 * A decoded name as a path that stays under the root: no leading slash or drive, no `.`, `..` or empty segment, and no
 * NUL. A directory's ends in a slash, except the root's, which is empty. Warns if the meaning had to change.
 */
export function toSafePath(name: string, traits: NameTraits, options: ZipCommonOptions): string {
  const slashed = traits.backslashes ? name.replaceAll("\\", "/") : name;
  const isDirectory = traits.isDirectory || slashed.endsWith("/");
  let problem = slashed.startsWith("/") && slashed !== "/" ? "is absolute" : undefined;
  const segments: string[] = [];
  for (const segment of slashed.split("/")) {
    if (segment === "..") {
      problem ??= 'holds ".."';
      segments.pop();
    } else if (segments.length === 0 && /^[a-z]:$/i.test(segment)) {
      problem ??= "is absolute";
    } else if (segment !== "" && segment !== ".") {
      if (segment.includes("\0")) problem ??= "holds a NUL";
      segments.push(segment.replaceAll("\0", "_"));
    }
  }
  if (segments.length === 0 && !isDirectory) {
    problem ??= "is empty";
    segments.push(UNNAMED);
  }
  const path = segments.join("/") + (isDirectory && segments.length > 0 ? "/" : "");
  if (problem !== undefined) {
    const reason = `its name ${problem}; it is read as ${JSON.stringify(path)}`;
    options.onWarning?.(createWarning("ZIP_UNSAFE_NAME", reason, { archive: options.name, entry: name }));
  }
  return path;
}
