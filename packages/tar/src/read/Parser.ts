// Walks a tarball from header to header. Streams and random access differ only in the `Input` that they give it.
import { copyOf, PAUSE, type Task } from "@portafs/io";
import type { TarError } from "../errors.ts";
import { BLOCK, dialectOf, FIELDS, isHeader, padded, readNumber } from "../format/header.ts";
import { readSlots, SPARSE_EXTENSION, SPARSE_HEADERS, SparseLines, toExtents } from "../format/sparse.ts";
import { type Draft, HeaderDecoder } from "./HeaderDecoder.ts";
import type { Input } from "./Input.ts";
import { Overrides } from "./Overrides.ts";
import type { ReadContext } from "./ReadContext.ts";
import type { HeaderFields } from "./TarHeader.ts";

/** The most bytes of pax records, long names and sparse map for one entry, whatever the limits. */
const MAX_METADATA = 8 << 20;
/** About what an entry takes in memory besides its names. Each header counts this much towards `directorySize`. */
const HEADER_COST = 192;
const EXTENT_COST = 48;
/** This much after the end marker is looked at for stray data, and is not counted towards `totalSize`. */
const PADDING_ALLOWANCE = 128 << 10;
/** pax headers for one entry (`X` is Solaris's) and for all, and GNU's long name and long target. */
const EXTENSION_TYPES = "xXgLK";
/** Solaris's ACLs and attributes, star's bare inodes, and GNU's obsolete list of renames. */
const VENDOR_TYPES = "AEIN";

const PLAIN_FILE = "0".charCodeAt(0);

const isZeros = (bytes: Uint8Array) => bytes.every((byte) => byte === 0);

/** Reads the entries of one tarball in order. */
export class Parser {
  /** The offset after the stored bytes of the current entry. They start at the input's position. */
  dataEnd = 0;
  private readonly input: Input;
  private readonly context: ReadContext;
  private readonly decoder: HeaderDecoder;
  private directorySize = 0;
  private metadataSize = 0;
  /** How many bytes count towards `limits.totalSize` so far. */
  private totalSize = 0;
  /** Whether the caller takes every entry's contents, so that their sizes count towards the limits. */
  private readonly unpacksAll: boolean;

  constructor(input: Input, context: ReadContext, unpacksAll: boolean) {
    this.input = input;
    this.context = context;
    this.unpacksAll = unpacksAll;
    this.decoder = new HeaderDecoder(context);
  }

  /** The contents of the global headers so far. */
  get globalHeaders(): readonly Uint8Array[] {
    return this.decoder.globals.paxHeaders;
  }

  /** Skips what is left of the current entry and reads the next. At the end, it verifies the rest of the input. */
  *next(): Task<HeaderFields | undefined> {
    const { input, context } = this;
    let own: Overrides | undefined;
    for (this.metadataSize = 0; ; yield PAUSE) {
      const rest = padded(this.dataEnd) - input.position;
      if (rest <= input.available) input.at += rest;
      else if (!(yield* input.skip(rest))) throw this.truncated();
      context.entry = undefined;
      if (input.available < BLOCK) yield* input.want(BLOCK);
      const { bytes, at, position } = input;
      if (!isHeader(bytes, at)) return yield* this.end(own !== undefined);

      const type = String.fromCharCode(bytes[at + FIELDS.type.offset]!);
      const size = readNumber(bytes, at, FIELDS.size);
      input.at += BLOCK;
      this.hold(HEADER_COST);
      if (EXTENSION_TYPES.includes(type)) {
        this.setDataLength(size);
        const overrides = type === "g" ? this.decoder.globals : (own ?? new Overrides());
        if (type !== "g") own = overrides;
        const data = new Uint8Array(yield* this.metadata(size));
        if (type === "L") overrides.longName = untilNul(data);
        else if (type === "K") overrides.longTarget = untilNul(data);
        else if (!overrides.addPax(data, context))
          throw this.corrupt(`the pax header at byte ${position} is malformed`);
      } else if (type === "V" || VENDOR_TYPES.includes(type)) {
        if (type !== "V")
          context.warn("TAR_UNKNOWN_TYPE", `the record of type "${type}" at byte ${position} is skipped`);
        // A bare inode has its file's size but no data. An ACL belongs to the next entry, as what came before it does.
        this.setDataLength(type === "I" ? 0 : (own?.size ?? size));
        this.count(this.dataEnd - input.position, 0);
        if (type !== "A") own = undefined;
      } else {
        const entry = this.decoder.decode(bytes, at, type, own);
        if (type === "M") throw context.error("TAR_UNSUPPORTED", "it continues a file from another volume");
        // Links, devices and directories have no data, whatever size some writers give them.
        this.setDataLength(type >= "1" && type <= "6" ? 0 : (own?.size ?? size));
        if (entry.kind === "file") {
          entry.size = this.dataEnd - input.position;
          if (type === "S") yield* this.readOldSparseMap(entry, copyOf(bytes.subarray(at, at + BLOCK)));
          else if (own && (own.sparseSize ?? own.sparseMap ?? own.sparseMajor) !== undefined) {
            yield* this.readPaxSparseMap(entry, own);
          }
        }
        this.admit(entry);
        return entry;
      }
    }
  }

  /** Does what `next` does, with no task, for a plain file of at most `most` bytes that is all at hand. */
  nextAtHand(most: number): HeaderFields | undefined {
    const { input } = this;
    const { bytes } = input;
    const at = input.at + padded(this.dataEnd) - input.position;
    if (at + BLOCK > bytes.length || bytes[at + FIELDS.type.offset] !== PLAIN_FILE) return undefined;
    const size = readNumber(bytes, at, FIELDS.size);
    if (!(size >= 0 && size <= most && at + BLOCK + size <= bytes.length && isHeader(bytes, at))) return undefined;
    input.at = at + BLOCK;
    this.context.entry = undefined;
    this.hold(HEADER_COST);
    const entry = this.decoder.decode(bytes, at, "0", undefined);
    this.setDataLength(size);
    if (entry.kind === "file") entry.size = size;
    this.admit(entry);
    return entry;
  }

  /** The error for data that ends too soon. If junk ended it, that is the cause. */
  truncated(): TarError {
    const place = this.context.entry === undefined ? "a header" : "the entry";
    return this.input.junk ?? this.context.error("TAR_TRUNCATED", `the archive is cut short: it ends within ${place}`);
  }

  private corrupt(reason: string): TarError {
    return this.context.error("TAR_CORRUPT", reason);
  }

  private setDataLength(length: number): void {
    const { position } = this.input;
    if (!(length >= 0 && Number.isSafeInteger(position + length + BLOCK))) {
      throw this.corrupt(`the header at byte ${position - BLOCK} has no valid size`);
    }
    this.dataEnd = position + length;
  }

  /** Counts an entry towards the limits. */
  private admit({ index, storedName, storedTarget, uname, gname, size }: HeaderFields): void {
    const { context } = this;
    if (index >= context.limits.entries) throw context.limitError("entries", `it has ${index + 1} entries or more`);
    this.hold(storedName.length + (storedTarget?.length ?? 0) + uname.length + gname.length);
    this.count(this.dataEnd - this.input.position, size);
  }

  /** Even to find the next header, stored bytes must be unpacked if they are compressed. */
  private count(storedSize: number, size: number): void {
    if (!this.unpacksAll && this.input.compression === undefined) return;
    const unpacked = this.unpacksAll ? Math.max(size, storedSize) : storedSize;
    this.totalSize += unpacked;
    this.context.checkEntrySize(unpacked, this.context.entry);
    this.context.checkTotalSize(this.totalSize);
  }

  private hold(size: number): void {
    this.directorySize += size;
    if (this.directorySize > this.context.limits.directorySize) {
      throw this.context.limitError("directorySize", `its headers take ${this.directorySize} bytes or more`);
    }
  }

  /** Consumes bytes that describe an entry. They are valid until the input is next used. */
  private *metadata(length: number): Task<Uint8Array> {
    this.metadataSize += length;
    if (this.metadataSize > MAX_METADATA) {
      const reason = `an entry's headers take ${this.metadataSize} bytes or more, and at most ${MAX_METADATA} are read`;
      throw this.context.error("TAR_LIMIT", reason);
    }
    this.hold(length);
    if (!(yield* this.input.want(length))) throw this.truncated();
    return this.input.take(length);
  }

  /** The size in the header does not count the blocks that continue the map. */
  private *readOldSparseMap(entry: Draft, header: Uint8Array): Task<void> {
    const layout = SPARSE_HEADERS[dialectOf(header, 0) === "ustar" ? "star" : "gnu"];
    const map: number[] = [];
    // Later versions of star leave the header's slots empty, and always continue.
    let isExtended = readSlots(header, layout, map) || (layout === SPARSE_HEADERS.star && map.length === 0);
    while (isExtended) isExtended = readSlots(yield* this.metadata(BLOCK), SPARSE_EXTENSION, map);
    this.setDataLength(entry.size);
    this.makeSparse(entry, map, readNumber(header, 0, layout.size));
  }

  private *readPaxSparseMap(
    entry: Draft,
    { sparseMajor = 0, sparseMap = [], sparseSize = NaN }: Overrides,
  ): Task<void> {
    if (sparseMajor === 0) return this.makeSparse(entry, sparseMap, sparseSize);
    if (sparseMajor !== 1) throw this.context.error("TAR_UNSUPPORTED", `sparse format ${sparseMajor} is not supported`);
    const lines = new SparseLines();
    do {
      if (this.input.position + BLOCK > this.dataEnd) throw this.corrupt("its sparse map is longer than its data");
    } while (lines.read(yield* this.metadata(BLOCK)));
    this.makeSparse(entry, lines.map, sparseSize);
  }

  private makeSparse(entry: Draft, map: readonly number[], size: number): void {
    const sparse = toExtents(map, size, this.dataEnd - this.input.position);
    if (sparse === undefined) throw this.corrupt("its sparse map does not fit its data");
    this.hold(sparse.length * EXTENT_COST);
    entry.extras = { ...entry.extras, sparse };
    entry.size = size;
  }

  /** Deals with whatever is at hand in place of a header. A block of zeros marks the end; so may the end of the data. */
  private *end(isEntryDue: boolean): Task<undefined> {
    const { input, context } = this;
    const { position } = input;
    const block = input.bytes.subarray(input.at, input.at + BLOCK);
    const hasMarker = block.length > 0;
    if (position === 0 && (block.length < BLOCK || !isZeros(block))) throw input.junk ?? this.notAnArchive(block);
    if (!isZeros(block) || isEntryDue) {
      if (block.length < BLOCK) throw this.truncated();
      const fault = isZeros(block) ? "is missing" : "fails its checksum";
      throw this.corrupt(`the header at byte ${position} ${fault}`);
    }
    yield* input.want(PADDING_ALLOWANCE);
    const hasStrayData = looksLikeMoreEntries(input.take(Math.min(input.available, PADDING_ALLOWANCE)));
    yield* input.finish((reached) => context.checkTotalSize(this.totalSize + reached - position - PADDING_ALLOWANCE));
    // Without a marker, junk may well be a damaged stream that holds more entries.
    if (input.junk && !hasMarker) throw input.junk;
    if (input.junk || hasStrayData)
      context.warn("TAR_TRAILING_DATA", "what follows its end is ignored, and a save would drop it");
    if (!hasMarker && input.compression === undefined) {
      context.warn("TAR_NO_END_MARKER", "it has no end marker, so it may have been cut short");
    }
    return undefined;
  }

  private notAnArchive(start: Uint8Array): TarError {
    const magic = start.length > FIELDS.magic.offset && dialectOf(start, 0) !== "v7";
    if (magic) return start.length < BLOCK ? this.truncated() : this.corrupt("its first header fails its checksum");
    const { compression } = this.input;
    const subject = compression === undefined ? "it" : `what its ${compression} stream holds`;
    return this.context.error("TAR_NOT_AN_ARCHIVE", `${subject} is ${start.length === 0 ? "empty" : "not a tarball"}`);
  }
}

/**
 * Whether the zeros that these bytes start with may be a wiped header, or the end of the first of several archives. Other
 * junk is not worth a warning: AIX's tar pads its output with whatever was in its buffer.
 */
function looksLikeMoreEntries(bytes: Uint8Array): boolean {
  const first = bytes.findIndex((byte) => byte !== 0);
  return first >= 0 && (first < 2 * BLOCK || isHeader(bytes, first - (first % BLOCK)));
}

function untilNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}
