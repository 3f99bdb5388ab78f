import type { ZipOpenOptions } from "../options.ts";

/**
 * Random access to an archive's bytes. Give `readSync`, `read` or both.
 *
 * Each copies up to `length` bytes from `position` to `target[offset]`, as `fs.read` does, and gives the count. Fewer
 * is fine; 0 means that the data has ended. Nothing past `size` is asked for. Their errors reach the caller unchanged.
 */
export interface ZipSource {
  readonly size: number;
  /** What errors call the archive, unless the `name` option is given. */
  readonly name?: string | undefined;
  /** Says that each `read` is a costly round trip, so that fewer and larger ones are made. */
  readonly remote?: boolean | undefined;
  /** The most calls of `read` in flight. The default is 4. */
  readonly concurrency?: number | undefined;
  /** @internal Whether a small `readSync` is likely to be faster than handing a `read` to another thread. */
  readonly isQuick?: boolean | undefined;
  readSync?(target: Uint8Array, offset: number, length: number, position: number): number;
  read?(target: Uint8Array, offset: number, length: number, position: number, signal?: AbortSignal): Promise<number>;
  /** Called once, with no read in flight, when the archive is closed or fails to open. */
  close?(): void;
}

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

/** Whether `input` has the shape of a `ZipSource`. */
export function isSource(input: unknown): input is ZipSource {
  const source = input as ZipSource | null | undefined;
  return typeof source?.size === "number" && (source.readSync ?? source.read) !== undefined;
}

/** Bytes in memory as a source. */
export function memorySource(bytes: Uint8Array): ZipSource {
  return {
    size: bytes.length,
    readSync(target, offset, length, position) {
      const range = bytes.subarray(position, position + length);
      target.set(range, offset);
      return range.length;
    },
  };
}

/** A Blob or File as a source. */
export function blobSource(blob: Blob): ZipSource {
  return {
    size: blob.size,
    name: (blob as Partial<File>).name,
    async read(target, offset, length, position) {
      const bytes = new Uint8Array(await blob.slice(position, position + length).arrayBuffer());
      target.set(bytes, offset);
      return bytes.length;
    },
  };
}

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
