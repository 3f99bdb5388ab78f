// The calls that a module resolver makes by the thousand go straight to an automount whose lookup is cached.
// They change nothing, so a fast path may decline at any point, and the dispatcher then makes the call again.
import type { PortablePath } from "@portafs/ppath";
import { codeOf, relabel, type SystemError, systemError } from "../../interface/errors/system.ts";
import type { Operation } from "../../interface/operations.ts";
import { IF_PRESENT } from "../../interface/task.ts";
import type { StatSyncOptions } from "../../interface/types.ts";
import type { Mount, Route } from "./Mount.ts";
import type { MountCache } from "./MountCache.ts";
import type { Router } from "./Router.ts";

/** What a fast path gives when the dispatcher has to make the call. */
export const DECLINED = Symbol("declined");
const MISSING = Symbol("missing");

type Serve = (route: Route, options: unknown) => unknown;

const stat =
  (method: "statSync" | "lstatSync"): Serve =>
  ({ mount, path }, given) => {
    if (mount.dirtyChildren.size > 0) return DECLINED;
    const options = given as StatSyncOptions | undefined;
    const stats = mount.fs[method](path, options?.bigint ? { bigint: true, ...IF_PRESENT } : IF_PRESENT);
    return stats ?? (options?.throwIfNoEntry === false ? undefined : MISSING);
  };

const fastPaths: Partial<Record<string, Serve>> = {
  stat: stat("statSync"),
  lstat: stat("lstatSync"),
  // This uses `stat`, to tell a missing file from the `ENOTDIR` of a symlink into a nested mount.
  exists: ({ mount, path }) => mount.fs.statSync(path, IF_PRESENT) !== undefined,
  realpath: ({ mount, path }) => mount.outerPath(mount.fs.realpathSync(path)),
  readFile: ({ mount, path }, options) =>
    isPlainRead(mount, options) ? mount.fs.readFileSync(path, options as null) : DECLINED,
};

/** Whether a `readFile` changes nothing, and no archive inside the mount has to be saved for it. */
function isPlainRead(mount: Mount, options: unknown): boolean {
  const onlyReads = typeof options !== "object" || options === null || !("flag" in options) || options.flag === "r";
  return onlyReads && mount.dirtyChildren.size === 0;
}

/**
 * The fast path of `readFilePromise`. It declines at once by giving `undefined`, and later by resolving to `DECLINED`.
 * It leaves remote archives alone, since repeating a call that has timed out would double the wait.
 */
export function readFileQuickly(router: Router, cache: MountCache, [path, options]: unknown[]) {
  const route = typeof path === "string" ? router.cachedRoute(path) : undefined;
  if (!route?.mount.backing?.parent.isLocal || !isPlainRead(route.mount, options)) return undefined;
  return cache
    .whileUsing(route.mount, () => route.mount.fs.readFilePromise(route.path, options as null))
    .catch((error) => {
      if (codeOf(error) !== "ENOENT") return DECLINED;
      throw relabel(error as SystemError, path as PortablePath);
    });
}

/** The fast path of an operation's `Sync` form, if it has one. */
export function fastPathFor({ name, syscall }: Operation) {
  const serve = fastPaths[name];
  if (serve === undefined) return undefined;

  return (router: Router, path: unknown, options: unknown): unknown => {
    const route = typeof path === "string" ? router.cachedRoute(path) : undefined;
    if (route === undefined) return DECLINED;
    let result: unknown;
    try {
      result = serve(route, options);
    } catch (error) {
      if (codeOf(error) !== "ENOENT" || name === "exists" || name.endsWith("stat")) return DECLINED;
      throw relabel(error as SystemError, path as PortablePath);
    }
    if (result === MISSING) throw systemError("ENOENT", syscall, path as PortablePath);
    return result;
  };
}
