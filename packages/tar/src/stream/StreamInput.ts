import { allocate, NO_BYTES, plain, type Task } from "@portafs/io";
import type { TarError } from "../errors.ts";
import { type TarCompression, throwUnlessJunk } from "../read/compression.ts";
import { Input } from "../read/Input.ts";
import type { ReadContext } from "../read/ReadContext.ts";

/** Gives the next chunk, which never changes afterwards, or `undefined` at the end. */
export type NextChunk = () => Task<Uint8Array | undefined>;

/** A forward-only input. Bytes are copied only to join what lies across two chunks, so all that it gives stays valid. */
export class StreamInput extends Input {
  readonly compression: TarCompression | undefined;
  junk: TarError | undefined;
  private readonly next: NextChunk;
  private readonly context: ReadContext;
  /** What is left of a chunk whose start was joined to the bytes at hand. */
  private rest = NO_BYTES;
  /** How many bytes the chunks have held so far. */
  private received = 0;
  private isEnded = false;

  constructor(next: NextChunk, compression: TarCompression | undefined, context: ReadContext) {
    super();
    this.next = next;
    this.compression = compression;
    this.context = context;
  }

  get position(): number {
    return this.received - this.rest.length - this.available;
  }

  *want(length: number): Task<boolean> {
    if (this.available === 0 && length > 0) yield* this.advance();
    if (this.available >= length) return true;
    const joined = plain(allocate(length));
    let filled = 0;
    do {
      const part = this.take(Math.min(this.available, length - filled));
      joined.set(part, filled);
      filled += part.length;
    } while (filled < length && (yield* this.advance()));
    this.rest = this.take(this.available);
    this.bytes = joined.subarray(0, filled);
    this.at = 0;
    return filled === length;
  }

  *skip(length: number): Task<boolean> {
    const end = this.position + length;
    while (end - this.position > this.available) if (!(yield* this.advance())) return false;
    this.at += end - this.position;
    return true;
  }

  *finish(onProgress: (position: number) => void): Task<void> {
    while (yield* this.advance()) onProgress(this.received);
  }

  /** Puts the next chunk in place of the bytes at hand. Returns false at the end. */
  private *advance(): Task<boolean> {
    this.bytes = this.rest;
    this.rest = NO_BYTES;
    this.at = 0;
    while (this.bytes.length === 0 && !this.isEnded) {
      let chunk: Uint8Array | undefined;
      try {
        chunk = yield* this.next();
      } catch (error) {
        if (this.compression === undefined) throw error;
        this.junk = throwUnlessJunk(error, this.compression, this.received > 0, this.context);
      }
      this.isEnded = chunk === undefined;
      this.bytes = plain(chunk ?? NO_BYTES);
      this.received += this.bytes.length;
    }
    return this.bytes.length > 0;
  }
}
