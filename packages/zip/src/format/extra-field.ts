// APPNOTE 4.5: extra fields. Each is a 2-byte id, a 2-byte length and that many bytes of data.
import { readUint16 } from "./bytes.ts";

export const EXTRA_HEADER_LENGTH = 4;

/** APPNOTE 4.5.2 and 4.6.1. */
export enum ExtraId {
  zip64 = 0x0001,
  ntfs = 0x000a,
  pkwareUnix = 0x000d,
  fileSignature = 0x0015,
  strongEncryption = 0x0017,
  usdzPadding = 0x1986,
  pytorchPadding = 0x4246,
  md5 = 0x4b46,
  extendedTimestamp = 0x5455,
  oldInfoZipUnix = 0x5855,
  unicodeComment = 0x6375,
  unicodePath = 0x7075,
  infoZipUnix16 = 0x7855,
  infoZipUnix = 0x7875,
  aes = 0x9901,
  streamAlignment = 0xa11e,
  androidAlignment = 0xd935,
}

/** The flag byte of the extended timestamp. Its central copy has the same flags, but only the modification time. */
export enum TimestampFlag {
  mtime = 1,
  atime = 2,
  birthtime = 4,
}

/** APPNOTE 4.6.9: where each field starts in the data of a Unicode path or comment. */
export enum UnicodeField {
  version = 0,
  crc32 = 1,
  text = 5,
}

export const AES_FIELD_LENGTH = 7;

/** APPNOTE appendix E: where each field starts in the data of the AES field. Version 2 (AE-2) stores no CRC. */
export enum AesField {
  version = 0,
  vendor = 2,
  strength = 4,
  method = 5,
}

/**
 * Where the data of the first field with this id starts in `bytes[start, end)`, or -1.
 * Padding, or a field that runs past the end, ends the search: aligners and some writers leave both.
 */
export function findExtraField(bytes: Uint8Array, start: number, end: number, id: number): number {
  for (let data = start + EXTRA_HEADER_LENGTH; data <= end; ) {
    const next = data + extraFieldLength(bytes, data);
    if (next > end) break;
    if (readUint16(bytes, data - EXTRA_HEADER_LENGTH) === id) return data;
    data = next + EXTRA_HEADER_LENGTH;
  }
  return -1;
}

/** Whether a block has a field with this id. */
export function hasExtraField(block: Uint8Array, id: number): boolean {
  return findExtraField(block, 0, block.length, id) >= 0;
}

/** The length of the field whose data starts at `data`. */
export function extraFieldLength(bytes: Uint8Array, data: number): number {
  return readUint16(bytes, data - 2);
}
