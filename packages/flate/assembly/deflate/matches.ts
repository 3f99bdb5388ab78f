// The match finder. Why it is fast:
//
// - every position is linked to the last one with the same hash before parsing starts, in a loop with no branch;
// - so a search can follow the chain of any four bytes of the match it wants. It takes those that end one byte past
//   the best match so far: they are what a longer match must have, and are rarer than the bytes it starts with;
// - candidates are compared sixteen bytes at a time;
// - the hash table is sized to the input, so a small input clears little.
import { INPUT } from "../../src/deflate/layout";
import { MAX_MATCH } from "../format";
import { HEADS, LINKS, MAX_HASH_BITS, MAX_SHORT_HASH_BITS, SHORT_HEADS, SHORT_LINKS } from "./memory";

/** 2^32 divided by the golden ratio. */
const HASH_MULTIPLIER: u32 = 0x9e3779b1;

/** No match reaches farther back than this. */
export let windowSize = 0;
let hashBits = 0;
let linkedEnd = 0;
let linksShortMatches = false;

export function startLinking(size: i32, windowBits: i32, wantsShortMatches: bool): void {
  windowSize = 1 << windowBits;
  hashBits = min(MAX_HASH_BITS, 33 - clz(size | 64));
  linkedEnd = INPUT;
  linksShortMatches = wantsShortMatches;
  memory.fill(HEADS, 0, 4 << hashBits);
  if (wantsShortMatches) memory.fill(SHORT_HEADS, 0, 4 << min(hashBits, MAX_SHORT_HASH_BITS));
}

/** @inline */
function swapHead(heads: i32, offset: i32, position: i32): i32 {
  const previous = load<i32>(heads + offset);
  store<i32>(heads + offset, position);
  return previous;
}

/** Links four positions a turn, so up to three past `end`. A link points backwards, so those affect no other. */
export function linkRange(start: i32, end: i32, heads: i32, links: i32, bits: i32, multiplier: u32): void {
  const multipliers = i32x4.splat(multiplier);
  const grams = i8x16(0, 1, 2, 3, 1, 2, 3, 4, 2, 3, 4, 5, 3, 4, 5, 6);
  let positions = i32x4.add(i32x4.splat(start), i32x4(0, 1, 2, 3));
  for (let position = start; position < end; position += 4) {
    const hashes = i32x4.mul(i8x16.swizzle(v128.load(position), grams), multipliers);
    const offsets = i32x4.shl(i32x4.shr_u(hashes, 32 - bits), 2);
    let previous = i32x4.splat(swapHead(heads, i32x4.extract_lane(offsets, 0), position));
    previous = i32x4.replace_lane(previous, 1, swapHead(heads, i32x4.extract_lane(offsets, 1), position + 1));
    previous = i32x4.replace_lane(previous, 2, swapHead(heads, i32x4.extract_lane(offsets, 2), position + 2));
    previous = i32x4.replace_lane(previous, 3, swapHead(heads, i32x4.extract_lane(offsets, 3), position + 3));
    const distances = i32x4.sub(positions, previous);
    v128.store64_lane(links + (position << 1), i16x8.narrow_i32x4_u(distances, distances), 0);
    positions = i32x4.add(positions, i32x4.splat(4));
  }
}

export function linkUpTo(end: i32): void {
  if (end <= linkedEnd) return;
  linkRange(linkedEnd, end, HEADS, LINKS, hashBits, HASH_MULTIPLIER);
  // Shifting the multiplier makes the fourth byte overflow out of the product.
  if (linksShortMatches) {
    linkRange(linkedEnd, end, SHORT_HEADS, SHORT_LINKS, min(hashBits, MAX_SHORT_HASH_BITS), HASH_MULTIPLIER << 8);
  }
  linkedEnd += (end - linkedEnd + 3) & ~3;
}

/** Leaves the positions before `position` out of every chain, so that their links are never read. */
export function skipLinking(position: i32): void {
  linkedEnd = max(linkedEnd, position);
}

/** @inline */
export function linkAt(position: i32): i32 {
  return load<u16>(position << 1, LINKS);
}

/** @inline */
function equalBytes(first: v128, second: v128): i32 {
  return ctz(~i8x16.bitmask(i8x16.eq(first, second)));
}

/** Reads up to 15 bytes past `longest`, which never change the result. @inline */
export function matchLength(position: i32, earlier: i32, longest: i32): i32 {
  let length = equalBytes(v128.load(position), v128.load(earlier));
  if (length === 16) {
    let step = 0;
    do {
      step = equalBytes(v128.load(position + length), v128.load(earlier + length));
      length += step;
    } while (step === 16 && length < longest);
  }
  return min(length, longest);
}

/** The distance of a match of three bytes within `farthest`, or 0. @inline */
export function shortMatchAt(position: i32, farthest: i32): i32 {
  const distance = <i32>load<u16>(position << 1, SHORT_LINKS);
  return distance <= farthest && (load<u32>(position) ^ load<u32>(position - distance)) << 8 === 0 ? distance : 0;
}

/**
 * The longest match of more than `best` (at least 3) bytes among `tries` candidates, as its length << 16 plus its
 * distance, or 0. The search ends at a match of `enough` bytes.
 * @inline
 */
export function findMatch(position: i32, end: i32, best: i32, tries: i32, enough: i32): i32 {
  const longest = min(MAX_MATCH, end - position);
  let match = 0;
  if (best < longest) {
    // Links lead only to input, but stepping back from one by `offset` may not.
    const oldest = max(INPUT, position - windowSize);
    let offset = best - 3;
    let candidate = position - linkAt(position + offset);
    while (candidate >= oldest) {
      const length = matchLength(position, candidate, longest);
      if (length > best) {
        best = length;
        match = (length << 16) | (position - candidate);
        if (length >= min(enough, longest)) break;
        offset = length - 3;
        candidate = position;
      }
      if (--tries === 0) break;
      candidate -= linkAt(candidate + offset);
    }
  }
  return match;
}
