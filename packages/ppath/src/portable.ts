import type { PortablePath } from "./types.ts";

/**
 * Writes a portable path without a cast: `` portable`/lib/${name}.js` ``. The text is taken as it stands, and a plain
 * string, which might be a native path, does not compile as a substitution.
 */
export function portable(parts: TemplateStringsArray, ...values: (PortablePath | number)[]): PortablePath {
  if (!parts?.raw) throw new TypeError("portable is a template tag; convert a string with toPortablePath");
  // JavaScript leaves a part undefined when it has a bad escape, such as the `\u` of `C:\users`.
  const bad = parts.raw.find((_, index) => parts[index] === undefined);
  if (bad !== undefined) throw new SyntaxError(`Invalid escape in ${bad}: a portable path is separated by "/"`);
  return String.raw({ raw: parts }, ...values) as PortablePath;
}
