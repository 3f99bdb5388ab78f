import type { FakeFS, PortablePath } from "@portafs/fslib";
import type { ZipReadingOptions } from "../archive/options.ts";
import { type EntryTable, openEntryTable, readHeaders } from "./entry-table.ts";
import type { LibzipError } from "./libzip.ts";
import { errorOfNumber } from "./libzip.ts";
import type { CompressionData, JsZipEntry, Stat, ZipImpl, ZipImplInput } from "./types.ts";

/**
 * portafs's engine as a `ZipImpl`, to use directly or to extend. As the `customZipImplementation` of a `ZipFS`, this
 * class itself changes nothing, while a subclass is called like any other engine.
 */
export class LibZipImpl implements ZipImpl {
  filesShouldBeCached = false;
  readonly #table: EntryTable;

  constructor(input: ZipImplInput) {
    this.#table = openEntryTable(input);
  }

  getListings(): string[] {
    return this.#table.listings;
  }

  getSymlinkCount(): number {
    return this.#table.symlinkCount;
  }

  locate(name: string): number {
    return this.#table.locate(name);
  }

  stat(entry: number): Stat {
    return this.#table.stat(entry);
  }

  getExternalAttributes(index: number): [opsys: number, attributes: number] {
    const { opsys, attributes } = this.#table.row(index);
    return [opsys, attributes];
  }

  getFileSource(index: number): { data: Buffer<ArrayBuffer>; compressionMethod: number } {
    return this.#table.source(index);
  }

  setFileSource(target: PortablePath, compression: CompressionData, buffer: Buffer): number {
    return this.#table.setFile(target, compression, buffer);
  }

  addDirectory(path: string): number {
    return this.#table.addDirectory(path);
  }

  setMtime(index: number, mtime: number): void {
    this.#table.change(index, { mtime });
  }

  /** Only Unix modes are saved: under another `opsys`, the entry is written with the default mode. */
  setExternalAttributes(index: number, opsys: number, attributes: number): void {
    this.#table.change(index, { opsys, attributes: attributes >>> 0 });
  }

  deleteEntry(index: number): void {
    this.#table.delete(index);
  }

  getBufferAndClose(): Buffer<ArrayBuffer> {
    const bytes = this.#table.toBuffer();
    this.#table.close();
    return bytes;
  }

  discard(): void {
    this.#table.close();
  }

  /** The error for one of libzip's error numbers. */
  makeLibzipError(error: number): LibzipError {
    return errorOfNumber(error);
  }
}

/** The same engine as `LibZipImpl`, under the name of Yarn's read-only one. */
export class JsZipImpl extends LibZipImpl {
  /** The central directory of the archive that is open as `fd`, which stays open. */
  static readZipSync(fd: number, baseFs: FakeFS<PortablePath>, fileSize: number): JsZipEntry[] {
    return readHeaders(fd, baseFs, fileSize);
  }
}

export function hasCustomEngine({ customZipImplementation: Impl }: ZipReadingOptions): boolean {
  return Boolean(Impl) && Impl !== LibZipImpl && Impl !== JsZipImpl;
}
