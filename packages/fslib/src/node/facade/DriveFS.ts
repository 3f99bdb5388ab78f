import { type NativePath, npath, type PortablePath } from "@portafs/ppath";
import { canonicalOnWindows, currentDrive } from "../../interface/windows.ts";
import { PosixFS } from "../../layers/PosixFS.ts";

/** Gives every absolute Windows path one spelling, with its drive. */
export class CanonicalFS extends PosixFS {
  protected override mapToBase(path: NativePath): PortablePath {
    return canonicalOnWindows(npath.toPortablePath(path));
  }
}

/**
 * On Windows `path.resolve("/a")` is `C:\a`, and a program expects one file under both names. A file system in memory
 * or an archive usually has no drives, so this shows its root as the current drive.
 */
export class DriveFS extends PosixFS {
  protected override mapToBase(given: NativePath): PortablePath {
    const path = canonicalOnWindows(npath.toPortablePath(given));
    const drive = currentDrive();
    if (!`${path}/`.startsWith(`${drive}/`)) return path;
    const rooted = (path.slice(drive.length) || "/") as PortablePath;
    const top = rooted.split("/", 2).join("/");
    return this.#has(drive + top) || (this.#has(drive) && !this.#has(top)) ? path : rooted;
  }

  protected override mapFromBase(path: PortablePath): NativePath {
    return npath.fromPortablePath(canonicalOnWindows(path));
  }

  #has(path: string): boolean {
    try {
      return this.baseFs.existsSync(path as PortablePath);
    } catch {
      // A file system may have no `Sync` forms.
      return false;
    }
  }
}
