// Runs a ZipFS on a user's `ZipImpl`.
//
// The engine's listing becomes an archive of headers without data, so that names are repaired, limited and indexed
// as for any other archive. Contents come from the engine, and a save is replayed on it.
import { crc32, inflateRawSync } from "@portafs/flate";
import type { ArchiveFile, ArchiveSource, FileVersion } from "@portafs/fslib/backend";
import { asBuffer, isBytes } from "@portafs/io";
import {
  openZipSync,
  type ZipArchive,
  type ZipEntry,
  ZipError,
  type ZipOpenOptions,
  type ZipSource,
  ZipWriterSync,
} from "@portafs/zip";
import type { Encoding } from "../archive/encode.ts";
import type { ZipPathOptions } from "../archive/options.ts";
import { isLinkMode, modeOf } from "./attributes.ts";
import { makeEmptyArchive } from "./libzip.ts";
import { replay } from "./replay.ts";
import { DEFLATE, STORE, type ZipImpl, type ZipImplementationClass } from "./types.ts";

/** What is kept for an engine that sets `filesShouldBeCached`. */
const MAX_CACHED_BYTES = 32 * 1024 * 1024;

/** An archive with the engine's entries, at the same indices, and none of their data. */
function headersOf(impl: ZipImpl): Buffer {
  const chunks: Uint8Array[] = [];
  const writer = new ZipWriterSync((chunk) => chunks.push(chunk), { checkNames: false });
  for (const [index, name] of impl.getListings().entries()) {
    const { size, crc, mtime } = impl.stat(index);
    const mode = modeOf(...impl.getExternalAttributes(index));
    const options = { mtime: mtime * 1000, mode: mode === undefined ? undefined : mode & 0o7777 };
    if (name.endsWith("/")) writer.addDirectory(name, options);
    else if (isLinkMode(mode)) writer.addSymlink(name, "?", options);
    else writer.addCompressed(name, "", { ...options, method: DEFLATE, size, crc32: crc >>> 0 });
  }
  writer.close();
  return Buffer.concat(chunks);
}

/** A user's `ZipImpl`, with the checks that the built-in reader makes. */
export class CustomEngine {
  private readonly Impl: ZipImplementationClass;
  /** It is never changed, since a `ZipImpl` cannot be used after it has given its bytes, and a save may have to be redone. */
  private readonly reader: ZipImpl;
  private readonly original: Buffer | ArchiveFile;
  /** By entry, oldest first. */
  private readonly cache = new Map<number, Buffer>();
  private cachedBytes = 0;

  constructor(
    Impl: ZipImplementationClass,
    original: Buffer | ArchiveFile,
    file: FileVersion | undefined,
    readOnly: boolean,
  ) {
    this.Impl = Impl;
    this.original = original;
    this.reader = new Impl(
      Buffer.isBuffer(original)
        ? { buffer: original, readOnly }
        : { path: file!.path, baseFs: file!.fs, readOnly, size: original.size },
    );
  }

  /** Closing it closes the engine. */
  headers(): ZipSource {
    try {
      const bytes = headersOf(this.reader);
      return {
        size: bytes.length,
        readSync: (target, offset, length, position) => bytes.copy(target, offset, position, position + length),
        close: () => this.close(),
      };
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** An entry's contents, checked against what the engine says of them. They are not to be changed. */
  read(entry: ZipEntry): Buffer {
    const cached = this.cache.get(entry.index);
    if (cached !== undefined) return cached;

    const subject = { archive: entry.archive.name, entry: entry.name };
    const { size, crc } = this.reader.stat(entry.index);
    if (size > entry.archive.limits.entrySize) {
      throw new ZipError("ZIP_LIMIT", `its ${size} bytes are more than limits.entrySize`, subject);
    }
    const { data, compressionMethod } = this.reader.getFileSource(entry.index);
    if (compressionMethod !== STORE && compressionMethod !== DEFLATE) {
      throw new ZipError("ZIP_UNSUPPORTED", `the custom engine gave it under method ${compressionMethod}`, subject);
    }
    let contents = data;
    try {
      if (compressionMethod === DEFLATE) contents = inflateRawSync(data, { size }) as Buffer;
    } catch (cause) {
      throw new ZipError("ZIP_CORRUPT", (cause as Error).message, { ...subject, cause });
    }
    if (contents.length !== size) {
      throw new ZipError("ZIP_BAD_SIZE", `it has ${contents.length} bytes, not the declared ${size}`, subject);
    }
    if (crc32(contents) !== crc >>> 0) {
      throw new ZipError("ZIP_BAD_CRC", "its contents do not match the CRC-32 that the custom engine gave", subject);
    }
    if (this.reader.filesShouldBeCached) this.remember(entry.index, contents);
    return contents;
  }

  private remember(index: number, contents: Buffer): void {
    if (contents.length > MAX_CACHED_BYTES) return;
    this.cache.set(index, contents);
    this.cachedBytes += contents.length;
    for (const [oldest, { length }] of this.cache) {
      if (this.cachedBytes <= MAX_CACHED_BYTES) break;
      this.cache.delete(oldest);
      this.cachedBytes -= length;
    }
  }

  /** The changed archive, from a new instance of the engine. */
  encode({ items, options }: Encoding): Buffer {
    const impl = new this.Impl({ buffer: this.originalBytes(), readOnly: false });
    try {
      replay(impl, [...items], options, (entry) => this.read(entry));
    } catch (error) {
      impl.discard();
      throw error;
    }
    return impl.getBufferAndClose();
  }

  /** Read through the descriptor, since the path leads to another file after the first save. */
  private originalBytes(): Buffer {
    const { original } = this;
    if (Buffer.isBuffer(original)) return original;
    const bytes = Buffer.allocUnsafe(original.size);
    for (let done = 0; done < bytes.length; ) {
      const count = original.readSync(bytes, done, bytes.length - done, done);
      if (count === 0) throw new ZipError("ZIP_SOURCE_CHANGED", "the file has been cut short since it was opened");
      done += count;
    }
    return bytes;
  }

  private close(): void {
    try {
      this.reader.discard();
    } finally {
      if (!Buffer.isBuffer(this.original)) this.original.close();
    }
  }
}

/** Starts the engine that `options` name, and gives it with an archive of its headers. */
export function openOnEngine(
  { data, location }: ArchiveSource,
  options: ZipPathOptions,
  reading: ZipOpenOptions,
): { engine: CustomEngine; headers: ZipArchive } {
  if (options.password !== undefined || options.encryption !== undefined) {
    const reason = "a customZipImplementation cannot be given a password";
    throw new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive: reading.name });
  }
  const original = isBytes(data) ? asBuffer(data) : (data ?? makeEmptyArchive());
  const engine = new CustomEngine(options.customZipImplementation!, original, location, Boolean(options.readOnly));
  return { engine, headers: openZipSync(engine.headers(), reading) };
}
