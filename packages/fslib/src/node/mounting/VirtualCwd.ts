import { isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import type { Backend } from "../facade/work.ts";
import type { Patches } from "../patching/Patches.ts";
import type { MountRouter } from "./MountRouter.ts";

/** Lets `process.chdir` enter a mount. The real working directory stays where it was. */
export class VirtualCwd {
  private directory: string | undefined;
  private realDirectory = "";
  private readonly fs: Backend;
  private readonly router: MountRouter;
  private readonly mayEnter: (realPath: string) => boolean;

  constructor(fs: Backend, router: MountRouter, mayEnter: (realPath: string) => boolean) {
    this.fs = fs;
    this.router = router;
    this.mayEnter = mayEnter;
  }

  install(patches: Patches): void {
    patches.wrap(process, "cwd", (original) => () => this.directory ?? original.call(process));
    patches.wrap(process, "chdir", (original) => (path) => {
      const changeReal = (to: unknown) => original.call(process, to);
      if (typeof path === "string" && this.router.isMounted(`${path}/`)) this.change(path, changeReal);
      else {
        changeReal(path);
        this.set(undefined);
      }
    });
  }

  /** Returns to the real working directory if the virtual one may no longer be entered. */
  leaveIfGone(): void {
    if (this.directory === undefined || this.mayEnter(this.directory)) return;
    this.set(undefined);
    // graceful-fs remembers the working directory until the next `chdir`.
    if (this.fs.existsSync(this.realDirectory)) process.chdir(this.realDirectory);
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
    this.router.takesRelativePaths = directory !== undefined;
  }
}
