// POSIX.1-2017, pax, "ustar Interchange Format": the 512-byte header. Version 7's header is its first 257 bytes. GNU
// tar and star keep other fields where the prefix is ("Basic Tar Format" in GNU tar's manual).

/** A tarball is made of blocks of this length. */
export const BLOCK = 512;

/** A field's place in a block. */
export interface Field {
  readonly offset: number;
  readonly length: number;
}

/** The fields of a header. */
export const FIELDS = {
  name: { offset: 0, length: 100 },
  mode: { offset: 100, length: 8 },
  uid: { offset: 108, length: 8 },
  gid: { offset: 116, length: 8 },
  size: { offset: 124, length: 12 },
  mtime: { offset: 136, length: 12 },
  checksum: { offset: 148, length: 8 },
  type: { offset: 156, length: 1 },
  target: { offset: 157, length: 100 },
  magic: { offset: 257, length: 8 },
  uname: { offset: 265, length: 32 },
  gname: { offset: 297, length: 32 },
  deviceMajor: { offset: 329, length: 8 },
  deviceMinor: { offset: 337, length: 8 },
  prefix: { offset: 345, length: 155 },
} as const satisfies Record<string, Field>;

/** star shortens the prefix to make room for two times. */
const STAR_PREFIX: Field = { offset: 345, length: 130 };

/** What an entry is. */
export type TarEntryKind = "file" | "hardlink" | "symlink" | "character-device" | "block-device" | "directory" | "fifo";

/** The kinds that the type flags `0` to `6` stand for. */
export const KINDS: readonly TarEntryKind[] = [
  "file",
  "hardlink",
  "symlink",
  "character-device",
  "block-device",
  "directory",
  "fifo",
];

const SPACE = 0x20;
const ZERO = 0x30;
const MAGIC = "ustar";
const MAGIC_AND_VERSION = Uint8Array.from(`${MAGIC}\x0000`, (character) => character.charCodeAt(0));
/** By the length of a field. */
const OCTAL_LIMITS = Array.from({ length: 13 }, (_, length) => 8 ** (length - 1));
/** The checksum ends in a NUL and a space. */
const CHECKSUM_DIGITS: Field = { offset: FIELDS.checksum.offset, length: FIELDS.checksum.length - 1 };

/** A length, rounded up to whole blocks. */
export function padded(length: number): number {
  return Math.ceil(length / BLOCK) * BLOCK;
}

/**
 * Reads a number from the block at `start`: octal between spaces or NULs, or GNU's base 256, which is two's complement
 * after a set top bit. A blank field is 0. Anything else, or a number too large to be exact, is `NaN`.
 */
export function readNumber(bytes: Uint8Array, start: number, { offset, length }: Field): number {
  let at = start + offset;
  const end = at + length;
  let value = 0;
  if (bytes[at]! & 0x80) {
    for (value = (bytes[at++]! << 25) >> 25; at < end; at++) value = value * 256 + bytes[at]!;
    return Number.isSafeInteger(value) ? value : NaN;
  }
  while (at < end && (bytes[at] === SPACE || bytes[at] === 0)) at++;
  for (; at < end && (bytes[at]! & 0xf8) === ZERO; at++) value = value * 8 + (bytes[at]! & 7);
  return at === end || bytes[at] === 0 || bytes[at] === SPACE ? value : NaN;
}

/** Whether a number can be written to the field in octal, with a NUL after it. */
export function fitsOctal(value: number, { length }: Field): boolean {
  return value >= 0 && value < OCTAL_LIMITS[length]!;
}

/** Writes a whole number into a cleared block: in octal if it fits, and otherwise in base 256. */
export function writeNumber(block: Uint8Array, field: Field, value: number): void {
  const { offset, length } = field;
  const isOctal = fitsOctal(value, field);
  // Nearly every number fits in 32 bits, and so needs no division.
  if (isOctal && value >>> 0 === value) {
    for (let at = offset + length - 2, rest = value; at >= offset; at--, rest >>>= 3) block[at] = ZERO + (rest & 7);
    return;
  }
  const base = isOctal ? 8 : 256;
  for (let at = offset + length - (isOctal ? 2 : 1), rest = value; at >= offset; at--) {
    const quotient = Math.floor(rest / base);
    block[at] = rest - quotient * base + (isOctal ? ZERO : 0);
    rest = quotient;
  }
  if (!isOctal) block[offset]! |= 0x80;
}

/** Where a text field ends: at its first NUL, or where it is full. */
export function textEnd(bytes: Uint8Array, start: number, { offset, length }: Field): number {
  let at = start + offset;
  for (const end = at + length; at < end && bytes[at] !== 0; ) at++;
  return at;
}

/** The sum of a header's bytes, with spaces in place of the checksum. */
function sum(bytes: Uint8Array | Int8Array, start: number): number {
  const { offset, length } = FIELDS.checksum;
  let total = length * SPACE;
  for (let at = start, end = start + BLOCK; at < end; at += 4) {
    total += bytes[at]! + bytes[at + 1]! + bytes[at + 2]! + bytes[at + 3]!;
  }
  for (let at = start + offset, end = at + length; at < end; at++) total -= bytes[at]!;
  return total;
}

/** Whether a block has a right checksum, which alone makes it a header. Old Sun and HP tars summed signed bytes. */
export function isHeader(bytes: Uint8Array, start: number): boolean {
  if (bytes.length - start < BLOCK) return false;
  const declared = readNumber(bytes, start, FIELDS.checksum);
  return declared === sum(bytes, start) || declared === sum(new Int8Array(bytes.buffer, bytes.byteOffset + start), 0);
}

/** Completes a block with its type, the ustar magic and the checksum. */
export function sealHeader(block: Uint8Array, type: string): void {
  block[FIELDS.type.offset] = type.charCodeAt(0);
  block.set(MAGIC_AND_VERSION, FIELDS.magic.offset);
  writeNumber(block, CHECKSUM_DIGITS, sum(block, 0));
  block[CHECKSUM_DIGITS.offset + CHECKSUM_DIGITS.length] = SPACE;
}

/** Which fields a header has. One with an unknown magic is read as version 7, as GNU tar reads it. */
export function dialectOf(bytes: Uint8Array, start: number): "v7" | "ustar" | "gnu" {
  const at = start + FIELDS.magic.offset;
  for (let index = 0; index < MAGIC.length; index++) if (bytes[at + index] !== MAGIC.charCodeAt(index)) return "v7";
  return bytes[at + MAGIC.length] === SPACE && bytes[at + MAGIC.length + 1] === SPACE ? "gnu" : "ustar";
}

/** The prefix field of a ustar header. star's is known by the spaces that end the two times after it. */
export function prefixField(bytes: Uint8Array, start: number): Field {
  const isStar = bytes[start + 487] === SPACE && bytes[start + 499] === SPACE && bytes[start + 475]! <= SPACE;
  return isStar && (bytes[start + 476]! & 0xf8) === ZERO ? STAR_PREFIX : FIELDS.prefix;
}
