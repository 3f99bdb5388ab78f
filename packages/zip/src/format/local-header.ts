// APPNOTE 4.3.7: the local file header. The name, the extra fields and the entry's data follow it.
import { readUint16 } from "./bytes.ts";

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
