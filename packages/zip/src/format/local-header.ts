// APPNOTE 4.3.7: the local file header. The name, the extra fields and the entry's data follow it.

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
