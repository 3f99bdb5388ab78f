import type { PortablePath } from "@portafs/fslib";

/** A pattern for one character. The `i` flag would do the same, but takes a millisecond to compile in a new process. */
function inAnyCase(character: string): string {
  const forms = [character, character.toLowerCase(), character.toUpperCase()].filter(({ length }) => length === 1);
  return `[${forms.map((form) => `\\u${form.charCodeAt(0).toString(16).padStart(4, "0")}`).join("")}]`;
}

/** Makes a function that gives a path up to the end of its first segment with one of the `extensions`, in any case. */
export function archivePartFinder(extensions: readonly string[]): (path: string) => PortablePath | null {
  if (extensions.length === 0) return () => null;
  const endings = extensions.map((extension) => extension.split("").map(inAnyCase).join(""));
  // A name that is only the extension, such as `.zip`, is a hidden file.
  const pattern = new RegExp(`[^/](?:${endings.join("|")})(?![^/])`, "g");
  return (path) => {
    pattern.lastIndex = 0;
    return pattern.test(path) ? (path.slice(0, pattern.lastIndex) as PortablePath) : null;
  };
}

/** The finder that was last used, since callers ask about one extension again and again. */
let latest: { extension: string; find: (path: string) => PortablePath | null } | undefined;

/** The path up to the end of its first segment that ends in `extension`, in any case, or `null` if none does. */
export function getArchivePart(path: string, extension: string): PortablePath | null {
  if (latest?.extension !== extension) latest = { extension, find: archivePartFinder([extension]) };
  return latest.find(path);
}
