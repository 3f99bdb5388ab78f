// RFC 1951, 3.2.2, 3.2.6 and 3.2.7: the Huffman codes of a block.
import { corrupt, type FlateError } from "../FlateError.ts";
import type { BitReader } from "./BitReader.ts";

export const END_OF_BLOCK = 256;
const PRECODE_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Maps the next bits to `symbol << 4 | length`, or to 0 where they mean nothing. */
type Table = Uint16Array;

export interface Codes {
  litlen: Table;
  distance: Table;
  /** The length of the codeword that ends the block. */
  endLength: number;
}

export const invalid = (reason: string): FlateError => corrupt(`invalid deflate data: ${reason}`);

/** As in zlib, a code may be incomplete only if it has at most one codeword, of one bit. */
function buildTable(lengths: Uint8Array): Table {
  const longest = Math.max(1, ...lengths);
  const table = new Uint16Array(1 << longest);
  let unused = 1;
  for (let length = 1, codeword = 0; length <= longest; length++) {
    const topBit = 1 << (length - 1);
    table.copyWithin(topBit, 0, topBit);
    unused *= 2;
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1)) {
      table[codeword] = (symbol << 4) | length;
      unused--;
      // Codewords are stored with their bits reversed, so the carry runs downwards.
      let bit = topBit;
      for (; codeword & bit; bit >>= 1) codeword ^= bit;
      codeword |= bit;
    }
  }
  if (unused < 0 || (unused > 0 && longest > 1)) throw invalid("a block's code is not a complete prefix code");
  return table;
}

export function readSymbol(bits: BitReader, table: Table): number {
  const entry = table[bits.peek() & (table.length - 1)]!;
  bits.take(entry & 15 || 1);
  if (entry === 0) throw invalid("a codeword means nothing");
  return entry >> 4;
}

let fixedCodes: Codes | undefined;

/** Reads the header of a block that is not stored, from its first bit. */
export function readCodes(bits: BitReader): Codes {
  const type = bits.take(3) >> 1;
  if (type === 2) return readDynamicCodes(bits);
  if (type === 3) throw invalid("a block has an unknown type");
  fixedCodes ??= {
    litlen: buildTable(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
    distance: buildTable(new Uint8Array(32).fill(5)),
    endLength: 7,
  };
  return fixedCodes;
}

function readDynamicCodes(bits: BitReader): Codes {
  const [litlens, distances, precodes] = [bits.take(5) + 257, bits.take(5) + 1, bits.take(4) + 4];
  if (litlens > 286 || distances > 30) throw invalid("a block declares too many symbols");
  const precodeLengths = new Uint8Array(PRECODE_ORDER.length);
  for (const symbol of PRECODE_ORDER.slice(0, precodes)) precodeLengths[symbol] = bits.take(3);
  const precode = buildTable(precodeLengths);
  if (precode.includes(0)) throw invalid("a block's code for code lengths is not a complete prefix code");

  const lengths = new Uint8Array(litlens + distances);
  for (let index = 0; index < lengths.length; ) {
    const symbol = readSymbol(bits, precode);
    if (symbol < 16) {
      lengths[index++] = symbol;
      continue;
    }
    const end = index + (symbol === 18 ? bits.take(7) + 11 : bits.take(symbol - 14) + 3);
    const repeated = symbol === 16 ? lengths[index - 1] : 0;
    if (repeated === undefined || end > lengths.length) throw invalid("a run of code lengths is out of range");
    lengths.fill(repeated, index, end);
    index = end;
  }
  const endLength = lengths[END_OF_BLOCK];
  if (!endLength) throw invalid("a block has no code for its end");
  return {
    litlen: buildTable(lengths.subarray(0, litlens)),
    distance: buildTable(lengths.subarray(litlens)),
    endLength,
  };
}
