// Parsers turn input into tokens. Each starts tokens from `position` up to `stop`, lets the last one run on as far as
// `end`, and returns the address after its tokens and the position after its input, as the halves of one number.
import { INPUT } from "../../src/deflate/layout";
import { MAX_MATCH, MIN_MATCH } from "../format";
import { findMatch, matchLength, shortMatchAt } from "./matches";
import { addLiteral, addMatch } from "./tokens";

/** @inline */
export function progress(token: i32, position: i32): u64 {
  return ((<u64>token) << 32) | <u64>position;
}

export function parseLiterals(position: i32, stop: i32, token: i32): u64 {
  while (position < stop) token = addLiteral(token, position++);
  return progress(token, position);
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

/** Takes each match as it is found. */
export function parseGreedily(position: i32, stop: i32, end: i32, token: i32, shortest: i32, tries: i32): u64 {
  while (position < stop) {
    const match = findMatch(position, end, shortest - 1, tries, MAX_MATCH);
    if (match === 0) {
      token = addLiteral(token, position++);
    } else {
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
): u64 {
  while (position < stop) {
    let match = findMatch(position, end, shortest - 1, tries, enough);
    if (match === 0) {
      const distance = shortReach && end - position >= MIN_MATCH ? shortMatchAt(position, shortReach) : 0;
      if (distance === 0) {
        token = addLiteral(token, position++);
        continue;
      }
      match = (MIN_MATCH << 16) | distance;
    }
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
