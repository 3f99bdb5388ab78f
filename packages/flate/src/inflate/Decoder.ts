import { ByteQueue } from "@portafs/io";
import { type FlateError, truncated } from "../FlateError.ts";
import type { GzipHeader } from "../formats/gzip.ts";

/** Yields pieces of output, and `null` to wait for input. */
export type Decoding<Result = void> = Generator<Uint8Array | null, Result, void>;

/** A decoder's input. Its generator methods let a parser be straight-line code, however the input is cut. */
export class DecoderInput extends ByteQueue {
  /** Whether no more will be pushed. */
  isEnded = false;

  /** An input that holds `bytes` and nothing more. */
  static of(bytes: Uint8Array): DecoderInput {
    const input = new DecoderInput();
    input.push(bytes);
    input.isEnded = true;
    return input;
  }

  /** Waits until `size` bytes are here. Returns false if the input ends first. */
  *want(size: number): Decoding<boolean> {
    while (this.length < size && !this.isEnded) yield null;
    return this.length >= size;
  }

  /** Consumes `size` bytes. They may be the caller's memory, so they are valid only until the next wait. */
  *bytes(size: number): Decoding<Uint8Array> {
    if (!(yield* this.want(size))) throw truncated();
    const { buffer, byteOffset } = this.take(size)!;
    // Hot loops are faster when they never see a Buffer.
    return new Uint8Array(buffer, byteOffset, size);
  }

  *byte(): Decoding<number> {
    return (yield* this.bytes(1))[0]!;
  }

  /** Consumes `size` bytes without holding them all at once. */
  *discard(size: number): Decoding {
    for (const end = this.consumed + size; this.consumed < end; this.skip(Math.min(end - this.consumed, this.length))) {
      if (!(yield* this.want(1))) throw truncated();
    }
  }
}

/** A deflate decoder between two symbols. It is plain data, so it can go to another thread. */
export interface InflateState {
  /** How many bits of the next input byte are consumed. */
  bit: number;
  /** The kernel's scalars and the current block's Huffman tables. */
  kernelState: Uint8Array;
  window: Uint8Array;
  checksum: number;
}

/** A place in gzip data from which `Gunzip` can go on. It takes 72 KiB, and is not a format to store. */
export interface RestartPoint {
  /** The offset of the first byte to push. */
  readonly inputOffset: number;
  /** How much output comes before it. */
  readonly outputOffset: number;
  /** @internal How much of that output belongs to the current member. */
  readonly memberSize: number;
  /** @internal */
  readonly state: InflateState;
}

/** One format's decoding, which the one-shot functions, the classes and the streams all drive. */
export interface Decoder {
  readonly finished: boolean;
  readonly header?: GzipHeader;
  readonly restartPoint?: (() => RestartPoint | undefined) | undefined;
  /**
   * Consumes input until there is a piece of output, which may be empty. The piece is valid only until the next call
   * to anything in this package. Returns `null` when the stream has ended or more input is needed.
   */
  decode(input: DecoderInput): Uint8Array | null;
}

/** A decoder of raw deflate data, which can sum its output while that is still in the kernel. */
export interface RawDecoder extends Decoder {
  readonly checksum: number;
  /** A copy of its state, unless it has ended or failed. Only the kernel can give one. */
  save?(): InflateState | undefined;
}

/** A decoder that is written as a generator. */
export class GeneratorDecoder implements Decoder {
  finished = false;
  header: GzipHeader | undefined;
  restartPoint: Decoder["restartPoint"];
  private readonly start: (input: DecoderInput, decoder: GeneratorDecoder) => Decoding;
  private decoding: Decoding | undefined;

  constructor(start: GeneratorDecoder["start"]) {
    this.start = start;
  }

  decode(input: DecoderInput): Uint8Array | null {
    this.decoding ??= this.start(input, this);
    const { done, value } = this.decoding.next();
    this.finished = done === true;
    return value ?? null;
  }
}

/** Calls `decode`, and throws if the input has ended before the stream, unless that is allowed. */
export function nextPiece(decoder: Decoder, input: DecoderInput, mayBeUnfinished: boolean): Uint8Array | null {
  try {
    const piece = decoder.decode(input);
    if (!piece && input.isEnded && !decoder.finished) throw truncated();
    return piece;
  } catch (error) {
    if (mayBeUnfinished && (error as FlateError).code === "ERR_FLATE_TRUNCATED") return null;
    throw error;
  }
}

/** The checksums that the kernel computes. */
export type ChecksumName = "crc32" | "adler32";

/** The formats that hold deflate data. */
export type DecodedFormat = "raw" | "zlib" | "gzip" | "gzip-or-zlib";
