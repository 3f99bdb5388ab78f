// Carries out the copies of a plan.

import { mayPause, NO_BYTES, PAUSE } from "@portafs/io";
import { convertPath, type Path } from "@portafs/ppath";
import { codeOf, isSystemError, relabel } from "../../interface/errors/system.ts";
import { O_WRONLY } from "../../interface/flags.ts";
import { all, call, runSync, statIfPresent, type Task } from "../../interface/task.ts";
import { withOpenFile, writeFully } from "../derived/files.ts";
import { readChunks } from "../helpers/contents.ts";
import { type Contents, createFile, WHOLE_FILE_LIMIT } from "../helpers/staging.ts";
import { attributesFor, attributesOfParent } from "./attributes.ts";
import type { DiskShortcuts } from "./DiskShortcuts.ts";
import { quickly } from "./Folders.ts";
import type { PassThrough } from "./PassThrough.ts";
import { entryOf, type Progress } from "./Progress.ts";
import { isSpecial, type Policy } from "./policy.ts";
import type { Site } from "./site.ts";
import { leadsTo, type Source } from "./sources.ts";
import type { Target } from "./Targets.ts";
import type { Attributes, Writer } from "./Writer.ts";

/** Copies sources to their targets. */
export class Copier {
  readonly #policy: Policy;
  readonly #writer: Writer;
  readonly #progress: Progress;
  #passThrough: PassThrough | undefined;
  #shortcuts: DiskShortcuts | undefined;

  constructor(policy: Policy, writer: Writer, progress: Progress) {
    this.#policy = policy;
    this.#writer = writer;
    this.#progress = progress;
  }

  *copyAll(steps: Target[]): Task<void> {
    const policy = this.#policy;
    const writer = this.#writer;
    const progress = this.#progress;
    const found = new Set<Site>();
    for (const { folder, source } of steps) found.add(folder.site).add(source!.folder.site);
    const sites = [...found];
    const { PassThrough } = sites.find((site) => site.PassThrough) ?? {};
    const { DiskShortcuts } = sites.find((site) => site.DiskShortcuts) ?? {};
    const ordered = PassThrough && !policy.sort ? PassThrough.inArchiveOrder(steps) : steps;
    if (PassThrough && !policy.alwaysCopy) this.#passThrough = new PassThrough(ordered);
    const shortcuts = DiskShortcuts && new DiskShortcuts(policy, writer, progress, (target) => this.#copy(target));
    this.#shortcuts = shortcuts;
    try {
      if (shortcuts) yield* shortcuts.start(steps);
      yield* this.#copyInOrder(ordered);
    } finally {
      if (shortcuts) yield* shortcuts.stop();
    }
    for (const target of shortcuts?.takeFailures() ?? []) yield* this.#copy(target);
  }

  *#copyInOrder(ordered: Target[]): Task<void> {
    const passThrough = this.#passThrough;
    const shortcuts = this.#shortcuts;
    const slow: Task<void>[] = [];
    for (const target of ordered) {
      if (passThrough?.isDue(target)) yield* passThrough.fetch();
      const { folder, stats, run } = target.source!;
      if (target.parent && !this.#writer.isOpen(target.parent)) yield* this.open(target.parent, target.source!);
      if (target.children && target.action !== "keep") {
        if (!this.#writer.isOpen(target)) yield* this.open(target, target.source!);
      } else if (!folder.site.isQuick || !target.folder.site.isQuick || this.#mustWait(target)) {
        // Calls that have to wait are made many at a time, unless their order would show in an archive.
        const isOrdered = this.#policy.sort || (folder.site.isQuick && target.folder.site.kind === "archive");
        if (isOrdered) yield* this.#copy(target);
        else slow.push(this.#copy(target));
      } else {
        const attributes = target.action === "keep" ? undefined : this.#attributesOf(target);
        if (!attributes || !shortcuts?.copy(target, attributes)) {
          if (stats.size > WHOLE_FILE_LIMIT) yield* this.#copy(target, attributes);
          else runSync(this.#copy(target, attributes));
        }
        if (run) yield* shortcuts!.copyRun(run, attributes!);
      }
      if (!mayPause()) continue;
      yield PAUSE;
      for (const failed of shortcuts?.takeFailures() ?? []) yield* this.#copy(failed);
    }
    yield* all(slow);
  }

  /** Syncing takes long, a pipe may block, and a route's own steps may have only a `Promise` form. */
  #mustWait({ folder, existing }: Target): boolean {
    const { move, keeps } = this.#policy;
    return Boolean((move && folder.site.kind === "disk") || keeps || (existing && isSpecial(existing)));
  }

  /** Opens a directory, and those above it. `cause` is what is on its way in. */
  *open(target: Target, cause: Source): Task<void> {
    const policy = this.#policy;
    const writer = this.#writer;
    const closed: Target[] = [];
    for (let at: Target | undefined = target; at && !writer.isOpen(at); at = at.parent) closed.push(at);
    for (const directory of closed.reverse()) {
      const { source, existing, folder } = directory;
      const made = existing ? undefined : attributesOfParent(policy, cause.stats);
      // A tree that is moved appears whole, as it would by a rename. An archive's save sees to that by itself.
      const asDraft = policy.move && source !== undefined && !source.parent && folder.site.kind !== "archive";
      try {
        yield* quickly(folder, writer.openDirectory(directory, source ? this.#attributesOf(directory) : made, asDraft));
      } catch (error) {
        throw isSystemError(error) ? relabel(error, directory.shown) : error;
      }
      if (source) this.#progress.finished(entryOf(directory), 0);
    }
  }

  #attributesOf(target: Target): Attributes {
    const source = target.source!;
    const { kind } = source.folder.site;
    const isTrusted =
      kind === "disk" || kind === "memory" || (kind === "overlay" && this.#policy.trustsOverlay === true);
    return attributesFor(this.#policy, source, target, isTrusted, source.parent === undefined);
  }

  *#copy(target: Target, known?: Attributes): Task<void> {
    const policy = this.#policy;
    const progress = this.#progress;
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
        const attributes = known ?? this.#attributesOf(target);
        // A killed process must not leave half of a large file under its real name.
        const staged = isLarge && folder.site.kind === "disk" && policy.overwrite !== false;
        yield* this.#writer.put(target, attributes, staged, (path) =>
          this.#create(target, path, attributes.mode!, count),
        );
      }
    } catch (error) {
      if (codeOf(error) === "EEXIST" && (yield* this.#adoptRival(target))) return yield* this.#copy(target);
      throw isSystemError(error) ? relabel(error, source.shown, target.shown) : error;
    }
    progress.finished(entryOf(target), Math.max(0, uncounted));
  }

  /** Deals with a file that someone else has put at a name since it was planned. */
  *#adoptRival(target: Target): Task<boolean> {
    const { overwrite, move, allowsSelf } = this.#policy;
    if (target.existing || move || !allowsSelf) return false;
    target.existing = yield* statIfPresent(target.folder.fs, "lstat", this.#writer.pathOf(target));
    target.action = overwrite === false ? "keep" : "replace";
    return target.existing !== undefined && !isSpecial(target.existing);
  }

  *#create(target: Target, path: Path, mode: number, count: (bytes: number) => void) {
    const policy = this.#policy;
    const source = target.source!;
    const { fs, site } = target.folder;
    if (source.stats.isSymbolicLink()) {
      const text = yield* call(source.folder.fs, "readlink", source.path);
      const link = convertPath(fs.pathUtils, policy.linkText?.(source, text) ?? text);
      // A Windows symlink has a type, which Node cannot find out if the directory that it leads to is copied later.
      const needsType = site.hasWindowsNames && (yield* leadsTo(source.folder.fs, source.path))?.isDirectory();
      yield* needsType ? call(fs, "symlink", link, path, "dir") : call(fs, "symlink", link, path);
      return "symlink";
    }
    const fill = this.#passThrough?.take(target);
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
