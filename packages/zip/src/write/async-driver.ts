// Entries are written in the order they were added. While one is written, the next few are read and compressed.
import { deflateRaw } from "@portafs/flate";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { NO_BYTES } from "../io/memory.ts";
import { ArchiveEncoder, fitsWhole, wrongLength } from "./ArchiveEncoder.ts";
import { isBytes, slices, toBytes } from "./bytes.ts";
import { type Copy, planCopy } from "./copy.ts";
import { LengthForecast } from "./LengthForecast.ts";
import { Outflow } from "./Outflow.ts";
import type {
  ZipCompressedOptions,
  ZipCopyOptions,
  ZipDataSource,
  ZipDestination,
  ZipEntryOptions,
  ZipWriteResult,
  ZipWriterOptions,
} from "./options.ts";
import { ParallelDeflater } from "./ParallelDeflater.ts";
import { invalid, Planner } from "./Planner.ts";
import { deflateLevel, type EntryPlan, inputLength } from "./plan.ts";
import { chunkBytes, Source } from "./Source.ts";
import { openSink, readableSink } from "./sinks.ts";

/** A stream known to be no longer than this is read whole, so that its header is complete. */
const GATHER_LENGTH = 1024 * 1024;
/** Less than this is compressed here sooner than another thread could be asked. */
const OFFLOAD_LENGTH = 64 * 1024;
/** How many entries, and how many bytes of them, are made ready ahead of their turn. */
const AHEAD_ENTRIES = 16;
const AHEAD_LENGTH = 8 * 1024 * 1024;
/** In milliseconds. */
const FLUSH_DELAY = 10;

type Input = Uint8Array | Source;

interface Prepared {
  data: Uint8Array;
  deflated: Uint8Array | undefined;
}

interface Job {
  plan: EntryPlan;
  input: Input;
  isWhole: boolean;
  /** Set if the data is being read or compressed ahead of its turn. */
  prepared?: Promise<Prepared>;
  next?: Job | undefined;
  resolve(): void;
  reject(reason: unknown): void;
}

const ignore = () => {};

const toInput = (data: ZipDataSource, entry: string): Input =>
  isBytes(data) ? toBytes(data) : new Source(data, entry);

const isWorthOffloading = (plan: EntryPlan) => deflateLevel(plan) > 0 && plan.size! >= OFFLOAD_LENGTH;

class AsyncDriver {
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>> | undefined;
  readonly forecast: LengthForecast;
  private readonly planner: Planner;
  private readonly outflow: Outflow;
  private readonly encoder: ArchiveEncoder;
  /** Aborted, with the cause, once the archive cannot be completed. */
  private readonly failure = new AbortController();
  private readonly onAbort = () => this.fail(this.planner.options.signal!.reason);

  /** The queue is a list from `first` to `last`. Those before `unprepared` have been looked at ahead of their turn. */
  private first: Job | undefined;
  private last: Job | undefined;
  private unprepared: Job | undefined;
  private aheadEntries = 0;
  private aheadLength = 0;

  private working: Promise<void> | undefined;
  private closing: Promise<ZipWriteResult> | undefined;
  private isComplete = false;
  private flushTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(destination: ZipDestination | null, options: ZipWriterOptions) {
    this.planner = new Planner(options);
    if (options.partSize !== undefined && typeof destination !== "function") {
      throw invalid("the destination of a split archive must be a function, which is told each chunk's part");
    }
    const fail = (reason: unknown) => this.fail(reason);
    const own = destination === null ? readableSink(fail) : undefined;
    this.readable = own?.readable;
    this.outflow = new Outflow(own ?? openSink(destination!, fail), fail);
    this.encoder = new ArchiveEncoder((chunk, part) => this.outflow.send(chunk, part), {
      ...options,
      reuseBuffers: false,
    });
    this.forecast = new LengthForecast(this.planner);
    if (options.signal?.aborted) this.onAbort();
    else options.signal?.addEventListener("abort", this.onAbort);
  }

  add(name: string, data: ZipDataSource, options: ZipEntryOptions): Promise<void> {
    return this.enqueue(name, data, (length) => this.planner.file(name, length, options));
  }

  addCompressed(name: string, data: ZipDataSource, options: ZipCompressedOptions): Promise<void> {
    return this.enqueue(name, data, (length) => this.planner.compressed(name, length, options));
  }

  addDirectory(name: string, options: ZipEntryOptions): Promise<void> {
    return this.enqueue(name, NO_BYTES, () => this.planner.directory(name, options));
  }

  addSymlink(name: string, target: string | Uint8Array, options: ZipEntryOptions): Promise<void> {
    return this.enqueue(name, target, () => this.planner.symlink(name, chunkBytes(target, name), options));
  }

  copy(entry: ZipEntry, options: ZipCopyOptions): Promise<void> {
    const { signal } = this.failure;
    let copy: Copy;
    let isPlanned = false;
    const open = async () => {
      if (!isPlanned) copy.setLocalExtra(await entry.localExtra({ signal }));
      return entry.rawChunks({ signal });
    };
    return this.enqueue(entry.name, open, () => {
      const { source } = entry.archive.volume;
      // Reading the local header now, where that is cheap, keeps the archive's length known.
      const localExtra = source.readSync && !source.remote ? entry.localExtraSync() : undefined;
      copy = planCopy(this.planner, entry, options);
      isPlanned = localExtra !== undefined;
      if (localExtra) copy.setLocalExtra(localExtra);
      else this.forecast.giveUp();
      return copy.plan;
    });
  }

  close(): Promise<ZipWriteResult> {
    this.closing ??= new Promise((resolve, reject) => {
      const { signal } = this.failure;
      signal.throwIfAborted();
      // A source or a destination that hangs must not keep a failure from being reported.
      signal.addEventListener("abort", () => reject(signal.reason));
      this.finish().then(resolve, (reason) => this.fail(reason));
    });
    return this.closing;
  }

  fail(cause: unknown): void {
    const { signal } = this.failure;
    if (signal.aborted || this.isComplete) return;
    this.failure.abort(cause);
    this.release();
    this.outflow.abort(signal.reason);
    for (let job = this.first; job; job = job.next) {
      if (job.input instanceof Source) job.input.cancel(signal.reason);
      job.reject(signal.reason);
    }
    this.first = this.last = this.unprepared = undefined;
  }

  private enqueue(name: string, data: ZipDataSource, makePlan: (length?: number) => EntryPlan): Promise<void> {
    const { signal } = this.failure;
    let input: Input;
    let plan: EntryPlan;
    try {
      input = toInput(data, name);
      if (signal.aborted && input instanceof Source) input.cancel(signal.reason);
      if (this.closing) throw signal.reason ?? new ZipError("ZIP_CLOSED", "the writer is closed", { entry: name });
      plan = makePlan(input.length);
    } catch (refusal) {
      return Promise.reject(refusal);
    }
    const length = inputLength(plan) ?? Number.POSITIVE_INFINITY;
    const isWhole = input instanceof Source ? length <= GATHER_LENGTH : fitsWhole(plan, input);
    if (input instanceof Source) input.hold();
    this.forecast.add(plan, isWhole || plan.crc32 !== undefined);

    const written = new Promise<void>((resolve, reject) => {
      signal.throwIfAborted();
      const job: Job = { plan, input, isWhole, resolve, reject };
      if (this.last) this.last.next = job;
      this.last = job;
      this.first ??= job;
      this.unprepared ??= job;
      this.working ??= this.work();
    });
    // `close` reports whatever fails from here on, so a caller need not wait for each entry. A refusal it does not.
    written.catch(ignore);
    return written;
  }

  private async work(): Promise<void> {
    // Nothing is written in the caller's own tick, so that it can still read `length` and set a header.
    await undefined;
    try {
      for (let job = this.first; job; job = this.first) {
        this.prepareAhead();
        await (job.isWhole ? this.writeWhole(job) : this.writeStream(job));
        this.first = job.next;
        // A dead job in the old generation would otherwise get every later one promoted.
        job.next = undefined;
        if (!this.first) this.last = undefined;
        job.resolve();
      }
    } catch (reason) {
      this.fail(reason);
    }
    this.working = undefined;
  }

  private prepareAhead(): void {
    for (let job = this.unprepared; job; job = this.unprepared = job.next) {
      if (!job.isWhole || !(job.input instanceof Source || isWorthOffloading(job.plan))) continue;
      if (this.aheadEntries >= AHEAD_ENTRIES || this.aheadLength >= AHEAD_LENGTH) return;
      this.aheadEntries++;
      this.aheadLength += inputLength(job.plan)!;
      job.prepared = this.prepare(job);
      job.prepared.catch((reason) => this.fail(reason));
    }
  }

  private async prepare({ plan, input }: Job): Promise<Prepared> {
    const data = input instanceof Source ? await gather(plan, input) : input;
    if (!isWorthOffloading(plan)) return { data, deflated: undefined };
    return { data, deflated: await deflateRaw(data, { level: deflateLevel(plan), signal: this.failure.signal }) };
  }

  private async writeWhole({ plan, input, prepared }: Job): Promise<void> {
    const ready = prepared && (await prepared);
    if (ready) {
      this.aheadEntries--;
      this.aheadLength -= ready.data.length;
    }
    for (const _ of this.encoder.writeWhole(plan, ready?.data ?? (input as Uint8Array), ready?.deflated)) {
      await this.pause();
    }
    await this.pause();
  }

  private async writeStream({ plan, input }: Job): Promise<void> {
    const { encoder } = this;
    const level = deflateLevel(plan);
    const { threads = 1 } = this.planner.options;
    const write = (payload: Uint8Array) => {
      encoder.write(payload);
      return this.pause();
    };
    const deflater = level === 0 ? undefined : new ParallelDeflater(level, threads, this.failure.signal, write);
    const chunks = input instanceof Source ? await input.open() : [input];
    encoder.begin(plan);
    await this.pause();
    for await (const chunk of chunks) {
      for (const slice of slices(chunk)) {
        encoder.take(slice);
        await (deflater ? deflater.push(slice) : write(slice));
      }
    }
    // A cancelled source ends as if it were complete.
    this.failure.signal.throwIfAborted();
    await deflater?.end();
    encoder.end();
    await this.pause();
  }

  private async finish(): Promise<ZipWriteResult> {
    await this.working;
    const steps = this.encoder.finish(this.planner.comment);
    for (;;) {
      await this.pause();
      const step = steps.next();
      if (!step.done) continue;
      await this.outflow.close();
      this.isComplete = true;
      this.release();
      return step.value;
    }
  }

  /** Comes between any two steps. */
  private async pause(): Promise<void> {
    const { signal } = this.failure;
    signal.throwIfAborted();
    // A batch that is slow to fill goes out as it is, so that whoever reads is not kept waiting.
    this.flushTimer ??= setTimeout(() => {
      this.flushTimer = undefined;
      this.encoder.output.flush();
    }, FLUSH_DELAY);
    const wait = this.outflow.pause();
    if (!wait) return;
    await wait;
    signal.throwIfAborted();
  }

  private release(): void {
    clearTimeout(this.flushTimer);
    this.planner.options.signal?.removeEventListener("abort", this.onAbort);
  }
}

async function gather(plan: EntryPlan, source: Source): Promise<Uint8Array> {
  const data = new Uint8Array(inputLength(plan)!);
  let length = 0;
  for await (const chunk of await source.open()) {
    if (length + chunk.length > data.length) throw wrongLength(plan, length + chunk.length);
    data.set(chunk, length);
    length += chunk.length;
  }
  if (length < data.length) throw wrongLength(plan, length);
  return data;
}

export type { AsyncDriver };

export function createAsyncDriver(destination: ZipDestination | null, options: ZipWriterOptions): AsyncDriver {
  return new AsyncDriver(destination, options);
}
