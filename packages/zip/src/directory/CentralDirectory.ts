import { ZipError } from "../errors.ts";
import { MAX_UINT16, MAX_UINT32 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH, CentralHeader } from "../format/central-header.ts";
import { findExtraField } from "../format/extra-field.ts";
import { DosAttribute, Host, UnixMode } from "../format/fields.ts";
import { asBuffer, plain } from "../io/memory.ts";
import type { NameTable } from "../names/NameTable.ts";
import { limitError, type ZipLimits } from "../options.ts";
import { indexDirectory } from "./kernel.ts";
import { findBoundaries, readZip64Field } from "./layout.ts";
import type { DirectoryLocation } from "./locate.ts";
import { findHeaders } from "./scan.ts";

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
  /** Whether the entries' data lies in the directory's order, so that each ends where the next begins. */
  private readonly isAscending: boolean;
  private boundaries: Float64Array | undefined;

  constructor(block: Uint8Array, location: DirectoryLocation, limits: ZipLimits, archive: string | undefined) {
    this.location = location;
    this.bytes = plain(block);
    this.text = asBuffer(block);
    this.view = new DataView(block.buffer, block.byteOffset, block.length);
    const { declaredEntries, isZip64 } = location;
    const { headers, isAscending, names } = indexDirectory(this.bytes, limits.entries) ?? findHeaders(this.bytes);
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

  /** A size or an offset, from the ZIP64 field if the header defers to it. */
  wide(header: number, field: CentralHeader): number {
    const value = this.view.getUint32(header + field, true);
    return value === MAX_UINT32 ? (readZip64Field(this, header, field) ?? value) : value;
  }

  nameEnd(header: number): number {
    return header + CENTRAL_HEADER_LENGTH + this.view.getUint16(header + CentralHeader.nameLength, true);
  }

  extraEnd(header: number): number {
    return this.nameEnd(header) + this.view.getUint16(header + CentralHeader.extraLength, true);
  }

  /** Where the data of one of the header's extra fields starts, or -1. */
  findExtra(header: number, id: number): number {
    return findExtraField(this.bytes, this.nameEnd(header), this.extraEnd(header), id);
  }

  /** The Unix mode in the attributes, or 0. Other hosts are believed only if they give a type of file as well. */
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
    if (disk === MAX_UINT16) disk = readZip64Field(this, header, CentralHeader.disk) ?? disk;
    return disk < origins.length ? origins[disk]! + this.wide(header, CentralHeader.localHeaderOffset) : -1;
  }

  /** Where whatever follows an entry begins. An entry that reaches past this shares bytes with another. */
  boundary(index: number): number {
    const { start } = this.location;
    if (this.isAscending) return index + 1 < this.count ? Math.min(this.position(index + 1), start) : start;
    this.boundaries ??= findBoundaries(this);
    return this.boundaries[index]!;
  }
}
