import { type PortablePath, ppath } from "@portafs/ppath";
import {
  checkDirectoryMode,
  checkMask,
  checkMode,
  checkOptionalMode,
  checkOptions,
  checkOwner,
  checkRemoveOptions,
  checkTime,
} from "../../interface/arguments.ts";
import { codeOf, type ErrorCode } from "../../interface/errors/system.ts";
import {
  createsExclusively,
  flagsOf,
  isWritable,
  O_CREAT,
  O_DIRECTORY,
  O_TRUNC,
  W_OK,
  writesWith,
  X_OK,
} from "../../interface/flags.ts";
import { isNameTooLong, isPathTooLong } from "../../interface/limits.ts";
import { type LastSegment, lastSegmentWhenOpening } from "../../interface/operations.ts";
import { presentListing, sortNames } from "../../interface/results.ts";
import { DirEntry } from "../../interface/stats/entries.ts";
import type * as types from "../../interface/types.ts";
import { namelessRmdirCode, refusal } from "../resolve-now.ts";
import type { Copies } from "./Copies.ts";
import type { Handles } from "./Handles.ts";
import { type Entry, existing, type Layer, statsOf, type View } from "./View.ts";
import type { Watchers } from "./Watchers.ts";

const isDirectory = (entry: Entry) => statsOf(entry)?.isDirectory() === true;
const isFree = (entry: Entry) => !statsOf(entry) && !isNameTooLong(entry.name);
const isInside = (inner: Entry, outer: Entry) => inner.path.startsWith(`${outer.path}/`);

/** The operations of an overlay that take a path. Each refuses what Linux does, in its order, before it copies a thing. */
export class PathCalls {
  private readonly upper: Layer;
  private readonly view: View;
  private readonly copies: Copies;
  private readonly handles: Handles;
  private readonly watchers: Watchers;

  constructor(view: View, copies: Copies, handles: Handles, watchers: Watchers) {
    this.view = view;
    this.copies = copies;
    this.handles = handles;
    this.watchers = watchers;
    this.upper = view.upper;
  }

  stat(path: PortablePath, options?: types.StatSyncOptions, last: LastSegment = "followed") {
    try {
      const place = this.view.locate(path, last);
      if (options?.throwIfNoEntry === false && isFree(place.entry)) return undefined;
      return this.describe(existing(place), options?.bigint);
    } catch (error) {
      if (options?.throwIfNoEntry === false && codeOf(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  lstat(path: PortablePath, options?: types.StatSyncOptions) {
    return this.stat(path, options, "unfollowed");
  }

  /** Without `bigint`, this uses up the entry: its own stats are handed out. */
  private describe(entry: Entry, bigint = false): types.Stats | types.BigIntStats {
    const [layer, path] = this.copies.home(entry);
    const origin = this.copies.knownOrigin(entry);
    const isFresh = !bigint && entry.parent && (entry.upper || layer !== this.upper);
    const stats = isFresh ? statsOf(entry)! : layer.lstatSync(path, { bigint });
    // Both layers had this directory from the start, so nobody has counted its subdirectories.
    if (entry.upper && entry.lower && !origin) stats.nlink = bigint ? 1n : 1;
    return this.copies.present(stats, layer, origin);
  }

  statfs(path: PortablePath): types.StatsFs {
    this.view.find(path, "followed");
    return this.upper.statfsSync(ppath.sep);
  }

  access(path: PortablePath, mode?: number): void {
    const wanted = checkMask(mode);
    this.requireAccess(this.view.find(path, "followed"), wanted);
  }

  private requireAccess(entry: Entry, wanted: number): void {
    const [layer, home] = this.copies.home(entry);
    try {
      layer.accessSync(home, wanted);
    } catch (error) {
      if (layer === this.upper || codeOf(error) !== "EROFS") throw error;
      layer.accessSync(home, wanted & ~W_OK);
    }
  }

  /** The error for a change in these directories. Not being allowed to change them comes before `code`. */
  private refusalIn(directories: Entry[], code: ErrorCode): Error {
    for (const directory of directories) this.requireAccess(directory, W_OK);
    return refusal(code);
  }

  realpath(path: PortablePath): PortablePath {
    return this.view.find(path, "followed").path;
  }

  readlink(path: PortablePath): PortablePath {
    const entry = this.view.find(path, "unfollowed");
    if (!statsOf(entry)!.isSymbolicLink()) throw refusal("EINVAL");
    return this.view.readLink(entry);
  }

  readdir(path: PortablePath, options?: types.ReaddirOptions): unknown[] {
    const checked = checkOptions(options);
    const entry = this.view.find(path, "followed");
    if (!isDirectory(entry)) throw refusal("ENOTDIR");
    const found = this.view.list(entry);
    const entries = sortNames([...found.keys()]).map((name) => new DirEntry(name, found.get(name), path));
    return presentListing(entries, checked);
  }

  watch(path: PortablePath, options?: types.WatchOptions | types.WatchCallback, listener?: types.WatchCallback) {
    const entry = this.view.find(path, "followed");
    return typeof options === "function"
      ? this.watchers.add(entry, ppath.basename(path), undefined, options)
      : this.watchers.add(entry, ppath.basename(path), options, listener);
  }

  open(path: PortablePath, given: string | number, mode?: number): number {
    const flags = flagsOf(given);
    checkOptionalMode(mode);
    if (flags & O_CREAT && flags & O_DIRECTORY) throw refusal("EINVAL");
    const place = this.view.locate(path, lastSegmentWhenOpening(flags), (flags & O_CREAT) !== 0);
    const { entry } = place;
    let fd = -1;
    const openUpper = () => {
      fd = this.upper.openSync(entry.path, given, mode);
    };

    if (flags & O_CREAT && isFree(entry)) {
      this.create(entry, openUpper);
      return this.handles.add({ layer: this.upper, fd, path: entry.path, origin: undefined, position: undefined });
    }
    const stats = statsOf(existing(place))!;
    if (createsExclusively(flags)) throw refusal("EEXIST");
    if (flags & O_DIRECTORY && !stats.isDirectory()) throw refusal("ENOTDIR");
    if (stats.isSymbolicLink()) throw refusal("ELOOP");
    if (stats.isDirectory() && writesWith(flags)) throw refusal("EISDIR");

    if (flags & O_TRUNC) {
      this.copies.copyUpToTruncate(entry, openUpper);
      this.watchers.report("change", entry.path);
    } else if (isWritable(flags)) {
      this.copies.copyUp(entry);
      openUpper();
    }
    const [layer, home] = this.copies.home(entry);
    if (fd === -1) fd = layer.openSync(home, "r");
    const position = layer !== this.upper && stats.isFile() ? 0 : undefined;
    return this.handles.add({ layer, fd, path: entry.path, origin: this.copies.origin(entry), position });
  }

  mkdir(path: PortablePath, options?: types.MkdirOptions | number): undefined {
    checkDirectoryMode(options);
    const entry = this.vacant(path, true);
    this.create(entry, () => this.upper.mkdirSync(entry.path, options));
    this.copies.count(entry.parent!, 1);
  }

  symlink(target: PortablePath, path: PortablePath, type?: types.SymlinkType): void {
    if (target === "") throw refusal("ENOENT");
    if (isPathTooLong(target)) throw refusal("ENAMETOOLONG");
    const entry = this.vacant(path, false);
    this.create(entry, () => this.upper.symlinkSync(target, entry.path, type));
  }

  link(from: PortablePath, to: PortablePath): void {
    const source = this.view.find(from, "unfollowed");
    const entry = this.vacant(to, false);
    if (isDirectory(source)) throw this.refusalIn([entry.parent!], "EPERM");
    this.copies.copyUp(source);
    this.create(entry, () => this.upper.linkSync(source.path, entry.path));
  }

  private vacant(path: PortablePath, forDirectory: boolean): Entry {
    const { entry, slash } = this.view.locate(path, "entry");
    if (!isFree(entry)) throw refusal(statsOf(entry) ? "EEXIST" : "ENAMETOOLONG");
    if (slash && !forDirectory) throw refusal("ENOENT");
    return entry;
  }

  private create(entry: Entry, make: () => void): void {
    this.copies.copyUp(entry.parent!);
    make();
    this.watchers.report("rename", entry.path);
  }

  unlink(path: PortablePath): void {
    const place = this.view.locate(path, "entry");
    const entry = existing(place);
    if (isDirectory(entry)) throw this.refusalIn(place.slash || place.nameless ? [] : [entry.parent!], "EISDIR");
    this.remove(entry, () => this.upper.unlinkSync(entry.path));
  }

  rmdir(path: PortablePath, options?: types.RmdirOptions): void {
    checkRemoveOptions(options);
    const place = this.view.locate(path, "entry");
    if (place.nameless) throw refusal(namelessRmdirCode(path));
    const entry = existing({ ...place, slash: false });
    if (!isDirectory(entry)) throw this.refusalIn([entry.parent!], "ENOTDIR");
    if (this.view.list(entry).size > 0) throw this.refusalIn([entry.parent!], "ENOTEMPTY");
    this.remove(entry, () => this.upper.rmdirSync(entry.path));
  }

  private remove(entry: Entry, removeUpper: () => void): void {
    const parent = entry.parent!;
    this.copies.copyUp(parent);
    const forget = this.planLoss(entry);
    const hide = this.view.planRemoval(entry);
    if (entry.upper) {
      removeUpper();
    } else {
      this.upper.accessSync(parent.path, W_OK | X_OK);
      this.upper.utimesSync(parent.path, this.upper.statSync(parent.path).atime, new Date());
    }
    hide();
    forget();
    this.watchers.report("rename", entry.path);
    this.watchers.removed(entry.path);
  }

  /** Prepares for a name to go, and gives the step for when it has. */
  private planLoss(entry: Entry): () => void {
    // A file that is open can be changed for as long as it is, and could not be copied once it has no name.
    if (this.handles.on(this.view.lower).some(({ path }) => path === entry.path)) this.copies.copyUp(entry);
    const account = this.copies.planRemoval(entry);
    return () => {
      this.handles.removed(entry.path);
      if (isDirectory(entry)) this.copies.count(entry.parent!, -1);
      account();
    };
  }

  rename(fromPath: PortablePath, toPath: PortablePath): void {
    const [source, destination] = [this.view.locate(fromPath, "entry"), this.view.locate(toPath, "entry")];
    if (source.nameless || destination.nameless) throw refusal("EBUSY");
    const from = existing({ ...source, slash: false });
    const to = destination.entry;
    if (isNameTooLong(to.name)) throw refusal("ENAMETOOLONG");
    if ((source.slash || destination.slash) && !isDirectory(from)) throw refusal("ENOTDIR");
    if (isInside(to, from)) throw refusal("EINVAL");
    if (isInside(from, to)) throw refusal("ENOTEMPTY");
    const replaces = statsOf(to) !== undefined;
    if (replaces) {
      if (this.isSameFile(from, to)) return;
      const parents = [from.parent!, to.parent!];
      if (isDirectory(from) !== isDirectory(to)) throw this.refusalIn(parents, isDirectory(to) ? "EISDIR" : "ENOTDIR");
      if (isDirectory(to) && this.view.list(to).size > 0) {
        // A directory that gets another parent has its own `..` changed.
        throw this.refusalIn(from.parent!.path === to.parent!.path ? parents : [...parents, from], "ENOTEMPTY");
      }
    }

    this.copies.copyUp(from);
    this.copies.copyUp(to.parent!);
    const forget = replaces ? this.planLoss(to) : undefined;
    const redirect = this.view.planRename(from, to);
    this.upper.renameSync(from.path, to.path);
    redirect();
    forget?.();
    if (isDirectory(from)) {
      this.copies.count(from.parent!, -1);
      this.copies.count(to.parent!, 1);
    }
    this.handles.renamed(from.path, to.path);
    this.watchers.renamed(from.path, to.path);
  }

  private isSameFile(a: Entry, b: Entry): boolean {
    if (a.path === b.path) return true;
    const [first, second] = [this.describe(a, true), this.describe(b, true)];
    return first.nlink > 1 && !first.isDirectory() && first.ino === second.ino && first.dev === second.dev;
  }

  chmod(path: PortablePath, mode: number): void {
    checkMode(mode);
    this.change(path, "followed", (copy) => this.upper.chmodSync(copy, mode));
  }

  chown(path: PortablePath, uid: number, gid: number, last: LastSegment = "followed"): void {
    checkOwner(uid, "uid");
    checkOwner(gid, "gid");
    this.change(path, last, (copy) => this.upper.lchownSync(copy, uid, gid));
  }

  lchown(path: PortablePath, uid: number, gid: number): void {
    this.chown(path, uid, gid, "unfollowed");
  }

  utimes(path: PortablePath, atime: types.TimeLike, mtime: types.TimeLike, last: LastSegment = "followed"): void {
    checkTime(atime, "atime");
    checkTime(mtime, "mtime");
    this.change(path, last, (copy) => this.upper.lutimesSync(copy, atime, mtime));
  }

  lutimes(path: PortablePath, atime: types.TimeLike, mtime: types.TimeLike): void {
    this.utimes(path, atime, mtime, "unfollowed");
  }

  private change(path: PortablePath, last: LastSegment, apply: (copy: PortablePath) => void): void {
    const entry = this.view.find(path, last);
    this.copies.copyUp(entry);
    apply(entry.path);
    // libuv reports anything about a directory as a rename.
    this.watchers.report(isDirectory(entry) ? "rename" : "change", entry.path);
  }
}
