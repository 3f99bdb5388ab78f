// `fs.glob`. A pattern is followed one segment at a time, so only directories that can match are listed.
import { npath } from "@portafs/ppath";
import { GLOBSTAR, type GlobPattern, type GlobSegment, globMatcher, parseGlob } from "../../base/glob-pattern.ts";
import { checkBoolean, checkInteger } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { DirEntry, typeBitsOf } from "../../interface/stats/entries.ts";
import { call, listTypes, type Task } from "../../interface/task.ts";
import type { Dirent } from "../../interface/types.ts";
import { checkObject, nativePath } from "./arguments.ts";
import type { NativeFS } from "./native-fs.ts";

type Entry = Dirent<string>;

interface GlobOptions {
  cwd?: unknown;
  exclude?: ((entry: string | Entry) => boolean) | string[];
  withFileTypes?: boolean;
  followSymlinks?: boolean;
  maxDepth?: number;
}

/** Finds the paths that match any of the patterns. */
export function glob(fs: NativeFS, patterns: unknown, given?: GlobOptions): Task<unknown[]> {
  return new GlobSearch(fs, checkObject(given)).run(parseAll(patterns));
}

/** The directories at or under which all of a glob's matches lie. */
export function globBases(patterns: unknown, options?: GlobOptions): string[] {
  const cwd = nativePath(options?.cwd ?? ".");
  return simplifyAll(parseAll(patterns)).map(({ root, segments }) => {
    const firstWildcard = segments.findIndex((segment) => typeof segment !== "string");
    // Two dots that are left after a wildcard may climb out of the directory where the wildcards start.
    const names = segments.filter((segment, at) => firstWildcard < 0 || at < firstWildcard || segment === "..");
    return npath.resolve(cwd, root, ...(names as string[]));
  });
}

function parseAll(patterns: unknown): GlobPattern[] {
  return [patterns].flat().flatMap((pattern) => {
    if (typeof pattern !== "string") throw invalidType("patterns", "of type string or an array of strings", pattern);
    return parseGlob(pattern);
  });
}

/** Whether a segment stands for names in a directory, as a dot, two dots and a final slash do not. */
const goesDown = (segment: GlobSegment | undefined) =>
  segment !== undefined && segment !== "" && segment !== "." && segment !== "..";

const simplifyAll = (patterns: GlobPattern[]): GlobPattern[] =>
  patterns.flatMap(({ root, segments }) => simplify(segments).map((steps) => ({ root, segments: steps })));

/** Gives the patterns that Node follows for this one. They differ from it in what they make of symlinks. */
function simplify(segments: GlobSegment[]): GlobSegment[][] {
  const single = segments.filter((segment, index) => segment !== GLOBSTAR || segments[index - 1] !== GLOBSTAR);
  // Before two more steps down, a globstar and `..` mean either of the two alone.
  const fork = single.findIndex(
    (segment, at) =>
      segment === GLOBSTAR && single[at + 1] === ".." && goesDown(single[at + 2]) && goesDown(single[at + 3]),
  );
  if (fork >= 0) return [fork, fork + 1].flatMap((dropped) => simplify(single.filter((_, at) => at !== dropped)));
  const steps = withoutDots(single);
  return steps.length < single.length ? simplify(steps) : [steps];
}

/** A dot in the middle means nothing, and `..` cancels the segment before it as text. */
function withoutDots(segments: GlobSegment[]): GlobSegment[] {
  const kept = segments.filter((segment, index) => segment !== "." || index === 0 || index === segments.length - 1);
  const steps: GlobSegment[] = [];
  for (const [index, segment] of kept.entries()) {
    const previous = steps.at(-1);
    if (segment === ".." && previous !== GLOBSTAR && goesDown(previous)) {
      steps.pop();
      if (steps.length === 0 && kept[index + 1] === GLOBSTAR) steps.push(".");
    } else {
      steps.push(segment);
    }
  }
  return steps;
}

/** To an `exclude` function, the directory that a pattern calls `.` or `..` has that name. */
function asNamedBy(path: string, entry: Entry): Entry {
  const name = npath.basename(path);
  return goesDown(name) ? entry : new DirEntry(name, typeBitsOf(entry), npath.dirname(path));
}

/** What cannot be read matches nothing. A damaged archive is still an error. */
function* unlessUnreadable<Result>(task: Task<Result>): Task<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

class GlobSearch {
  private readonly fs: NativeFS;
  private readonly options: GlobOptions;
  private readonly cwd: string;
  private readonly maxDepth: number;
  /** Whether `exclude` keeps a path out of the results, and whether it keeps the search out of a directory. */
  private hides: (path: string) => boolean = () => false;
  private prunes: (path: string, entry: Entry) => boolean = () => false;
  private startsWithDot = false;
  /** Whether a final globstar may match the working directory itself. */
  private matchesStart = false;
  private readonly listings = new Map<string, Entry[]>();
  private readonly found = new Map<string, Entry>();

  constructor(fs: NativeFS, options: GlobOptions) {
    this.fs = fs;
    this.options = options;
    this.cwd = nativePath(options.cwd ?? ".");
    const maxDepth = options.maxDepth ?? Infinity;
    this.maxDepth = maxDepth === Infinity ? maxDepth : checkInteger(maxDepth, "options.maxDepth", 0);
    checkBoolean(options.followSymlinks ?? undefined, "options.followSymlinks");
    this.readExclude(options.exclude);
  }

  private readExclude(exclude: GlobOptions["exclude"]): void {
    if (exclude === undefined || exclude === null) return;
    if (typeof exclude === "function") {
      this.prunes = (path, entry) => exclude(this.options.withFileTypes ? asNamedBy(path, entry) : path);
      return;
    }
    if (!Array.isArray(exclude) || exclude.some((pattern) => typeof pattern !== "string")) {
      throw invalidType("options.exclude", "a function or an array of strings", exclude);
    }
    const absolute = (path: string) => npath.resolve(this.fs.resolve(this.cwd), path).replaceAll("\\", "/");
    const matches = globMatcher(exclude.map(absolute));
    this.hides = (path) => path !== "." && matches(absolute(path));
    // As in Node, `a/**` leaves `a` itself in, but nothing below it, not even hidden files.
    this.prunes = (path, entry) => this.hides(path) || (entry.isDirectory() && matches(`${absolute(path)}/`));
  }

  /** A function is also asked about each name that a globstar meets, but never about one that only ends a pattern. */
  private skips(entry: Entry): boolean {
    const { exclude, withFileTypes } = this.options;
    return typeof exclude === "function" && exclude(withFileTypes ? entry : entry.name);
  }

  *run(patterns: GlobPattern[]): Task<unknown[]> {
    for (const { root, segments: steps } of simplifyAll(patterns)) {
      this.startsWithDot = root === "" && steps[0] === ".";
      this.matchesStart = this.startsWithDot || steps.length === 1;
      // Node takes a leading `..` for a root, with a final slash.
      const start = root === "" && steps[0] === ".." ? `${steps.shift() as string}${npath.sep}` : npath.normalize(root);
      const entry = yield* this.lookUp(start, true);
      // The directory where the search starts is no match.
      const namesStart = steps.length === 0 || (start === "." && steps.every((step) => step === "." || step === ""));
      if (!entry || namesStart || (start !== "." && this.prunes(start, entry))) continue;
      yield* this.follow(start, entry, steps, []);
    }
    return [...(this.options.withFileTypes ? this.found.values() : this.found.keys())];
  }

  private add(path: string, entry: Entry): void {
    if (this.depthOf(path) <= this.maxDepth && !this.hides(path)) this.found.set(path, entry);
  }

  /** Goes on with the rest of a pattern from an entry that has matched so far. */
  private *enter(path: string, entry: Entry, rest: GlobSegment[], above: string[]): Task<void> {
    if (rest.length === 0) this.add(path, entry);
    else if (!this.prunes(path, entry)) yield* this.follow(path, entry, rest, above);
  }

  /** With `followSymlinks`, `above` holds the real paths of the directories that led here. */
  private *follow(path: string, entry: Entry, segments: GlobSegment[], above: string[]): Task<void> {
    const [segment, ...rest] = segments;
    if (segment === "") {
      if (this.options.followSymlinks ? yield* this.leadsOn(path, entry) : !entry.isFile()) this.add(path, entry);
    } else if (segment === GLOBSTAR) {
      yield* this.followGlobstar(path, entry, segments, above);
    } else if (typeof segment === "string") {
      const next = npath.join(path, segment);
      const child = (rest.length > 0 && (yield* this.lookUp(next, true))) || (yield* this.lookUp(next, false));
      // A directory that `..` has left may be entered again.
      const trail = rest.length > 0 && goesDown(segment) ? yield* this.extend(above, path) : [];
      if (child && trail) yield* this.enter(next, child, rest, trail);
    } else {
      const trail = yield* this.extend(above, path);
      if (!trail) return;
      for (const [next, child] of yield* this.children(path, entry)) {
        if (segment!.test(child.name) && (rest.length === 0 || (yield* this.leadsOn(next, child))))
          yield* this.enter(next, child, rest, trail);
      }
    }
  }

  /** Adds a directory to those that lead further down. Gives `undefined` if it is among them, which ends a cycle. */
  private *extend(above: string[], path: string): Task<string[] | undefined> {
    if (!this.options.followSymlinks) return above;
    const real = yield* unlessUnreadable(call(this.fs, "realpath", this.locate(path)));
    if (real === undefined) return above;
    return above.includes(real) ? undefined : [...above, real];
  }

  /** Unlike a literal name, a wildcard leads through a symlink only with `followSymlinks`. */
  private *leadsOn(path: string, entry: Entry): Task<boolean> {
    if (!entry.isSymbolicLink() || !this.options.followSymlinks) return entry.isDirectory();
    return (yield* this.lookUp(path, true)) !== undefined;
  }

  private *followGlobstar(path: string, entry: Entry, segments: GlobSegment[], above: string[]): Task<void> {
    const rest = segments.slice(1);
    const [following] = rest;
    const isNamed = (name: string) => (typeof following === "object" ? following.test(name) : following === name);
    if (rest.length === 0 && (path !== "." || this.matchesStart)) this.add(path, entry);
    if (following === "") yield* this.follow(path, entry, rest, above);
    const trail = yield* this.extend(above, path);
    if (!trail) return;
    let hasSubdirectory = false;
    for (const [next, child] of yield* this.children(path, entry)) {
      if ((child.name.startsWith(".") && !isNamed(child.name)) || this.skips(child)) continue;
      const leadsOn = yield* this.leadsOn(next, child);
      if (rest.length === 0 && !leadsOn) this.add(next, child);
      if (isNamed(child.name)) {
        // A name that is spelled out may be an archive, which only a look-up shows to be a directory.
        if (rest.length === 1 || leadsOn) yield* this.enter(next, child, rest.slice(1), trail);
        else if (following === child.name && child.isFile() && (yield* this.lookUp(next, true)))
          yield* this.follow(path, entry, rest, above);
      }
      if (leadsOn) yield* this.enter(next, child, segments, trail);
      hasSubdirectory ||= leadsOn;
      // Node tries the rest again inside such an entry, and there it does not ask an `exclude` function about names.
      const triesInside = rest.length > 0 && (this.startsWithDot || isNamed(child.name));
      const mayFindMore = typeof this.options.exclude === "function" || rest.length > 1 || !goesDown(following);
      if (triesInside && (leadsOn ? mayFindMore : child.isSymbolicLink() && NODE_MAJOR < 26))
        yield* this.enter(next, child, rest, trail);
    }
    if (following === ".." && hasSubdirectory) yield* this.climb(path, rest.slice(1));
  }

  /** After a globstar, `..` leads to each directory that has a subdirectory, and to its parent. */
  private *climb(path: string, rest: GlobSegment[]): Task<void> {
    for (const next of [path, npath.join(path, "..")]) {
      const entry = yield* this.lookUp(next, true);
      if (!entry || this.hides(next)) continue;
      if (rest.length === 0) this.add(next, entry);
      else yield* this.follow(next, entry, rest, []);
    }
  }

  private *children(path: string, entry: Entry): Task<[string, Entry][]> {
    if (entry.isFile() || this.depthOf(path) >= this.maxDepth) return [];
    const listing = this.listings.get(path) ?? (yield* unlessUnreadable(listTypes(this.fs, this.locate(path)))) ?? [];
    this.listings.set(path, listing);
    return listing.map((child) => [npath.join(path, child.name), child]);
  }

  /** With a trailing slash, a symlink to a directory counts as a directory, and so does an archive. */
  private *lookUp(path: string, asDirectory: boolean): Task<Entry | undefined> {
    const location = this.locate(path);
    const stats = yield* unlessUnreadable(call(this.fs, "lstat", asDirectory ? location + npath.sep : location));
    return stats && new DirEntry(npath.basename(location), stats.mode, npath.dirname(location));
  }

  private locate(path: string): string {
    return npath.isAbsolute(path) ? path : npath.join(this.cwd, path, ".");
  }

  private depthOf(path: string): number {
    if (this.maxDepth === Infinity) return 0;
    const relative = npath.relative(this.cwd, this.locate(path));
    return relative === "" ? 0 : relative.split(npath.sep).length;
  }
}
