import type { RangeSource } from "@portafs/io";
import type { ZipOpenOptions } from "../options.ts";

/** Random access to an archive's bytes: a `size`, and `readSync`, `read` or both. */
export interface ZipSource extends RangeSource {}

/** What is used of a `FileHandle` from `node:fs/promises`. */
export interface ZipFileHandle {
  readonly fd: number;
  stat(): Promise<{ size: number }>;
  read(target: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
}

/** What `openZipSync` reads: bytes, a path or `file:` URL, a descriptor, or a source. A descriptor is left open. */
export type ZipSyncInput = Uint8Array | ArrayBuffer | string | URL | number | ZipSource;

/** What `openZip` reads: also an `http:` or `https:` URL, a `Blob` or `File`, or a file handle, which is left open. */
export type ZipInput = ZipSyncInput | Blob | ZipFileHandle;

/** The name of an earlier part, from that of the last. */
export function partName(archive: string, number: number): string {
  const extension = /\.[^./\\]*$/.exec(archive)?.[0] ?? "";
  const letter = extension === ".ZIP" ? "Z" : extension === ".zipx" ? "zx" : "z";
  return `${archive.slice(0, archive.length - extension.length)}.${letter}${String(number).padStart(2, "0")}`;
}

/** An input of `openZip` or `openZipSync`, once it is open. */
export interface OpenedInput {
  source: ZipSource | Uint8Array;
  /** Finds the other parts of a split archive beside this one. */
  openPart?: ZipOpenOptions["openPart"];
}

/** The most that one call asks of a source, because `fs.read` refuses a length of 2 GiB. */
export const MAX_READ = 2 ** 30;
