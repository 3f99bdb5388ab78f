// The inflate kernel's memory map and results. Both compilers read this file, so it holds only integer constants.

/** The start of what a decoder needs in order to resume, besides its history: scalars, then Huffman tables. */
export const STATE = 0;
/** Where the last call stopped, in bits from `INPUT`. */
export const STATE_INPUT_BIT = STATE;
/** The address after the last byte written. */
export const STATE_OUTPUT_END = STATE + 4;
export const STATE_SIZE = 40 << 10;

/** Constant tables and scratch space, which mean nothing to a suspended decoder. */
export const INFLATE_WORKSPACE = STATE + STATE_SIZE;
export const CHECKSUM_WORKSPACE = INFLATE_WORKSPACE + (32 << 10);

export const INPUT = CHECKSUM_WORKSPACE + (24 << 10);
export const INPUT_CAPACITY = 64 << 10;
/** Word and vector loads may reach this far past the input. What they find there is never acted on. */
const INPUT_SLACK = 64;

/** Deflate64's window. History lies just before `OUTPUT`. */
export const MAX_HISTORY = 64 << 10;
export const OUTPUT = INPUT + INPUT_CAPACITY + INPUT_SLACK + MAX_HISTORY;
/** No symbol is started at or past this address. */
export const OUTPUT_LIMIT = OUTPUT + (256 << 10);
/** Room for the longest Deflate64 match (65538 bytes) and the overshoot of its vector stores. */
const OUTPUT_SLACK = (64 << 10) + 128;

export const INFLATE_MEMORY_SIZE = OUTPUT_LIMIT + OUTPUT_SLACK;

export const FINISHED = 0;
export const NEEDS_INPUT = 1;
export const OUTPUT_FULL = 2;
// Every greater result is a fault in the data.
export const BAD_BLOCK_TYPE = 3;
export const BAD_STORED_LENGTH = 4;
export const TOO_MANY_SYMBOLS = 5;
export const BAD_PRECODE = 6;
export const BAD_REPEAT = 7;
export const NO_END_OF_BLOCK = 8;
export const BAD_LITLEN_CODE = 9;
export const BAD_DISTANCE_CODE = 10;
export const BAD_LITLEN_SYMBOL = 11;
export const BAD_DISTANCE_SYMBOL = 12;
export const DISTANCE_TOO_FAR = 13;
