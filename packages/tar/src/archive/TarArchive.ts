import {
  blobSource,
  isByteSource,
  isSource,
  memorySource,
  PAUSE,
  runPromise,
  runSync,
  type Task,
  toBytes,
} from "@portafs/io";
import { TarError } from "../errors.ts";
import { BLOCK } from "../format/header.ts";
import { toSafeName } from "../format/names.ts";
import { paxMap } from "../format/pax.ts";
import type { TarLimits, TarOptions, TarSource } from "../options.ts";
import { detectCompression, type TarCompression } from "../read/compression.ts";
import { Parser } from "../read/Parser.ts";
import { ReadContext } from "../read/ReadContext.ts";
import type { HeaderFields } from "../read/TarHeader.ts";
import { CompressedVolume } from "./CompressedVolume.ts";
import { type EntryOwner, TarEntry } from "./TarEntry.ts";
import { SourceVolume, type Volume } from "./Volume.ts";
import { VolumeInput } from "./VolumeInput.ts";

/** What `openTarSync` reads. Bytes are used in place, and must not change meanwhile. */
export type TarSyncInput = Uint8Array | ArrayBuffer | TarSource;

/** What `openTar` reads. */
export type TarInput = TarSyncInput | Blob;

/** How much is read with each header, in the hope that it holds the next ones. */
const READ_AHEAD = { quick: 16 << 10, async: 256 << 10, remote: 1 << 20 };

/** Opens a tarball by reading all its headers. A compressed one is unpacked once for that, and its checksums verified. */
export function openTarSync(input: TarSyncInput, options: TarOptions = {}): TarArchive {
  return runSync(open(input, options, false));
}

/** As `openTarSync`, without holding the event loop. */
export function openTar(input: TarInput, options: TarOptions = {}): Promise<TarArchive> {
  const { signal } = options;
  // The driver would not start the task for a signal that has aborted, and only the task closes the source.
  return runPromise(open(input, options, true), signal?.aborted ? undefined : signal);
}

function toSource(input: unknown, archive: string | undefined): TarSource {
  if (isSource(input)) return input;
  if (typeof input !== "string" && isByteSource(input)) return memorySource(toBytes(input));
  if (typeof (input as Blob | undefined)?.arrayBuffer === "function") return blobSource(input as Blob);
  const reason = "a tarball is opened from bytes, a Blob, or an object with size and read";
  throw new TarError("TAR_INVALID_ARGUMENT", reason, { archive });
}

function* open(input: unknown, options: TarOptions, isAsync: boolean): Task<TarArchive> {
  const source = toSource(input, options.name);
  let volume: Volume | undefined;
  try {
    const context = new ReadContext(options, source.name);
    const raw = new SourceVolume(source, context);
    volume = raw;
    const start = new Uint8Array(BLOCK);
    const compression = detectCompression(start.subarray(0, yield* raw.read(start, 0)), context);
    if (compression) volume = new CompressedVolume(raw, compression, context);
    const speed = compression ? "quick" : source.remote ? "remote" : isAsync && source.read ? "async" : "quick";
    const headers = new VolumeInput(volume, READ_AHEAD[speed]);
    const parser = new Parser(headers, context, false);
    const index = new Index({ volume, context, assertOpen: (entry) => raw.assertOpen(entry) });
    for (let fields = yield* parser.next(); fields; fields = yield* parser.next()) {
      index.add(fields, headers.position);
      yield PAUSE;
    }
    return new TarArchive(index, parser.globalHeaders);
  } catch (error) {
    (volume ?? source).close?.();
    throw error;
  }
}

/** The entries, in order and by name. */
class Index {
  readonly owner: EntryOwner;
  readonly entries: TarEntry[] = [];
  private byName: Map<string, TarEntry> | undefined;

  constructor(owner: EntryOwner) {
    this.owner = owner;
  }

  add(fields: HeaderFields, dataStart: number): void {
    const entry = new TarEntry(fields, dataStart, this.originalOf(fields), this.owner);
    this.entries.push(entry);
    this.byName?.set(entry.name, entry);
  }

  /** The last entry so far of this name. The table is built at first use. */
  find(name: string): TarEntry | undefined {
    if (this.byName === undefined) {
      this.byName = new Map();
      for (const entry of this.entries) this.byName.set(entry.name, entry);
    }
    return this.byName.get(name);
  }

  private originalOf({ kind, target, storedTarget }: HeaderFields): TarEntry | undefined {
    if (kind !== "hardlink") return undefined;
    const found = this.find(target!);
    const original = found?.kind === "hardlink" ? found.original : found;
    if (original && original.kind !== "directory") return original;
    const reason = `it is a hard link to ${JSON.stringify(storedTarget)}, which no earlier file is called`;
    this.owner.context.warn("TAR_BROKEN_LINK", reason);
    return undefined;
  }
}

/** An open tarball. Whether `openTar` or `openTarSync` opened it, it offers every form of read that its source does. */
export class TarArchive implements Iterable<TarEntry> {
  /** The name by which errors and warnings refer to the archive. */
  readonly name: string | undefined;
  /** The limits in force. */
  readonly limits: Readonly<TarLimits>;
  readonly compression: TarCompression | undefined;
  /** All entries in their order, also those that a later one of the same name replaces. */
  readonly entries: readonly TarEntry[];
  readonly #index: Index;
  readonly #globalHeaders: readonly Uint8Array[];

  /** @internal */
  constructor(index: Index, globalHeaders: readonly Uint8Array[]) {
    const { context, volume } = index.owner;
    this.name = context.name;
    this.limits = context.limits;
    this.compression = volume.compression;
    this.entries = index.entries;
    this.#index = index;
    this.#globalHeaders = globalHeaders;
  }

  /** The records of the global pax headers, such as the commit that `git archive` puts in `comment`. */
  get globalPax(): ReadonlyMap<string, Uint8Array> {
    return paxMap(this.#globalHeaders);
  }

  [Symbol.iterator](): Iterator<TarEntry> {
    return this.entries[Symbol.iterator]();
  }

  /** The last entry of this name, or `undefined`. A leading `./` and a final slash make no difference. */
  find(name: string): TarEntry | undefined {
    return this.#index.find(toSafeName(name, true).path);
  }

  /** As `find`, but throws `TAR_NO_SUCH_ENTRY` if there is none. */
  entry(name: string): TarEntry {
    const entry = this.find(name);
    if (entry) return entry;
    throw this.#index.owner.context.error("TAR_NO_SUCH_ENTRY", "there is no such entry", name);
  }

  /** Throws if extracting these entries would pass the limits, and gives their total size. It reads nothing. */
  assertExtractable(entries: Iterable<TarEntry> = this.entries): number {
    const { context } = this.#index.owner;
    let total = 0;
    for (const { size, storedName } of entries) {
      context.checkEntrySize(size, storedName);
      total += size;
    }
    context.checkTotalSize(total);
    return total;
  }

  /** Frees what is cached, and closes the source once no read is in flight. It may be called twice. */
  close(): void {
    this.#index.owner.volume.close();
  }
}
