import { mayPause, NO_BYTES, PAUSE, type Task } from "@portafs/io";
import { fromPortablePath, type Path } from "@portafs/ppath";
import { childPath } from "../../interface/path-text.ts";
import { WHOLE_FILE_LIMIT } from "../helpers/staging.ts";
import { timesFor } from "./attributes.ts";
import { DeferredFile } from "./DeferredFile.ts";
import { FileThread, readKnownFile } from "./disk-files.ts";
import { type FileRun, FileRuns } from "./FileRuns.ts";
import { type NewFileMaker, newFileMaker } from "./new-files.ts";
import { entryOf, type Progress } from "./Progress.ts";
import type { Policy } from "./policy.ts";
import type { ListedName } from "./site.ts";
import type { Source } from "./sources.ts";
import type { Target } from "./Targets.ts";
import type { Attributes, Writer } from "./Writer.ts";

/** A second thread takes about as long to start as it takes to make this many files. */
const FILES_WORTH_A_THREAD = 2000;
/** The event loop may turn after this much work, in bytes. Making a file counts as `FILE_COST` of them. */
const WORK_PER_PAUSE = 128 * 1024;
const FILE_COST = 4096;

/** A file that the thread has been given. */
type Handed =
  { target: Target; run?: undefined; file?: undefined } | { target?: undefined; run: FileRun; file: ListedName };

/** Copies small files to free names, from or to the disk, with fewer calls than the general way makes. */
export class DiskShortcuts {
  static readonly FileRuns = FileRuns;
  private readonly policy: Policy;
  private readonly writer: Writer;
  private readonly progress: Progress;
  /** The general way, which a file takes after any failure here, if only for its error. */
  private readonly copySlowly: (target: Target) => Task<void>;
  /** Holds each small file on its way from the disk, so that none costs a buffer of its own. */
  private readSpace: Uint8Array = NO_BYTES;
  private thread: FileThread<Handed> | undefined;

  constructor(policy: Policy, writer: Writer, progress: Progress, copySlowly: (target: Target) => Task<void>) {
    this.policy = policy;
    this.writer = writer;
    this.progress = progress;
    this.copySlowly = copySlowly;
  }

  /** Starts a second thread, if the job is worth one. */
  *start(steps: Target[]): Task<void> {
    const count = steps.reduce((sum, { source }) => sum + 1 + (source!.run?.files.length ?? 0), 0);
    const { move, createFile, sort } = this.policy;
    if (count < FILES_WORTH_A_THREAD || move || createFile || sort) return;
    const { source, folder } = steps.at(-1)!;
    const { kind, isDirect, isQuick } = folder.site;
    if (!source!.folder.site.isQuick || kind !== "disk" || !isDirect || !isQuick) return;
    this.thread = yield* FileThread.start<Handed>();
  }

  /** Gives `false` if the general way is needed. */
  copy(target: Target, attributes: Attributes): boolean {
    const source = target.source!;
    const { move, createFile } = this.policy;
    if (move || createFile || !source.stats.isFile() || target.existing) return false;
    // Between two trees, the general way can share the bytes.
    if (target.folder.site.kind !== "disk" && source.folder.site.kind !== "disk") return false;
    const make = newFileMaker(this.writer, target.parent!, attributes, this.thread);
    if (make === undefined) return false;
    const { path, shown, stats } = source;
    let bytes: Uint8Array | DeferredFile | undefined;
    if (this.defers(source, target)) bytes = new DeferredFile(path, shown, stats);
    else if (stats.size <= WHOLE_FILE_LIMIT) bytes = this.read(source, path, stats.size, source.content);
    const outcome = bytes && make(target.name, bytes, attributes.times, { target });
    if (outcome === "made") this.progress.finished(entryOf(target), source.stats.size);
    return outcome !== undefined;
  }

  /** Copies the files of a run. `attributes` are those of the one before them. */
  *copyRun(run: FileRun, attributes: Attributes): Task<void> {
    const make = newFileMaker(this.writer, run.to, attributes, this.thread);
    for (let at = 0; at < run.files.length; ) {
      if (mayPause()) yield PAUSE;
      const end = make ? this.copyFiles(run, at, make, attributes) : at;
      if (end === at) yield* this.copySlowly(run.targetOf(run.files[at++]!));
      else at = end;
    }
  }

  /** Copies a few files, unless one fails, and gives the place where it stopped. */
  private copyFiles(run: FileRun, start: number, make: NewFileMaker<Handed>, like: Attributes): number {
    const { files } = run;
    const prefix = childPath(run.from.path, "");
    for (let at = start, work = 0; at < files.length; at++) {
      const file = files[at]!;
      if (work >= WORK_PER_PAUSE || !this.copyFile(run, file, (prefix + file.name) as Path, make, like)) return at;
      work += FILE_COST + file.size!;
    }
    return files.length;
  }

  private copyFile(run: FileRun, file: ListedName, path: Path, make: NewFileMaker<Handed>, like: Attributes): boolean {
    const { policy } = this;
    const bytes = this.defers(run.from, run.to)
      ? new DeferredFile(path, run.shownFrom + file.name, file)
      : this.read(run.from, path, file.size!, run.from.folder.site.archive?.contentOf(file));
    const times = like.times && timesFor(policy, { atimeMs: file.atimeMs ?? file.mtimeMs!, mtimeMs: file.mtimeMs! });
    const outcome = bytes && make(file.name, bytes, times, { run, file });
    if (outcome === "made") this.progress.finished(policy.onEntry && run.entryOf(file), file.size!);
    return outcome !== undefined;
  }

  private defers({ folder: { site } }: Source, to: Target): boolean {
    return (
      this.policy.readAtSave === true && site.kind === "disk" && site.isDirect && to.folder.site.addFile !== undefined
    );
  }

  private read({ folder }: Source, path: Path, size: number, content: Source["content"]): Uint8Array | undefined {
    if (folder.site.kind === "disk" && folder.site.isDirect) {
      if (this.readSpace.length <= size) this.readSpace = new Uint8Array(2 * size + 1);
      return readKnownFile(fromPortablePath(path), size, this.readSpace);
    }
    try {
      return content?.readAll() ?? folder.fs.readFileSync(path);
    } catch {
      return undefined;
    }
  }

  /** Reports the files that the thread has made, and gives those that need the general way after all. */
  takeFailures(): Target[] {
    const { policy, progress } = this;
    const failures: Target[] = [];
    for (const { tags, failed } of this.thread?.outcomes.splice(0) ?? []) {
      for (let at = 0; at < tags.length; at++) {
        const { target, run, file } = tags[at]!;
        if (failed.includes(at)) failures.push(target ?? run.targetOf(file));
        else if (target) progress.finished(entryOf(target), target.source!.stats.size);
        else progress.finished(policy.onEntry && run.entryOf(file), file.size!);
      }
    }
    return failures;
  }

  /** Waits for the thread's files, and ends it. */
  *stop(): Task<void> {
    if (this.thread) yield* this.thread.close();
  }
}
