// Writes the entries of a stream, once they have passed their checks.

import { convertPath, type Path } from "@portafs/ppath";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { call, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";
import { readChunks } from "../helpers/contents.ts";
import { type Contents, createFile, WHOLE_FILE_LIMIT } from "../helpers/staging.ts";
import { attributesOfParent } from "./attributes.ts";
import { FileThread } from "./disk-files.ts";
import { quickly } from "./Folders.ts";
import { type NewFileMaker, newFileMaker } from "./new-files.ts";
import type { Progress } from "./Progress.ts";
import type { Policy } from "./policy.ts";
import type { Target } from "./Targets.ts";
import type { StreamedEntry, UnpackEntriesOptions } from "./types.ts";
import type { Attributes, Writer } from "./Writer.ts";

const OWNER_READ = 0o400;

/** An entry that has passed its checks. */
export interface Placement {
  entry: StreamedEntry;
  stats: Stats;
  target: Target;
  attributes: Attributes;
}

/** Hears how many bytes were written. */
type Count = (bytes: number) => void;

/** Makes a failure name the caller's path. A refusal already names the entry too. */
export function* labelled(target: Target, task: Task<void>): Task<void> {
  try {
    yield* task;
  } catch (error) {
    throw isSystemError(error) && error.syscall !== "unpack" ? relabel(error, target.shown) : error;
  }
}

/** Reads a file that was unpacked, even if its mode does not let its owner. */
function* readWritten(fs: FakeFS<Path>, path: Path, use: (chunk: Uint8Array) => Task<void>): Task<void> {
  const mode = (yield* call(fs, "lstat", path)).mode & 0o7777;
  if (mode & OWNER_READ) return yield* readChunks(fs, path, use);
  yield* call(fs, "chmod", path, mode | OWNER_READ);
  try {
    yield* readChunks(fs, path, use);
  } finally {
    yield* call(fs, "chmod", path, mode);
  }
}

/** Does for streamed entries what `Copier` does for a plan. */
export class EntryWriter {
  private readonly policy: Policy & UnpackEntriesOptions;
  private readonly writer: Writer;
  private readonly progress: Progress;
  private thread: FileThread<() => Placement> | undefined;

  constructor(policy: Policy & UnpackEntriesOptions, writer: Writer, progress: Progress) {
    this.policy = policy;
    this.writer = writer;
    this.progress = progress;
  }

  /** Whether `hearFromThread` has something to do. */
  get hasNews(): boolean {
    return this.thread !== undefined && this.thread.outcomes.length > 0;
  }

  /** From here on, a small new file may still be in the thread's queue when its maker returns. */
  *startThread(): Task<void> {
    this.thread = yield* FileThread.start<() => Placement>();
  }

  /** Waits until every file so far has been made. */
  *drainThread(): Task<void> {
    if (this.thread) yield* this.thread.drain();
    yield* this.hearFromThread();
  }

  *stopThread(): Task<void> {
    if (this.thread) yield* this.thread.close();
  }

  /**
   * Writes any entry, and gives how much of its size has not been counted as progress. `original` is what a hard link
   * names, and `isFirst` says that no earlier entry had this target.
   */
  *write(placement: Placement, original: Target | undefined, isFirst: boolean): Task<number> {
    const { policy, writer, progress } = this;
    const { stats, target, attributes } = placement;
    let uncounted = stats.size;
    if (policy.dryRun) {
      // Later entries are checked as if this one had been written.
    } else if (stats.isDirectory()) {
      if (writer.isOpen(target)) writer.restyle(target, attributes);
      else yield* this.open(target, stats, attributes);
    } else {
      if (!writer.isOpen(target.parent!)) yield* this.open(target.parent!, stats);
      const count = (bytes: number) => {
        uncounted -= bytes;
        progress.wrote(bytes);
      };
      const holds = isFirst && policy.undoOnFailure === true;
      yield* this.#put(placement, original, count, holds);
    }
    return uncounted;
  }

  /** The shortest way to small new files in an open directory, if there is one. */
  makerIn(directory: Target, attributes: Attributes): NewFileMaker<() => Placement> | undefined {
    return newFileMaker(this.writer, directory, attributes, this.thread);
  }

  #put(
    { entry, target, attributes }: Placement,
    original: Target | undefined,
    count: Count,
    holds: boolean,
  ): Task<void> {
    const { fs, site } = target.folder;
    const contents = this.#contentsOf(entry, original, count);
    const isAtHand = entry.kind === "symlink" || typeof contents !== "function";
    const staged = !isAtHand && site.kind === "disk" && (entry.size === undefined || entry.size > WHOLE_FILE_LIMIT);
    const create = function* (at: Path): Task<"file" | "symlink"> {
      if (entry.kind === "symlink") yield* call(fs, "symlink", convertPath(fs.pathUtils, entry.target ?? ""), at);
      else yield* createFile(fs, at, contents, attributes.mode!, false);
      return entry.kind === "symlink" ? "symlink" : "file";
    };
    const putting = this.writer.put(target, attributes, staged, create, holds);
    return isAtHand ? quickly(target.folder, putting) : putting;
  }

  /** Writes again each file that the thread failed to make, this time with an error if it fails. */
  *hearFromThread(): Task<void> {
    const outcomes = this.thread?.outcomes.splice(0) ?? [];
    for (const placement of outcomes.flatMap(({ tags, failed }) => failed.map((at) => tags[at]!()))) {
      placement.target.existing = undefined;
      yield* labelled(
        placement.target,
        this.#put(placement, undefined, () => {}, false),
      );
      placement.target.existing = placement.stats;
    }
  }

  /** A hard link becomes a copy, so that it works on every destination and shares no later change. */
  #contentsOf(entry: StreamedEntry, original: Target | undefined, count: Count): Contents {
    if (entry.data && !original) return entry.data;
    const { writer } = this;
    return function* (write) {
      function* use(chunk: Uint8Array): Task<void> {
        count(chunk.length);
        yield* write(chunk);
      }
      if (original) return yield* readWritten(original.folder.fs, writer.pathOf(original), use);
      for (let chunk = entry.read && (yield* entry.read()); chunk; chunk = yield* entry.read!()) yield* use(chunk);
    };
  }

  /** Opens a directory, and those above it. `cause` is what is on its way in. */
  *open(target: Target, cause: Stats, attributes?: Attributes): Task<void> {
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
