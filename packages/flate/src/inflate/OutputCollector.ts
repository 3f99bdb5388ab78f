import { allocate, type Bytes, copyOf, type Task } from "@portafs/io";
import { FlateError, tooLarge } from "../FlateError.ts";
import { concatenateInSteps } from "../platform/bytes.ts";
import type { OutputOptions } from "./options.ts";

/** Deflate cannot expand more than this: a match of 258 bytes takes at least two bits. */
const MAX_EXPANSION = 1032;

let maxBufferLength: number | undefined;

/** Gathers a one-shot function's output, and checks it against the caller's size and limit. */
export class OutputCollector {
  private readonly size: number | undefined;
  private readonly limit: number;
  /** The result, for as long as the output fits the size that was expected. */
  private whole: Bytes | undefined;
  private readonly pieces: Bytes[] = [];
  private length = 0;

  constructor(inputLength: number, { size, maxOutputLength = Infinity }: OutputOptions, likelySize?: number) {
    this.size = size;
    maxBufferLength ??= globalThis.process?.getBuiltinModule?.("node:buffer").kMaxLength ?? Infinity;
    this.limit = Math.min(maxOutputLength, maxBufferLength);
    if (size !== undefined && size > this.limit) throw tooLarge(this.limit);
    // A declared size may be a lie, so memory is reserved only for one that this much input could produce.
    const expected = size ?? likelySize;
    if (expected && expected <= Math.min(this.limit, inputLength * MAX_EXPANSION)) this.whole = allocate(expected);
  }

  add(piece: Uint8Array): void {
    const length = this.length + piece.length;
    if (this.size !== undefined && length > this.size) {
      throw new FlateError("ERR_FLATE_SIZE", `the data inflates to more than the expected ${this.size} bytes`);
    }
    if (length > this.limit) throw tooLarge(this.limit);
    if (this.whole && length > this.whole.length) {
      this.pieces.push(this.whole.subarray(0, this.length));
      this.whole = undefined;
    }
    if (this.whole) this.whole.set(piece, this.length);
    else this.pieces.push(copyOf(piece));
    this.length = length;
  }

  *finish(): Task<Bytes> {
    const { whole, pieces, length, size } = this;
    if (size !== undefined && length !== size) {
      throw new FlateError("ERR_FLATE_SIZE", `the data inflates to ${length} bytes, not the expected ${size}`);
    }
    if (whole) return whole.length === length ? whole : yield* concatenateInSteps([whole.subarray(0, length)]);
    return pieces.length === 1 ? pieces[0]! : yield* concatenateInSteps(pieces);
  }
}
