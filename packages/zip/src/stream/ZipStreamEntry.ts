import type { Bytes } from "@portafs/flate";
import { abortable, asBuffer, concatenate, copyOf, iterateAsync, pauseIfDue } from "@portafs/io";
import { toBlob, toStream, toText } from "../contents/conversions.ts";
import { EntryDecoder, type EntryFacts } from "../contents/decoder.ts";
import { methodUnderAes } from "../contents/encryption.ts";
import { ZipError, type ZipSubject } from "../errors.ts";
import { MAX_UINT32, readUint16, readUint32 } from "../format/bytes.ts";
import { fromDosTime } from "../format/dos-time.ts";
import { Flag, Method } from "../format/fields.ts";
import {
  type DeclaredSizes,
  LOCAL_HEADER_LENGTH,
  LocalHeader,
  localNameEnd,
  readDeclaredSizes,
} from "../format/local-header.ts";
import { findTime, Time } from "../format/metadata-fields.ts";
import { nestedOptions, type ZipReadOptions } from "../options.ts";
import { EntryData } from "./EntryData.ts";
import type { StreamReader, ZipStreamOptions } from "./StreamReader.ts";

/**
 * An entry of a forward-only stream, as its local header describes it. Modes, symlinks and comments are only in the
 * central directory, so they are not known. Its contents can be read once, and only until the next entry is asked for.
 */
export class ZipStreamEntry {
  /** Its path: decoded, relative, with `/` between segments and none at the end. */
  readonly name: string;
  /** The name as it is stored, which may not be a safe path. */
  readonly rawName: Bytes;
  /** A symlink shows as a file that holds its target. */
  readonly kind: "file" | "directory";
  /** The extra fields of its local header, as they are stored. */
  readonly extra: Bytes;
  /** The general purpose bit flags. */
  readonly flags: number;
  /** The header's own method field, which is 99 under AES. */
  readonly rawMethod: number;
  /** The header's DOS date (high half) and time. */
  readonly dosTime: number;
  /** @internal */
  readonly subject: ZipSubject;
  private readonly reader: StreamReader;
  private readonly data: EntryData;
  private isStarted = false;
  private isSkipped = false;
  private pending: Promise<unknown> | undefined;

  /** @internal `path` is a safe path, with a final slash for a directory. */
  constructor(reader: StreamReader, header: Uint8Array, path: string) {
    const nameEnd = localNameEnd(header);
    this.reader = reader;
    this.kind = path === "" || path.endsWith("/") ? "directory" : "file";
    this.name = this.kind === "directory" ? path.slice(0, -1) : path;
    this.subject = { archive: reader.options.name, entry: this.name };
    this.rawName = copyOf(header.subarray(LOCAL_HEADER_LENGTH, nameEnd));
    this.extra = copyOf(header.subarray(nameEnd));
    this.flags = readUint16(header, LocalHeader.flags);
    this.rawMethod = readUint16(header, LocalHeader.method);
    this.dosTime = readUint32(header, LocalHeader.dosTime);
    const declared = this.flags & Flag.dataDescriptor ? undefined : readDeclaredSizes(header, this.extra);
    const isVerbatim = this.rawMethod === Method.stored && !this.isEncrypted;
    this.data = new EntryData(reader.input, this.subject, declared, isVerbatim);
  }

  /** The declared length of the contents. If it follows the data, it is `undefined` until that has been read. */
  get size(): number | undefined {
    return this.data.declared?.size;
  }

  /** The length of the data as it is stored; known when `size` is. */
  get compressedSize(): number | undefined {
    return this.data.declared?.compressedSize;
  }

  /** The declared CRC-32 of the contents; known when `size` is. */
  get crc32(): number | undefined {
    return this.data.declared?.crc32;
  }

  /** The number of the compression method, also under AES: 0 is stored and 8 is deflate. */
  get method(): number {
    return this.rawMethod === Method.aes && this.isEncrypted ? methodUnderAes(this.extra) : this.rawMethod;
  }

  /** Whether reading its contents takes a password. */
  get isEncrypted(): boolean {
    return (this.flags & Flag.encrypted) !== 0;
  }

  /** When it was modified, in milliseconds since the Unix epoch. A DOS time, the last resort, is in `dosTimeZone`. */
  get mtimeMs(): number {
    const { extra, dosTime, reader } = this;
    return findTime(extra, 0, extra.length, Time.modified, dosTime) ?? fromDosTime(dosTime, reader.options.dosTimeZone);
  }

  /** `mtimeMs` as a date. */
  get mtime(): Date {
    return new Date(this.mtimeMs);
  }

  /** The contents in chunks of bounded size. A wrong size or CRC is thrown at the end. */
  async *chunks(options: ZipReadOptions = {}): AsyncGenerator<Bytes, void, void> {
    const { limits, options: shared } = this.reader;
    const { password = shared.password, signal = shared.signal, onProgress } = options;
    const decoder = new EntryDecoder(this satisfies EntryFacts, {
      limits,
      password,
      onProgress,
      decoders: shared.decoders,
    });
    for await (const chunk of this.rawChunks({ signal })) yield* this.count(decoder.write(chunk), signal);
    yield* this.count(decoder.end(this.data.declared!), signal);
  }

  /** The data as it is stored, still compressed and encrypted, in chunks of bounded size. It is not checked. */
  async *rawChunks({ signal, onProgress }: ZipReadOptions = {}): AsyncGenerator<Bytes, void, void> {
    if (this.isStarted) throw this.alreadyRead();
    this.isStarted = true;
    for (let done = 0; ; ) {
      signal?.throwIfAborted();
      if (this.isSkipped) throw this.alreadyRead();
      const next = this.data.next();
      this.pending = next;
      const chunk = await abortable(next, signal);
      if (chunk === undefined) return;
      done += chunk.length;
      onProgress?.(done, this.compressedSize);
      if (chunk.length > 0) yield asBuffer(chunk);
    }
  }

  /** The whole contents, checked against the declared size and CRC. */
  async bytes(options?: ZipReadOptions): Promise<Bytes> {
    const chunks: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of this.chunks(options)) {
      length += chunk.length;
      if (length > MAX_UINT32)
        throw new ZipError("ZIP_LIMIT", "it does not fit in memory; read it in chunks", this.subject);
      chunks.push(chunk);
    }
    return concatenate(chunks);
  }

  /** The contents as UTF-8, without any byte order mark. */
  async text(options?: ZipReadOptions): Promise<string> {
    return toText(await this.bytes(options));
  }

  /** The contents, parsed. */
  async json(options?: ZipReadOptions): Promise<unknown> {
    return JSON.parse(await this.text(options));
  }

  /** The contents as a Blob of the media `type`. */
  blob(options?: ZipReadOptions & { type?: string }): Promise<Blob> {
    return toBlob(this.chunks(options), options?.type);
  }

  /** `chunks` as a web stream. */
  stream(options?: ZipReadOptions): ReadableStream<Bytes> {
    return toStream(this.chunks(options));
  }

  /** Streams the contents as an archive, one level deeper and with this stream's options, except `filter`. */
  streamZip(options?: ZipStreamOptions): AsyncGenerator<ZipStreamEntry, void, void> {
    const { reader } = this;
    return reader.nested(
      this.chunks(),
      nestedOptions(reader.options, this.name, { signal: reader.options.signal, ...options }),
    );
  }

  /** @internal Skips whatever is left of the data, and gives what was declared of it. */
  async skip(): Promise<DeclaredSizes> {
    this.isSkipped = true;
    await this.pending;
    while (await this.data.next()) await pauseIfDue();
    return this.data.declared!;
  }

  private async *count(pieces: Generator<Uint8Array, void, unknown>, signal: AbortSignal | undefined) {
    for await (const piece of iterateAsync(pieces, signal)) {
      this.reader.countOutput(piece.length);
      yield piece as Bytes;
    }
  }

  private alreadyRead(): ZipError {
    const reason = "a stream's entry can be read once, and only until the next entry is asked for";
    return new ZipError("ZIP_CLOSED", reason, this.subject);
  }
}
