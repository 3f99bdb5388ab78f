// The interface through which `@yarnpkg/libzip` lets a ZipFS run on another ZIP engine.
import type { FakeFS, PortablePath } from "@portafs/fslib";

/** The system number of an entry whose external attributes hold a Unix mode. */
export const ZIP_UNIX = 3;
/** The method number of uncompressed data. */
export const STORE = 0;
/** The method number of raw deflate. */
export const DEFLATE = 8;

/** How to compress a file. With `null` the engine chooses. */
export type CompressionData = [compressionMethod: number, level: number] | null;

/** What an engine knows of an entry without reading it. */
export interface Stat {
  /** In seconds since 1970. */
  mtime: number;
  crc: number;
  size: number;
}

/** The archive that an engine opens: a file of `size` bytes, or bytes in memory. */
export type ZipImplInput =
  | { path: PortablePath; baseFs: FakeFS<PortablePath>; readOnly: boolean; size: number }
  | { buffer: Buffer; readOnly: boolean };

/** A ZIP engine: one open archive, whose entries are known by an index that never changes. */
export interface ZipImpl {
  /** Whether `getFileSource` is costly enough that its results should be kept. */
  filesShouldBeCached: boolean;
  /** The names at opening, by index. They are relative, and a directory's ends in `/`. */
  getListings(): string[];
  /** How many entries were symlinks at opening. */
  getSymlinkCount(): number;
  /** The index of exactly this name, or -1. */
  locate(name: string): number;
  stat(entry: number): Stat;
  /** With `ZIP_UNIX`, the high half of `attributes` is the mode. */
  getExternalAttributes(index: number): [opsys: number, attributes: number];
  /** An entry's data, under the method `STORE` or `DEFLATE`. */
  getFileSource(index: number): { data: Buffer; compressionMethod: number };
  /** Adds a file or replaces its contents, and gives its index. */
  setFileSource(target: PortablePath, compression: CompressionData, buffer: Buffer): number;
  /** Gives the new entry's index. */
  addDirectory(path: string): number;
  /** In seconds since 1970. */
  setMtime(index: number, mtime: number): void;
  setExternalAttributes(index: number, opsys: number, attributes: number): void;
  deleteEntry(index: number): void;
  /** The whole archive, with the changes. The engine does not write it anywhere. */
  getBufferAndClose(): Buffer;
  /** Closes the archive and drops the changes. */
  discard(): void;
}

/** What the `customZipImplementation` option takes. */
export interface ZipImplementationClass {
  new (input: ZipImplInput): ZipImpl;
}

/** A header of the central directory, from `JsZipImpl.readZipSync`. */
export interface JsZipEntry extends Stat {
  name: string;
  os: number;
  compressionMethod: number;
  compressedSize: number;
  isSymbolicLink: boolean;
  externalAttributes: number;
  localHeaderOffset: number;
}

/** Options of `mountMemoryDrive`. */
export type MemoryDriveOpts = {
  /** The `S_IF*` type that the mount point must have, by default a file. With `null` it need not exist. */
  typeCheck?: number | null;
};
