// A token is a literal or a match, in a form that is written out with no branch:
//
//   bits 0-8    the litlen symbol           bits 14-18  the distance symbol, or NO_DISTANCE
//   bits 9-13   the length's extra bits     bits 19-31  the distance's extra bits
import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  FIRST_LENGTH_SYMBOL,
  LAST_LENGTH_SYMBOL,
  lengthBase,
  lengthExtraBits,
  MAX_MATCH,
} from "../format";
import { BATCH_COUNTS, DISTANCES, EXTRA_BITS, LENGTH_TOKENS } from "./memory";

/** A distance symbol whose codeword is empty. */
export const NO_DISTANCE = DISTANCE_SYMBOLS;

export function prepareTokens(): void {
  for (let symbol = FIRST_LENGTH_SYMBOL; symbol <= LAST_LENGTH_SYMBOL; symbol++) {
    const base = lengthBase(symbol);
    store<u8>(symbol, lengthExtraBits(symbol), EXTRA_BITS);
    for (let extra = 0; extra < 1 << lengthExtraBits(symbol) && base + extra <= MAX_MATCH; extra++) {
      store<u32>((base + extra) << 2, symbol | (extra << 9), LENGTH_TOKENS);
    }
  }
  for (let symbol = 0; symbol < DISTANCE_SYMBOLS; symbol++) {
    store<u8>(symbol, distanceExtraBits(symbol), EXTRA_BITS + DISTANCES);
  }
}

/** @inline */
function count(symbol: i32): void {
  store<u32>(symbol << 2, load<u32>(symbol << 2, BATCH_COUNTS) + 1, BATCH_COUNTS);
}

/** @inline */
export function extraBitsOfDistance(distance: i32): i32 {
  return 30 - clz((distance - 1) | 2);
}

/** @inline */
export function symbolOfDistance(distance: i32): i32 {
  const extraBits = extraBitsOfDistance(distance);
  return (extraBits << 1) + ((distance - 1) >>> extraBits);
}

/** Returns the address of the next token. @inline */
export function addLiteral(token: i32, position: i32): i32 {
  const literal = <i32>load<u8>(position);
  store<u32>(token, literal | (NO_DISTANCE << 14));
  count(literal);
  return token + 4;
}

/** Adds one literal or more, and returns the address of the next token. @inline */
export function addLiterals(token: i32, position: i32, stop: i32): i32 {
  do token = addLiteral(token, position++);
  while (position < stop);
  return token;
}

/** Returns the address of the next token. @inline */
export function addMatch(token: i32, length: i32, distance: i32): i32 {
  const lengthPart = load<i32>(length << 2, LENGTH_TOKENS);
  const symbol = symbolOfDistance(distance);
  const extra = (distance - 1) & ~(-1 << extraBitsOfDistance(distance));
  store<u32>(token, lengthPart | (symbol << 14) | (extra << 19));
  count(lengthPart & 0x1ff);
  count(DISTANCES + symbol);
  return token + 4;
}
