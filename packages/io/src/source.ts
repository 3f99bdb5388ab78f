/**
 * Random access to an archive's bytes. Give `readSync`, `read` or both.
 *
 * Each copies up to `length` bytes from `position` to `target[offset]`, as `fs.read` does, and gives the count. Fewer
 * is fine; 0 means that the data has ended. Nothing past `size` is asked for. Their errors reach the caller unchanged.
 */
export interface RangeSource {
  readonly size: number;
  /** What errors call the archive, unless the `name` option is given. */
  readonly name?: string | undefined;
  /** Says that each `read` is a costly round trip, so that fewer and larger ones are made. */
  readonly remote?: boolean | undefined;
  /** The most calls of `read` in flight. The default is 4. */
  readonly concurrency?: number | undefined;
  /** Whether a small `readSync` is likely to be faster than handing a `read` to another thread. */
  readonly isQuick?: boolean | undefined;
  readSync?(target: Uint8Array, offset: number, length: number, position: number): number;
  read?(target: Uint8Array, offset: number, length: number, position: number, signal?: AbortSignal): Promise<number>;
  /** Called once, with no read in flight, when the archive is closed or fails to open. */
  close?(): void;
}

/** Whether `input` has the shape of a `RangeSource`. */
export function isSource(input: unknown): input is RangeSource {
  const source = input as RangeSource | null | undefined;
  return typeof source?.size === "number" && (source.readSync ?? source.read) !== undefined;
}

/** Bytes in memory as a source. */
export function memorySource(bytes: Uint8Array): RangeSource {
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
export function blobSource(blob: Blob): RangeSource {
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
