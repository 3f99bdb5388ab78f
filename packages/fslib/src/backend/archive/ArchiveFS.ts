import { either, isBytes, runPromise, runSync, type Task } from "@portafs/io";
import { type PortablePath, ppath } from "@portafs/ppath";
import { isSameBytes, type ReplaceFileOptions, replaceFile } from "../../base/helpers/replace-file.ts";
import { isAboutDeferredFile } from "../../base/transfer/DeferredFile.ts";
import { PassThrough } from "../../base/transfer/PassThrough.ts";
import { locate, type Releases, type Site } from "../../base/transfer/site.ts";
import { unwatchAllFiles } from "../../base/watching/watch-file.ts";
import { ENOSYS } from "../../interface/errors/factories.ts";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import type { ExtractHintOptions, Stats } from "../../interface/types.ts";
import { ON_WINDOWS } from "../../interface/windows.ts";
import { StoredContent } from "../store/StoredContent.ts";
import { closeAll } from "../tree/calls/open-files.ts";
import { closeWatchers } from "../tree/calls/watchers.ts";
import { PAGE_SIZE } from "../tree/pages.ts";
import { TreeFS } from "../tree/TreeFS.ts";
import { ArchiveTree } from "./ArchiveTree.ts";
import type {
  Archive,
  ArchiveFile,
  ArchiveFSOptions,
  ArchiveSaveOptions,
  Nesting,
  OpenedArchive,
  SavedEntry,
} from "./types.ts";

/**
 * The base class of a file system over one archive. Changes are kept in memory and in a temporary file until a save
 * replaces the archive atomically. Symlinks stay inside the archive, and modes guard nothing.
 */
export abstract class ArchiveFS<SaveOptions extends ArchiveSaveOptions = ArchiveSaveOptions> extends TreeFS {
  readonly #tree: ArchiveTree;
  readonly #opened: OpenedArchive<Archive>;
  readonly #isFrozen: boolean;
  #lastAsyncSave: Promise<unknown> | undefined;
  #isFileChecked = false;

  protected constructor(opened: OpenedArchive<Archive>, options: ArchiveFSOptions = {}) {
    const { archive, data, location, isRemote } = opened;
    // A change to an archive inside one that cannot be written must fail at once, and not when it is saved.
    const isFrozen = archive.encodeSync === undefined || (location?.fs instanceof ArchiveFS && location.fs.#isFrozen);
    const readOnly = options.readOnly || isRemote || isFrozen;
    const { uid = 0, gid = 0, mtimeMs = 0 } = options.stats ?? location?.stats ?? {};
    const isNew = data === undefined && !isRemote;
    const tree = new ArchiveTree(archive, { ...options, readOnly }, isNew ? undefined : { uid, gid, mtimeMs });
    super(tree);
    this.#tree = tree;
    this.#isFrozen = isFrozen;
    this.#opened = opened;
    // V8 puts an arrow that is assigned to a property in the old generation, from where it would keep a closed archive.
    if (data !== undefined && !isBytes(data)) tree.checkReads = this.#checkReads.bind(this, data);
  }

  /** @internal */
  followFile(path: PortablePath, before: Stats | undefined, after: Stats | undefined): boolean {
    const { data, location } = this.#opened;
    if (location === undefined || isBytes(data)) return false;
    data?.follow(path, before, after);
    location.path = path;
    if (!isSameBytes(location.stats, before, after)) return false;
    location.stats = after;
    return true;
  }

  /** @internal */
  get nesting(): Nesting {
    return this.#opened;
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return true;
  }

  /** @internal */
  override *locate(path: PortablePath, releases: Releases = []): Task<Site> {
    const { location: file, isRemote } = this.#opened;
    const site = yield* super.locate(path);
    const around = file && (yield* locate(file.fs, childPath(ppath.dirname(file.path), ""), releases));
    const save = (options: object | undefined) =>
      either(
        () => this.saveSync(options as SaveOptions),
        () => this.savePromise(options as SaveOptions),
      );
    const isQuick = site.isQuick && !isRemote && around?.isQuick !== false;
    const archive = this.#tree;
    // A subclass or a spy that has these must see every new file.
    const { openSync, writeSync } = ArchiveFS.prototype;
    const addFile = this.openSync === openSync && this.writeSync === writeSync ? archive.addFile : undefined;
    return { ...site, kind: "archive", isQuick, file, archive, addFile, save: file && save, PassThrough };
  }

  /** The archive's own path. An archive in memory has none, and throws. */
  override getRealPath(): PortablePath {
    const { location } = this.#opened;
    if (location === undefined) throw ENOSYS("this archive was not opened from a path", "getRealPath");
    return location.path;
  }

  /** The path of every entry, in the archive's order. A directory that only its children imply has no entry. */
  getAllFiles(): PortablePath[] {
    return runSync(this.#tree.list()).map(({ path }) => `/${path}` as PortablePath);
  }

  override getExtractHint({ relevantExtensions }: ExtractHintOptions): boolean {
    return this.getAllFiles().some((path) => relevantExtensions.has(ppath.extname(path)));
  }

  /** Whether it still shows exactly the archive that was opened. A save does not make that true again. */
  protected get isPristine(): boolean {
    return this.#tree.revision === 0;
  }

  /** Whether anything has changed since the archive was opened or saved. */
  hasUnsavedChanges(): boolean {
    return this.#tree.revision > this.#tree.savedRevision;
  }

  /**
   * Replaces the archive's file atomically, if there are changes or there is no file yet, and stays open. A save that
   * fails leaves the file as it was and keeps the changes. It fails if another has changed the file.
   */
  saveSync(options?: SaveOptions): void {
    if (this.#needsSave()) runSync(this.#save(options ?? {}));
  }

  /** As `saveSync`, without blocking. What is changed while it runs is left for the next save. */
  async savePromise(options?: SaveOptions): Promise<void> {
    if (!this.#needsSave()) return;
    const save = () => runPromise(this.#save(options ?? {}));
    this.#lastAsyncSave = Promise.resolve(this.#lastAsyncSave).then(save, save);
    await this.#lastAsyncSave;
  }

  /** Saves as `saveSync` does, and closes. If the save fails, the archive stays open. */
  saveAndClose(options?: SaveOptions): void {
    this.saveSync(options);
    this.discardAndClose();
  }

  /** Saves as `savePromise` does until no change is left, and closes. If a save fails, the archive stays open. */
  async saveAndClosePromise(options?: SaveOptions): Promise<void> {
    do await this.savePromise(options);
    while (this.hasUnsavedChanges());
    if (!this.#tree.isClosed) this.discardAndClose();
    const { data } = this.#opened;
    if (!isBytes(data)) await data?.closing;
  }

  /** Gives the archive's bytes, changes included, and closes it. Its file, if it has one, is left as it is. */
  getBufferAndClose(): Buffer<ArrayBuffer> {
    this.#tree.requireOpen("close");
    const { data } = this.#opened;
    const buffer = isBytes(data) && this.isPristine ? Buffer.from(data) : this.#encodeInMemory();
    this.discardAndClose();
    return buffer;
  }

  /** Closes the archive and its descriptors and watchers, dropping unsaved changes. Later calls fail with `EBUSY`. */
  discardAndClose(): void {
    const tree = this.#tree;
    tree.requireOpen("close");
    unwatchAllFiles(this);
    closeWatchers(tree);
    closeAll(tree);
    tree.close();
    this.#opened.archive.close();
  }

  #needsSave(): boolean {
    this.#tree.requireOpen("save");
    const { location } = this.#opened;
    if (location) return this.hasUnsavedChanges() || (location.stats === undefined && !this.#tree.readOnly);
    if (!this.hasUnsavedChanges()) return false;
    throw ENOSYS("this archive was not opened from a path, so use getBufferAndClose", "save");
  }

  #isSaved(revision: number): boolean {
    return this.#opened.location!.stats !== undefined && this.#tree.savedRevision >= revision;
  }

  *#checkReads(file: ArchiveFile): Task<void> {
    if (!(yield* file.wasRewritten())) return;
    const { archive, name: path } = this.#opened;
    const reason = "the file was changed after it was opened";
    throw (
      archive.conflictError?.(reason) ??
      Object.assign(new Error(`${path}: ${reason}`), { code: "ERR_FILE_CHANGED", path })
    );
  }

  /** An archive in an archive is read in ranges, which its CRC does not cover. Saving it would give it a new CRC. */
  *#checkFile(): Task<void> {
    const { data } = this.#opened;
    if (this.#isFileChecked || isBytes(data) || data?.stats.crc === undefined) return;
    const chunk = Buffer.allocUnsafe(Math.min(PAGE_SIZE, data.size));
    for (let position = 0; position < data.size; position += chunk.length) {
      yield* either(
        () => data.readSync(chunk, 0, chunk.length, position),
        () => data.read(chunk, 0, chunk.length, position),
      );
    }
    this.#isFileChecked = true;
  }

  #encodeInMemory(): Buffer<ArrayBuffer> {
    const { archive, data } = this.#opened;
    if (archive.encodeSync === undefined) throw ENOSYS("this kind of archive cannot be written", "getBufferAndClose");
    const chunks: Buffer[] = [];
    const { entries, snapshot } = runSync(this.#tree.capture());
    try {
      runSync(this.#checkFile());
      archive.encodeSync(entries, (chunk) => chunks.push(Buffer.from(chunk)), {});
      // A save would refuse a file that was changed. Here it is enough that the entries which were copied are sound.
      if (!isBytes(data) && data && runSync(data.wasRewritten())) {
        for (const { contentFrom } of entries) if (contentFrom) new StoredContent(this.#tree, contentFrom).readAll();
      }
    } finally {
      snapshot.release();
    }
    return Buffer.concat(chunks);
  }

  /** A save changes nothing in the tree, so one that fails can simply be made again. */
  *#save(options: ArchiveSaveOptions): Task<void> {
    const tree = this.#tree;
    const { archive, location, name } = this.#opened;
    if (this.#isSaved(tree.revision)) return;
    tree.requireOpen("save");
    const { entries, revision, snapshot } = yield* tree.capture();
    try {
      yield* this.#checkFile();
      yield* replaceFile(location!, {
        write: (append) => this.#encode(entries, append, options),
        reader: ON_WINDOWS ? yield* this.#readerOnDisk() : undefined,
        conflictError: archive.conflictError?.bind(archive),
        beforeCommit: () => {
          tree.requireOpen("save");
          options.signal?.throwIfAborted();
          return !this.#isSaved(revision);
        },
        afterCommit: () => {
          tree.savedRevision = revision;
        },
      });
    } catch (error) {
      // A synchronous save may overtake an asynchronous one, and has then saved all that this one had.
      if (this.#isSaved(revision)) return;
      tree.requireOpen("save");
      throw isSystemError(error) && !isAboutDeferredFile(error) ? relabel(error, name!) : error;
    } finally {
      snapshot.release();
    }
  }

  /** The descriptor that would be in the way of a save, if the archive lies on a Windows disk. */
  *#readerOnDisk(): Task<ReplaceFileOptions["reader"]> {
    const { data, location } = this.#opened;
    if (data === undefined || isBytes(data)) return undefined;
    const releases: Releases = [];
    try {
      const site = yield* locate(location!.fs, childPath(ppath.dirname(location!.path), ""), releases);
      return site.kind === "disk" || site.kind === "unknown" ? data.reader : undefined;
    } finally {
      for (const release of releases) yield* release();
    }
  }

  *#encode(entries: SavedEntry[], append: Append, options: ArchiveSaveOptions): Task<void> {
    const { archive } = this.#opened;
    this.#tree.requireOpen("save");
    yield* either(
      () => archive.encodeSync!(entries, (chunk) => runSync(append(chunk)), options),
      async () => {
        const write = (chunk: Uint8Array) => runPromise(append(chunk));
        if (archive.encodePromise) return archive.encodePromise(entries, write, options);
        const chunks: Buffer[] = [];
        archive.encodeSync!(entries, (chunk) => chunks.push(Buffer.from(chunk)), options);
        for (const chunk of chunks) await write(chunk);
      },
    );
    // After the first save, the file that entries are copied from is no longer the one that is checked for a conflict.
    if (this.#tree.checkReads) yield* this.#tree.checkReads();
  }
}

type Append = Parameters<ReplaceFileOptions["write"]>[0];
