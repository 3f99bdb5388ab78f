// Parsers turn input into tokens. Each starts tokens from `position` up to `stop`, lets the last one run on as far as
// `end`, and returns the address after its tokens and the position after its input, as the halves of one number.
import { INPUT } from "../../src/deflate/layout";
import { MAX_MATCH, MIN_MATCH } from "../format";
import { findMatch, linkAt, matchLength, shortMatchAt, skipLinking, windowSize } from "./matches";
import { SEEN_BYTES } from "./memory";
import { addLiteral, addLiterals, addMatch } from "./tokens";

const MIN_SAMPLED = 2 << 10;
/** A prime, so that records of a fixed size are sampled in all their fields. */
const SAMPLE_STRIDE = 13;

/** @inline */
export function progress(token: i32, position: i32): u64 {
  return ((<u64>token) << 32) | <u64>position;
}

export function parseLiterals(position: i32, stop: i32, token: i32): u64 {
  return progress(addLiterals(token, position, stop), stop);
}

export function parseRuns(position: i32, stop: i32, end: i32, token: i32): u64 {
  while (position < stop) {
    const length = position > INPUT ? matchLength(position, position - 1, min(MAX_MATCH, end - position)) : 0;
    if (length < MIN_MATCH) {
      token = addLiteral(token, position++);
    } else {
      token = addMatch(token, length, 1);
      position += length;
    }
  }
  return progress(token, position);
}

/** Takes the whole of a long run with a short period, if one starts here, and saves linking it. Ignores `stop`. */
export function parsePeriodicRun(position: i32, end: i32, token: i32): u64 {
  if (end - position >= MAX_MATCH && linkAt(position) <= min(MAX_MATCH, windowSize)) {
    const period = linkAt(position);
    while (matchLength(position, position - period, min(MAX_MATCH, end - position)) === MAX_MATCH) {
      token = addMatch(token, MAX_MATCH, period);
      position += MAX_MATCH;
    }
    skipLinking(position - 2 * MAX_MATCH);
  }
  return progress(token, position);
}

/** The fewer kinds of byte in a sample, the cheaper literals are, and the longer a match must be to beat them. */
export function shortestUsefulMatch(position: i32, stop: i32): i32 {
  if (stop - position < MIN_SAMPLED) return 4;
  for (let offset = 0; offset < 256; offset += 16) v128.store(offset, i32x4.splat(0), SEEN_BYTES);
  for (; position < stop; position += SAMPLE_STRIDE) store<u8>(load<u8>(position), 0xff, SEEN_BYTES);
  let kinds = 0;
  for (let offset = 0; offset < 256; offset += 16) kinds += popcnt(i8x16.bitmask(v128.load(offset, SEEN_BYTES)));
  return kinds <= 5 ? 9 : kinds <= 10 ? 7 : kinds <= 18 ? 6 : 4;
}

/** For every 2^`patience` searches that fail in a row, one more byte goes unsearched, so noise passes quickly. @inline */
function nextSearch(position: i32, stop: i32, misses: i32, patience: i32): i32 {
  return min(stop, position + 1 + (misses >> patience));
}

/** Takes each match as it is found. */
export function parseGreedily(
  position: i32,
  stop: i32,
  end: i32,
  token: i32,
  shortest: i32,
  tries: i32,
  patience: i32,
): u64 {
  let misses = 0;
  while (position < stop) {
    const match = findMatch(position, end, MIN_MATCH, tries, MAX_MATCH);
    if (match >>> 16 < shortest) {
      const next = nextSearch(position, stop, misses++, patience);
      token = addLiterals(token, position, next);
      position = next;
    } else {
      misses = 0;
      token = addMatch(token, match >>> 16, match & 0xffff);
      position += match >>> 16;
    }
  }
  return progress(token, position);
}

/** Roughly the bits that a match saves: four for a byte, less one for each doubling of its distance. @inline */
function worth(match: i32): i32 {
  return ((match >>> 16) << 2) + clz(match & 0xffff);
}

/** Gives a match up for a better one that starts a byte later. */
export function parseLazily(
  position: i32,
  stop: i32,
  end: i32,
  token: i32,
  shortest: i32,
  tries: i32,
  enough: i32,
  shortReach: i32,
  patience: i32,
): u64 {
  let misses = 0;
  while (position < stop) {
    let match = findMatch(position, end, MIN_MATCH, tries, enough);
    if (match >>> 16 < shortest) {
      const distance = shortReach && end - position >= MIN_MATCH ? shortMatchAt(position, shortReach) : 0;
      if (distance === 0) {
        const next = nextSearch(position, stop, misses++, patience);
        token = addLiterals(token, position, next);
        position = next;
        continue;
      }
      match = (MIN_MATCH << 16) | distance;
    }
    misses = 0;
    while (match >>> 16 < enough) {
      const later = findMatch(position + 1, end, match >>> 16, tries >> 1, enough);
      if (later === 0 || worth(later) <= worth(match) + 2) break;
      token = addLiteral(token, position++);
      match = later;
    }
    token = addMatch(token, match >>> 16, match & 0xffff);
    position += match >>> 16;
  }
  return progress(token, position);
}
