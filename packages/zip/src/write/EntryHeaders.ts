// Lengths are computed separately from the bytes, so that the length of an archive can be predicted.

import { NO_BYTES } from "@portafs/io";
import { type Cipher, encryptionOverhead } from "../crypto/cipher.ts";
import { WIDE_FIELDS } from "../directory/CentralDirectory.ts";
import { padded } from "../format/alignment.ts";
import { MAX_UINT32, SIGNATURE_LENGTH } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH, CENTRAL_HEADER_SIGNATURE, CentralHeader } from "../format/central-header.ts";
import {
  DATA_DESCRIPTOR_SIGNATURE,
  DataDescriptor,
  type DescriptorForm,
  descriptorLength,
} from "../format/data-descriptor.ts";
import { AES_FIELD_LENGTH, EXTRA_HEADER_LENGTH, ExtraId } from "../format/extra-field.ts";
import { Flag, Method, Version } from "../format/fields.ts";
import { LOCAL_HEADER_LENGTH, LOCAL_HEADER_SIGNATURE, LocalHeader, localNameEnd } from "../format/local-header.ts";
import { aesField, extraField, withField } from "./extra-fields.ts";
import type { OutputBuffer } from "./OutputBuffer.ts";
import type { EntryPlan } from "./plan.ts";

/** The most that the writer adds to a block of extra fields: ZIP64 with three values, and AES. */
export const MAX_OWN_EXTRA_LENGTH = 2 * EXTRA_HEADER_LENGTH + 3 * 8 + AES_FIELD_LENGTH;

/** The fields that the two headers share lie in the same order, this much further on in the central one. */
const CENTRAL_SHIFT = CentralHeader.versionNeeded - LocalHeader.versionNeeded;

/** Deflate expands incompressible data by far less than this factor. */
const MAX_DEFLATE_GROWTH = 1.01;

const NO_FIELDS: readonly CentralHeader[] = [];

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

  /** Whether its sizes or the caller call for ZIP64, and not just the entry that it stands for. */
  private readonly needsZip64: boolean;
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
    if (size !== undefined && compressedSize !== undefined) {
      this.size = size;
      this.storedSize = compressedSize + (this.cipher ? encryptionOverhead(this.cipher) : 0);
    }
    // An entry of unknown size gets no ZIP64 field, since some forward-only readers fail on one that proves needless.
    const largest = compressedSize === undefined ? (size ?? 0) * MAX_DEFLATE_GROWTH : 0;
    this.needsZip64 = plan.forceZip64 || largest >= MAX_UINT32 || this.isLarge;
    this.localZip64 = this.needsZip64 || plan.kept?.hasLocalZip64 === true;
  }

  private get isLarge(): boolean {
    return this.size >= MAX_UINT32 || this.storedSize >= MAX_UINT32;
  }

  private get storedCrc(): number {
    return this.plan.encryption?.aes?.version === 2 ? 0 : this.crc32;
  }

  /** A new ZIP64 field holds all three values: readers are at their least reliable with one that has only some. */
  private wideFields(): readonly CentralHeader[] {
    const { kept, forceZip64 } = this.plan;
    if (!kept) return this.needsZip64 || this.isLarge || this.offset >= MAX_UINT32 ? WIDE_FIELDS : NO_FIELDS;
    const fits = (field: CentralHeader) => kept.wideFields.includes(field) || this.wideValue(field) < MAX_UINT32;
    return !forceZip64 && WIDE_FIELDS.every(fits) ? kept.wideFields : WIDE_FIELDS;
  }

  private wideValue(field: CentralHeader): number {
    return field === CentralHeader.size
      ? this.size
      : field === CentralHeader.compressedSize
        ? this.storedSize
        : this.offset;
  }

  private withOwnFields(block: Uint8Array, zip64: Uint8Array): Uint8Array {
    const extra = this.aesField.length > 0 ? withField(block, ExtraId.aes, this.aesField) : block;
    return zip64.length > 0 || this.plan.kept ? withField(extra, ExtraId.zip64, zip64) : extra;
  }

  /** Its padding depends on `offset`. */
  private localExtra(): Uint8Array {
    const { plan, hasDescriptor } = this;
    const original = plan.kept?.localHeader;
    const zip64 = this.localZip64 ? zip64Field(hasDescriptor ? [0, 0] : [this.size, this.storedSize]) : NO_BYTES;
    const extra = original?.subarray(localNameEnd(original)) ?? this.withOwnFields(plan.localExtra, zip64);
    if (plan.alignment === 1 || plan.method !== Method.stored || this.cipher || plan.flags & Flag.encrypted)
      return extra;
    return padded(extra, this.offset + LOCAL_HEADER_LENGTH + plan.rawName.length, plan.alignment);
  }

  private centralExtra(wide = this.wideFields()): Uint8Array {
    const zip64 = wide.length > 0 ? zip64Field(wide.map((field) => this.wideValue(field))) : NO_BYTES;
    return this.withOwnFields(this.plan.centralExtra, zip64);
  }

  private descriptorForm(): DescriptorForm {
    const { kept, forceZip64 } = this.plan;
    if (!kept?.descriptor) return { isSigned: true, isZip64: this.localZip64 || this.isLarge };
    const { isSigned, isZip64 } = kept.descriptor;
    return { isSigned, isZip64: isZip64 || forceZip64 || this.needsZip64 || this.isLarge };
  }

  localLength(extra = this.localExtra()): number {
    return LOCAL_HEADER_LENGTH + this.plan.rawName.length + extra.length;
  }

  descriptorLength(): number {
    return this.hasDescriptor ? descriptorLength(this.descriptorForm()) : 0;
  }

  centralLength(extra = this.centralExtra()): number {
    const { rawName, comment } = this.plan;
    return CENTRAL_HEADER_LENGTH + rawName.length + extra.length + comment.length;
  }

  writeLocal(output: OutputBuffer): void {
    const { plan, hasDescriptor, localZip64 } = this;
    // Only in a split archive can the header land elsewhere, and there nothing is aligned.
    this.offset = output.offset;
    const extra = this.localExtra();
    const length = this.localLength(extra);
    const at = output.reserve(length);
    this.part = output.part;
    this.offset = output.offset - length;
    const { view, bytes } = output;
    const original = plan.kept?.localHeader;
    if (original) {
      bytes.set(original.subarray(0, LOCAL_HEADER_LENGTH), at);
    } else {
      view.setUint32(at, LOCAL_HEADER_SIGNATURE, true);
      this.writeShared(view, at, localZip64);
      // APPNOTE 4.4.4: with bit 3 set, the CRC and the sizes are zero here, and the real ones follow the data.
      view.setUint32(at + LocalHeader.crc32, hasDescriptor ? 0 : this.storedCrc, true);
      view.setUint32(
        at + LocalHeader.compressedSize,
        localZip64 ? MAX_UINT32 : hasDescriptor ? 0 : this.storedSize,
        true,
      );
      view.setUint32(at + LocalHeader.size, localZip64 ? MAX_UINT32 : hasDescriptor ? 0 : this.size, true);
    }
    view.setUint16(at + LocalHeader.extraLength, extra.length, true);
    append(bytes, append(bytes, at + LOCAL_HEADER_LENGTH, plan.rawName), extra);
  }

  writeDescriptor(output: OutputBuffer): void {
    if (!this.hasDescriptor) return;
    const form = this.descriptorForm();
    // Where the signature is, or would be.
    const at = output.reserve(descriptorLength(form)) - (form.isSigned ? 0 : SIGNATURE_LENGTH);
    const { view } = output;
    if (form.isSigned) view.setUint32(at, DATA_DESCRIPTOR_SIGNATURE, true);
    view.setUint32(at + DataDescriptor.crc32, this.storedCrc, true);
    if (form.isZip64) {
      view.setBigUint64(at + DataDescriptor.compressedSize, BigInt(this.storedSize), true);
      view.setBigUint64(at + DataDescriptor.zip64Size, BigInt(this.size), true);
    } else {
      view.setUint32(at + DataDescriptor.compressedSize, this.storedSize, true);
      view.setUint32(at + DataDescriptor.size, this.size, true);
    }
  }

  writeCentral(output: OutputBuffer): void {
    const { plan } = this;
    const wide = this.wideFields();
    const extra = this.centralExtra(wide);
    const at = output.reserve(this.centralLength(extra));
    const { view, bytes } = output;
    view.setUint32(at, CENTRAL_HEADER_SIGNATURE, true);
    view.setUint16(at + CentralHeader.versionMadeBy, plan.versionMadeBy, true);
    this.writeShared(view, at + CENTRAL_SHIFT, wide.length > 0 && wide !== plan.kept?.wideFields);
    view.setUint32(at + CentralHeader.crc32, this.storedCrc, true);
    view.setUint32(at + CentralHeader.compressedSize, this.storedSize, true);
    view.setUint32(at + CentralHeader.size, this.size, true);
    view.setUint16(at + CentralHeader.extraLength, extra.length, true);
    view.setUint16(at + CentralHeader.commentLength, plan.comment.length, true);
    view.setUint16(at + CentralHeader.disk, this.part, true);
    view.setUint16(at + CentralHeader.internalAttributes, plan.internalAttributes, true);
    view.setUint32(at + CentralHeader.externalAttributes, plan.externalAttributes, true);
    view.setUint32(at + CentralHeader.localHeaderOffset, this.offset, true);
    for (const field of wide) view.setUint32(at + field, MAX_UINT32, true);
    append(bytes, append(bytes, append(bytes, at + CENTRAL_HEADER_LENGTH, plan.rawName), extra), plan.comment);
  }

  /** Writes the fields that are the same in both headers, at the local header's offsets from `at`. */
  private writeShared(view: DataView, at: number, isZip64: boolean): void {
    const { plan, cipher } = this;
    const isAes = cipher?.kind === "aes";
    const version = isAes ? Version.aes : isZip64 ? Version.zip64 : cipher ? Version.deflate : 0;
    const flags = plan.flags | (cipher ? Flag.encrypted : 0) | (this.hasDescriptor ? Flag.dataDescriptor : 0);
    view.setUint16(at + LocalHeader.versionNeeded, Math.max(plan.versionNeeded, version), true);
    view.setUint16(at + LocalHeader.flags, flags, true);
    view.setUint16(at + LocalHeader.method, isAes ? Method.aes : plan.method, true);
    view.setUint32(at + LocalHeader.dosTime, plan.dosTime, true);
    view.setUint16(at + LocalHeader.nameLength, plan.rawName.length, true);
  }
}

function append(bytes: Uint8Array, at: number, data: Uint8Array): number {
  if (data.length > 0) bytes.set(data, at);
  return at + data.length;
}
