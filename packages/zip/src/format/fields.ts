// APPNOTE 4.4: the values of the fields that the local and central headers share.

/** APPNOTE 4.4.2: the system whose attributes an entry carries. */
export enum Host {
  dos = 0,
  unix = 3,
  hpfs = 6,
  ntfs = 10,
  /** The number that Info-ZIP gives NTFS. */
  infoZipNtfs = 11,
  vfat = 14,
  beos = 16,
  darwin = 19,
}

/** APPNOTE 4.4.3: the version needed to extract each feature, times ten. */
export enum Version {
  stored = 10,
  deflate = 20,
  zip64 = 45,
  aes = 51,
  latest = 63,
}

/** APPNOTE 4.4.4: the general purpose bit flags. */
export enum Flag {
  encrypted = 0x0001,
  lzmaEndMarker = 0x0002,
  deflateOptions = 0x0006,
  dataDescriptor = 0x0008,
  strongEncryption = 0x0040,
  utf8 = 0x0800,
}

/** APPNOTE 4.4.5: the compression methods. `aes` says that the real one is in the AES extra field. */
export enum Method {
  stored = 0,
  deflate = 8,
  deflate64 = 9,
  bzip2 = 12,
  lzma = 14,
  oldZstd = 20,
  zstd = 93,
  xz = 95,
  aes = 99,
}

/** APPNOTE 4.4.15: the low byte of the external attributes. */
export enum DosAttribute {
  readOnly = 0x01,
  directory = 0x10,
  archive = 0x20,
}

/** The parts of the Unix mode, which is the high half of the external attributes. */
export enum UnixMode {
  typeMask = 0o170000,
  file = 0o100000,
  directory = 0o040000,
  symlink = 0o120000,
  permissionMask = 0o7777,
}
