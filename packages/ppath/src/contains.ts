/** `PathUtils.contains` for two normalized paths. `fold` maps the spellings of one name to the same string. */
export function relativeIfInside(from: string, to: string, sep: string, fold: (path: string) => string): string | null {
  const prefix = from.endsWith(sep) ? from : from + sep;
  const folded = fold(prefix);
  if (fold(to.endsWith(sep) ? to : to + sep) === folded) return ".";

  let rest: string;
  if (fold(to.slice(0, prefix.length)) === folded) rest = to.slice(prefix.length);
  else if (prefix === `.${sep}` && !isAnchored(to, sep)) rest = to;
  else return null;
  return rest === ".." || rest.startsWith(`..${sep}`) ? null : rest;
}

function isAnchored(path: string, sep: string): boolean {
  return path.startsWith(sep) || (sep === "\\" && path[1] === ":");
}
