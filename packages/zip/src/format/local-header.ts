// APPNOTE 4.3.7: the local file header. The name, the extra fields and the entry's data follow it.
import { MAX_UINT32, readUint16, readUint32, readUint64 } from "./bytes.ts";
import { ExtraId, extraFieldLength, findExtraField } from "./extra-field.ts";

export const LOCAL_HEADER_SIGNATURE = 0x04034b50;
export const LOCAL_HEADER_LENGTH = 30;

/** Where each field starts. */
export enum LocalHeader {
  versionNeeded = 4,
  flags = 6,
  method = 8,
  dosTime = 10,
  dosDate = 12,
  crc32 = 14,
  compressedSize = 18,
  size = 22,
  nameLength = 26,
  extraLength = 28,
}

/** Where the name ends, and the extra fields begin, in the local header at the start of `bytes`. */
export function localNameEnd(bytes: Uint8Array): number {
  return LOCAL_HEADER_LENGTH + readUint16(bytes, LocalHeader.nameLength);
}

/** The length of the local header at the start of `bytes`, with its name and extra fields. */
export function localHeaderLength(bytes: Uint8Array): number {
  return localNameEnd(bytes) + readUint16(bytes, LocalHeader.extraLength);
}

/** What a local header or a data descriptor declares about the data. */
export interface DeclaredSizes {
  crc32: number;
  compressedSize: number;
  size: number;
}

/** APPNOTE 4.5.3: a local ZIP64 field holds both sizes, though some writers put in only the one that overflowed. */
export function readDeclaredSizes(header: Uint8Array, extra: Uint8Array): DeclaredSizes {
  let size = readUint32(header, LocalHeader.size);
  let compressedSize = readUint32(header, LocalHeader.compressedSize);
  const field = findExtraField(extra, 0, extra.length, ExtraId.zip64);
  const length = field < 0 ? 0 : extraFieldLength(extra, field);
  if (size === MAX_UINT32 && length >= 8) size = readUint64(extra, field);
  if (compressedSize === MAX_UINT32 && length >= 8) compressedSize = readUint64(extra, field + (length >= 16 ? 8 : 0));
  return { crc32: readUint32(header, LocalHeader.crc32), compressedSize, size };
}
