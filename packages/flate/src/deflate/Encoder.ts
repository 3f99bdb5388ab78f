import { ByteQueue, type Bytes } from "@portafs/io";
import type { Encoding } from "./Encoding.ts";
import { HISTORY_SIZE, SEGMENT_SIZE } from "./layout.ts";
import type { FlushMode } from "./options.ts";
import { compressSegment, type Segment } from "./segment.ts";

/** Cuts pushed input into the same segments as a one-shot function, so the output does not depend on the chunks. */
export class Encoder {
  finished = false;
  readonly input = new ByteQueue();
  private readonly encoding: Encoding;
  /** The flushes and the end that were asked for and are not yet written, each with its offset in the input. */
  private readonly breaks: { offset: number; mode: FlushMode | "end" }[] = [];
  /** The history, then the segment so far. It grows on demand, so that small streams stay small. */
  private buffer: Uint8Array;
  private historyLength: number;
  private nextHistoryLength: number | undefined;
  private filled: number;

  constructor(encoding: Encoding) {
    this.encoding = encoding;
    this.buffer = encoding.dictionary.slice();
    this.historyLength = this.filled = this.buffer.length;
  }

  push(chunk: Uint8Array): void {
    this.input.push(chunk);
    if (this.encoding.chunkFlush && chunk.length > 0) this.addBreak(this.encoding.chunkFlush);
  }

  addBreak(mode: FlushMode | "end"): void {
    this.breaks.push({ offset: this.input.consumed + this.input.length, mode });
  }

  read(): Bytes | null {
    const segment = this.nextSegment();
    return segment && this.encoding.wrap(compressSegment(segment), segment.isLast);
  }

  /** The next segment to compress, once it is complete. Its bytes are valid until the next call. */
  nextSegment(): Segment | null {
    if (this.finished) return null;
    this.slide();
    const { input, encoding } = this;
    const nextBreak = this.breaks[0];
    const untilBreak = nextBreak ? nextBreak.offset - input.consumed : input.length;
    this.gather(Math.min(untilBreak, this.historyLength + SEGMENT_SIZE - this.filled));

    // Even a full segment waits for what comes next, which decides whether it is the last.
    const mode = nextBreak?.offset === input.consumed ? this.breaks.shift()!.mode : undefined;
    if (mode === undefined && input.length === 0) return null;

    this.finished = mode === "end";
    this.nextHistoryLength = mode === "full" ? 0 : Math.min(this.filled, HISTORY_SIZE);
    return encoding.segment(this.buffer.subarray(0, this.filled), this.historyLength, this.finished);
  }

  /** Makes the end of the segment that was last given out the history of the next. */
  private slide(): void {
    if (this.nextHistoryLength === undefined) return;
    this.buffer.copyWithin(0, this.filled - this.nextHistoryLength, this.filled);
    this.historyLength = this.filled = this.nextHistoryLength;
    this.nextHistoryLength = undefined;
  }

  private gather(size: number): void {
    if (this.filled + size > this.buffer.length) {
      const capacity = Math.max(this.filled + size, 2 * this.buffer.length);
      const grown = new Uint8Array(Math.min(capacity, HISTORY_SIZE + SEGMENT_SIZE));
      grown.set(this.buffer.subarray(0, this.filled));
      this.buffer = grown;
    }
    this.input.skip(this.input.copyTo(this.buffer, this.filled, size));
    this.filled += size;
  }
}
