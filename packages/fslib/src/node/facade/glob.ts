// `fs.glob`. A pattern is followed one segment at a time, so only directories that can match are listed.
import { npath } from "@portafs/ppath";
import { GLOBSTAR, type GlobPattern, type GlobSegment, globMatcher, parseGlob } from "../../base/glob-pattern.ts";
import { checkBoolean, checkInteger } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { DirEntry } from "../../interface/stats/entries.ts";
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
  return parseAll(patterns).map(({ root, segments }) => {
    const firstWildcard = segments.findIndex((segment) => typeof segment !== "string");
    return npath.resolve(cwd, root, ...(segments.slice(0, firstWildcard < 0 ? undefined : firstWildcard) as string[]));
  });
}

function parseAll(patterns: unknown): GlobPattern[] {
  return [patterns].flat().flatMap((pattern) => {
    if (typeof pattern !== "string") throw invalidType("patterns", "of type string or an array of strings", pattern);
    return parseGlob(pattern);
  });
}

/** A second globstar or a dot in the middle means nothing, and `..` cancels the segment before it as text. */
function simplify(segments: GlobSegment[]): GlobSegment[] {
  const steps: GlobSegment[] = [];
  for (const [index, segment] of segments.entries()) {
    const previous = steps.at(-1) ?? ".";
    if (segment === GLOBSTAR && previous === GLOBSTAR) continue;
    if (segment === ".." && previous !== GLOBSTAR && previous !== "." && previous !== "..") {
      steps.pop();
      if (steps.length === 0 && segments[index + 1] === GLOBSTAR) steps.push(".");
    } else if (segment !== "." || index === 0 || index === segments.length - 1) {
      steps.push(segment);
    }
  }
  return steps;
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
      this.prunes = (path, entry) => exclude(this.options.withFileTypes ? entry : path);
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
    for (const { root, segments } of patterns) {
      const steps = simplify(segments);
      this.startsWithDot = root === "" && steps[0] === ".";
      // Node takes a leading `..` for a root, with a final slash.
      const start = root === "" && steps[0] === ".." ? `${steps.shift() as string}${npath.sep}` : npath.normalize(root);
      const entry = yield* this.lookUp(start, true);
      // The directory where the search starts is no match.
      const namesStart = steps.length === 0 || (start === "." && steps.every((step) => step === "." || step === ""));
      if (entry && !namesStart) yield* this.follow(start, entry, steps, []);
    }
    return [...(this.options.withFileTypes ? this.found.values() : this.found.keys())];
  }

  private add(path: string, entry: Entry): void {
    if (this.depthOf(path) <= this.maxDepth && !this.hides(path)) this.found.set(path, entry);
  }

  /** Goes on with the rest of a pattern from an entry that has matched so far. */
  private *enter(path: string, entry: Entry, rest: GlobSegment[], links: string[]): Task<void> {
    if (rest.length === 0) this.add(path, entry);
    else if (!this.prunes(path, entry)) yield* this.follow(path, entry, rest, links);
  }

  /** `links` holds the real paths of the symlinks that globstars went through to get here. */
  private *follow(path: string, entry: Entry, segments: GlobSegment[], links: string[]): Task<void> {
    const [segment, ...rest] = segments;
    if (segment === "") {
      if (!entry.isFile()) this.add(path, entry);
    } else if (segment === GLOBSTAR) {
      yield* this.followGlobstar(path, entry, segments, links);
    } else if (typeof segment === "string") {
      const next = npath.join(path, segment);
      const child = (rest.length > 0 && (yield* this.lookUp(next, true))) || (yield* this.lookUp(next, false));
      if (child) yield* this.enter(next, child, rest, links);
    } else {
      for (const [next, child] of yield* this.children(path, entry)) {
        if ((rest.length === 0 || this.leadsOn(child)) && segment!.test(child.name))
          yield* this.enter(next, child, rest, links);
      }
    }
  }

  /** Unlike a literal name, a wildcard does not lead through a symlink. */
  private leadsOn(entry: Entry): boolean {
    return entry.isDirectory() || (entry.isSymbolicLink() && this.options.followSymlinks === true);
  }

  private *followGlobstar(path: string, entry: Entry, segments: GlobSegment[], links: string[]): Task<void> {
    const rest = segments.slice(1);
    const [following] = rest;
    // What follows is matched against the listing, unless no listing shows it or it is a literal last name.
    const listsIt =
      typeof following === "object" ||
      (typeof following === "string" && rest.length > 1 && !/^\.{0,2}$/.test(following));
    const isNamed = (name: string) => (typeof following === "object" ? following.test(name) : following === name);
    if (rest.length === 0) this.add(path, entry);
    else if (!listsIt && following !== ".") yield* this.follow(path, entry, rest, links);
    for (const [next, child] of yield* this.children(path, entry)) {
      if ((child.name.startsWith(".") && !isNamed(child.name)) || this.skips(child)) continue;
      if (rest.length === 0 && !child.isDirectory()) this.add(next, child);
      if (listsIt && isNamed(child.name)) {
        // A name that is spelled out may be an archive, which only a look-up shows to be a directory.
        if (rest.length === 1 || this.leadsOn(child)) yield* this.enter(next, child, rest.slice(1), links);
        else if (following === child.name && child.isFile() && (yield* this.lookUp(next, true)))
          yield* this.follow(path, entry, rest, links);
      }
      if (child.isDirectory()) yield* this.enter(next, child, segments, links);
      // Node tries the rest again inside such an entry, and there it does not ask an `exclude` function about names.
      const triesInside = rest.length > 0 && (this.startsWithDot || isNamed(child.name));
      if (
        triesInside &&
        (child.isSymbolicLink() ? NODE_MAJOR < 26 : child.isDirectory() && typeof this.options.exclude === "function")
      ) {
        yield* this.enter(next, child, rest, links);
      }
      if (!child.isSymbolicLink()) continue;
      if (!this.options.followSymlinks) continue;
      const real = yield* unlessUnreadable(call(this.fs, "realpath", this.locate(next)));
      if (real !== undefined && !links.includes(real)) yield* this.enter(next, child, segments, [...links, real]);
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
    return npath.isAbsolute(path) ? path : npath.join(this.cwd, path);
  }

  private depthOf(path: string): number {
    if (this.maxDepth === Infinity) return 0;
    const relative = npath.relative(this.cwd, this.locate(path));
    return relative === "" ? 0 : relative.split(npath.sep).length;
  }
}
