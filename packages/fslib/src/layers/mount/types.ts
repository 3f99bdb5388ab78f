import type { PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";

/**
 * Finds a possible mount point. Gives the start of `path` that is one, in whole segments, or `null`. `prefixPath` is
 * what comes before `path`: it is empty at first, and grows by each earlier answer.
 */
export type GetMountPointFn = (path: PortablePath, prefixPath: PortablePath) => PortablePath | null;

/** A file system that `MountFS` opens on demand, and closes again. */
export interface MountableFS extends FakeFS<PortablePath> {
  /** While `true`, it is not evicted. */
  hasOpenFileHandles?(): boolean;
  /** Without this, any write that was sent to it counts. */
  hasUnsavedChanges?(): boolean;
  /** Saves, and stays open. */
  saveSync?(): void;
  /** As `saveSync`, without blocking. `options` are those given to `saveAndClosePromise`. */
  savePromise?(options?: object): Promise<void>;
  /** If this throws, it stays mounted, and is asked again later. */
  saveAndClose?(): void;
  discardAndClose?(): void;
}

/** Options of `MountFS`. Mounts are found on demand when `getMountPoint` and a factory are given. */
export type MountFSOptions<MountedFS extends MountableFS> = {
  /** What holds every path outside the mounts. By default the disk. */
  baseFs?: FakeFS<PortablePath>;
  getMountPoint?: GetMountPointFn;
  /** Opens the mount whose point is `path` on `baseFs`. `mountPath` is that same place as callers of `MountFS` see it. */
  factorySync?: (baseFs: FakeFS<PortablePath>, path: PortablePath, mountPath: PortablePath) => MountedFS;
  /** Does the slow part of opening, and gives a function for the rest. By default `factorySync` serves. */
  factoryPromise?: (
    baseFs: FakeFS<PortablePath>,
    path: PortablePath,
    mountPath: PortablePath,
  ) => Promise<() => MountedFS>;
  /** @internal Whether async calls use `factorySync` here, so that the rest of a burst finds the mount open. */
  opensAtOnce?: (baseFs: FakeFS<PortablePath>) => boolean;
  /** Mounts are looked for only in absolute paths that match. */
  filter?: RegExp | null;
  /** The `S_IF*` type that a mount point must have, by default a file. With `null` it need not exist. */
  typeCheck?: number | null;
  /** Whether mounts are looked for inside found mounts too. */
  nested?: boolean;
  /** How many found mounts stay open. The least recently used is saved and closed first; none is while in use. */
  maxOpenFiles?: number;
  /** The milliseconds after its last use at which a found mount is saved and closed. */
  maxAge?: number;
  /** With `false`, a found mount is saved and closed as soon as it is not in use. */
  useCache?: boolean;
  /** The highest byte, from 1 to 127, of the descriptors of mounted files. */
  magicByte?: number;
};

/** Options of `MountFS.mount`. */
export type FixedMountOptions = {
  /**
   * Leaves the rest of each path to the mounted file system, so that its symlinks cannot lead out of it. By default this
   * is on for a `JailFS`, a `ZipFS`, a `ZipOpenFS` and the layers over them. A function decides path by path.
   */
  confineSymlinks?: boolean | ((path: PortablePath) => boolean);
};
