import type { Bytes } from "@portafs/flate";
import { copyOf, iterateAsync, iterateSync, NO_BYTES, runPromise, runSync } from "@portafs/io";
import { prefixChunks } from "../contents/chunks.ts";
import { CentralDirectory } from "../directory/CentralDirectory.ts";
import { locateDirectory } from "../directory/locate.ts";
import { hasWrapped, unwrap } from "../directory/unwrap.ts";
import { createWarning, ZipError } from "../errors.ts";
import { ExtraId } from "../format/extra-field.ts";
import { Flag } from "../format/fields.ts";
import { decodeLegacy, decodeUnicode, mayBeUtf8 } from "../names/encodings.ts";
import { indexNames, type NameIndex } from "../names/repair.ts";
import {
  checkOptions,
  limitError,
  nestedOptions,
  resolveLimits,
  type ZipLimits,
  type ZipOpenOptions,
  type ZipReadOptions,
} from "../options.ts";
import { openInput, openInputSync } from "../sources/inputs.ts";
import type { OpenedInput, ZipInput, ZipSource, ZipSyncInput } from "../sources/source.ts";
import { type ReadTask, Volume } from "../volume/Volume.ts";
import { assertExtractable, checkArchive } from "./check.ts";
import { readLayout, type ZipLayout } from "./layout.ts";
import { ZipEntry } from "./ZipEntry.ts";
import { ZipTree } from "./ZipTree.ts";

/** Opens an archive by reading its central directory. Bytes are used in place, and must not change meanwhile. */
export function openZipSync(input: ZipSyncInput, options: ZipOpenOptions = {}): ZipArchive {
  const { volume, task } = prepare(openInputSync(input, options), options);
  try {
    return runSync(task);
  } catch (error) {
    volume.close();
    throw error;
  }
}

/** Opens an archive by reading its central directory. Bytes are used in place, and must not change meanwhile. */
export async function openZip(input: ZipInput, options: ZipOpenOptions = {}): Promise<ZipArchive> {
  const { volume, task } = prepare(await openInput(input, options), options);
  try {
    return await runPromise(task, options.signal);
  } catch (error) {
    volume.close();
    throw error;
  }
}

function prepare({ source, openPart }: OpenedInput, options: ZipOpenOptions) {
  const name = options.name ?? (ArrayBuffer.isView(source) ? undefined : source.name);
  const volume = new Volume(source, name);
  return { volume, task: readArchive(volume, { ...options, name, openPart: options.openPart ?? openPart }) };
}

function* readArchive(volume: Volume, options: ZipOpenOptions): ReadTask<ZipArchive> {
  const { name } = options;
  const limits = resolveLimits(options);
  checkOptions(options);
  const location = yield* locateDirectory(volume, options);
  const { start, length } = location;
  if (length > limits.directorySize) {
    throw limitError(limits, "directorySize", `its central directory takes ${length} bytes`, { archive: name });
  }
  const block = yield volume.read(start, length);
  const directory = new CentralDirectory(block, location, limits, name);
  if (hasWrapped(location)) {
    yield* unwrap(volume, directory);
    const reason = "it is over 4 GiB but has no ZIP64 records, so its offsets were worked out from the entries' order";
    options.onWarning?.(createWarning("ZIP_INCONSISTENT", reason, { archive: name }));
  }
  return new ZipArchive(volume, directory, limits, options);
}

/** An open archive. Whether `openZip` or `openZipSync` opened it, it offers every form of read that its source does. */
export class ZipArchive implements Iterable<ZipEntry> {
  /** The name by which errors and warnings refer to the archive. */
  readonly name: string | undefined;
  /** The limits in force. */
  readonly limits: Readonly<ZipLimits>;
  /** Its names, as directories and files. */
  readonly tree: ZipTree;
  /** @internal */
  readonly volume: Volume;
  /** @internal */
  readonly directory: CentralDirectory;
  /** @internal */
  readonly names: NameIndex;
  /** @internal */
  readonly options: ZipOpenOptions;

  /** @internal */
  constructor(volume: Volume, directory: CentralDirectory, limits: ZipLimits, options: ZipOpenOptions) {
    this.name = options.name;
    this.limits = limits;
    this.volume = volume;
    this.directory = directory;
    this.options = options;
    this.names = indexNames(directory, limits, options);
    this.tree = new ZipTree(this);
  }

  /** The number of headers in the central directory. */
  get entryCount(): number {
    return this.directory.count;
  }

  /** Whether each read of its source is a costly round trip. */
  get isRemote(): boolean {
    return this.volume.source.remote === true;
  }

  /** The number of files that it is split into; 1 if it is not split. */
  get partCount(): number {
    return this.directory.location.origins.length;
  }

  /** Its comment, as UTF-8 if it is valid, and otherwise in the encoding of the names. */
  get comment(): string {
    return this.decodeComment(this.rawComment, NO_BYTES, Flag.utf8);
  }

  /** Its comment as it is stored. */
  get rawComment(): Bytes {
    return copyOf(this.directory.location.comment);
  }

  /** How many bytes come before the first entry, such as a self-extractor's program. */
  get prefixLength(): number {
    return this.directory.prefixLength();
  }

  /** The bytes before the first entry, in chunks of bounded size. */
  prefixChunksSync(): Generator<Bytes, void, void> {
    return iterateSync(prefixChunks(this)) as Generator<Bytes, void, void>;
  }

  /** The bytes before the first entry, in chunks of bounded size. */
  prefixChunks(options?: Pick<ZipReadOptions, "signal">): AsyncGenerator<Bytes, void, void> {
    return iterateAsync(prefixChunks(this), options?.signal) as AsyncGenerator<Bytes, void, void>;
  }

  /** How it is laid out. This reads some local headers. */
  layoutSync(): ZipLayout {
    return runSync(readLayout(this));
  }

  /** As `layoutSync`. */
  layout(options?: Pick<ZipReadOptions, "signal">): Promise<ZipLayout> {
    return runPromise(readLayout(this), options?.signal);
  }

  /** The entry at a path, if there is one. */
  find(path: string): ZipEntry | undefined {
    const node = this.tree.find(path);
    return node < 0 ? undefined : this.tree.entry(node);
  }

  /** The entry at a path. Throws `ZIP_NO_SUCH_ENTRY` if there is none. */
  entry(path: string): ZipEntry {
    const entry = this.find(path);
    if (entry === undefined)
      throw new ZipError("ZIP_NO_SUCH_ENTRY", "no such entry", { archive: this.name, entry: path });
    return entry;
  }

  /** The entry at a place in the central directory, even one that a later entry of the same name replaces. */
  entryAt(index: number): ZipEntry {
    if (this.directory.headers[index] !== undefined && index < this.entryCount) return new ZipEntry(this, index);
    throw new ZipError("ZIP_NO_SUCH_ENTRY", `there is no entry number ${index}`, { archive: this.name });
  }

  /** The entries in the directory's order, without those that a later one replaces or that name the root itself. */
  *entries(): Generator<ZipEntry, void, void> {
    const { repairs } = this.names;
    for (let index = 0; index < this.entryCount; index++) {
      if (!repairs || (!repairs.replaced.has(index) && repairs.paths[index] !== "")) yield new ZipEntry(this, index);
    }
  }

  [Symbol.iterator](): Generator<ZipEntry, void, void> {
    return this.entries();
  }

  /**
   * Call this before extracting `entries`, by default all of them. It reads nothing, and throws if they exceed
   * `limits.entrySize` or `limits.totalSize`, or if their headers show that they overlap. It returns their total size,
   * which reading them cannot exceed.
   */
  assertExtractable(entries: Iterable<ZipEntry> = this): number {
    return assertExtractable(this, entries);
  }

  /**
   * Reads and verifies every entry, and gives an error for each bad one, which includes one whose local header or data
   * descriptor disagrees with the directory. If the archive exceeds `limits.totalSize`, it throws before it reads anything.
   */
  checkSync(options?: ZipReadOptions): ZipError[] {
    return runSync(checkArchive(this, options));
  }

  /** As `checkSync`. */
  check(options?: ZipReadOptions): Promise<ZipError[]> {
    return runPromise(checkArchive(this, options), options?.signal);
  }

  /** Closes the source. Names and metadata stay readable; reading contents is then `ZIP_CLOSED`. */
  close(): void {
    this.volume.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal Decodes the archive's comment, or an entry's, in the same way as the names. */
  decodeComment(raw: Uint8Array, extra: Uint8Array, flags: number): string {
    if (raw.length === 0) return "";
    const encoding = this.options.filenameEncoding ?? this.names.repairs?.encoding ?? "cp437";
    const triesUtf8 = mayBeUtf8(flags, this.options.filenameEncoding);
    return decodeUnicode(raw, extra, ExtraId.unicodeComment, triesUtf8) ?? decodeLegacy(raw, encoding);
  }

  /** @internal */
  openNestedSync(entry: ZipEntry, own: ZipOpenOptions | undefined): ZipArchive {
    const options = nestedOptions(this.options, entry.name, own);
    return openZipSync(entry.isSeekable ? rangeSource(entry) : entry.bytesSync(), options);
  }

  /** @internal */
  async openNested(entry: ZipEntry, own: ZipOpenOptions | undefined): Promise<ZipArchive> {
    const options = nestedOptions(this.options, entry.name, own);
    return openZip(entry.isSeekable ? rangeSource(entry) : await entry.bytes({ signal: options.signal }), options);
  }
}

/** A stored entry as a source, so that an archive inside it is read in place. */
function rangeSource(entry: ZipEntry): ZipSource {
  const { remote, concurrency } = entry.archive.volume.source;
  return {
    size: entry.size,
    remote,
    concurrency,
    readSync: (target, offset, length, position) =>
      entry.readRangeSync(target.subarray(offset, offset + length), position),
    read: (target, offset, length, position, signal) =>
      entry.readRange(target.subarray(offset, offset + length), position, { signal }),
  };
}
