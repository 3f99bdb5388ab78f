// The temporary directories of `xfs`.
import { type PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { codeOf } from "../../interface/errors/system.ts";
import { all, call, runSync, type Task } from "../../interface/task.ts";
import type { FakeFS } from "../FakeFS.ts";
import { randomName } from "./staging.ts";
import { remove } from "./trees.ts";

type Disk = FakeFS<PortablePath>;

const attached = new Set<PortablePath>();
let cleansAtExit = false;

function* create(fs: Disk): Task<PortablePath> {
  const parent = yield* call(fs, "realpath", toPortablePath(process.getBuiltinModule("node:os").tmpdir()));
  for (;;) {
    const path = ppath.join(parent, `xfs-${randomName()}` as PortablePath);
    try {
      yield* call(fs, "mkdir", path);
    } catch (error) {
      if (codeOf(error) === "EEXIST") continue;
      throw error;
    }
    if (!cleansAtExit) process.once("exit", () => runSync(removeTemporaries(fs)));
    cleansAtExit = true;
    attached.add(path);
    return path;
  }
}

/** One that cannot be removed now stays attached, and is tried again at exit. */
function* release(fs: Disk, path: PortablePath): Task<void> {
  if (!attached.has(path)) return;
  try {
    yield* remove(fs, path);
    attached.delete(path);
  } catch {}
}

export function* makeTemporary(fs: Disk, use?: (path: PortablePath) => Task<unknown>): Task<unknown> {
  const path = yield* create(fs);
  if (!use) return path;
  try {
    return yield* use(path);
  } finally {
    yield* release(fs, path);
  }
}

export function detachTemporary(path: PortablePath): void {
  attached.delete(path);
}

export function removeTemporaries(fs: Disk): Task<void> {
  return all(Array.from(attached, (path) => release(fs, path)));
}
