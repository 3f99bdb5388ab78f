import { NO_BYTES } from "@portafs/io";
import type { DecoderInput, Decoding } from "../inflate/Decoder.ts";

const REFILL_SIZE = 256 << 10;

/** What a read throws when it needs more input. */
export const OUT_OF_BITS = Symbol();

/** Reads a copy of the input, so that it can go back, and consumes only the bytes that belong to the stream. */
export class BitReader {
  bytes = NO_BYTES;
  /** In bits. A refill drops the bytes before it. */
  position = 0;
  private readonly input: DecoderInput;
  /** How many of the last bytes are also still in the input. */
  private unconsumed = 0;

  constructor(input: DecoderInput) {
    this.input = input;
  }

  get canRefillNow(): boolean {
    return this.input.length > this.unconsumed;
  }

  /** Waits for more bytes. Those that are here must all belong to the stream. */
  *refill(): Decoding {
    const { input } = this;
    input.skip(this.unconsumed);
    while (input.length === 0) yield null;
    const kept = this.bytes.subarray(this.position >>> 3);
    this.unconsumed = Math.min(input.length, Math.max(REFILL_SIZE, kept.length));
    this.bytes = new Uint8Array(kept.length + this.unconsumed);
    this.bytes.set(kept);
    input.copyTo(this.bytes, kept.length, this.unconsumed);
    this.position &= 7;
  }

  /** Repeats `read` with more input until it has enough. */
  *retry<Result>(read: () => Result): Decoding<Result> {
    for (;;) {
      const start = this.position;
      try {
        return read();
      } catch (error) {
        if (error !== OUT_OF_BITS) throw error;
      }
      this.position = start;
      yield* this.refill();
    }
  }

  /** At least 16 bits, with zeros for those past the end. */
  peek(position = this.position): number {
    const { bytes } = this;
    const at = position >>> 3;
    return (bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16)) >>> (position & 7);
  }

  take(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.position += count;
    if (this.position > this.bytes.length * 8) throw OUT_OF_BITS;
    return value;
  }

  alignToByte(): void {
    this.position += -this.position & 7;
  }

  /** Leaves the input at the first byte after the stream. */
  finish(): void {
    this.alignToByte();
    this.input.skip(this.unconsumed - (this.bytes.length - this.position / 8));
  }
}
