import { PAUSE, type RangeSource, runPromise, type Task } from "@portafs/io";
import type { TarError } from "../errors.ts";
import type { TarCompression } from "../read/compression.ts";
import type { ReadContext } from "../read/ReadContext.ts";

/** Random access to the uncompressed bytes of a tarball. */
export interface Volume {
  readonly compression: TarCompression | undefined;
  /** Set if the data ended because something else follows the compressed stream. */
  readonly junk: TarError | undefined;
  /** Fills `target`, unless the data ends first, and gives the count. `entry` is named in errors. */
  read(target: Uint8Array, position: number, entry?: string): Task<number>;
  /** Whether there are at least this many bytes. */
  reaches(length: number): Task<boolean>;
  /** Reads on to the end, if there are checksums to verify. */
  finish(onProgress: (position: number) => void): Task<void>;
  /** Runs a task that reads this volume, with the promise forms. */
  run<Result>(task: Task<Result>, signal: AbortSignal | undefined): Promise<Result>;
  close(): void;
}

/** The most that one call asks of a source, because `fs.read` refuses a length of 2 GiB. */
const MAX_READ = 2 ** 30;
/** A larger read would hold the event loop, even from the page cache. */
const MAX_QUICK_READ = 256 << 10;

/** A source as it is. That is all that a tarball with no compression needs. */
export class SourceVolume implements Volume {
  readonly compression = undefined;
  readonly junk = undefined;
  readonly size: number;
  private readonly source: RangeSource;
  private readonly context: ReadContext;
  private readsInFlight = 0;
  private isClosed = false;

  constructor(source: RangeSource, context: ReadContext) {
    this.size = source.size;
    this.source = source;
    this.context = context;
  }

  *read(target: Uint8Array, position: number, entry?: string): Task<number> {
    const { source } = this;
    const total = Math.max(0, Math.min(target.length, this.size - position));
    for (let done = 0; done < total; ) {
      yield PAUSE;
      const length = Math.min(total - done, MAX_READ);
      const sync = () => this.readSync(target, done, length, position + done, entry);
      const count = (yield {
        isQuick: source.read === undefined || (source.isQuick === true && length <= MAX_QUICK_READ),
        sync,
        promise: async (signal) =>
          source.read ? this.readAsync(target, done, length, position + done, signal) : sync(),
      }) as number;
      if (!(count > 0))
        throw this.context.error("TAR_SOURCE_CHANGED", "it has become shorter since it was opened", entry);
      done += count;
    }
    return total;
  }

  // biome-ignore lint/correctness/useYield: the size is known, so this task has no step.
  *reaches(length: number): Task<boolean> {
    return length <= this.size;
  }

  *finish(): Task<void> {}

  run<Result>(task: Task<Result>, signal: AbortSignal | undefined): Promise<Result> {
    return runPromise(task, signal);
  }

  /** The source is closed when the last read in flight has settled. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    if (this.readsInFlight === 0) this.source.close?.();
  }

  assertOpen(entry?: string): void {
    if (this.isClosed) throw this.context.error("TAR_CLOSED", "the archive is closed", entry);
  }

  private readSync(target: Uint8Array, offset: number, length: number, position: number, entry?: string): number {
    this.assertOpen(entry);
    if (this.source.readSync) return this.source.readSync(target, offset, length, position);
    throw this.context.error("TAR_ASYNC_SOURCE", "its source can be read only with the promise forms", entry);
  }

  private async readAsync(target: Uint8Array, offset: number, length: number, position: number, signal?: AbortSignal) {
    this.assertOpen();
    this.readsInFlight++;
    try {
      return await this.source.read!(target, offset, length, position, signal);
    } finally {
      if (--this.readsInFlight === 0 && this.isClosed) this.source.close?.();
    }
  }
}
