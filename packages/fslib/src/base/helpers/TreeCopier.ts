import { convertPath, type Path } from "@portafs/ppath";
import { SAFE_TIME } from "../../interface/constants.ts";
import { codeOf, systemError } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { all, call, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";
import { store } from "./copy-index.ts";
import type { CopyOptions } from "./options.ts";
import { createCopy, permissionsOf, type Source, withSibling } from "./staging.ts";
import { remove, tolerating } from "./trees.ts";

/** A tree as it was before the copy began, so that a copy into the tree itself comes to an end. */
export interface SourceTree extends Source {
  name: string;
  children: SourceTree[];
}

/** Reads the shape of a tree. Gives its levels, the first of which holds just the root. */
export function* survey(fs: FakeFS<Path>, path: Path, sorted = false): Task<SourceTree[][]> {
  const unread = (path: Path, name: string) => ({ fs, path, name, children: [] }) as unknown as SourceTree;
  function* read(node: SourceTree): Task<void> {
    node.stats = yield* call(fs, "lstat", node.path);
    if (node.stats.isFile() || node.stats.isSymbolicLink()) return;
    if (!node.stats.isDirectory()) throw systemError("ENOTSUP", "copyfile", node.path);
    const names = yield* call(fs, "readdir", node.path);
    if (sorted) names.sort();
    node.children = names.map((name) => unread(childPath(node.path, name, fs.pathUtils.sep), name));
  }

  const levels: SourceTree[][] = [];
  for (let level = [unread(path, "")]; level.length > 0; level = level.flatMap(({ children }) => children)) {
    yield* all(level.map(read));
    levels.push(level);
  }
  return levels;
}

/** The work that is left once the directories exist. */
interface Backlog {
  files: Task<void>[];
  /** Children before parents. A directory gets its times and mode last, when nothing more is put into it. */
  directories: Task<void>[];
}

/** Copies trees into one file system. It only ever writes to a name that it has just made, so never through a link. */
export class TreeCopier {
  private readonly fs: FakeFS<Path>;
  private readonly options: CopyOptions<Path> & { flush?: boolean };

  constructor(fs: FakeFS<Path>, options: CopyOptions<Path> & { flush?: boolean }) {
    this.fs = fs;
    this.options = options;
  }

  timesOf({ atime, mtime }: Stats): [Date, Date] {
    return this.options.stableTime ? [new Date(SAFE_TIME * 1000), new Date(SAFE_TIME * 1000)] : [atime, mtime];
  }

  *copy(tree: SourceTree, path: Path): Task<void> {
    const backlog: Backlog = { files: [], directories: [] };
    yield* this.place(tree, path, true, backlog);
    yield* all(backlog.files);
    for (const finish of backlog.directories) yield* finish;
  }

  private *place(node: SourceTree, path: Path, mayExist: boolean, backlog: Backlog): Task<void> {
    const existing = mayExist ? yield* statIfPresent(this.fs, "lstat", path) : undefined;
    try {
      if (node.stats.isDirectory() && (!existing || existing.isDirectory())) {
        yield* this.fill(node, path, existing, backlog);
      } else if (existing) {
        if (this.options.overwrite === false) yield* this.keep(node, existing);
        else yield* this.replace(node, path, existing);
      } else {
        yield* this.create(node, path);
      }
    } catch (error) {
      // Someone else took the name meanwhile, or it is another spelling of one that this copy made.
      if (codeOf(error) !== "EEXIST" || existing || !(yield* statIfPresent(this.fs, "lstat", path))) throw error;
      yield* this.place(node, path, true, backlog);
    }
  }

  private *fill(node: SourceTree, path: Path, existing: Stats | undefined, backlog: Backlog): Task<void> {
    if (!existing) yield* call(this.fs, "mkdir", path, { mode: permissionsOf(node.stats) | 0o700 });
    for (const child of node.children) {
      // On Windows, a name from another system could hold a separator, or name a drive or a stream.
      if (process.platform === "win32" && /[\\:]/.test(child.name))
        throw systemError("EINVAL", "copyfile", child.path, path);
      const placing = this.place(child, childPath(path, child.name, this.fs.pathUtils.sep), !!existing, backlog);
      if (this.options.stableSort || child.stats.isDirectory()) yield* placing;
      else backlog.files.push(placing);
    }
    backlog.directories.push(this.stamp(node, path, existing));
  }

  private *create(node: SourceTree, path: Path): Task<void> {
    const { fs, options } = this;
    if (node.stats.isSymbolicLink()) {
      yield* call(fs, "symlink", convertPath(fs.pathUtils, yield* call(node.fs, "readlink", node.path)), path);
    } else if (options.linkStrategy && (yield* this.link((yield* store(fs, options.linkStrategy, node)).path, path))) {
      return;
    } else {
      yield* createCopy(node, fs, path, options.flush);
    }
    yield* this.stamp(node, path);
  }

  /** Gives `false` if the file has as many links as it can have. */
  private *link(stored: Path, path: Path): Task<boolean> {
    try {
      yield* call(this.fs, "link", stored, path);
      return true;
    } catch (error) {
      if (codeOf(error) !== "EMLINK") throw error;
      return false;
    }
  }

  /** What stays may be a link into the index that is due for repair. */
  private *keep(node: SourceTree, existing: Stats): Task<void> {
    if (this.options.linkStrategy?.autoRepair && existing.mtimeMs !== SAFE_TIME * 1000) {
      yield* this.isLinked(node, existing);
    }
  }

  private *isLinked(node: SourceTree, existing: Stats): Task<boolean> {
    const { linkStrategy } = this.options;
    if (!linkStrategy || !node.stats.isFile() || !existing.isFile() || existing.nlink < 2) return false;
    const { stats } = yield* store(this.fs, linkStrategy, node);
    return stats.ino === existing.ino && stats.dev === existing.dev;
  }

  /** What is in the way goes only when its replacement is complete. */
  private *replace(node: SourceTree, path: Path, existing: Stats): Task<void> {
    if (yield* this.isLinked(node, existing)) return;
    yield* withSibling(this.fs, path, (draft) => this.swapIn(node, draft, path, existing));
  }

  private *swapIn(node: SourceTree, draft: Path, path: Path, existing: Stats): Task<void> {
    const { fs } = this;
    yield* this.copy(node, draft);
    if (!existing.isDirectory() && !node.stats.isDirectory()) return yield* call(fs, "rename", draft, path);

    // `rename` does not put one kind in the place of the other. The old one is not discarded unless the swap is done.
    const old = `${draft}.old`;
    yield* call(fs, "rename", path, old);
    try {
      yield* call(fs, "rename", draft, path);
    } catch (error) {
      yield* call(fs, "rename", old, path);
      throw error;
    }
    yield* remove(fs, old);
  }

  private *stamp({ stats }: SourceTree, path: Path, existing?: Stats): Task<void> {
    yield* call(this.fs, "lutimes", path, ...this.timesOf(stats));
    const mode = permissionsOf(stats);
    if (stats.isSymbolicLink()) yield* tolerating(call(this.fs, "lchmod", path, mode), "ENOTSUP", "ENOSYS");
    else if (!existing || permissionsOf(existing) !== mode) yield* call(this.fs, "chmod", path, mode);
  }
}
