import { type Bytes, toBytes } from "@portafs/io";
import type { Input } from "../platform/bytes.ts";
import { Encoder } from "./Encoder.ts";
import { Encoding } from "./Encoding.ts";
import type { AnyDeflateOptions, DeflateOptions, EncodedFormat, FlushMode, GzipOptions } from "./options.ts";

/**
 * Compresses piece by piece: `push` a chunk, `read` until `null`, repeat, then `end` and `read` until `null`. Without
 * a flush, the bytes are those of the one-shot function however the input is cut. There is nothing to dispose of.
 */
export abstract class Compressor {
  readonly #encoder: Encoder;
  #isEnded = false;

  /** @internal */
  constructor(format: EncodedFormat, options: AnyDeflateOptions = {}) {
    this.#encoder = new Encoder(new Encoding(format, options));
  }

  /** Whether `end` was called and all output was read. */
  get finished(): boolean {
    return this.#encoder.finished;
  }

  /** How much of the input `read` has taken in. */
  get bytesConsumed(): number {
    return this.#encoder.input.consumed;
  }

  /** Gives input. The chunk is borrowed, and must not change until `read` has returned `null`. */
  push(chunk: Input): void {
    if (this.#isEnded) throw new TypeError("cannot push after end()");
    this.#encoder.push(toBytes(chunk, "chunk"));
  }

  /** The output for up to 512 KiB of input, the caller's to keep, or `null` when there is none yet or none left. */
  read(): Bytes | null {
    return this.#encoder.read();
  }

  /** Makes `read` give the output for all input so far, ending with the bytes 00 00 FF FF. */
  flush(mode: FlushMode = "sync"): void {
    if (this.#isEnded) throw new TypeError("cannot flush after end()");
    if (mode !== "sync" && mode !== "full") throw new RangeError(`mode must be sync or full, not ${String(mode)}`);
    this.#encoder.addBreak(mode);
  }

  /** Says that no more input comes. `read` then gives the rest of the output. */
  end(): void {
    if (!this.#isEnded) this.#encoder.addBreak("end");
    this.#isEnded = true;
  }
}

/** Compresses to raw deflate data (RFC 1951) piece by piece. */
export class DeflateRaw extends Compressor {
  constructor(options?: DeflateOptions) {
    super("raw", options);
  }
}

/** Compresses to zlib data (RFC 1950) piece by piece. */
export class Deflate extends Compressor {
  constructor(options?: DeflateOptions) {
    super("zlib", options);
  }
}

/** Compresses to gzip data (RFC 1952) piece by piece. */
export class Gzip extends Compressor {
  constructor(options?: GzipOptions) {
    super("gzip", options);
  }
}
