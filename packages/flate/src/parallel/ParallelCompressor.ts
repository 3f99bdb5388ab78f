import { type Bytes, toBytes } from "@portafs/io";
import { Encoder } from "../deflate/Encoder.ts";
import { Encoding } from "../deflate/Encoding.ts";
import { HISTORY_SIZE, SEGMENT_SIZE } from "../deflate/layout.ts";
import type { GzipOptions } from "../deflate/options.ts";
import { compressSegment, type Segment } from "../deflate/segment.ts";
import { checkInteger, type Input } from "../platform/bytes.ts";
import type { Outcome } from "./jobs.ts";
import { poolCapacity, runOnWorker } from "./pool.ts";
import type { AbortOptions } from "./promises.ts";
import { runInSlice } from "./time-slices.ts";

/** Options of `ParallelCompressor`. */
export interface ParallelOptions extends GzipOptions, AbortOptions {
  /** The most segments that are compressed at once. By default there are enough to keep every core busy. */
  threads?: number | undefined;
}

/**
 * Compresses one stream on several cores. The bytes are those of the one-shot function, whatever the chunks and the
 * number of threads. Wait for each call before making the next.
 */
export class ParallelCompressor {
  readonly #encoding: Encoding;
  readonly #encoder: Encoder;
  readonly #write: (piece: Bytes) => unknown;
  readonly #signal: AbortSignal | undefined;
  readonly #threads: number | undefined;
  /** The segments that are being compressed, in order, each with the memory that holds its input. */
  readonly #underWay: { buffer: Uint8Array; outcome: Promise<Outcome>; isLast: boolean }[] = [];

  /** `write` gets the output in order, and may keep it. What it returns is awaited. */
  constructor(format: "gzip" | "deflate-raw", write: (piece: Bytes) => unknown, options: ParallelOptions = {}) {
    if (format !== "gzip" && format !== "deflate-raw") throw new TypeError("the format must be gzip or deflate-raw");
    this.#encoding = new Encoding(format === "gzip" ? "gzip" : "raw", options);
    this.#encoder = new Encoder(this.#encoding);
    this.#write = write;
    this.#signal = options.signal;
    if (options.threads !== undefined) this.#threads = checkInteger("threads", options.threads, 1, 2 ** 31);
  }

  /** Gives input, which must not change until the promise settles. That waits while the workers are behind. */
  async push(chunk: Input): Promise<void> {
    if (this.#encoder.finished) throw new TypeError("cannot push after end()");
    this.#encoder.push(toBytes(chunk, "chunk"));
    await this.#startSegments();
  }

  /** Says that no more input comes, and resolves when all output is written. */
  async end(): Promise<void> {
    this.#encoder.addBreak("end");
    await this.#startSegments();
    for (const { outcome, isLast } of this.#underWay.splice(0)) {
      await this.#write(this.#encoding.wrap((await outcome).output, isLast));
    }
  }

  async #startSegments(): Promise<void> {
    for (let segment = this.#encoder.nextSegment(); segment; segment = this.#encoder.nextSegment()) {
      const isFull = this.#underWay.length >= (this.#threads ?? 2 * poolCapacity());
      const oldest = isFull ? this.#underWay.shift() : undefined;
      const ready = await oldest?.outcome;
      const buffer =
        oldest?.buffer ?? new Uint8Array(segment.isLast ? segment.bytes.length : HISTORY_SIZE + SEGMENT_SIZE);
      buffer.set(segment.bytes);
      const outcome = this.#compress({ ...segment, bytes: buffer.subarray(0, segment.bytes.length) });
      // Segments are awaited in order, and none after the first that fails.
      outcome.catch(() => {});
      this.#underWay.push({ buffer, outcome, isLast: segment.isLast });
      if (ready) await this.#write(this.#encoding.wrap(ready.output, false));
    }
  }

  /** A short stream starts no worker. */
  #compress(segment: Segment): Promise<Outcome> {
    return segment.isLast && this.#encoding.isQuick(segment.bytes)
      ? runInSlice(() => ({ output: compressSegment(segment).slice() }), this.#signal)
      : runOnWorker({ kind: "compress", ...segment }, this.#signal);
  }
}
