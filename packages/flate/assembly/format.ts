// The constants of RFC 1951. "Litlen" is the literal/length alphabet; the "precode" codes the other codes' lengths.

export const BLOCK_STORED = 0;
export const BLOCK_FIXED = 1;
export const BLOCK_DYNAMIC = 2;

export const MIN_MATCH = 3;
export const MAX_MATCH = 258;
export const MAX_STORED_LENGTH = 65535;

export const END_OF_BLOCK = 256;
export const FIRST_LENGTH_SYMBOL = 257;
export const LAST_LENGTH_SYMBOL = 285;
export const LITLEN_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;
/** The fixed codes each have two codewords that mean nothing, except as distances in Deflate64. */
export const FIXED_LITLEN_SYMBOLS = 288;
export const FIXED_DISTANCE_SYMBOLS = 32;
export const FIXED_DISTANCE_BITS = 5;
export const MAX_CODE_BITS = 15;

export const PRECODE_SYMBOLS = 19;
export const MAX_PRECODE_BITS = 7;
export const REPEAT_PREVIOUS = 16;
export const REPEAT_ZERO = 17;
export const REPEAT_ZERO_LONG = 18;

/** 3.2.7: the precode's lengths come as 16, 17, 18, 0, then outwards from the middle: 8, 7, 9, 6... @inline */
export function precodeSymbolAt(index: i32): i32 {
  const outwards = select(8 - ((index - 3) >> 1), 6 + (index >> 1), index & 1);
  return select(REPEAT_PREVIOUS + index, select(0, outwards, index === 3), index < 3);
}

/** 3.2.6 */
export function fixedLitlenBits(symbol: i32): i32 {
  if (symbol < 144) return 8;
  if (symbol < 256) return 9;
  return symbol < 280 ? 7 : 8;
}

/** 3.2.5: after the first eight, every four length symbols take one more extra bit. */
export function lengthExtraBits(symbol: i32): i32 {
  return symbol === LAST_LENGTH_SYMBOL ? 0 : max(0, ((symbol - FIRST_LENGTH_SYMBOL) >> 2) - 1);
}

export function lengthBase(symbol: i32): i32 {
  if (symbol === LAST_LENGTH_SYMBOL) return MAX_MATCH;
  const index = symbol - FIRST_LENGTH_SYMBOL;
  return MIN_MATCH + (index < 4 ? index : (4 | (index & 3)) << lengthExtraBits(symbol));
}

/** 3.2.5: after the first four, every two distance symbols take one more extra bit. @inline */
export function distanceExtraBits(symbol: i32): i32 {
  return max(0, (symbol >> 1) - 1);
}

export function distanceBase(symbol: i32): i32 {
  return 1 + (symbol < 2 ? symbol : (2 | (symbol & 1)) << distanceExtraBits(symbol));
}
