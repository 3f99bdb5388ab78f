import { PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { checkPath } from "../interface/arguments.ts";
import { childPath, replacePrefix, withoutFinalSlash } from "../interface/path-text.ts";
import { NodeFS } from "../stores/NodeFS.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** Options of `CwdFS`. */
export type CwdFSOptions = {
  /** By default, the disk. */
  baseFs?: FakeFS<PortablePath>;
  /** Takes absolute paths from the directory too. `..` and symlinks can still leave it: `JailFS` stops those. */
  rooted?: boolean;
};

/** Resolves relative paths against a fixed directory instead of the process's. */
export class CwdFS extends ProxiedFS<PortablePath, PortablePath> {
  private readonly target: PortablePath;
  private readonly rooted: boolean;

  constructor(target: PortablePath, { baseFs = new NodeFS(), rooted = false }: CwdFSOptions = {}) {
    super(baseFs);
    this.target = rooted ? withoutFinalSlash(baseFs.resolve(checkPath(target))) : ppath.normalize(checkPath(target));
    this.rooted = rooted;
  }

  override getRealPath(): PortablePath {
    return ppath.resolve(this.baseFs.getRealPath(), this.target);
  }

  override resolve(path: PortablePath): PortablePath {
    if (this.rooted) return ppath.resolve(PortablePath.root, path);
    return ppath.isAbsolute(path) ? ppath.normalize(path) : this.baseFs.resolve(ppath.join(this.target, path));
  }

  override mapToBase(path: PortablePath): PortablePath {
    if (!ppath.isAbsolute(path)) return childPath(this.target, path);
    return this.rooted ? childPath(this.target, path.slice(1)) : path;
  }

  override mapFromBase(path: PortablePath): PortablePath {
    if (!this.rooted) return path;
    const below = (directory: PortablePath) => replacePrefix(path, directory, PortablePath.root, "/");
    // The directory may lie behind a symlink, which a real path no longer shows.
    return below(this.target) ?? (this.baseFs.existsSync(this.target) ? below(this.realTarget()) : undefined) ?? path;
  }

  private realTarget(): PortablePath {
    return this.baseFs.realpathSync(this.target);
  }
}
