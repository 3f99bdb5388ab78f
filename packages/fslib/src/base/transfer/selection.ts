// Which paths a transfer takes, and what it calls them.
import { type Path, ppath, toPortablePath } from "@portafs/ppath";
import { checkInteger } from "../../interface/arguments.ts";
import { invalidType, invalidValue } from "../../interface/errors/arguments.ts";
import { globMatcher } from "../glob-pattern.ts";
import type { PlacementOptions } from "./types.ts";

type PathTest = (relative: string, isDirectory: boolean) => boolean;

/** What `include` and `exclude` make of the paths below one directory. */
export interface PathSelection {
  /** Whether a path, or a directory above it, matches an `exclude`. */
  isExcluded: PathTest;
  /** Whether a path, or a directory above it, matches an `include`. With none, every path does. */
  isIncluded: PathTest;
}

/**
 * Reads globs as `.gitignore` does: a slash anchors one at `top`, and a final slash asks for a directory. An anchored glob
 * may also start with `top` or its last name, as `zip` and `tar` have it. The tests take paths relative to `top`.
 */
export function selectPaths(
  { include, exclude }: Pick<PlacementOptions, "include" | "exclude">,
  top: Path = "",
): PathSelection {
  const normal = ppath.normalize(toPortablePath(top));
  const prefixes = [normal.replace(/\/$/, ""), ppath.basename(normal)].map((prefix) => `${prefix}/`);
  return {
    isExcluded: exclude ? matcherOf("exclude", exclude, prefixes) : () => false,
    isIncluded: include ? matcherOf("include", include, prefixes) : () => true,
  };
}

function matcherOf(option: string, globs: readonly string[], prefixes: string[]): PathTest {
  if (!Array.isArray(globs)) throw invalidType(`options.${option}`, "an array of globs", globs);
  const forAny: string[] = [];
  const forDirectories: string[] = [];
  for (const given of globs) {
    if (typeof given !== "string" || given === "") throw invalidValue(`options.${option}`, given, "must hold globs");
    const glob = given.replace(/\/+$/, "");
    const forms = glob.includes("/") ? anchoredForms(glob, prefixes) : [`**/${glob}`];
    (glob === given ? forAny : forDirectories).push(...forms);
  }
  const matchesFile = globMatcher(forAny, { dot: true });
  const matchesDirectory = globMatcher([...forAny, ...forDirectories], { dot: true });

  const directories = new Map([["", false]]);
  const coversDirectory = (path: string): boolean => {
    const unknown: string[] = [];
    for (let at = path; !directories.has(at); at = parentOf(at)) unknown.push(at);
    for (const at of unknown.reverse()) directories.set(at, directories.get(parentOf(at))! || matchesDirectory(at));
    return directories.get(path)!;
  };
  return (path, isDirectory) =>
    isDirectory ? coversDirectory(path) : coversDirectory(parentOf(path)) || matchesFile(path);
}

function anchoredForms(glob: string, prefixes: string[]): string[] {
  const bare = glob.replace(/^\.\//, "");
  const shortened = prefixes.filter((prefix) => bare.startsWith(prefix)).map((prefix) => bare.slice(prefix.length));
  return [bare.replace(/^\/+/, ""), ...shortened];
}

/** A relative path without its last name. */
export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));

/** Checks the options that rename and limit, and gives the names in `prefix`. */
export function checkPlacement({ stripComponents = 0, prefix = "", limits, mtime }: PlacementOptions): string[] {
  checkInteger(stripComponents, "options.stripComponents", 0);
  for (const [name, limit] of Object.entries(limits ?? {})) {
    if (limit !== undefined && limit !== Number.POSITIVE_INFINITY) checkInteger(limit, `options.limits.${name}`, 0);
  }
  if (mtime !== undefined && typeof mtime !== "function" && !Number.isFinite(mtime)) {
    throw invalidType("options.mtime", "a number of milliseconds or a function", mtime);
  }
  if (typeof prefix !== "string") throw invalidType("options.prefix", "of type string", prefix);
  const names = prefix.split("/").filter((name) => name !== "" && name !== ".");
  if (names.includes("..")) throw invalidValue("options.prefix", prefix, "must stay inside the destination");
  return names;
}
