// Turns an entry's stored bytes into its contents: decrypts, decompresses, and checks the size and the CRC.
import { crc32 } from "@portafs/flate";
import { ZipError, type ZipSubject } from "../errors.ts";
import { Flag } from "../format/fields.ts";
import { asBuffer } from "../io/memory.ts";
import type { MethodDecoder } from "../methods/MethodDecoder.ts";
import { createMethodDecoder } from "../methods/methods.ts";
import { limitError, type ZipLimits, type ZipReadOptions } from "../options.ts";
import { createUnlocker, type Unlocker } from "./encryption.ts";
import { badCrc, decodingFailure } from "./failures.ts";

/** What a central or a local header says of an entry. In a forward-only stream the size may not be known yet. */
export interface EntryFacts {
  readonly subject: ZipSubject;
  readonly flags: number;
  readonly method: number;
  readonly rawMethod: number;
  readonly dosTime: number;
  readonly extra: Uint8Array;
  readonly crc32: number | undefined;
  readonly size: number | undefined;
}

interface DecoderOptions extends Pick<ZipReadOptions, "password" | "onProgress"> {
  limits: ZipLimits;
}

class EntryDecoder {
  private readonly entry: EntryFacts;
  private readonly options: DecoderOptions;
  private readonly unlocker: Unlocker | undefined;
  private readonly method: MethodDecoder;
  private hasInput = false;
  private size = 0;
  private crc = 0;
  /** The piece that completes the contents waits for the checks, so no reader gets all of a damaged entry. */
  private lastPiece: Uint8Array | undefined;

  constructor(entry: EntryFacts, options: DecoderOptions) {
    this.entry = entry;
    this.options = options;
    this.checkLimit(entry.size ?? 0);
    this.unlocker = entry.flags & Flag.encrypted ? createUnlocker(entry, options.password) : undefined;
    this.method = createMethodDecoder(entry);
  }

  /** The chunk is given away: pieces of the output may share its memory. */
  *write(chunk: Uint8Array): Generator<Uint8Array, void, unknown> {
    const data = this.unlocker ? this.unlocker.write(chunk) : chunk;
    if (data.length === 0) return;
    this.hasInput = true;
    yield* this.take(() => this.method.write(data));
  }

  *end(declared: { size: number; crc32: number }): Generator<Uint8Array, void, unknown> {
    const { subject } = this.entry;
    this.unlocker?.end();
    // Some writers give an empty file a compression method and no data.
    if (this.hasInput) yield* this.take(() => this.method.end());
    if (this.size !== declared.size) {
      throw this.blame(
        new ZipError("ZIP_BAD_SIZE", `it holds ${this.size} bytes, not the declared ${declared.size}`, subject),
      );
    }
    if (this.crc !== declared.crc32 && !this.unlocker?.replacesCrc)
      throw this.blame(badCrc(subject, declared.crc32, this.crc));
    if (this.lastPiece !== undefined || this.size === 0) this.options.onProgress?.(this.size, this.size);
    if (this.lastPiece !== undefined) yield this.lastPiece;
  }

  private *take(decode: () => Iterable<Uint8Array>): Generator<Uint8Array, void, unknown> {
    const { size, subject } = this.entry;
    for (const piece of this.explained(decode)) {
      if (piece.length === 0) continue;
      this.size += piece.length;
      if (size !== undefined && this.size > size) {
        throw this.blame(new ZipError("ZIP_BAD_SIZE", `it holds more than the declared ${size} bytes`, subject));
      }
      this.checkLimit(this.size);
      this.crc = crc32(piece, this.crc);
      if (this.size === size) {
        this.lastPiece = asBuffer(piece);
      } else {
        this.options.onProgress?.(this.size, size);
        yield asBuffer(piece);
      }
    }
  }

  private *explained(decode: () => Iterable<Uint8Array>): Generator<Uint8Array, void, void> {
    try {
      yield* decode();
    } catch (error) {
      throw this.blame(decodingFailure(this.entry.subject, error));
    }
  }

  private blame(error: ZipError): ZipError {
    return this.unlocker?.blame(error) ?? error;
  }

  private checkLimit(size: number): void {
    const { limits } = this.options;
    if (size > limits.entrySize)
      throw limitError(limits, "entrySize", `it unpacks to ${size} bytes`, this.entry.subject);
  }
}

export type { EntryDecoder };

export function createEntryDecoder(entry: EntryFacts, options: DecoderOptions): EntryDecoder {
  return new EntryDecoder(entry, options);
}
