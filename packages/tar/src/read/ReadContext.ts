import { decodeUtf8, mergeLimits, textDecoderClass, toBytes } from "@portafs/io";
import { describe, TarError, type TarErrorCode, type TarWarningCode } from "../errors.ts";
import type { TarLimits, TarOptions } from "../options.ts";

/** One reading of one tarball: its checked options, and the errors and warnings that name it. */
export class ReadContext {
  readonly name: string | undefined;
  readonly limits: Readonly<TarLimits>;
  /** The stored name of the entry that the reading has reached, for errors that arise below the parser. */
  entry: string | undefined;
  private readonly onWarning: TarOptions["onWarning"];
  private legacyDecoder: TextDecoder | undefined;
  private hasGuessed = false;

  constructor({ name, limits, depth = 0, onWarning, filenameEncoding, signal }: TarOptions, sourceName?: string) {
    signal?.throwIfAborted();
    this.name = name ?? sourceName;
    this.onWarning = onWarning;
    this.limits = mergeLimits(limits, (reason) => this.error("TAR_INVALID_ARGUMENT", reason));
    if (depth > this.limits.depth) throw this.limitError("depth", `it is nested ${depth} deep`);
    try {
      if (filenameEncoding !== undefined) this.legacyDecoder = new (textDecoderClass())(filenameEncoding);
    } catch {
      throw this.error("TAR_INVALID_ARGUMENT", `the encoding ${JSON.stringify(filenameEncoding)} is not known`);
    }
  }

  error(code: TarErrorCode, reason: string, entry = this.entry, cause?: unknown): TarError {
    return new TarError(code, reason, { archive: this.name, entry, ...(cause === undefined ? {} : { cause }) });
  }

  /** The error for an exceeded limit. `fact` says what was found. */
  limitError(limit: keyof TarLimits, fact: string, entry?: string): TarError {
    return this.error("TAR_LIMIT", `${fact}, and limits.${limit} is ${this.limits[limit]}`, entry);
  }

  /** Throws if an entry is larger than `limits.entrySize`. */
  checkEntrySize(size: number, entry: string | undefined): void {
    if (size > this.limits.entrySize) throw this.limitError("entrySize", `it has ${size} bytes`, entry);
  }

  /** Throws if more would be unpacked than `limits.totalSize`. */
  checkTotalSize(size: number): void {
    if (size > this.limits.totalSize) throw this.limitError("totalSize", `it unpacks to ${size} bytes or more`);
  }

  warn(code: TarWarningCode, reason: string, entry = this.entry): void {
    const subject = { archive: this.name, entry };
    this.onWarning?.({ code, message: describe(reason, subject), ...subject });
  }

  /** Decodes a name that is UTF-8, and gives `undefined` for any other. */
  decodeUnicode(bytes: Uint8Array, start = 0, end = bytes.length): string | undefined {
    const text = decodeUtf8(bytes, start, end);
    if (!text.includes("\ufffd")) return text;
    const again = toBytes(text);
    return again.length === end - start && again.every((byte, at) => byte === bytes[start + at]) ? text : undefined;
  }

  /** Decodes a name that is not UTF-8. Latin-1 gives each byte a character, so that different names stay different. */
  decodeLegacy(bytes: Uint8Array): string {
    if (this.legacyDecoder) return this.legacyDecoder.decode(bytes);
    const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    if (!this.hasGuessed) this.warn("TAR_GUESSED_ENCODING", "names that are not UTF-8 are read as Latin-1", text);
    this.hasGuessed = true;
    return text;
  }
}
