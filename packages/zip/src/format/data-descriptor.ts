// APPNOTE 4.3.9: the data descriptor, which follows the data of an entry that has `Flag.dataDescriptor`.
// The signature is optional. Then come the CRC-32 and the compressed and real sizes, of 8 bytes each under ZIP64.
import { readUint32, readUint64, SIGNATURE_LENGTH } from "./bytes.ts";
import type { DeclaredSizes } from "./local-header.ts";

export const DATA_DESCRIPTOR_SIGNATURE = 0x08074b50;

/** Both lengths count the signature. */
export const DATA_DESCRIPTOR_LENGTH = 16;
export const ZIP64_DATA_DESCRIPTOR_LENGTH = 24;

/** Where each field starts when the signature is present. */
export enum DataDescriptor {
  crc32 = 4,
  compressedSize = 8,
  size = 12,
  zip64Size = 16,
}

/** Nothing in an archive says which form a descriptor has, so a reader tries each. */
export interface DescriptorForm {
  isSigned: boolean;
  isZip64: boolean;
}

/** A form with a signature ends in a form without one, so it comes first. */
export const DESCRIPTOR_FORMS: readonly DescriptorForm[] = [
  { isSigned: true, isZip64: false },
  { isSigned: true, isZip64: true },
  { isSigned: false, isZip64: false },
  { isSigned: false, isZip64: true },
];

/** How many bytes a descriptor of this form takes. */
export function descriptorLength({ isSigned, isZip64 }: DescriptorForm): number {
  return (isZip64 ? ZIP64_DATA_DESCRIPTOR_LENGTH : DATA_DESCRIPTOR_LENGTH) - (isSigned ? 0 : SIGNATURE_LENGTH);
}

/** What a descriptor of this form at `start` declares, if there can be one. */
export function readDescriptor(bytes: Uint8Array, start: number, form: DescriptorForm): DeclaredSizes | undefined {
  if (start < 0 || start + descriptorLength(form) > bytes.length) return undefined;
  if (form.isSigned && readUint32(bytes, start) !== DATA_DESCRIPTOR_SIGNATURE) return undefined;
  // Where the signature is, or would be.
  const base = form.isSigned ? start : start - SIGNATURE_LENGTH;
  const read = form.isZip64 ? readUint64 : readUint32;
  return {
    crc32: readUint32(bytes, base + DataDescriptor.crc32),
    compressedSize: read(bytes, base + DataDescriptor.compressedSize),
    size: read(bytes, base + (form.isZip64 ? DataDescriptor.zip64Size : DataDescriptor.size)),
  };
}

/** APPNOTE 8.5.3: the first part of a split archive opens with this. */
export const SPLIT_SIGNATURE = DATA_DESCRIPTOR_SIGNATURE;
