import { asBuffer, plain } from "@portafs/io";
import { ZipError } from "../errors.ts";
import { MAX_UINT16, MAX_UINT32, readUint32, readUint64 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH, CentralHeader } from "../format/central-header.ts";
import { ExtraId, extraFieldLength, findExtraField } from "../format/extra-field.ts";
import { DosAttribute, Host, UnixMode } from "../format/fields.ts";
import type { NameTable } from "../names/NameTable.ts";
import { limitError, type ZipLimits } from "../options.ts";
import { indexDirectory } from "./indexing.ts";
import type { DirectoryLocation } from "./locate.ts";

/** APPNOTE 4.5.3: the order of the ZIP64 field's 8-byte values. The disk follows them, in 4 bytes. */
export const WIDE_FIELDS = [CentralHeader.size, CentralHeader.compressedSize, CentralHeader.localHeaderOffset];
const WIDE_LENGTH = 8;
const DISK_LENGTH = 4;

/** The central directory as one block of bytes, and where each header starts in it. A `header` is such an offset. */
export class CentralDirectory {
  readonly location: DirectoryLocation;
  readonly bytes: Uint8Array;
  /** The same bytes, in the form that decodes to text fastest. */
  readonly text: Uint8Array;
  readonly view: DataView;
  readonly count: number;
  readonly headers: Uint32Array;
  readonly names: NameTable | undefined;
  /** The sizes and offsets that wrapped at 4 GiB, by where their low bits are in `bytes`. */
  restored: Map<number, number> | undefined;
  /** Whether the entries' data lies in the directory's order, so that each ends where the next begins. */
  private readonly isAscending: boolean;
  private boundaries: Float64Array | undefined;

  constructor(block: Uint8Array, location: DirectoryLocation, limits: ZipLimits, archive: string | undefined) {
    this.location = location;
    this.bytes = plain(block);
    this.text = asBuffer(block);
    this.view = new DataView(block.buffer, block.byteOffset, block.length);
    const { declaredEntries, isZip64 } = location;
    const { headers, isAscending, names } = indexDirectory(this.bytes, limits.entries);
    const count = headers.length;
    this.count = count;
    this.headers = headers;
    this.names = names;
    this.isAscending = isAscending && location.origins.length === 1;

    // Writers without ZIP64 let the count wrap or stick at its largest value.
    const overflowed = !isZip64 && count > MAX_UINT16 && [count & MAX_UINT16, MAX_UINT16].includes(declaredEntries);
    if (count !== declaredEntries && !overflowed) {
      const reason = `the central directory is damaged: it should hold ${declaredEntries} entries, but has ${count}`;
      throw new ZipError("ZIP_CORRUPT", reason, { archive });
    }
    if (count > limits.entries) throw limitError(limits, "entries", `it has ${count} entries`, { archive });
  }

  uint16(header: number, field: CentralHeader): number {
    return this.view.getUint16(header + field, true);
  }

  uint32(header: number, field: CentralHeader): number {
    return this.view.getUint32(header + field, true);
  }

  /** A size or an offset, taken from the ZIP64 extra field if it overflows the header's own. */
  sizeOrOffset(header: number, field: CentralHeader): number {
    const value = this.view.getUint32(header + field, true);
    if (this.restored) return this.restored.get(header + field) ?? value;
    return value === MAX_UINT32 ? (this.readZip64Field(header, field) ?? value) : value;
  }

  nameEnd(header: number): number {
    return header + CENTRAL_HEADER_LENGTH + this.view.getUint16(header + CentralHeader.nameLength, true);
  }

  extraEnd(header: number): number {
    return this.nameEnd(header) + this.view.getUint16(header + CentralHeader.extraLength, true);
  }

  /** The Unix mode in the attributes, or 0. A mode from another host counts only if it includes a file type. */
  unixMode(header: number): number {
    const mode = this.uint32(header, CentralHeader.externalAttributes) >>> 16;
    const type = mode & UnixMode.typeMask;
    const isTyped = type === UnixMode.file || type === UnixMode.directory || type === UnixMode.symlink;
    return isTyped || this.isFromUnix(header) ? mode : 0;
  }

  isFromUnix(header: number): boolean {
    const host = this.bytes[header + CentralHeader.host];
    return host === Host.unix || host === Host.darwin || host === Host.beos;
  }

  isSymlink(header: number): boolean {
    return (this.unixMode(header) & UnixMode.typeMask) === UnixMode.symlink;
  }

  /** Some writers mark a directory by its attributes alone, and put no slash after its name. */
  isMarkedDirectory(header: number): boolean {
    if (this.uint32(header, CentralHeader.size) !== 0) return false;
    const type = this.unixMode(header) & UnixMode.typeMask;
    if (type !== 0) return type === UnixMode.directory;
    return (this.bytes[header + CentralHeader.externalAttributes]! & DosAttribute.directory) !== 0;
  }

  /** Where an entry's local header is in the volume; negative if the volume does not hold it. */
  position(index: number): number {
    const header = this.headers[index]!;
    const { origins } = this.location;
    let disk = origins.length === 1 ? 0 : this.uint16(header, CentralHeader.disk);
    if (disk === MAX_UINT16) disk = this.readZip64Field(header, CentralHeader.disk) ?? disk;
    return disk < origins.length ? origins[disk]! + this.sizeOrOffset(header, CentralHeader.localHeaderOffset) : -1;
  }

  /** Where whatever follows an entry begins. An entry that reaches past this shares bytes with another. */
  boundary(index: number): number {
    const { start } = this.location;
    if (this.isAscending) return index + 1 < this.count ? Math.min(this.position(index + 1), start) : start;
    this.boundaries ??= this.findBoundaries();
    return this.boundaries[index]!;
  }

  /** How many bytes come before the first entry. */
  prefixLength(): number {
    if (this.location.origins.length > 1) return 0;
    let first = this.location.start;
    for (let index = 0; index < this.count; index++) first = Math.min(first, this.position(index));
    return Math.max(first, 0);
  }

  /** The value that the ZIP64 extra field holds in place of one of the header's own. */
  private readZip64Field(header: number, field: CentralHeader): number | undefined {
    const { bytes } = this;
    const start = findExtraField(bytes, this.nameEnd(header), this.extraEnd(header), ExtraId.zip64);
    if (start < 0) return undefined;
    const end = start + extraFieldLength(bytes, start);
    // Only the values that overflowed belong here, but some writers put the earlier ones in too. Those repeat the header.
    const overflowed = WIDE_FIELDS.filter((each) => this.uint32(header, each) === MAX_UINT32).length;
    let spare = Math.floor((end - start) / WIDE_LENGTH) - overflowed;
    let at = start;
    for (const each of WIDE_FIELDS) {
      if (at + WIDE_LENGTH > end) break;
      const value = readUint64(bytes, at);
      if (each === field) return value;
      const narrow = this.uint32(header, each);
      if (narrow === MAX_UINT32 || (value === narrow && spare-- > 0)) at += WIDE_LENGTH;
    }
    return field === CentralHeader.disk && at + DISK_LENGTH <= end ? readUint32(bytes, at) : undefined;
  }

  /** For each entry, where the next one in the volume begins. Entries that share an offset get no bytes at all. */
  private findBoundaries(): Float64Array {
    const { count, location } = this;
    const positions = Float64Array.from({ length: count }, (_, index) => this.position(index));
    const sorted = positions.toSorted();
    return positions.map((position) =>
      Math.min(sorted[firstIndexOf(sorted, position) + 1] ?? Infinity, location.start),
    );
  }
}

function firstIndexOf(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
