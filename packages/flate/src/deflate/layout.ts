// The deflate kernel's memory map and arguments. Both compilers read this file, so it holds only integer constants.

/** Input is compressed in segments of this size. Each depends only on its own bytes and the window before them. */
export const SEGMENT_SIZE = 512 << 10;
export const HISTORY_SIZE = 32 << 10;

/** The compiler puts constant data below this. */
export const WORKSPACE = 2 << 10;
/** The history, then the segment. Its address exceeds any distance, so that 0 can stand for "no earlier position". */
export const INPUT = 64 << 10;
/** Vector loads may reach this far past the input. What they find there is never acted on. */
const INPUT_SLACK = 512;
export const INPUT_SIZE = HISTORY_SIZE + SEGMENT_SIZE + INPUT_SLACK;

export const OUTPUT = INPUT + INPUT_SIZE;
/** No block is longer than it would be stored, and all but the last hold 512 bytes or more, for 6 of overhead. */
const OUTPUT_SIZE = SEGMENT_SIZE + (SEGMENT_SIZE >> 6);

export const SEARCH_SPACE = OUTPUT + OUTPUT_SIZE;
export const DEFLATE_MEMORY_SIZE = SEARCH_SPACE + 4 * INPUT_SIZE + (1 << 20);

// The numbers are zlib's, but for the last, which zlib lacks.
export const STRATEGY_DEFAULT = 0;
export const STRATEGY_FILTERED = 1;
export const STRATEGY_HUFFMAN_ONLY = 2;
export const STRATEGY_RLE = 3;
export const STRATEGY_FIXED = 4;
export const STRATEGY_OPTIMAL = 5;
