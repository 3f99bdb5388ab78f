// Names are paths with forward slashes. A backslash is an ordinary character.

/** What a file is called when nothing is left of its name. */
const UNNAMED = "unnamed";
/** Matches every name that is not already a plain relative path. */
const IRREGULAR = /(?:^|\/)\.{0,2}(?:\/|$)|^[a-z]:(?:\/|$)|\0/i;

/** A name as a path that stays under the root. */
export interface SafeName {
  /** It has no drive, no NUL, no slash at either end, and no `.`, `..` or empty segment. The root's is empty. */
  path: string;
  /** Why its meaning had to change, if it did. */
  problem: string | undefined;
}

/** Makes a stored name safe. Only a directory may be the root. */
export function toSafeName(name: string, isDirectory: boolean): SafeName {
  // Many tarballs start every name with `./`.
  const bare = name.startsWith("./") ? name.slice(2) : name;
  if (!IRREGULAR.test(bare)) return { path: bare, problem: undefined };
  let problem = name.startsWith("/") && name !== "/" ? "is absolute" : undefined;
  const segments: string[] = [];
  for (const segment of name.split("/")) {
    if (segment === "..") {
      problem ??= 'holds ".."';
      segments.pop();
    } else if (segments.length === 0 && /^[a-z]:$/i.test(segment)) {
      problem ??= "is absolute";
    } else if (segment !== "" && segment !== ".") {
      segments.push(segment);
    }
  }
  if (name.includes("\0")) problem ??= "holds a NUL";
  if (segments.length === 0 && !isDirectory) return { path: UNNAMED, problem: problem ?? "is empty" };
  return { path: segments.join("/").replaceAll("\0", "_"), problem };
}
