import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { type AsyncDriver, createAsyncDriver } from "./async-driver.ts";
import type {
  ZipCompressedOptions,
  ZipCopyOptions,
  ZipDataSource,
  ZipDestination,
  ZipEntryOptions,
  ZipWriteResult,
  ZipWriterOptions,
} from "./options.ts";

/**
 * Writes an archive to a stream, no faster than the stream takes it.
 *
 * Entries are written in the order they are added, and there is no need to wait for one before adding the next. An
 * entry's promise resolves once its data has been consumed; do not change the data before then. An entry that is
 * refused, for its name or options, rejects its own promise and leaves the writer usable. Any later failure aborts the
 * destination, cancels the waiting sources, and rejects `close`.
 */
export class ZipWriter {
  readonly #driver: AsyncDriver;

  /** With no destination, the archive comes out of `readable`. */
  constructor(destination: ZipDestination | null = null, options: ZipWriterOptions = {}) {
    this.#driver = createAsyncDriver(destination, options);
  }

  /** The archive, from a writer that was given no destination. The writer waits while nobody reads it. */
  get readable(): ReadableStream<Uint8Array<ArrayBuffer>> {
    if (this.#driver.readable) return this.#driver.readable;
    throw new ZipError("ZIP_INVALID_ARGUMENT", "a writer that has a destination has no readable stream");
  }

  /**
   * The exact length that the archive will have if no more is added, known before any of it is written. It is
   * `undefined` if an entry is to be deflated or is of unknown size, or is copied from a source that only reads
   * asynchronously; and for a split archive.
   */
  get length(): number | undefined {
    return this.#driver.forecast.length;
  }

  /** Adds a file. */
  add(name: string, data: ZipDataSource, options: ZipEntryOptions = {}): Promise<void> {
    return this.#driver.add(name, data, options);
  }

  /** Adds a file whose data is already compressed, and passes straight through. */
  addCompressed(name: string, data: ZipDataSource, options: ZipCompressedOptions): Promise<void> {
    return this.#driver.addCompressed(name, data, options);
  }

  /** Adds a directory. A file's parents need no entries, unless they are to have a mode or a time. */
  addDirectory(name: string, options: ZipEntryOptions = {}): Promise<void> {
    return this.#driver.addDirectory(name, options);
  }

  /** Adds a symbolic link. Its target may point anywhere. */
  addSymlink(name: string, target: string | Uint8Array, options: ZipEntryOptions = {}): Promise<void> {
    return this.#driver.addSymlink(name, target, options);
  }

  /** Copies an entry of an open archive as it lies, compressed and encrypted, with its extra fields and comment. */
  copy(entry: ZipEntry, options: ZipCopyOptions = {}): Promise<void> {
    return this.#driver.copy(entry, options);
  }

  /** Waits for the entries, writes the central directory, and ends the destination. */
  close(): Promise<ZipWriteResult> {
    return this.#driver.close();
  }

  /** Gives the archive up, as an aborted `signal` does. */
  abort(reason?: unknown): void {
    this.#driver.fail(reason);
  }
}
