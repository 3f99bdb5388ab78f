import { type PortablePath, ppath } from "@portafs/ppath";
import { checkOptions } from "../../interface/arguments.ts";
import { S_IFDIR } from "../../interface/constants.ts";
import { systemError } from "../../interface/errors/system.ts";
import { O_CREAT } from "../../interface/flags.ts";
import type { Operation } from "../../interface/operations.ts";
import { presentListing, sortNames } from "../../interface/results.ts";
import { DirEntry, typeBitsOf } from "../../interface/stats/entries.ts";
import { call, listTypes, type Task } from "../../interface/task.ts";
import type { Dirent, ReaddirOptions } from "../../interface/types.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import { Mount, type ResolvedRoute } from "./Mount.ts";

/** The base and the file systems given to `mount`. Paths here are real paths, and the root is the empty string. */
export class FixedMounts {
  private readonly base: Mount;
  private readonly byPath = new Map<string, Mount>();
  /** For each directory above a mount point, the names in it that lead to one. */
  private leading = new Map<string, Set<string>>();
  private implied: Mount | undefined;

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
  mountOf(path: string): Mount {
    for (let end = this.isEmpty ? -1 : path.length; end >= 0; end = end === 0 ? -1 : path.lastIndexOf("/", end - 1)) {
      const mount = this.byPath.get(path.slice(0, end));
      if (mount !== undefined) return mount;
    }
    return this.base;
  }

  namesTowardMounts(directory: string): ReadonlySet<string> | undefined {
    return this.leading.get(directory);
  }

  /** A read-only tree of the directories above the mount points. It stands in for those that do not really exist. */
  get impliedParents(): Mount {
    if (this.implied !== undefined) return this.implied;
    const fs = new MemoryFS({ umask: 0o022 });
    for (const path of this.byPath.keys()) fs.mkdirSync(`${path}/` as PortablePath, { recursive: true });
    fs.readOnly = true;
    this.implied = new Mount(fs, "");
    return this.implied;
  }

  add(mount: Mount): void {
    this.byPath.set(mount.path, mount);
    this.index(mount.path);
  }

  remove(mount: Mount): void {
    this.byPath.delete(mount.path);
    this.leading = new Map();
    this.implied = undefined;
    for (const path of this.byPath.keys()) this.index(path);
  }

  private index(mountPath: string): void {
    this.implied = undefined;
    for (let path = mountPath; path !== ""; ) {
      const name = ppath.basename(path as PortablePath);
      path = path.slice(0, -name.length - 1);
      this.leading.set(path, (this.leading.get(path) ?? new Set<string>()).add(name));
    }
  }
}

/** `readdir`, with the names that lead to mount points shown as directories. */
export function* listWithMountPoints(
  route: ResolvedRoute,
  leading: ReadonlySet<string>,
  given: PortablePath,
  options: unknown,
): Task<unknown[]> {
  const checked = checkOptions(options as ReaddirOptions);
  const entries = new Map<string, Dirent<PortablePath>>();
  for (const entry of yield* listTypes(route.mount.fs, route.path))
    entries.set(entry.name, new DirEntry(entry.name, typeBitsOf(entry), given));
  for (const name of leading) entries.set(name, new DirEntry(name, S_IFDIR, given));
  return presentListing(
    sortNames([...entries.keys()]).map((name) => entries.get(name)!),
    checked,
  );
}

/** Refuses to move or remove a mount point, and creates an implied directory before a new name goes into it. */
export function* prepareWrite(
  fixed: FixedMounts,
  { name, syscall, flags }: Operation,
  args: readonly unknown[],
  routes: ResolvedRoute[],
  routeOf: (realPath: string) => Task<ResolvedRoute>,
): Task<void> {
  for (const { outer } of routes) {
    const isAbove = fixed.namesTowardMounts(outer) !== undefined;
    if (name === "rename" && (isAbove || fixed.at(outer))) throw systemError("EBUSY", syscall, outer);
    if (name === "rmdir" && isAbove)
      throw systemError(fixed.at(outer) || outer === "" ? "EBUSY" : "ENOTEMPTY", syscall, outer);
  }

  const { outer, mount, path } = routes.at(-1)!;
  // The mounted file system sees only `/`, and so cannot refuse the final slash itself.
  const createsWithSlash = flags && flags(args) & O_CREAT && /[^./]\/+$/.test(args[routes.length - 1] as string);
  if (createsWithSlash && fixed.at(outer)) throw systemError("EISDIR", syscall, outer);

  const parent = outer.slice(0, Math.max(0, outer.lastIndexOf("/")));
  const adds = ["open", "writeFile", "appendFile", "copyFile", "mkdir", "rename", "link", "symlink"].includes(name);
  if (!adds || fixed.at(outer) || fixed.namesTowardMounts(outer) || !fixed.namesTowardMounts(parent)) return;
  if ((yield* routeOf(parent)).mount === fixed.impliedParents) {
    yield* call(mount.fs, "mkdir", ppath.dirname(path), { recursive: true });
  }
}
