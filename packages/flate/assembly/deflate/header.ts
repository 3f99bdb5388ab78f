// The header of a block with its own codes (RFC 1951, 3.2.7).
import {
  DISTANCE_SYMBOLS,
  FIRST_LENGTH_SYMBOL,
  LITLEN_SYMBOLS,
  MAX_PRECODE_BITS,
  PRECODE_SYMBOLS,
  precodeSymbolAt,
  REPEAT_PREVIOUS,
  REPEAT_ZERO,
  REPEAT_ZERO_LONG,
} from "../format";
import { buildCode } from "./huffman";
import { CODE_LENGTHS, DISTANCES, HEADER_WORKSPACE } from "./memory";
import { withExtraBits, writeBits } from "./output";

const PRECODE_COUNTS = HEADER_WORKSPACE;
const PRECODE_LENGTHS = PRECODE_COUNTS + 4 * 24;
const PRECODE_CODES = PRECODE_LENGTHS + 32;
const PRECODE_EXTRA_BITS = PRECODE_CODES + 4 * 24;
/** The lengths of both codes, end to end. */
const SEQUENCE = PRECODE_EXTRA_BITS + 32;
/** A precode symbol and its extra bits, a byte each. */
const ITEMS = SEQUENCE + 384;

let litlenCount = 0;
let distanceCount = 0;
let precodeCount = 0;
let itemsSize = 0;

export function prepareHeader(): void {
  store<u8>(PRECODE_EXTRA_BITS + REPEAT_PREVIOUS, 2);
  store<u8>(PRECODE_EXTRA_BITS + REPEAT_ZERO, 3);
  store<u8>(PRECODE_EXTRA_BITS + REPEAT_ZERO_LONG, 7);
}

/** @inline */
function addItem(symbol: i32, extra: i32): void {
  store<u16>(itemsSize, symbol | (extra << 8), ITEMS);
  itemsSize += 2;
  store<i32>(symbol << 2, load<i32>(symbol << 2, PRECODE_COUNTS) + 1, PRECODE_COUNTS);
}

/** How many lengths from `index` on equal `length`. The sequence ends with a byte that equals none. @inline */
function runAt(index: i32, length: i32): i32 {
  let run = 0;
  let step = 0;
  do {
    step = ctz(~i8x16.bitmask(i8x16.eq(v128.load(index + run, SEQUENCE), i8x16.splat(<i8>length))));
    run += step;
  } while (step === 16);
  return run;
}

/** Prepares the header for `CODE_LENGTHS`, and returns its size in bits. */
export function planHeader(): i32 {
  litlenCount = LITLEN_SYMBOLS;
  while (load<u8>(litlenCount - 1, CODE_LENGTHS) === 0) litlenCount--;
  distanceCount = DISTANCE_SYMBOLS;
  while (load<u8>(distanceCount - 1, CODE_LENGTHS + DISTANCES) === 0) distanceCount--;
  const total = litlenCount + distanceCount;
  for (let offset = 0; offset < DISTANCES; offset += 16) v128.store(offset, v128.load(offset, CODE_LENGTHS), SEQUENCE);
  v128.store(litlenCount, v128.load(CODE_LENGTHS + DISTANCES), SEQUENCE);
  v128.store(litlenCount, v128.load(CODE_LENGTHS + DISTANCES + 16), SEQUENCE + 16);
  store<u8>(total, 0xff, SEQUENCE);

  for (let offset = PRECODE_COUNTS; offset < PRECODE_CODES; offset += 16) v128.store(offset, i32x4.splat(0));
  itemsSize = 0;
  let previous = 0;
  for (let index = 0; index < total; ) {
    const length = <i32>load<u8>(index, SEQUENCE);
    const isRun = (load<u32>(index, SEQUENCE) & 0xffffff) === length * 0x10101;
    let run = 1;
    if (!(<i32>isRun & (<i32>(length === 0) | <i32>(length === previous)))) {
      addItem(length, 0);
    } else {
      run = min(runAt(index, length), select(6, 138, length));
      const symbol = select(REPEAT_PREVIOUS, select(REPEAT_ZERO_LONG, REPEAT_ZERO, run >= 11), length);
      addItem(symbol, run - select(11, 3, run >= 11));
    }
    previous = length;
    index += run;
  }

  const itemBits = buildCode(
    PRECODE_COUNTS,
    PRECODE_SYMBOLS,
    MAX_PRECODE_BITS,
    PRECODE_EXTRA_BITS,
    PRECODE_LENGTHS,
    PRECODE_CODES,
  );
  // Some length from 1 to 15 is always in use, and those come after the first four.
  precodeCount = PRECODE_SYMBOLS;
  while (load<u8>(precodeSymbolAt(precodeCount - 1), PRECODE_LENGTHS) === 0) precodeCount--;
  return 14 + 3 * precodeCount + itemBits;
}

export function writeHeader(): void {
  writeBits((litlenCount - FIRST_LENGTH_SYMBOL) | ((distanceCount - 1) << 5) | ((precodeCount - 4) << 10), 14);
  for (let index = 0; index < precodeCount; index++) writeBits(load<u8>(precodeSymbolAt(index), PRECODE_LENGTHS), 3);
  for (let item = 0; item < itemsSize; item += 2) {
    const entry = load<u32>((<i32>load<u8>(item, ITEMS)) << 2, PRECODE_CODES);
    writeBits(withExtraBits(entry, load<u8>(item, ITEMS + 1)), entry & 0xff);
  }
}
