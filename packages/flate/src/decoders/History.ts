import { NO_BYTES } from "@portafs/io";
import { corrupt, unsupported } from "../FlateError.ts";

/** The largest dictionary that 7-Zip, xz or zstd choose at any level. */
const MAX_WINDOW = 256 * 1024 * 1024;
const MIN_SLACK = 1024 * 1024;
/** Below this length, a loop beats the cost of calling `copyWithin`. */
const SHORT_MATCH = 32;

/** A decoder's recent output, which matches copy from. It grows with the output, whatever window is declared. */
export class History {
  bytes = NO_BYTES;
  length = 0;
  /** How much output came before `bytes`. */
  dropped = 0;
  private taken = 0;
  private readonly window: number;

  constructor(window: number) {
    this.window = window;
  }

  /** Makes room for `count` more bytes. All output so far must have been taken. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const kept = Math.min(this.length, this.window, MAX_WINDOW);
    const start = this.length - kept;
    const capacity = kept + count + Math.max(kept >> 1, kept === 0 ? 0 : MIN_SLACK);
    if (capacity <= this.bytes.length) {
      this.bytes.copyWithin(0, start, this.length);
    } else {
      const larger = new Uint8Array(capacity);
      larger.set(this.bytes.subarray(start, this.length));
      this.bytes = larger;
    }
    this.dropped += start;
    this.length = this.taken = kept;
  }

  append(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** The caller has reserved the room. */
  copyMatch(distance: number, count: number): void {
    const { bytes, length } = this;
    if (!(distance > 0 && distance <= length)) throw this.tooFar(distance);
    const end = length + count;
    const start = length - distance;
    if (count < SHORT_MATCH) {
      for (let at = length; at < end; at++) bytes[at] = bytes[at - distance]!;
    } else {
      // A match may run into its own output, and then each copy doubles what can be copied.
      for (let at = length; at < end; at += at - start) bytes.copyWithin(at, start, Math.min(at, start + end - at));
    }
    this.length = end;
  }

  /** Views the output since the last call, until the next `reserve`. */
  take(): Uint8Array {
    const piece = this.bytes.subarray(this.taken, this.length);
    this.taken = this.length;
    return piece;
  }

  private tooFar(distance: number): Error {
    return distance > MAX_WINDOW && distance <= Math.min(this.window, this.dropped + this.length)
      ? unsupported(`the data needs a dictionary of more than ${MAX_WINDOW} bytes`)
      : corrupt("a match starts before the data does");
  }
}
