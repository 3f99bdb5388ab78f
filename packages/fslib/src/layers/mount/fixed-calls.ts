// What fixed mount points change about calls on the directories above them.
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
import type { Hold } from "./Mount.ts";
import type { ResolvedRoute, Router } from "./Router.ts";

/** A file system that holds just the directories down to each mount point. */
export function scaffoldFor(mountPaths: Iterable<string>): MemoryFS {
  const fs = new MemoryFS({ umask: 0o022 });
  for (const path of mountPaths) fs.mkdirSync(`${path}/` as PortablePath, { recursive: true });
  fs.readOnly = true;
  return fs;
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

/** Refuses a change that would take a mount point away, and makes real the directory that a new name is to go in. */
export function* prepareWrite(
  router: Router,
  { name, syscall, flags }: Operation,
  args: readonly unknown[],
  routes: ResolvedRoute[],
  hold: Hold,
): Task<void> {
  const { fixed } = router;
  for (const { outer } of routes) {
    const isAbove = fixed.namesLeadingFrom(outer) !== undefined;
    if (name === "rename" && (isAbove || fixed.at(outer))) throw systemError("EBUSY", syscall, outer);
    if (name === "rmdir" && isAbove)
      throw systemError(fixed.at(outer) || outer === "" ? "EBUSY" : "ENOTEMPTY", syscall, outer);
  }

  const { outer, mount, path } = routes.at(-1)!;
  // Inside the mount, its root has no name for the slash to follow.
  const createsWithSlash = flags && flags(args) & O_CREAT && /[^./]\/+$/.test(args[routes.length - 1] as string);
  if (createsWithSlash && fixed.at(outer)) throw systemError("EISDIR", syscall, outer);

  const parent = outer.slice(0, Math.max(0, outer.lastIndexOf("/")));
  const adds = ["open", "writeFile", "appendFile", "copyFile", "mkdir", "rename", "link", "symlink"].includes(name);
  if (!adds || fixed.at(outer) || fixed.namesLeadingFrom(outer) || !fixed.namesLeadingFrom(parent)) return;
  if ((yield* router.ofRealPath(parent, false, hold)).mount === fixed.scaffold) {
    yield* call(mount.fs, "mkdir", ppath.dirname(path), { recursive: true });
  }
}
