// Runs a ZipFS on a user's `ZipImpl`.
//
// The engine's listing becomes an archive of headers without data, so that names are repaired, limited and indexed
// as for any other archive. Contents come from the engine, and a save is replayed on it.
import { crc32, inflateRawSync } from "@portafs/flate";
import { type Content, codeOf, runSync } from "@portafs/fslib/internal";
import { openZipSync, type ZipEntry, ZipError, type ZipOpenOptions, type ZipSource, ZipWriterSync } from "@portafs/zip";
import { type FileSource, openSource } from "../archive/file.ts";
import type { ArchiveFile, Opened } from "../archive/open.ts";
import type { ZipPathOptions } from "../archive/options.ts";
import type { Encoding } from "../save/encode.ts";
import { EntryContent } from "../tree/EntryContent.ts";
import { isLinkMode, modeOf } from "./attributes.ts";
import { makeEmptyArchive } from "./memory-drive.ts";
import { replay } from "./replay.ts";
import { DEFLATE, STORE, type ZipImpl, type ZipImplementationClass } from "./types.ts";

/** What is kept for an engine that sets `filesShouldBeCached`. */
const MAX_CACHED_BYTES = 32 * 1024 * 1024;

class EngineContent extends EntryContent {
  private readonly engine: CustomEngine;
  /** What one descriptor reads from. */
  private whole: Buffer | undefined;

  constructor(entry: ZipEntry, engine: CustomEngine) {
    super(entry);
    this.engine = engine;
  }

  override open(): Content {
    return new EngineContent(this.entry, this.engine);
  }

  override readAll(): Buffer {
    return Buffer.from(this.engine.read(this.entry));
  }

  override async readAllPromise(): Promise<Buffer> {
    return this.readAll();
  }

  override read(target: Buffer, position: number): number {
    this.whole ??= this.engine.read(this.entry);
    return position < this.whole.length ? this.whole.copy(target, 0, position) : 0;
  }

  override async readPromise(target: Buffer, position: number): Promise<number> {
    return this.read(target, position);
  }
}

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

class CustomEngine {
  private readonly Impl: ZipImplementationClass;
  /** It is never changed, since a `ZipImpl` cannot be used after it has given its bytes, and a save may have to be redone. */
  private readonly reader: ZipImpl;
  private readonly original: Buffer | FileSource;
  /** By entry, oldest first. */
  private readonly cache = new Map<number, Buffer>();
  private cachedBytes = 0;

  constructor(
    Impl: ZipImplementationClass,
    original: Buffer | FileSource,
    file: ArchiveFile | undefined,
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

  contentOf(entry: ZipEntry): Content {
    return new EngineContent(entry, this);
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
      replay(impl, items, options, (entry) => this.read(entry));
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

export type { CustomEngine };

function originalOf({ file, bytes }: Opened, create: boolean | undefined): Buffer | FileSource {
  if (bytes !== undefined) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file === undefined) return makeEmptyArchive();
  try {
    const source = runSync(openSource(file.fs, file.path, false));
    file.stats = source.stats;
    return source;
  } catch (error) {
    if (!create || codeOf(error) !== "ENOENT") throw error;
    return makeEmptyArchive();
  }
}

/** Completes `opened`, which so far says only where the archive lies. */
export function openOnEngine(opened: Opened, options: ZipPathOptions, format: ZipOpenOptions): Opened {
  if (options.password !== undefined || options.encryption !== undefined) {
    const reason = "a customZipImplementation cannot be given a password";
    throw new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive: format.name });
  }
  const original = originalOf(opened, options.create);
  let engine: CustomEngine;
  try {
    engine = new CustomEngine(options.customZipImplementation!, original, opened.file, Boolean(options.readOnly));
  } catch (error) {
    if (!Buffer.isBuffer(original)) original.close();
    throw error;
  }
  opened.engine = engine;
  opened.archive = openZipSync(engine.headers(), format);
  return opened;
}
