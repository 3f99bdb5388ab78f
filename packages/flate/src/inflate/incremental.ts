import { truncated } from "../FlateError.ts";
import type { GzipHeader } from "../formats/gzip-header.ts";
import { type Bytes, copyOf, type Input, toBytes } from "../platform/bytes.ts";
import { InputQueue } from "../platform/InputQueue.ts";
import type { Decoder } from "./Decoder.ts";
import { createDecoder } from "./decompress.ts";
import type { GunzipOptions, InflateOptions, InflateRawOptions } from "./options.ts";

/**
 * Decompresses piece by piece: `push` a chunk, `read` until `null`, repeat, then `end`. Work happens only in `read`,
 * so output never piles up. There is nothing to dispose of.
 */
export abstract class Decompressor {
  readonly #decoder: Decoder;
  readonly #input = new InputQueue();
  #isEnded = false;
  #isDrained = true;
  #failure: unknown;

  /** @internal */
  constructor(decoder: Decoder) {
    this.#decoder = decoder;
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
    if (this.#isEnded) throw new TypeError("cannot push after end()");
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
    if (this.#failure) throw this.#failure;
    try {
      let piece: Uint8Array | null;
      do piece = this.#decoder.decode(this.#input, this.#isEnded);
      while (piece?.length === 0);
      this.#isDrained = piece === null;
      if (piece) return copyOf(piece);
      if (this.finished) return null;
      if (this.#isEnded) throw truncated();
      this.#input.release();
      return null;
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  /** Says that no more input comes, and throws if the stream was cut. With output still unread, `read` throws instead. */
  end(): void {
    this.#isEnded = true;
    if (this.#isDrained || this.#failure) this.read();
  }
}

/** Decompresses raw deflate data (RFC 1951) or Deflate64 piece by piece. */
export class InflateRaw extends Decompressor {
  constructor(options: InflateRawOptions = {}) {
    super(createDecoder("raw", options));
  }
}

/** Decompresses zlib data (RFC 1950) piece by piece. */
export class Inflate extends Decompressor {
  constructor(options: InflateOptions = {}) {
    super(createDecoder("zlib", options));
  }
}

/** Decompresses gzip data (RFC 1952) piece by piece. Another member may always follow, so `finished` waits for `end`. */
export class Gunzip extends Decompressor {
  readonly #decoder: Decoder;

  constructor(options: GunzipOptions = {}) {
    const decoder = createDecoder("gzip", options);
    super(decoder);
    this.#decoder = decoder;
  }

  /** The header of the member being read, once `read` has got past it. */
  get header(): GzipHeader | undefined {
    return this.#decoder.header;
  }
}

/** Decompresses gzip or zlib data, whichever it is, piece by piece. */
export class Unzip extends Decompressor {
  constructor(options: GunzipOptions & InflateOptions = {}) {
    super(createDecoder("gzip-or-zlib", options));
  }
}
