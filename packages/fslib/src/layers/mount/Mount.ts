import type { PortablePath } from "@portafs/ppath";
import type { Stats } from "../../interface/types.ts";
import type { MountableFS } from "./types.ts";

/** The file that a found mount shows, as it was when opened. */
export interface Backing {
  owner: Mount;
  /** Its real path on the owner. */
  path: PortablePath;
  stats: Stats | undefined;
}

/** A file system in its place: the base, a fixed mount, or one found on demand. */
export class Mount {
  readonly fs: MountableFS;
  /** The real path of its root, which is empty for `/`. */
  readonly path: string;
  /** Only a found mount has one. */
  readonly backing: Backing | undefined;
  /** The found mounts whose files lie in this one. */
  readonly children = new Set<Mount>();
  /** Those of `children` that writes have been sent to, or to mounts inside them, since they were saved. */
  readonly writtenChildren = new Set<Mount>();
  /** The calls, descriptors and watchers that are using it. */
  pins = 0;
  /** Goes up with every write sent to it, any of which may have replaced a child's file. */
  epoch = 0;
  lastUsed = 0;
  /** `retired` when its file has been replaced or removed, so that only descriptors still lead here. */
  state: "open" | "retired" | "closed" = "open";
  /** The `epoch` at which a save on eviction failed. It is not tried again for the same changes. */
  failedAt = -1;
  /** The async saves under way, any of which may have just replaced its file. */
  saves = 0;
  /** Picks the paths of a fixed mount that it resolves by itself, so that their symlinks stay inside it. */
  confines: ((path: PortablePath) => boolean) | undefined;

  constructor(fs: MountableFS, path: string, backing?: Backing) {
    this.fs = fs;
    this.path = path;
    this.backing = backing;
  }

  get isIdle(): boolean {
    return this.pins === 0 && this.children.size === 0 && this.fs.hasOpenFileHandles?.() !== true;
  }

  get hasUnsavedChanges(): boolean {
    if (!this.backing?.owner.writtenChildren.has(this)) return false;
    return (
      (this.fs.hasUnsavedChanges?.() ?? true) || [...this.writtenChildren].some((child) => child.hasUnsavedChanges)
    );
  }

  /** Whether these are the stats of the very file that was opened. */
  shows(stats: Stats): boolean {
    if (this.saves > 0) return true;
    const known = this.backing?.stats;
    if (known?.ino !== stats.ino || known.dev !== stats.dev) return false;
    if (!stats.isFile()) return true;
    // A new ctime alone may be a mere chmod, which is not worth giving up changes for.
    const untouched = known.ctimeMs === stats.ctimeMs || this.hasUnsavedChanges;
    return known.size === stats.size && known.mtimeMs === stats.mtimeMs && untouched;
  }

  /** Makes its next use look again at its file, and at those around it. */
  distrust(): void {
    if (this.backing === undefined) return;
    this.backing.owner.epoch++;
    this.backing.owner.distrust();
  }

  /** The outer path of an absolute path in it. */
  outerPath(inner: string): PortablePath {
    return (inner === "/" && this.path !== "" ? this.path : this.path + inner) as PortablePath;
  }
}

/** A path, and the file system to give it to. */
export interface Route {
  mount: Mount;
  path: PortablePath;
}

/** The mounts that one call is using, which must not be evicted under it. */
export class Hold {
  private readonly mounts: Mount[] = [];

  add(mount: Mount): void {
    mount.pins++;
    this.mounts.push(mount);
  }

  release(): void {
    for (const mount of this.mounts) mount.pins--;
  }
}

/** In milliseconds. It is the cheapest clock, and taken at load so that fake timers do not stop it; it can step back. */
export const { now } = Date;
