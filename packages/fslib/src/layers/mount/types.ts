import type { PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import type { Stats } from "../../interface/types.ts";

/**
 * Finds a possible mount point. Gives the start of `path` that is one, in whole segments, or `null`. `prefixPath` is
 * what comes before `path`: it is empty at first, and grows by each earlier answer.
 */
export type GetMountPointFn = (path: PortablePath, prefixPath: PortablePath) => PortablePath | null;

/** A file system that `MountFS` opens on demand, and closes again. */
export interface MountableFS extends FakeFS<PortablePath> {
  /** While `true`, it is not evicted. */
  hasOpenFileHandles?(): boolean;
  /** Without this method, every write counts as a change. */
  hasUnsavedChanges?(): boolean;
  /** Saves, and stays open. */
  saveSync?(): void;
  /** As `saveSync`, without blocking. `options` are those given to `saveAndClosePromise`. */
  savePromise?(options?: object): Promise<void>;
  /** If this throws, the file system stays mounted, and the save is tried again later. */
  saveAndClose?(): void;
  /** As `saveAndClose`, without blocking. */
  saveAndClosePromise?(options?: object): Promise<void>;
  discardAndClose?(): void;
  /** @internal Hears that our own call changed its file's name or attributes. Gives whether the file is still its own. */
  followFile?(path: PortablePath, before: Stats | undefined, after: Stats | undefined): boolean;
}

/** A kind of archive, for the `formats` of `MountFS`. */
export interface MountFormat<MountedFS extends MountableFS = MountableFS> {
  /** The endings of its files' names, such as `.zip` or `.tar.gz`. Case is ignored, and the longest match wins. */
  readonly extensions: readonly string[];
  /** Opens the archive at `path` on `baseFs`, which may be another archive. `name` is its full path, for messages. */
  openSync(baseFs: FakeFS<PortablePath>, path: PortablePath, name: PortablePath): MountedFS;
  /** As `openSync`, with only the `Promise` forms of `baseFs`. Without it, async calls use `openSync`. */
  openPromise?(baseFs: FakeFS<PortablePath>, path: PortablePath, name: PortablePath): Promise<MountedFS>;
  /** Says that opening takes only a few small reads, so that async calls may use `openSync` on the disk or in memory. */
  readonly opensQuickly?: boolean;
}

/** Options of `MountFS`. Automounts need either `formats`, or `getMountPoint` and a factory. */
export type MountFSOptions<MountedFS extends MountableFS> = {
  /** What holds every path outside the mounts. By default the disk. */
  baseFs?: FakeFS<PortablePath>;
  /** The kinds of archive that open as directories. With these, `nested` is on and `maxOpenFiles` is 100 by default. */
  formats?: readonly MountFormat<MountedFS>[];
  getMountPoint?: GetMountPointFn;
  /** Opens the mount whose point is `path` on `baseFs`. `mountPath` is that same place as callers of `MountFS` see it. */
  factorySync?: (baseFs: FakeFS<PortablePath>, path: PortablePath, mountPath: PortablePath) => MountedFS;
  /** Does the slow part of opening, and gives a function for the rest. By default `factorySync` serves. */
  factoryPromise?: (
    baseFs: FakeFS<PortablePath>,
    path: PortablePath,
    mountPath: PortablePath,
  ) => Promise<() => MountedFS>;
  /** Mounts are looked for only in absolute paths that match. */
  filter?: RegExp | null;
  /** The `S_IF*` type that a mount point must have, by default a file. With `null` it need not exist. */
  typeCheck?: number | null;
  /** Whether mounts are looked for inside automounts too. */
  nested?: boolean;
  /** How many automounts stay open. The least recently used is saved and closed first; none is while in use. */
  maxOpenFiles?: number;
  /** The milliseconds after its last use at which an automount is saved and closed. */
  maxAge?: number;
  /** With `false`, an automount is saved and closed as soon as it is not in use. */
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
