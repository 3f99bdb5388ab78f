// Inflates a gzip stream on another core while the caller works on the output before. A restart point carries the
// decoder to a worker and back with each stretch, so workers keep no state and this thread can take over at any time.
// It does so while the worker starts, at the end, and at any fault: the output and errors are those of `Gunzip`.
import { asBuffer, ByteStream, type ByteStreamInput, type Bytes, NO_BYTES, pauseIfDue } from "@portafs/io";
import type { RestartPoint } from "../inflate/Decoder.ts";
import { Gunzip } from "../inflate/incremental.ts";
import { runOnWorker } from "./pool.ts";
import type { AbortOptions } from "./promises.ts";
import { countCores } from "./threads.ts";

/** A stream that is shorter than this would be over before a worker had started. */
const MIN_WORTH_A_WORKER = 1 << 20;
const STRETCH_INPUT = 512 << 10;

/**
 * Decompresses a stream of gzip data, all members as one, and gives chunks that are the caller's to keep. A long stream
 * is inflated on a worker, one chunk ahead of the caller. The input is read to its end, or cancelled on leaving early.
 */
export async function* gunzipChunks(
  source: ByteStreamInput,
  { signal }: AbortOptions = {},
): AsyncGenerator<Bytes, void, void> {
  const input = new ByteStream(source, { signal });
  const worker = new WorkerStart();
  try {
    let point: RestartPoint | undefined;
    for (;;) {
      point = yield* inflateHere(input, point, worker, signal);
      if (point === undefined) break;
      point = yield* inflateOnWorker(input, point, signal);
    }
    while (await input.want(1)) input.take(input.bytes.length);
  } finally {
    worker.cancel();
    input.close();
  }
}

/** Starts a worker with an empty job, once the stream has proved long enough. */
class WorkerStart {
  private isReady = false;
  private controller: AbortController | undefined;

  isReadyAt(inputOffset: number): boolean {
    if (this.controller === undefined && inputOffset >= MIN_WORTH_A_WORKER) {
      this.controller = new AbortController();
      if (countCores() > 1) this.start(this.controller.signal);
    }
    return this.isReady;
  }

  cancel(): void {
    if (!this.isReady) this.controller?.abort();
  }

  private async start(signal: AbortSignal): Promise<void> {
    // This is a deflate stream of no bytes.
    const bytes = Uint8Array.of(3, 0);
    const job = runOnWorker({ kind: "decompress", bytes, format: "raw", options: {} }, signal);
    this.isReady = await job.then(Boolean, () => false);
  }
}

/** Returns the point from which a worker can go on, with `input` at that point, or `undefined` at the end. */
async function* inflateHere(
  input: ByteStream,
  from: RestartPoint | undefined,
  worker: WorkerStart,
  signal: AbortSignal | undefined,
): AsyncGenerator<Bytes, RestartPoint | undefined, void> {
  const gunzip = new Gunzip({ from });
  let offset = from?.inputOffset ?? 0;
  // What a worker gave back is done here in full, or the two threads could pass it to and fro.
  const keptUntil = from ? offset + STRETCH_INPUT : 0;
  for (let hasMore = true; hasMore && !gunzip.finished; offset += input.take(input.bytes.length).length) {
    hasMore = await input.want(1);
    if (hasMore) gunzip.push(input.bytes);
    else gunzip.end();
    for (let piece = gunzip.read(); piece; piece = gunzip.read()) {
      yield piece;
      await pauseIfDue();
      signal?.throwIfAborted();
      const point = offset >= keptUntil && worker.isReadyAt(offset) ? gunzip.restartPoint() : undefined;
      if (point && hasMore && point.inputOffset >= offset) {
        input.take(point.inputOffset - offset);
        return point;
      }
    }
  }
  return undefined;
}

/** Returns the point at which the worker could not go on, with `input` at that point. */
async function* inflateOnWorker(
  input: ByteStream,
  start: RestartPoint,
  signal: AbortSignal | undefined,
): AsyncGenerator<Bytes, RestartPoint, void> {
  let from = start;
  for (let ready = NO_BYTES; ; ) {
    await input.want(STRETCH_INPUT);
    const bytes = input.bytes.subarray(0, STRETCH_INPUT);
    const job = runOnWorker({ kind: "gunzip", bytes, from }, signal).catch(() => undefined);
    if (ready.length > 0) yield asBuffer(ready);
    const outcome = await job;
    signal?.throwIfAborted();
    if (outcome?.point === undefined) return from;
    input.take(outcome.point.inputOffset - from.inputOffset);
    from = outcome.point;
    ready = outcome.output;
  }
}
