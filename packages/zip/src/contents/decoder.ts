// Turns an entry's stored bytes into its contents: decrypts, decompresses, and checks the size and the CRC.

import { crc32, FlateError } from "@portafs/flate";
import { asBuffer } from "@portafs/io";
import { ZipError, type ZipSubject } from "../errors.ts";
import { Flag } from "../format/fields.ts";
import { createMethodDecoder, type ZipDecoder, type ZipDecoders } from "../methods/methods.ts";
import { limitError, type ZipLimits, type ZipReadOptions } from "../options.ts";
import { EntryDecrypter } from "./encryption.ts";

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
  decoders: ZipDecoders | undefined;
}

/** Decodes one entry. Call `write` with each chunk of its stored data, and then `end`. */
export class EntryDecoder {
  private readonly entry: EntryFacts;
  private readonly options: DecoderOptions;
  private readonly decrypter: EntryDecrypter | undefined;
  private readonly method: ZipDecoder;
  private hasInput = false;
  private size = 0;
  private crc = 0;
  /** The last piece is held back until the checks pass, so that no reader gets all of a damaged entry. */
  private lastPiece: Uint8Array | undefined;

  constructor(entry: EntryFacts, options: DecoderOptions) {
    this.entry = entry;
    this.options = options;
    this.checkLimit(entry.size ?? 0);
    this.decrypter = entry.flags & Flag.encrypted ? new EntryDecrypter(entry, options.password) : undefined;
    this.method = createMethodDecoder(entry, options.decoders);
  }

  /** The caller must not reuse the chunk, because pieces of the output may share its memory. */
  *write(chunk: Uint8Array): Generator<Uint8Array, void, unknown> {
    const data = this.decrypter ? this.decrypter.write(chunk) : chunk;
    if (data.length === 0) return;
    this.hasInput = true;
    yield* this.checkPieces(() => this.method.write(data));
  }

  *end(declared: { size: number; crc32: number }): Generator<Uint8Array, void, unknown> {
    const { subject } = this.entry;
    this.decrypter?.end();
    // Some writers give an empty file a compression method and no data.
    if (this.hasInput) yield* this.checkPieces(() => this.method.end());
    if (this.size !== declared.size) {
      throw this.suspectPassword(
        new ZipError("ZIP_BAD_SIZE", `it holds ${this.size} bytes, not the declared ${declared.size}`, subject),
      );
    }
    if (this.crc !== declared.crc32 && !this.decrypter?.replacesCrc)
      throw this.suspectPassword(badCrc(subject, declared.crc32, this.crc));
    if (this.lastPiece !== undefined || this.size === 0) this.options.onProgress?.(this.size, this.size);
    if (this.lastPiece !== undefined) yield this.lastPiece;
  }

  private *checkPieces(decode: () => Iterable<Uint8Array>): Generator<Uint8Array, void, unknown> {
    const { size, subject } = this.entry;
    for (const piece of this.withZipErrors(decode)) {
      if (piece.length === 0) continue;
      this.size += piece.length;
      if (size !== undefined && this.size > size) {
        throw this.suspectPassword(
          new ZipError("ZIP_BAD_SIZE", `it holds more than the declared ${size} bytes`, subject),
        );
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

  private *withZipErrors(decode: () => Iterable<Uint8Array>): Generator<Uint8Array, void, void> {
    try {
      yield* decode();
    } catch (error) {
      throw this.suspectPassword(decodingFailure(this.entry.subject, error));
    }
  }

  private suspectPassword(error: ZipError): ZipError {
    return this.decrypter?.suspectPassword(error) ?? error;
  }

  private checkLimit(size: number): void {
    const { limits } = this.options;
    if (size > limits.entrySize)
      throw limitError(limits, "entrySize", `it unpacks to ${size} bytes`, this.entry.subject);
  }
}

/** The error for contents that do not match their declared CRC-32. */
export function badCrc(subject: ZipSubject, expected: number, actual: number): ZipError {
  const hex = (crc: number) => crc.toString(16).padStart(8, "0");
  return new ZipError("ZIP_BAD_CRC", `its CRC-32 is ${hex(actual)}, not the declared ${hex(expected)}`, subject);
}

/** Turns a decompressor's error into a `ZipError` about the entry. */
export function decodingFailure(subject: ZipSubject, cause: unknown): ZipError {
  if (cause instanceof ZipError) return new ZipError(cause.code, cause.reason, subject);
  const details = { ...subject, cause };
  const message = cause instanceof Error ? cause.message : String(cause);
  switch (cause instanceof FlateError ? cause.code : undefined) {
    case "ERR_FLATE_CHECKSUM":
      return new ZipError("ZIP_BAD_CRC", `its contents fail their CRC-32 (${message})`, details);
    case "ERR_FLATE_SIZE":
      return new ZipError("ZIP_BAD_SIZE", `its contents are not of the declared size (${message})`, details);
    case "ERR_FLATE_TOO_LARGE":
      return new ZipError("ZIP_LIMIT", `it is too large to hold in memory (${message})`, details);
    case "ERR_FLATE_UNSUPPORTED":
      return new ZipError("ZIP_UNSUPPORTED", message, details);
    default:
      return new ZipError("ZIP_CORRUPT", `its compressed data is damaged (${message})`, details);
  }
}
