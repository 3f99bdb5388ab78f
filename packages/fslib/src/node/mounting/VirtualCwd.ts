import { npath } from "@portafs/ppath";
import { isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import type { NativeFS } from "../facade/native-fs.ts";
import { Patches } from "../patching/Patches.ts";
import { unmirror } from "../processes/mirror.ts";
import type { MountedPaths } from "./MountedPaths.ts";
import { currentDirectory, type MountRouter } from "./MountRouter.ts";
import { SharedCwd } from "./SharedCwd.ts";

/** Lets `process.chdir` enter a mount. The real working directory stays where it was. */
export class VirtualCwd {
  private directory: string | undefined;
  private followed: string | undefined;
  private realDirectory = "";
  private shared: SharedCwd | undefined;
  private readonly fs: NativeFS;
  private readonly router: MountRouter;
  private readonly patches = new Patches();
  private readonly allowed = new Set<MountedPaths>();

  constructor(fs: NativeFS, router: MountRouter) {
    this.fs = fs;
    this.router = router;
  }

  /** Lets `process.chdir` enter one more mount. */
  allow(mount: MountedPaths): void {
    if (this.allowed.size === 0) this.patches.apply(() => this.patchProcess());
    this.allowed.add(mount);
  }

  /** Makes workers follow the main thread, and enters the directory that a parent process chose for this one. */
  inherit(): void {
    // Some hosts of threads have no shared memory.
    if (typeof SharedArrayBuffer === "function") this.shared ??= new SharedCwd();
    if (this.shared?.isWriter === false) {
      this.follow();
      return;
    }
    // Node has already made the script's path absolute.
    if (process.argv[1]) process.argv[1] = unmirror(process.argv[1]);
    const real = currentDirectory();
    if (unmirror(real) !== real) process.chdir(unmirror(real));
    else this.shared?.write(this.directory);
  }

  /** In a worker, takes over the main thread's directory if this thread has its mount too. */
  private follow(): void {
    const directory = this.shared!.read();
    if (directory === this.followed) return;
    this.followed = directory;
    this.set(directory !== undefined && this.mayEnter(directory) ? directory : undefined);
  }

  /** Undoes `allow`, and returns to the real working directory if the virtual one was in that mount. */
  disallow(mount: MountedPaths): void {
    this.allowed.delete(mount);
    if (this.directory !== undefined && !this.mayEnter(this.directory)) {
      this.set(undefined);
      // graceful-fs remembers the working directory until the next `chdir`.
      if (this.realDirectory && this.fs.existsSync(this.realDirectory)) process.chdir(this.realDirectory);
    }
    if (this.allowed.size === 0) this.patches.restore();
  }

  private mayEnter(realPath: string): boolean {
    const portable = `${npath.toPortablePath(realPath)}/`;
    const isVirtual = this.router.mountOf(realPath + npath.sep) !== undefined;
    return isVirtual && [...this.allowed].some((mount) => mount.includes(portable));
  }

  private patchProcess(): void {
    this.patches.wrap(process, "cwd", (original) => () => {
      if (this.shared?.isWriter === false) this.follow();
      return this.directory ?? original.call(process);
    });
    this.patches.wrap(process, "chdir", (original) => (path) => {
      const changeReal = (to: unknown) => original.call(process, to);
      if (
        typeof path === "string" &&
        path !== "" &&
        this.shared?.isWriter !== false &&
        this.router.isMounted(`${path}/`)
      )
        this.change(path, changeReal);
      else {
        changeReal(path);
        this.set(undefined);
      }
    });
  }

  private change(path: string, changeReal: (path: string) => void): void {
    const from = process.cwd();
    try {
      const target = this.fs.realpathSync(`${path}/`);
      if (!this.fs.statSync(`${target}/`).isDirectory()) throw systemError("ENOTDIR", "chdir");
      const isVirtual = this.mayEnter(target);
      if (!isVirtual) changeReal(target);
      else if (this.directory === undefined) this.realDirectory = from;
      this.set(isVirtual ? target : undefined);
    } catch (error) {
      throw isSystemError(error) ? relabel(error, from, path, "chdir") : error;
    }
  }

  private set(directory: string | undefined): void {
    this.directory = directory;
    this.router.hasVirtualCwd = directory !== undefined;
    this.router.archives.cwd = directory;
    if (this.shared?.isWriter) this.shared.write(directory);
  }
}
