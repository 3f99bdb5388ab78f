// The deflate and Deflate64 decoder. Why it is fast:
//
// - the bit buffer is refilled a word at a time with no branch, once for a match or for three literals;
// - one lookup gives a symbol's kind, its value and all the bits it takes, and is made before the last match is copied;
// - matches are copied in vectors, past their end, into slack that the next symbol overwrites;
// - it stops only between symbols, so the loop has no state but two positions.
//
// Why it is safe: a symbol starts only below OUTPUT_LIMIT and within the input, the slack after both buffers covers
// the most that one symbol can touch, and every distance is checked against the start of this stream's history.
import {
  BAD_DISTANCE_SYMBOL,
  BAD_LITLEN_SYMBOL,
  DISTANCE_TOO_FAR,
  FINISHED,
  INPUT,
  NEEDS_INPUT,
  OUTPUT_FULL,
  OUTPUT_LIMIT,
  STATE_INPUT_BIT,
  STATE_OUTPUT_END,
} from "../../src/inflate/layout";
import { AT_END, IN_CODED_BLOCK, IN_HEADER, IN_STORED_BLOCK, readBlockHeader } from "./header";
import {
  DISTANCE_ROOT_BITS,
  DISTANCE_TABLE,
  LITLEN_ROOT_BITS,
  LITLEN_TABLE,
  peek,
  REPEAT_SHUFFLES,
  REPEAT_STRIDES,
  SPENT_BITS,
  STATE_IS_DEFLATE64,
  STATE_IS_LAST_BLOCK,
  STATE_LITLEN_MASK,
  STATE_PHASE,
  STATE_STORED_LEFT,
} from "./memory";
import { END_MEANING, entryValue, followLink, INVALID, LINK, LITERAL, RARE } from "./tables";

/** The fast loop returns after this much output, because an engine swaps in optimized code only between calls. */
const FAST_RUN = 16 << 10;

export function prepareDecoder(): void {
  for (let distance = 1; distance < 16; distance++) {
    for (let lane = 0; lane < 16; lane++) store<u8>((distance << 4) + lane, lane % distance, REPEAT_SHUFFLES);
    store<u8>(distance, 16 - (16 % distance), REPEAT_STRIDES);
  }
}

export function startStream(isDeflate64: i32): void {
  store<i32>(STATE_PHASE, IN_HEADER);
  store<i32>(STATE_IS_DEFLATE64, isDeflate64);
}

/** Decodes the input from bit `startBit` to the address `output`, with history from the address `history` up to it. */
export function inflate(startBit: i32, inputLength: i32, output: i32, history: i32): i32 {
  store<i32>(STATE_INPUT_BIT, startBit);
  store<i32>(STATE_OUTPUT_END, output);
  let phase = load<i32>(STATE_PHASE);
  while (phase !== AT_END) {
    if (phase === IN_HEADER) phase = readBlockHeader(inputLength << 3);
    else if (phase === IN_STORED_BLOCK) phase = copyStored(inputLength);
    else {
      decodeFast(inputLength, history);
      phase = decodeCarefully(inputLength << 3, history);
    }
    if (phase >= 0) return phase;
    store<i32>(STATE_PHASE, phase);
  }
  return FINISHED;
}

/** @inline */
function afterBlock(): i32 {
  return load<i32>(STATE_IS_LAST_BLOCK) ? AT_END : IN_HEADER;
}

function copyStored(inputLength: i32): i32 {
  const input = load<i32>(STATE_INPUT_BIT) >>> 3;
  const output = load<i32>(STATE_OUTPUT_END);
  const left = load<i32>(STATE_STORED_LEFT);
  const length = max(0, min(left, min(inputLength - input, OUTPUT_LIMIT - output)));
  memory.copy(output, INPUT + input, length);
  store<i32>(STATE_INPUT_BIT, (input + length) << 3);
  store<i32>(STATE_OUTPUT_END, output + length);
  store<i32>(STATE_STORED_LEFT, left - length);
  if (length === left) return afterBlock();
  return input + length === inputLength ? NEEDS_INPUT : OUTPUT_FULL;
}

/** @inline */
function litlenEntry(bits: u64, mask: u32): u32 {
  return load<u32>(<u32>bits & mask, LITLEN_TABLE);
}

/** @inline */
function distanceEntry(bits: u64): u32 {
  return load<u32>(<u32>bits & ((4 << DISTANCE_ROOT_BITS) - 4), DISTANCE_TABLE);
}

/** Writes up to 63 bytes past the match. @inline */
function copyMatch(output: i32, distance: i32, length: i32): void {
  let source = output - distance;
  const end = output + length;
  if (distance >= 16) {
    do {
      v128.store(output, v128.load(source));
      v128.store(output, v128.load(source, 16), 16);
      v128.store(output, v128.load(source, 32), 32);
      v128.store(output, v128.load(source, 48), 48);
      source += 64;
      output += 64;
    } while (output < end);
  } else {
    const pattern = i8x16.swizzle(v128.load(source), v128.load(distance << 4, REPEAT_SHUFFLES));
    const stride = <i32>load<u8>(distance, REPEAT_STRIDES);
    do {
      v128.store(output, pattern);
      output += stride;
    } while (output < end);
  }
}

/** Decodes plain literals and matches while input is plentiful, and stops before anything else, faults included. */
export function decodeFast(inputLength: i32, history: i32): void {
  const position = load<i32>(STATE_INPUT_BIT);
  let output = load<i32>(STATE_OUTPUT_END);
  const mask = load<u32>(STATE_LITLEN_MASK);
  const outputStop = min(OUTPUT_LIMIT, output + FAST_RUN);
  // A turn refills at most once before its last symbol, by at most 7 bytes, so it consumes only real input.
  const inputStop = inputLength - 7;

  // `input` is the first byte that `available` does not count. Only the low six bits of `available` mean anything,
  // so whole entries are subtracted from it. It includes the spent bits, so a refill leaves 54 or more
  // to consume, and above those `bits` is filled to the top with input that a lookup may use.
  let input = (position >>> 3) + 7;
  let available: u32 = SPENT_BITS + 56 - (position & 7);
  let bits = peek(position) << SPENT_BITS;
  let entry = litlenEntry(bits, mask);

  // Both differences are negative while there is room: one branch tests the two.
  while (((input - inputStop) & (output - outputStop)) < 0) {
    bits |= load<u64>(input, INPUT) << (<u64>available);
    input += (~available >>> 3) & 7;
    available |= 56;

    if (entry & LITERAL) {
      store<u8>(output++, entry >>> 16);
      bits >>= <u64>entry;
      available -= entry;
      entry = litlenEntry(bits, mask);
      if (entry & LITERAL) {
        store<u8>(output++, entry >>> 16);
        bits >>= <u64>entry;
        available -= entry;
        entry = litlenEntry(bits, mask);
        if (entry & LITERAL) {
          store<u8>(output++, entry >>> 16);
          bits >>= <u64>entry;
          available -= entry;
          entry = litlenEntry(bits, mask);
          continue;
        }
      }
      bits |= load<u64>(input, INPUT) << (<u64>available);
      input += (~available >>> 3) & 7;
      available |= 56;
    }

    if (entry & RARE) {
      if (!(entry & LINK)) break;
      entry = followLink(LITLEN_TABLE, LITLEN_ROOT_BITS, entry, bits);
      if (entry & RARE) break;
      if (entry & LITERAL) continue;
    }

    // A match takes at most 20 + 29 bits, which leaves enough for the next lookup.
    const length = entryValue(entry, bits);
    bits >>= <u64>entry;
    let second = distanceEntry(bits);
    if (second & RARE) {
      // Only a fixed or a one-bit code has invalid codewords, so no link leads to one.
      if (!(second & LINK)) break;
      second = followLink(DISTANCE_TABLE, DISTANCE_ROOT_BITS, second, bits);
    }
    const distance = entryValue(second, bits);
    if (output - distance < history) break;
    bits >>= <u64>second;
    available -= entry + second;
    entry = litlenEntry(bits, mask);
    copyMatch(output, distance, length);
    output += length;
  }

  store<i32>(STATE_INPUT_BIT, (input << 3) + SPENT_BITS - (available & 63));
  store<i32>(STATE_OUTPUT_END, output);
}

/** Decodes one symbol of any kind, or all that are left near the input's end. None is acted on until it is whole. */
function decodeCarefully(endBit: i32, history: i32): i32 {
  let position = load<i32>(STATE_INPUT_BIT);
  let output = load<i32>(STATE_OUTPUT_END);
  const mask = load<u32>(STATE_LITLEN_MASK);
  do {
    if (output >= OUTPUT_LIMIT) return OUTPUT_FULL;
    let bits = peek(position) << SPENT_BITS;
    let entry = litlenEntry(bits, mask);
    if (entry & LINK) entry = followLink(LITLEN_TABLE, LITLEN_ROOT_BITS, entry, bits);
    position += entry & 0xff;
    if (position > endBit) return NEEDS_INPUT;
    if (entry & INVALID) return BAD_LITLEN_SYMBOL;

    if (entry & LITERAL) {
      store<u8>(output++, entry >>> 16);
    } else if ((entry & ~0xfff) === END_MEANING) {
      store<i32>(STATE_INPUT_BIT, position);
      return afterBlock();
    } else {
      const length = entryValue(entry, bits);
      bits = peek(position) << SPENT_BITS;
      entry = distanceEntry(bits);
      if (entry & LINK) entry = followLink(DISTANCE_TABLE, DISTANCE_ROOT_BITS, entry, bits);
      position += entry & 0xff;
      if (position > endBit) return NEEDS_INPUT;
      if (entry & INVALID) return BAD_DISTANCE_SYMBOL;
      const distance = entryValue(entry, bits);
      if (output - distance < history) return DISTANCE_TOO_FAR;
      copyMatch(output, distance, length);
      output += length;
    }
    store<i32>(STATE_INPUT_BIT, position);
    store<i32>(STATE_OUTPUT_END, output);
  } while (endBit - position < 128);
  return IN_CODED_BLOCK;
}
