// Method 14 (APPNOTE 5.8), and method 95: the .xz format 1.x around LZMA2.
// The decoder is our own: the libraries either need the whole input and output at once, or are asynchronous.
// The checks inside .xz are skipped, since the entry's own CRC covers the same bytes.
import { ZipError } from "../errors.ts";
import { readUint16, readUint32 } from "../format/bytes.ts";
import { History } from "./History.ts";
import { type Decoding, driveDecoding, Input } from "./Input.ts";
import { LzmaDecoder, MAX_MATCH_LENGTH, MAX_SYMBOL_LENGTH, RANGE_CODER_START_LENGTH } from "./LzmaDecoder.ts";
import type { MethodDecoder } from "./MethodDecoder.ts";

const PIECE_LENGTH = 64 * 1024;
const MIN_DICTIONARY = 4096;
const PROPERTIES_LENGTH = 5;

const XZ_MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00];
const XZ_HEADER_LENGTH = 12;
const XZ_FOOTER_LENGTH = 12;
const XZ_CHECK_TYPE_AT = 7;
const CRC_LENGTH = 4;
const LZMA2_FILTER = 0x21;
const LZMA2_MAX_LITERAL_BITS = 4;

enum BlockFlag {
  extraFilters = 0x03,
  compressedSize = 0x40,
  size = 0x80,
}

/** The first byte of an LZMA2 chunk. From `lzma` up, each value resets all that the one before does. */
enum Control {
  end = 0x00,
  storedAfterReset = 0x01,
  stored = 0x02,
  lzma = 0x80,
  resetState = 0xa0,
  newProperties = 0xc0,
  resetDictionary = 0xe0,
}

/** Without a `size`, the data must have an end marker. */
export function createLzmaDecoder(size: number | undefined): MethodDecoder {
  return driveDecoding(function* (input) {
    // The version of the SDK that wrote it, then the length of the properties.
    if (readUint16(yield* input.take(4), 2) !== PROPERTIES_LENGTH) throw new Error("the LZMA header is invalid");
    const properties = yield* input.take(PROPERTIES_LENGTH);
    const decoder = new LzmaDecoder(properties[0]!);
    const history = new History(Math.max(readUint32(properties, 1), MIN_DICTIONARY));
    decoder.startRangeCoder(yield* input.take(RANGE_CODER_START_LENGTH));
    for (let left = size ?? Infinity; left > 0 && !decoder.sawEndMarker; ) {
      const margin = (yield* input.want(MAX_SYMBOL_LENGTH)) ? MAX_SYMBOL_LENGTH : 0;
      decoder.bytes = input.bytes;
      decoder.at = input.at;
      const piece = decodePiece(decoder, history, left, input.bytes.length - margin);
      input.at = decoder.at;
      left -= piece.length;
      yield piece;
    }
  });
}

function decodePiece(decoder: LzmaDecoder, history: History, left: number, lastStart: number): Uint8Array {
  const length = Math.min(left, PIECE_LENGTH);
  history.reserve(length + MAX_MATCH_LENGTH);
  decoder.decode(history, history.length + length, lastStart);
  return history.take();
}

export function createXzDecoder(): MethodDecoder {
  return driveDecoding(function* (input) {
    do {
      yield* decodeXzStream(input);
      while ((yield* input.want(1)) && input.bytes[input.at] === 0) input.at++;
    } while (input.bytes[input.at] === XZ_MAGIC[0]);
  });
}

function* decodeXzStream(input: Input): Decoding {
  const header = yield* input.take(XZ_HEADER_LENGTH);
  if (XZ_MAGIC.some((byte, at) => header[at] !== byte)) throw new Error("it is not in the xz format");
  const checkType = header[XZ_CHECK_TYPE_AT]! & 0x0f;
  const checkLength = checkType === 0 ? 0 : 4 << Math.floor((checkType - 1) / 3);
  const padding = () => -input.consumed & 3;
  // A block's header starts with its length in words, less one. The index starts with 0.
  for (let words = yield* input.byte(); words !== 0; words = yield* input.byte()) {
    yield* decodeLzma2(input, yield* readBlockHeader(yield* input.take(4 * words + 3)));
    yield* input.skip(padding() + checkLength);
  }
  for (let numbers = 2 * (yield* readNumber(input)); numbers > 0; numbers--) yield* readNumber(input);
  yield* input.skip(padding() + CRC_LENGTH + XZ_FOOTER_LENGTH);
}

/** Gives the size of the dictionary. */
function* readBlockHeader(bytes: Uint8Array): Decoding<number> {
  const header = new Input();
  header.push(bytes);
  header.isEnded = true;
  const flags = yield* header.byte();
  if (flags & BlockFlag.compressedSize) yield* readNumber(header);
  if (flags & BlockFlag.size) yield* readNumber(header);
  const filter = yield* readNumber(header);
  if (flags & BlockFlag.extraFilters || filter !== LZMA2_FILTER) {
    throw new ZipError("ZIP_UNSUPPORTED", `xz filter ${filter} is not supported, only plain LZMA2`);
  }
  const size = (yield* header.take(2))[1]!;
  return (2 | (size & 1)) * 2 ** ((size >> 1) + 11);
}

/** Seven bits a byte, the lowest first, in nine bytes at most. */
function* readNumber(input: Input): Decoding<number> {
  for (let value = 0, place = 0; place < 9; place++) {
    const byte = yield* input.byte();
    value += (byte & 0x7f) * 128 ** place;
    if (byte < 0x80) return value;
  }
  throw new Error("an xz number is too long");
}

function* decodeLzma2(input: Input, dictionarySize: number): Decoding {
  const invalid = () => new Error("an LZMA2 chunk is invalid");
  let history: History | undefined;
  let decoder: LzmaDecoder | undefined;
  let properties: number | undefined;
  for (let control = yield* input.byte(); control !== Control.end; control = yield* input.byte()) {
    if (control === Control.storedAfterReset || control >= Control.resetDictionary) {
      history = new History(dictionarySize);
      decoder = properties = undefined;
    }
    if (history === undefined || (control > Control.stored && control < Control.lzma)) throw invalid();
    const length = yield* readChunkLength(input);
    if (control < Control.lzma) {
      history.reserve(length);
      history.append(yield* input.take(length));
      yield history.take();
      continue;
    }
    const compressedLength = yield* readChunkLength(input);
    if (control >= Control.newProperties) properties = yield* input.byte();
    if (control >= Control.resetState && properties !== undefined)
      decoder = new LzmaDecoder(properties, LZMA2_MAX_LITERAL_BITS);
    if (decoder === undefined) throw invalid();
    decoder.bytes = yield* input.take(compressedLength);
    decoder.startRangeCoder(decoder.bytes);
    decoder.at = RANGE_CODER_START_LENGTH;
    for (let left = length + ((control & 0x1f) << 16); left > 0; ) {
      const piece = decodePiece(decoder, history, left, compressedLength);
      left -= piece.length;
      if (left < 0 || decoder.sawEndMarker) throw invalid();
      yield piece;
    }
  }
}

/** Big-endian, and less one. */
function* readChunkLength(input: Input): Decoding<number> {
  const [high, low] = yield* input.take(2);
  return (high! << 8) + low! + 1;
}
