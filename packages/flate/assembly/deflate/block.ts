// Writes a block in whichever of the three forms is shortest.
import {
  BLOCK_DYNAMIC,
  BLOCK_FIXED,
  BLOCK_STORED,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FIXED_DISTANCE_BITS,
  FIXED_LITLEN_SYMBOLS,
  fixedLitlenBits,
  LITLEN_SYMBOLS,
  MAX_CODE_BITS,
  MAX_STORED_LENGTH,
} from "../format";
import { sumOfLanes } from "../vectors";
import { planHeader, writeHeader } from "./header";
import { buildCode, codeEntry } from "./huffman";
import { BLOCK_COUNTS, CODE_LENGTHS, CODES, DISTANCES, EXTRA_BITS, FIXED_CODES, SYMBOLS, TOKENS } from "./memory";
import { alignOutput, writeBits, writeBytes, writeTokens } from "./output";

/** The padding before a stored block at its worst, and its two lengths. */
const STORED_OVERHEAD_BITS = 7 + 32;

export function prepareFixedCodes(): void {
  let codeword = 0;
  for (let bits = 7; bits <= 9; bits++) {
    for (let symbol = 0; symbol < FIXED_LITLEN_SYMBOLS; symbol++) {
      if (fixedLitlenBits(symbol) !== bits) continue;
      store<u32>(symbol << 2, codeEntry(codeword++, bits, load<u8>(symbol, EXTRA_BITS)), FIXED_CODES);
    }
    codeword <<= 1;
  }
  for (let symbol = 0; symbol < DISTANCE_SYMBOLS; symbol++) {
    const entry = codeEntry(symbol, FIXED_DISTANCE_BITS, load<u8>(symbol, EXTRA_BITS + DISTANCES));
    store<u32>(symbol << 2, entry, FIXED_CODES + 4 * DISTANCES);
  }
}

/** Writes at least one block, even of no bytes. */
export function writeStored(start: i32, end: i32, isLast: bool): void {
  do {
    const length = min(end - start, MAX_STORED_LENGTH);
    writeBits(<i32>(isLast && start + length === end) | (BLOCK_STORED << 1), 3);
    alignOutput();
    writeBits(length | (~length << 16), 32);
    writeBytes(start, length);
    start += length;
  } while (start < end);
}

function bitsWithFixedCodes(): i32 {
  let sums = i32x4.splat(0);
  for (let offset = 0; offset < 4 * SYMBOLS; offset += 16) {
    const bits = v128.and(v128.load(offset, FIXED_CODES), i32x4.splat(0xff));
    sums = i32x4.add(sums, i32x4.mul(bits, v128.load(offset, BLOCK_COUNTS)));
  }
  return sumOfLanes(sums);
}

function bitsWithOwnCodes(): i32 {
  for (let offset = 0; offset < SYMBOLS; offset += 16) v128.store(offset, i32x4.splat(0), CODE_LENGTHS);
  const litlenBits = buildCode(BLOCK_COUNTS, LITLEN_SYMBOLS, MAX_CODE_BITS, EXTRA_BITS, CODE_LENGTHS, CODES);
  const distanceBits = buildCode(
    BLOCK_COUNTS + 4 * DISTANCES,
    DISTANCE_SYMBOLS,
    MAX_CODE_BITS,
    EXTRA_BITS + DISTANCES,
    CODE_LENGTHS + DISTANCES,
    CODES + 4 * DISTANCES,
  );
  return litlenBits + distanceBits + planHeader();
}

/** Writes the input from `start` to `end`, whose tokens end at `tokensEnd` and are counted in `BLOCK_COUNTS`. */
export function writeBlock(start: i32, end: i32, tokensEnd: i32, isLast: bool, mayHaveOwnCodes: bool): void {
  store<i32>(BLOCK_COUNTS + 4 * END_OF_BLOCK, 1);
  const fixedBits = bitsWithFixedCodes();
  const ownBits = mayHaveOwnCodes ? bitsWithOwnCodes() : fixedBits;
  const storedBits = 8 * (end - start) + STORED_OVERHEAD_BITS * (1 + (end - start) / MAX_STORED_LENGTH);
  if (storedBits <= min(fixedBits, ownBits)) {
    writeStored(start, end, isLast);
    return;
  }

  const hasOwnCodes = ownBits < fixedBits;
  writeBits(<i32>isLast | (select(BLOCK_DYNAMIC, BLOCK_FIXED, hasOwnCodes) << 1), 3);
  if (hasOwnCodes) writeHeader();
  const codes = select(CODES, FIXED_CODES, hasOwnCodes);
  writeTokens(TOKENS, tokensEnd, codes);
  const endOfBlock = load<u32>(codes, 4 * END_OF_BLOCK);
  writeBits(endOfBlock >>> 16, endOfBlock & 0xff);
}
