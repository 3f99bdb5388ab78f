// Reads an archive from its first byte to its last, by its local headers.

import { crc32 } from "@portafs/flate";
import { ByteStream, pauseIfDue } from "@portafs/io";
import { createWarning, ZipError, type ZipErrorCode } from "../errors.ts";
import { readUint16, readUint32, SIGNATURE_LENGTH, SIGNATURE_START } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH, CENTRAL_HEADER_SIGNATURE, CentralHeader } from "../format/central-header.ts";
import { END_RECORD_LENGTH, END_RECORD_SIGNATURE, EndRecord } from "../format/end-record.ts";
import { ExtraId } from "../format/extra-field.ts";
import { Method, Version } from "../format/fields.ts";
import {
  LOCAL_HEADER_LENGTH,
  LOCAL_HEADER_SIGNATURE,
  LocalHeader,
  localHeaderLength,
  localNameEnd,
} from "../format/local-header.ts";
import { chooseEncoding } from "../names/detect.ts";
import { decodeLegacy, decodeUnicode, mayBeUtf8 } from "../names/encodings.ts";
import { toSafePath } from "../names/safe-path.ts";
import { checkOptions, limitError, resolveLimits, type ZipCommonOptions, type ZipLimits } from "../options.ts";
import { ZipStreamEntry } from "./ZipStreamEntry.ts";

/** What `streamZip` reads: a web stream, a Node stream, or any other iterable of bytes. */
export type ZipStreamInput = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Options of `streamZip`. */
export interface ZipStreamOptions extends ZipCommonOptions {
  /** Entries for which this is false are skipped without being decoded. */
  filter?: ((entry: ZipStreamEntry) => boolean) | undefined;
}

/** The guess at the encoding of names uses at most this many of them. */
const MAX_SAMPLES = 64;

/**
 * Reads an archive as it arrives, in bounded memory, and gives each entry in turn. Contents that are not read before the
 * next entry is asked for are skipped. Leaving the loop cancels the input. Entries of one name are all given.
 */
export function streamZip(
  input: ZipStreamInput,
  options: ZipStreamOptions = {},
): AsyncGenerator<ZipStreamEntry, void, void> {
  return new StreamReader(input, options).entries();
}

/** The state of one skip over an archive. */
export class StreamReader {
  readonly input: ByteStream;
  readonly options: ZipStreamOptions;
  readonly limits: ZipLimits;
  /** Shared with the archives within, so that nesting cannot multiply `limits.totalSize`. */
  private output = { size: 0 };
  private count = 0;
  /**
   * Each streamed entry adds a checksum of its name and CRC, and each central header subtracts one. It should end at 0.
   */
  private namesChecksum = 0;
  private readonly samples: Uint8Array[] = [];
  private encoding: string | undefined;

  constructor(input: ZipStreamInput, options: ZipStreamOptions) {
    checkOptions(options);
    this.options = options;
    this.limits = resolveLimits(options);
    this.input = new ByteStream(input, {
      signal: options.signal,
      invalidChunk: (reason) => this.error("ZIP_INVALID_ARGUMENT", reason),
    });
  }

  async *entries(): AsyncGenerator<ZipStreamEntry, void, void> {
    const { limits, options } = this;
    try {
      while ((await this.seekRecord()) === LOCAL_HEADER_SIGNATURE) {
        if (++this.count > limits.entries)
          throw limitError(limits, "entries", "it has more entries", { archive: options.name });
        const entry = await this.readEntry();
        if (entry.name !== "" && (options.filter?.(entry) ?? true)) yield entry;
        this.namesChecksum = (this.namesChecksum + crc32(entry.rawName, (await entry.skip()).crc32)) | 0;
      }
      await this.readDirectory();
    } finally {
      this.input.close();
    }
  }

  nested(input: ZipStreamInput, options: ZipStreamOptions): AsyncGenerator<ZipStreamEntry, void, void> {
    const inner = new StreamReader(input, options);
    inner.output = this.output;
    return inner.entries();
  }

  countOutput(length: number): void {
    this.output.size += length;
    if (this.output.size <= this.limits.totalSize) return;
    throw limitError(this.limits, "totalSize", `it unpacks to ${this.output.size} bytes or more`, {
      archive: this.options.name,
    });
  }

  /** Goes to the next header or end record, past a stub, padding or a signing block, and gives its signature. */
  private async seekRecord(): Promise<number> {
    const { input } = this;
    for (let skipped = 0; await input.want(END_RECORD_LENGTH); ) {
      await this.pause();
      const { bytes } = input;
      const last = bytes.length - END_RECORD_LENGTH;
      let at = bytes.indexOf(SIGNATURE_START);
      while (at >= 0 && at <= last && !this.isRecord(bytes, at, skipped + at === 0))
        at = bytes.indexOf(SIGNATURE_START, at + 1);
      skipped += input.take(at < 0 ? bytes.length : at).length;
      if (at >= 0 && at <= last) return readUint32(bytes, at);
    }
    throw this.count === 0 && readUint32(input.bytes, 0) !== LOCAL_HEADER_SIGNATURE
      ? this.error("ZIP_NOT_AN_ARCHIVE", "not a ZIP archive: the stream holds no entry and no end record")
      : this.truncated();
  }

  /**
   * A self-extractor's program may hold a signature by chance, so one in an unexpected place needs plausible fields.
   */
  private isRecord(bytes: Uint8Array, at: number, isExpected: boolean): boolean {
    switch (readUint32(bytes, at)) {
      case LOCAL_HEADER_SIGNATURE: {
        const version = bytes[at + LocalHeader.versionNeeded]!;
        const method = readUint16(bytes, at + LocalHeader.method);
        const isKnown = method in Method || this.options.decoders?.[method] !== undefined;
        return isExpected || (version >= Version.stored && version <= Version.latest && isKnown);
      }
      case CENTRAL_HEADER_SIGNATURE:
      case END_RECORD_SIGNATURE:
        return isExpected || this.count > 0;
      default:
        return false;
    }
  }

  private async readEntry(): Promise<ZipStreamEntry> {
    const header = await this.take(localHeaderLength(await this.peek(LOCAL_HEADER_LENGTH)));
    const nameEnd = localNameEnd(header);
    const raw = header.subarray(LOCAL_HEADER_LENGTH, nameEnd);
    const triesUtf8 = mayBeUtf8(readUint16(header, LocalHeader.flags), this.options.filenameEncoding);
    const name =
      decodeUnicode(raw, header.subarray(nameEnd), ExtraId.unicodePath, triesUtf8) ??
      decodeLegacy(raw, this.encodingOf(raw));
    // A local header does not name its host, so a backslash is taken as a separator, as it is on most hosts.
    return new ZipStreamEntry(this, header, toSafePath(name, { backslashes: true, isDirectory: false }, this.options));
  }

  /** The guess improves as names arrive, and each new one is reported. */
  private encodingOf(raw: Uint8Array): string {
    if (this.samples.length < MAX_SAMPLES) {
      this.samples.push(Uint8Array.from(raw));
      this.encoding = chooseEncoding(this.samples, this.options, this.encoding);
    }
    return this.encoding!;
  }

  private async readDirectory(): Promise<void> {
    const { input, options } = this;
    let listed = 0;
    for (; readUint32(await this.peek(SIGNATURE_LENGTH), 0) === CENTRAL_HEADER_SIGNATURE; listed++) {
      const fixed = await this.take(CENTRAL_HEADER_LENGTH);
      const name = await this.take(readUint16(fixed, CentralHeader.nameLength));
      this.namesChecksum = (this.namesChecksum - crc32(name, readUint32(fixed, CentralHeader.crc32))) | 0;
      await this.take(readUint16(fixed, CentralHeader.extraLength) + readUint16(fixed, CentralHeader.commentLength));
      await this.pause();
    }
    while ((await this.seekRecord()) !== END_RECORD_SIGNATURE) input.take(SIGNATURE_LENGTH);
    if (readUint16(await this.peek(END_RECORD_LENGTH), EndRecord.disk) > 0 && listed > this.count) {
      throw this.error("ZIP_MISSING_PART", "the stream holds only some parts of a split archive");
    }
    if (listed > this.count)
      throw this.error("ZIP_CORRUPT", `its directory lists ${listed} entries, but ${this.count} were found`);
    if (listed < this.count || this.namesChecksum !== 0) {
      const reason =
        "its central directory lists other entries than were streamed; other tools will go by the directory";
      options.onWarning?.(createWarning("ZIP_INCONSISTENT", reason, { archive: options.name }));
    }
    // Reading to the end lets the producer finish, and an enclosing entry be checked.
    while (await input.want(1)) {
      input.take(input.bytes.length);
      await this.pause();
    }
  }

  private async peek(length: number): Promise<Uint8Array> {
    if (await this.input.want(length)) return this.input.bytes;
    throw this.truncated();
  }

  private async take(length: number): Promise<Uint8Array> {
    await this.peek(length);
    return this.input.take(length);
  }

  private async pause(): Promise<void> {
    await pauseIfDue();
    this.options.signal?.throwIfAborted();
  }

  private truncated(): ZipError {
    return this.error("ZIP_TRUNCATED", "the stream ends before the archive does");
  }

  private error(code: ZipErrorCode, reason: string): ZipError {
    return new ZipError(code, reason, { archive: this.options.name });
  }
}
