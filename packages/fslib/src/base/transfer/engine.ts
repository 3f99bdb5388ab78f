// The one copy engine. It plans (`Plan`), checks, writes (`Copier`, `Writer`), makes the copies durable, and only then
// removes the sources of a move. `copy`, `move`, `fs.cp` and `commit` are each a `Policy` on it.
import { PAUSE } from "@portafs/io";
import { checkPath } from "../../interface/arguments.ts";
import { invalidType, invalidValue } from "../../interface/errors/arguments.ts";
import { codeOf } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, runPromise, runSync, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { entryName } from "../helpers/trees.ts";
import { inheritedBits } from "./attributes.ts";
import { Copier } from "./Copier.ts";
import { type Folder, Folders, quickly } from "./Folders.ts";
import { isNameless, isRoot, Plan } from "./Plan.ts";
import { entriesOf, entryOf, Progress } from "./Progress.ts";
import { type Policy, refusal } from "./policy.ts";
import { checkPlacement, selectPaths } from "./selection.ts";
import { leaveBehind, type Source } from "./sources.ts";
import type { TransferEntry, TransferItem, TransferOptions } from "./types.ts";
import { Writer } from "./Writer.ts";

/**
 * Copies or moves files and trees between any file systems. All items are planned and checked before anything is
 * written, so a refusal changes nothing. After a failure each file is the old one or the new one. Gives what was done.
 */
export function transferSync(items: readonly TransferItem[], options: TransferOptions = {}): TransferEntry[] {
  return runSync(transferWith(items, options));
}

/** The `Promise` form of `transferSync`. On the disk it makes short synchronous calls, and lets the event loop turn. */
export async function transferPromise(
  items: readonly TransferItem[],
  options: TransferOptions = {},
): Promise<TransferEntry[]> {
  return runPromise(transferWith(items, options), options.signal);
}

function transferWith(items: readonly TransferItem[], options: TransferOptions): Task<TransferEntry[]> {
  const prefixNames = checkPlacement(options);
  checkItems(items);
  const rewritesPaths = Boolean(options.stripComponents) || prefixNames.length > 0;
  return transfer(rewritesPaths ? items.map(intoDirectory) : items, {
    ...options,
    syscall: options.move ? "move" : "copy",
    writesToDevices: true,
    inheritedBits: options.move ? undefined : inheritedBits,
    prefixNames,
    selectPaths,
  });
}

/** Paths are rewritten from the source's own name on. It is put under `to`, so that no result can lie outside that. */
function intoDirectory(item: TransferItem): TransferItem {
  const { from, to } = item;
  const [source, directory] = [checkPath(from.path, "from"), checkPath(to.path, "to")];
  if (item.contents || directory === "") return item;
  if (isNameless({ fs: from.fs, path: source })) return { ...item, contents: true };
  const name = from.fs.pathUtils.basename(source);
  if (name.includes(to.fs.pathUtils.sep))
    throw invalidValue("from", source, "has a name that the destination would split");
  return { ...item, to: { fs: to.fs, path: childPath(directory, name, to.fs.pathUtils.sep) } };
}

function checkItems(items: readonly TransferItem[]): void {
  if (!Array.isArray(items as unknown) || !items.every((item) => item?.from?.fs?.pathUtils && item.to?.fs?.pathUtils)) {
    throw invalidType("items", "an array of { from: { fs, path }, to: { fs, path } }", items);
  }
}

/** Runs the engine. */
export function* transfer(items: readonly TransferItem[], policy: Policy): Task<TransferEntry[]> {
  checkItems(items);
  policy.signal?.throwIfAborted();
  const folders = new Folders(policy.keepsLayers);
  try {
    const plan = new Plan(folders, policy);
    const byName = (a: TransferItem, b: TransferItem) => (a.to.path < b.to.path ? -1 : Number(a.to.path > b.to.path));
    for (const item of policy.sort ? items.toSorted(byName) : items) yield* plan.add(item);
    yield* plan.check();

    const planned = [...plan.steps, ...plan.renames.map(({ target }) => target)];
    let count = planned.length;
    let bytes = 0;
    for (const { action, source } of plan.steps) {
      const { stats, run } = source!;
      count += run?.files.length ?? 0;
      if (action !== "keep" && stats.isFile()) bytes += stats.size + (run?.size ?? 0);
    }
    const progress = new Progress(policy);
    progress.expect(count, bytes);
    if (policy.dryRun) for (const entry of entriesOf(planned)) policy.onEntry?.(entry);
    else yield* carryOut(plan, folders, policy, progress);
    return entriesOf(planned);
  } finally {
    yield* folders.release();
  }
}

function* carryOut(plan: Plan, folders: Folders, policy: Policy, progress: Progress): Task<void> {
  const writer = new Writer(policy.move === true);
  const copier = new Copier(policy, writer, progress);
  const written = new Set<Folder>();
  for (const { folder, action } of plan.steps) if (action !== "keep") written.add(folder);
  try {
    yield* copier.copyAll(plan.steps);
    for (const { target } of plan.renames) yield* copier.open(target.parent!, target.source!);
    yield* writer.finish(policy.move === true && written.size > 0);
  } catch (error) {
    yield* writer.abandon();
    throw error;
  } finally {
    for (const { site } of [...written, ...plan.renames.map(({ target }) => target.folder)]) site.noteWrites?.();
  }
  if (!policy.move) return;

  for (const { item, target, from } of plan.renames) {
    try {
      yield* call(item.to.fs, "rename", from, target.shown);
    } catch (error) {
      // Two mounts of one device cannot be told apart in advance.
      if (codeOf(error) !== "EXDEV") throw error;
      yield* transfer([item], { ...policy, renames: false, onEntry: undefined, onProgress: undefined });
    }
    progress.finished(entryOf(target), 0);
  }
  for (const folder of written) yield* folders.persist(folder.given, policy.saveOptions);
  policy.signal?.throwIfAborted();
  yield* removeSources(plan, policy);
}

/** Whether a source is still the file that was copied. A copy that has taken its very name is not. */
const isUnchanged = (then: Stats, now: Stats) =>
  then.ino === now.ino && then.dev === now.dev && then.size === now.size && then.mtimeMs === now.mtimeMs;

/** Removes only what was copied. A file that has appeared or changed since then stays, and so does its directory. */
function* removeSources({ sources, steps }: Plan, policy: Policy): Task<void> {
  let changed: Source | undefined;
  function* removeOne(source: Source): Task<void> {
    const { fs } = source.folder.given;
    const path = source.parent ? source.shown : yield* entryName(fs, source.shown);
    const now = yield* statIfPresent(fs, "lstat", path);
    if (now === undefined) return;
    if (source.stats.isDirectory()) {
      // The source may have been named by a symlink to it.
      if (now.isDirectory()) yield* call(fs, "rmdir", path);
    } else if (isUnchanged(source.stats, now)) {
      yield* call(fs, "unlink", path);
    } else {
      changed ??= source;
      leaveBehind(source);
    }
  }
  for (const source of sources.toReversed()) {
    if (!source.stays && !isRoot(source)) yield* quickly(source.folder, removeOne(source));
    yield PAUSE;
  }
  if (changed === undefined) return;
  const to = steps.find(({ source }) => source === changed)!.shown;
  throw refusal("EBUSY", policy, changed.shown, to, "the source changed while it was copied, and so was not removed");
}
