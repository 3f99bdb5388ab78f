import { PortablePath } from "@portafs/ppath";
import { createCopy, discard } from "../../base/helpers/staging.ts";
import { tolerating } from "../../base/helpers/trees.ts";
import { childPath, replacePrefix } from "../../interface/path-text.ts";
import { call, runSync, statIfPresent, type Task } from "../../interface/task.ts";
import type { TimeLike } from "../../interface/types.ts";
import { refusal } from "../lookup.ts";
import { type Inodes, isHardLinked } from "./Inodes.ts";
import type { Entry, MergedTree } from "./MergedTree.ts";
import type { OpenFile, OpenFiles } from "./OpenFiles.ts";

/** An upper directory in which the overlay is at work. Sync calls may rename or change it meanwhile. */
interface WorkDirectory {
  path: PortablePath;
  restoresTimes: boolean;
}

/** Opens a file of the upper layer with `O_TRUNC`. */
type OpenToTruncate = (path: PortablePath) => Task<number>;

const exactTime = (ms: number): TimeLike => (Number.isInteger(ms) ? new Date(ms) : String(ms / 1000));

/**
 * Copies files to the upper layer, unseen by their stats, hard links and open descriptors. A promise call makes its
 * copy under a private name and renames it into place, so that a sync call never meets half of one.
 */
export class CopyUp {
  private readonly tree: MergedTree;
  private readonly inodes: Inodes;
  private readonly files: OpenFiles;
  private readonly indexDirectory: PortablePath;
  private readonly workDirectories = new Set<WorkDirectory>();
  private serial = 0;

  constructor(tree: MergedTree, inodes: Inodes, files: OpenFiles) {
    this.tree = tree;
    this.inodes = inodes;
    this.files = files;
    this.indexDirectory = childPath(PortablePath.root, tree.privatePrefix);
  }

  /** Makes sure that an existing entry is in the upper layer. A directory is copied without its contents. */
  *ensure(entry: Entry): Task<void> {
    if (!entry.upper && (yield* this.needsCopy(entry))) yield* this.copy(entry);
  }

  /** Copies an entry up without its content, and opens it. If it cannot be opened, the lower file stays in view. */
  *openTruncated(entry: Entry, open: OpenToTruncate): Task<number> {
    if (!entry.upper && this.inodes.backing(entry)[0] === this.tree.lower && (yield* this.needsCopy(entry))) {
      return (yield* this.copy(entry, open))!;
    }
    yield* this.ensure(entry);
    this.tree.calls.current?.commit();
    return yield* open(entry.path);
  }

  /** Notes a change that a caller made in or to a directory, whose new times must then stay. */
  touched(directory: PortablePath): void {
    for (const work of this.workDirectories) if (work.path === directory) work.restoresTimes = false;
  }

  renamed(from: PortablePath, to: PortablePath): void {
    for (const work of this.workDirectories) work.path = replacePrefix(work.path, from, to) ?? work.path;
  }

  /** Deletes the index links that are no longer needed, and their directory once it is empty. */
  *sweep(): Task<void> {
    const { upper } = this.tree;
    if (this.inodes.unusedLinks.length === 0) return;
    for (const path of this.inodes.unusedLinks.splice(0)) yield* discard(upper, path);
    const removeIndex = tolerating(call(upper, "rmdir", this.indexDirectory), "ENOTEMPTY", "ENOENT");
    yield* this.workIn(PortablePath.root, () => removeIndex);
  }

  /** Copies up the parents. The other path of a `rename` or `link` may have copied up the entry itself. */
  private *needsCopy(entry: Entry): Task<boolean> {
    yield* this.ensure(entry.parent!);
    entry.upper = yield* statIfPresent(this.tree.upper, "lstat", entry.path);
    return entry.upper === undefined;
  }

  private *copy(entry: Entry, open?: OpenToTruncate): Task<number | undefined> {
    const { calls } = this.tree;
    calls.beforeChanging(entry.path);
    // Any pending call may be using another name of this file.
    if (isHardLinked(entry.lower!)) calls.invalidate(PortablePath.root);
    try {
      return yield* this.workIn(entry.parent!.path, (directory) => this.copyInto(directory, entry, open));
    } finally {
      yield* this.sweep();
    }
  }

  private *copyInto(directory: WorkDirectory, entry: Entry, open?: OpenToTruncate): Task<number | undefined> {
    const { lower, upper, calls, privatePrefix } = this.tree;
    const origin = this.inodes.origin(entry)!;
    const name = calls.current ? `${privatePrefix}-${this.serial++}` : entry.name;
    const staged = childPath(entry.parent!.path, name);
    const readers = () => this.files.on(lower).filter((file) => file.origin === origin || file.path === entry.path);
    const reopened = new Map<OpenFile, number>();
    let newIndexPath: PortablePath | undefined;
    let fd: number | undefined;
    try {
      yield* origin.indexPath ? call(upper, "link", origin.indexPath, staged) : this.reproduce(entry, staged, !open);
      if (origin.lowerNames > 1 && !origin.indexPath) {
        newIndexPath = childPath(this.indexDirectory, String(this.serial++));
        const makeIndex = tolerating(call(upper, "mkdir", this.indexDirectory, { mode: 0o700 }), "EEXIST");
        yield* this.workIn(PortablePath.root, () => makeIndex);
        yield* call(upper, "link", staged, newIndexPath);
      }
      if (open) fd = yield* open(staged);
      const copy = yield* call(upper, "lstat", staged);
      // A sync call may open the lower file during any of these steps.
      const nextReader = () => readers().find((file) => !reopened.has(file));
      for (let file = nextReader(); file; file = nextReader())
        reopened.set(file, yield* call(upper, "open", staged, "r"));

      const record = () => {
        origin.indexPath ??= newIndexPath;
        this.inodes.copied(entry, copy, origin);
        for (const file of readers()) {
          Object.assign(file, { layer: upper, fd: reopened.get(file), lowerFd: file.fd, origin });
          reopened.delete(file);
        }
      };
      if (open) calls.current?.commit();
      if (calls.current) yield* this.publish(staged, entry.path, record);
      else record();
      return fd;
    } catch (error) {
      if (fd !== undefined) yield* call(upper, "close", fd);
      if (newIndexPath) this.inodes.unusedLinks.push(newIndexPath);
      for (const path of new Set([staged, childPath(directory.path, name)])) yield* discard(upper, path);
      throw error;
    } finally {
      for (const unused of reopened.values()) yield* call(upper, "close", unused);
    }
  }

  /** Renames a finished copy into place. */
  private publish(staged: PortablePath, path: PortablePath, record: () => void): Task<void> {
    const { upper, calls } = this.tree;
    const rename = () => call(upper, "rename", staged, path);
    // A sync call need not wait, and does the rename itself. The private name is used once, so only one can succeed.
    const isApplied = () => {
      runSync(tolerating(rename(), "ENOENT"));
      return true;
    };
    calls.beforeChanging(path);
    return calls.perform({ paths: [], apply: rename(), isApplied, record });
  }

  private *reproduce({ lowerPath, lower: stats }: Entry, path: PortablePath, withContent: boolean): Task<void> {
    const { lower, upper } = this.tree;
    const original = stats!;
    if (original.isDirectory()) yield* call(upper, "mkdir", path, { mode: 0o700 });
    else if (original.isSymbolicLink()) yield* call(upper, "symlink", yield* call(lower, "readlink", lowerPath!), path);
    else if (!original.isFile()) throw refusal("ENOTSUP");
    else if (withContent) yield* createCopy({ fs: lower, path: lowerPath!, stats: original }, upper, path);
    else yield* call(upper, "writeFile", path, "", { flag: "wx", mode: 0o600 });

    const { uid, gid } = yield* call(upper, "lstat", path);
    if (uid !== original.uid || gid !== original.gid) {
      yield* tolerating(call(upper, "lchown", path, original.uid, original.gid), "EPERM", "ENOSYS", "EINVAL");
    }
    if (!original.isSymbolicLink()) yield* call(upper, "chmod", path, original.mode & 0o7777);
    yield* call(upper, "lutimes", path, exactTime(original.atimeMs), exactTime(original.mtimeMs));
  }

  /** Changes an upper directory whatever its mode, and then restores its times, since the merged one is unchanged. */
  private *workIn<Result>(path: PortablePath, change: (directory: WorkDirectory) => Task<Result>): Task<Result> {
    const { upper } = this.tree;
    const directory = { path, restoresTimes: true };
    this.workDirectories.add(directory);
    try {
      const { mode, atimeMs, mtimeMs } = yield* call(upper, "stat", path);
      const isReadOnly = (mode & 0o300) !== 0o300;
      if (isReadOnly) yield* call(upper, "chmod", path, (mode & 0o7777) | 0o300);
      try {
        return yield* change(directory);
      } finally {
        const restoreTimes = call(upper, "utimes", directory.path, exactTime(atimeMs), exactTime(mtimeMs));
        if (directory.restoresTimes) yield* tolerating(restoreTimes, "EPERM", "EROFS", "ENOENT");
        if (isReadOnly) yield* tolerating(call(upper, "chmod", directory.path, mode & 0o7777), "ENOENT");
      }
    } finally {
      this.workDirectories.delete(directory);
    }
  }
}
