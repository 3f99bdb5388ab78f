// Block headers (RFC 1951, 3.2.3 to 3.2.7). A header is read whole or not at all, so none needs state to resume from.
import {
  BAD_BLOCK_TYPE,
  BAD_DISTANCE_CODE,
  BAD_LITLEN_CODE,
  BAD_PRECODE,
  BAD_REPEAT,
  BAD_STORED_LENGTH,
  NEEDS_INPUT,
  NO_END_OF_BLOCK,
  STATE_INPUT_BIT,
  TOO_MANY_SYMBOLS,
} from "../../src/inflate/layout";
import {
  BLOCK_DYNAMIC,
  BLOCK_FIXED,
  BLOCK_STORED,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FIRST_LENGTH_SYMBOL,
  FIXED_LITLEN_SYMBOLS,
  LITLEN_SYMBOLS,
  MAX_PRECODE_BITS,
  PRECODE_SYMBOLS,
  precodeSymbolAt,
  REPEAT_PREVIOUS,
  REPEAT_ZERO_LONG,
} from "../format";
import {
  DISTANCE_BUCKETS,
  DISTANCE_ROOT_BITS,
  DISTANCE_TABLE,
  LITLEN_ROOT_BITS,
  LITLEN_TABLE,
  PRECODE_TABLE,
  peek,
  peekBits,
  STATE_IS_DEFLATE64,
  STATE_IS_LAST_BLOCK,
  STATE_STORED_LEFT,
} from "./memory";
import { addToBucket, buildTable, clearBuckets, INVALID, prepareMeanings, useFixedTables } from "./tables";

// Phases are negative, so that a step can return either the next phase or a result for the caller.
export const IN_HEADER = -1;
export const IN_STORED_BLOCK = -2;
export const IN_CODED_BLOCK = -3;
export const AT_END = -4;

export function readBlockHeader(endBit: i32): i32 {
  let position = load<i32>(STATE_INPUT_BIT);
  if (position + 3 > endBit) return NEEDS_INPUT;
  store<i32>(STATE_IS_LAST_BLOCK, peekBits(position, 1));
  const type = peekBits(position + 1, 2);
  position += 3;

  if (type === BLOCK_STORED) {
    position = (position + 7) & ~7;
    if (position + 32 > endBit) return NEEDS_INPUT;
    const length = peekBits(position, 16);
    if ((length ^ peekBits(position + 16, 16)) !== 0xffff) return BAD_STORED_LENGTH;
    store<i32>(STATE_STORED_LEFT, length);
    store<i32>(STATE_INPUT_BIT, position + 32);
    return IN_STORED_BLOCK;
  }

  prepareMeanings(load<i32>(STATE_IS_DEFLATE64));
  if (type === BLOCK_DYNAMIC) return readCodes(position, endBit);
  if (type !== BLOCK_FIXED) return BAD_BLOCK_TYPE;
  useFixedTables();
  store<i32>(STATE_INPUT_BIT, position);
  return IN_CODED_BLOCK;
}

/** Precode symbols borrow the meanings of the literals 0 to 18. @inline */
function buildPrecodeTable(position: i32, count: i32): bool {
  let lengths: u64 = 0;
  let bits = peek(position);
  for (let index = 0; index < count; index++) {
    lengths |= (bits & 7) << (<u64>(3 * precodeSymbolAt(index)));
    bits >>= 3;
  }
  clearBuckets();
  for (let symbol = 0; symbol < PRECODE_SYMBOLS; symbol++) {
    addToBucket(<i32>lengths & 7, symbol);
    lengths >>= 3;
  }
  // The codeword 1 is invalid in just those incomplete codes that other alphabets may have, and the precode may not.
  return buildTable(PRECODE_TABLE, MAX_PRECODE_BITS, 0) && !(load<u32>(PRECODE_TABLE, 4) & INVALID);
}

/** Lengths go straight into buckets, which sorts the symbols and spends nothing on the unused ones. */
function readCodes(position: i32, endBit: i32): i32 {
  if (position + 14 > endBit) return NEEDS_INPUT;
  const litlenCount = FIRST_LENGTH_SYMBOL + peekBits(position, 5);
  const distanceCount = 1 + peekBits(position + 5, 5);
  const precodeCount = 4 + peekBits(position + 10, 4);
  if (litlenCount > LITLEN_SYMBOLS) return TOO_MANY_SYMBOLS;
  if (distanceCount > DISTANCE_SYMBOLS && !load<i32>(STATE_IS_DEFLATE64)) return TOO_MANY_SYMBOLS;
  position += 14;

  if (position + 3 * precodeCount > endBit) return NEEDS_INPUT;
  if (!buildPrecodeTable(position, precodeCount)) return BAD_PRECODE;
  position += 3 * precodeCount;

  clearBuckets();
  const total = litlenCount + distanceCount;
  let index = 0;
  let length = 0;
  let endOfBlockLength = 0;
  let bits = peek(position);
  while (index < total) {
    const entry = load<u32>((<i32>bits & ((1 << MAX_PRECODE_BITS) - 1)) << 2, PRECODE_TABLE);
    const symbol = <i32>(entry >>> 16);
    // Reloading from before this symbol keeps the load out of the chain from one lookup to the next.
    bits = peek(position) >> <u64>entry;
    position += entry & 0xff;
    let repeats = 1;
    if (symbol < REPEAT_PREVIOUS) {
      if (position > endBit) return NEEDS_INPUT;
      length = symbol;
    } else {
      const isLong = symbol === REPEAT_ZERO_LONG;
      const extraBits = select(7, symbol - 14, isLong);
      repeats = select(11, 3, isLong) + (<i32>bits & ((1 << extraBits) - 1));
      bits >>= <u64>extraBits;
      position += extraBits;
      if (position > endBit) return NEEDS_INPUT;
      if (index + repeats > total) return BAD_REPEAT;
      if (symbol !== REPEAT_PREVIOUS) {
        length = 0;
        index += repeats;
        continue;
      }
      if (index === 0) return BAD_REPEAT;
    }
    do {
      const isDistance = index >= litlenCount;
      const shift = select(FIXED_LITLEN_SYMBOLS - litlenCount, 0, isDistance);
      addToBucket(select(DISTANCE_BUCKETS, 0, isDistance) + length, index + shift);
      endOfBlockLength = select(length, endOfBlockLength, index === END_OF_BLOCK);
      index++;
    } while (--repeats);
  }

  if (endOfBlockLength === 0) return NO_END_OF_BLOCK;
  if (!buildTable(LITLEN_TABLE, LITLEN_ROOT_BITS, 0)) return BAD_LITLEN_CODE;
  if (!buildTable(DISTANCE_TABLE, DISTANCE_ROOT_BITS, DISTANCE_BUCKETS)) return BAD_DISTANCE_CODE;
  store<i32>(STATE_INPUT_BIT, position);
  return IN_CODED_BLOCK;
}
