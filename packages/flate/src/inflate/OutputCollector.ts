import { FlateError } from "../FlateError.ts";
import { allocate, type Bytes, checkInteger, concatenate, copyOf } from "../platform/bytes.ts";
import type { OutputOptions } from "./options.ts";

/** Deflate cannot expand more than this: a match of 258 bytes takes at least two bits. */
const MAX_EXPANSION = 1032;

/** Gathers a one-shot function's output, and holds it to what the caller expects. */
export class OutputCollector {
  private readonly size: number | undefined;
  private readonly limit: number;
  private readonly whole: Bytes | undefined;
  private readonly pieces: Bytes[] = [];
  private length = 0;

  constructor(inputLength: number, { size, maxOutputLength = Infinity }: OutputOptions) {
    if (maxOutputLength !== Infinity) checkInteger("maxOutputLength", maxOutputLength, 0, Number.MAX_SAFE_INTEGER);
    this.size = size;
    this.limit = Math.min(
      maxOutputLength,
      globalThis.process?.getBuiltinModule?.("node:buffer").kMaxLength ?? Infinity,
    );
    if (size === undefined) return;
    if (checkInteger("size", size, 0, Number.MAX_SAFE_INTEGER) > this.limit) throw this.tooLarge();
    // A size that so little input can hardly have is not worth memory until the output bears it out.
    if (size <= inputLength * MAX_EXPANSION) this.whole = allocate(size);
  }

  add(piece: Uint8Array): void {
    const length = this.length + piece.length;
    if (this.size !== undefined && length > this.size) {
      throw new FlateError("ERR_FLATE_SIZE", `the data inflates to more than the expected ${this.size} bytes`);
    }
    if (length > this.limit) throw this.tooLarge();
    if (this.whole) this.whole.set(piece, this.length);
    else this.pieces.push(copyOf(piece));
    this.length = length;
  }

  finish(): Bytes {
    if (this.size !== undefined && this.length !== this.size) {
      throw new FlateError(
        "ERR_FLATE_SIZE",
        `the data inflates to ${this.length} bytes, not the expected ${this.size}`,
      );
    }
    return this.whole ?? (this.pieces.length === 1 ? this.pieces[0]! : concatenate(this.pieces));
  }

  private tooLarge(): FlateError {
    return new FlateError("ERR_FLATE_TOO_LARGE", `the output is larger than the limit of ${this.limit} bytes`);
  }
}
