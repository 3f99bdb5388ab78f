// The engine for a source that can be read only once. There is no plan to check, so each entry is checked as it comes,
// against the same tree of targets, and one that is unsafe is skipped with a warning.

import { PAUSE } from "@portafs/io";
import { checkPath } from "../../interface/arguments.ts";
import { S_IFDIR, S_IFLNK, S_IFREG } from "../../interface/constants.ts";
import { StatEntry } from "../../interface/stats/entries.ts";
import type { Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { attributesFor, attributesOfParent, kindOf } from "./attributes.ts";
import { EntryWriter, labelled, type Placement } from "./EntryWriter.ts";
import { Folders } from "./Folders.ts";
import { isName } from "./names.ts";
import { Progress } from "./Progress.ts";
import { isSpecial, type Policy, refusal, warnSkipped } from "./policy.ts";
import { checkPlacement, type PathSelection, parentOf, selectPaths } from "./selection.ts";
import { type Target, Targets } from "./Targets.ts";
import type { StreamedEntry, TransferEntry, TransferPath, UnpackEntriesOptions } from "./types.ts";
import { Writer } from "./Writer.ts";

/**
 * Writes the entries that `next` gives under a directory, in one pass, until it gives `undefined`. Nothing outside that
 * directory is written or read, whatever the entries say. Of two entries with one name, the later wins. This is a task of
 * `@portafs/io`: run it with `runSync` or `runPromise`.
 */
export function* unpackEntries(
  next: () => Task<StreamedEntry | undefined>,
  destination: TransferPath,
  options: UnpackEntriesOptions = {},
): Task<void> {
  const policy: Policy = { ...options, syscall: "unpack" };
  const prefix = checkPlacement(policy);
  const folders = new Folders();
  const targets = new Targets(folders, policy);
  const writer = new Writer(options.undoOnFailure === true);
  let base: Target | undefined;
  try {
    policy.signal?.throwIfAborted();
    base = yield* targets.directory({ fs: destination.fs, path: checkPath(destination.path) });
    const unpacker = new Unpacker(policy, targets, writer, base, prefix);
    if (options.staged && !options.dryRun && !base.existing && base.folder.site.kind === "disk") {
      const stats = statsOf({ path: "", kind: "directory" });
      yield* unpacker.entries.open(base.parent!, stats);
      yield* writer.openDirectory(base, attributesOfParent(policy, stats), true);
    }
    yield* unpacker.addAll(next);
    yield* unpacker.entries.open(base, statsOf({ path: "", kind: "directory" }));
    yield* writer.finish(false);
  } catch (error) {
    yield* writer.abandon();
    throw error;
  } finally {
    if (!policy.dryRun) base?.folder.site.noteWrites?.();
    yield* folders.release();
  }
}

const namesOf = (path: string) => path.split("/").filter((name) => name !== "" && name !== ".");

function statsOf({ kind, mode, size = 0, mtimeMs = Date.now() }: StreamedEntry): Stats {
  const stats: Stats = new StatEntry();
  // Packers write directories of mode 644, which nobody but root could enter.
  const searchable = (bits: number) => bits | 0o500 | ((bits & 0o444) >> 2);
  if (kind === "directory") stats.mode = S_IFDIR | searchable((mode ?? 0o755) & 0o777);
  else stats.mode = (kind === "symlink" ? S_IFLNK : S_IFREG) | ((mode ?? 0o644) & 0o777);
  stats.size = kind === "file" ? size : 0;
  stats.atimeMs = mtimeMs;
  stats.mtimeMs = mtimeMs;
  return stats;
}

/** A stream that has had this many entries is likely to have enough more to pay for a second thread. */
const ENTRIES_WORTH_A_THREAD = 1000;

function reportOf(
  { entry, stats, target }: Omit<Placement, "attributes">,
  action: TransferEntry["action"],
): TransferEntry {
  return { from: entry.path, to: target.shown, kind: kindOf(stats), size: stats.size, action };
}

/** Finds the target of each entry, and checks that it may be written there. */
class Unpacker {
  readonly entries: EntryWriter;
  private readonly policy: Policy;
  private readonly targets: Targets;
  private readonly writer: Writer;
  private readonly base: Target;
  private readonly prefix: string[];
  private readonly progress: Progress;
  private readonly selection: PathSelection;
  /** The files and symlinks that were written, by their paths in the archive. A hard link may name only these. */
  private readonly written = new Map<string, Target>();
  /** For each of those targets, the path that it was written for. */
  private readonly owners = new Map<Target, string>();
  /** The directories that `filter` has left out. */
  private readonly pruned = new Set<string>();
  /** The directories that files have gone to, by how their entries' paths spell them, with the slash. */
  private readonly parents = new Map<string, { path: string; target: Target }>();

  constructor(policy: Policy & UnpackEntriesOptions, targets: Targets, writer: Writer, base: Target, prefix: string[]) {
    this.policy = policy;
    this.targets = targets;
    this.writer = writer;
    this.base = base;
    this.prefix = prefix;
    this.progress = new Progress(policy);
    this.entries = new EntryWriter(policy, writer, this.progress);
    this.selection = selectPaths(policy);
  }

  *addAll(next: () => Task<StreamedEntry | undefined>): Task<void> {
    const { entries, policy } = this;
    // A listener hears of each entry once it is there, and in the archive's order.
    const mayShare = this.base.folder.site.kind === "disk" && !policy.dryRun && !policy.onEntry;
    try {
      for (let count = 1, entry = yield* next(); entry; count++, entry = yield* next()) {
        if (mayShare && count === ENTRIES_WORTH_A_THREAD) yield* entries.startThread();
        const rest = this.#add(entry);
        if (rest) yield* rest;
        yield PAUSE;
        if (entries.hasNews) yield* entries.hearFromThread();
      }
    } finally {
      yield* entries.stopThread();
    }
    yield* entries.hearFromThread();
  }

  /** Most entries are small files beside an earlier one, and are done at once. For any other it gives what is left to do. */
  #add(entry: StreamedEntry): Task<void> | undefined {
    const { targets, progress } = this;
    const cut = entry.path.lastIndexOf("/") + 1;
    const name = entry.path.slice(cut);
    const parent = entry.kind === "file" && isName(name) ? this.parents.get(entry.path.slice(0, cut)) : undefined;
    if (parent === undefined) return this.#addAnywhere(entry);
    const path = parent.path + name;
    const stats = statsOf(entry);
    this.written.delete(path);
    if (!this.#isSelected(path, stats)) return undefined;
    const target = targets.newChild(parent.target, name, entry.path);
    if (target === undefined) return this.#addToParent(entry, path, stats, parent.target, name);

    progress.expect(1, stats.size);
    const placement = this.#placementOf(entry, stats, target);
    if (!this.entries.writeNew(placement)) return labelled(target, this.#complete(placement, path, "create"));
    this.#noteWritten(target, path, stats);
    progress.finished(reportOf(placement, "create"), stats.size);
    return undefined;
  }

  *#addToParent(entry: StreamedEntry, path: string, stats: Stats, parent: Target, name: string): Task<void> {
    const target = yield* this.targets.child(parent, name, entry.path);
    yield* labelled(target, this.#place(entry, path, stats, target));
  }

  *#addAnywhere(entry: StreamedEntry): Task<void> {
    const { policy } = this;
    const { stripComponents = 0 } = policy;
    const skip = (why: string) => warnSkipped(policy, entry.path, why);
    const names = namesOf(entry.path);
    const path = names.join("/");
    const stats = statsOf(entry);
    policy.signal?.throwIfAborted();
    this.written.delete(path);
    if (names.includes("..")) return skip("its name leads out of the destination");
    if (path.includes("\0")) return skip("its name has a null byte");
    if (!this.#isSelected(path, stats)) return;
    if (entry.kind === "other") return skip("it is not a file, directory or link");

    // As for `tar`, a leading `./` is a component.
    const kept = names.slice(Math.max(0, stripComponents - Number(entry.path.startsWith("./"))));
    if (kept.length === 0) return stats.isDirectory() ? undefined : skip("it has no name left");
    if (entry.path.startsWith("/")) {
      const message = `${entry.path}: unpacked inside the destination, though its name is absolute`;
      policy.onWarning?.({ code: "TRANSFER_RENAMED", message, path: entry.path });
    }
    const original = entry.kind === "hardlink" ? this.written.get(namesOf(entry.target ?? "").join("/")) : undefined;
    if (entry.kind === "hardlink" && !original?.existing?.isFile()) {
      return skip(`it is a hard link to ${entry.target}, which is no file that was unpacked`);
    }
    if (original) stats.size = original.existing!.size;

    const target = yield* this.#find([...this.prefix, ...kept], entry.path, stats.isDirectory());
    if (typeof target === "string") return skip(target);
    if (target === undefined) return;
    yield* labelled(target, this.#place(entry, path, stats, target, original));

    // An absolute name must come this way again, for its warning.
    const cut = entry.path.lastIndexOf("/") + 1;
    if (isName(entry.path.slice(cut)) && !entry.path.startsWith("/") && this.writer.isOpen(target.parent!)) {
      this.parents.set(entry.path.slice(0, cut), {
        path: path.slice(0, -names.at(-1)!.length),
        target: target.parent!,
      });
    }
  }

  #isSelected(path: string, stats: Stats): boolean {
    const { selection, pruned, policy } = this;
    if (path === "") return true;
    if (selection.isExcluded(path, stats.isDirectory())) return false;
    for (let at = pruned.size > 0 ? parentOf(path) : ""; at !== ""; at = parentOf(at)) if (pruned.has(at)) return false;
    if (policy.filter?.(path, stats) !== false) return selection.isIncluded(path, stats.isDirectory());
    if (stats.isDirectory()) pruned.add(path);
    return false;
  }

  /** Gives an entry's target, or why it can have none, or `undefined` if something that stays is in its way. */
  *#find(names: string[], from: string, isDirectory: boolean): Task<Target | string | undefined> {
    const { targets, policy } = this;
    let target = this.base;
    for (const [index, name] of names.entries()) {
      target = targets.newChild(target, name, from) ?? (yield* targets.child(target, name, from));
      if (target.children || (index === names.length - 1 && !isDirectory)) continue;
      const { existing } = target;
      if (existing && !existing.isDirectory()) {
        const owner = this.owners.get(target);
        if (owner !== undefined) {
          // Some packers store a directory as an empty file with no final slash.
          const isPlaceholder = existing.isFile() && existing.size === 0 && !this.writer.isHeld(target);
          if (!isPlaceholder) return `${owner} is a ${kindOf(existing)}, and not a directory`;
          this.written.delete(owner);
        } else if (policy.overwrite === false) {
          return undefined;
        } else if (!existing.isSymbolicLink()) {
          throw refusal("ENOTDIR", policy, from, target.shown, "a directory cannot replace a file");
        }
      }
      // Directories that are only implied count too, or one long name could make any number.
      if (index < names.length - 1) this.progress.expect(Number(!existing), 0);
      targets.enter(target);
    }
    return target;
  }

  *#place(entry: StreamedEntry, path: string, stats: Stats, target: Target, original?: Target): Task<void> {
    const { policy, progress } = this;
    const { existing } = target;
    const owner = this.owners.get(target);
    const isKept = existing && !owner && policy.overwrite === false && !stats.isDirectory();
    const action = isKept ? "keep" : !existing ? "create" : existing.isDirectory() ? "merge" : "replace";
    if (!isKept && !stats.isDirectory()) {
      if (owner !== undefined && owner !== path) return warnSkipped(policy, entry.path, `${owner} has taken its name`);
      if (target.children && !existing?.isDirectory())
        return warnSkipped(policy, entry.path, "a directory has its name");
      if (existing?.isDirectory())
        throw refusal(
          "EISDIR",
          policy,
          entry.path,
          target.shown,
          "illegal operation on a directory, which a file cannot replace",
        );
      if (existing && isSpecial(existing))
        throw refusal("ENOTSUP", policy, entry.path, target.shown, "a pipe, socket or device is in the way");
    }
    progress.expect(1, isKept ? 0 : stats.size);
    if (isKept) return progress.finished(reportOf({ entry, stats, target }, action), 0);
    // What is replaced or linked to may still be in the thread's queue.
    if (owner !== undefined || original) yield* this.entries.drainThread();
    yield* this.#complete(this.#placementOf(entry, stats, target), path, action, original);
  }

  #placementOf(entry: StreamedEntry, stats: Stats, target: Target): Placement {
    const original = { stats, modeIsGuess: entry.mode === undefined };
    return { entry, stats, target, attributes: attributesFor(this.policy, original, target, false, false) };
  }

  *#complete(placement: Placement, path: string, action: TransferEntry["action"], original?: Target): Task<void> {
    const { stats, target } = placement;
    const report = reportOf(placement, action);
    const uncounted = yield* this.entries.write(placement, original, !this.owners.has(target));
    if (!stats.isDirectory()) {
      stats.size -= Math.min(0, uncounted);
      this.#noteWritten(target, path, stats);
    }
    this.progress.finished(report, Math.max(0, uncounted));
  }

  #noteWritten(target: Target, path: string, stats: Stats): void {
    target.existing = stats;
    this.written.set(path, target);
    this.owners.set(target, path);
  }
}
