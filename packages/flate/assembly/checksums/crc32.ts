// CRC-32 without carry-less multiplication, which WebAssembly lacks.
//
// x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC's polynomial, and so is its eighth power, in which each
// exponent counts bytes. A byte can therefore be dropped from the message if it is XORed into the bytes 145, 183, 211
// and 300 places on. Vectors fold all but the last 300 bytes away in that manner, and tables finish the rest.
import { CHECKSUM_WORKSPACE } from "../../src/inflate/layout";

const POLYNOMIAL: u32 = 0xedb88320;
/** The fold's longest reach, rounded up to vectors. */
const REACH = 304;
const STRIP = 8 << 10;
const MIN_FOLDED_LENGTH = 512;

/** Table `n` holds the CRC of each byte followed by `n` zero bytes. */
const TABLES = CHECKSUM_WORKSPACE;
const REMAINDER = TABLES + 8 * 1024;
/** The folded bytes: the last `REACH` of the previous strip, this strip, and room for zeros after it. */
const FOLDED = REMAINDER + 2 * REACH;

export function prepareCrc32(): void {
  for (let index = 0; index < 256; index++) {
    let crc: u32 = index;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (POLYNOMIAL & -(crc & 1));
    store<u32>(index << 2, crc, TABLES);
  }
  for (let offset = 0; offset < 7 * 1024; offset += 4) {
    const crc = load<u32>(offset, TABLES);
    store<u32>(offset, (crc >>> 8) ^ load<u32>((crc & 0xff) << 2, TABLES), TABLES + 1024);
  }
}

function crcByTables(data: i32, length: i32, crc: u32): u32 {
  const end = data + length;
  for (; data + 8 <= end; data += 8) {
    const later =
      load<u32>((<i32>load<u8>(data, 4)) << 2, TABLES + 3 * 1024) ^
      load<u32>((<i32>load<u8>(data, 5)) << 2, TABLES + 2 * 1024) ^
      load<u32>((<i32>load<u8>(data, 6)) << 2, TABLES + 1024) ^
      load<u32>((<i32>load<u8>(data, 7)) << 2, TABLES);
    const word = load<u32>(data) ^ crc;
    crc =
      later ^
      load<u32>((word << 2) & 0x3fc, TABLES + 7 * 1024) ^
      load<u32>((word >>> 22) & 0x3fc, TABLES + 4 * 1024) ^
      (load<u32>((word >>> 6) & 0x3fc, TABLES + 6 * 1024) ^ load<u32>((word >>> 14) & 0x3fc, TABLES + 5 * 1024));
  }
  for (; data < end; data++) crc = (crc >>> 8) ^ load<u32>(((crc ^ load<u8>(data)) & 0xff) << 2, TABLES);
  return crc;
}

/** What earlier bytes add to the vector at `offset` in the strip. @inline */
function foldedInto(offset: i32): v128 {
  return v128.xor(
    v128.xor(v128.load(offset, FOLDED + REACH - 300), v128.load(offset, FOLDED + REACH - 211)),
    v128.xor(v128.load(offset, FOLDED + REACH - 183), v128.load(offset, FOLDED + REACH - 145)),
  );
}

/** Continues the CRC `previous` over `length` bytes at the address `data`. Reads up to 15 bytes past them. */
export function crc32(data: i32, length: i32, previous: u32): u32 {
  if (length < MIN_FOLDED_LENGTH) return ~crcByTables(data, length, ~previous);

  const zero = i32x4.splat(0);
  for (let offset = 0; offset < REACH; offset += 16) v128.store(offset, zero, FOLDED);
  // The running CRC belongs XORed into the first four bytes. From here it reaches those, and no others.
  store<u32>(FOLDED + REACH - 300, ~previous);

  let size = 0;
  while (length >= REACH + 16) {
    if (size > 0) memory.copy(FOLDED, FOLDED + size, REACH);
    size = min(STRIP, (length - REACH) & ~15);
    for (let offset = 0; offset < size; offset += 16) {
      v128.store(offset, v128.xor(v128.load(data + offset), foldedInto(offset)), FOLDED + REACH);
    }
    data += size;
    length -= size;
  }

  for (let offset = 0; offset < REACH; offset += 16) v128.store(size + offset, zero, FOLDED + REACH);
  for (let offset = 0; offset < length; offset += 16) {
    v128.store(offset, v128.xor(v128.load(data + offset), foldedInto(size + offset)), REMAINDER);
  }
  return ~crcByTables(REMAINDER, length, 0);
}
