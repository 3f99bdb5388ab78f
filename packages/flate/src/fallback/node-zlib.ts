// Replaces the kernels where WebAssembly cannot start. Framing, limits and errors are still this package's own.

import type { Segment } from "../deflate/segment.ts";
import { corrupt, unsupported } from "../FlateError.ts";
import type { ChecksumName, DecoderInput, RawDecoder } from "../inflate/Decoder.ts";

const ADLER_MODULUS = 65521;
const PIECE_SIZE = 64 << 10;

function nodeZlib(): typeof import("node:zlib") {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) return zlib;
  throw unsupported("WebAssembly with SIMD cannot start here, and there is no node:zlib");
}

/** Does the work of `compressSegment`. */
export function compressWithZlib({ bytes, historyLength, level, strategy, windowBits, isLast }: Segment): Uint8Array {
  const { deflateRawSync, constants } = nodeZlib();
  const isOwnStrategy = strategy > constants.Z_FIXED;
  return deflateRawSync(bytes.subarray(historyLength), {
    ...(isOwnStrategy ? { level: level && constants.Z_BEST_COMPRESSION } : { level, strategy }),
    windowBits,
    dictionary: historyLength > 0 ? bytes.subarray(0, historyLength) : undefined,
    finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
  });
}

/** Continues a checksum over `data`. */
export function checksumWithoutKernel(name: ChecksumName, data: Uint8Array, previous: number): number {
  let value = previous;
  for (let offset = 0; offset < data.length; offset += PIECE_SIZE) {
    const piece = data.subarray(offset, offset + PIECE_SIZE);
    value = name === "crc32" ? nodeZlib().crc32(piece, value) : adler32(piece, value);
  }
  return value;
}

/** The sums of one piece stay far below 2^53. */
function adler32(piece: Uint8Array, previous: number): number {
  let low = previous & 0xffff;
  let high = previous >>> 16;
  for (let index = 0; index < piece.length; index++) {
    low += piece[index]!;
    high += low;
  }
  return (high % ADLER_MODULUS) * 0x10000 + (low % ADLER_MODULUS);
}

/** Node's only synchronous way to inflate by pieces. It is undocumented, but the same in every supported version. */
interface ZlibInternals {
  _handle: {
    onerror(message: string): void;
    writeSync(flush: number, ...inputThenOutput: [Uint8Array, number, number, Uint8Array, number, number]): void;
    close(): void;
  };
  /** The room left in the output, then the bytes left in the input. */
  _writeState: Uint32Array;
}

class ZlibDecoder implements RawDecoder {
  finished = false;
  checksum: number;
  private readonly checksumName: ChecksumName | undefined;
  private readonly stream: ZlibInternals;
  private readonly output = new Uint8Array(PIECE_SIZE);
  private fault: string | undefined;

  constructor(dictionary: Uint8Array, checksumName: ChecksumName | undefined) {
    this.checksumName = checksumName;
    this.checksum = checksumName === "adler32" ? 1 : 0;
    this.stream = nodeZlib().createInflateRaw(dictionary.length > 0 ? { dictionary } : {}) as unknown as ZlibInternals;
    this.stream._handle.onerror = (message) => {
      this.fault = message;
    };
  }

  decode(input: DecoderInput): Uint8Array | null {
    const { _handle: handle, _writeState: state } = this.stream;
    const { Z_NO_FLUSH, Z_FINISH } = nodeZlib().constants;
    while (!this.finished) {
      const chunk = input.peek().subarray(0, PIECE_SIZE);
      handle.writeSync(Z_NO_FLUSH, chunk, 0, chunk.length, this.output, 0, PIECE_SIZE);
      if (this.fault) throw corrupt(`invalid deflate data: ${this.fault}`);
      input.skip(chunk.length - state[1]!);
      const piece = this.output.subarray(0, PIECE_SIZE - state[0]!);
      if (piece.length > 0) {
        if (this.checksumName) this.checksum = checksumWithoutKernel(this.checksumName, piece, this.checksum);
        return piece;
      }
      if (state[1] === 0 && input.length > 0) continue;

      // The handle never says that the stream has ended, but complains, harmlessly, if asked to finish one that has not.
      handle.writeSync(Z_FINISH, chunk, 0, 0, this.output, 0, PIECE_SIZE);
      this.finished = this.fault === undefined;
      this.fault = undefined;
      if (this.finished) handle.close();
      break;
    }
    return null;
  }
}

/** A decoder of raw deflate data on `node:zlib`, which cannot read Deflate64. */
export function createZlibDecoder(deflate64: boolean, dictionary: Uint8Array, checksumName?: ChecksumName): RawDecoder {
  if (deflate64) throw unsupported("Deflate64 needs WebAssembly, which cannot start here");
  return new ZlibDecoder(dictionary, checksumName);
}
