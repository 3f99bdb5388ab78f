// APPNOTE 4.3.9: the data descriptor, which follows the data of an entry that has `Flag.dataDescriptor`.
// The signature is optional. Then come the CRC-32 and the compressed and real sizes, of 8 bytes each under ZIP64.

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

/** APPNOTE 8.5.3: the first part of a split archive opens with this. */
export const SPLIT_SIGNATURE = DATA_DESCRIPTOR_SIGNATURE;
