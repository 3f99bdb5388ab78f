// Carries out the copies of a plan.

import { NO_BYTES, PAUSE } from "@portafs/io";
import { convertPath, fromPortablePath, type Path } from "@portafs/ppath";
import { codeOf, isSystemError, relabel } from "../../interface/errors/system.ts";
import { O_WRONLY } from "../../interface/flags.ts";
import { all, call, runSync, statIfPresent, type Task } from "../../interface/task.ts";
import { withOpenFile, writeFully } from "../derived/files.ts";
import { readChunks } from "../helpers/contents.ts";
import { type Contents, createFile, WHOLE_FILE_LIMIT } from "../helpers/staging.ts";
import { attributesFor, attributesOfParent, kindOf } from "./attributes.ts";
import { FileThread, readKnownFile, writeNewFile } from "./disk-files.ts";
import { quickly } from "./Folders.ts";
import { PassThrough } from "./PassThrough.ts";
import type { Progress } from "./Progress.ts";
import { isSpecial, type Policy } from "./policy.ts";
import type { Source } from "./sources.ts";
import type { Target } from "./Targets.ts";
import type { TransferEntry } from "./types.ts";
import { type Attributes, isNewInTree, type Writer } from "./Writer.ts";

/** A second thread takes about as long to start as it takes to make this many files. */
const FILES_WORTH_A_THREAD = 2000;
/** Asking whether the event loop is due takes longer than it is worth after each file under this size. */
const SMALL_FILE = 64 * 1024;
const FILES_PER_PAUSE = 16;

/** What listeners are told of a target. */
export function entryOf({ source, shown, action }: Target): TransferEntry {
  const { stats } = source!;
  return {
    from: source!.shown,
    to: shown,
    kind: kindOf(stats),
    size: stats.isFile() ? stats.size : 0,
    action: action!,
  };
}

/** Copies sources to their targets. */
export class Copier {
  private readonly policy: Policy;
  private readonly writer: Writer;
  private readonly progress: Progress;
  private passThrough = new PassThrough([]);
  /** Holds each small file on its way from the disk, so that none costs a buffer of its own. */
  private readSpace: Uint8Array = NO_BYTES;
  private thread: FileThread<Target> | undefined;

  constructor(policy: Policy, writer: Writer, progress: Progress) {
    this.policy = policy;
    this.writer = writer;
    this.progress = progress;
  }

  *copyAll(steps: Target[]): Task<void> {
    if (steps.length >= FILES_WORTH_A_THREAD && !this.policy.sort && this.isPlain(steps.at(-1)!)) {
      this.thread = yield* FileThread.start<Target>();
    }
    const { thread } = this;
    try {
      yield* this.copyInOrder(steps);
    } finally {
      if (thread) yield* thread.close();
    }
    yield* this.hearFromThread();
  }

  private *copyInOrder(steps: Target[]): Task<void> {
    let unpaused = 0;
    const slow: Task<void>[] = [];
    const ordered = this.policy.sort ? steps : inArchiveOrder(steps);
    if (!this.policy.alwaysCopy) this.passThrough = new PassThrough(ordered);
    for (const target of ordered) {
      if (this.passThrough.isDue(target)) yield* this.passThrough.fetch();
      const { folder, stats } = target.source!;
      if (target.parent && !this.writer.isOpen(target.parent)) yield* this.open(target.parent, target.source!);
      if (target.children && target.action !== "keep") {
        if (!this.writer.isOpen(target)) yield* this.open(target, target.source!);
      } else if (!folder.site.isQuick || !target.folder.site.isQuick || this.mustWait(target)) {
        // Calls that have to wait are made many at a time, unless their order would show in an archive.
        const isOrdered = this.policy.sort || (folder.site.isQuick && target.folder.site.kind === "archive");
        if (isOrdered) yield* this.copy(target);
        else slow.push(this.copy(target));
      } else if (stats.size > WHOLE_FILE_LIMIT) {
        yield* this.copy(target);
      } else {
        if (!this.copyNewFile(target) && !this.packNewFile(target)) runSync(this.copy(target));
        if (stats.size < SMALL_FILE && ++unpaused % FILES_PER_PAUSE !== 0) continue;
      }
      yield PAUSE;
      if (this.thread?.outcomes.length) yield* this.hearFromThread();
    }
    yield* all(slow);
  }

  /** Whether the files of this step's item go straight to the disk, with nothing else to be done for them. */
  private isPlain({ source, folder: { site } }: Target): boolean {
    const { move, createFile } = this.policy;
    return !move && !createFile && source!.folder.site.isQuick && site.kind === "disk" && site.isDirect && site.isQuick;
  }

  /** Takes the shortest way to a small new file. Gives `false` if the general way is needed, if only for its error. */
  private copyNewFile(target: Target): boolean {
    const source = target.source!;
    if (!source.stats.isFile() || !this.isPlain(target)) return false;
    const file = this.writer.asNewFile(target, this.attributesOf(target));
    if (file === undefined) return false;
    let bytes: Uint8Array;
    try {
      bytes = source.content?.readAll() ?? source.folder.fs.readFileSync(source.path);
    } catch (error) {
      throw isSystemError(error) ? relabel(error, source.shown, target.shown) : error;
    }
    if (this.thread?.offer(file, bytes, target)) return true;
    if (!writeNewFile(file, bytes)) return false;
    this.progress.finished(entryOf(target), source.stats.size);
    return true;
  }

  /** As `copyNewFile`, from the disk into memory or an archive. */
  private packNewFile(target: Target): boolean {
    const { move, createFile } = this.policy;
    const { folder, path, stats } = target.source!;
    if (move || createFile || !stats.isFile() || !isNewInTree(target)) return false;
    if (folder.site.kind !== "disk" || !folder.site.isDirect) return false;
    if (this.readSpace.length <= stats.size) this.readSpace = Buffer.allocUnsafeSlow(2 * stats.size + 1);
    const bytes = readKnownFile(fromPortablePath(path), stats.size, this.readSpace);
    if (bytes === undefined || !this.writer.putInTree(target, this.attributesOf(target), bytes)) return false;
    this.progress.finished(entryOf(target), stats.size);
    return true;
  }

  private *hearFromThread(): Task<void> {
    for (const [target, isMade] of this.thread?.outcomes.splice(0) ?? []) {
      if (isMade) this.progress.finished(entryOf(target), target.source!.stats.size);
      else yield* this.copy(target);
    }
  }

  /** Syncing takes long, a pipe may block, and a route's own steps may have only a `Promise` form. */
  private mustWait({ folder, existing }: Target): boolean {
    const { move, keeps } = this.policy;
    return Boolean((move && folder.site.kind === "disk") || keeps || (existing && isSpecial(existing)));
  }

  /** Opens a directory, and those above it. `cause` is what is on its way in. */
  *open(target: Target, cause: Source): Task<void> {
    const { policy, writer } = this;
    const closed: Target[] = [];
    for (let at: Target | undefined = target; at && !writer.isOpen(at); at = at.parent) closed.push(at);
    for (const directory of closed.reverse()) {
      const { source, existing, folder } = directory;
      const made = existing ? undefined : attributesOfParent(policy, cause.stats);
      // A tree that is moved appears whole, as it would by a rename. An archive's save sees to that by itself.
      const asDraft = policy.move && source !== undefined && !source.parent && folder.site.kind !== "archive";
      try {
        yield* quickly(folder, writer.openDirectory(directory, source ? this.attributesOf(directory) : made, asDraft));
      } catch (error) {
        throw isSystemError(error) ? relabel(error, directory.shown) : error;
      }
      if (source) this.progress.finished(entryOf(directory), 0);
    }
  }

  private attributesOf(target: Target): Attributes {
    const source = target.source!;
    const { kind } = source.folder.site;
    const isTrusted =
      kind === "disk" || kind === "memory" || (kind === "overlay" && this.policy.trustsOverlay === true);
    return attributesFor(this.policy, source, target, isTrusted, source.parent === undefined);
  }

  private *copy(target: Target): Task<void> {
    const { policy, progress } = this;
    const source = target.source!;
    const { existing, folder } = target;
    const isLarge = source.stats.size > WHOLE_FILE_LIMIT;
    let uncounted = source.stats.isFile() && target.action !== "keep" ? source.stats.size : 0;
    const count = (bytes: number) => {
      uncounted -= bytes;
      progress.wrote(bytes);
    };
    try {
      if (existing && policy.keeps && (yield* policy.keeps(source, existing))) target.action = "keep";
      if (target.action === "keep") {
        // What is in the way stays.
      } else if (existing && isSpecial(existing)) {
        const { fs } = folder;
        yield* withOpenFile(fs, target.path, O_WRONLY, undefined, (fd) =>
          chunksOf(source, count)((chunk) => writeFully(fs, fd, chunk)),
        );
      } else {
        const attributes = this.attributesOf(target);
        // A killed process must not leave half of a large file under its real name.
        const staged = isLarge && folder.site.kind === "disk" && policy.overwrite !== false;
        yield* this.writer.put(target, attributes, staged, (path) =>
          this.create(target, path, attributes.mode!, count),
        );
      }
    } catch (error) {
      if (codeOf(error) === "EEXIST" && (yield* this.adoptRival(target))) return yield* this.copy(target);
      throw isSystemError(error) ? relabel(error, source.shown, target.shown) : error;
    }
    progress.finished(entryOf(target), Math.max(0, uncounted));
  }

  /** Deals with a file that someone else has put at a name since it was planned. */
  private *adoptRival(target: Target): Task<boolean> {
    const { overwrite, move, allowsSelf } = this.policy;
    if (target.existing || move || !allowsSelf) return false;
    target.existing = yield* statIfPresent(target.folder.fs, "lstat", this.writer.pathOf(target));
    target.action = overwrite === false ? "keep" : "replace";
    return target.existing !== undefined && !isSpecial(target.existing);
  }

  private *create(target: Target, path: Path, mode: number, count: (bytes: number) => void) {
    const { policy } = this;
    const source = target.source!;
    const { fs, site } = target.folder;
    if (source.stats.isSymbolicLink()) {
      const text = yield* call(source.folder.fs, "readlink", source.path);
      yield* call(fs, "symlink", convertPath(fs.pathUtils, policy.linkText?.(source, text) ?? text), path);
      return "symlink";
    }
    const fill = this.passThrough.take(target);
    if (fill) {
      yield* createFile(fs, path, NO_BYTES, mode, false);
      fill(path);
      return "file";
    }
    const made = policy.createFile && (yield* policy.createFile(source, { fs, path }));
    if (made) return made;
    const isWhole = source.stats.size <= WHOLE_FILE_LIMIT;
    const atHand = isWhole && source.folder.site.isQuick ? source.content?.readAll() : undefined;
    const contents =
      atHand ?? (isWhole ? yield* call(source.folder.fs, "readFile", source.path) : chunksOf(source, count));
    yield* createFile(fs, path, contents, mode, policy.move === true && site.kind !== "archive");
    return "file";
  }
}

function chunksOf({ folder, path }: Source, count: (bytes: number) => void): Exclude<Contents, Uint8Array> {
  return (write) =>
    readChunks(folder.fs, path, function* (chunk) {
      yield* write(chunk);
      count(chunk.length);
    });
}

/** An archive is read fastest from start to end, and a copy of it keeps its order. */
function inArchiveOrder(steps: Target[]): Target[] {
  const byStore = new Map<string, Target[]>();
  for (const target of steps) {
    const { store } = target.source!.folder;
    if (!byStore.get(store)?.push(target)) byStore.set(store, [target]);
  }
  const indexOf = ({ source }: Target) => source!.index ?? Number.MAX_SAFE_INTEGER;
  return [...byStore.values()].flatMap((targets) => targets.sort((a, b) => indexOf(a) - indexOf(b)));
}
