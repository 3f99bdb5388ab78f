import type { PortablePath } from "@portafs/ppath";
import { realFs } from "../../base/real-fs.ts";
import { runSync, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { ON_WINDOWS } from "../../interface/windows.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import type { MountableFS } from "./types.ts";

/** The file behind an automount: the mount that holds it, its real path there, and its stats when opened or saved. */
interface BackingFile {
  parent: Mount;
  path: PortablePath;
  stats: Stats | undefined;
}

/** A file system in its place: the base, a fixed mount, or an automount, which is opened when a path leads into it. */
export class Mount {
  readonly fs: MountableFS;
  /** The real path of its root, which is empty for `/`. */
  path: string;
  /** Only an automount has a backing file. */
  readonly backing: BackingFile | undefined;
  /** Whether this is the disk or memory itself. A subclass or a layer might be slow, or have no `Sync` forms. */
  readonly isLocal: boolean;
  /** Whether this is a Windows disk, where paths have drives and an open file cannot be replaced. */
  readonly isWindowsDisk: boolean;
  /** The automounts whose files lie in this mount. */
  readonly children = new Set<Mount>();
  /** The children that were written to, at any depth, since they were last saved. */
  readonly dirtyChildren = new Set<Mount>();
  private readonly childrenByInode = new Map<number, Set<Mount>>();
  /** How many calls, descriptors and watchers are using it. */
  pins = 0;
  /** Goes up with every write to it, since any write may have replaced a child's file. */
  generation = 0;
  lastUsed = 0;
  /** A mount is `detached` once its file is replaced or removed. Only open descriptors still lead to it. */
  state: "open" | "detached" | "closed" = "open";
  /** The generation at which eviction failed to save it. Eviction does not try the same changes twice. */
  failedAt = -1;
  /** How many of our own saves and calls are changing its backing file, whose stats are unknown meanwhile. */
  fileChanges = 0;
  /** Set when its save has failed. It keeps its path, whatever becomes of its file, so that its changes can be read. */
  isHeld = false;
  /** Says which paths a fixed mount resolves by itself, so that their symlinks stay inside it. */
  confines: ((path: PortablePath) => boolean) | undefined;

  constructor(fs: MountableFS, path: string, backing?: BackingFile) {
    this.fs = fs;
    this.path = path;
    this.backing = backing;
    const isDisk = fs.constructor === NodeFS && (fs as NodeFS).realFs === realFs;
    this.isWindowsDisk = ON_WINDOWS && fs instanceof NodeFS;
    this.isLocal = !backing && (isDisk || fs.constructor === MemoryFS);
  }

  get isIdle(): boolean {
    return this.pins === 0 && this.children.size === 0 && this.fs.hasOpenFileHandles?.() !== true;
  }

  get hasUnsavedChanges(): boolean {
    if (!this.backing?.parent.dirtyChildren.has(this)) return false;
    return (this.fs.hasUnsavedChanges?.() ?? true) || [...this.dirtyChildren].some((child) => child.hasUnsavedChanges);
  }

  /** Runs a small task on this mount. If it is local, async calls do so synchronously, at a tenth of the cost. */
  *quickly<Result>(task: Task<Result>): Task<Result> {
    return this.isLocal ? runSync(task) : yield* task;
  }

  /** The children whose backing file has these stats' identity. The stats may be `bigint` ones. */
  childrenOn({ ino, dev }: Stats): Mount[] {
    const children = this.childrenByInode.get(Number(ino)) ?? [];
    return [...children].filter(({ backing }) => backing!.stats!.dev === Number(dev));
  }

  /** Records the stats of its backing file, by which its parent finds it until it is closed. */
  record(stats: Stats | undefined): void {
    const file = this.backing!;
    const index = file.parent.childrenByInode;
    const sharing = file.stats && index.get(file.stats.ino);
    if (sharing?.delete(this) && sharing.size === 0) index.delete(file.stats!.ino);
    file.stats = stats;
    if (stats?.ino && this.state !== "closed")
      index.set(stats.ino, (index.get(stats.ino) ?? new Set<Mount>()).add(this));
  }

  /** Whether these are the stats of its backing file, unchanged. */
  isBackedBy(stats: Stats): boolean {
    if (this.fileChanges > 0) return true;
    const known = this.backing?.stats;
    if (known?.ino !== stats.ino || known.dev !== stats.dev) return false;
    if (!stats.isFile()) return true;
    // A new ctime alone may come from a chmod, which is no reason to give up unsaved changes.
    const untouched = known.ctimeMs === stats.ctimeMs || this.hasUnsavedChanges;
    return known.size === stats.size && known.mtimeMs === stats.mtimeMs && untouched;
  }

  /** Makes the next call check its backing file again, and those of the mounts around it. */
  invalidate(): void {
    for (let file = this.backing; file !== undefined; file = file.parent.backing) file.parent.generation++;
  }

  /** Turns an absolute path in this mount into the path that callers of `MountFS` see. */
  outerPath(inner: string): PortablePath {
    return (inner === "/" && this.path !== "" ? this.path : this.path + inner) as PortablePath;
  }
}

/** A mount, and a path in it. */
export interface Route {
  mount: Mount;
  path: PortablePath;
}

/** A route, with its real path as callers see it. That has no final slash, so it is empty for the root. */
export interface ResolvedRoute extends Route {
  outer: string;
}

/** The mounts that one call is using, which must not be evicted until it ends. */
export class Pins {
  private readonly mounts: Mount[] = [];

  add(mount: Mount): void {
    mount.pins++;
    this.mounts.push(mount);
  }

  release(): void {
    for (const mount of this.mounts) mount.pins--;
  }
}
