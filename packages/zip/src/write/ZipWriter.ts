// Entries are written in the order they were added. While one is written, the next few are read and compressed.

import { deflateRaw, ParallelCompressor } from "@portafs/flate";
import { isByteSource, NO_BYTES, openSink, readableSink, runPromise, runSync, SinkQueue, toBytes } from "@portafs/io";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { readLocalHeader, readStored, type StoredLocalHeader } from "../contents/placement.ts";
import { invalidArgument, ZipError } from "../errors.ts";
import { ArchiveEncoder, fitsWhole } from "./ArchiveEncoder.ts";
import { planCopy, planLike } from "./copy.ts";
import { chunkBytes, DataSource, readAll } from "./DataSource.ts";
import type { Draft } from "./inherit.ts";
import { LengthPredictor } from "./LengthPredictor.ts";
import type {
  ZipCompressedOptions,
  ZipCopyOptions,
  ZipDataSource,
  ZipDestination,
  ZipEntryOptions,
  ZipWriteResult,
  ZipWriterOptions,
} from "./options.ts";
import { Planner } from "./Planner.ts";
import { deflateLevel, type EntryPlan, inputLength, MAX_BUFFERED_LENGTH } from "./plan.ts";
import { type Batched, SmallBatch } from "./SmallBatch.ts";
import { slices } from "./slices.ts";

/** Data shorter than this is compressed faster on this thread than it could be handed to a worker. */
const OFFLOAD_LENGTH = 64 * 1024;
/** Data up to this size is read with its header, since a stream for it would take about as much memory. */
const TINY_COPY = 4 * 1024;
/** How many entries, and how many bytes of them, are made ready ahead of their turn. */
const AHEAD_ENTRIES = 16;
const AHEAD_LENGTH = 8 * 1024 * 1024;
/** How many milliseconds a partly filled batch may wait before it is sent. */
const FLUSH_DELAY = 10;

type Input = Uint8Array | DataSource;

interface Prepared {
  data: Uint8Array;
  deflated: Uint8Array | undefined;
}

interface Job extends Batched {
  plan: EntryPlan;
  input: Input;
  isWhole: boolean;
  /** Set if the plan waits for a header from a source that reads only asynchronously. */
  complete: Draft["complete"];
  /** Set if the data is being read or compressed ahead of its turn. */
  prepared: Promise<Prepared> | undefined;
  next: Job | undefined;
  resolve(): void;
  reject(reason: unknown): void;
}

const ignore = () => {};

const toInput = (data: ZipDataSource, entry: string): Input =>
  isByteSource(data) ? toBytes(data) : new DataSource(data, entry);

/** Runs a read of `entry`'s archive now if that is cheap, which keeps the length of the new archive known. */
function readNow<Result>(entry: ZipEntry | undefined, read: () => Result): { result: Result } | undefined {
  const source = entry?.archive.volume.source;
  try {
    return source?.readSync && !source.remote ? { result: read() } : undefined;
  } catch (error) {
    // A source on a file system with only promise forms learns that when it tries.
    if ((error as { code?: unknown } | null)?.code === "ENOSYS") return undefined;
    throw error;
  }
}

function completeNow(draft: Draft, model: ZipEntry | undefined): Draft {
  return readNow(model, () => runSync(draft.complete!())) ? { plan: draft.plan } : draft;
}

const isWorthOffloading = (plan: EntryPlan) => deflateLevel(plan) > 0 && plan.size! >= OFFLOAD_LENGTH;

/** Whether all of a job is at hand, and can be written in one step. */
const isSmall = ({ input, complete }: Job) =>
  !complete && !(input instanceof DataSource) && input.length < OFFLOAD_LENGTH;

/**
 * Writes an archive to a stream, no faster than the stream takes it.
 *
 * Entries are written in the order they are added, and there is no need to wait for one before adding the next. An
 * entry's promise resolves once its data has been consumed; do not change the data before then. An entry that is
 * refused, for its name or options, rejects its own promise and leaves the writer usable. Any later failure aborts the
 * destination, cancels the waiting sources, and rejects `close`.
 */
export class ZipWriter {
  readonly #readable: ReadableStream<Uint8Array<ArrayBuffer>> | undefined;
  readonly #predictor: LengthPredictor;
  readonly #planner: Planner;
  readonly #sink: SinkQueue;
  readonly #encoder: ArchiveEncoder;
  /** Aborted, with the cause, once the archive cannot be completed. */
  readonly #failure = new AbortController();
  readonly #small = new SmallBatch(this.#failure.signal);
  readonly #onAbort = () => this.abort(this.#planner.options.signal!.reason);

  /** The jobs form a linked list from `first` to `last`. `unprepared` is the first that `prepareAhead` has not seen. */
  #first: Job | undefined;
  #last: Job | undefined;
  #unprepared: Job | undefined;
  #aheadEntries = 0;
  #aheadLength = 0;

  #working: Promise<void> | undefined;
  #closing: Promise<ZipWriteResult> | undefined;
  #isComplete = false;
  #flushTimer: ReturnType<typeof setTimeout> | undefined;

  /** With no destination, the archive comes out of `readable`. */
  constructor(destination: ZipDestination | null = null, options: ZipWriterOptions = {}) {
    this.#planner = new Planner(options);
    if (options.partSize !== undefined && typeof destination !== "function") {
      throw invalidArgument("the destination of a split archive must be a function, which is told each chunk's part");
    }
    const fail = (reason: unknown) => this.abort(reason);
    const lose = (reason: unknown) =>
      fail(reason ?? new ZipError("ZIP_CLOSED", "the destination was closed before the archive was complete"));
    const own = destination === null ? readableSink(lose) : undefined;
    const sink = own ?? openSink(destination!, lose);
    if (!sink) throw invalidArgument("the destination must be a Web or Node writable stream, a function, or null");
    this.#readable = own?.readable;
    this.#sink = new SinkQueue(sink, fail);
    this.#encoder = new ArchiveEncoder((chunk, part) => this.#sink.send(chunk, part), {
      ...options,
      reuseBuffers: false,
    });
    this.#predictor = new LengthPredictor(this.#planner);
    if (options.signal?.aborted) this.#onAbort();
    else options.signal?.addEventListener("abort", this.#onAbort);
  }

  /** The archive, from a writer that was given no destination. The writer waits while nobody reads it. */
  get readable(): ReadableStream<Uint8Array<ArrayBuffer>> {
    if (this.#readable) return this.#readable;
    throw invalidArgument("a writer that has a destination has no readable stream");
  }

  /**
   * The exact length that the archive will have if no more is added, known before any of it is written. It is
   * `undefined` if an entry is to be deflated or is of unknown size, or is copied from a source that only reads
   * asynchronously; and for a split archive.
   */
  get length(): number | undefined {
    return this.#predictor.length;
  }

  /** Adds a file. */
  add(name: string, data: ZipDataSource, options: ZipEntryOptions = {}): Promise<void> {
    return this.#enqueue(name, data, (length) => this.#like(this.#planner.file(name, length, options), options));
  }

  /** Adds a file whose data is already compressed, and passes straight through. */
  addCompressed(name: string, data: ZipDataSource, options: ZipCompressedOptions): Promise<void> {
    return this.#enqueue(name, data, (length) => ({ plan: this.#planner.compressed(name, length, options) }));
  }

  /** Adds a directory. A file's parents need no entries, unless they are to have a mode or a time. */
  addDirectory(name: string, options: ZipEntryOptions = {}): Promise<void> {
    return this.#enqueue(name, NO_BYTES, () => this.#like(this.#planner.directory(name, options), options));
  }

  /** Adds a symbolic link. Its target may point anywhere. */
  addSymlink(name: string, target: string | Uint8Array, options: ZipEntryOptions = {}): Promise<void> {
    return this.#enqueue(name, target, () =>
      this.#like(this.#planner.symlink(name, chunkBytes(target, name), options), options),
    );
  }

  /** Copies an entry of an open archive without decompressing or decrypting it, with its extra fields and comment. */
  copy(entry: ZipEntry, options: ZipCopyOptions = {}): Promise<void> {
    const { signal } = this.#failure;
    let header: StoredLocalHeader | undefined;
    let data: ZipDataSource = () => entry.rawChunks({ signal });
    try {
      // A writer that has stopped gives its own reason.
      if (!this.#closing) header = readNow(entry, () => runSync(readLocalHeader(entry)))?.result;
      if (header && entry.compressedSize <= TINY_COPY) data = readStored(entry, header);
    } catch (refusal) {
      return Promise.reject(refusal);
    }
    const draft = () => completeNow(planCopy(this.#planner, entry, options, header), options.like ?? entry);
    return this.#enqueue(entry.name, data, draft);
  }

  /** Waits for the entries, writes the central directory, and ends the destination. */
  close(): Promise<ZipWriteResult> {
    this.#closing ??= new Promise((resolve, reject) => {
      const { signal } = this.#failure;
      signal.throwIfAborted();
      // A source or a destination that hangs must not keep a failure from being reported.
      signal.addEventListener("abort", () => reject(signal.reason));
      this.#finish().then(resolve, (reason) => this.abort(reason));
    });
    return this.#closing;
  }

  /** Abandons the archive, as an aborted `signal` does. */
  abort(reason?: unknown): void {
    const { signal } = this.#failure;
    if (signal.aborted || this.#isComplete) return;
    this.#failure.abort(reason);
    this.#release();
    this.#sink.abort(signal.reason);
    for (let job = this.#first; job; job = job.next) {
      if (job.input instanceof DataSource) job.input.cancel(signal.reason);
      job.reject(signal.reason);
    }
    this.#first = this.#last = this.#unprepared = undefined;
  }

  #like(plan: EntryPlan, options: ZipEntryOptions): Draft {
    return options.like ? completeNow(planLike(this.#planner, plan, options), options.like) : { plan };
  }

  #enqueue(name: string, data: ZipDataSource, makeDraft: (length?: number) => Draft): Promise<void> {
    const { signal } = this.#failure;
    let input: Input;
    let draft: Draft;
    try {
      input = toInput(data, name);
      if (signal.aborted && input instanceof DataSource) input.cancel(signal.reason);
      if (this.#closing) throw signal.reason ?? new ZipError("ZIP_CLOSED", "the writer is closed", { entry: name });
      draft = makeDraft(input.length);
    } catch (refusal) {
      return Promise.reject(refusal);
    }
    const { plan, complete } = draft;
    if (complete) this.#predictor.giveUp();
    const length = inputLength(plan) ?? Number.POSITIVE_INFINITY;
    const isWhole = input instanceof DataSource ? length <= MAX_BUFFERED_LENGTH : fitsWhole(plan, input);
    if (input instanceof DataSource) input.deferErrors();
    this.#predictor.add(plan, isWhole || plan.crc32 !== undefined);

    const written = new Promise<void>((resolve, reject) => {
      signal.throwIfAborted();
      const job: Job = {
        plan,
        input,
        isWhole,
        complete,
        resolve,
        reject,
        prepared: undefined,
        batch: undefined,
        deflated: undefined,
        next: undefined,
      };
      if (this.#last) this.#last.next = job;
      this.#last = job;
      this.#first ??= job;
      this.#unprepared ??= job;
      this.#working ??= this.#work();
    });
    // `close()` also reports write errors, so callers may ignore this promise. They must still handle a refused entry.
    written.catch(ignore);
    return written;
  }

  async #work(): Promise<void> {
    // Nothing is written in the caller's own tick, so that it can still read `length` and set a header.
    await undefined;
    try {
      for (let job = this.#first; job; job = this.#first) {
        this.#prepareAhead();
        if (job.complete && !job.prepared) await runPromise(job.complete(), this.#failure.signal);
        if (job.batch && !job.deflated) await job.batch;
        const writing = isSmall(job)
          ? this.#writeSmall(job)
          : job.isWhole
            ? this.#writeWhole(job)
            : this.#writeStream(job);
        if (writing) await writing;
        this.#first = job.next;
        // A finished job in the old generation of the heap would otherwise keep all later jobs alive until a full
        // collection.
        job.next = undefined;
        if (!this.#first) this.#last = undefined;
        job.resolve();
      }
    } catch (reason) {
      this.abort(reason);
    }
    this.#working = undefined;
  }

  #prepareAhead(): void {
    for (let job = this.#unprepared; job; job = this.#unprepared = job.next) {
      if (isSmall(job) && deflateLevel(job.plan) > 0) {
        if (this.#small.isFull) return;
        this.#small.add(job, job.input as Uint8Array, deflateLevel(job.plan));
      }
      if (!job.isWhole || !(job.input instanceof DataSource || isWorthOffloading(job.plan))) continue;
      if (this.#aheadEntries >= AHEAD_ENTRIES || this.#aheadLength >= AHEAD_LENGTH) return;
      this.#aheadEntries++;
      this.#aheadLength += inputLength(job.plan)!;
      job.prepared = this.#prepare(job);
      job.prepared.catch((reason) => this.abort(reason));
    }
  }

  async #prepare({ plan, input, complete }: Job): Promise<Prepared> {
    if (complete) await runPromise(complete(), this.#failure.signal);
    const data = input instanceof DataSource ? await readAll(plan, input) : input;
    if (!isWorthOffloading(plan)) return { data, deflated: undefined };
    return { data, deflated: await deflateRaw(data, { level: deflateLevel(plan), signal: this.#failure.signal }) };
  }

  #writeSmall(job: Job): Promise<void> | undefined {
    this.#failure.signal.throwIfAborted();
    this.#small.withdraw(job, job.plan.size!);
    this.#encoder.writeSmall(job.plan, job.input as Uint8Array, job.deflated);
    return this.#pause();
  }

  async #writeWhole({ plan, input, prepared }: Job): Promise<void> {
    const ready = prepared && (await prepared);
    if (ready) {
      this.#aheadEntries--;
      this.#aheadLength -= ready.data.length;
    }
    for (const _ of this.#encoder.writeWhole(plan, ready?.data ?? (input as Uint8Array), ready?.deflated)) {
      await this.#pause();
    }
    await this.#pause();
  }

  async #writeStream({ plan, input }: Job): Promise<void> {
    const encoder = this.#encoder;
    const level = deflateLevel(plan);
    const { threads = 1 } = this.#planner.options;
    const write = (payload: Uint8Array) => {
      encoder.write(payload);
      return this.#pause();
    };
    const deflater =
      level === 0
        ? undefined
        : new ParallelCompressor("deflate-raw", write, { level, threads, signal: this.#failure.signal });
    const chunks = input instanceof DataSource ? await input.open() : [input];
    encoder.begin(plan);
    await this.#pause();
    for await (const chunk of chunks) {
      for (const slice of slices(chunk)) {
        encoder.countInput(slice);
        await (deflater ? deflater.push(slice) : write(slice));
      }
    }
    // A cancelled source ends as if it were complete.
    this.#failure.signal.throwIfAborted();
    await deflater?.end();
    encoder.end();
    await this.#pause();
  }

  async #finish(): Promise<ZipWriteResult> {
    await this.#working;
    const steps = this.#encoder.finish(this.#planner.comment);
    let step: IteratorResult<void, ZipWriteResult>;
    do {
      await this.#pause();
      step = steps.next();
    } while (!step.done);
    await this.#sink.close();
    this.#isComplete = true;
    this.#release();
    return step.value;
  }

  /** Runs between any two steps. It stops after a failure, applies backpressure, and lets the event loop turn. */
  #pause(): Promise<void> | undefined {
    const { signal } = this.#failure;
    signal.throwIfAborted();
    // A batch that fills slowly is sent as it is, so that the consumer is not kept waiting.
    this.#flushTimer ??= setTimeout(() => {
      this.#flushTimer = undefined;
      this.#encoder.output.flush();
    }, FLUSH_DELAY);
    return this.#sink.pause()?.then(() => signal.throwIfAborted());
  }

  #release(): void {
    clearTimeout(this.#flushTimer);
    this.#planner.options.signal?.removeEventListener("abort", this.#onAbort);
  }
}
