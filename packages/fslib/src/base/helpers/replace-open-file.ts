// The last step of a save. It is one rename, except that Windows renames nothing over a file that is open.
import { either, type Task } from "@portafs/io";
import type { PortablePath } from "@portafs/ppath";
import { codeOf, isSystemError } from "../../interface/errors/system.ts";
import { call, statIfPresent } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";

type FS = FakeFS<PortablePath>;

/** A descriptor of our own on the old file, which must give the old bytes after the save too. */
export interface OwnReader {
  /** Whether it is open on this file, with no read in flight. */
  canRelease(stats: Stats): boolean;
  /** Closes the descriptor. */
  release(): void;
  /** Opens the same file again under `path`. `before` are its stats before it was given a second name. */
  reopen(path: PortablePath, before: Stats): void;
}

/** The files of one replacement. `spareName` gives a free name beside them. */
interface Swap {
  fs: FS;
  temporary: PortablePath;
  target: PortablePath;
  /** Those of the old file. A failure keeps their `ctimeMs` up to date, so that the save can be made again. */
  stats: Stats;
  spareName(): PortablePath;
}

function* succeeds(task: Task<unknown>): Task<boolean> {
  try {
    yield* task;
    return true;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

/**
 * Closes our own descriptor for the moment of the rename, which can then be atomic. A hard link keeps the old bytes
 * meanwhile. That is done only where no other call can run in between.
 */
export function* replaceOpenFile(swap: Swap, reader: OwnReader | undefined): Task<void> {
  const { fs, target, stats } = swap;
  const canRelease =
    reader &&
    (yield* either(
      () => reader.canRelease(stats),
      async () => false,
    ));
  if (!canRelease) return yield* renameOver(swap);
  const [kept, before] = [swap.spareName(), yield* call(fs, "stat", target)];
  if (!(yield* succeeds(call(fs, "link", target, kept)))) return yield* renameOver(swap);
  try {
    reader.release();
    yield* renameOver(swap);
  } catch (error) {
    const isInPlace = (yield* statIfPresent(fs, "stat", target))?.ino === before.ino;
    if (!isInPlace) reader.reopen(kept, before);
    yield* succeeds(call(fs, "unlink", kept));
    if (isInPlace) reader.reopen(target, before);
    if (isInPlace) stats.ctimeMs = (yield* call(fs, "stat", target)).ctimeMs;
    throw error;
  }
  reader.reopen(kept, before);
  yield* succeeds(call(fs, "unlink", kept));
}

/** A file that another has open cannot be replaced in one step, but it can be moved aside. */
function* renameOver({ fs, temporary, target, stats, spareName }: Swap): Task<void> {
  try {
    return yield* call(fs, "rename", temporary, target);
  } catch (error) {
    if (process.platform !== "win32" || codeOf(error) !== "EPERM") throw error;
  }
  const aside = spareName();
  yield* call(fs, "rename", target, aside);
  try {
    yield* call(fs, "rename", temporary, target);
  } catch (error) {
    yield* call(fs, "rename", aside, target);
    stats.ctimeMs = (yield* call(fs, "stat", target)).ctimeMs;
    throw error;
  }
  yield* succeeds(call(fs, "unlink", aside));
}
