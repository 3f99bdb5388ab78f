// APPNOTE 4.3.16: the end of central directory record. The archive's comment follows it.

export const END_RECORD_SIGNATURE = 0x06054b50;
export const END_RECORD_LENGTH = 22;

/** Where each field starts. A "disk" is a part of a split archive, counted from 0. */
export enum EndRecord {
  disk = 4,
  directoryDisk = 6,
  entriesOnDisk = 8,
  entries = 10,
  directorySize = 12,
  directoryOffset = 16,
  commentLength = 20,
}
