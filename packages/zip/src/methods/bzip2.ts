// Method 12. The library decodes a block at a time, and cannot pause within one.
/// <reference path="./unbzip2-stream.d.ts" />
import bzip2 from "unbzip2-stream/lib/bzip2.js";
import { type Decoding, driveDecoding, endsEarly, type Input } from "./Input.ts";
import type { MethodDecoder } from "./MethodDecoder.ts";

const HEADER_LENGTH = 4;
const BLOCK_UNIT = 100_000;
const FIRST_BYTE = 0x42;
const PIECE_LENGTH = 64 * 1024;

/** A symbol takes 20 bits at most, and the tables far less than is allowed for them here. */
const longestBlock = (blockSize: number) => 2.5 * blockSize + 64 * 1024;

const ENOUGH = Symbol("past the declared size");

export function createBzip2Decoder(size: number | undefined): MethodDecoder {
  return driveDecoding((input) => decodeStreams(input, size ?? Infinity));
}

function* decodeStreams(input: Input, size: number): Decoding {
  const decoder: typeof bzip2 = Object.create(bzip2);
  const bits = bitReader(input);
  const output = new Output(size);
  let work = new Int32Array(0);
  do {
    yield* input.want(HEADER_LENGTH);
    const blockSize = BLOCK_UNIT * plainly(() => decoder.header(bits));
    if (work.length < blockSize) work = new Int32Array(blockSize);
    for (let crc: number | null = 0; crc !== null; ) {
      yield* input.want(longestBlock(blockSize));
      try {
        const before: number = crc;
        crc = plainly(() => decoder.decompress(bits, output.write, work, blockSize, before));
      } catch (error) {
        if (error !== ENOUGH) throw error;
        yield* output.take();
        return;
      }
      yield* output.take();
    }
    // Parallel compressors write one stream after another.
  } while ((yield* input.want(HEADER_LENGTH)) && input.bytes[input.at] === FIRST_BYTE);
}

/** The library's own messages say nothing that a user could act on. */
function plainly<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw (error as Error).name === "Bzip2Error" ? new Error("a bzip2 block is invalid") : error;
  }
}

/** The most significant bit comes first. */
function bitReader(input: Input): (count: number | null) => number {
  let held = 0;
  let heldCount = 0;
  return function bits(count): number {
    if (count === null) {
      heldCount = 0;
      return 0;
    }
    if (count > 24) return (bits(count - 16) << 16) | bits(16);
    for (; heldCount < count; heldCount += 8) {
      if (input.at === input.bytes.length) throw endsEarly();
      held = (held << 8) | input.bytes[input.at++]!;
    }
    heldCount -= count;
    return (held >>> heldCount) & ((1 << count) - 1);
  };
}

/** Collects a block's bytes, and stops the library at the first that is past the declared size. */
class Output {
  private pieces: Uint8Array[] = [];
  private readonly piece = new Uint8Array(PIECE_LENGTH);
  private length = 0;
  private room: number;

  constructor(size: number) {
    this.room = size;
  }

  readonly write = (byte: number): void => {
    this.piece[this.length++] = byte;
    if (this.length > this.room) throw ENOUGH;
    if (this.length === PIECE_LENGTH) this.flush();
  };

  take(): Uint8Array[] {
    this.flush();
    return this.pieces.splice(0);
  }

  private flush(): void {
    this.pieces.push(this.piece.slice(0, this.length));
    this.room -= this.length;
    this.length = 0;
  }
}
