import type { NativePath } from "@portafs/ppath";

/** Options of `mount`. */
export interface MountOptions {
  /** Takes over only the paths that the file system holds. All others under the mount point stay the disk's. */
  overlay?: boolean;
  /** Lets `process.chdir` enter the mount, so that `process.cwd()` and relative paths follow. */
  virtualCwd?: boolean;
  /** Keeps the file system's symlinks from leading out of it. On by default, except for a `MemoryFS`. */
  confineSymlinks?: boolean;
  /** For a `ZipOpenFS` mounted at `/`: takes over only the paths that lead through a name with one of these endings. */
  fileExtensions?: readonly string[];
}

/** What `mount` returns. */
export interface MountHandle extends Disposable {
  /** The mount point, made absolute. */
  readonly path: NativePath;
  /** Takes the mount away, without saving or closing its file system. Calling it again does nothing. */
  unmount(): void;
}
