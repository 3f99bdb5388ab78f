// An archive as `ZipImpl` sees it: a numbered list of entries, with changes held in memory.
import { crc32 } from "@portafs/flate";
import type { FakeFS, PortablePath } from "@portafs/fslib";
import { openArchive } from "@portafs/fslib/backend";
import { runSync } from "@portafs/io";
import { openZipSync, type ZipArchive, type ZipEntry, type ZipLevel, ZipWriterSync } from "@portafs/zip";
import { parseZip } from "../archive/parse.ts";
import { isLinkMode, modeOf, toAttributes } from "./attributes.ts";
import { LibzipError, withLibzipErrors } from "./libzip.ts";
import {
  type CompressionData,
  DEFLATE,
  type JsZipEntry,
  STORE,
  type Stat,
  ZIP_UNIX,
  type ZipImplInput,
} from "./types.ts";

interface Row {
  name: string;
  mtime: number;
  opsys: number;
  attributes: number;
  /** The archive's entry, or what was given in its place. */
  contents: ZipEntry | { data: Buffer<ArrayBuffer>; level: ZipLevel };
}

// The modes that libzip gives new entries.
const NEW_FILE = 0o100666;
const NEW_DIRECTORY = 0o040777;

const now = () => Math.floor(Date.now() / 1000);

function headerOf(entry: ZipEntry): JsZipEntry {
  return {
    name: entry.kind === "directory" ? `${entry.name}/` : entry.name,
    os: entry.versionMadeBy >>> 8,
    mtime: Math.floor(entry.mtimeMs / 1000),
    crc: entry.crc32,
    compressionMethod: entry.method,
    isSymbolicLink: entry.kind === "symlink",
    size: entry.size,
    compressedSize: entry.compressedSize,
    externalAttributes: entry.externalAttributes,
    localHeaderOffset: entry.offset,
  };
}

function levelOf(compression: CompressionData): ZipLevel {
  if (compression === null) return "mixed";
  const [method, level] = compression;
  if (method === STORE) return 0;
  if (method !== DEFLATE) throw new LibzipError(`compression method ${method} cannot be written`, "ZIP_ER_COMPNOTSUPP");
  // To libzip, a level out of range asks for the best.
  return level >= 1 && level <= 9 ? (level as ZipLevel) : 9;
}

class EntryTable {
  readonly listings: string[];
  readonly symlinkCount: number = 0;
  private readonly archive: ZipArchive | undefined;
  private readonly readOnly: boolean;
  /** A deleted entry leaves a gap. */
  private readonly rows: (Row | undefined)[] = [];
  private readonly indices = new Map<string, number>();
  private isClosed = false;

  constructor(archive: ZipArchive | undefined, readOnly: boolean) {
    this.archive = archive;
    this.readOnly = readOnly;
    for (const entry of archive ?? []) {
      const { name, mtime, os, externalAttributes, isSymbolicLink } = headerOf(entry);
      this.append({ name, mtime, opsys: os, attributes: externalAttributes, contents: entry });
      if (isSymbolicLink) this.symlinkCount++;
    }
    this.listings = [...this.indices.keys()];
  }

  locate(name: string): number {
    return this.indices.get(name) ?? -1;
  }

  row(index: number): Row {
    this.requireOpen();
    const row = this.rows[index];
    if (row !== undefined) return row;
    if (index in this.rows) throw new LibzipError(`entry number ${index} has been deleted`, "ZIP_ER_DELETED");
    throw new LibzipError(`there is no entry number ${index}`, "ZIP_ER_INVAL");
  }

  stat(index: number): Stat {
    const { contents, mtime } = this.row(index);
    if ("data" in contents) return { size: contents.data.length, mtime, crc: crc32(contents.data) };
    return { size: contents.size, mtime, crc: contents.crc32 };
  }

  /** Always decoded, since only then is it checked, and since callers know no method but deflate. */
  source(index: number): { data: Buffer<ArrayBuffer>; compressionMethod: number } {
    const { contents } = this.row(index);
    const data = "data" in contents ? Buffer.from(contents.data) : withLibzipErrors(() => contents.bytesSync());
    return { data: data as Buffer<ArrayBuffer>, compressionMethod: STORE };
  }

  setFile(name: string, compression: CompressionData, buffer: Buffer): number {
    this.requireWritable();
    const contents = { data: Buffer.from(buffer), level: levelOf(compression) };
    const index = this.locate(name);
    if (index < 0) {
      return this.append({ name, mtime: now(), opsys: ZIP_UNIX, attributes: toAttributes(NEW_FILE), contents });
    }
    this.change(index, { contents, mtime: now() });
    return index;
  }

  addDirectory(path: string): number {
    this.requireWritable();
    const name = path.endsWith("/") ? path : `${path}/`;
    if (this.indices.has(name)) throw new LibzipError(`${JSON.stringify(name)} already exists`, "ZIP_ER_EXISTS");
    const contents = { data: Buffer.alloc(0), level: 0 } as const;
    return this.append({ name, mtime: now(), opsys: ZIP_UNIX, attributes: toAttributes(NEW_DIRECTORY), contents });
  }

  change(index: number, changes: Partial<Row>): void {
    this.requireWritable();
    Object.assign(this.row(index), changes);
  }

  delete(index: number): void {
    this.requireWritable();
    this.indices.delete(this.row(index).name);
    this.rows[index] = undefined;
  }

  toBuffer(): Buffer<ArrayBuffer> {
    this.requireOpen();
    const chunks: Uint8Array[] = [];
    const options = { comment: this.archive?.rawComment, extendedTimestamp: false, checkNames: false };
    withLibzipErrors(() => {
      const writer = new ZipWriterSync((chunk) => chunks.push(chunk), options);
      for (const row of this.rows) if (row !== undefined) writeRow(writer, row);
      writer.close();
    });
    return Buffer.concat(chunks);
  }

  close(): void {
    if (!this.isClosed) this.archive?.close();
    this.isClosed = true;
  }

  private append(row: Row): number {
    this.indices.set(row.name, this.rows.length);
    return this.rows.push(row) - 1;
  }

  private requireOpen(): void {
    if (this.isClosed) throw new LibzipError("the archive is closed", "ZIP_ER_ZIPCLOSED");
  }

  private requireWritable(): void {
    this.requireOpen();
    if (this.readOnly) throw new LibzipError("the archive is read-only", "ZIP_ER_RDONLY");
  }
}

function writeRow(writer: ZipWriterSync, { name, mtime, opsys, attributes, contents }: Row): void {
  const mode = modeOf(opsys, attributes);
  const options = { mtime: mtime * 1000, mode: mode === undefined ? undefined : mode & 0o7777 };
  if (!("data" in contents)) {
    const stored = headerOf(contents);
    if (stored.isSymbolicLink === isLinkMode(mode)) {
      writer.copy(contents, {
        mtime: mtime === stored.mtime ? undefined : options.mtime,
        mode: attributes === stored.externalAttributes ? undefined : options.mode,
      });
      return;
    }
  }
  const { data, level } = "data" in contents ? contents : { data: contents.bytesSync(), level: undefined };
  if (name.endsWith("/")) writer.addDirectory(name, options);
  else if (isLinkMode(mode)) writer.addSymlink(name, data, options);
  else writer.add(name, data, { ...options, level });
}

export type { EntryTable };

export function openEntryTable(input: ZipImplInput): EntryTable {
  const archive = withLibzipErrors(() => {
    if ("buffer" in input) return input.buffer.length === 0 ? undefined : openZipSync(input.buffer);
    return runSync(openArchive(input.path, input, (source) => parseZip(source, { name: input.path }))).archive;
  });
  return new EntryTable(archive, input.readOnly);
}

export function readHeaders(fd: number, fs: FakeFS<PortablePath>, size: number): JsZipEntry[] {
  const readSync = (target: Uint8Array, offset: number, length: number, position: number) =>
    fs.readSync(fd, target, offset, length, position);
  return withLibzipErrors(() => Array.from(openZipSync({ size, readSync }), headerOf));
}
