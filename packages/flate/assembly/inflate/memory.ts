// The decoder's private part of the memory map, and its view of the input.
import { INFLATE_WORKSPACE, INPUT, STATE } from "../../src/inflate/layout";

export const STATE_PHASE = STATE + 8;
export const STATE_IS_LAST_BLOCK = STATE + 12;
export const STATE_STORED_LEFT = STATE + 16;
export const STATE_IS_DEFLATE64 = STATE + 20;
/** Masks an offset into the litlen table, whose root is no wider than its longest codeword. */
export const STATE_LITLEN_MASK = STATE + 24;

export const LITLEN_ROOT_BITS = 11;
export const DISTANCE_ROOT_BITS = 8;

// In a complete code each subtable serves at least two symbols, which bounds the number of subtables.
export const LITLEN_TABLE = STATE + 64;
export const DISTANCE_TABLE = LITLEN_TABLE + 4 * ((1 << LITLEN_ROOT_BITS) + (144 << (15 - LITLEN_ROOT_BITS)));
// The distance table takes at most 4 * (256 + 16 * 128) bytes, which ends within STATE_SIZE.

/** For each symbol, its table entry less the codeword's length. Distance symbols follow the litlen symbols. */
export const MEANINGS = INFLATE_WORKSPACE;
export const DISTANCE_MEANINGS = MEANINGS + 4 * 288;
export const PRECODE_TABLE = DISTANCE_MEANINGS + 4 * 32;
export const FIXED_LITLEN_TABLE = PRECODE_TABLE + 4 * 128;
export const FIXED_DISTANCE_TABLE = FIXED_LITLEN_TABLE + 4 * 512;
/** For each distance under 16, the shuffle that repeats so many bytes across a vector. */
export const REPEAT_SHUFFLES = FIXED_DISTANCE_TABLE + (4 << DISTANCE_ROOT_BITS);
/** For each distance under 16, its greatest multiple that fits in a vector. */
export const REPEAT_STRIDES = REPEAT_SHUFFLES + 16 * 16;

/** A bucket lists the symbols of one code that have one length. There are 16 for litlens, then 16 for distances. */
export const DISTANCE_BUCKETS = 16;
export const BUCKET_COUNTS = REPEAT_STRIDES + 16;
export const BUCKET_SIZE = 2 * 296;
export const BUCKETS = BUCKET_COUNTS + 4 * 32;
/** For each 11-bit number, four times its reversal: where a codeword's entry is, since the stream reverses its bits. */
export const ENTRY_OFFSETS = BUCKETS + 32 * BUCKET_SIZE;

/** At least 57 bits of input, from the given bit on. @inline */
export function peek(position: i32): u64 {
  return load<u64>(position >>> 3, INPUT) >> <u64>(position & 7);
}

/** @inline */
export function peekBits(position: i32, count: i32): i32 {
  return <i32>peek(position) & ((1 << count) - 1);
}

/** The decoder keeps two spent bits below the next ones, so that masking gives a table offset with no shift. */
export const SPENT_BITS = 2;
