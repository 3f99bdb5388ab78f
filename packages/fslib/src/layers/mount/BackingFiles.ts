// Handles the calls that reach the file behind an open automount, such as `chmod a.zip` while `a.zip/f` has changes.
// The file is saved before its bytes or its size are used, and the automount follows what the call does to it.
import type { PortablePath } from "@portafs/ppath";
import { isSystemError } from "../../interface/errors/system.ts";
import { lastSegmentOf, type Operation } from "../../interface/operations.ts";
import { call, IF_PRESENT, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { Mount } from "./Mount.ts";
import type { MountCache } from "./MountCache.ts";
import { mountOfFile, spellingsInUse } from "./spellings.ts";

/** These fail if the file cannot be saved first. */
const USES_BYTES = /^(open|(read|write|append|copy)File|truncate|rename|link)$/;
/** These leave the bytes alone, and change what a conflict is told by. */
const CHANGES_STATS = /^([lf]?(chmod|chown|utimes)|rename|link|unlink|rm)$/;
const OWNER_WRITE = 0o200;

/** The calls in flight that change one file's stats, and its stats before the first of them. */
interface OwnChanges {
  count: number;
  before: Stats | undefined;
}

/** The automounts that one operand of a call concerns. */
interface Concerned {
  children: Set<Mount>;
  realPath: PortablePath | undefined;
}

/** Keeps automounts in step with the calls of their own `MountFS`. */
export class BackingFiles {
  private readonly cache: MountCache;
  private readonly ownChanges = new Map<Mount, OwnChanges>();

  constructor(cache: MountCache) {
    this.cache = cache;
  }

  /** Makes a call on `mount` by running `send`. */
  around(mount: Mount, operation: Operation, args: unknown[], send: () => Task<unknown>): Task<unknown> {
    const { name } = operation;
    if (mount.children.size === 0) return send();
    if (CHANGES_STATS.test(name)) return this.use(mount, operation, args, send);
    if (mount.dirtyChildren.size === 0 || typeof args[0] === "number") return send();
    // Layers probe each segment of a path with `IF_PRESENT`. Saving for them would rewrite an archive for every write.
    if (name === "stat" || name === "lstat") return args[1] === IF_PRESENT ? send() : this.stat(mount, send);
    return USES_BYTES.test(name) ? this.use(mount, operation, args, send) : send();
  }

  private *stat(mount: Mount, send: () => Task<unknown>): Task<unknown> {
    const stats = (yield* send()) as Stats | undefined;
    const unsaved = stats?.isFile() ? mount.childrenOn(stats).filter((child) => child.hasUnsavedChanges) : [];
    for (const child of unsaved) yield* this.save(child, false);
    return unsaved.length > 0 ? yield* send() : stats;
  }

  private *use(mount: Mount, operation: Operation, args: unknown[], send: () => Task<unknown>): Task<unknown> {
    const { name, operands } = operation;
    const source = yield* this.find(mount, operation, args, 0);
    const destination = operands.length > 1 ? yield* this.find(mount, operation, args, 1) : undefined;
    const children = [...source.children, ...(destination?.children ?? [])];
    // A later save would undo a new time, and be refused by a read-only mode.
    if (USES_BYTES.test(name) || name === "utimes" || name === "lutimes" || forbidsWriting(operation, args)) {
      for (const child of children) yield* this.save(child, USES_BYTES.test(name));
    }
    if (mount.isWindowsDisk && /^(rename|unlink|rm)$/.test(name))
      for (const child of children) yield* this.release(child);
    if (children.length === 0 || !CHANGES_STATS.test(name)) return yield* send();

    const followers: Mount[] = [];
    try {
      for (const child of new Set(children)) if (yield* this.startFollowing(child)) followers.push(child);
      const result = yield* send();
      if (name === "rename" && source.realPath) yield* this.move(mount, source, args[1] as PortablePath);
      if (name === "unlink" || name === "rm") yield* this.discardRemoved(mount, children);
      return result;
    } finally {
      for (const child of followers) yield* this.stopFollowing(child);
    }
  }

  /** Looks by identity, which finds hard links and descriptors, and by real path, which finds those in a directory. */
  private *find(mount: Mount, operation: Operation, args: unknown[], index: number): Task<Concerned> {
    const file = args[index] as PortablePath | number;
    const follows = typeof file !== "number" && lastSegmentOf(operation, args, index) === "followed";
    const stats = yield* attempt(
      mount,
      typeof file === "number"
        ? call(mount.fs, "fstat", file)
        : statIfPresent(mount.fs, follows ? "stat" : "lstat", file),
    );
    const children = new Set(stats && mount.childrenOn(stats));
    const reachesBelow =
      stats?.isDirectory() && (/^(rename|rm)$/.test(operation.name) || forbidsWriting(operation, args));
    const needsPath = reachesBelow || children.size > 0 || mount.dirtyChildren.size > 0;
    if (typeof file === "number" || !stats || stats.isSymbolicLink() || !needsPath)
      return { children, realPath: undefined };

    const realPath = yield* attempt(mount, call(mount.fs, "realpath", file));
    if (realPath === undefined) return { children, realPath };
    const spellings = reachesBelow
      ? yield* spellingsInUse(mount, realPath)
      : [mountOfFile(mount, realPath, stats)?.backing?.path ?? realPath];
    for (const child of reachesBelow ? mount.children : [this.cache.at(mount.outerPath(spellings[0]!))]) {
      if (child?.backing?.parent === mount && spellings.some((path) => liesAt(child, path))) children.add(child);
    }
    return { children, realPath: spellings.at(-1) };
  }

  /** A file that another has changed is theirs, and is used as it is. A failed save is tried and reported again later. */
  private *save(child: Mount, isRequired: boolean): Task<void> {
    if (child.state !== "open" || !child.backing!.parent.dirtyChildren.has(child)) return;
    const stats = child.backing!.stats && (yield* statOf(child));
    if (child.backing!.stats && !(stats && child.isBackedBy(stats))) return;
    try {
      yield* this.cache.saver.save(child);
    } catch (error) {
      if (isRequired) throw error;
    }
  }

  /** Windows neither replaces an open file, nor moves or removes a directory that holds one. */
  private *release(child: Mount): Task<void> {
    // The call may yet fail, so changes are saved and not dropped.
    yield* this.save(child, false);
    for (const inner of child.children) yield* this.release(inner);
    if (child.isIdle && !child.hasUnsavedChanges) yield* this.cache.saver.close(child, { ifIdle: true });
  }

  private *startFollowing(child: Mount): Task<boolean> {
    if (child.state !== "open" || child.fs.followFile === undefined) return false;
    const before = yield* statOf(child);
    const changes = this.ownChanges.get(child) ?? { count: 0, before };
    this.ownChanges.set(child, changes);
    changes.count++;
    child.pins++;
    child.fileChanges++;
    return true;
  }

  private *stopFollowing(child: Mount): Task<void> {
    const changes = this.ownChanges.get(child)!;
    let after: Stats | undefined;
    try {
      if (child.state === "open") after = yield* statOf(child);
    } finally {
      child.pins--;
      child.fileChanges--;
      if (--changes.count === 0) this.ownChanges.delete(child);
    }
    if (changes.count > 0 || child.state !== "open") return;
    if (child.fs.followFile!(child.backing!.path, changes.before, after)) child.record(after);
  }

  private *move(mount: Mount, { children, realPath }: Concerned, destination: PortablePath): Task<void> {
    const moved = [...children].filter((child) => this.ownChanges.has(child) && liesAt(child, realPath!));
    // Renaming one hard link onto another does nothing.
    if (moved.length === 0 || (yield* mount.quickly(call(mount.fs, "exists", realPath!)))) return;
    const to = yield* attempt(mount, call(mount.fs, "realpath", destination));
    for (const child of to === undefined ? [] : moved) {
      this.cache.move(child, (to + child.backing!.path.slice(realPath!.length)) as PortablePath);
    }
  }

  private *discardRemoved(mount: Mount, children: Mount[]): Task<void> {
    for (const child of children.filter((child) => mount.dirtyChildren.has(child))) {
      if (!(yield* mount.quickly(call(mount.fs, "exists", child.backing!.path)))) this.cache.saver.discard(child);
    }
  }
}

const liesAt = ({ backing }: Mount, path: string) => backing!.path === path || backing!.path.startsWith(`${path}/`);

function forbidsWriting({ name }: Operation, [, mode]: unknown[]): boolean {
  if (name !== "chmod" && name !== "lchmod") return false;
  return ((typeof mode === "string" ? Number.parseInt(mode, 8) : (mode as number)) & OWNER_WRITE) === 0;
}

function statOf({ backing }: Mount): Task<Stats | undefined> {
  return attempt(backing!.parent, statIfPresent(backing!.parent.fs, "stat", backing!.path));
}

/** What cannot be looked up concerns no automount, and the call itself then fails with its own error. */
function* attempt<Result>(mount: Mount, lookup: Task<Result>): Task<Result | undefined> {
  try {
    return yield* mount.quickly(lookup);
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}
