// Length-limited Huffman codes. For small inputs this is much of the work, so it visits only the symbols in use and
// avoids branches that depend on the data.
import { MAX_CODE_BITS } from "../format";
import { HUFFMAN_WORKSPACE, REVERSED_BYTES } from "./memory";

const LIST_SIZE = 4 * 304;
/** A key is a symbol's count << 9, plus the symbol. */
const KEYS = HUFFMAN_WORKSPACE;
const RANKS = KEYS + LIST_SIZE;
const SORTED_KEYS = RANKS + LIST_SIZE;
const NODE_WEIGHTS = SORTED_KEYS + LIST_SIZE;
/** Each inner node's parent, and later its depth. */
const NODE_PARENTS = NODE_WEIGHTS + LIST_SIZE;
const LENGTH_COUNTS = NODE_PARENTS + LIST_SIZE;
const NEXT_CODEWORDS = LENGTH_COUNTS + 4 * 32;
const HEAVIEST = 0x7fffffff;

export function prepareHuffman(): void {
  for (let byte = 1; byte < 256; byte++) {
    store<u8>(byte, (load<u8>(byte >> 1, REVERSED_BYTES) >> 1) | ((byte & 1) << 7), REVERSED_BYTES);
  }
}

/** Huffman codewords are packed starting from their most significant bit. @inline */
export function codeEntry(codeword: i32, bits: i32, extraBits: i32): u32 {
  const low = <u32>load<u8>(codeword & 0xff, REVERSED_BYTES);
  const reversed = ((low << 8) | load<u8>(codeword >> 8, REVERSED_BYTES)) >>> (16 - bits);
  return (reversed << 16) | (bits << 8) | (bits + extraBits);
}

/** Lists the keys of the symbols in use. Some decoders refuse a code of fewer than two, so it pads with unused ones. */
function collectKeys(counts: i32, symbols: i32): i32 {
  let size = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = load<i32>(counts + (symbol << 2));
    store<i32>(size, (count << 9) | symbol, KEYS);
    size += select(4, 0, count);
  }
  if (size >= 8) return size;
  const only = select(load<i32>(KEYS), 0, size);
  const isFirst = (only & 0x1ff) === 0;
  store<i32>(KEYS, select(only, 0, isFirst));
  store<i32>(KEYS + 4, select(1, only, isFirst));
  return 8;
}

/** Keys are distinct, so each one's place is the number of smaller ones. Vectors count that for eight at a time. */
function sortKeys(size: i32): void {
  for (let offset = 0; offset < size; offset += 32) {
    const first = v128.load(offset, KEYS);
    const second = v128.load(offset, KEYS + 16);
    let firstRanks = i32x4.splat(0);
    let secondRanks = firstRanks;
    for (let other = 0; other < size; other += 4) {
      const key = v128.load32_splat(other, KEYS);
      firstRanks = i32x4.sub(firstRanks, i32x4.gt_s(first, key));
      secondRanks = i32x4.sub(secondRanks, i32x4.gt_s(second, key));
    }
    v128.store(offset, firstRanks, RANKS);
    v128.store(offset, secondRanks, RANKS + 16);
  }
  for (let offset = 0; offset < size; offset += 4) {
    store<i32>(load<i32>(offset, RANKS) << 2, load<i32>(offset, KEYS), SORTED_KEYS);
  }
  store<i32>(size, HEAVIEST, SORTED_KEYS);
}

/** Joins the two lightest of the sorted leaves and the inner nodes, which are made in order of weight. */
function buildTree(size: i32): void {
  let leaf = 0;
  let node = 0;
  for (let made = 0; made < size - 4; made += 4) {
    store<i32>(made, HEAVIEST, NODE_WEIGHTS);
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const leafWeight = load<i32>(leaf, SORTED_KEYS) >> 9;
      const nodeWeight = load<i32>(node, NODE_WEIGHTS);
      const leafStep = (<i32>(leafWeight <= nodeWeight)) << 2;
      weight += min(leafWeight, nodeWeight);
      // If the node is not taken now, this is overwritten when it is.
      store<i32>(node, made, NODE_PARENTS);
      leaf += leafStep;
      node += 4 - leafStep;
    }
    store<i32>(made, weight, NODE_WEIGHTS);
  }
}

/** @inline */
function addToLengthCount(bits: i32, change: i32): void {
  store<i32>(bits << 2, load<i32>(bits << 2, LENGTH_COUNTS) + change, LENGTH_COUNTS);
}

/** Each inner node turns a leaf into two deeper ones. One that is too deep takes the deepest leaf that is not. */
function countLengths(size: i32, maxBits: i32): void {
  for (let offset = 0; offset < 64; offset += 16) v128.store(offset, i32x4.splat(0), LENGTH_COUNTS);
  const root = size - 8;
  store<i32>(root, 0, NODE_PARENTS);
  addToLengthCount(1, 2);
  for (let node = root - 4; node >= 0; node -= 4) {
    let depth = load<i32>(load<i32>(node, NODE_PARENTS), NODE_PARENTS) + 1;
    store<i32>(node, depth, NODE_PARENTS);
    if (depth >= maxBits) {
      depth = maxBits - 1;
      while (load<i32>(depth << 2, LENGTH_COUNTS) === 0) depth--;
    }
    addToLengthCount(depth, -1);
    addToLengthCount(depth + 1, 2);
  }
}

/**
 * Makes the code for `symbols` counts. Fills in the `lengths` (which must be zero) and `codes` of the symbols in use,
 * and returns the bits that they take in all, extra bits included.
 */
export function buildCode(counts: i32, symbols: i32, maxBits: i32, extraBits: i32, lengths: i32, codes: i32): i32 {
  const size = collectKeys(counts, symbols);
  sortKeys(size);
  buildTree(size);
  countLengths(size, maxBits);

  let codeword = 0;
  let sorted = size;
  for (let bits = 1; bits <= MAX_CODE_BITS && sorted > 0; bits++) {
    const count = load<i32>(bits << 2, LENGTH_COUNTS);
    store<i32>(bits << 2, codeword, NEXT_CODEWORDS);
    codeword = (codeword + count) << 1;
    for (const stop = sorted - (count << 2); sorted > stop; ) {
      sorted -= 4;
      store<u8>(lengths + (load<i32>(sorted, SORTED_KEYS) & 0x1ff), bits);
    }
  }

  let total = 0;
  for (let offset = 0; offset < size; offset += 4) {
    const key = load<i32>(offset, KEYS);
    const symbol = key & 0x1ff;
    const bits = <i32>load<u8>(lengths + symbol);
    const next = load<i32>(bits << 2, NEXT_CODEWORDS);
    store<i32>(bits << 2, next + 1, NEXT_CODEWORDS);
    const entry = codeEntry(next, bits, load<u8>(extraBits + symbol));
    store<u32>(codes + (symbol << 2), entry);
    total += (key >> 9) * (entry & 0xff);
  }
  return total;
}
