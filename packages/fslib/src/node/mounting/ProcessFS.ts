import { npath, type PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { defineOperations } from "../../interface/define.ts";
import { methodsOf } from "../../interface/task.ts";
import { MountFS } from "../../layers/mount/MountFS.ts";
import type { EnteredArchives } from "./EnteredArchives.ts";

/** The operations, in any form, that take an entered archive for a directory. To the others it is still the file. */
export const SEES_DIRECTORY = /^(l?stat|access|mkdir)(Sync)?$/;

/** The disk with this thread's mounts on it. */
export class ProcessFS extends MountFS {
  readonly #archives: EnteredArchives;

  constructor(baseFs: FakeFS<PortablePath>, archives: EnteredArchives) {
    super({ baseFs });
    this.#archives = archives;
  }

  /** With a final slash, the path of an archive is its root. */
  #enter(path: unknown): unknown {
    if (this.#archives.isEmpty || typeof path !== "string" || path === "") return path;
    const absolute = ppath.resolve(path as PortablePath);
    return this.#archives.has(npath.fromPortablePath(absolute)) ? `${path}/` : path;
  }

  static {
    defineOperations<ProcessFS>(ProcessFS.prototype, (operation, _form, name) => {
      if (!SEES_DIRECTORY.test(operation.name)) return undefined;
      const inherited = methodsOf(MountFS.prototype)[name]!;
      return function (path, ...rest) {
        return inherited.call(this, this.#enter(path), ...rest);
      };
    });
  }
}
