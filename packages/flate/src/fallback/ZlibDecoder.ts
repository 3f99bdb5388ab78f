// Inflates where WebAssembly cannot start. `node:zlib` decodes most blocks. Script decodes the rest: those that are
// tiny, huge or damaged, or that arrive in many small pieces.
import { unsupported } from "../FlateError.ts";
import {
  type ChecksumName,
  type DecoderInput,
  type Decoding,
  GeneratorDecoder,
  type RawDecoder,
} from "../inflate/Decoder.ts";
import { BitReader, OUT_OF_BITS } from "./BitReader.ts";
import { type Codes, END_OF_BLOCK, invalid, readCodes, readSymbol } from "./codes.ts";
import { checksumWithoutKernel, nodeZlib } from "./node-zlib.ts";
import { SingleBlock } from "./single-block.ts";

const WINDOW_SIZE = 32 << 10;
const PIECE_SIZE = 64 << 10;
const LONGEST_MATCH = 258;
/** zlib starts an incomplete block anew each time that more of it arrives. */
const MAX_ATTEMPTS = 8;
/** Below this much output, a block costs less in script than a call of zlib does. */
const TINY_BLOCK = 256;

/** A decoder of raw deflate data on `node:zlib`, which cannot read Deflate64. */
export function createZlibDecoder(deflate64: boolean, dictionary: Uint8Array, checksumName?: ChecksumName): RawDecoder {
  if (deflate64) throw unsupported("Deflate64 needs WebAssembly, which cannot start here");
  // A runtime without zlib is refused now, and not at some later block.
  nodeZlib();
  return new ZlibDecoder(dictionary, checksumName);
}

class ZlibDecoder extends GeneratorDecoder implements RawDecoder {
  checksum: number;
  private readonly checksumName: ChecksumName | undefined;
  /** The latest output, up to `end`. */
  private readonly window = new Uint8Array(WINDOW_SIZE + PIECE_SIZE + LONGEST_MATCH);
  private end = 0;
  /** How much of the current block's output has been given out. */
  private delivered = 0;

  constructor(dictionary: Uint8Array, checksumName: ChecksumName | undefined) {
    super((input) => this.blocks(input));
    this.checksumName = checksumName;
    this.checksum = checksumName === "adler32" ? 1 : 0;
    this.remember(dictionary);
  }

  private *blocks(input: DecoderInput): Decoding {
    const bits = new BitReader(input);
    for (let isLast = false, wasTiny = false; !isLast; this.delivered = 0) {
      const header = yield* bits.retry(() => bits.take(3));
      isLast = (header & 1) === 1;
      if (header >> 1 === 0) {
        yield* this.copyStored(bits);
        continue;
      }
      bits.position -= 3;
      if (wasTiny || !(yield* this.inflateWithZlib(bits))) yield* this.inflateInScript(bits);
      wasTiny = this.delivered < TINY_BLOCK;
    }
    bits.finish();
  }

  private *copyStored(bits: BitReader): Decoding {
    bits.alignToByte();
    const [size, complement] = yield* bits.retry(() => [bits.take(16), bits.take(16)] as const);
    if (size + complement !== 0xffff) throw invalid("a stored block's length fails its check");
    while (this.delivered < size) {
      if (bits.position === bits.bytes.length * 8) yield* bits.refill();
      const piece = bits.bytes.subarray(bits.position / 8).subarray(0, size - this.delivered);
      bits.position += piece.length * 8;
      this.remember(piece);
      yield* this.deliver(piece, this.delivered);
    }
  }

  /** Returns false, with the reader still at the start of the block, if script has to decode it. */
  private *inflateWithZlib(bits: BitReader): Decoding<boolean> {
    this.slide();
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const block = new SingleBlock(bits, this.window.subarray(0, this.end));
      const output = block.inflate();
      if (output === "refused") break;
      if (output !== "incomplete") {
        this.remember(output);
        yield* this.deliver(output, 0);
        return true;
      }
      if (!bits.canRefillNow) {
        const part = block.inflatePart();
        if (part === "refused") break;
        yield* this.deliver(part, 0);
      }
      yield* bits.refill();
    }
    return false;
  }

  private *inflateInScript(bits: BitReader): Decoding {
    const codes = yield* bits.retry(() => readCodes(bits));
    for (let offset = 0, hasEnded = false; !hasEnded; ) {
      this.slide();
      const start = this.end;
      let failure: unknown;
      try {
        hasEnded = this.decodeSymbols(bits, codes);
      } catch (error) {
        failure = error;
      }
      // The caller first gets the good output before an error.
      yield* this.deliver(this.window.subarray(start, this.end), offset);
      offset += this.end - start;
      if (failure === OUT_OF_BITS) yield* bits.refill();
      else if (failure) throw failure;
    }
  }

  /** RFC 1951, 3.2.5. Returns whether the block has ended, or else the window is full. A failed read is undone. */
  private decodeSymbols(bits: BitReader, codes: Codes): boolean {
    const { window } = this;
    let start = bits.position;
    try {
      for (; this.end < WINDOW_SIZE + PIECE_SIZE; start = bits.position) {
        const symbol = readSymbol(bits, codes.litlen);
        if (symbol === END_OF_BLOCK) return true;
        if (symbol < END_OF_BLOCK) {
          window[this.end++] = symbol;
          continue;
        }
        if (symbol > 285) throw invalid("a literal/length codeword means nothing");
        const length = symbol === 285 ? LONGEST_MATCH : readValue(bits, symbol - 257, 2) + 3;
        const slot = readSymbol(bits, codes.distance);
        if (slot > 29) throw invalid("a distance codeword means nothing");
        const from = this.end - readValue(bits, slot, 1) - 1;
        if (from < 0) throw invalid("a match reaches back before the start of the output");
        // A match that overlaps itself doubles with each copy.
        for (const end = this.end + length; this.end < end; ) {
          const size = Math.min(end - this.end, this.end - from);
          window.copyWithin(this.end, from, from + size);
          this.end += size;
        }
      }
      return false;
    } catch (error) {
      bits.position = start;
      throw error;
    }
  }

  /** Gives out what is new in `output`, which starts at `offset` in the block's output. */
  private *deliver(output: Uint8Array, offset: number): Decoding {
    while (this.delivered < offset + output.length) {
      const piece = output.subarray(this.delivered - offset).subarray(0, PIECE_SIZE);
      if (this.checksumName) this.checksum = checksumWithoutKernel(this.checksumName, piece, this.checksum);
      this.delivered += piece.length;
      yield piece;
    }
  }

  private remember(output: Uint8Array): void {
    const tail = output.subarray(-WINDOW_SIZE);
    this.slide();
    this.window.set(tail, this.end);
    this.end += tail.length;
  }

  private slide(): void {
    if (this.end <= WINDOW_SIZE) return;
    this.window.copyWithin(0, this.end - WINDOW_SIZE, this.end);
    this.end = WINDOW_SIZE;
  }
}

/** Lengths and distances come in groups of `1 << groupBits` slots, and each group after the second has one more bit. */
function readValue(bits: BitReader, slot: number, groupBits: number): number {
  const extraBits = (slot >> groupBits) - 1;
  return extraBits <= 0 ? slot : ((slot - (extraBits << groupBits)) << extraBits) + bits.take(extraBits);
}
