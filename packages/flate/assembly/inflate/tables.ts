// Decoding tables. An entry, indexed by the next bits of input, is:
//
//   bits 0-7    the bits to consume: the codeword and its extra bits (for a link, the subtable's index bits)
//   bits 8-11   the codeword's length
//   bits 12-15  flags
//   bits 16-31  the literal, the base of the length or distance, or the subtable's index
import {
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  FIRST_LENGTH_SYMBOL,
  FIXED_DISTANCE_BITS,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_LITLEN_SYMBOLS,
  fixedLitlenBits,
  LAST_LENGTH_SYMBOL,
  lengthBase,
  lengthExtraBits,
  MAX_CODE_BITS,
  MIN_MATCH,
} from "../format";
import {
  BUCKET_COUNTS,
  BUCKET_SIZE,
  BUCKETS,
  DISTANCE_BUCKETS,
  DISTANCE_MEANINGS,
  DISTANCE_ROOT_BITS,
  DISTANCE_TABLE,
  ENTRY_OFFSETS,
  FIXED_DISTANCE_TABLE,
  FIXED_LITLEN_TABLE,
  LITLEN_ROOT_BITS,
  LITLEN_TABLE,
  MEANINGS,
  SPENT_BITS,
  STATE_LITLEN_MASK,
} from "./memory";

// Bits 12 and 13 also reach the shift by the codeword's length, so only entries that skip that shift may have them.
export const LINK = 1 << 12;
export const INVALID = 1 << 13;
/** Not for the fast loop as it stands: a link, the end of the block, an invalid codeword or a Deflate64 long match. */
export const RARE = 1 << 14;
export const LITERAL = 1 << 15;
/** What is left of an entry for the end of the block once its lengths are masked off. */
export const END_MEANING = RARE;

const FIXED_LITLEN_ROOT_BITS = 9;
/** Adds a codeword's length to both fields that count it. */
const BOTH_LENGTHS = 0x101;

/** The base plus the extra bits that follow the codeword next in `bits`. @inline */
export function entryValue(entry: u32, bits: u64): i32 {
  return (entry >>> 16) + ((<u32>(bits >> SPENT_BITS) & ~(-1 << entry)) >>> (entry >>> 8));
}

/** @inline */
export function followLink(table: i32, rootBits: i32, link: u32, bits: u64): u32 {
  return load<u32>(table + (((link >>> 16) + ((<u32>bits >>> (rootBits + SPENT_BITS)) & ~(-1 << link))) << 2));
}

export function clearBuckets(): void {
  for (let offset = 0; offset < 4 * 32; offset += 16) v128.store(offset, i32x4.splat(0), BUCKET_COUNTS);
}

/** Symbols must be added in ascending order, which is the order of their codewords. @inline */
export function addToBucket(bucket: i32, symbol: i32): void {
  const count = load<i32>(bucket << 2, BUCKET_COUNTS);
  store<u16>(bucket * BUCKET_SIZE + (count << 1), symbol, BUCKETS);
  store<i32>(bucket << 2, count + 1, BUCKET_COUNTS);
}

/** @inline */
function bucketCount(bucket: i32): i32 {
  return load<i32>(bucket << 2, BUCKET_COUNTS);
}

/** @inline */
function bucketEntry(bucket: i32, index: i32, bits: i32): u32 {
  const symbol = <i32>load<u16>(bucket * BUCKET_SIZE + (index << 1), BUCKETS);
  return load<u32>(symbol << 2, MEANINGS) + bits * BOTH_LENGTHS;
}

/** `size` is a multiple of 32. @inline */
function copyVectors(target: i32, source: i32, size: i32): void {
  for (let offset = 0; offset < size; offset += 32) {
    v128.store(target + offset, v128.load(source + offset));
    v128.store(target + offset, v128.load(source + offset, 16), 16);
  }
}

/**
 * Builds the table of the code in the 16 buckets from `buckets` on. Returns false for an oversubscribed code, and for
 * an incomplete one unless it is empty or a lone one-bit codeword.
 */
export function buildTable(table: i32, rootBits: i32, buckets: i32): bool {
  let unused = 1;
  let longest = 0;
  for (let bits = 1; bits <= MAX_CODE_BITS; bits++) {
    const count = bucketCount(buckets + bits);
    // Once negative this stays so, and 15 doublings cannot overflow it.
    unused = (unused << 1) - count;
    longest = select(bits, longest, count);
  }
  if (unused < 0 || (unused > 0 && longest > 1)) return false;

  // The table starts with two entries and doubles with each length, so a codeword is written once, not at every alias.
  store<u32>(table, RARE | INVALID | BOTH_LENGTHS);
  store<u32>(table, RARE | INVALID | BOTH_LENGTHS, 4);
  if (table === LITLEN_TABLE) {
    rootBits = min(rootBits, longest);
    store<i32>(STATE_LITLEN_MASK, (4 << rootBits) - 4);
  }
  let code = 0;
  for (let bits = 1; bits <= rootBits; bits++) {
    if (bits > 3) copyVectors(table + (2 << bits), table, 2 << bits);
    else if (bits === 3) v128.store(table, v128.load(table), 16);
    else if (bits === 2) store<u64>(table, load<u64>(table), 8);
    const count = bucketCount(buckets + bits);
    for (let index = 0; index < count; index++) {
      store<u32>(table + load<u16>(code << 1, ENTRY_OFFSETS), bucketEntry(buckets + bits, index, bits));
      code += 1 << (LITLEN_ROOT_BITS - bits);
    }
  }

  if (longest > rootBits) {
    buildSubtables(table, rootBits, buckets, longest, load<u16>(code << 1, ENTRY_OFFSETS) >> 2);
  }
  return true;
}

/** The codeword after `codeword`, both with their bits reversed as in the stream: the carry runs downwards. */
function nextCodeword(codeword: i32, bits: i32): i32 {
  const highestZero = <u32>0x80000000 >>> clz(codeword ^ ((1 << bits) - 1));
  return (codeword & (highestZero - 1)) | highestZero;
}

/** Adds the codewords that are longer than the root, from `codeword` on. */
function buildSubtables(table: i32, rootBits: i32, buckets: i32, longest: i32, codeword: i32): void {
  const subtableBits = longest - rootBits;
  let subtable = 0;
  let nextSubtable = 1 << rootBits;
  let linkedPrefix = -1;
  for (let bits = rootBits + 1; bits <= longest; bits++) {
    const count = bucketCount(buckets + bits);
    for (let index = 0; index < count; index++) {
      const prefix = codeword & ((1 << rootBits) - 1);
      if (prefix !== linkedPrefix) {
        linkedPrefix = prefix;
        subtable = nextSubtable;
        nextSubtable += 1 << subtableBits;
        store<u32>(table + (prefix << 2), (subtable << 16) | RARE | LINK | subtableBits);
      }
      const entry = bucketEntry(buckets + bits, index, bits);
      for (let slot = subtable + (codeword >>> rootBits); slot < nextSubtable; slot += 1 << (bits - rootBits)) {
        store<u32>(table + (slot << 2), entry);
      }
      codeword = nextCodeword(codeword, bits);
    }
  }
}

export function prepareEntryOffsets(): void {
  for (let code = 1; code < 1 << LITLEN_ROOT_BITS; code++) {
    const withoutLowBit = load<u16>((code >> 1) << 1, ENTRY_OFFSETS) >> 1;
    store<u16>(code << 1, withoutLowBit | ((code & 1) << (LITLEN_ROOT_BITS + 1)), ENTRY_OFFSETS);
  }
}

/** The format whose meanings and fixed tables are in memory: 1 for Deflate64, 0 for deflate, -1 for none yet. */
let preparedFormat = -1;
let hasFixedTables = false;

export function prepareMeanings(isDeflate64: i32): void {
  if (preparedFormat === isDeflate64) return;
  preparedFormat = isDeflate64;
  hasFixedTables = false;

  for (let symbol = 0; symbol < FIXED_LITLEN_SYMBOLS; symbol++) {
    let meaning = RARE | INVALID;
    if (symbol < END_OF_BLOCK) meaning = (symbol << 16) | LITERAL;
    else if (symbol < FIRST_LENGTH_SYMBOL) meaning = END_MEANING;
    else if (symbol === LAST_LENGTH_SYMBOL && isDeflate64) meaning = (MIN_MATCH << 16) | RARE | 16;
    else if (symbol <= LAST_LENGTH_SYMBOL) meaning = (lengthBase(symbol) << 16) | lengthExtraBits(symbol);
    store<u32>(symbol << 2, meaning, MEANINGS);
  }
  for (let symbol = 0; symbol < FIXED_DISTANCE_SYMBOLS; symbol++) {
    const isValid = isDeflate64 || symbol < FIXED_DISTANCE_SYMBOLS - 2;
    const meaning = isValid ? (distanceBase(symbol) << 16) | distanceExtraBits(symbol) : RARE | INVALID;
    store<u32>(symbol << 2, meaning, DISTANCE_MEANINGS);
  }
}

export function useFixedTables(): void {
  if (!hasFixedTables) {
    hasFixedTables = true;
    clearBuckets();
    for (let symbol = 0; symbol < FIXED_LITLEN_SYMBOLS; symbol++) addToBucket(fixedLitlenBits(symbol), symbol);
    for (let symbol = 0; symbol < FIXED_DISTANCE_SYMBOLS; symbol++) {
      addToBucket(DISTANCE_BUCKETS + FIXED_DISTANCE_BITS, FIXED_LITLEN_SYMBOLS + symbol);
    }
    buildTable(FIXED_LITLEN_TABLE, FIXED_LITLEN_ROOT_BITS, 0);
    buildTable(FIXED_DISTANCE_TABLE, DISTANCE_ROOT_BITS, DISTANCE_BUCKETS);
  }
  copyVectors(LITLEN_TABLE, FIXED_LITLEN_TABLE, 4 << FIXED_LITLEN_ROOT_BITS);
  store<i32>(STATE_LITLEN_MASK, (4 << FIXED_LITLEN_ROOT_BITS) - 4);
  copyVectors(DISTANCE_TABLE, FIXED_DISTANCE_TABLE, 4 << DISTANCE_ROOT_BITS);
}
