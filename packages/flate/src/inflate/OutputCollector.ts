import { FlateError, tooLarge } from "../FlateError.ts";
import { allocate, type Bytes, copyOf } from "../platform/bytes.ts";
import { concatenateInSteps, type Steps } from "../platform/steps.ts";
import type { OutputOptions } from "./options.ts";

/** Deflate cannot expand more than this: a match of 258 bytes takes at least two bits. */
const MAX_EXPANSION = 1032;
const MAX_BUFFER_LENGTH = globalThis.process?.getBuiltinModule?.("node:buffer").kMaxLength ?? Infinity;

/** Gathers a one-shot function's output, and holds it to what the caller expects. */
export class OutputCollector {
  private readonly size: number | undefined;
  private readonly limit: number;
  /** The result, for as long as the output fits the size that was foreseen. */
  private whole: Bytes | undefined;
  private readonly pieces: Bytes[] = [];
  private length = 0;

  constructor(inputLength: number, { size, maxOutputLength = Infinity }: OutputOptions, likelySize?: number) {
    this.size = size;
    this.limit = Math.min(maxOutputLength, MAX_BUFFER_LENGTH);
    if (size !== undefined && size > this.limit) throw tooLarge(this.limit);
    // A size that so little input can hardly have is not worth memory until the output bears it out.
    const foreseen = size ?? likelySize;
    if (foreseen && foreseen <= Math.min(this.limit, inputLength * MAX_EXPANSION)) this.whole = allocate(foreseen);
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

  *finish(): Steps<Bytes> {
    const { whole, pieces, length, size } = this;
    if (size !== undefined && length !== size) {
      throw new FlateError("ERR_FLATE_SIZE", `the data inflates to ${length} bytes, not the expected ${size}`);
    }
    if (whole) return whole.length === length ? whole : yield* concatenateInSteps([whole.subarray(0, length)]);
    return pieces.length === 1 ? pieces[0]! : yield* concatenateInSteps(pieces);
  }
}
