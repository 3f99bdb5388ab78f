// `copyFile` from one mount to another.
import type { PortablePath } from "@portafs/ppath";
import { copyBetween } from "../../base/derived/copy-file.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { codeOf } from "../../interface/errors/system.ts";
import type { Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { Mount, Route } from "./Mount.ts";
import type { OpenMounts } from "./OpenMounts.ts";

/** Routes found by text are tried directly. At any doubt, each step of the copy goes through `fs` by itself. */
export function* copyAcross(
  fs: FakeFS<PortablePath>,
  open: OpenMounts,
  [from, to]: [Route, Route],
  args: unknown[],
  areByText: boolean,
): Task<void> {
  const [source, destination, flags] = args as [PortablePath, PortablePath, unknown];
  const container = fileAround(from.mount, to.mount);
  if (areByText && from.mount.writtenChildren.size === 0 && to.mount.writtenChildren.size === 0) {
    const input = { fs: from.mount.fs, path: from.path, name: source, container };
    try {
      return yield* open.inFlight(copyBetween(input, { fs: to.mount.fs, path: to.path, name: destination }, flags));
    } catch (error) {
      if (codeOf(error) !== "ENOTDIR") throw error;
    } finally {
      open.saver.noteWrite(to.mount);
    }
  }
  yield* copyBetween(
    { fs, path: source, name: source, container },
    { fs, path: destination, name: destination },
    flags,
  );
}

/** The file on `owner` that holds a found mount, at any depth. */
function fileAround({ backing }: Mount, owner: Mount): Stats | undefined {
  return backing && (backing.owner === owner ? backing.stats : fileAround(backing.owner, owner));
}
