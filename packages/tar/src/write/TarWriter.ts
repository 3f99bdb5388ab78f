import { ParallelCompressor } from "@portafs/flate";
import {
  abortable,
  onAbort,
  openSink,
  pauseIfDue,
  readableSink,
  runPromise,
  SinkQueue,
  type Step,
  type Task,
} from "@portafs/io";
import type { TarEntry } from "../archive/TarEntry.ts";
import { invalidArgument, TarError } from "../errors.ts";
import type { TarStreamEntry } from "../stream/TarStreamEntry.ts";
import { ArchiveEncoder, gzipLevel } from "./ArchiveEncoder.ts";
import type {
  TarCopyOptions,
  TarData,
  TarDestination,
  TarEntryOptions,
  TarWriteResult,
  TarWriterOptions,
} from "./options.ts";

/**
 * Writes a tarball to a stream, and compresses it on all cores. Entries are written in the order of the calls. A call's
 * promise resolves when its data has been taken and the destination has room, so waiting for it keeps memory bounded.
 *
 * An entry that is refused for its arguments rejects its own promise and leaves the writer usable. Any other failure
 * aborts the destination and is also reported by `close`.
 */
export class TarWriter {
  readonly #encoder: ArchiveEncoder;
  readonly #gzip: ParallelCompressor | undefined;
  readonly #sink: SinkQueue;
  readonly #readable: ReadableStream<Uint8Array<ArrayBuffer>> | undefined;
  readonly #failure = new AbortController();
  #stopListening: (() => void) | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;
  #closing: Promise<TarWriteResult> | undefined;
  #isComplete = false;
  #size = 0;

  /** With `null` as the destination, the tarball comes out of `readable`. */
  constructor(destination: TarDestination | null = null, options: TarWriterOptions = {}) {
    const { signal } = this.#failure;
    const level = gzipLevel(options);
    const write = (batch: Uint8Array<ArrayBuffer>) => this.#writeStep(batch);
    this.#encoder = new ArchiveEncoder({ isDoneWithBatches: level !== undefined, write }, options);
    if (level !== undefined) {
      this.#gzip = new ParallelCompressor("gzip", (piece) => this.#send(piece), {
        level,
        threads: options.threads,
        signal,
      });
    }
    const fail = (reason: unknown) =>
      this.abort(reason ?? new TarError("TAR_CLOSED", "the destination was closed before the tarball was complete"));
    const own = destination === null ? readableSink(fail) : undefined;
    const sink =
      own ?? openSink(typeof destination === "function" ? (chunk) => destination(chunk) : destination!, fail);
    if (!sink) throw invalidArgument("the destination must be a Web or Node writable stream, a function, or null");
    this.#readable = own?.readable;
    this.#sink = new SinkQueue(sink, fail);
    this.#stopListening = options.signal && onAbort(options.signal, () => this.abort(options.signal!.reason));
  }

  /** The tarball, if the writer has no destination. Writing waits for its reader. */
  get readable(): ReadableStream<Uint8Array<ArrayBuffer>> {
    if (this.#readable) return this.#readable;
    throw invalidArgument("a writer that has a destination has no readable stream");
  }

  /** Adds a file. Bytes must not change until the promise settles. */
  add(name: string, data: TarData, options: TarEntryOptions = {}): Promise<void> {
    return this.#add(() => this.#encoder.file(name, data, options, this.#isIdle));
  }

  addDirectory(name: string, options: TarEntryOptions = {}): Promise<void> {
    return this.#add(() => this.#encoder.withoutData("directory", name, undefined, options));
  }

  addSymlink(name: string, target: string, options: TarEntryOptions = {}): Promise<void> {
    return this.#add(() => this.#encoder.withoutData("symlink", name, target, options));
  }

  /** Adds another name for the earlier entry that is called `target`. */
  addHardLink(name: string, target: string, options: TarEntryOptions = {}): Promise<void> {
    return this.#add(() => this.#encoder.withoutData("hardlink", name, target, options));
  }

  /** Copies an entry of another tarball, with its owners, exact time, pax records and holes. */
  copy(entry: TarEntry | TarStreamEntry, changes: TarCopyOptions = {}): Promise<void> {
    return this.#add(() => this.#encoder.copy(entry, changes));
  }

  /** Completes the tarball after all entries, and closes the destination. */
  close(): Promise<TarWriteResult> {
    this.#closing ??= this.#enqueue(async () => {
      const { signal } = this.#failure;
      await runPromise(this.#encoder.end(), signal);
      await this.#gzip?.end();
      await abortable(this.#sink.close(), signal);
      signal.throwIfAborted();
      this.#isComplete = true;
      this.#stopListening?.();
      return { entries: this.#encoder.entries, size: this.#size };
    });
    return this.#closing;
  }

  /** Gives up: the destination is aborted, and every call that is waiting or comes later rejects with `reason`. */
  abort(reason: unknown = new TarError("TAR_CLOSED", "the writer was aborted")): void {
    if (this.#isComplete || this.#failure.signal.aborted) return;
    this.#failure.abort(reason);
    this.#stopListening?.();
    this.#sink.abort(reason);
  }

  get #isIdle(): boolean {
    return this.#queued === 0 && !this.#failure.signal.aborted;
  }

  #add(prepare: () => Task<void> | undefined): Promise<void> {
    try {
      if (this.#closing) throw new TarError("TAR_CLOSED", "the writer is closed");
      const task = prepare();
      if (task === undefined) return pauseIfDue() ?? Promise.resolve();
      return this.#enqueue(() => runPromise(task, this.#failure.signal));
    } catch (refusal) {
      return Promise.reject(refusal);
    }
  }

  /** The queue handles the rejection, so a caller may leave write errors to `close`. */
  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queued++;
    this.#queue = result.then(
      () => this.#queued--,
      (reason) => this.abort(reason),
    );
    return result;
  }

  #writeStep(batch: Uint8Array<ArrayBuffer>): Step {
    const promise = async () => (this.#gzip ? this.#gzip.push(batch) : this.#send(batch));
    return { sync: promise, promise };
  }

  #send(chunk: Uint8Array<ArrayBuffer>): Promise<void> | undefined {
    this.#size += chunk.length;
    this.#sink.send(chunk, 0);
    const pause = this.#sink.pause();
    return pause && abortable(pause, this.#failure.signal);
  }
}
