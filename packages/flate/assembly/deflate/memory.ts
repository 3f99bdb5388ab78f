// The encoder's private part of the memory map. A position is the address of a byte of input.
import { INPUT, INPUT_SIZE, SEARCH_SPACE, WORKSPACE } from "../../src/deflate/layout";

/** Tables by symbol have the 288 litlens, then the 32 distances from this index on. */
export const DISTANCES = 288;
export const SYMBOLS = DISTANCES + 32;

/** How often each symbol occurs in the tokens that are known to share a block, and in the batch after them. */
export const BLOCK_COUNTS = WORKSPACE;
export const BATCH_COUNTS = BLOCK_COUNTS + 4 * SYMBOLS;
/** For each symbol: its codeword << 16, its codeword's length << 8, and that length plus its extra bits. */
export const CODES = BATCH_COUNTS + 4 * SYMBOLS;
export const FIXED_CODES = CODES + 4 * SYMBOLS;
export const EXTRA_BITS = FIXED_CODES + 4 * SYMBOLS;
export const CODE_LENGTHS = EXTRA_BITS + SYMBOLS;
/** For each match length, its part of a token. */
export const LENGTH_TOKENS = CODE_LENGTHS + SYMBOLS + 64;
export const REVERSED_BYTES = LENGTH_TOKENS + 4 * 272;
export const HUFFMAN_WORKSPACE = REVERSED_BYTES + 256;
export const HEADER_WORKSPACE = HUFFMAN_WORKSPACE + (8 << 10);
export const SEEN_BYTES = HEADER_WORKSPACE + (4 << 10);

export const MAX_HASH_BITS = 16;
export const MAX_SHORT_HASH_BITS = 14;
export const HEADS = SEARCH_SPACE;
export const SHORT_HEADS = HEADS + (4 << MAX_HASH_BITS);

/** Input is linked and parsed a strip at a time, so that the links are still in the cache when they are followed. */
export const STRIP_SIZE = 4 << 10;
/** How far past its strip a parse may look: by a deferral for each match length, then a match; or by the overlap of a path. */
export const LOOKAHEAD = 1 << 10;
export const MIN_BATCH_TOKENS = 1 << 10;
export const MAX_BLOCK_TOKENS = 60 << 10;
export const TOKENS = SHORT_HEADS + (4 << MAX_SHORT_HASH_BITS);
export const PATH_WORKSPACE = TOKENS + 4 * (MAX_BLOCK_TOKENS + MIN_BATCH_TOKENS + STRIP_SIZE + LOOKAHEAD);

/** Indexed by twice a position: the distance to the last one with the same hash of four bytes, and of three. */
export const LINKS = SEARCH_SPACE + (1 << 20) - 2 * INPUT;
export const SHORT_LINKS = LINKS + 2 * INPUT_SIZE;

export function clearCounts(counts: i32): void {
  for (let offset = 0; offset < 4 * SYMBOLS; offset += 32) {
    v128.store(counts + offset, i32x4.splat(0));
    v128.store(counts + offset, i32x4.splat(0), 16);
  }
}
