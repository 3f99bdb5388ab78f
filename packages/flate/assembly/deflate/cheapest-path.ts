// The optimal strategy. It finds the matches at every position, then the cheapest way through them, with symbols priced by
// how often the previous parse of the same strip used them.

import { INPUT } from "../../src/deflate/layout";
import { MAX_MATCH, MIN_MATCH } from "../format";
import { sumOfLanes } from "../vectors";
import { linkAt, matchLength, shortMatchAt, windowSize } from "./matches";
import {
  BATCH_COUNTS,
  BLOCK_COUNTS,
  DISTANCES,
  EXTRA_BITS,
  LENGTH_TOKENS,
  PATH_WORKSPACE,
  STRIP_SIZE,
  SYMBOLS,
} from "./memory";
import { progress } from "./parse";
import { log2 } from "./split";
import { addLiteral, addMatch, symbolOfDistance } from "./tokens";

/** The path is planned this far past the strip, so that where the strip ends does not bend it. */
const OVERLAP = 2 * MAX_MATCH;
const SPAN = STRIP_SIZE + OVERLAP;
const MATCHES_PER_POSITION = 12;
const TRIES = 96;
/** Positions inside a match this long are not searched: they get what is left of it. */
const LONG_MATCH = 96;
const PASSES = 2;
/** Prices count sixteenths of a bit, above nine bits that hold a length. A span's total stays under 2^31. */
const PRICE_SHIFT = 9;
/** The block so far counts for no more than this many symbols, so that prices can follow a change in the data. */
const HISTORY_WEIGHT: f32 = 8192;

const SAVED_COUNTS = PATH_WORKSPACE;
const PRICES = SAVED_COUNTS + 4 * SYMBOLS;
/** For each length, its price plus itself. */
const LENGTH_PRICES = PRICES + 4 * SYMBOLS;
/** For each position, the price from there to the end, and the match to take (length << 16, plus distance) or 0. */
const COSTS = LENGTH_PRICES + 4 * 272;
const CHOICES = COSTS + 4 * (SPAN + 16);
const MATCH_COUNTS = CHOICES + 4 * SPAN;
/** Each position's matches in turn, by rising length and distance. */
const MATCHES = MATCH_COUNTS + SPAN;

export function beginStrip(): void {
  memory.copy(SAVED_COUNTS, BATCH_COUNTS, 4 * SYMBOLS);
}

/** Returns the address after the last match. The search is that of `findMatch`, keeping each improvement. */
export function collectMatches(start: i32, end: i32): i32 {
  let next = MATCHES;
  let longMatch = 0;
  for (let position = start; position < end; position++) {
    const first = next;
    const longest = min(MAX_MATCH, end - position);
    longMatch -= 1 << 16;
    if (longMatch >> 16 >= LONG_MATCH / 2) {
      // A match that was cut at the greatest length may go on.
      const after = position + (longMatch >> 16);
      if (after < end && load<u8>(after) === load<u8>(after - (longMatch & 0xffff))) longMatch += 1 << 16;
      store<i32>(next, longMatch);
      next += 4;
    } else if (longest > MIN_MATCH) {
      const shortDistance = shortMatchAt(position, windowSize);
      store<i32>(next, (MIN_MATCH << 16) | shortDistance);
      next += select(4, 0, shortDistance);

      const oldest = max(INPUT, position - windowSize);
      let best = MIN_MATCH;
      let candidate = position - linkAt(position);
      for (let tries = TRIES; candidate >= oldest && tries > 0; tries--) {
        const length = matchLength(position, candidate, longest);
        if (length > best) {
          best = length;
          next = min(next + 4, first + 4 * MATCHES_PER_POSITION);
          store<i32>(next - 4, (length << 16) | (position - candidate));
          if (length === longest) break;
          candidate = position;
        }
        candidate -= linkAt(candidate + best - 3);
      }
      longMatch = select(load<i32>(next - 4), 0, best >= LONG_MATCH);
    }
    store<u8>(position - start, (next - first) >> 2, MATCH_COUNTS);
  }
  return next;
}

function totalOf(counts: i32, first: i32, end: i32): f32 {
  let sums = i32x4.splat(0);
  for (let offset = first << 2; offset < end << 2; offset += 16) sums = i32x4.add(sums, v128.load(counts + offset));
  return <f32>sumOfLanes(sums);
}

function priceAlphabet(first: i32, end: i32, blockWeight: f32): void {
  const total = <f32>2 + totalOf(BATCH_COUNTS, first, end) + blockWeight * totalOf(BLOCK_COUNTS, first, end);
  for (let symbol = first; symbol < end; symbol += 4) {
    const inBlock = f32x4.mul(f32x4.convert_i32x4_s(v128.load(symbol << 2, BLOCK_COUNTS)), f32x4.splat(blockWeight));
    const counts = f32x4.add(inBlock, f32x4.convert_i32x4_s(v128.load(symbol << 2, BATCH_COUNTS)));
    // A symbol not yet in use is dearer than any that is, and no codeword is shorter than a bit.
    const bits = log2(f32x4.div(f32x4.splat(total), f32x4.max(counts, f32x4.splat(0.25))));
    const price = i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.max(bits, f32x4.splat(1)), f32x4.splat(16)));
    const extraBits = i32x4.extend_low_i16x8_u(v128.load8x8_u(symbol, EXTRA_BITS));
    v128.store(symbol << 2, i32x4.shl(i32x4.add(price, i32x4.shl(extraBits, 4)), PRICE_SHIFT), PRICES);
  }
}

function setPrices(): void {
  const blockWeight = HISTORY_WEIGHT / max(HISTORY_WEIGHT, totalOf(BLOCK_COUNTS, 0, DISTANCES));
  priceAlphabet(0, DISTANCES, blockWeight);
  priceAlphabet(DISTANCES, SYMBOLS, blockWeight);
  for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
    const symbol = load<i32>(length << 2, LENGTH_TOKENS) & 0x1ff;
    store<i32>(length << 2, load<i32>(symbol << 2, PRICES) + length, LENGTH_PRICES);
  }
}

/** The least price, plus its length, of going on from `index` by a length from `shortest` to `longest`. @inline */
function cheapestLength(index: i32, shortest: i32, longest: i32): i32 {
  let least = i32x4.splat(0x7fffffff);
  for (let length = shortest; length <= longest; length += 4) {
    const prices = i32x4.add(v128.load(length << 2, LENGTH_PRICES), v128.load((index + length) << 2, COSTS));
    // Lanes past `longest` become the greatest unsigned number.
    least = i32x4.min_u(least, v128.or(prices, i32x4.gt_s(i32x4(0, 1, 2, 3), i32x4.splat(longest - length))));
  }
  least = i32x4.min_u(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_u(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2)), 0);
}

/** Works backwards, so that the price of the rest is known for every step. */
export function choosePath(start: i32, end: i32, matchesEnd: i32): void {
  let cost = 0;
  store<i32>((end - start) << 2, 0, COSTS);
  for (let index = end - start - 1; index >= 0; index--) {
    cost += load<i32>((<i32>load<u8>(start + index)) << 2, PRICES);
    let choice = 0;
    let shortest = MIN_MATCH;
    const first = matchesEnd - ((<i32>load<u8>(index, MATCH_COUNTS)) << 2);
    for (let address = first; address < matchesEnd; address += 4) {
      const longest = load<i32>(address) >> 16;
      const distance = load<i32>(address) & 0xffff;
      const withLength = cheapestLength(index, shortest, longest);
      const price =
        (withLength & (-1 << PRICE_SHIFT)) + load<i32>(symbolOfDistance(distance) << 2, PRICES + 4 * DISTANCES);
      choice = select(((withLength & 0x1ff) << 16) | distance, choice, price <= cost);
      cost = min(cost, price);
      shortest = longest + 1;
    }
    matchesEnd = first;
    store<i32>(index << 2, cost, COSTS);
    store<i32>(index << 2, choice, CHOICES);
  }
}

/** Replaces the tokens that another parser made of the strip, from `firstToken` on, since `beginStrip`. */
export function parseCheapestPath(start: i32, stop: i32, end: i32, firstToken: i32): u64 {
  const horizon = min(end, stop + OVERLAP);
  const matchesEnd = collectMatches(start, horizon);
  let position = start;
  let token = firstToken;
  for (let pass = 0; pass < PASSES; pass++) {
    setPrices();
    choosePath(start, horizon, matchesEnd);
    memory.copy(BATCH_COUNTS, SAVED_COUNTS, 4 * SYMBOLS);
    for (position = start, token = firstToken; position < stop; ) {
      const choice = load<i32>((position - start) << 2, CHOICES);
      token = choice ? addMatch(token, choice >> 16, choice & 0xffff) : addLiteral(token, position);
      position += max(1, choice >> 16);
    }
  }
  return progress(token, position);
}
