import { Filename, PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { checkPath } from "../interface/arguments.ts";
import { invalidValue } from "../interface/errors/arguments.ts";
import { ENOSYS } from "../interface/errors/factories.ts";
import { methodsOf } from "../interface/task.ts";
import type { NestedDirectoryJSON } from "../stores/memory/json.ts";
import { MemoryFS, type MemoryFSOptions } from "../stores/memory/MemoryFS.ts";
import type { Snapshot } from "../stores/memory/snapshot.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** Options of `VirtualFS`. Those of `MemoryFS` apply when there is no `baseFs`. */
export type VirtualFSOptions = MemoryFSOptions & {
  /** By default, an empty `MemoryFS`. */
  baseFs?: FakeFS<PortablePath>;
  /** Has no effect, as in Yarn. */
  folderName?: Filename;
};

const FOLDER = /\/(?:__virtual__|\$\$virtual)(?=\/|$)/;
const COMPONENT = /^(?:.+-)?[0-9a-f]+$/;

/** A path of the form `<parent>/__virtual__/<component>/<depth>/<rest>`, which may stop after any part. */
interface VirtualPath {
  parent: PortablePath;
  component: Filename | undefined;
  /** Where it leads, which may be a virtual path again. */
  target: PortablePath;
  hasDepth: boolean;
}

function parse(path: PortablePath): VirtualPath | undefined {
  const folder = FOLDER.exec(path);
  if (folder === null || !path.startsWith("/") || path.slice(0, folder.index + 1).includes("//")) return undefined;
  const parent = (path.slice(0, folder.index) || "/") as PortablePath;
  const [, component, depth, ...rest] = path.slice(folder.index + folder[0].length).split("/") as Filename[];
  if (component !== undefined && !COMPONENT.test(component)) return undefined;
  if (!depth) return { parent, component, target: parent, hasDepth: depth !== undefined };
  if (!/^\d+$/.test(depth)) return undefined;

  const up = "../".repeat(Math.min(Number(depth), parent.length)) as PortablePath;
  const below = (rest.length === 0 ? "." : `/${rest.join("/")}`) as PortablePath;
  return { parent, component, target: ppath.join(parent, up, below), hasDepth: true };
}

const MEMORY_METHODS = [
  "toJSON",
  "snapshot",
  "reset",
  "addLazyFile",
  "addComputedFile",
  "addLazyDirectory",
  "addComputedDirectory",
] as const;

export interface VirtualFS extends Pick<MemoryFS, (typeof MEMORY_METHODS)[number]> {}

/**
 * Gives one directory many paths, as Yarn does for a package with several sets of peers:
 * `/a/b/__virtual__/name-<hash>/1/c` is `/a/c`, the number telling how far to climb from `/a/b`.
 *
 * With no `baseFs` it is an empty file system in memory, and has the methods of `MemoryFS`.
 */
export class VirtualFS extends ProxiedFS<PortablePath, PortablePath> {
  constructor({ baseFs, ...options }: VirtualFSOptions = {}) {
    super(baseFs ?? new MemoryFS(options));
    this.mapping.targetToBase = (target, link) => this.targetToBase(target as PortablePath, link as PortablePath);
  }

  /** The path under `base`, a `__virtual__` folder, that leads to `to`. `component` ends in a hash. */
  static makeVirtualPath(base: PortablePath, component: Filename, to: PortablePath): PortablePath {
    if (ppath.basename(base) !== Filename.virtual) throw invalidValue("base", base, "must be named __virtual__");
    if (!COMPONENT.test(ppath.basename(component))) throw invalidValue("component", component, "must end in a hash");
    const segments = ppath.relative(ppath.dirname(base), to).split("/") as Filename[];
    const depth = segments.lastIndexOf(".." as Filename) + 1;
    return ppath.join(base, component, String(depth) as Filename, ...segments.slice(depth));
  }

  /** Where an absolute path leads. Any other, and one that is not virtual, is given back as it is. */
  static resolveVirtual(path: PortablePath): PortablePath {
    const virtual = parse(path);
    return virtual ? VirtualFS.resolveVirtual(virtual.target) : path;
  }

  /** A new file system in memory that holds `json`. */
  static fromJSON(json: NestedDirectoryJSON, cwd?: string): VirtualFS {
    return new VirtualFS().fromJSON(json, cwd);
  }

  /** As in `MemoryFS`. */
  fromJSON(json: NestedDirectoryJSON, cwd?: string): this {
    this.memory("fromJSON").fromJSON(json, cwd);
    return this;
  }

  /** As in `MemoryFS`. */
  restore(snapshot: Snapshot): this {
    this.memory("restore").restore(snapshot);
    return this;
  }

  /** As in `MemoryFS`. */
  get readOnly(): boolean {
    return (this.baseFs as Partial<MemoryFS>).readOnly === true;
  }

  set readOnly(readOnly: boolean) {
    this.memory("readOnly").readOnly = readOnly;
  }

  override realpathSync(path: PortablePath): PortablePath {
    return this.keepVirtual(path, super.realpathSync(path));
  }

  override async realpathPromise(path: PortablePath): Promise<PortablePath> {
    return this.keepVirtual(path, await super.realpathPromise(path));
  }

  override mapToBase(path: PortablePath): PortablePath {
    if (!path.includes("virtual")) return path;
    const absolute = this.absolute(path);
    const resolved = VirtualFS.resolveVirtual(absolute);
    return resolved === absolute ? path : resolved;
  }

  override mapFromBase(path: PortablePath): PortablePath {
    return path;
  }

  /** A virtual path is deeper than the real one, so a relative target that climbs out of it must be rewritten. */
  private targetToBase(target: PortablePath, link: PortablePath): PortablePath {
    if (ppath.isAbsolute(target)) return this.mapToBase(target);
    const directory = ppath.dirname(this.absolute(link));
    const named = this.mapToBase(ppath.join(directory, target));
    const realDirectory = ppath.dirname(this.absolute(this.mapToBase(link)));
    if (ppath.resolve(realDirectory, target) === ppath.resolve(named)) return target;
    return ppath.relative(realDirectory, named) || PortablePath.dot;
  }

  /** The real path of a virtual one is virtual too: that is what makes Node load a module once for each. */
  private keepVirtual(given: PortablePath, real: PortablePath): PortablePath {
    const virtual = parse(this.absolute(checkPath(given)));
    if (virtual === undefined) return real;
    const folder = ppath.join(virtual.parent, Filename.virtual);
    if (!virtual.hasDepth) return ppath.join(folder, virtual.component ?? PortablePath.dot);
    return VirtualFS.makeVirtualPath(folder, virtual.component!, real);
  }

  private absolute(path: PortablePath): PortablePath {
    return ppath.isAbsolute(path) ? path : ppath.join(this.baseFs.resolve(PortablePath.dot), path);
  }

  private memory(member: string): MemoryFS {
    if (this.baseFs instanceof MemoryFS) return this.baseFs;
    throw ENOSYS("this VirtualFS is not over a MemoryFS", member);
  }

  static {
    for (const name of MEMORY_METHODS) {
      function value(this: VirtualFS, ...args: unknown[]): unknown {
        return methodsOf(this.memory(name))[name]!(...args);
      }
      Object.defineProperty(VirtualFS.prototype, name, { value, writable: true, configurable: true });
    }
  }
}
