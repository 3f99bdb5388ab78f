import { type NativePath, npath, ppath } from "@portafs/ppath";
import { checkBoolean } from "../../interface/arguments.ts";
import { invalidValue } from "../../interface/errors/arguments.ts";
import { canonicalOnWindows, ON_WINDOWS } from "../../interface/windows.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import { checkObject, nativePath } from "../facade/arguments.ts";
import type { AnyFS } from "../facade/native-fs.ts";
import { MountTable } from "./MountTable.ts";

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
  /**
   * The absolute path of a CommonJS file that makes this same mount. Workers, the thread of `module.register` and every
   * Node process that this one starts then load it first, and so have the mount too.
   */
  preload?: string;
}

/** What `mount` returns. */
export interface MountHandle extends Disposable {
  /** The mount point, made absolute. */
  readonly path: NativePath;
  /** Takes the mount away, without saving or closing its file system. Calling it again does nothing. */
  unmount(): void;
}

/**
 * Shows the root of `fakeFs` at `path` to `node:fs`, `require` and `import` in this thread. The path need not exist.
 * `EBUSY` if it is a mount point already. If it throws, nothing has changed. Native code still sees only the
 * disk, and so do other threads and processes unless `preload` is given.
 */
export function mount(path: string | URL, fakeFs: AnyFS, options?: MountOptions): MountHandle {
  const given = nativePath(path);
  if (given === "") throw invalidValue("path", given, "must not be empty");
  const checked = checkObject(options);
  for (const name of ["overlay", "virtualCwd", "confineSymlinks"] as const)
    checkBoolean(checked[name], `options.${name}`);
  const { fileExtensions = [".zip"] } = checked;
  const isExtension = (extension: unknown) => typeof extension === "string" && extension !== "";
  if (!Array.isArray(fileExtensions) || fileExtensions.length === 0 || !fileExtensions.every(isExtension)) {
    throw invalidValue("options.fileExtensions", fileExtensions, "must be a list of endings");
  }

  const { preload } = checked;
  if (preload !== undefined && (typeof preload !== "string" || !npath.isAbsolute(preload) || preload.includes("\0"))) {
    throw invalidValue("options.preload", preload, "must be an absolute path");
  }

  const resolved = ppath.resolve(npath.toPortablePath(given));
  // The archives under `/` are those of every drive.
  const keepsSpelling = !ON_WINDOWS || (resolved === "/" && checked.fileExtensions);
  const point = keepsSpelling ? resolved : ppath.resolve(canonicalOnWindows(resolved));
  // Every copy of this package uses one table, or each would claim the other's descriptors. Test runners make such
  // copies when they reset modules.
  const globals = globalThis as Record<symbol, MountTable | undefined>;
  const key = Symbol.for("portafs.mounts");
  globals[key] ??= new MountTable();
  const { overlay, virtualCwd, confineSymlinks = !(fakeFs instanceof MemoryFS) } = checked;
  const settings = { overlay, virtualCwd, confineSymlinks, fileExtensions: checked.fileExtensions, preload };
  const unmount = globals[key].add(point, fakeFs, settings);
  return { path: npath.fromPortablePath(point), unmount, [Symbol.dispose]: unmount };
}
