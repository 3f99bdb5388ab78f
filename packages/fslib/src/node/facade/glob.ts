// `fs.glob`. A pattern is followed one segment at a time, so only directories that can match are listed.
import { npath } from "@portafs/ppath";
import picomatch from "picomatch";
import { checkBoolean, checkInteger } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import { DirEntry } from "../../interface/stats/entries.ts";
import { call, listTypes, type Task } from "../../interface/task.ts";
import type { Dirent } from "../../interface/types.ts";
import { checkObject, nativePath } from "./arguments.ts";
import type { Backend } from "./work.ts";

type Entry = Dirent<string>;

interface GlobOptions {
  cwd?: unknown;
  exclude?: ((entry: string | Entry) => boolean) | string[];
  withFileTypes?: boolean;
  followSymlinks?: boolean;
  maxDepth?: number;
}

const GLOBSTAR = "**";
const MAGIC = /[*?[]|[!+@]\(/;
const MATCHING = { nonegate: true, nobrace: true, posix: true, nocase: ["win32", "darwin"].includes(process.platform) };

/** A name, the globstar, or a test of names. An empty name, left by a trailing slash, asks for a directory. */
type Segment = string | ((name: string) => boolean);

interface Pattern {
  root: string;
  segments: Segment[];
}

export function glob(fs: Backend, patterns: unknown, given?: GlobOptions): Task<unknown[]> {
  return new Search(fs, checkObject(given)).run(parseAll(patterns));
}

/** The directories at or under which all of a glob's matches lie. */
export function globBases(patterns: unknown, options?: GlobOptions): string[] {
  const cwd = nativePath(options?.cwd ?? ".");
  return parseAll(patterns).map(({ root, segments }) => {
    const firstMagic = segments.findIndex((segment) => segment === GLOBSTAR || typeof segment !== "string");
    return npath.resolve(cwd, root, ...(segments.slice(0, firstMagic < 0 ? undefined : firstMagic) as string[]));
  });
}

function parseAll(patterns: unknown, name = "patterns"): Pattern[] {
  return [patterns].flat().flatMap((pattern) => {
    if (typeof pattern !== "string") throw invalidType(name, "of type string or an array of strings", pattern);
    // As in Node, a backslash separates on every system.
    return pattern === "" ? [] : expandBraces(pattern.replaceAll("\\", "/")).map(parse);
  });
}

function parse(pattern: string): Pattern {
  const { root } = npath.parse(pattern);
  const segments = pattern.slice(root.length).split(/\/+/);
  return { root, segments: segments.map((text) => (text === GLOBSTAR || !MAGIC.test(text) ? text : matcherOf(text))) };
}

function matcherOf(segment: string): (name: string) => boolean {
  // To picomatch, bare parentheses and bars are those of a regular expression.
  const literal = /[!+@*?]\(/.test(segment) ? segment : segment.replace(/[()|]/g, "\\$&");
  const expression = picomatch.makeRe(literal, MATCHING);
  const allowsHidden = /^\.|[(|]\./.test(segment);
  return (name) => (allowsHidden || !name.startsWith(".")) && expression.test(name);
}

/** Expands innermost first. Braces may hold slashes, so this comes before the split into segments. */
function expandBraces(pattern: string): string[] {
  const match = /\{(?:([^{}]*,[^{}]*)|(-?\d+)\.\.(-?\d+)|([a-z])\.\.([a-z]))\}/i.exec(pattern);
  if (!match) return [pattern];
  const [whole, list, first, last, firstLetter, lastLetter] = match;
  const choices =
    list?.split(",") ??
    (first && last
      ? between(Number(first), Number(last)).map((n) =>
          String(n).padStart(first.startsWith("0") ? first.length : 0, "0"),
        )
      : between(firstLetter!.charCodeAt(0), lastLetter!.charCodeAt(0)).map((code) => String.fromCharCode(code)));
  const [before, after] = [pattern.slice(0, match.index), pattern.slice(match.index + whole.length)];
  return [...new Set(choices.flatMap((choice) => expandBraces(before + choice + after)))];
}

const between = (a: number, b: number) => Array.from({ length: Math.abs(b - a) + 1 }, (_, i) => Math.min(a, b) + i);

/** What cannot be read matches nothing. A damaged archive is still an error. */
function* orNothing<Result>(task: Task<Result>): Task<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

class Search {
  private readonly fs: Backend;
  private readonly options: GlobOptions;
  private readonly cwd: string;
  private readonly maxDepth: number;
  private readonly isExcluded: (path: string, entry: Entry) => boolean;
  private readonly listings = new Map<string, Entry[]>();
  private readonly found = new Map<string, Entry>();

  constructor(fs: Backend, options: GlobOptions) {
    this.fs = fs;
    this.options = options;
    this.cwd = nativePath(options.cwd ?? ".");
    const maxDepth = options.maxDepth ?? Infinity;
    this.maxDepth = maxDepth === Infinity ? maxDepth : checkInteger(maxDepth, "options.maxDepth", 0);
    checkBoolean(options.followSymlinks ?? undefined, "options.followSymlinks");
    this.isExcluded = this.exclusion(options.exclude);
  }

  private exclusion(exclude: GlobOptions["exclude"]): Search["isExcluded"] {
    if (exclude === undefined || exclude === null) return () => false;
    if (typeof exclude === "function") {
      // Node asks about both the name and the path.
      return (path, entry) =>
        this.options.withFileTypes ? exclude(entry) : exclude(entry.name) || (path !== entry.name && exclude(path));
    }
    if (!Array.isArray(exclude)) throw invalidType("options.exclude", "a function or an array of strings", exclude);
    const absolute = (path: string) => npath.resolve(this.fs.resolve(this.cwd), path).replaceAll("\\", "/");
    const matches = picomatch(exclude.map(absolute), { ...MATCHING, nobrace: false });
    return (path) => matches(absolute(path));
  }

  *run(patterns: Pattern[]): Task<unknown[]> {
    for (const { root, segments } of patterns) {
      const start = npath.normalize(root);
      const entry = yield* this.lookUp(start, true);
      if (entry) yield* this.follow(start, entry, segments, []);
    }
    return [...(this.options.withFileTypes ? this.found.values() : this.found.keys())];
  }

  /** `links` holds the real paths of the symlinks that globstars went through to get here. */
  private *follow(path: string, entry: Entry, segments: Segment[], links: string[]): Task<void> {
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
      for (const [next, child] of yield* this.children(path, entry, segment))
        yield* this.follow(next, child, rest, links);
    }
  }

  private *followGlobstar(path: string, entry: Entry, segments: Segment[], links: string[]): Task<void> {
    const rest = segments.slice(1);
    if (!entry.isFile()) yield* this.follow(path, entry, rest, links);
    for (const [next, child] of yield* this.children(path, entry, (name) => !name.startsWith("."))) {
      if (child.isDirectory()) {
        yield* this.followGlobstar(next, child, segments, links);
        continue;
      }
      if (rest.length === 0) yield* this.follow(next, child, rest, links);
      if (!child.isSymbolicLink() || !this.options.followSymlinks) continue;
      const real = yield* orNothing(call(this.fs, "realpath", this.locate(next)));
      if (real !== undefined && !links.includes(real))
        yield* this.followGlobstar(next, child, segments, [...links, real]);
    }
  }

  private *children(path: string, entry: Entry, accepts: (name: string) => boolean): Task<[string, Entry][]> {
    if (entry.isFile() || this.depthOf(path) >= this.maxDepth) return [];
    const listing = this.listings.get(path) ?? (yield* orNothing(listTypes(this.fs, this.locate(path)))) ?? [];
    this.listings.set(path, listing);
    return listing
      .filter(({ name }) => accepts(name))
      .map((child): [string, Entry] => [npath.join(path, child.name), child])
      .filter(([next, child]) => !this.isExcluded(next, child));
  }

  /** With a slash after it, a symlink to a directory is one, and so is an archive. */
  private *lookUp(path: string, asDirectory: boolean): Task<Entry | undefined> {
    const location = this.locate(path);
    const stats = yield* orNothing(call(this.fs, "lstat", asDirectory ? location + npath.sep : location));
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
