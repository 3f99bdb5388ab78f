// Zstandard: RFC 8878, section 3.
import { FlateError, unsupported } from "../FlateError.ts";
import { badHeader, littleEndian } from "../formats/fields.ts";
import type { DecoderInput, Decoding } from "../inflate/Decoder.ts";
import { checkDigest, summing, Xxh64 } from "./checks.ts";
import { History } from "./History.ts";
import { BackwardBits, FseTable, HuffmanTable, invalid } from "./zstd-entropy.ts";

const FRAME_MAGIC = 0xfd2fb528;
/** The low four bits may be anything. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const MAX_BLOCK_SIZE = 128 * 1024;
const JUMP_TABLE_LENGTH = 6;

enum FrameFlag {
  checksum = 0x04,
  reserved = 0x08,
  singleSegment = 0x20,
}

/** How a block, or its literals, are stored. Only literals can reuse the last table. */
enum Storage {
  raw = 0,
  run = 1,
  compressed = 2,
  sameTable = 3,
}

enum TableMode {
  predefined = 0,
  oneSymbol = 1,
  described = 2,
  same = 3,
}

/** Section 3.1.1.3.2.1.1: each code stands for the next 2^bits lengths. */
function lengthCodes(first: number, exact: number, bitCounts: number[]) {
  const bits = [...new Array<number>(exact).fill(0), ...bitCounts];
  return {
    bits,
    bases: bits.map((_, code) => bits.slice(0, code).reduce((base, count) => base + (1 << count), first)),
  };
}

/** Section 3.1.1.3.2.2: a default distribution, as runs of equal counts. */
function predefined(accuracy: number, ...runs: [count: number, symbols: number][]): FseTable {
  return new FseTable(
    runs.flatMap(([count, symbols]) => new Array<number>(symbols).fill(count)),
    accuracy,
  );
}

function createSequenceCodes() {
  return {
    literalLengths: lengthCodes(0, 16, [1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]),
    matchLengths: lengthCodes(3, 32, [1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]),
    /** Literal lengths, offsets and match lengths, in the order of their tables. */
    alphabets: [
      {
        symbols: 36,
        maxAccuracy: 9,
        table: predefined(6, [4, 1], [3, 1], [2, 11], [1, 3], [2, 9], [3, 1], [2, 1], [1, 5], [-1, 4]),
      },
      { symbols: 32, maxAccuracy: 8, table: predefined(5, [1, 6], [2, 3], [1, 15], [-1, 5]) },
      { symbols: 53, maxAccuracy: 9, table: predefined(6, [1, 1], [4, 1], [3, 1], [2, 6], [1, 37], [-1, 7]) },
    ],
  };
}

/** Built at first use, so that importing this file costs nothing. */
let sequenceCodes: ReturnType<typeof createSequenceCodes> | undefined;

/** Decodes one frame after another. */
export function* decodeZstd(input: DecoderInput, verify: boolean): Decoding {
  do {
    const magic = littleEndian(yield* input.bytes(4));
    if (magic === FRAME_MAGIC) yield* decodeFrame(input, verify);
    else if ((magic & ~0xf) === SKIPPABLE_MAGIC) yield* input.discard(littleEndian(yield* input.bytes(4)));
    else throw badHeader("Zstandard", `the data at byte ${input.consumed - 4} is not a frame`);
  } while (yield* input.want(1));
}

function* decodeFrame(input: DecoderInput, verify: boolean): Decoding {
  const flags = yield* input.byte();
  if (flags & FrameFlag.reserved) throw invalid("frame");
  const descriptor = flags & FrameFlag.singleSegment ? undefined : yield* input.byte();
  if (littleEndian(yield* input.bytes((1 << (flags & 3)) >> 1)) !== 0) {
    throw unsupported("the Zstandard data needs a dictionary");
  }
  const sizeLength = flags >> 6 === 0 && descriptor !== undefined ? 0 : 1 << (flags >> 6);
  const size = littleEndian(yield* input.bytes(sizeLength)) + (sizeLength === 2 ? 256 : 0);
  const window = descriptor === undefined ? size : 2 ** (7 + (descriptor >> 3)) * (8 + (descriptor & 7));

  const check = verify && flags & FrameFlag.checksum ? new Xxh64() : undefined;
  const actualSize = yield* summing(decodeBlocks(input, window), check);
  if (sizeLength > 0 && actualSize !== size) {
    throw new FlateError("ERR_FLATE_SIZE", `a Zstandard frame has ${actualSize} bytes, not the ${size} it declares`);
  }
  if (flags & FrameFlag.checksum) checkDigest(check, yield* input.bytes(4));
}

function* decodeBlocks(input: DecoderInput, window: number): Decoding {
  const history = new History(window);
  const blocks = new BlockDecoder(history);
  const maxSize = Math.min(window, MAX_BLOCK_SIZE);
  for (let isLast = false; !isLast; ) {
    const header = littleEndian(yield* input.bytes(3));
    const storage = (header >> 1) & 3;
    const length = header >> 3;
    isLast = (header & 1) === 1;
    if (storage === Storage.sameTable || length > (storage === Storage.compressed ? MAX_BLOCK_SIZE : maxSize))
      throw invalid("block");
    history.reserve(storage === Storage.compressed ? maxSize : length);
    if (storage === Storage.raw) history.append(yield* input.bytes(length));
    else if (storage === Storage.run) history.append(new Uint8Array(length).fill(yield* input.byte()));
    else blocks.decode(yield* input.bytes(length), maxSize);
    yield history.take();
  }
}

/** Section 3.1.1.3: compressed blocks, and what one leaves for the next. */
class BlockDecoder {
  private readonly history: History;
  private readonly offsets = [1, 4, 8];
  private readonly tables: (FseTable | undefined)[] = [];
  private huffman: HuffmanTable | undefined;
  private readonly codes: ReturnType<typeof createSequenceCodes>;
  private at = 0;

  constructor(history: History) {
    this.history = history;
    sequenceCodes ??= createSequenceCodes();
    this.codes = sequenceCodes;
  }

  decode(block: Uint8Array, maxSize: number): void {
    const literals = this.readLiterals(block);
    if (literals.length > maxSize || this.at >= block.length) throw invalid("block");
    let count = block[this.at++]!;
    if (count === 255) {
      count = littleEndian(block, this.at, 2) + 0x7f00;
      this.at += 2;
    } else if (count >= 128) {
      count = ((count - 128) << 8) | block[this.at++]!;
    }
    const used = count === 0 ? 0 : this.runSequences(block, count, literals, maxSize - literals.length);
    this.history.append(literals.subarray(used));
  }

  private readLiterals(block: Uint8Array): Uint8Array {
    const storage = block[0]! & 3;
    const format = (block[0]! >> 2) & 3;
    if (storage === Storage.raw || storage === Storage.run) {
      const start = format & 1 ? 2 + (format >> 1) : 1;
      const size = littleEndian(block.subarray(0, start)) >> (format & 1 ? 4 : 3);
      this.at = start + (storage === Storage.raw ? size : 1);
      return storage === Storage.raw ? block.subarray(start, this.at) : new Uint8Array(size).fill(block[start]!);
    }

    // Two sizes of equal width fill the rest of the header.
    let start = Math.max(3, format + 2);
    const sizes = Math.floor(littleEndian(block.subarray(0, start)) / 16);
    const range = 2 ** (4 * start - 2);
    const literals = new Uint8Array(sizes % range);
    const end = start + Math.floor(sizes / range);
    this.at = end;
    if (storage === Storage.compressed) [this.huffman, start] = HuffmanTable.read(block, start);
    if (this.huffman === undefined) throw invalid("block");
    if (format === 0) {
      this.huffman.decode(new BackwardBits(block, start, end), literals);
      return literals;
    }
    const quarter = (literals.length + 3) >> 2;
    for (let stream = 0, from = start + JUMP_TABLE_LENGTH; stream < 4; stream++) {
      const to = stream < 3 ? from + littleEndian(block, start + 2 * stream, 2) : end;
      this.huffman.decode(
        new BackwardBits(block, from, to),
        literals.subarray(stream * quarter, (stream + 1) * quarter),
      );
      from = to;
    }
    return literals;
  }

  private readTables(block: Uint8Array): [FseTable, FseTable, FseTable] {
    const modes = block[this.at++]!;
    return this.codes.alphabets.map(({ symbols, maxAccuracy, table }, index) => {
      const mode = (modes >> (6 - 2 * index)) & 3;
      if (mode === TableMode.predefined) {
        this.tables[index] = table;
      } else if (mode === TableMode.described) {
        [this.tables[index], this.at] = FseTable.read(block, this.at, maxAccuracy, symbols);
      } else if (mode === TableMode.oneSymbol) {
        const symbol = block[this.at++]!;
        this.tables[index] = symbol < symbols ? FseTable.ofOneSymbol(symbol) : undefined;
      }
      if (this.tables[index] === undefined) throw invalid("table");
      return this.tables[index];
    }) as [FseTable, FseTable, FseTable];
  }

  /** Each sequence is some literals and then a match. Returns how many literals they used. */
  private runSequences(block: Uint8Array, count: number, literals: Uint8Array, matchRoom: number): number {
    const { history } = this;
    const { literalLengths, matchLengths } = this.codes;
    const [literalTable, offsetTable, matchTable] = this.readTables(block);
    const bits = new BackwardBits(block, this.at, block.length);
    let literalState = bits.read(literalTable.accuracy);
    let offsetState = bits.read(offsetTable.accuracy);
    let matchState = bits.read(matchTable.accuracy);
    let used = 0;
    for (let left = count, room = matchRoom; left > 0; left--) {
      const offsetCode = offsetTable.symbols[offsetState]!;
      const matchCode = matchTable.symbols[matchState]!;
      const literalCode = literalTable.symbols[literalState]!;
      const offset = ((1 << offsetCode) >>> 0) + bits.read(offsetCode);
      const matchLength = matchLengths.bases[matchCode]! + bits.read(matchLengths.bits[matchCode]!);
      const literalCount = literalLengths.bases[literalCode]! + bits.read(literalLengths.bits[literalCode]!);
      // This check is what bounds a block's output, and so the time that it takes.
      room -= matchLength;
      if (room < 0 || used + literalCount > literals.length) throw invalid("sequence");
      for (const end = used + literalCount; used < end; ) history.bytes[history.length++] = literals[used++]!;
      history.copyMatch(this.resolveOffset(offset, literalCount), matchLength);
      if (left === 1) break;
      literalState = literalTable.next(literalState, bits);
      matchState = matchTable.next(matchState, bits);
      offsetState = offsetTable.next(offsetState, bits);
    }
    if (bits.remaining !== 0) throw invalid("sequence");
    return used;
  }

  /** Section 3.1.1.5: the values 1 to 3 repeat a recent offset, and shift by one when no literal came between. */
  private resolveOffset(value: number, literalCount: number): number {
    const { offsets } = this;
    const age = value > 3 ? 3 : value - (literalCount === 0 ? 0 : 1);
    const offset = value > 3 ? value - 3 : age === 3 ? offsets[0]! - 1 : offsets[age]!;
    if (age > 1) offsets[2] = offsets[1]!;
    if (age > 0) offsets[1] = offsets[0]!;
    offsets[0] = offset;
    return offset;
  }
}
