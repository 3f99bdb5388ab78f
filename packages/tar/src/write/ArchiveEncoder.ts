// The one body of both writers. Each method checks its arguments at once, and returns the task that writes the entry.
import {
  allocate,
  ByteStream,
  type ByteStreamInput,
  isByteSource,
  PAUSE,
  type Step,
  type Task,
  toBytes,
} from "@portafs/io";
import { invalidArgument, TarError } from "../errors.ts";
import { BLOCK, padded, type TarEntryKind } from "../format/header.ts";
import { type Copyable, storedSize } from "../read/contents.ts";
import { type EntryPlan, encodeHeaders, encodePaxHeader } from "./headers.ts";
import type { TarCopyOptions, TarData, TarEntryOptions, TarWriterOptions } from "./options.ts";
import { extraRecords, Planner, wrongLength } from "./Planner.ts";

/** Small entries are gathered, so that the destination is called once for this many bytes. */
const BATCH_LENGTH = 512 << 10;

/** Where the uncompressed bytes go. */
export interface Output {
  /** Whether the memory of a batch may be used again once its step is over. */
  readonly isDoneWithBatches: boolean;
  write(batch: Uint8Array<ArrayBuffer>): Step;
}

/** The gzip level that the options ask for, or `undefined` for no compression. */
export function gzipLevel({ gzip = false, threads = 1 }: TarWriterOptions): number | undefined {
  if (!Number.isInteger(threads) || threads < 1) throw invalidArgument("threads must be a whole number from 1 up");
  if (gzip === false) return undefined;
  const level = gzip === true ? 6 : typeof gzip === "object" ? (gzip?.level ?? 6) : NaN;
  if (Number.isInteger(level) && level >= 0 && level <= 9) return level;
  throw invalidArgument("gzip must be true, false, or an object with a level from 0 to 9");
}

/** Turns entries into the bytes of a tarball. Its tasks must run one after another, and none after one has failed. */
export class ArchiveEncoder {
  entries = 0;
  private readonly planner: Planner;
  private readonly output: Output;
  private globalHeader: Uint8Array | undefined;
  private batch: Uint8Array<ArrayBuffer> = allocate(BATCH_LENGTH);
  private filled = 0;
  /** The header of the entry that is being written. */
  private readonly block = new Uint8Array(BLOCK);

  constructor(output: Output, options: TarWriterOptions) {
    this.planner = new Planner(options);
    this.output = output;
    const records = extraRecords(options.globalPax);
    if (records.size > 0) this.globalHeader = encodePaxHeader("g", records);
  }

  /** With `isIdle`, no task is under way or waiting. A file that fits in the batch is then written at once, and has none. */
  file(name: string, given: TarData, options: TarEntryOptions, isIdle: boolean): Task<void> | undefined {
    const { data, size } = measure(given, options.size, name);
    const plan = this.planner.plan("file", name, size, undefined, options);
    if (isIdle && !this.globalHeader && ArrayBuffer.isView(data) && this.putWhole(plan, data)) return undefined;
    return this.entry(plan, this.contents(data, size, name));
  }

  withoutData(kind: TarEntryKind, name: string, target: string | undefined, options: TarEntryOptions): Task<void> {
    return this.entry(this.planner.plan(kind, name, 0, target, options));
  }

  copy(entry: Copyable, changes: TarCopyOptions): Task<void> {
    if (typeof entry?.storedReader !== "function") throw invalidArgument("only an entry of a tarball can be copied");
    const name = changes.name ?? entry.name;
    if (changes.data !== undefined) {
      const { data, size } = measure(changes.data, changes.size, name);
      return this.entry(this.planner.planCopy(entry, size, changes), this.contents(data, size, name));
    }
    const plan = this.planner.planCopy(entry, undefined, changes);
    return this.entry(
      plan,
      plan.kind === "file" ? this.storedContents(entry.storedReader(), storedSize(entry)) : undefined,
    );
  }

  /** Writes the end marker, and all that is still gathered. */
  *end(): Task<void> {
    yield* this.start();
    yield* this.put(new Uint8Array(2 * BLOCK));
    if (this.filled > 0) yield this.output.write(this.batch.subarray(0, this.filled));
  }

  private putWhole(plan: EntryPlan, data: Uint8Array): boolean {
    const headers = encodeHeaders(plan, this.block);
    const start = this.filled + headers.length;
    if (start + data.length > BATCH_LENGTH) return false;
    this.batch.set(headers, this.filled);
    this.batch.set(data, start);
    this.endEntry(start + data.length);
    return true;
  }

  /** A batch is a whole number of blocks, so the padding fits. */
  private endEntry(end: number): void {
    this.filled = padded(end);
    this.batch.fill(0, end, this.filled);
    this.entries++;
  }

  private *start(): Task<void> {
    if (this.globalHeader) yield* this.put(this.globalHeader);
    this.globalHeader = undefined;
  }

  private *entry(plan: EntryPlan, contents?: Task<void>): Task<void> {
    yield PAUSE;
    yield* this.start();
    yield* this.put(encodeHeaders(plan, this.block));
    if (contents) yield* contents;
    this.endEntry(this.filled);
  }

  private *put(bytes: Uint8Array): Task<void> {
    for (let done = 0; done < bytes.length; ) {
      if (this.filled === BATCH_LENGTH) {
        yield this.output.write(this.batch);
        yield PAUSE;
        if (!this.output.isDoneWithBatches) this.batch = allocate(BATCH_LENGTH);
        this.filled = 0;
      }
      const length = Math.min(bytes.length - done, BATCH_LENGTH - this.filled);
      this.batch.set(length === bytes.length ? bytes : bytes.subarray(done, done + length), this.filled);
      this.filled += length;
      done += length;
    }
  }

  private *storedContents(next: ReturnType<Copyable["storedReader"]>, size: number): Task<void> {
    for (let left = size; left > 0; ) {
      const chunk = yield* next(left);
      left -= chunk.length;
      yield* this.put(chunk);
    }
  }

  private *contents(data: Measured["data"], size: number, name: string): Task<void> {
    if (ArrayBuffer.isView(data)) return yield* this.put(data);
    const chunks = new ChunkReader(data, name);
    try {
      let length = 0;
      for (let chunk = (yield chunks) as Uint8Array | undefined; chunk; chunk = (yield chunks) as typeof chunk) {
        length += chunk.length;
        if (length > size) throw wrongLength(`at least ${length}`, size, name);
        yield* this.put(chunk);
      }
      if (length < size) throw wrongLength(length, size, name);
    } finally {
      chunks.close();
    }
  }
}

interface Measured {
  data: Uint8Array | Exclude<TarData, string | ArrayBuffer | ArrayBufferView>;
  size: number;
}

const isBlob = (data: object): data is Blob => "stream" in data && "size" in data;

function measure(data: TarData, size: number | undefined, name: string): Measured {
  if (isByteSource(data)) {
    const bytes = toBytes(data);
    return { data: bytes, size: bytes.length };
  }
  const isObject = typeof data === "object" && data !== null;
  if (isObject && isBlob(data)) return { data, size: data.size };
  if (!isObject || !("getReader" in data || Symbol.asyncIterator in data || Symbol.iterator in data)) {
    throw invalidArgument("the data must be text, bytes, a Blob, a stream or an iterable", name);
  }
  if (size === undefined) throw invalidArgument("data that comes in chunks needs the size option", name);
  // A Node stream that fails while it is queued would crash the process without a listener. Reading it reports the error.
  (data as { on?(event: "error", listener: () => void): unknown }).on?.("error", () => {});
  return { data, size };
}

/** The step that gives the next chunk of an entry's data, or `undefined` at the end. */
class ChunkReader implements Step {
  readonly isAbortable = true;
  private readonly data: Measured["data"];
  private readonly name: string;
  private iterator: Iterator<unknown> | undefined;
  private stream: ByteStream | undefined;

  constructor(data: Measured["data"], name: string) {
    this.data = data;
    this.name = name;
  }

  sync(): Uint8Array | undefined {
    const { data, name } = this;
    if (!(Symbol.iterator in data)) throw new TarError("TAR_ASYNC_SOURCE", "a stream needs TarWriter", { entry: name });
    this.iterator ??= data[Symbol.iterator]();
    const { done, value } = this.iterator.next();
    if (done || ArrayBuffer.isView(value)) return done ? undefined : toBytes(value as ArrayBufferView);
    throw invalidArgument(`the stream gives a ${typeof value}, not bytes`, name);
  }

  async promise(): Promise<Uint8Array | undefined> {
    const { data, name } = this;
    if (Symbol.iterator in data && !(Symbol.asyncIterator in data)) return this.sync();
    const invalidChunk = (reason: string) => invalidArgument(reason, name);
    this.stream ??= new ByteStream((isBlob(data) ? data.stream() : data) as ByteStreamInput, { invalidChunk });
    return (await this.stream.want(1)) ? this.stream.take(this.stream.bytes.length) : undefined;
  }

  close(): void {
    this.iterator?.return?.();
    this.stream?.close();
  }
}
