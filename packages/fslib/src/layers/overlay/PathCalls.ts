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
import { childPath } from "../../interface/path-text.ts";
import { presentListing, sortNames } from "../../interface/results.ts";
import { DirEntry } from "../../interface/stats/entries.ts";
import { call, runSync, statIfPresent, type Task } from "../../interface/task.ts";
import type * as types from "../../interface/types.ts";
import { namelessRmdirCode, refusal } from "../lookup.ts";
import { isHardLinked } from "./Inodes.ts";
import { type Entry, existing, type Layer, type MergedTree, statsOf } from "./MergedTree.ts";
import type { OverlayState } from "./OverlayState.ts";

const isDirectory = (entry: Entry) => statsOf(entry)?.isDirectory() === true;
const isFree = (entry: Entry) => !statsOf(entry) && !isNameTooLong(entry.name);
const isInside = (inner: Entry, outer: Entry) => inner.path.startsWith(`${outer.path}/`);

const STICKY = 0o1000;

/** The operations of an overlay that take a path. Each makes Linux's checks, in Linux's order, before any copy-up. */
export class PathCalls {
  private readonly state: OverlayState;
  private readonly tree: MergedTree;
  private readonly upper: Layer;

  constructor(state: OverlayState) {
    this.state = state;
    this.tree = state.tree;
    this.upper = state.tree.upper;
  }

  *stat(path: PortablePath, options?: types.StatSyncOptions, last: LastSegment = "followed"): Task<unknown> {
    try {
      const found = yield* this.tree.locate(path, last);
      if (options?.throwIfNoEntry === false && isFree(found.entry)) return undefined;
      return yield* this.state.inodes.stat(existing(found), options?.bigint);
    } catch (error) {
      if (options?.throwIfNoEntry === false && codeOf(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  lstat(path: PortablePath, options?: types.StatSyncOptions): Task<unknown> {
    return this.stat(path, options, "unfollowed");
  }

  *statfs(path: PortablePath): Task<unknown> {
    yield* this.tree.find(path, "followed");
    return yield* call(this.upper, "statfs", ppath.sep);
  }

  *access(path: PortablePath, mode?: number): Task<void> {
    const wanted = checkMask(mode);
    yield* this.requireAccess(yield* this.tree.find(path, "followed"), wanted);
  }

  private *requireAccess(entry: Entry, wanted: number): Task<void> {
    const [layer, path] = this.state.inodes.backing(entry);
    try {
      yield* call(layer, "access", path, wanted);
    } catch (error) {
      if (layer === this.upper || codeOf(error) !== "EROFS") throw error;
      yield* call(layer, "access", path, wanted & ~W_OK);
    }
  }

  /** The error for a refused change in these directories. `EACCES` for one of them comes before `code`. */
  private *refusalIn(directories: Entry[], code: ErrorCode): Task<Error> {
    for (const directory of directories) yield* this.requireAccess(directory, W_OK);
    return refusal(code);
  }

  *realpath(path: PortablePath): Task<PortablePath> {
    return (yield* this.tree.find(path, "followed")).path;
  }

  *readlink(path: PortablePath): Task<PortablePath> {
    const entry = yield* this.tree.find(path, "unfollowed");
    if (!statsOf(entry)!.isSymbolicLink()) throw refusal("EINVAL");
    return yield* this.tree.readLink(entry);
  }

  *readdir(path: PortablePath, options?: types.ReaddirOptions): Task<unknown[]> {
    const checked = checkOptions(options);
    const entry = yield* this.tree.find(path, "followed");
    if (!isDirectory(entry)) throw refusal("ENOTDIR");
    const found = yield* this.tree.list(entry);
    const entries = sortNames([...found.keys()]).map((name) => new DirEntry(name, found.get(name), path));
    return presentListing(entries, checked);
  }

  *watch(path: PortablePath, options?: types.WatchOptions | types.WatchCallback, listener?: types.WatchCallback) {
    const entry = yield* this.tree.find(path, "followed");
    this.tree.calls.current?.commit();
    return typeof options === "function"
      ? this.state.watchers.add(entry, ppath.basename(path), undefined, options)
      : this.state.watchers.add(entry, ppath.basename(path), options, listener);
  }

  *open(path: PortablePath, given: string | number, mode?: number): Task<number> {
    const { copyUp, files, inodes } = this.state;
    const flags = flagsOf(given);
    checkOptionalMode(mode);
    if (flags & O_CREAT && flags & O_DIRECTORY) throw refusal("EINVAL");
    const found = yield* this.tree.locate(path, lastSegmentWhenOpening(flags), (flags & O_CREAT) !== 0);
    const { entry } = found;
    const openUpper = (upperPath: PortablePath) => call(this.upper, "open", upperPath, given, mode);

    if (flags & O_CREAT && isFree(entry)) {
      const fd = yield* this.create(entry, openUpper(entry.path));
      return files.add({ layer: this.upper, fd, path: entry.path, origin: undefined });
    }
    const stats = statsOf(existing(found))!;
    if (createsExclusively(flags)) throw refusal("EEXIST");
    if (flags & O_DIRECTORY && !stats.isDirectory()) throw refusal("ENOTDIR");
    if (stats.isSymbolicLink()) {
      // In a sticky directory, a stranger's symlink gives `EACCES`. Only the upper layer knows who the caller is.
      if (flags & O_CREAT && Number((yield* inodes.stat(entry.parent!)).mode) & STICKY) {
        yield* copyUp.ensure(entry);
        yield* call(this.upper, "close", yield* openUpper(entry.path));
      }
      throw refusal("ELOOP");
    }
    if (stats.isDirectory() && writesWith(flags)) throw refusal("EISDIR");
    if (!(flags & O_TRUNC) && !isWritable(flags)) return yield* this.openToRead(entry);

    const fd = yield* flags & O_TRUNC ? copyUp.openTruncated(entry, openUpper) : this.onCopy(entry, openUpper);
    if (flags & O_TRUNC) this.state.changed("change", entry.path);
    return files.add({ layer: this.upper, fd, path: entry.path, origin: inodes.origin(entry) });
  }

  private *openToRead(entry: Entry): Task<number> {
    const { files, inodes } = this.state;
    const [layer, path] = inodes.backing(entry);
    const fd = yield* call(layer, "open", path, "r");
    // A sync call may have copied the file up meanwhile, and this descriptor would miss its changes.
    if (this.tree.calls.current?.isStale) yield* call(layer, "close", fd);
    this.tree.calls.current?.commit();
    const position = layer !== this.upper && statsOf(entry)!.isFile() ? 0 : undefined;
    return files.add({ layer, fd, path: entry.path, origin: inodes.origin(entry), position });
  }

  /** Copies an entry up, and makes a call on the copy. */
  private *onCopy<Result>(entry: Entry, use: (copy: PortablePath) => Task<Result>): Task<Result> {
    yield* this.state.copyUp.ensure(entry);
    this.tree.calls.current?.commit();
    return yield* use(entry.path);
  }

  *mkdir(path: PortablePath, options?: types.MkdirOptions | number): Task<void> {
    checkDirectoryMode(options);
    const entry = yield* this.findVacant(path, true);
    yield* this.create(entry, call(this.upper, "mkdir", entry.path, options));
    this.state.inodes.countSubdirectory(entry.parent!, 1);
  }

  *symlink(target: PortablePath, path: PortablePath, type?: types.SymlinkType): Task<void> {
    if (target === "") throw refusal("ENOENT");
    if (isPathTooLong(target)) throw refusal("ENAMETOOLONG");
    const entry = yield* this.findVacant(path, false);
    yield* this.create(entry, call(this.upper, "symlink", target, entry.path, type));
  }

  *link(from: PortablePath, to: PortablePath): Task<void> {
    const source = yield* this.tree.find(from, "unfollowed");
    const entry = yield* this.findVacant(to, false);
    if (isDirectory(source)) throw yield* this.refusalIn([entry.parent!], "EPERM");
    yield* this.state.copyUp.ensure(source);
    yield* this.create(entry, call(this.upper, "link", source.path, entry.path));
  }

  private *findVacant(path: PortablePath, forDirectory: boolean): Task<Entry> {
    const { entry, slash } = yield* this.tree.locate(path, "entry");
    if (!isFree(entry)) throw refusal(statsOf(entry) ? "EEXIST" : "ENAMETOOLONG");
    if (slash && !forDirectory) throw refusal("ENOENT");
    return entry;
  }

  private *create<Result>(entry: Entry, make: Task<Result>): Task<Result> {
    this.tree.calls.beforeChanging(entry.path);
    const result = yield* this.onCopy(entry.parent!, () => make);
    this.state.changed("rename", entry.path);
    return result;
  }

  *unlink(path: PortablePath): Task<void> {
    const found = yield* this.tree.locate(path, "entry");
    const entry = existing(found);
    if (isDirectory(entry)) throw yield* this.refusalIn(found.slash || found.nameless ? [] : [entry.parent!], "EISDIR");
    yield* this.remove(entry, "unlink");
  }

  *rmdir(path: PortablePath, options?: types.RmdirOptions): Task<void> {
    checkRemoveOptions(options);
    const found = yield* this.tree.locate(path, "entry");
    if (found.nameless) throw refusal(namelessRmdirCode(path));
    const entry = existing({ ...found, slash: false });
    if (!isDirectory(entry)) throw yield* this.refusalIn([entry.parent!], "ENOTDIR");
    if ((yield* this.tree.list(entry)).size > 0) throw yield* this.refusalIn([entry.parent!], "ENOTEMPTY");
    yield* this.remove(entry, "rmdir");
  }

  private *remove(entry: Entry, operation: "unlink" | "rmdir"): Task<void> {
    const { upper, state } = this;
    const parent = entry.parent!;
    yield* state.copyUp.ensure(parent);
    if (!entry.upper) {
      yield* call(upper, "access", parent.path, W_OK | X_OK);
      yield* call(upper, "utimes", parent.path, (yield* call(upper, "stat", parent.path)).atime, new Date());
    }
    const addWhiteout = yield* this.tree.planRemoval(entry);
    const forget = yield* this.planUnlink(entry);
    yield* this.vacate([entry], entry.upper && call(upper, operation, entry.path), () => {
      addWhiteout();
      forget();
      state.changed("rename", entry.path);
      state.watchers.removed(entry.path);
    });
  }

  /** Prepares for a file to lose a name, and returns the function that records the loss. */
  private *planUnlink(entry: Entry): Task<() => void> {
    const { copyUp, files, inodes } = this.state;
    const isOpenBelow = () => files.on(this.tree.lower).some(({ path }) => path === entry.path);
    // An open file can be changed until it is closed, but could not be copied up once it has no name.
    if (isOpenBelow()) yield* copyUp.ensure(entry);
    const recordRemoval = yield* inodes.planRemoval(entry);
    if (!entry.upper && isOpenBelow()) return yield* this.planUnlink(entry);
    if (isHardLinked(statsOf(entry)!)) this.tree.calls.invalidate(ppath.sep);
    return () => {
      files.removed(entry.path);
      if (isDirectory(entry)) inodes.countSubdirectory(entry.parent!, -1);
      recordRemoval();
    };
  }

  /** Removes or renames the first entry: `apply` does so in the upper layer, if it is there, and `record` here. */
  private *vacate(entries: Entry[], apply: Task<void> | undefined, record: () => void): Task<void> {
    const { calls } = this.tree;
    const paths = entries.map(({ path }) => path);
    for (const path of paths) calls.beforeChanging(path);
    calls.current?.commit();
    const isApplied = () => !runSync(statIfPresent(this.upper, "lstat", paths[0]!));
    if (apply) yield* calls.perform({ paths, apply, isApplied, record });
    else record();
    yield* this.state.copyUp.sweep();
  }

  *rename(fromPath: PortablePath, toPath: PortablePath): Task<void> {
    const { copyUp, files, inodes, watchers } = this.state;
    const source = yield* this.tree.locate(fromPath, "entry");
    const destination = yield* this.tree.locate(toPath, "entry");
    if (source.nameless || destination.nameless) throw refusal("EBUSY");
    const from = existing({ ...source, slash: false });
    const to = destination.entry.path === from.path ? respelled(from, ppath.basename(toPath)) : destination.entry;
    if (isNameTooLong(to.name)) throw refusal("ENAMETOOLONG");
    if ((source.slash || destination.slash) && !isDirectory(from)) throw refusal("ENOTDIR");
    if (isInside(to, from)) throw refusal("EINVAL");
    if (isInside(from, to)) throw refusal("ENOTEMPTY");
    const replaces = statsOf(to) !== undefined;
    if (replaces) {
      if (yield* this.isSameFile(from, to)) return;
      const parents = [from.parent!, to.parent!];
      if (isDirectory(from) !== isDirectory(to)) {
        throw yield* this.refusalIn(parents, isDirectory(to) ? "EISDIR" : "ENOTDIR");
      }
      if (isDirectory(to) && (yield* this.tree.list(to)).size > 0) {
        // A directory that gets another parent has its own `..` changed.
        throw yield* this.refusalIn(from.parent!.path === to.parent!.path ? parents : [...parents, from], "ENOTEMPTY");
      }
    }

    yield* copyUp.ensure(from);
    yield* copyUp.ensure(to.parent!);
    const addRedirect = yield* this.tree.planRename(from, to);
    const forget = replaces ? yield* this.planUnlink(to) : undefined;
    yield* this.vacate([from, to], call(this.upper, "rename", from.path, to.path), () => {
      addRedirect();
      forget?.();
      if (isDirectory(from)) {
        inodes.countSubdirectory(from.parent!, -1);
        inodes.countSubdirectory(to.parent!, 1);
      }
      for (const { path } of [from, to]) this.state.changed("rename", path);
      for (const tracker of [files, watchers, copyUp]) tracker.renamed(from.path, to.path);
    });
  }

  private *isSameFile(a: Entry, b: Entry): Task<boolean> {
    if (a.path === b.path) return true;
    const [first, second] = [yield* this.state.inodes.stat(a, true), yield* this.state.inodes.stat(b, true)];
    return first.nlink > 1 && !first.isDirectory() && first.ino === second.ino && first.dev === second.dev;
  }

  chmod(path: PortablePath, mode: number): Task<void> {
    checkMode(mode);
    return this.setAttribute(path, "followed", (copy) => call(this.upper, "chmod", copy, mode));
  }

  chown(path: PortablePath, uid: number, gid: number, last: LastSegment = "followed"): Task<void> {
    checkOwner(uid, "uid");
    checkOwner(gid, "gid");
    return this.setAttribute(path, last, (copy) => call(this.upper, "lchown", copy, uid, gid));
  }

  lchown(path: PortablePath, uid: number, gid: number): Task<void> {
    return this.chown(path, uid, gid, "unfollowed");
  }

  utimes(path: PortablePath, atime: types.TimeLike, mtime: types.TimeLike, last: LastSegment = "followed"): Task<void> {
    checkTime(atime, "atime");
    checkTime(mtime, "mtime");
    return this.setAttribute(path, last, (copy) => call(this.upper, "lutimes", copy, atime, mtime));
  }

  lutimes(path: PortablePath, atime: types.TimeLike, mtime: types.TimeLike): Task<void> {
    return this.utimes(path, atime, mtime, "unfollowed");
  }

  private *setAttribute(path: PortablePath, last: LastSegment, set: (copy: PortablePath) => Task<void>): Task<void> {
    const entry = yield* this.tree.find(path, last);
    yield* this.onCopy(entry, set);
    this.state.copyUp.touched(entry.path);
    // libuv reports any change to a directory as a rename.
    this.state.watchers.report(isDirectory(entry) ? "rename" : "change", entry.path);
  }
}

/** The free name that a rename gives an entry, if it changes only the spelling. */
function respelled(entry: Entry, name: string): Entry {
  if (name === entry.name) return entry;
  const path = childPath(entry.parent!.path, name);
  return { ...entry, path, name, redirect: undefined, lowerPath: undefined, upper: undefined, lower: undefined };
}
