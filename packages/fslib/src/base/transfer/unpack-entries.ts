// The engine for a source that can be read only once. There is no plan to check, so each entry is checked as it comes,
// against the same tree of targets, and one that is unsafe is skipped with a warning.

import { mayPause, PAUSE } from "@portafs/io";
import { checkPath } from "../../interface/arguments.ts";
import { S_IFDIR, S_IFLNK, S_IFREG } from "../../interface/constants.ts";
import { StatEntry } from "../../interface/stats/entries.ts";
import type { Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { attributesFor, attributesOfParent, inheritedBits, kindOf, timesFor } from "./attributes.ts";
import { EntryWriter, labelled, type Placement } from "./EntryWriter.ts";
import { Folders } from "./Folders.ts";
import { admitName, isName, looseName } from "./names.ts";
import type { NewFileMaker } from "./new-files.ts";
import { Progress } from "./Progress.ts";
import { isSpecial, type Policy, refusal, warnSkipped } from "./policy.ts";
import { checkPlacement, type PathSelection, parentOf, selectPaths } from "./selection.ts";
import { type Target, Targets } from "./Targets.ts";
import type { StreamedEntry, TransferEntry, TransferPath, UnpackEntriesOptions } from "./types.ts";
import { type PlainFile, Unpacked } from "./Unpacked.ts";
import { Writer } from "./Writer.ts";

/**
 * Writes the entries that `next` gives under a directory, in one pass, until it gives `undefined`. Nothing outside that
 * directory is written or read, whatever the entries say. Of two entries with one name, the later wins. `next` may give
 * several at once, which is faster. This is a task of `@portafs/io`: run it with `runSync` or `runPromise`.
 */
export function* unpackEntries(
  next: () => Task<StreamedEntry | readonly StreamedEntry[] | undefined>,
  destination: TransferPath,
  options: UnpackEntriesOptions = {},
): Task<void> {
  const policy: Policy = { ...options, syscall: "unpack", inheritedBits };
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
      const stats = statsOf({ kind: "directory" });
      yield* unpacker.entries.open(base.parent!, stats);
      yield* writer.openDirectory(base, attributesOfParent(policy, stats), true);
    }
    yield* unpacker.addAll(next);
    yield* unpacker.entries.open(base, statsOf({ kind: "directory" }));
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

function statsOf({ kind, mode, size = 0, mtimeMs = Date.now() }: Omit<StreamedEntry, "path">): Stats {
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
const ENTRIES_WORTH_A_THREAD = 500;

/** The event loop may turn after this many plain files. */
const FILES_PER_PAUSE = 32;

interface Parent {
  /** In the archive, with the slash. */
  path: string;
  target: Target;
}

interface Maker {
  parent: Parent;
  mode: number | undefined;
  siblings: ReadonlyMap<string, PlainFile>;
  make: NewFileMaker<() => Placement>;
}

/** What is written for an entry. `original` is the file to copy it from, if it is a hard link to one. */
interface Resolved extends Pick<Placement, "entry" | "stats"> {
  original?: Target;
}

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
  private readonly isSelective: boolean;
  private readonly unpacked = new Unpacked(({ mode, size }) => statsOf({ kind: "file", mode, size }));
  /** The text of each symlink that was written, since a hard link may name one. */
  private readonly linkTexts = new Map<Target, string>();
  /** The directories that `filter` has left out. */
  private readonly pruned = new Set<string>();
  /** The directories that are open, by how entries' paths spell them, with the slash. */
  private readonly parents = new Map<string, Parent>();
  /** How the last plain file was made. The next is likely to have the same directory and mode. */
  private last: Maker | undefined;

  constructor(policy: Policy & UnpackEntriesOptions, targets: Targets, writer: Writer, base: Target, prefix: string[]) {
    this.policy = policy;
    this.targets = targets;
    this.writer = writer;
    this.base = base;
    this.prefix = prefix;
    this.progress = new Progress(policy);
    this.entries = new EntryWriter(policy, writer, this.progress);
    this.selection = selectPaths(policy);
    this.isSelective = Boolean(policy.include || policy.exclude || policy.filter);
  }

  *addAll(next: () => Task<StreamedEntry | readonly StreamedEntry[] | undefined>): Task<void> {
    const { entries, policy } = this;
    // A listener hears of each entry once it is there, and in the archive's order.
    const mayShare = this.base.folder.site.kind === "disk" && !policy.dryRun && !policy.onEntry;
    try {
      let count = 0;
      for (let given = yield* next(); given; given = yield* next()) {
        const batch = "kind" in given ? [given] : given;
        if (mayShare && count < ENTRIES_WORTH_A_THREAD && count + batch.length >= ENTRIES_WORTH_A_THREAD) {
          yield* entries.startThread();
          this.last = undefined;
        }
        count += batch.length;
        for (let at = 0; at < batch.length; ) {
          const end = Math.min(batch.length, at + FILES_PER_PAUSE);
          at = this.#addPlainFiles(batch, at, end);
          if (at < end) yield* this.#add(batch[at++]!);
          if (mayPause()) yield PAUSE;
          if (entries.hasNews) yield* entries.hearFromThread();
        }
      }
    } finally {
      yield* entries.stopThread();
    }
    yield* entries.hearFromThread();
  }

  /** Most entries are small files for a free name in a new directory. Gives the place of the first that is not. */
  #addPlainFiles(batch: readonly StreamedEntry[], start: number, end: number): number {
    let at = start;
    while (at < end && this.#addPlainFile(batch[at]!)) at++;
    return at;
  }

  #addPlainFile(entry: StreamedEntry): boolean {
    const { policy, progress, unpacked } = this;
    const { data, mode, size = 0, mtimeMs } = entry;
    if (entry.kind !== "file" || data === undefined || mtimeMs === undefined) return false;
    const cut = entry.path.lastIndexOf("/") + 1;
    const name = entry.path.slice(cut);
    const parent = this.parents.get(entry.path.slice(0, cut));
    if (parent === undefined || parent.target.existing || !isName(name)) return false;
    const { last } = this;
    const maker = last?.parent === parent && last.mode === mode ? last : this.#makerFor(parent, entry);
    const loose = looseName(name);
    if (maker === undefined || maker.siblings.has(loose) || parent.target.children!.has(loose)) return false;

    const path = parent.path + name;
    if (this.isSelective && !this.#isSelected(path, statsOf(entry))) {
      unpacked.forget(path);
      return true;
    }
    admitName(name, entry.path, parent.target.folder);
    progress.expect(1, size);
    const file: PlainFile = { path, name, parent: parent.target, size, mode, target: undefined };
    const placement = () => this.#placementOf(entry, statsOf(entry), unpacked.targetOf(file));
    if (maker.make(name, data, timesFor(policy, { atimeMs: mtimeMs, mtimeMs }), placement) === undefined) {
      // The general way counts it again.
      progress.expect(-1, -size);
      return false;
    }
    unpacked.addPlainFile(file, loose);
    progress.finished(policy.onEntry && reportOf(placement(), "create"), size);
    return true;
  }

  #makerFor(parent: Parent, entry: StreamedEntry): Maker | undefined {
    const { target } = parent;
    const make = this.entries.makerIn(target, this.#placementOf(entry, statsOf(entry), target).attributes);
    this.last = make && { parent, mode: entry.mode, siblings: this.unpacked.plainFilesIn(target), make };
    return this.last;
  }

  *#add(entry: StreamedEntry): Task<void> {
    const cut = entry.path.lastIndexOf("/") + 1;
    const name = entry.path.slice(cut);
    const parent = entry.kind === "file" && isName(name) ? this.parents.get(entry.path.slice(0, cut)) : undefined;
    if (parent === undefined) return yield* this.#addAnywhere(entry);
    const path = parent.path + name;
    const stats = statsOf(entry);
    this.unpacked.forget(path);
    if (!this.#isSelected(path, stats)) return;
    const target = yield* this.targets.child(parent.target, name, entry.path);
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
    this.unpacked.forget(path);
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
    const written: Resolved | undefined =
      entry.kind === "hardlink" ? yield* this.#resolveLink(entry, stats) : { entry, stats };
    if (written === undefined) return skip(`it is a hard link to ${entry.target}, which is no file that was unpacked`);

    const target = yield* this.#find([...this.prefix, ...kept], entry.path, stats.isDirectory());
    if (typeof target === "string") return skip(target);
    if (target === undefined) return;
    yield* labelled(target, this.#place(written.entry, path, written.stats, target, written.original));

    // An absolute name must come this way again, for its warning.
    if (entry.path.startsWith("/")) return;
    const cut = entry.path.lastIndexOf("/") + 1;
    if (cut === entry.path.length && this.writer.isOpen(target)) {
      this.parents.set(entry.path, { path: `${path}/`, target });
    } else if (isName(entry.path.slice(cut)) && this.writer.isOpen(target.parent!)) {
      this.parents.set(entry.path.slice(0, cut), {
        path: path.slice(0, -names.at(-1)!.length),
        target: target.parent!,
      });
    }
  }

  /** A hard link is copied from what was written for its original, or else from the archive, if that can go back. */
  *#resolveLink(link: StreamedEntry, stats: Stats): Task<Resolved | undefined> {
    const names = namesOf(link.target ?? "");
    const original = this.unpacked.at(names.join("/"));
    if (original?.existing?.isFile()) {
      stats.size = original.existing.size;
      return { entry: link, stats, original };
    }
    const text = original && this.linkTexts.get(original);
    let found: Omit<StreamedEntry, "path"> | undefined;
    if (text !== undefined) found = { kind: "symlink", target: text };
    else if (link.original && !names.includes("..")) found = yield* link.original();
    if (found?.kind !== "file" && found?.kind !== "symlink") return undefined;
    const entry = { ...found, path: link.path, mode: link.mode, mtimeMs: link.mtimeMs };
    return { entry, stats: statsOf(entry) };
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
        const owner = this.unpacked.ownerOf(target);
        if (owner !== undefined) {
          // Some packers store a directory as an empty file with no final slash.
          const isPlaceholder = existing.isFile() && existing.size === 0 && !this.writer.isHeld(target);
          if (!isPlaceholder) return `${owner} is a ${kindOf(existing)}, and not a directory`;
          this.unpacked.forget(owner);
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
    const owner = this.unpacked.ownerOf(target);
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
    const uncounted = yield* this.entries.write(placement, original, this.unpacked.ownerOf(target) === undefined);
    if (!stats.isDirectory()) {
      stats.size -= Math.min(0, uncounted);
      this.unpacked.add(target, path, stats);
      if (stats.isSymbolicLink()) this.linkTexts.set(target, placement.entry.target ?? "");
    }
    this.progress.finished(report, Math.max(0, uncounted));
  }
}
