// The engine for a source that can be read only once. There is no plan to check, so each entry is checked as it comes,
// against the same tree of targets, and one that is unsafe is skipped with a warning.

import { PAUSE } from "@portafs/io";
import { convertPath, type Path } from "@portafs/ppath";
import { checkPath } from "../../interface/arguments.ts";
import { S_IFDIR, S_IFLNK, S_IFREG } from "../../interface/constants.ts";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { StatEntry } from "../../interface/stats/entries.ts";
import { call, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { readChunks } from "../helpers/contents.ts";
import { type Contents, createFile, WHOLE_FILE_LIMIT } from "../helpers/staging.ts";
import { attributesFor, attributesOfParent, kindOf } from "./attributes.ts";
import { writeNewFile } from "./disk-files.ts";
import { Folders, quickly } from "./Folders.ts";
import { Progress } from "./Progress.ts";
import { isSpecial, type Policy, refusal, warnSkipped } from "./policy.ts";
import { checkPlacement, type PathSelection, parentOf, selectPaths } from "./selection.ts";
import { type Target, Targets } from "./Targets.ts";
import type { StreamedEntry, TransferPath, UnpackEntriesOptions } from "./types.ts";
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
      yield* unpacker.open(base.parent!, stats);
      yield* writer.openDirectory(base, attributesOfParent(policy, stats), true);
    }
    for (let entry = yield* next(); entry; entry = yield* next()) {
      yield* unpacker.add(entry);
      yield PAUSE;
    }
    yield* unpacker.open(base, statsOf({ path: "", kind: "directory" }));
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

class Unpacker {
  private readonly policy: Policy;
  private readonly targets: Targets;
  private readonly writer: Writer;
  private readonly base: Target;
  private readonly prefix: string[];
  private readonly holdsReplacements: boolean;
  private readonly progress: Progress;
  private readonly selection: PathSelection;
  /** The files and symlinks that were written, by their paths in the archive. A hard link may name only these. */
  private readonly written = new Map<string, Target>();
  /** For each of those targets, the path that it was written for. */
  private readonly owners = new Map<Target, string>();
  /** The directories that `filter` has left out. */
  private readonly pruned = new Set<string>();

  constructor(policy: Policy & UnpackEntriesOptions, targets: Targets, writer: Writer, base: Target, prefix: string[]) {
    this.policy = policy;
    this.targets = targets;
    this.writer = writer;
    this.base = base;
    this.prefix = prefix;
    this.holdsReplacements = policy.undoOnFailure === true;
    this.progress = new Progress(policy);
    this.selection = selectPaths(policy);
  }

  *add(entry: StreamedEntry): Task<void> {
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
    if (!this.isSelected(path, stats)) return;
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

    const target = yield* this.find([...this.prefix, ...kept], entry.path, stats.isDirectory());
    if (typeof target === "string") return skip(target);
    if (target === undefined) return;
    try {
      yield* this.place(entry, path, stats, target, original);
    } catch (error) {
      throw isSystemError(error) && error.syscall !== policy.syscall ? relabel(error, target.shown) : error;
    }
  }

  private isSelected(path: string, stats: Stats): boolean {
    const { selection, pruned, policy } = this;
    if (path === "") return true;
    if (selection.isExcluded(path, stats.isDirectory())) return false;
    for (let at = pruned.size > 0 ? parentOf(path) : ""; at !== ""; at = parentOf(at)) if (pruned.has(at)) return false;
    if (policy.filter?.(path, stats) !== false) return selection.isIncluded(path, stats.isDirectory());
    if (stats.isDirectory()) pruned.add(path);
    return false;
  }

  /** Gives an entry's target, or why it can have none, or `undefined` if something that stays is in its way. */
  private *find(names: string[], from: string, isDirectory: boolean): Task<Target | string | undefined> {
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

  private *place(entry: StreamedEntry, path: string, stats: Stats, target: Target, original?: Target): Task<void> {
    const { policy, writer, progress } = this;
    const { existing, folder } = target;
    const owner = this.owners.get(target);
    const isKept = existing && !owner && policy.overwrite === false && !stats.isDirectory();
    const action = isKept ? "keep" : !existing ? "create" : existing.isDirectory() ? "merge" : "replace";
    const report = { from: entry.path, to: target.shown, kind: kindOf(stats), size: stats.size, action } as const;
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
    if (isKept) return progress.finished(report, 0);

    const attributes = attributesFor(policy, { stats, modeIsGuess: entry.mode === undefined }, target, false, false);
    let uncounted = stats.size;
    if (policy.dryRun) {
      // Later entries are checked as if this one had been written.
    } else if (stats.isDirectory()) {
      if (writer.isOpen(target)) writer.restyle(target, attributes);
      else yield* this.open(target, stats, attributes);
    } else {
      if (!writer.isOpen(target.parent!)) yield* this.open(target.parent!, stats);
      const { fs, site } = folder;
      const contents = this.contentsOf(entry, original, (bytes) => {
        uncounted -= bytes;
        progress.wrote(bytes);
      });
      const isAtHand = entry.kind === "symlink" || typeof contents !== "function";
      const staged = !isAtHand && site.kind === "disk" && (entry.size === undefined || entry.size > WHOLE_FILE_LIMIT);
      const create = function* (at: Path): Task<"file" | "symlink"> {
        if (entry.kind === "symlink") yield* call(fs, "symlink", convertPath(fs.pathUtils, entry.target ?? ""), at);
        else yield* createFile(fs, at, contents, attributes.mode!, false);
        return entry.kind === "symlink" ? "symlink" : "file";
      };
      const putting = writer.put(target, attributes, staged, create, this.holdsReplacements && owner === undefined);
      const file = entry.kind === "file" && entry.data ? writer.asNewFile(target, attributes) : undefined;
      if (!file || !writeNewFile(file, entry.data!)) yield* isAtHand ? quickly(folder, putting) : putting;
    }
    if (!stats.isDirectory()) {
      stats.size -= Math.min(0, uncounted);
      target.existing = stats;
      this.written.set(path, target);
      this.owners.set(target, path);
    }
    progress.finished(report, Math.max(0, uncounted));
  }

  /** A hard link becomes a copy, so that it works on every destination and shares no later change. */
  private contentsOf(entry: StreamedEntry, original: Target | undefined, count: (bytes: number) => void): Contents {
    if (entry.data && !original) return entry.data;
    const { writer } = this;
    return function* (write) {
      function* use(chunk: Uint8Array): Task<void> {
        count(chunk.length);
        yield* write(chunk);
      }
      if (original) return yield* readChunks(original.folder.fs, writer.pathOf(original), use);
      for (let chunk = entry.read && (yield* entry.read()); chunk; chunk = yield* entry.read!()) yield* use(chunk);
    };
  }

  /** Opens a directory, and those above it. `cause` is what is on its way in. */
  *open(target: Target, cause: Stats, attributes?: Parameters<Writer["restyle"]>[1]): Task<void> {
    const { writer, policy } = this;
    const closed: Target[] = [];
    for (let at: Target | undefined = target; at && !writer.isOpen(at); at = at.parent) closed.push(at);
    for (const directory of policy.dryRun ? [] : closed.reverse()) {
      const implied = directory.existing ? undefined : attributesOfParent(policy, cause);
      yield* quickly(
        directory.folder,
        writer.openDirectory(directory, (directory === target && attributes) || implied),
      );
    }
  }
}
