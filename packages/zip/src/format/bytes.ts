// APPNOTE 4.4.1.1: every field is unsigned and little-endian. Callers check the bounds.

/** The 16-bit field at `at`. */
export function readUint16(bytes: Uint8Array, at: number): number {
  return bytes[at]! | (bytes[at + 1]! << 8);
}

/** The 32-bit field at `at`. */
export function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24)) >>> 0;
}

/** Exact up to 2^53; a larger value is rounded, and is then beyond any size or offset that we accept. */
export function readUint64(bytes: Uint8Array, at: number): number {
  return readUint32(bytes, at) + readUint32(bytes, at + 4) * 2 ** 32;
}

/** APPNOTE 4.4.1.4: a field with all bits set says that the real value is in a ZIP64 record. */
export const MAX_UINT16 = 0xffff;
export const MAX_UINT32 = 0xffffffff;

/** Each record opens with a signature, and every signature with the "P" of "PK". */
export const SIGNATURE_LENGTH = 4;
export const SIGNATURE_START = 0x50;
