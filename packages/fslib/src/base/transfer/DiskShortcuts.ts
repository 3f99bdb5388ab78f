import { NO_BYTES, type Task } from "@portafs/io";
import { fromPortablePath } from "@portafs/ppath";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { FileThread, readKnownFile, writeNewFile } from "./disk-files.ts";
import { entryOf, type Progress } from "./Progress.ts";
import type { Policy } from "./policy.ts";
import type { Target } from "./Targets.ts";
import { isNewInTree, putInTree } from "./tree-files.ts";
import type { Attributes, Writer } from "./Writer.ts";

/** A second thread takes about as long to start as it takes to make this many files. */
const FILES_WORTH_A_THREAD = 2000;

/** Copies small files to free names, from or to the disk, with fewer calls than the general way makes. */
export class DiskShortcuts {
  private readonly policy: Policy;
  private readonly writer: Writer;
  private readonly progress: Progress;
  /** Holds each small file on its way from the disk, so that none costs a buffer of its own. */
  private readSpace: Uint8Array = NO_BYTES;
  private thread: FileThread<Target> | undefined;

  constructor(policy: Policy, writer: Writer, progress: Progress) {
    this.policy = policy;
    this.writer = writer;
    this.progress = progress;
  }

  /** Starts a second thread, if the job is worth one. */
  *start(steps: Target[]): Task<void> {
    if (steps.length < FILES_WORTH_A_THREAD || this.policy.sort || !this.#isPlain(steps.at(-1)!)) return;
    this.thread = yield* FileThread.start<Target>();
  }

  /** Gives `false` if the general way is needed, if only for its error. */
  copy(target: Target, attributes: Attributes): boolean {
    return this.#copyNewFile(target, attributes) || this.#packNewFile(target, attributes);
  }

  /** Reports the files that the thread has made, and gives those that need the general way after all. */
  takeFailures(): Target[] {
    const failures: Target[] = [];
    for (const [target, isMade] of this.thread?.outcomes.splice(0) ?? []) {
      if (isMade) this.progress.finished(entryOf(target), target.source!.stats.size);
      else failures.push(target);
    }
    return failures;
  }

  /** Waits for the thread's files, and ends it. */
  *stop(): Task<void> {
    if (this.thread) yield* this.thread.close();
  }

  /** Whether the files of this step's item go straight to the disk, with nothing else to be done for them. */
  #isPlain({ source, folder: { site } }: Target): boolean {
    const { move, createFile } = this.policy;
    return !move && !createFile && source!.folder.site.isQuick && site.kind === "disk" && site.isDirect && site.isQuick;
  }

  #copyNewFile(target: Target, attributes: Attributes): boolean {
    const source = target.source!;
    if (!source.stats.isFile() || !this.#isPlain(target)) return false;
    const file = this.writer.asNewFile(target, attributes);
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

  /** From the disk into memory or an archive. */
  #packNewFile(target: Target, attributes: Attributes): boolean {
    const { move, createFile } = this.policy;
    const { folder, path, stats } = target.source!;
    if (move || createFile || !stats.isFile() || !isNewInTree(target)) return false;
    if (folder.site.kind !== "disk" || !folder.site.isDirect) return false;
    if (this.readSpace.length <= stats.size) this.readSpace = Buffer.allocUnsafeSlow(2 * stats.size + 1);
    const bytes = readKnownFile(fromPortablePath(path), stats.size, this.readSpace);
    if (bytes === undefined || !putInTree(this.writer, target, attributes, bytes)) return false;
    this.progress.finished(entryOf(target), stats.size);
    return true;
  }
}
