import { type NativePath, npath, type PortablePath } from "@portafs/ppath";
import { derivedTasks } from "../base/derived/index.ts";
import type { FakeFS } from "../base/FakeFS.ts";
import { defineOperations } from "../interface/define.ts";
import { isSystemError, relabel } from "../interface/errors/system.ts";
import { respellNames } from "../interface/respell.ts";
import { methodsOf, runPromise, runSync } from "../interface/task.ts";
import type { Dirent } from "../interface/types.ts";
import { ON_WINDOWS } from "../interface/windows.ts";
import { NodeFS } from "../stores/NodeFS.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** Takes this system's own paths, such as `C:\a`, for a file system that takes portable ones. */
export class PosixFS extends ProxiedFS<NativePath, PortablePath> {
  declare protected readonly baseFs: FakeFS<PortablePath>;

  constructor(baseFs: FakeFS<PortablePath> = new NodeFS()) {
    super(npath);
    this.baseFs = baseFs;
  }

  protected override mapToBase(path: NativePath): PortablePath {
    return npath.toPortablePath(path);
  }

  protected override mapFromBase(path: PortablePath): NativePath {
    return npath.fromPortablePath(path);
  }

  static {
    defineOperations<PosixFS>(PosixFS.prototype, (operation, form, methodName) => {
      if (!ON_WINDOWS || operation.operands[0] === "descriptor") return undefined;
      // A `Dir` builds its entries' paths itself, so it must be one of this layer.
      if (operation.name === "opendir") {
        return function (...args) {
          return (form === "promise" ? runPromise : runSync)(derivedTasks.opendir!(this, ...args));
        };
      }
      const inherited = methodsOf(ProxiedFS.prototype)[methodName]!;
      return function (...args) {
        const finish = (result: unknown) => respellNames(operation, args, withNativeParents(result, args[0]), "\\");
        const fail = (error: unknown) => {
          throw withNativePath(error, args[0]);
        };
        if (form === "promise") return (inherited.apply(this, args) as Promise<unknown>).then(finish, fail);
        try {
          return finish(inherited.apply(this, args));
        } catch (error) {
          return fail(error);
        }
      };
    });
  }
}

/** Node joins the parent of a nested entry, which gives it backslashes throughout. */
function withNativeParents(result: unknown, given: unknown): unknown {
  for (const entry of (Array.isArray(result) ? result : []) as Partial<Dirent<string>>[]) {
    if (entry.parentPath === undefined || entry.parentPath === given) continue;
    entry.parentPath = npath.normalize(entry.parentPath);
    if (Object.hasOwn(entry, "path")) entry.path = entry.parentPath;
  }
  return result;
}

/** An error from deep in a tree names a path that the file system beneath has built. */
function withNativePath(error: unknown, given: unknown): unknown {
  if (!isSystemError(error) || typeof given !== "string" || !error.path?.startsWith(given)) return error;
  return relabel(error, given + error.path.slice(given.length).replaceAll("/", npath.sep), error.dest);
}
