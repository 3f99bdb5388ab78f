import {
  type ExtractHintOptions,
  errors,
  type FakeFS,
  type PortablePath,
  ppath,
  unwatchAllFiles,
} from "@portafs/fslib";
import { closeWatchers, pollers, runSync, TreeFS } from "@portafs/fslib/internal";
import type { ZipInput } from "@portafs/zip";
import { type Nesting, Opened, openAnything, openBytes, openPath, type ZipSourceOptions } from "./archive/open.ts";
import type { ZipBufferOptions, ZipPathOptions } from "./archive/options.ts";
import { ArchiveTree } from "./tree/ArchiveTree.ts";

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

    const { archive, linkTargets } = opened;
    const { uid = 0, gid = 0, mtimeMs: timeMs = 0 } = options.stats ?? opened.file?.stats ?? {};
    const tree = new ArchiveTree(
      archive && { archive, uid, gid, timeMs, linkTargets },
      Boolean(options.readOnly) || opened.nesting.isAsyncOnly,
    );
    super(tree);
    this.#tree = tree;
    this.#opened = opened;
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

  /** The archive's own path. An archive in memory has none, and throws. */
  override getRealPath(): PortablePath {
    if (this.#opened.file === undefined) throw errors.ENOSYS("this ZipFS was not opened from a path", "getRealPath");
    return this.#opened.file.path;
  }

  /** The path of every entry, in the archive's order. A directory that only its children imply has no entry. */
  getAllFiles(): PortablePath[] {
    const { archive } = this.#opened;
    if (this.#tree.revision === 0) return Array.from(archive ?? [], ({ name }) => `/${name}` as PortablePath);
    const stored = archive?.tree.size ?? 0;
    return [...this.#tree.walkAll()]
      .filter(([, inode]) => inode.origin !== undefined || inode.ino > stored)
      .sort(([, a], [, b]) => a.ino - b.ino)
      .map(([path]) => path as PortablePath);
  }

  override getExtractHint({ relevantExtensions }: ExtractHintOptions): boolean {
    return this.getAllFiles().some((path) => relevantExtensions.has(ppath.extname(path)));
  }

  /** Whether anything has changed since the archive was opened or saved. */
  hasUnsavedChanges(): boolean {
    return this.#tree.revision > 0;
  }

  /** Writes the changes to the archive's file, if there are any, and closes it. */
  saveAndClose(): void {
    if (this.hasUnsavedChanges()) throw errors.ENOSYS("archives cannot be saved", "saveAndClose");
    this.discardAndClose();
  }

  /** Closes the archive and its descriptors and watchers, dropping unsaved changes. Later calls fail with `EBUSY`. */
  discardAndClose(): void {
    if (this.#tree.isClosed) throw errors.EBUSY("archive closed, close");
    if (pollers.has(this)) unwatchAllFiles(this);
    if (this.#tree.listener) closeWatchers(this.#tree);
    this.calls.closeAll();
    this.#tree.isClosed = true;
    this.#opened.archive?.close();
  }
}
