// A TransformStream cannot wait for its reader in the middle of a chunk, and one chunk can inflate a thousandfold. So
// the two sides are joined here instead.
import { toBytes } from "@portafs/io";
import { corrupt, FlateError } from "../FlateError.ts";
import { runInSlice } from "../parallel/time-slices.ts";
import { unshared } from "../platform/bytes.ts";

const HIGH_WATER_MARK = 64 << 10;

/** What `Compressor` and `Decompressor` have in common. */
export interface Codec {
  readonly bytesConsumed: number;
  readonly finished: boolean;
  push(chunk: Uint8Array): void;
  read(): Uint8Array | null;
  end(): void;
}

/** The readable and the writable side of a stream around a compressor or a decompressor. */
export class StreamPair {
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  readonly writable: WritableStream<ArrayBufferView | ArrayBuffer>;
  private readonly codec: Codec;
  private source!: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>;
  private sink!: WritableStreamDefaultController;
  private bytesWritten = 0;
  private failure: { reason: unknown } | undefined;
  private wakeWriter: (() => void) | undefined;

  constructor(codec: Codec) {
    this.codec = codec;
    this.readable = new ReadableStream(
      {
        start: (controller) => {
          this.source = controller;
        },
        pull: () => this.wake(),
        cancel: (reason) => {
          this.sink.error(reason);
          this.fail(reason);
        },
      },
      { highWaterMark: HIGH_WATER_MARK, size: (chunk) => chunk.length },
    );
    this.writable = new WritableStream({
      start: (controller) => {
        this.sink = controller;
        // Unlike the sink's `abort`, the signal does not wait for a write that is itself waiting for the reader.
        controller.signal.addEventListener("abort", () => this.abort(controller.signal.reason));
      },
      write: (chunk) => this.guard(() => this.write(chunk)),
      close: () => this.guard(() => this.close()),
    });
  }

  private async write(chunk: ArrayBufferView | ArrayBuffer): Promise<void> {
    if (typeof chunk === "string") throw new TypeError("chunk must be an ArrayBuffer or a view of one");
    const bytes = toBytes(chunk, "chunk");
    this.bytesWritten += bytes.length;
    this.codec.push(bytes);
    await this.drain();
  }

  private async close(): Promise<void> {
    this.codec.end();
    await this.drain();
    this.source.close();
  }

  private async drain(): Promise<void> {
    for (;;) {
      while (!this.failure && this.source.desiredSize! <= 0) {
        await new Promise<void>((resolve) => {
          this.wakeWriter = resolve;
        });
      }
      const piece = await runInSlice(() => this.codec.read());
      if (this.failure) throw this.failure.reason;
      if (!piece) break;
      this.source.enqueue(unshared(piece));
    }
    if (this.codec.finished && this.codec.bytesConsumed < this.bytesWritten) {
      throw corrupt("there is more data after the end of the compressed stream");
    }
  }

  private async guard(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      const isBadData = error instanceof FlateError;
      this.fail(
        isBadData ? Object.assign(new TypeError(error.message, { cause: error }), { code: error.code }) : error,
      );
      throw this.failure!.reason;
    }
  }

  private abort(reason: unknown): void {
    this.source.error(reason);
    this.fail(reason);
  }

  private fail(reason: unknown): void {
    this.failure ??= { reason };
    this.wake();
  }

  /** Erroring a stream empties its queue, so a failure is reported only once the good output has been read. */
  private wake(): void {
    if (this.failure && this.source.desiredSize === HIGH_WATER_MARK) this.source.error(this.failure.reason);
    this.wakeWriter?.();
  }
}
