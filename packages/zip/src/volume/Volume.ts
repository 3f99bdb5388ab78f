import { allocate, memorySource, plain, type Step, type Task } from "@portafs/io";
import { ZipError } from "../errors.ts";
import { MAX_READ, type ZipSource } from "../sources/source.ts";
import { AsyncReader } from "./AsyncReader.ts";
import { BlockCache } from "./BlockCache.ts";
import { ReadAhead } from "./ReadAhead.ts";

const WINDOW_LENGTH = 128 * 1024;
/** One window serves the synchronous reads of every archive, so an open archive costs no buffer. */
let readAhead: ReadAhead | undefined;
let windowBytes: Uint8Array | undefined;
let blockCache: BlockCache | undefined;
let lastId = 0;

/** Reads within `NEARBY` bytes of each other count as local. After `LOCAL_READS` of them, the block cache is used. */
const NEARBY = 1024 * 1024;
const LOCAL_READS = 8;

/** Parsers do no I/O. Each is a task that yields the reads it needs, and is resumed with their bytes. */
export type ReadTask<Result> = Task<Result, Uint8Array>;

/** An archive's bytes, as steps for tasks to yield. Ranges must lie within `size`. */
export class Volume {
  /** The key of these bytes in the shared caches. */
  id = ++lastId;
  readonly name: string | undefined;
  source: ZipSource;
  size: number;
  private memory: Uint8Array | undefined;
  private asyncReader: AsyncReader | undefined;
  private isClosed = false;
  private lastPosition = 0;
  /** Rises while synchronous reads land near each other without being in sequence, and falls while they do not. */
  private locality = 0;

  constructor(input: ZipSource | Uint8Array, name: string | undefined) {
    this.name = name;
    this.memory = ArrayBuffer.isView(input) ? plain(input) : undefined;
    this.source = ArrayBuffer.isView(input) ? memorySource(this.memory!) : input;
    this.size = this.source.size;
  }

  /** Replaces the source with one that wraps it, as the joined parts of a split archive do. */
  replaceSource(source: ZipSource): void {
    this.source = source;
    this.size = source.size;
    this.memory = this.asyncReader = undefined;
    this.id = ++lastId;
  }

  /** Borrows a range. The bytes must not be changed, and are valid only until the task next yields. */
  view(position: number, length: number): Step {
    return new View(this, position, length);
  }

  /** Reads a range into new memory, which the caller may keep. */
  read(position: number, length: number): Step {
    return this.fill(allocate(length), position);
  }

  fill(target: Uint8Array, position: number): Step {
    return {
      isAbortable: true,
      sync: () => this.fillSync(target, target.length, position),
      promise: (signal) => this.reader().fill(target, position, signal),
    };
  }

  viewSync(position: number, length: number): Uint8Array {
    this.assertSync();
    if (this.memory) return this.memory.subarray(position, position + length);
    if (length > WINDOW_LENGTH) return this.fillSync(allocate(length), length, position);
    readAhead ??= new ReadAhead(WINDOW_LENGTH);
    if (!readAhead.holds(this.id, position, length)) {
      const planned = Math.min(readAhead.plan(this.id, position, length), this.size - position);
      const cached = planned === length ? this.viewNearby(position, length) : undefined;
      if (cached) return cached;
      // The window is taken away while it fills: the source of a nested archive reads through here too.
      const bytes = windowBytes ?? new Uint8Array(WINDOW_LENGTH);
      windowBytes = undefined;
      readAhead.clear();
      windowBytes = this.fillSync(bytes, planned, position);
      readAhead.set(this.id, position, planned);
    }
    const start = position - readAhead.start;
    return windowBytes!.subarray(start, start + length);
  }

  async viewAsync(position: number, length: number, signal: AbortSignal | undefined): Promise<Uint8Array> {
    return this.memory ? this.viewSync(position, length) : this.reader().view(position, length, signal);
  }

  fillSync(target: Uint8Array, length: number, position: number): Uint8Array {
    this.assertSync();
    for (let done = 0; done < length; ) {
      const count = this.source.readSync!(target, done, Math.min(length - done, MAX_READ), position + done);
      done += this.checkCount(count, position + done);
    }
    return target;
  }

  checkCount(count: number, position: number): number {
    if (count > 0) return count;
    const reason = `the data ends at byte ${position} of ${this.size}; it was cut short after it was opened`;
    throw new ZipError("ZIP_TRUNCATED", reason, { archive: this.name });
  }

  closedError(): ZipError | undefined {
    return this.isClosed ? new ZipError("ZIP_CLOSED", "the archive is closed", { archive: this.name }) : undefined;
  }

  assertOpen(): void {
    if (this.isClosed) throw this.closedError();
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    if (this.asyncReader) this.asyncReader.close();
    else this.source.close?.();
  }

  private viewNearby(position: number, length: number): Uint8Array | undefined {
    const isNear = Math.abs(position - this.lastPosition) < NEARBY;
    this.lastPosition = position;
    this.locality = isNear ? Math.min(this.locality + 1, 2 * LOCAL_READS) : Math.max(this.locality - 1, 0);
    if (this.locality < LOCAL_READS) return undefined;
    blockCache ??= new BlockCache();
    return blockCache.view(this, position, length, isNear);
  }

  private assertSync(): void {
    this.assertOpen();
    if (this.source.readSync !== undefined) return;
    const reason = "its source can only be read asynchronously; use the promise form of this call";
    throw new ZipError("ZIP_ASYNC_SOURCE", reason, { archive: this.name });
  }

  private reader(): AsyncReader {
    this.assertOpen();
    this.asyncReader ??= new AsyncReader(this);
    return this.asyncReader;
  }
}

/**
 * The step of `Volume.view`. It is a class, not a pair of closures, because one is made for every file that is read.
 */
class View implements Step {
  declare private readonly volume: Volume;
  declare private readonly position: number;
  declare private readonly length: number;

  constructor(volume: Volume, position: number, length: number) {
    this.volume = volume;
    this.position = position;
    this.length = length;
  }

  get isAbortable(): boolean {
    return true;
  }

  get isQuick(): boolean {
    return this.length <= WINDOW_LENGTH && this.volume.source.isQuick === true;
  }

  sync(): Uint8Array {
    return this.volume.viewSync(this.position, this.length);
  }

  promise(signal?: AbortSignal): Promise<Uint8Array> {
    return this.volume.viewAsync(this.position, this.length, signal);
  }
}
