// Compresses one segment. Nothing is carried from one call to the next, so segments can go to different threads.
import {
  INPUT,
  STRATEGY_FILTERED,
  STRATEGY_FIXED,
  STRATEGY_HUFFMAN_ONLY,
  STRATEGY_OPTIMAL,
  STRATEGY_RLE,
} from "../../src/deflate/layout";
import { writeBlock, writeStored } from "./block";
import { beginStrip, parseCheapestPath } from "./cheapest-path";
import { linkUpTo, startLinking, windowSize } from "./matches";
import { BLOCK_COUNTS, clearCounts, LOOKAHEAD, MAX_BLOCK_TOKENS, MIN_BATCH_TOKENS, STRIP_SIZE, TOKENS } from "./memory";
import { alignOutput, startOutput } from "./output";
import { parseGreedily, parseLazily, parseLiterals, parsePeriodicRun, parseRuns, shortestUsefulMatch } from "./parse";
import { addBatchToBlock, batchDeservesNewBlock } from "./split";

/** For each level: how many candidates a search may try, the length that ends it, and the patience of `nextSearch`. */
const TRIES = memory.data<u16>([0, 1, 3, 6, 4, 8, 16, 32, 96, 400]);
const ENOUGH = memory.data<u16>([0, 0, 0, 0, 16, 32, 96, 128, 258, 258]);
const PATIENCE = memory.data<u8>([0, 4, 5, 5, 5, 6, 6, 8, 10, 16]);
const FIRST_LAZY_LEVEL = 4;
const FIRST_SHORT_MATCH_LEVEL = 7;
/** From farther back, three bytes are rarely cheaper as a match. */
const SHORT_MATCH_REACH = 512;
const SHORTEST_FILTERED_MATCH = 6;

function parseStrip(position: i32, end: i32, token: i32, level: i32, strategy: i32): u64 {
  const stop = min(end, position + STRIP_SIZE);
  if (strategy === STRATEGY_HUFFMAN_ONLY) return parseLiterals(position, stop, token);
  if (strategy === STRATEGY_RLE) return parseRuns(position, stop, end, token);

  linkUpTo(min(end, position + 4));
  const run = parsePeriodicRun(position, end, token);
  if (<i32>run > position) return run;

  linkUpTo(min(end, stop + LOOKAHEAD));
  let shortest = strategy === STRATEGY_FIXED ? 4 : shortestUsefulMatch(position, stop);
  if (strategy === STRATEGY_FILTERED) shortest = max(shortest, SHORTEST_FILTERED_MATCH);
  const tries = <i32>load<u16>(TRIES + (level << 1));
  const patience = <i32>load<u8>(PATIENCE + level);
  if (level < FIRST_LAZY_LEVEL) return parseGreedily(position, stop, end, token, shortest, tries, patience);

  const enough = <i32>load<u16>(ENOUGH + (level << 1));
  const shortReach = level >= FIRST_SHORT_MATCH_LEVEL && shortest === 4 ? min(SHORT_MATCH_REACH, windowSize) : 0;
  const seeksCheapestPath = strategy === STRATEGY_OPTIMAL;
  if (seeksCheapestPath) beginStrip();
  const lazy = parseLazily(position, stop, end, token, shortest, tries, enough, shortReach, patience);
  return seeksCheapestPath ? parseCheapestPath(position, stop, end, token) : lazy;
}

/** Parses in batches, each of which either joins the block before it or starts the next. */
function writeBlocks(start: i32, end: i32, level: i32, strategy: i32, windowBits: i32, isLast: bool): void {
  // The cheapest path starts from a quick parse with matches of every length, whatever the level.
  if (strategy === STRATEGY_OPTIMAL) level = FIRST_SHORT_MATCH_LEVEL;
  const mayHaveOwnCodes = strategy !== STRATEGY_FIXED;
  startLinking(end - INPUT, windowBits, level >= FIRST_SHORT_MATCH_LEVEL);
  clearCounts(BLOCK_COUNTS);
  let blockStart = start;
  let position = start;
  let token = TOKENS;
  while (position < end) {
    const batchStart = position;
    const batchTokens = token;
    while (position < end && token - batchTokens < 4 * MIN_BATCH_TOKENS) {
      const progress = parseStrip(position, end, token, level, strategy);
      position = <i32>progress;
      token = <i32>(progress >> 32);
    }
    if (batchTokens > TOKENS && (token > TOKENS + 4 * MAX_BLOCK_TOKENS || batchDeservesNewBlock())) {
      writeBlock(blockStart, batchStart, batchTokens, false, mayHaveOwnCodes);
      clearCounts(BLOCK_COUNTS);
      memory.copy(TOKENS, batchTokens, token - batchTokens);
      token -= batchTokens - TOKENS;
      blockStart = batchStart;
    }
    addBatchToBlock();
  }
  writeBlock(blockStart, end, token, isLast, mayHaveOwnCodes);
}

/**
 * Compresses the `length` bytes that follow `historyLength` at `INPUT`, and returns the length of the output. Unless
 * it is the last, the segment ends with an empty stored block, which is a sync flush and leaves a whole byte.
 */
export function compress(
  historyLength: i32,
  length: i32,
  level: i32,
  strategy: i32,
  windowBits: i32,
  isLast: bool,
): i32 {
  const start = INPUT + historyLength;
  const end = start + length;
  startOutput();
  if (length > 0 || isLast) {
    if (level === 0) writeStored(start, end, isLast);
    else writeBlocks(start, end, level, strategy, windowBits, isLast);
  }
  if (!isLast) writeStored(end, end, false);
  return alignOutput();
}
