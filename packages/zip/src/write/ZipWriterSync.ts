import type { ZipEntry } from "../archive/ZipEntry.ts";
import type {
  ZipCompressedOptions,
  ZipCopyOptions,
  ZipDataSync,
  ZipEntryOptions,
  ZipWriteResult,
  ZipWriterSyncOptions,
} from "./options.ts";
import { createSyncDriver, type SyncDriver } from "./sync-driver.ts";

/**
 * Writes an archive synchronously, in bounded memory, by calling a function with each chunk.
 *
 * An entry that is refused, for its name or options, leaves the writer usable. After any other failure, every call
 * throws that failure again.
 */
export class ZipWriterSync {
  readonly #driver: SyncDriver;

  /** `part` counts the parts of a split archive from 0. */
  constructor(destination: (chunk: Uint8Array<ArrayBuffer>, part: number) => void, options: ZipWriterSyncOptions = {}) {
    this.#driver = createSyncDriver(destination, options);
  }

  /** Adds a file. */
  add(name: string, data: ZipDataSync, options: ZipEntryOptions = {}): void {
    this.#driver.add(name, data, options);
  }

  /** Adds a file whose data is already compressed, and passes straight through. */
  addCompressed(name: string, data: ZipDataSync, options: ZipCompressedOptions): void {
    this.#driver.addCompressed(name, data, options);
  }

  /** Adds a directory. A file's parents need no entries, unless they are to have a mode or a time. */
  addDirectory(name: string, options: ZipEntryOptions = {}): void {
    this.#driver.addDirectory(name, options);
  }

  /** Adds a symbolic link. Its target may point anywhere. */
  addSymlink(name: string, target: string | Uint8Array, options: ZipEntryOptions = {}): void {
    this.#driver.addSymlink(name, target, options);
  }

  /** Copies an entry of an open archive as it lies, compressed and encrypted, with its extra fields and comment. */
  copy(entry: ZipEntry, options: ZipCopyOptions = {}): void {
    this.#driver.copy(entry, options);
  }

  /** Writes the central directory, and whatever was still held back. */
  close(): ZipWriteResult {
    return this.#driver.close();
  }
}
