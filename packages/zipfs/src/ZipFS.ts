import type { ExtractHintOptions, FakeFS, MkdirOptions, PortablePath } from "@portafs/fslib";
import {
  checkMode,
  closeAll,
  closeWatchers,
  ENOSYS,
  ppath,
  Request,
  runSync,
  TreeFS,
  unwatchAllFiles,
} from "@portafs/fslib/internal";
import type { ZipInput } from "@portafs/zip";
import { type Nesting, Opened, openAnything, openBytes, openPath, type ZipSourceOptions } from "./archive/open.ts";
import type { ZipBufferOptions, ZipPathOptions, ZipSaveOptions } from "./archive/options.ts";
import { createSaver, type Saver } from "./save/saver.ts";
import { ArchiveTree } from "./tree/ArchiveTree.ts";
import { LibzipTree } from "./tree/LibzipTree.ts";

/** @internal */
export function nestingOf(fs: FakeFS<PortablePath> | undefined): Nesting | undefined {
  return fs instanceof ZipFS ? fs.nesting : undefined;
}

/**
 * One ZIP archive as a file system. Opening reads only its directory; sizes and CRCs are checked as files are read.
 * Symlinks stay inside the archive, and modes guard nothing.
 */
export class ZipFS extends TreeFS {
  readonly #tree: ArchiveTree;
  readonly #opened: Opened;
  readonly #options: ZipBufferOptions;
  #saver: Saver | undefined;

  /** A new, empty archive in memory. */
  constructor();
  /** The archive at a path. It holds one descriptor until it is closed. */
  constructor(path: PortablePath, options?: ZipPathOptions);
  /** An archive in memory, whose bytes must not change meanwhile. With `null`, a new and empty one. */
  constructor(data: Uint8Array | null, options?: ZipBufferOptions);
  constructor(source: PortablePath | Uint8Array | Opened | null = null, options: ZipPathOptions = {}) {
    let opened: Opened;
    if (source instanceof Opened) opened = source;
    else if (source === null || source instanceof Uint8Array) opened = openBytes(source, options);
    else opened = runSync(openPath(source, options, nestingOf(options.baseFs)));

    const { archive, linkTargets, engine } = opened;
    const { uid = 0, gid = 0, mtimeMs: timeMs = 0 } = options.stats ?? opened.file?.stats ?? {};
    const stock = archive && { archive, uid, gid, timeMs, linkTargets, engine };
    const readOnly = Boolean(options.readOnly) || opened.nesting.isAsyncOnly;
    const likeLibzip = options.libzipCompatible ?? options.level === 0;
    const tree = likeLibzip ? new LibzipTree(stock, readOnly, timeMs) : new ArchiveTree(stock, readOnly);
    super(tree);
    this.#tree = tree;
    this.#opened = opened;
    this.#options = options;
  }

  /**
   * Opens an archive without blocking: a path, bytes, or whatever else `openZip` takes, such as an `https:` URL, a `Blob`
   * or a reader of your own. Those others give a read-only file system. If they read only asynchronously, so must you:
   * names and stats work in both forms, but contents only in the `Promise` ones and in streams.
   */
  static async from(source: PortablePath | ZipInput, options: ZipSourceOptions = {}): Promise<ZipFS> {
    const opened = await openAnything(source, options, nestingOf(options.baseFs));
    return new ZipFS(opened as never, options);
  }

  /** @internal */
  get nesting(): Nesting {
    return this.#opened.nesting;
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return true;
  }

  /** The archive's own path. An archive in memory has none, and throws. */
  override getRealPath(): PortablePath {
    if (this.#opened.file === undefined) throw ENOSYS("this ZipFS was not opened from a path", "getRealPath");
    return this.#opened.file.path;
  }

  /** The path of every entry, in the archive's order. A directory that only its children imply has no entry. */
  getAllFiles(): PortablePath[] {
    const { archive } = this.#opened;
    if (this.#tree.revision === 0) return Array.from(archive ?? [], ({ name }) => `/${name}` as PortablePath);
    return runSync(this.#tree.listEntries()).map(({ name }) => `/${name}` as PortablePath);
  }

  override getExtractHint({ relevantExtensions }: ExtractHintOptions): boolean {
    return this.getAllFiles().some((path) => relevantExtensions.has(ppath.extname(path)));
  }

  /** With `libzipCompatible`, a `mode` applies to a file that exists as well. */
  override writeFileSync(...[file, content, options]: Parameters<TreeFS["writeFileSync"]>): void {
    const { revision } = this.#tree;
    super.writeFileSync(file, content, options);
    if (!(this.#tree instanceof LibzipTree) || this.#tree.revision === revision) return;
    const mode = typeof options === "object" ? options?.mode : undefined;
    if (mode !== undefined && mode !== null) this.#tree.noteModeOfWrite(mode);
  }

  /** With `libzipCompatible`, `recursive` gives each new directory its parent's time. */
  override mkdirSync(path: PortablePath, options?: MkdirOptions): string | undefined {
    if (options?.recursive !== true || !(this.#tree instanceof LibzipTree)) return super.mkdirSync(path, options);
    const first = this.mkdirpSync(path, { chmod: options.mode });
    // This makes nothing more, but refuses what the disk refuses, such as a file in the way.
    return first ?? super.mkdirSync(path, options);
  }

  /** With `libzipCompatible`, a symlink has a mode of its own, which Yarn's copies set. */
  override lchmodSync(path: PortablePath, mode: number): void {
    if (!(this.#tree instanceof LibzipTree) || !this.lstatSync(path).isSymbolicLink()) {
      super.lchmodSync(path, mode);
      return;
    }
    const request = new Request("lchmod", path);
    this.#tree.requireWritable(request);
    this.#tree.changeMode(this.#tree.find(request, "unfollowed"), checkMode(mode));
  }

  /** Whether anything has changed since the archive was opened or saved. */
  hasUnsavedChanges(): boolean {
    return this.#tree.revision > this.#tree.savedRevision;
  }

  /**
   * Replaces the archive's file atomically, if there are changes or there is no file yet, and stays open. A save that
   * fails leaves the file as it was and keeps the changes. It is `ZIP_SOURCE_CHANGED` if another has changed the file.
   */
  saveSync(options: ZipSaveOptions = {}): void {
    if (this.#needsSave()) this.#getSaver().saveSync(options);
  }

  /** As `saveSync`, but compresses on other cores. What is changed while it runs is left for the next save. */
  async savePromise(options: ZipSaveOptions = {}): Promise<void> {
    if (this.#needsSave()) await this.#getSaver().savePromise(options);
  }

  /** Saves as `saveSync` does, and closes. If the save fails, the archive stays open. */
  saveAndClose(options?: ZipSaveOptions): void {
    this.saveSync(options);
    this.discardAndClose();
  }

  /** Saves as `savePromise` does until no change is left, and closes. If a save fails, the archive stays open. */
  async saveAndClosePromise(options?: ZipSaveOptions): Promise<void> {
    do await this.savePromise(options);
    while (this.hasUnsavedChanges());
    if (!this.#tree.isClosed) this.discardAndClose();
  }

  /** Gives the archive's bytes, changes included, and closes it. Its file, if it has one, is left as it is. */
  getBufferAndClose(): Buffer<ArrayBuffer> {
    this.#tree.requireOpen("close");
    const { bytes } = this.#opened;
    const buffer = bytes && this.#tree.revision === 0 ? Buffer.from(bytes) : this.#getSaver().toBuffer();
    this.discardAndClose();
    return buffer;
  }

  #needsSave(): boolean {
    this.#tree.requireOpen("save");
    const { file } = this.#opened;
    if (file !== undefined) return this.hasUnsavedChanges() || (file.stats === undefined && !this.#tree.readOnly);
    if (!this.hasUnsavedChanges()) return false;
    throw ENOSYS("this ZipFS was not opened from a path, so use getBufferAndClose", "save");
  }

  #getSaver(): Saver {
    this.#saver ??= createSaver(this.#tree, this.#opened, this.#options);
    return this.#saver;
  }

  /** Closes the archive and its descriptors and watchers, dropping unsaved changes. Later calls fail with `EBUSY`. */
  discardAndClose(): void {
    this.#tree.requireOpen("close");
    unwatchAllFiles(this);
    if (this.#tree.listener) closeWatchers(this.#tree);
    if (this.#tree.openFiles.size > 0) closeAll(this.#tree);
    this.#tree.close();
    this.#opened.archive?.close();
  }
}
