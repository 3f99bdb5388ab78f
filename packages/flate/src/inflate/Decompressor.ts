import { type Bytes, copyOf, toBytes } from "@portafs/io";
import { tooLarge } from "../FlateError.ts";
import { checkOutputLimit, type Input } from "../platform/bytes.ts";
import { mayBeUnfinished } from "../platform/zlib-options.ts";
import { type Decoder, DecoderInput, nextPiece } from "./Decoder.ts";
import type { AnyInflateOptions } from "./options.ts";

/**
 * Decompresses piece by piece: `push` a chunk, `read` until `null`, repeat, then `end` and `read` until `null`.
 * Work is done only as output is asked for, so output never piles up. There is nothing to dispose of.
 */
export abstract class Decompressor {
  readonly #decoder: Decoder;
  readonly #input = new DecoderInput();
  readonly #maxOutputLength: number;
  readonly #mayBeUnfinished: boolean;
  #outputLength = 0;
  #isDrained = true;
  /** Output that `end` came upon, for the next `read`. */
  #pending: Bytes | null = null;
  #failure: unknown;

  /** @internal */
  constructor(decoder: Decoder, options: AnyInflateOptions = {}) {
    this.#decoder = decoder;
    this.#maxOutputLength = checkOutputLimit(options.maxOutputLength);
    this.#mayBeUnfinished = mayBeUnfinished(options);
  }

  /** Whether the stream's end was reached and all its output was read. */
  get finished(): boolean {
    return this.#decoder.finished;
  }

  /** How much input was used. Once `finished`, it is exactly the stream's length, whatever was pushed after it. */
  get bytesConsumed(): number {
    return this.#input.consumed;
  }

  /** Gives input. The chunk is borrowed, and must not change until `read` has returned `null`. */
  push(chunk: Input): void {
    if (this.#input.isEnded) throw new TypeError("cannot push after end()");
    const bytes = toBytes(chunk, "chunk");
    if (this.finished || bytes.length === 0) return;
    this.#input.push(bytes);
    this.#isDrained = false;
  }

  /**
   * The next piece of output, at most 384 KiB and the caller's to keep, or `null` when more input is needed or the
   * stream has ended. Bad data throws a `FlateError`, then and on every later call.
   */
  read(): Bytes | null {
    const piece = this.readView();
    return piece && copyOf(piece);
  }

  /** As `read`, with no copy: the piece is valid only until the next call to anything in this package. */
  readView(): Uint8Array | null {
    if (this.#failure) throw this.#failure;
    const pending = this.#pending;
    this.#pending = null;
    if (pending) return pending;
    try {
      let piece: Uint8Array | null;
      do piece = nextPiece(this.#decoder, this.#input, this.#mayBeUnfinished);
      while (piece?.length === 0);
      this.#isDrained = piece === null;
      this.#outputLength += piece?.length ?? 0;
      if (this.#outputLength > this.#maxOutputLength) throw tooLarge(this.#maxOutputLength);
      if (piece) return piece;
      if (this.finished) return null;
      this.#input.release();
      return null;
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  /** Says that no more input comes, and throws if the stream was cut. With output still unread, `read` throws instead. */
  end(): void {
    this.#input.isEnded = true;
    if (this.#isDrained || this.#failure) this.#pending = this.read();
  }
}
