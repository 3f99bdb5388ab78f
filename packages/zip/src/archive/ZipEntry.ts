import type { Bytes } from "@portafs/flate";
import { allocate, copyOf, decodeUtf8, iterateAsync, iterateSync, runPromise, runSync } from "@portafs/io";
import { decodedChunks, rawChunks, readRange } from "../contents/chunks.ts";
import { toBlob, toStream, toText } from "../contents/conversions.ts";
import { methodUnderAes } from "../contents/encryption.ts";
import { readLocalHeader } from "../contents/placement.ts";
import { readWhole, readWholeSync } from "../contents/whole.ts";
import type { ZipSubject } from "../errors.ts";
import { CENTRAL_HEADER_LENGTH, CentralHeader } from "../format/central-header.ts";
import { fromDosTime } from "../format/dos-time.ts";
import { DosAttribute, Flag, Method, UnixMode } from "../format/fields.ts";
import { findOwner, findTime, Time } from "../format/metadata-fields.ts";
import { SLASH } from "../names/layout.ts";
import type { ZipOpenOptions, ZipReadOptions } from "../options.ts";
import type { ZipArchive } from "./ZipArchive.ts";

/** Up to this length, a loop copies bytes sooner than a view of them is made. */
const SHORT_COPY = 64;

/** A symlink's contents are its target. */
export type ZipEntryKind = "file" | "directory" | "symlink";

/**
 * One entry of an archive: a view of its header in the central directory, and the ways to read its contents. Entries
 * are made on request, so compare them by `index`. Bytes that an entry gives are the caller's to keep.
 */
export class ZipEntry {
  // `declare` spares each new entry a first pass that sets every field to `undefined`.
  declare readonly archive: ZipArchive;
  /** Its place in the central directory, from 0. */
  declare readonly index: number;
  /** The declared length of the contents. */
  declare readonly size: number;
  /** The length of the data as it is stored, with whatever a cipher adds. */
  declare readonly compressedSize: number;
  /** Where its local header is in the source, or in the parts laid end to end. */
  declare readonly offset: number;
  /** @internal Where its header is in the central directory. */
  declare readonly header: number;
  /** @internal Where its data is, once a ranged read has found out. */
  declare dataOffset: number | undefined;
  #name: string | undefined;

  /** @internal */
  constructor(archive: ZipArchive, index: number) {
    const { directory } = archive;
    const header = directory.headers[index]!;
    this.archive = archive;
    this.index = index;
    this.size = directory.sizeOrOffset(header, CentralHeader.size);
    this.compressedSize = directory.sizeOrOffset(header, CentralHeader.compressedSize);
    this.offset = directory.position(index);
    this.header = header;
  }

  /** Its path in the tree: decoded, relative, with `/` between segments and none at the end. The root's is empty. */
  get name(): string {
    if (this.#name !== undefined) return this.#name;
    const { directory, names } = this.archive;
    const path =
      names.repairs?.paths[this.index] ??
      decodeUtf8(directory.text, this.header + CENTRAL_HEADER_LENGTH, directory.nameEnd(this.header));
    this.#name = path.endsWith("/") ? path.slice(0, -1) : path;
    return this.#name;
  }

  /** The name as it is stored, which may not be a safe path. */
  get rawName(): Bytes {
    return this.copy(this.header + CENTRAL_HEADER_LENGTH, this.archive.directory.nameEnd(this.header));
  }

  get kind(): ZipEntryKind {
    const { directory, names } = this.archive;
    const path = names.repairs?.paths[this.index];
    const isDirectory =
      path === undefined
        ? directory.bytes[directory.nameEnd(this.header) - 1] === SLASH
        : path === "" || path.endsWith("/");
    return isDirectory ? "directory" : directory.isSymlink(this.header) ? "symlink" : "file";
  }

  /**
   * The Unix mode, with the bits of its `kind`. Without one in the archive, a directory has 755, and a file has 644, or
   * 444 if it is marked read-only.
   */
  get mode(): number {
    const { kind } = this;
    const stored = this.archive.directory.unixMode(this.header);
    const fallback = kind === "directory" ? 0o755 : this.externalAttributes & DosAttribute.readOnly ? 0o444 : 0o644;
    const type = kind === "file" ? UnixMode.file : kind === "directory" ? UnixMode.directory : UnixMode.symlink;
    return type | (stored === 0 ? fallback : stored & UnixMode.permissionMask);
  }

  /** Whether `mode` was recorded on a system that has modes. */
  get hasUnixMode(): boolean {
    const { directory } = this.archive;
    return directory.isFromUnix(this.header) && directory.unixMode(this.header) !== 0;
  }

  /** When it was modified, in milliseconds since the Unix epoch. A DOS time, the last resort, is in `dosTimeZone`. */
  get mtimeMs(): number {
    return this.time(Time.modified) ?? fromDosTime(this.dosTime, this.archive.options.dosTimeZone);
  }

  /** `mtimeMs` as a date. */
  get mtime(): Date {
    return new Date(this.mtimeMs);
  }

  /** When it was last read, if the central directory says. */
  get atimeMs(): number | undefined {
    return this.time(Time.accessed);
  }

  /** When it was created, if the central directory says. */
  get birthtimeMs(): number | undefined {
    return this.time(Time.created);
  }

  /** Its owner, if the central directory says. */
  get uid(): number | undefined {
    return this.owner(false);
  }

  /** Its group, if the central directory says. */
  get gid(): number | undefined {
    return this.owner(true);
  }

  /** The declared CRC-32 of the contents. Under AE-2 encryption it is 0. */
  get crc32(): number {
    return this.archive.directory.uint32(this.header, CentralHeader.crc32);
  }

  /** The number of the compression method, also under AES: 0 is stored and 8 is deflate. */
  get method(): number {
    return this.rawMethod === Method.aes && this.isEncrypted ? methodUnderAes(this.extra) : this.rawMethod;
  }

  /** The header's own method field, which is 99 under AES. */
  get rawMethod(): number {
    return this.archive.directory.uint16(this.header, CentralHeader.method);
  }

  /** The general purpose bit flags. */
  get flags(): number {
    return this.archive.directory.uint16(this.header, CentralHeader.flags);
  }

  /** Whether reading its contents takes a password. */
  get isEncrypted(): boolean {
    return (this.flags & Flag.encrypted) !== 0;
  }

  /** Whether its contents lie in the archive as they are, so that `readRange` can be used. */
  get isSeekable(): boolean {
    return this.rawMethod === Method.stored && !this.isEncrypted && this.size === this.compressedSize;
  }

  /** The header's DOS date (high half) and time. */
  get dosTime(): number {
    return this.archive.directory.uint32(this.header, CentralHeader.dosTime);
  }

  /** The host system (high byte) and format version of its writer. */
  get versionMadeBy(): number {
    return this.archive.directory.uint16(this.header, CentralHeader.versionMadeBy);
  }

  /** The format version needed to extract it, times ten. */
  get versionNeeded(): number {
    return this.archive.directory.uint16(this.header, CentralHeader.versionNeeded);
  }

  /** Bit 0 says that the contents are text. */
  get internalAttributes(): number {
    return this.archive.directory.uint16(this.header, CentralHeader.internalAttributes);
  }

  /** The Unix mode (high half) and DOS attributes, as they are stored. */
  get externalAttributes(): number {
    return this.archive.directory.uint32(this.header, CentralHeader.externalAttributes);
  }

  /** The extra fields of its central header, as they are stored. */
  get extra(): Bytes {
    const { directory } = this.archive;
    return this.copy(directory.nameEnd(this.header), directory.extraEnd(this.header));
  }

  /** Its comment, decoded as its name is. */
  get comment(): string {
    return this.archive.decodeComment(this.rawComment, this.extra, this.flags);
  }

  /** Its comment as it is stored. */
  get rawComment(): Bytes {
    const { directory } = this.archive;
    const start = directory.extraEnd(this.header);
    return this.copy(start, start + directory.uint16(this.header, CentralHeader.commentLength));
  }

  /** @internal */
  get subject(): ZipSubject {
    return { archive: this.archive.name, entry: this.name };
  }

  /** The whole contents, checked against the declared size and CRC. */
  bytesSync(options?: ZipReadOptions): Bytes {
    return readWholeSync(this, options) as Bytes;
  }

  /** The whole contents, checked against the declared size and CRC. Any number of reads may run at once. */
  bytes(options?: ZipReadOptions): Promise<Bytes> {
    return runPromise(readWhole(this, true, options), options?.signal) as Promise<Bytes>;
  }

  /** The contents as UTF-8, without any byte order mark. */
  textSync(options?: ZipReadOptions): string {
    return toText(this.bytesSync(options));
  }

  /** The contents as UTF-8, without any byte order mark. */
  async text(options?: ZipReadOptions): Promise<string> {
    return toText(await this.bytes(options));
  }

  /** The contents, parsed. */
  jsonSync(options?: ZipReadOptions): unknown {
    return JSON.parse(this.textSync(options));
  }

  /** The contents, parsed. */
  async json(options?: ZipReadOptions): Promise<unknown> {
    return JSON.parse(await this.text(options));
  }

  /** The contents as a Blob of the media `type`. */
  blob(options?: ZipReadOptions & { type?: string }): Promise<Blob> {
    return toBlob(this.chunks(options), options?.type);
  }

  /** The contents in chunks of bounded size. A wrong size or CRC is thrown in place of the last chunk. */
  chunksSync(options?: ZipReadOptions): Generator<Bytes, void, void> {
    return iterateSync(decodedChunks(this, options)) as Generator<Bytes, void, void>;
  }

  /** The contents in chunks of bounded size. A wrong size or CRC is thrown in place of the last chunk. */
  chunks(options?: ZipReadOptions): AsyncGenerator<Bytes, void, void> {
    return iterateAsync(decodedChunks(this, options), options?.signal) as AsyncGenerator<Bytes, void, void>;
  }

  /** `chunks` as a web stream. */
  stream(options?: ZipReadOptions): ReadableStream<Bytes> {
    return toStream(this.chunks(options));
  }

  /** The data as it is stored, still compressed and encrypted, in chunks of bounded size. It is not checked. */
  rawChunksSync(options?: ZipReadOptions): Generator<Bytes, void, void> {
    return iterateSync(rawChunks(this, options)) as Generator<Bytes, void, void>;
  }

  /** The data as it is stored, still compressed and encrypted, in chunks of bounded size. It is not checked. */
  rawChunks(options?: ZipReadOptions): AsyncGenerator<Bytes, void, void> {
    return iterateAsync(rawChunks(this, options), options?.signal) as AsyncGenerator<Bytes, void, void>;
  }

  /**
   * Fills `target` with the contents from `position` on, and gives the count, which is short only at their end. Needs
   * `isSeekable`. Only the range is read, so the CRC is not checked. The first call on this object also reads a header.
   */
  readRangeSync(target: Uint8Array, position: number): number {
    return runSync(readRange(this, target, position));
  }

  /** As `readRangeSync`. */
  readRange(target: Uint8Array, position: number, options?: Pick<ZipReadOptions, "signal">): Promise<number> {
    return runPromise(readRange(this, target, position), options?.signal);
  }

  /** The extra fields of its local header, which may hold more than `extra` does. */
  localExtraSync(): Bytes {
    return runSync(readLocalHeader(this)).extra as Bytes;
  }

  /** The extra fields of its local header, which may hold more than `extra` does. */
  async localExtra(options?: Pick<ZipReadOptions, "signal">): Promise<Bytes> {
    return (await runPromise(readLocalHeader(this), options?.signal)).extra as Bytes;
  }

  /**
   * Opens the contents as an archive, one level deeper and with this archive's options. One that `isSeekable` is read
   * in place, for as long as this archive is open; any other is unpacked into memory.
   */
  openZipSync(options?: ZipOpenOptions): ZipArchive {
    return this.archive.openNestedSync(this, options);
  }

  /** As `openZipSync`. */
  openZip(options?: ZipOpenOptions): Promise<ZipArchive> {
    return this.archive.openNested(this, options);
  }

  private copy(start: number, end: number): Bytes {
    const { bytes } = this.archive.directory;
    if (end - start > SHORT_COPY) return copyOf(bytes.subarray(start, end));
    const copy = allocate(end - start);
    for (let at = start; at < end; at++) copy[at - start] = bytes[at]!;
    return copy;
  }

  private time(time: Time): number | undefined {
    const { directory } = this.archive;
    const { header, dosTime } = this;
    return findTime(directory.bytes, directory.nameEnd(header), directory.extraEnd(header), time, dosTime);
  }

  private owner(isGroup: boolean): number | undefined {
    const { directory } = this.archive;
    return findOwner(directory.bytes, directory.nameEnd(this.header), directory.extraEnd(this.header), isGroup);
  }
}
