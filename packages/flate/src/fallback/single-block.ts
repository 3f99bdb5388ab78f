// `node:zlib` has no public, synchronous way to inflate by pieces, but it can inflate one block as a stream of its own.
import { concatenate } from "@portafs/io";
import type { BitReader } from "./BitReader.ts";
import { END_OF_BLOCK, readCodes } from "./codes.ts";
import { nodeZlib } from "./node-zlib.ts";

/** A block's output is held whole, so one that is larger is not left to zlib. */
const MAX_BLOCK_OUTPUT = 16 << 20;

/** Empty blocks, with their lengths in bits: one with the fixed code, and one of odd length with a code of its own. */
const EMPTY_FIXED = [2n, 10] as const;
const EMPTY_DYNAMIC = [0x35ffc10000000000081e004n, 93] as const;

/** The block at the reader's position, made into a whole stream. */
export class SingleBlock {
  private readonly bits: BitReader;
  private readonly dictionary: Uint8Array;
  private readonly stream: Uint8Array;
  /** What to add to an offset in `stream` for the offset in the reader's bytes. */
  private readonly shift: number;

  constructor(bits: BitReader, dictionary: Uint8Array) {
    this.bits = bits;
    this.dictionary = dictionary;
    // Empty blocks fill the bits before the block's first, which is then set to make it the last block.
    const firstBit = bits.position & 7;
    let [prefix, length] = [0n, 0];
    while (length % 8 !== firstBit) {
      const [block, size] = (length + firstBit) % 2 ? EMPTY_DYNAMIC : EMPTY_FIXED;
      prefix |= block << BigInt(length);
      length += size;
    }
    prefix |= BigInt(bits.peek() | 1) << BigInt(length);
    const head = Uint8Array.from({ length: (length >> 3) + 1 }, (_, at) => Number((prefix >> BigInt(at * 8)) & 255n));
    this.stream = concatenate([head, bits.bytes.subarray((bits.position >>> 3) + 1)]);
    this.shift = bits.bytes.length - this.stream.length;
  }

  /** Gives the output and moves the reader past the block, or says why not. */
  inflate(): Uint8Array | "incomplete" | "refused" {
    const result = this.run(this.stream);
    if (typeof result === "string") return result;
    const { buffer, engine } = result;
    const isLast = this.bits.peek() & 1;
    this.bits.position = isLast
      ? (engine.bytesWritten + this.shift) * 8
      : this.findEnd(engine.bytesWritten, buffer.length);
    return buffer;
  }

  /** The output so far of an incomplete block. */
  inflatePart(): Uint8Array | "refused" {
    const result = this.run(this.stream, nodeZlib().constants.Z_SYNC_FLUSH);
    return typeof result === "string" ? "refused" : result.buffer;
  }

  /**
   * zlib tells only the block's last byte. The block ends after one of the bits at which its end code could end, and
   * it is the first of those after which the bits can be flipped with no effect.
   */
  private findEnd(inputSize: number, outputSize: number): number {
    const { bits } = this;
    const { litlen, endLength: length } = readCodes(bits);
    const codeword = litlen.indexOf((END_OF_BLOCK << 4) | length);
    const lastByte = (inputSize - 1 + this.shift) * 8;
    const candidates = [1, 2, 3, 4, 5, 6, 7, 8].filter(
      (used) => (bits.peek(lastByte + used - length) & ((1 << length) - 1)) === codeword,
    );
    const endsBy = (used: number) => {
      const flipped = concatenate([this.stream.subarray(0, inputSize)]);
      flipped[inputSize - 1]! ^= 255 << used;
      const result = this.run(flipped);
      return typeof result !== "string" && result.buffer.length === outputSize;
    };
    return lastByte + candidates.find((used) => used === candidates.at(-1) || endsBy(used))!;
  }

  private run(stream: Uint8Array, finishFlush?: number) {
    const dictionary = this.dictionary.length > 0 ? this.dictionary : undefined;
    // Output that fits one chunk takes one native call, and no joining.
    const chunkSize = Math.min(stream.length * 8 + 1024, 256 << 10);
    const options = { dictionary, finishFlush, chunkSize, info: true, maxOutputLength: MAX_BLOCK_OUTPUT };
    const { inflateRawSync } = nodeZlib();
    try {
      // Node's types do not know the result that `info` asks for.
      return inflateRawSync(stream, options) as unknown as { buffer: Uint8Array; engine: { bytesWritten: number } };
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR" ? "incomplete" : "refused";
    }
  }
}
