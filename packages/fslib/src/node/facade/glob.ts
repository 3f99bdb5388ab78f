// `fs.glob`. A pattern is followed one segment at a time, so only directories that can match are listed.
import { npath } from "@portafs/ppath";
import { GLOBSTAR, type GlobPattern, type GlobSegment, globMatcher, parseGlob } from "../../base/glob-pattern.ts";
import { checkBoolean, checkInteger } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { isSystemError } from "../../interface/errors/system.ts";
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
  private readonly isExcluded: (path: string, entry: Entry) => boolean;
  private readonly listings = new Map<string, Entry[]>();
  private readonly found = new Map<string, Entry>();

  constructor(fs: NativeFS, options: GlobOptions) {
    this.fs = fs;
    this.options = options;
    this.cwd = nativePath(options.cwd ?? ".");
    const maxDepth = options.maxDepth ?? Infinity;
    this.maxDepth = maxDepth === Infinity ? maxDepth : checkInteger(maxDepth, "options.maxDepth", 0);
    checkBoolean(options.followSymlinks ?? undefined, "options.followSymlinks");
    this.isExcluded = this.exclusion(options.exclude);
  }

  private exclusion(exclude: GlobOptions["exclude"]): GlobSearch["isExcluded"] {
    if (exclude === undefined || exclude === null) return () => false;
    if (typeof exclude === "function") {
      // Node calls the function with both the name and the path.
      return (path, entry) =>
        this.options.withFileTypes ? exclude(entry) : exclude(entry.name) || (path !== entry.name && exclude(path));
    }
    if (!Array.isArray(exclude)) throw invalidType("options.exclude", "a function or an array of strings", exclude);
    const absolute = (path: string) => npath.resolve(this.fs.resolve(this.cwd), path).replaceAll("\\", "/");
    const matches = globMatcher(exclude.map(absolute));
    // As in Node, `a/**` leaves `a` itself in, but nothing below it, not even hidden files.
    return (path) => matches(absolute(path)) || matches(`${absolute(npath.dirname(path))}/`);
  }

  *run(patterns: GlobPattern[]): Task<unknown[]> {
    for (const { root, segments } of patterns) {
      const start = npath.normalize(root);
      const entry = yield* this.lookUp(start, true);
      if (entry) yield* this.follow(start, entry, segments, []);
    }
    return [...(this.options.withFileTypes ? this.found.values() : this.found.keys())];
  }

  /** `links` holds the real paths of the symlinks that globstars went through to get here. */
  private *follow(path: string, entry: Entry, segments: GlobSegment[], links: string[]): Task<void> {
    const [segment, ...rest] = segments;
    if (segment === undefined) {
      if (this.depthOf(path) <= this.maxDepth) this.found.set(path, entry);
    } else if (segment === "") {
      if (entry.isDirectory()) yield* this.follow(path, entry, rest, links);
    } else if (segment === GLOBSTAR) {
      yield* this.followGlobstar(path, entry, segments, links);
    } else if (typeof segment === "string") {
      const next = npath.join(path, segment);
      const child = yield* this.lookUp(next, rest.length > 0);
      if (child && !this.isExcluded(next, child)) yield* this.follow(next, child, rest, links);
    } else {
      for (const [next, child] of yield* this.children(path, entry, (name) => segment.test(name)))
        yield* this.follow(next, child, rest, links);
    }
  }

  private *followGlobstar(path: string, entry: Entry, segments: GlobSegment[], links: string[]): Task<void> {
    const rest = segments.slice(1);
    if (!entry.isFile()) yield* this.follow(path, entry, rest, links);
    for (const [next, child] of yield* this.children(path, entry, (name) => !name.startsWith("."))) {
      if (child.isDirectory()) {
        yield* this.followGlobstar(next, child, segments, links);
        continue;
      }
      if (rest.length === 0) yield* this.follow(next, child, rest, links);
      if (!child.isSymbolicLink() || !this.options.followSymlinks) continue;
      const real = yield* unlessUnreadable(call(this.fs, "realpath", this.locate(next)));
      if (real !== undefined && !links.includes(real))
        yield* this.followGlobstar(next, child, segments, [...links, real]);
    }
  }

  private *children(path: string, entry: Entry, accepts: (name: string) => boolean): Task<[string, Entry][]> {
    if (entry.isFile() || this.depthOf(path) >= this.maxDepth) return [];
    const listing = this.listings.get(path) ?? (yield* unlessUnreadable(listTypes(this.fs, this.locate(path)))) ?? [];
    this.listings.set(path, listing);
    return listing
      .filter(({ name }) => accepts(name))
      .map((child): [string, Entry] => [npath.join(path, child.name), child])
      .filter(([next, child]) => !this.isExcluded(next, child));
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
