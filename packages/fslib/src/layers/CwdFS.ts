import { type Path, PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { checkPath } from "../interface/arguments.ts";
import { throughMapping } from "../interface/mapping.ts";
import { operations } from "../interface/operations.ts";
import { childPath, replacePrefix, withoutFinalSlash } from "../interface/path-text.ts";
import { call, methodsOf, runPromise, runSync, type Task } from "../interface/task.ts";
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

  constructor(target: Path, { baseFs = new NodeFS(), rooted = false }: CwdFSOptions = {}) {
    super(baseFs);
    const given = toPortablePath(checkPath(target));
    this.target = rooted ? withoutFinalSlash(baseFs.resolve(given)) : ppath.normalize(given);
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
    return this.rooted ? runSync(this.fromRoot(path)) : path;
  }

  override realpathPromise(path: PortablePath): Promise<PortablePath> {
    return this.rooted ? this.readRootedPath("realpath", path) : super.realpathPromise(path);
  }

  override readlinkPromise(path: PortablePath): Promise<PortablePath> {
    return this.rooted ? this.readRootedPath("readlink", path) : super.readlinkPromise(path);
  }

  /** Maps the result here, because `mapFromBase` may have to look at the base file system and cannot wait. */
  private async readRootedPath(name: "realpath" | "readlink", path: PortablePath): Promise<PortablePath> {
    const mapping = { ...this.mapping, fromBase: String, targetFromBase: String };
    const invoke = (mapped: unknown[]) => methodsOf(this.baseFs)[`${name}Promise`]!(...mapped);
    const result = (await throughMapping(operations[name], "promise", [path], mapping, invoke)) as PortablePath;
    return ppath.isAbsolute(result) ? runPromise(this.fromRoot(result)) : result;
  }

  private *fromRoot(path: PortablePath): Task<PortablePath> {
    const inside = replacePrefix(path, this.target, PortablePath.root);
    if (inside !== undefined || !(yield* call(this.baseFs, "exists", this.target))) return inside ?? path;
    // The directory may lie behind a symlink, which a real path no longer shows.
    return replacePrefix(path, yield* call(this.baseFs, "realpath", this.target), PortablePath.root) ?? path;
  }
}
