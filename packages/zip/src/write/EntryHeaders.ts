// Lengths are computed separately from the bytes, so that the length of an archive can be predicted.

import { NO_BYTES } from "@portafs/io";
import { type Cipher, encryptionOverhead } from "../crypto/cipher.ts";
import { MAX_UINT32 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH, CENTRAL_HEADER_SIGNATURE, CentralHeader } from "../format/central-header.ts";
import {
  DATA_DESCRIPTOR_LENGTH,
  DATA_DESCRIPTOR_SIGNATURE,
  DataDescriptor,
  ZIP64_DATA_DESCRIPTOR_LENGTH,
} from "../format/data-descriptor.ts";
import { AES_FIELD_LENGTH, EXTRA_HEADER_LENGTH, ExtraId } from "../format/extra-field.ts";
import { Flag, Method, Version } from "../format/fields.ts";
import { LOCAL_HEADER_LENGTH, LOCAL_HEADER_SIGNATURE, LocalHeader } from "../format/local-header.ts";
import { aesField, extraField } from "./extra-fields.ts";
import type { OutputBuffer } from "./OutputBuffer.ts";
import type { EntryPlan } from "./plan.ts";

/** The most that the writer adds to a block of extra fields: ZIP64 with three values, and AES. */
export const MAX_OWN_EXTRA_LENGTH = 2 * EXTRA_HEADER_LENGTH + 3 * 8 + AES_FIELD_LENGTH;

/** The fields that the two headers share lie in the same order, this much further on in the central one. */
const CENTRAL_SHIFT = CentralHeader.versionNeeded - LocalHeader.versionNeeded;

/** Deflate expands incompressible data by far less than this factor. */
const MAX_DEFLATE_GROWTH = 1.01;

function zip64Field(values: number[]): Uint8Array {
  const data = new DataView(new ArrayBuffer(8 * values.length));
  for (const [index, value] of values.entries()) data.setBigUint64(8 * index, BigInt(value), true);
  return extraField(ExtraId.zip64, new Uint8Array(data.buffer));
}

/** One entry's local header, data descriptor and central header. */
export class EntryHeaders {
  readonly plan: EntryPlan;
  readonly cipher: Cipher | undefined;
  readonly hasDescriptor: boolean;
  /** Zero until known. `storedSize` is the length of the data in the archive, encrypted if it is. */
  crc32: number;
  size = 0;
  storedSize = 0;
  /** Where the local header is. */
  part = 0;
  offset = 0;

  private readonly localZip64: boolean;
  private readonly aesField: Uint8Array;

  constructor(plan: EntryPlan, crcIsKnown = plan.crc32 !== undefined) {
    const { size, compressedSize, encryption } = plan;
    this.plan = plan;
    this.crc32 = plan.crc32 ?? 0;
    this.hasDescriptor = !crcIsKnown || compressedSize === undefined || (plan.flags & Flag.dataDescriptor) !== 0;
    const aes = encryption?.aes;
    this.aesField = aes ? aesField(aes.version, aes.strength, plan.method) : NO_BYTES;
    // APPNOTE 6.1.6 checks a password against the CRC. When the CRC follows the data, Info-ZIP uses the time instead.
    const checkByte = this.hasDescriptor ? (plan.dosTime >>> 8) & 0xff : this.crc32 >>> 24;
    this.cipher = encryption && (aes ? { kind: "aes", strength: aes.strength } : { kind: "zipcrypto", checkByte });
    // With a descriptor these may be zero, but they show a forward-only reader where stored data ends.
    if (size !== undefined && compressedSize !== undefined) {
      this.size = size;
      this.storedSize = compressedSize + (this.cipher ? encryptionOverhead(this.cipher) : 0);
    }
    // An entry of unknown size gets no ZIP64 field, since some forward-only readers fail on one that proves needless.
    const largest = compressedSize === undefined ? (size ?? 0) * MAX_DEFLATE_GROWTH : 0;
    this.localZip64 = plan.forceZip64 || largest >= MAX_UINT32 || this.isLarge;
  }

  private get isLarge(): boolean {
    return this.size >= MAX_UINT32 || this.storedSize >= MAX_UINT32;
  }

  private get storedCrc(): number {
    return this.plan.encryption?.aes?.version === 2 ? 0 : this.crc32;
  }

  private localZip64Field(): Uint8Array {
    return this.localZip64 ? zip64Field([this.size, this.storedSize]) : NO_BYTES;
  }

  /** Holds all three values or none: readers are at their least reliable with a field that has only some. */
  private centralZip64Field(): Uint8Array {
    const needed = this.localZip64 || this.isLarge || this.offset >= MAX_UINT32;
    return needed ? zip64Field([this.size, this.storedSize, this.offset]) : NO_BYTES;
  }

  localLength(zip64 = this.localZip64Field()): number {
    const { rawName, localExtra } = this.plan;
    return LOCAL_HEADER_LENGTH + rawName.length + zip64.length + this.aesField.length + localExtra.length;
  }

  descriptorLength(): number {
    if (!this.hasDescriptor) return 0;
    return this.localZip64 || this.isLarge ? ZIP64_DATA_DESCRIPTOR_LENGTH : DATA_DESCRIPTOR_LENGTH;
  }

  centralLength(zip64 = this.centralZip64Field()): number {
    const { rawName, centralExtra, comment } = this.plan;
    const extraLength = zip64.length + this.aesField.length + centralExtra.length;
    return CENTRAL_HEADER_LENGTH + rawName.length + extraLength + comment.length;
  }

  writeLocal(output: OutputBuffer): void {
    const zip64 = this.localZip64Field();
    const length = this.localLength(zip64);
    const at = output.reserve(length);
    this.part = output.part;
    this.offset = output.offset - length;
    output.view.setUint32(at, LOCAL_HEADER_SIGNATURE, true);
    this.writeShared(output, at, at + LOCAL_HEADER_LENGTH, zip64, this.plan.localExtra);
  }

  writeDescriptor(output: OutputBuffer): void {
    const length = this.descriptorLength();
    if (length === 0) return;
    const at = output.reserve(length);
    const { view } = output;
    view.setUint32(at, DATA_DESCRIPTOR_SIGNATURE, true);
    view.setUint32(at + DataDescriptor.crc32, this.storedCrc, true);
    if (length === DATA_DESCRIPTOR_LENGTH) {
      view.setUint32(at + DataDescriptor.compressedSize, this.storedSize, true);
      view.setUint32(at + DataDescriptor.size, this.size, true);
    } else {
      view.setBigUint64(at + DataDescriptor.compressedSize, BigInt(this.storedSize), true);
      view.setBigUint64(at + DataDescriptor.zip64Size, BigInt(this.size), true);
    }
  }

  writeCentral(output: OutputBuffer): void {
    const { plan } = this;
    const zip64 = this.centralZip64Field();
    const at = output.reserve(this.centralLength(zip64));
    const { view } = output;
    view.setUint32(at, CENTRAL_HEADER_SIGNATURE, true);
    view.setUint16(at + CentralHeader.versionMadeBy, plan.versionMadeBy, true);
    view.setUint16(at + CentralHeader.commentLength, plan.comment.length, true);
    view.setUint16(at + CentralHeader.disk, this.part, true);
    view.setUint16(at + CentralHeader.internalAttributes, plan.internalAttributes, true);
    view.setUint32(at + CentralHeader.externalAttributes, plan.externalAttributes, true);
    view.setUint32(at + CentralHeader.localHeaderOffset, zip64.length > 0 ? MAX_UINT32 : this.offset, true);
    const end = this.writeShared(output, at + CENTRAL_SHIFT, at + CENTRAL_HEADER_LENGTH, zip64, plan.centralExtra);
    append(output.bytes, end, plan.comment);
  }

  /** Writes what both headers have, at the local header's offsets from `at`. Gives the end of the extra fields. */
  private writeShared({ view, bytes }: OutputBuffer, at: number, nameAt: number, zip64: Uint8Array, extra: Uint8Array) {
    const { plan, cipher } = this;
    const isAes = cipher?.kind === "aes";
    const isZip64 = zip64.length > 0;
    const version = isAes ? Version.aes : isZip64 ? Version.zip64 : cipher ? Version.deflate : 0;
    const flags = plan.flags | (cipher ? Flag.encrypted : 0) | (this.hasDescriptor ? Flag.dataDescriptor : 0);
    view.setUint16(at + LocalHeader.versionNeeded, Math.max(plan.versionNeeded, version), true);
    view.setUint16(at + LocalHeader.flags, flags, true);
    view.setUint16(at + LocalHeader.method, isAes ? Method.aes : plan.method, true);
    view.setUint32(at + LocalHeader.dosTime, plan.dosTime, true);
    view.setUint32(at + LocalHeader.crc32, this.storedCrc, true);
    view.setUint32(at + LocalHeader.compressedSize, isZip64 ? MAX_UINT32 : this.storedSize, true);
    view.setUint32(at + LocalHeader.size, isZip64 ? MAX_UINT32 : this.size, true);
    view.setUint16(at + LocalHeader.nameLength, plan.rawName.length, true);
    view.setUint16(at + LocalHeader.extraLength, zip64.length + this.aesField.length + extra.length, true);
    // Our own fields come first, since a copied block may end in padding, where readers stop.
    const zip64End = append(bytes, append(bytes, nameAt, plan.rawName), zip64);
    return append(bytes, append(bytes, zip64End, this.aesField), extra);
  }
}

function append(bytes: Uint8Array, at: number, data: Uint8Array): number {
  if (data.length > 0) bytes.set(data, at);
  return at + data.length;
}
