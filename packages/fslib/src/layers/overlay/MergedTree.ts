import { type Filename, PortablePath, ppath } from "@portafs/ppath";
import type { Found } from "../../base/derived/resolve.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { randomName } from "../../base/helpers/staging.ts";
import { looseName } from "../../base/transfer/names.ts";
import { isNameTooLong } from "../../interface/limits.ts";
import type { LastSegment } from "../../interface/operations.ts";
import { childPath, withoutFinalSlash } from "../../interface/path-text.ts";
import { typeBitsOf } from "../../interface/stats/entries.ts";
import { call, listTypes, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { canonicalOnWindows, ON_WINDOWS } from "../../interface/windows.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import { isNameless, lookUp, refusal, statAsDirectory } from "../lookup.ts";
import { LowerSpellings } from "./LowerSpellings.ts";
import { OverlayCalls } from "./OverlayCalls.ts";

/** The lower or the upper file system. */
export type Layer = FakeFS<PortablePath>;

/** A node of the sparse tree of whiteouts and redirects. Deleting or renaming a directory of any size takes one. */
interface Redirect {
  /**
   * Where a renamed directory is in the lower layer. `null` is a whiteout, which also makes an upper directory of that
   * name opaque. `undefined` says that the node only leads to others.
   */
  lowerPath?: PortablePath | null;
  children: Map<string, Redirect>;
}

/** One name in the merged tree, as the current call saw it. It may name nothing. */
export interface Entry {
  /** Has no symlink, dot or final slash in it. */
  readonly path: PortablePath;
  readonly name: string;
  readonly parent: Entry | undefined;
  readonly redirect: Redirect | undefined;
  readonly lowerPath: PortablePath | undefined;
  upper: Stats | undefined;
  /** Set only if the lower file shows: nothing is over it, or both it and what is over it are directories. */
  lower: Stats | undefined;
}

/** The entry that a path leads to, and how the path ended. */
export interface Lookup {
  entry: Entry;
  slash: boolean;
  nameless: boolean;
}

/** The stats of whichever layer shows. */
export const statsOf = (entry: Entry): Stats | undefined => entry.upper ?? entry.lower;

/** The entry that a lookup found, which must exist. */
export function existing({ entry, slash }: Lookup): Entry {
  const stats = statsOf(entry);
  if (stats === undefined) throw refusal(isNameTooLong(entry.name) ? "ENAMETOOLONG" : "ENOENT");
  if (slash && !stats.isDirectory()) throw refusal("ENOTDIR");
  return entry;
}

const lowerChildPath = (parent: Entry, name: string) => parent.lower && childPath(parent.lowerPath!, name);

/** Looks names up in both layers. It follows symlinks itself, so neither layer is given a path with one in it. */
export class MergedTree {
  readonly lower: Layer;
  readonly upper: Layer;
  readonly calls = new OverlayCalls();
  /** Starts the names of the overlay's own files in the upper layer, which no listing shows. */
  readonly privatePrefix = `.portafs-links-${randomName()}`;
  private readonly redirects: Redirect = { children: new Map() };
  private readonly spellings: LowerSpellings;
  private rootEntry: Entry | undefined;
  /** This is asked with the root's stats, so that making an overlay does not run the factory of a `LazyFS`. */
  private lowerFolds = false;

  constructor(lower: Layer, upper: Layer) {
    this.lower = lower;
    this.upper = upper;
    this.spellings = new LowerSpellings(lower);
  }

  /** This entry alone is cached, so its stats tell only its type and identity. */
  *root(): Task<Entry> {
    if (this.rootEntry) return this.rootEntry;
    const path = PortablePath.root;
    const [upper, lower] = [yield* call(this.upper, "stat", path), yield* call(this.lower, "stat", path)];
    this.lowerFolds = this.lower.mayFoldNames;
    this.rootEntry = { path, name: "", parent: undefined, redirect: this.redirects, lowerPath: path, upper, lower };
    return this.rootEntry;
  }

  /** Looks up one name. `entered` says that the path goes on after it, so an archive counts as a directory. */
  *child(parent: Entry, name: string, entered = false): Task<Entry> {
    const path = childPath(parent.path, name);
    // Each operation decides when to refuse such a name.
    if (isNameTooLong(name) && !entered) {
      return { ...(yield* this.child(parent, ".")), path, name, parent, upper: undefined, lower: undefined };
    }
    this.calls.current?.paths.push(path);
    const upper = parent.upper && (yield* statIfPresent(this.upper, "lstat", path));
    const redirect = parent.redirect?.children.get(name);
    const lowerPath =
      redirect?.lowerPath === undefined ? lowerChildPath(parent, name) : (redirect.lowerPath ?? undefined);
    const mayShow = lowerPath && (!upper || upper.isDirectory());
    let lower = mayShow ? yield* statIfPresent(this.lower, "lstat", lowerPath) : undefined;
    if (lower?.isFile() && (upper || entered)) lower = (yield* statAsDirectory(this.lower, lowerPath!)) ?? lower;
    if (upper && !lower?.isDirectory()) lower = undefined;
    return { path, name, parent, redirect, lowerPath, upper, lower };
  }

  /** Resolves a caller's path. Only its last segment may be missing. */
  *locate(given: PortablePath, last: LastSegment, creating = false): Task<Lookup> {
    const seen = new Map<string, Entry>([["", this.rootEntry ?? (yield* this.root())]]);
    const absolute =
      given === "" || given.startsWith("/") ? given : childPath(this.lower.resolve(PortablePath.dot), given);
    // On a Windows disk, the spellings of a drive must lead to one entry.
    const hasDrives = ON_WINDOWS && this.lower instanceof NodeFS && absolute !== "/";
    const spelled = hasDrives ? canonicalOnWindows(absolute) : absolute;
    const resolved = yield* lookUp(spelled, last, creating, (path, entered) => this.probe(seen, path, entered));
    const nameless = isNameless(resolved);
    const path = nameless ? ppath.resolve(resolved) : withoutFinalSlash(resolved);
    const entry = seen.get(path === "/" ? "" : path) ?? (yield* this.visit(seen, path, false));
    // An upper layer on the disk may have finished a promise call's change in another thread during this lookup.
    if (this.calls.catchUp()) return yield* this.locate(given, last, creating);
    return { entry, slash: resolved.endsWith("/"), nameless };
  }

  /** Looks up a path whose parent is in `seen`, and adds it. */
  private *visit(seen: Map<string, Entry>, path: PortablePath, entered: boolean): Task<Entry> {
    const slash = path.lastIndexOf("/");
    const [parent, name] = [seen.get(path.slice(0, slash))!, path.slice(slash + 1)];
    const mayBeRespelled = this.lowerFolds && parent.lower && name !== "." && !isNameTooLong(name);
    const entry = yield* mayBeRespelled ? this.foldedChild(parent, name, entered) : this.child(parent, name, entered);
    seen.set(path, entry);
    return entry;
  }

  /** Every spelling of a lower name leads to one entry, or a change under one would not show under the others. */
  private *foldedChild(parent: Entry, name: string, entered: boolean): Task<Entry> {
    const twins = yield* this.spellings.of(parent.lowerPath!, name);
    const stored = twins.includes(name) ? name : (twins[0] ?? name);
    const isCovered = twins.length > 0 && parent.redirect?.children.get(stored)?.lowerPath !== undefined;
    if (!isCovered) return yield* this.child(parent, stored, entered);

    // The lower file is gone from this name, and another spelling may have taken its place.
    const names = parent.upper ? yield* call(this.upper, "readdir", childPath(parent.path, "")) : [];
    const isSuccessor = (other: string) =>
      other === stored || (looseName(other) === looseName(name) && !twins.includes(other));
    const entry = yield* this.child(parent, names.find(isSuccessor) ?? name, entered);
    return entry.redirect?.lowerPath ? entry : { ...entry, lowerPath: undefined, lower: undefined };
  }

  private *probe(seen: Map<string, Entry>, path: PortablePath, entered: boolean): Task<Found> {
    const entry = seen.get(path) ?? (yield* this.visit(seen, path, entered));
    const stats = statsOf(entry);
    if (stats === undefined) return "missing";
    if (stats.isSymbolicLink()) return { target: yield* this.readLink(entry) };
    return stats.isDirectory() ? "directory" : "file";
  }

  /** Resolves a path that must name something. */
  *find(given: PortablePath, last: LastSegment): Task<Entry> {
    return existing(yield* this.locate(given, last));
  }

  readLink({ upper, path, lowerPath }: Entry): Task<PortablePath> {
    return upper ? call(this.upper, "readlink", path) : call(this.lower, "readlink", lowerPath!);
  }

  /** The type of each name in a directory. */
  *list(directory: Entry): Task<Map<Filename, number>> {
    const types = new Map<Filename, number>();
    const lower = directory.lower ? yield* listTypes(this.lower, childPath(directory.lowerPath!, "")) : [];
    const upper = directory.upper ? yield* listTypes(this.upper, childPath(directory.path, "")) : [];
    if (this.calls.catchUp()) return yield* this.list((yield* this.locate(directory.path, "followed")).entry);
    for (const entry of lower) {
      if (directory.redirect?.children.get(entry.name)?.lowerPath !== null) types.set(entry.name, typeBitsOf(entry));
    }
    for (const entry of upper) if (!entry.name.startsWith(this.privatePrefix)) types.set(entry.name, typeBitsOf(entry));
    return types;
  }

  /** Returns the function that records a removal. It cannot fail, so it is safe to call after the removal itself. */
  *planRemoval(entry: Entry): Task<() => void> {
    const needsWhiteout = yield* this.coversLower(entry);
    return () => this.setRedirect(entry, needsWhiteout ? { lowerPath: null, children: new Map() } : undefined);
  }

  /** The same for a rename. `from` must have been copied up. */
  *planRename(from: Entry, to: Entry): Task<() => void> {
    const recordRemoval = yield* this.planRemoval(from);
    const lowerPath = from.lower?.isDirectory() ? from.lowerPath : (yield* this.coversLower(to)) ? null : undefined;
    return () => {
      const children = this.redirectAt(from.path)?.children ?? new Map();
      recordRemoval();
      this.setRedirect(to, lowerPath !== undefined || children.size > 0 ? { lowerPath, children } : undefined);
    };
  }

  /** The directories that show what the lower layer has elsewhere. */
  renamedDirectories(): PortablePath[] {
    return [...this.allRedirects()].filter(([, { lowerPath }]) => lowerPath).map(([path]) => path);
  }

  /** Makes renamed directories opaque. All that they showed must have been copied up. */
  forgetRenames(): void {
    for (const redirect of this.allRedirects().values()) if (redirect.lowerPath) redirect.lowerPath = null;
  }

  /** Drops every whiteout, once the lower layer has nothing left to hide. */
  forgetRedirects(): void {
    this.redirects.children.clear();
    this.spellings.forget();
  }

  private allRedirects(): Map<PortablePath, Redirect> {
    const found = new Map([[PortablePath.root, this.redirects]]);
    for (const [path, { children }] of found)
      for (const [name, child] of children) found.set(childPath(path, name), child);
    return found;
  }

  private *coversLower({ parent, name }: Entry): Task<boolean> {
    const path = lowerChildPath(parent!, name);
    return path !== undefined && (yield* statIfPresent(this.lower, "lstat", path)) !== undefined;
  }

  private redirectAt(path: PortablePath, create = false): Redirect | undefined {
    let node: Redirect | undefined = this.redirects;
    for (const name of path === "/" ? [] : path.split("/").slice(1)) {
      if (create && !node!.children.has(name)) node!.children.set(name, { children: new Map() });
      node = node?.children.get(name);
    }
    return node;
  }

  private setRedirect({ parent, name }: Entry, redirect: Redirect | undefined): void {
    const siblings = this.redirectAt(parent!.path, redirect !== undefined)?.children;
    if (redirect) siblings!.set(name, redirect);
    else siblings?.delete(name);
  }
}
