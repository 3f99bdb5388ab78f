// The zlib format: RFC 1950, 2.2.

import { adler32 } from "../checksums/checksums.ts";
import { FlateError } from "../FlateError.ts";
import type { DecoderInput, Decoding } from "../inflate/Decoder.ts";
import { badHeader, bigEndian, bytesOfWord, type Frame } from "./fields.ts";

const METHOD_DEFLATE = 8;
/** The window's size as a power of two, less 8. */
const MAX_WINDOW = 7;
const HAS_DICTIONARY = 0x20;
const CHECK_DIVISOR = 31;

/** Writes a zlib header and trailer. */
export function createZlibFrame(level: number, windowBits: number, dictionary: Uint8Array | undefined): Frame {
  let checksum = 1;
  return {
    header: writeZlibHeader(level, windowBits, dictionary),
    update(data) {
      checksum = adler32(data, checksum);
    },
    trailer: () => new Uint8Array(bytesOfWord(checksum).reverse()),
  };
}

function writeZlibHeader(level: number, windowBits: number, dictionary: Uint8Array | undefined): Uint8Array {
  const effort = level < 2 ? 0 : level < 6 ? 1 : level === 6 ? 2 : 3;
  const method = ((windowBits - 8) << 4) | METHOD_DEFLATE;
  const flags = (effort << 6) | (dictionary ? HAS_DICTIONARY : 0);
  const check = CHECK_DIVISOR - (((method << 8) | flags) % CHECK_DIVISOR);
  return new Uint8Array([method, flags + check, ...(dictionary ? bytesOfWord(adler32(dictionary)).reverse() : [])]);
}

/** Reads a header. Returns `dictionary` if the stream asks for it. */
export function* readZlibHeader(input: DecoderInput, dictionary?: Uint8Array): Decoding<Uint8Array | undefined> {
  const header = bigEndian(yield* input.bytes(2));
  if (header % CHECK_DIVISOR !== 0) throw badHeader("zlib", "it fails its check, so this may not be zlib data");
  if (((header >> 8) & 0xf) !== METHOD_DEFLATE) throw badHeader("zlib", "the method is not deflate");
  if (header >> 12 > MAX_WINDOW) throw badHeader("zlib", "the window is larger than 32 KiB");
  if (!(header & HAS_DICTIONARY)) return undefined;

  const wanted = bigEndian(yield* input.bytes(4));
  if (dictionary && adler32(dictionary) === wanted) return dictionary;
  const given = dictionary ? "not the one given" : "and none was given";
  throw new FlateError("ERR_FLATE_DICTIONARY", `the data needs the dictionary whose Adler-32 is ${wanted}, ${given}`);
}
