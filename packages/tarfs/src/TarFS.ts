import type { Path } from "@portafs/fslib";
import { ArchiveFS, type OpenedArchive } from "@portafs/fslib/backend";
import { runSync } from "@portafs/io";
import { openAnything, openPathOrBytes, type TarFSInput } from "./open.ts";
import type { TarFSOptions, TarSaveOptions, TarSourceOptions } from "./options.ts";
import { TarStore } from "./TarStore.ts";

type Opened = OpenedArchive<TarStore>;

const isOpened = (source: unknown): source is Opened => (source as Opened | null)?.archive instanceof TarStore;

/**
 * One tarball as a file system. Opening reads every header, and so unpacks and verifies a compressed one once. A tarball
 * that is compressed with anything but gzip is read-only. A save that would overwrite another's change fails with
 * `TAR_SOURCE_CHANGED`.
 */
export class TarFS extends ArchiveFS<TarSaveOptions> {
  /** The tarball at a path, in bytes that must not change meanwhile, or with `null` a new one in memory. */
  constructor(source?: Path | Uint8Array | null, options?: TarFSOptions);
  constructor(source: Path | Uint8Array | Opened | null = null, options: TarFSOptions = {}) {
    super(isOpened(source) ? source : runSync(openPathOrBytes(source, options)), { readOnly: options.readOnly });
  }

  /**
   * Opens a tarball without blocking. Besides a path or bytes it takes a URL, a stream, a `Blob` or a reader of your own,
   * which give a read-only file system. A URL or a stream is read once, into a temporary file if it is large.
   */
  static async from(source: TarFSInput, options: TarSourceOptions = {}): Promise<TarFS> {
    return new TarFS((await openAnything(source, options)) as never, options);
  }
}
