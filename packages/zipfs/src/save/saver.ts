import { either, isSystemError, relabel, runPromise, runSync, type Task } from "@portafs/fslib/internal";
import { ZipError, type ZipWriterOptions } from "@portafs/zip";
import type { Opened } from "../archive/open.ts";
import { DEFAULT_COMPRESSION_LEVEL, type ZipBufferOptions, type ZipSaveOptions } from "../archive/options.ts";
import type { ArchiveTree } from "../tree/ArchiveTree.ts";
import { LibzipTree } from "../tree/LibzipTree.ts";
import { type Encoding, encode, encodeSync } from "./encode.ts";
import { conflict, Replacement } from "./Replacement.ts";
import { Snapshot } from "./Snapshot.ts";

/** Two savers that finish together may delete each other's temporary files. Each then waits a little, and tries again. */
const MAX_ATTEMPTS = 8;
const MAX_WAIT_MS = 20;

function wait(milliseconds: number): Task<unknown> {
  return either<unknown>(
    () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
    () => new Promise((resolve) => setTimeout(resolve, milliseconds)),
  );
}

/** Writes a tree out. A save changes nothing in the tree, so one that fails can simply be made again. */
class Saver {
  private readonly tree: ArchiveTree;
  private readonly opened: Opened;
  private readonly options: ZipBufferOptions;
  private readonly name: string | undefined;
  private lastAsyncSave: Promise<unknown> = Promise.resolve();

  constructor(tree: ArchiveTree, opened: Opened, options: ZipBufferOptions) {
    this.tree = tree;
    this.opened = opened;
    this.options = options;
    this.name = options.name ?? opened.file?.path;
  }

  toBuffer(): Buffer<ArrayBuffer> {
    const chunks: Buffer[] = [];
    const snapshot = runSync(Snapshot.take(this.tree, false));
    encodeSync(this.encoding(snapshot, {}), (chunk) => chunks.push(Buffer.from(chunk)));
    return Buffer.concat(chunks);
  }

  saveSync(options: ZipSaveOptions): void {
    runSync(this.save(options, false));
  }

  savePromise(options: ZipSaveOptions): Promise<void> {
    const saving = this.lastAsyncSave.then(() => runPromise(this.save(options, true)));
    this.lastAsyncSave = saving.catch(() => {});
    return saving;
  }

  private isSaved(revision: number): boolean {
    return this.opened.file!.stats !== undefined && this.tree.savedRevision >= revision;
  }

  private *save(options: ZipSaveOptions, isAsync: boolean): Task<void> {
    const { tree } = this;
    if (this.isSaved(tree.revision)) return;
    tree.requireOpen("save");
    // A listener may change the tree in the middle of a synchronous save, too.
    const snapshot = yield* Snapshot.take(tree, isAsync || options.onProgress !== undefined);
    try {
      const encoding = this.encoding(snapshot, options);
      for (let attempt = 1; !(yield* this.attempt(encoding, snapshot.revision)); attempt++) {
        if (attempt === MAX_ATTEMPTS) throw conflict(this.name!, "is being saved by others, again and again");
        yield* wait(Math.random() * MAX_WAIT_MS * attempt);
      }
    } catch (error) {
      // A synchronous save may overtake an asynchronous one, and has then saved all that this one had.
      if (this.isSaved(snapshot.revision)) return;
      tree.requireOpen("save");
      throw isSystemError(error) ? relabel(error, this.name!) : error;
    } finally {
      snapshot.release();
    }
  }

  private *attempt(encoding: Encoding, revision: number): Task<boolean> {
    const replacement = new Replacement(this.opened.file!, this.name!);
    try {
      this.tree.requireOpen("save");
      yield* replacement.open();
      yield* either(
        () => encodeSync(encoding, (chunk) => runSync(replacement.write(chunk))),
        () => encode(encoding, (chunk) => runPromise(replacement.write(chunk))),
      );
      yield* replacement.complete();
      if (this.isSaved(revision)) return true;
      this.tree.requireOpen("save");
      encoding.options.signal?.throwIfAborted();
      if (!replacement.commit()) return false;
      this.tree.savedRevision = revision;
      return true;
    } finally {
      yield* replacement.cleanUp();
    }
  }

  private encoding({ items }: Snapshot, { signal, onProgress, threads = 2 }: ZipSaveOptions): Encoding {
    const totals = { totalEntries: items.length, totalBytes: items.reduce((sum, { size }) => sum + size, 0) };
    const options: ZipWriterOptions = {
      level: this.options.level ?? DEFAULT_COMPRESSION_LEVEL,
      extendedTimestamp: !(this.tree instanceof LibzipTree),
      signal,
      threads,
      onProgress: onProgress && ((progress) => onProgress({ ...progress, ...totals })),
      ...(items.some(({ kind }) => kind === "file") && this.encryption()),
    };
    return { items, original: this.opened.archive, options, engine: this.opened.engine };
  }

  /** A password that was given to read other archives, as through `ZipOpenFS`, does not encrypt a plain one. */
  private encryption(): Pick<ZipWriterOptions, "password" | "encryption"> {
    const { password: given, encryption } = this.options;
    const { archive } = this.opened;
    const isWanted =
      encryption !== undefined ||
      (given !== undefined && (archive === undefined || Array.from(archive).some((entry) => entry.isEncrypted)));
    if (!isWanted) return {};
    const password = typeof given === "function" ? given({ archive: this.name }) : given;
    if (password === undefined && encryption !== undefined) {
      throw new ZipError("ZIP_PASSWORD_REQUIRED", `saving with ${encryption} needs a password`, { archive: this.name });
    }
    return { password, encryption };
  }
}

export type { Saver };

export function createSaver(tree: ArchiveTree, opened: Opened, options: ZipBufferOptions): Saver {
  return new Saver(tree, opened, options);
}
