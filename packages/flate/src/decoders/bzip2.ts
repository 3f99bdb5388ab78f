// bzip2. A block is made by run-length coding, the Burrows-Wheeler transform, move-to-front coding with runs of zeros,
// and Huffman coding. The decoder undoes them in the opposite order.
import { NO_BYTES } from "@portafs/io";
import { checkChecksum, corrupt, truncated, unsupported } from "../FlateError.ts";
import { badHeader, hasAnotherStream } from "../formats/fields.ts";
import type { DecoderInput, Decoding } from "../inflate/Decoder.ts";

const STREAM_MAGIC = 0x425a68;
const BLOCK_MAGIC = 0x314159265359;
const END_MAGIC = 0x177245385090;
const BLOCK_UNIT = 100_000;
const CRC_POLYNOMIAL = 0x04c11db7;
const MAX_CODE_LENGTH = 20;
const MAX_TABLES = 6;
/** The Huffman table may change after this many symbols. */
const GROUP_SIZE = 50;
const MAX_GROUP_BYTES = (GROUP_SIZE * MAX_CODE_LENGTH) / 8 + 1;
/** More than the most selectors and the longest tables take together. */
const MAX_TABLE_BYTES = 48 * 1024;
/** After this many equal bytes, the next byte counts further repeats. */
const RUN_START = 4;
const PIECE_LENGTH = 64 * 1024;

const invalid = (part: string) => corrupt(`a bzip2 ${part} is invalid`);

/** Decodes one stream after another, as parallel compressors write them. */
export function* decodeBzip2(input: DecoderInput, verify: boolean): Decoding {
  const bits = new BitReader(input);
  const block = new Block(bits);
  do {
    yield* bits.fill(4);
    const level = bits.read(24) === STREAM_MAGIC ? bits.read(8) - 0x30 : 0;
    if (level < 1 || level > 9) throw badHeader("bzip2", `the data at byte ${input.consumed} is not bzip2`);
    for (let streamCrc = 0; ; ) {
      yield* bits.fill(10);
      const magic = bits.read(24) * 2 ** 24 + bits.read(24);
      const crc = bits.read(16) * 2 ** 16 + bits.read(16);
      if (magic === END_MAGIC) {
        checkChecksum("CRC-32", streamCrc, crc);
        break;
      }
      if (magic !== BLOCK_MAGIC) throw invalid("block");
      yield* block.read(level * BLOCK_UNIT);
      const actual = yield* block.write(verify);
      if (verify) checkChecksum("CRC-32", actual, crc);
      streamCrc = (((streamCrc << 1) | (streamCrc >>> 31)) ^ crc) >>> 0;
    }
    bits.finish();
  } while (yield* hasAnotherStream(input, STREAM_MAGIC >> 16, verify));
}

/** Reads the most significant bit first. */
class BitReader {
  private readonly input: DecoderInput;
  /** A view of the input's next bytes, and the number of their bits that are read. */
  private bytes = NO_BYTES;
  private position = 0;

  constructor(input: DecoderInput) {
    this.input = input;
  }

  /** Makes `count` bytes readable, or all that the input has left. */
  *fill(count: number): Decoding {
    this.input.skip(this.position >> 3);
    this.position &= 7;
    yield* this.input.want(count + 1);
    const { buffer, byteOffset, length } = this.input.peek(count + 1);
    // The limit keeps `position` a small integer.
    this.bytes = new Uint8Array(buffer, byteOffset, Math.min(length, 1 << 20));
  }

  has(count: number): boolean {
    return this.bytes.length - (this.position >> 3) > count;
  }

  /** Up to 24 bits. Those past the end of the input are zeros. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = position >> 3;
    const word = (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
    return (word << (position & 7)) >>> (32 - count);
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > 8 * this.bytes.length) throw this.input.isEnded ? truncated() : invalid("table");
  }

  read(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }

  /** Consumes the input up to the next whole byte. */
  finish(): void {
    this.input.skip((this.position + 7) >> 3);
    this.position = 0;
  }
}

/** A canonical Huffman code. */
class Code {
  /** For each length: the first 20-bit value that needs a longer codeword, and what turns a codeword into an index. */
  private readonly limits = new Int32Array(MAX_CODE_LENGTH + 1);
  private readonly offsets = new Int32Array(MAX_CODE_LENGTH + 1);
  private readonly symbols: number[] = [];

  /** Each symbol's length is given as steps up or down from the one before. */
  constructor(bits: BitReader, count: number) {
    const byLength = Array.from(this.limits, (): number[] => []);
    for (let symbol = 0, length = bits.read(5); symbol < count; ) {
      if (length < 1 || length > MAX_CODE_LENGTH) throw invalid("table");
      if (bits.read(1) === 0) byLength[length]!.push(symbol++);
      else length += bits.read(1) === 0 ? 1 : -1;
    }
    for (let length = 1, codeword = 0; length <= MAX_CODE_LENGTH; length++, codeword *= 2) {
      this.offsets[length] = this.symbols.length - codeword;
      this.symbols.push(...byLength[length]!);
      codeword += byLength[length]!.length;
      if (codeword > 1 << length) throw invalid("table");
      this.limits[length] = codeword << (MAX_CODE_LENGTH - length);
    }
  }

  decode(bits: BitReader): number {
    const value = bits.peek(MAX_CODE_LENGTH);
    let length = 1;
    while (value >= this.limits[length]!) if (++length > MAX_CODE_LENGTH) throw invalid("codeword");
    bits.skip(length);
    return this.symbols[(value >> (MAX_CODE_LENGTH - length)) + this.offsets[length]!]!;
  }
}

function moveToFront(list: Uint8Array, index: number): number {
  const value = list[index]!;
  for (let at = index; at > 0; at--) list[at] = list[at - 1]!;
  list[0] = value;
  return value;
}

let crcTable: Int32Array | undefined;

/** Unlike gzip's CRC-32, this one takes the most significant bit first. */
function updateCrc(previous: number, bytes: Uint8Array): number {
  crcTable ??= new Int32Array(256).map((_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? CRC_POLYNOMIAL : 0);
    return value;
  });
  let crc = ~previous;
  for (let at = 0; at < bytes.length; at++) crc = (crc << 8) ^ crcTable[(crc >>> 24) ^ bytes[at]!]!;
  return ~crc >>> 0;
}

/** Reads and writes one block after another, in the same memory. */
class Block {
  private readonly bits: BitReader;
  /** The low byte of each cell is a byte of the block. `link` puts the index of the next cell above it. */
  private cells = new Int32Array(0);
  private length = 0;
  private capacity = 0;
  /** The byte values that the block uses, the latest first. */
  private recent = NO_BYTES;
  /** What the next digit of a run of zeros is worth. */
  private runWeight = 1;
  private readonly output = new Uint8Array(PIECE_LENGTH + 255);
  /** Where `expand` stopped: the next cell, the last byte, and how many times in a row that has come. */
  private next = 0;
  private last = 0;
  private repeats = 0;

  constructor(bits: BitReader) {
    this.bits = bits;
  }

  *read(capacity: number): Decoding {
    const { bits } = this;
    if (this.cells.length < capacity) this.cells = new Int32Array(capacity);
    this.capacity = capacity;
    this.length = 0;
    this.runWeight = 1;
    yield* bits.fill(MAX_TABLE_BYTES);
    if (bits.read(1) === 1) throw unsupported("the randomised blocks of bzip2 0.9.0 are not supported");
    const origin = bits.read(24);
    let groups = 0;
    for (const code of this.readTables()) {
      if (!bits.has(MAX_GROUP_BYTES)) yield* bits.fill(MAX_GROUP_BYTES);
      if (this.readGroup(code)) return this.link(origin);
      // The empty piece lets the caller pause within a block.
      if (++groups % 1024 === 0) yield NO_BYTES;
    }
    throw invalid("block");
  }

  /** Returns the CRC of the output, if it is asked for. */
  *write(needsCrc: boolean): Decoding<number> {
    let crc = 0;
    this.repeats = 0;
    while (this.length > 0) {
      const piece = this.expand();
      if (needsCrc) crc = updateCrc(crc, piece);
      yield piece;
    }
    return crc;
  }

  /** Returns the code of each group of symbols. */
  private readTables(): Code[] {
    const { bits } = this;
    const used: number[] = [];
    const rows = bits.read(16);
    for (let row = 0; row < 16; row++) {
      const columns = rows & (0x8000 >> row) ? bits.read(16) : 0;
      for (let column = 0; column < 16; column++) if (columns & (0x8000 >> column)) used.push(16 * row + column);
    }
    this.recent = new Uint8Array(used);
    const count = bits.read(3);
    if (used.length === 0 || count < 2 || count > MAX_TABLES) throw invalid("table");
    const order = new Uint8Array(count).map((_, index) => index);
    const selectors = Array.from({ length: bits.read(15) }, () => {
      let index = 0;
      while (bits.read(1) === 1) if (++index === count) throw invalid("table");
      return moveToFront(order, index);
    });
    const codes = Array.from(order, () => new Code(bits, used.length + 2));
    return selectors.map((selector) => codes[selector]!);
  }

  /** Returns whether the block has ended. */
  private readGroup(code: Code): boolean {
    const { bits, cells, recent } = this;
    for (let left = GROUP_SIZE; left > 0; left--) {
      const symbol = code.decode(bits);
      if (symbol > recent.length) return true;
      // Symbols 0 and 1 are the digits 1 and 2 of a run's length in base 2, the lowest first.
      const isRun = symbol < 2;
      const end = this.length + (isRun ? this.runWeight << symbol : 1);
      if (end > this.capacity) throw invalid("block");
      const byte = isRun ? recent[0]! : moveToFront(recent, symbol - 1);
      for (let at = this.length; at < end; at++) cells[at] = byte;
      this.length = end;
      this.runWeight = isRun ? 2 * this.runWeight : 1;
    }
    return false;
  }

  /** Inverts the Burrows-Wheeler transform: a stable sort of the bytes leads from each one to its successor. */
  private link(origin: number): void {
    const { cells, length } = this;
    if (origin >= length) throw invalid("block");
    const starts = new Int32Array(257);
    for (let at = 0; at < length; at++) starts[cells[at]! + 1]!++;
    for (let byte = 1; byte < 256; byte++) starts[byte]! += starts[byte - 1]!;
    for (let at = 0; at < length; at++) cells[starts[cells[at]! & 0xff]!++]! |= at << 8;
    this.next = cells[origin]! >> 8;
  }

  /** Follows the links for one piece of output, and expands its runs. */
  private expand(): Uint8Array {
    const { cells, output } = this;
    let { next, last, repeats, length } = this;
    let size = 0;
    for (; length > 0 && size < PIECE_LENGTH; length--) {
      const cell = cells[next]!;
      const byte = cell & 0xff;
      next = cell >> 8;
      if (repeats === RUN_START) {
        for (const end = size + byte; size < end; ) output[size++] = last;
        repeats = 0;
      } else {
        repeats = byte === last ? repeats + 1 : 1;
        output[size++] = last = byte;
      }
    }
    this.next = next;
    this.last = last;
    this.repeats = repeats;
    this.length = length;
    return output.subarray(0, size);
  }
}
