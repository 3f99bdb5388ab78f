import { type PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { randomName } from "../base/helpers/staging.ts";
import { remove } from "../base/helpers/trees.ts";
import { codeOf } from "../interface/errors/system.ts";
import { all, call, callback, runPromise, runSync, type Task } from "../interface/task.ts";
import { NodeFS } from "./NodeFS.ts";

/** The disk, with temporary directories. */
export type XFS = NodeFS & {
  /** Keeps a temporary directory from being removed. */
  detachTemp(path: PortablePath): void;

  /** Makes a directory that is removed when `use` ends or, without `use`, when the process exits. */
  mktempSync(): PortablePath;
  mktempSync<T>(use: (path: PortablePath) => T): T;
  mktempPromise(): Promise<PortablePath>;
  mktempPromise<T>(use: (path: PortablePath) => Promise<T>): Promise<T>;

  /** Removes every temporary directory that it can. */
  rmtempSync(): void;
  rmtempPromise(): Promise<void>;
};

type Use = (path: PortablePath) => unknown;

/** The temporary directories that are still to be removed. */
const attached = new Set<PortablePath>();
let cleansAtExit = false;

function* create(): Task<PortablePath> {
  const parent = yield* call(xfs, "realpath", toPortablePath(process.getBuiltinModule("node:os").tmpdir()));
  for (;;) {
    const path = ppath.join(parent, `xfs-${randomName()}` as PortablePath);
    try {
      yield* call(xfs, "mkdir", path);
    } catch (error) {
      if (codeOf(error) === "EEXIST") continue;
      throw error;
    }
    if (!cleansAtExit) process.once("exit", () => runSync(releaseAll()));
    cleansAtExit = true;
    attached.add(path);
    return path;
  }
}

/** Removes a temporary directory. If that fails it stays attached, and is tried again at exit. */
function* release(path: PortablePath): Task<void> {
  if (!attached.has(path)) return;
  try {
    yield* remove(xfs, path);
    attached.delete(path);
  } catch {}
}

const releaseAll = (): Task<void> => all(Array.from(attached, release));

function* mktemp(use?: Use): Task<unknown> {
  const path = yield* create();
  if (!use) return path;
  try {
    return yield* callback(() => use(path));
  } finally {
    yield* release(path);
  }
}

/** The disk, with temporary directories. */
export const xfs = Object.assign(new NodeFS(), {
  detachTemp: (path: PortablePath): void => void attached.delete(path),
  mktempSync: (use?: Use): unknown => runSync(mktemp(use)),
  mktempPromise: (use?: Use): Promise<unknown> => runPromise(mktemp(use)),
  rmtempSync: (): void => runSync(releaseAll()),
  rmtempPromise: (): Promise<void> => runPromise(releaseAll()),
}) as XFS;
