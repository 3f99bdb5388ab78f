// RFC 8878 section 4: Zstandard's two entropy codes, FSE and Huffman.
import { corrupt } from "../FlateError.ts";

const MAX_HUFFMAN_BITS = 11;
const MAX_WEIGHT_ACCURACY = 6;
const MAX_WEIGHTS = 255;
/** The most bits that one unaligned 32-bit load is sure to hold. */
const MAX_LOAD_BITS = 24;

/** The error for a part of the data that is not valid. */
export function invalid(part: string): Error {
  return corrupt(`a Zstandard ${part} is invalid`);
}

/** Bytes outside the array count as zeros. */
function bitsAt(bytes: Uint8Array, position: number, count: number): number {
  const at = position >> 3;
  const word = bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24);
  return (word >>> (position & 7)) & ((1 << count) - 1);
}

/** Reads `bytes[start, end)` from its end, where the highest set bit marks the beginning. */
export class BackwardBits {
  private readonly bytes: Uint8Array;
  private readonly first: number;
  private position: number;

  constructor(bytes: Uint8Array, start: number, end: number) {
    if (!(start < end && bytes[end - 1])) throw invalid("bit stream");
    this.bytes = bytes;
    this.first = 8 * start;
    this.position = 8 * (end - 1) + 31 - Math.clz32(bytes[end - 1]!);
  }

  /** Negative once more was read than there is. */
  get remaining(): number {
    return this.position - this.first;
  }

  read(count: number): number {
    if (count > MAX_LOAD_BITS) return this.read(count - 16) * 0x10000 + this.read(16);
    this.position -= count;
    return bitsAt(this.bytes, this.position, count);
  }

  unread(count: number): void {
    this.position += count;
  }
}

/** For each state: its symbol, and the number of bits to add to its base to get the next state. */
export class FseTable {
  readonly accuracy: number;
  readonly symbols: Uint8Array;
  private readonly bitCounts: Uint8Array;
  private readonly bases: Uint16Array;

  /** Section 4.1.1. The counts sum to 2^accuracy, and -1 is a count of one for a symbol that is rarer still. */
  constructor(counts: number[], accuracy: number) {
    const size = 1 << accuracy;
    this.accuracy = accuracy;
    this.symbols = new Uint8Array(size);
    this.bitCounts = new Uint8Array(size);
    this.bases = new Uint16Array(size);
    let common = size;
    for (const [symbol, count] of counts.entries()) if (count < 0) this.symbols[--common] = symbol;
    let state = 0;
    for (const [symbol, count] of counts.entries()) {
      for (let placed = 0; placed < count; placed++) {
        this.symbols[state] = symbol;
        do state = (state + (size >> 1) + (size >> 3) + 3) & (size - 1);
        while (state >= common);
      }
    }
    const next = counts.map(Math.abs);
    for (state = 0; state < size; state++) {
      const rank = next[this.symbols[state]!]!++;
      const bits = accuracy - 31 + Math.clz32(rank);
      this.bitCounts[state] = bits;
      this.bases[state] = (rank << bits) - size;
    }
  }

  static ofOneSymbol(symbol: number): FseTable {
    return new FseTable([...new Array<number>(symbol).fill(0), 1], 0);
  }

  /** Reads a table's description, and says where it ends. */
  static read(bytes: Uint8Array, start: number, maxAccuracy: number, symbols: number): [FseTable, number] {
    const accuracy = bitsAt(bytes, 8 * start, 4) + 5;
    if (accuracy > maxAccuracy) throw invalid("table");
    let position = 8 * start + 4;
    const counts: number[] = [];
    for (let left = 1 << accuracy; left > 0; ) {
      // The value is at most `left + 1`. The codes that its width leaves over make the smallest values a bit shorter.
      const width = 32 - Math.clz32(left + 1);
      const spare = (1 << width) - left - 2;
      const short = bitsAt(bytes, position, width - 1);
      const long = bitsAt(bytes, position, width);
      const count = (short < spare ? short : long === short ? long : long - spare) - 1;
      position += short < spare ? width - 1 : width;
      counts.push(count);
      left -= Math.abs(count);
      for (let zeros = 3; count === 0 && zeros === 3 && counts.length <= symbols; position += 2) {
        zeros = bitsAt(bytes, position, 2);
        for (let added = 0; added < zeros; added++) counts.push(0);
      }
      if (counts.length > symbols) throw invalid("table");
    }
    return [new FseTable(counts, accuracy), (position + 7) >> 3];
  }

  next(state: number, bits: BackwardBits): number {
    return this.bases[state]! + bits.read(this.bitCounts[state]!);
  }
}

/** The code of a block's literals. */
export class HuffmanTable {
  private readonly width: number;
  /** For each value of the next `width` bits: the symbol, and above it how many of the bits are not its own. */
  private readonly cells: Uint16Array;

  /** Section 4.2.1. The last symbol's weight is whatever completes the code. */
  constructor(weights: number[]) {
    const total = weights.reduce((sum, weight) => sum + ((1 << weight) >> 1), 0);
    this.width = 32 - Math.clz32(total);
    const rest = (1 << this.width) - total;
    if (total === 0 || this.width > MAX_HUFFMAN_BITS || rest & (rest - 1)) throw invalid("Huffman table");
    const all = [...weights, 32 - Math.clz32(rest)];
    this.cells = new Uint16Array(1 << this.width);
    for (let weight = 1, at = 0; weight <= this.width; weight++) {
      for (let symbol = all.indexOf(weight); symbol >= 0; symbol = all.indexOf(weight, symbol + 1)) {
        this.cells.fill(symbol | ((weight - 1) << 8), at, at + (1 << (weight - 1)));
        at += 1 << (weight - 1);
      }
    }
  }

  /** Reads a table's description, and says where it ends. */
  static read(bytes: Uint8Array, start: number): [HuffmanTable, number] {
    const header = bytes[start] ?? 0;
    if (header >= 128) {
      const nibble = (_: unknown, index: number) => (bytes[start + 1 + (index >> 1)]! >> (index & 1 ? 0 : 4)) & 15;
      return [new HuffmanTable(Array.from({ length: header - 127 }, nibble)), start + 1 + ((header - 126) >> 1)];
    }
    const end = start + 1 + header;
    const [table, streamStart] = FseTable.read(bytes, start + 1, MAX_WEIGHT_ACCURACY, MAX_HUFFMAN_BITS + 2);
    const bits = new BackwardBits(bytes, streamStart, end);
    // Two states take turns until the bits run out, and then the other has one symbol left.
    let [state, other] = [bits.read(table.accuracy), bits.read(table.accuracy)];
    const weights: number[] = [];
    do {
      if (weights.push(table.symbols[state]!) === MAX_WEIGHTS) throw invalid("Huffman table");
      [state, other] = [other, table.next(state, bits)];
    } while (bits.remaining >= 0);
    return [new HuffmanTable([...weights, table.symbols[state]!]), end];
  }

  decode(bits: BackwardBits, output: Uint8Array): void {
    const { cells, width } = this;
    for (let at = 0; at < output.length; at++) {
      const cell = cells[bits.read(width)]!;
      output[at] = cell;
      bits.unread(cell >> 8);
    }
    if (bits.remaining !== 0) throw invalid("literal stream");
  }
}
