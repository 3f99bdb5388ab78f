// APPNOTE 4.3.14: the ZIP64 end of central directory record, and 4.3.15: the locator that follows it.

export const ZIP64_END_RECORD_SIGNATURE = 0x06064b50;
export const ZIP64_END_RECORD_LENGTH = 56;

/** Where each field starts. `recordSize` counts the bytes from `versionMadeBy` on. */
export enum Zip64EndRecord {
  recordSize = 4,
  versionMadeBy = 12,
  versionNeeded = 14,
  disk = 16,
  directoryDisk = 20,
  entriesOnDisk = 24,
  entries = 32,
  directorySize = 40,
  directoryOffset = 48,
}

export const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
export const ZIP64_LOCATOR_LENGTH = 20;

/** Where each field starts. */
export enum Zip64Locator {
  recordDisk = 4,
  recordOffset = 8,
  disks = 16,
}
