// APPNOTE 4.3.12: an entry's header in the central directory. The name, the extra fields and the comment follow it.

export const CENTRAL_HEADER_SIGNATURE = 0x02014b50;
export const CENTRAL_HEADER_LENGTH = 46;

/** Where each field starts. `host` is the high byte of `versionMadeBy`. */
export enum CentralHeader {
  versionMadeBy = 4,
  host = 5,
  versionNeeded = 6,
  flags = 8,
  method = 10,
  dosTime = 12,
  dosDate = 14,
  crc32 = 16,
  compressedSize = 20,
  size = 24,
  nameLength = 28,
  extraLength = 30,
  commentLength = 32,
  disk = 34,
  internalAttributes = 36,
  externalAttributes = 38,
  localHeaderOffset = 42,
}
