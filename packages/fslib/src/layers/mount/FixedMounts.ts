import { type PortablePath, ppath } from "@portafs/ppath";
import { scaffoldFor } from "./fixed-calls.ts";
import { Mount } from "./Mount.ts";

/** The base and the file systems mounted by hand. Paths here are real, and the root is the empty one. */
export class FixedMounts {
  private readonly base: Mount;
  private readonly byPath = new Map<string, Mount>();
  /** For each directory above a mount point, the names in it that lead to one. */
  private leading = new Map<string, Set<string>>();
  private scaffoldMount: Mount | undefined;

  constructor(base: Mount) {
    this.base = base;
  }

  get isEmpty(): boolean {
    return this.byPath.size === 0;
  }

  get anyConfines(): boolean {
    return [...this.byPath.values()].some(({ confines }) => confines?.(ppath.sep));
  }

  at(path: string): Mount | undefined {
    return this.byPath.get(path);
  }

  /** The mount with the longest prefix of a path, in whole segments. */
  ownerOf(path: string): Mount {
    for (let end = this.isEmpty ? -1 : path.length; end >= 0; end = end === 0 ? -1 : path.lastIndexOf("/", end - 1)) {
      const mount = this.byPath.get(path.slice(0, end));
      if (mount !== undefined) return mount;
    }
    return this.base;
  }

  namesLeadingFrom(directory: string): ReadonlySet<string> | undefined {
    return this.leading.get(directory);
  }

  /** Stands in for the directories above mount points that do not exist beneath. */
  get scaffold(): Mount {
    this.scaffoldMount ??= new Mount(scaffoldFor(this.byPath.keys()), "");
    return this.scaffoldMount;
  }

  add(mount: Mount): void {
    this.byPath.set(mount.path, mount);
    this.index(mount.path);
  }

  remove(mount: Mount): void {
    this.byPath.delete(mount.path);
    this.leading = new Map();
    this.scaffoldMount = undefined;
    for (const path of this.byPath.keys()) this.index(path);
  }

  private index(mountPath: string): void {
    this.scaffoldMount = undefined;
    for (let path = mountPath; path !== ""; ) {
      const name = ppath.basename(path as PortablePath);
      path = path.slice(0, -name.length - 1);
      this.leading.set(path, (this.leading.get(path) ?? new Set<string>()).add(name));
    }
  }
}
