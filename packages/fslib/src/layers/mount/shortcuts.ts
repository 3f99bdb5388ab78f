// The calls that a module resolver makes by the thousand, served straight from a mount that was seen a moment ago.
// They change nothing, so at any doubt one is simply left to the dispatcher to make again.
import type { PortablePath } from "@portafs/ppath";
import { codeOf, relabel, type SystemError, systemError } from "../../interface/errors/system.ts";
import type { Operation } from "../../interface/operations.ts";
import { IF_PRESENT } from "../../interface/task.ts";
import type { StatSyncOptions } from "../../interface/types.ts";
import type { Route } from "./Mount.ts";
import type { Router } from "./Router.ts";

export const NOT_SERVED = Symbol("not served");
const MISSING = Symbol("missing");

type Serve = (route: Route, options: unknown) => unknown;

const stat =
  (method: "statSync" | "lstatSync"): Serve =>
  ({ mount, path }, given) => {
    const options = given as StatSyncOptions | undefined;
    const stats = mount.fs[method](path, options?.bigint ? { bigint: true, ...IF_PRESENT } : IF_PRESENT);
    return stats ?? (options?.throwIfNoEntry === false ? undefined : MISSING);
  };

const shortcuts: Partial<Record<string, Serve>> = {
  stat: stat("statSync"),
  lstat: stat("lstatSync"),
  // Through `stat`, to tell a plain miss from the `ENOTDIR` of a symlink into a nested mount.
  exists: ({ mount, path }) => mount.fs.statSync(path, IF_PRESENT) !== undefined,
  realpath: ({ mount, path }) => mount.outerPath(mount.fs.realpathSync(path)),
  readFile: ({ mount, path }, options) => {
    const onlyReads = typeof options !== "object" || options === null || !("flag" in options) || options.flag === "r";
    return onlyReads && mount.writtenChildren.size === 0 ? mount.fs.readFileSync(path, options as null) : NOT_SERVED;
  },
};

export function shortcutFor({
  name,
  syscall,
}: Operation): ((router: Router, path: unknown, options: unknown) => unknown) | undefined {
  const serve = shortcuts[name];
  if (serve === undefined) return undefined;

  return (router, path, options) => {
    const route = typeof path === "string" ? router.recall(path, false) : undefined;
    if (route === undefined) return NOT_SERVED;
    let result: unknown;
    try {
      result = serve(route, options);
    } catch (error) {
      if (codeOf(error) !== "ENOENT" || name === "exists" || name.endsWith("stat")) return NOT_SERVED;
      throw relabel(error as SystemError, path as PortablePath);
    }
    if (result === MISSING) throw systemError("ENOENT", syscall, path as PortablePath);
    return result;
  };
}
