import { globMatcher, npath, ppath } from "@portafs/fslib";
import { type Flags, UsageError } from "../usage.ts";

type PathTest = (relative: string, isDirectory: boolean) => boolean;

/** What `--include` and `--exclude` make of the paths below one operand. Each is relative to that operand. */
export interface Selection {
  /** Whether a path, or a directory above it, matches an `--exclude`. */
  isExcluded: PathTest;
  /** Whether a path, or a directory above it, matches an `--include`. With none, every path does. */
  isIncluded: PathTest;
}

/** Globs are read as in `.gitignore`. One with a slash may also start with the operand, as `zip` and `tar` have it. */
export function selectionFor({ include, exclude }: Flags, operand: string): Selection {
  const top = ppath.normalize(npath.toPortablePath(operand)).replace(/\/$/, "");
  const prefixes = [top, ppath.basename(npath.toPortablePath(top))].map((prefix) => `${prefix}/`);
  return {
    isExcluded: exclude ? matcherOf(exclude, prefixes) : () => false,
    isIncluded: include ? matcherOf(include, prefixes) : () => true,
  };
}

function matcherOf(globs: string[], prefixes: string[]): PathTest {
  const patterns = globs.flatMap((given) => {
    if (given === "") throw new UsageError("a glob cannot be empty");
    const glob = given.replace(/\/+$/, "");
    const forms = glob.includes("/") ? anchoredForms(glob, prefixes) : [`**/${glob}`];
    return forms.map((form) => ({ form, isForDirectories: glob !== given }));
  });
  const compile = (chosen: typeof patterns) =>
    globMatcher(
      chosen.map(({ form }) => form),
      { dot: true },
    );
  const matchesFile = compile(patterns.filter(({ isForDirectories }) => !isForDirectories));
  const matchesDirectory = compile(patterns);

  const directories = new Map([["", false]]);
  const parentOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf("/")));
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
