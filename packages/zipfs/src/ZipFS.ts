import type { MkdirOptions, Path, PortablePath } from "@portafs/fslib";
import { ArchiveFS, type OpenedArchive } from "@portafs/fslib/backend";
import { runSync } from "@portafs/io";
import type { ZipInput } from "@portafs/zip";
import { openAnything, openPathOrBytes } from "./archive/open.ts";
import {
  isLikeLibzip,
  type ZipBufferOptions,
  type ZipPathOptions,
  type ZipSaveOptions,
  type ZipSourceOptions,
} from "./archive/options.ts";
import { ZipStore } from "./archive/ZipStore.ts";

const UMASK = 0o022;

type Opened = OpenedArchive<ZipStore>;

const isOpened = (source: unknown): source is Opened => (source as Opened | null)?.archive instanceof ZipStore;

/**
 * One ZIP archive as a file system. Opening reads only its directory; sizes and CRCs are checked as files are read.
 * A save that would overwrite another's change fails with `ZIP_SOURCE_CHANGED`, and `savePromise` compresses on other cores.
 */
export class ZipFS extends ArchiveFS<ZipSaveOptions> {
  readonly #store: ZipStore;
  readonly #likeLibzip: boolean;

  /** A new, empty archive in memory. */
  constructor();
  /** The archive at a path. It holds one descriptor until it is closed. */
  constructor(path: Path, options?: ZipPathOptions);
  /** An archive in memory, whose bytes must not change meanwhile. With `null`, a new and empty one. */
  constructor(data: Uint8Array | null, options?: ZipBufferOptions);
  constructor(source: Path | Uint8Array | Opened | null = null, options: ZipPathOptions = {}) {
    const opened = isOpened(source) ? source : runSync(openPathOrBytes(source, options));
    const likeLibzip = isLikeLibzip(options);
    const { readOnly, stats } = options;
    super(opened, { readOnly, stats, fixedDirectoryTimes: likeLibzip, symlinkModes: likeLibzip });
    this.#store = opened.archive;
    this.#likeLibzip = likeLibzip;
  }

  /**
   * Opens an archive without blocking: a path, bytes, or whatever else `openZip` takes, such as an `https:` URL, a `Blob`
   * or a reader of your own. Those others give a read-only file system. If they read only asynchronously, so must you:
   * names and stats work in both forms, but contents only in the `Promise` ones and in streams.
   */
  static async from(source: Path | ZipInput, options: ZipSourceOptions = {}): Promise<ZipFS> {
    return new ZipFS((await openAnything(source, options)) as never, options);
  }

  override getAllFiles(): PortablePath[] {
    if (this.isPristine) return Array.from(this.#store.zip ?? [], ({ name }) => `/${name}` as PortablePath);
    return super.getAllFiles().filter((path) => path !== "/" || this.#store.savesRoot);
  }

  /** With `libzipCompatible`, a `mode` applies to a file that exists as well. */
  override writeFileSync(...[file, content, options]: Parameters<ArchiveFS["writeFileSync"]>): void {
    super.writeFileSync(file, content, options);
    const given: number | string | null | undefined = typeof options === "object" ? options?.mode : undefined;
    if (!this.#likeLibzip || given === undefined || given === null) return;
    const mode = (typeof given === "string" ? Number.parseInt(given, 8) : given) & ~UMASK;
    if (typeof file === "number") super.fchmodSync(file, mode);
    else super.chmodSync(file, mode);
  }

  /** With `libzipCompatible`, `recursive` gives each new directory its parent's time. */
  override mkdirSync(path: PortablePath, options?: MkdirOptions): string | undefined {
    if (options?.recursive !== true || !this.#likeLibzip) return super.mkdirSync(path, options);
    const first = this.mkdirpSync(path, { chmod: options.mode });
    // This makes nothing more, but refuses what the disk refuses, such as a file in the way.
    return first ?? super.mkdirSync(path, options);
  }
}
