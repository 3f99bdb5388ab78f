// The .lzma format, and LZMA2, which cuts LZMA data into chunks.
import { corrupt, FlateError } from "../FlateError.ts";
import { littleEndian } from "../formats/fields.ts";
import type { DecoderInput, Decoding } from "../inflate/Decoder.ts";
import { History } from "./History.ts";
import { LzmaDecoder, MAX_MATCH_LENGTH, MAX_SYMBOL_LENGTH, RANGE_CODER_START_LENGTH } from "./LzmaDecoder.ts";

const PIECE_LENGTH = 64 * 1024;
const MIN_DICTIONARY = 4096;
const LZMA_HEADER_LENGTH = 13;
const LZMA2_MAX_LITERAL_BITS = 4;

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

/** The header holds the properties, the dictionary's size and the output's size. Without a size, a marker ends the data. */
export function* decodeLzma(input: DecoderInput): Decoding {
  const header = yield* input.bytes(LZMA_HEADER_LENGTH);
  const decoder = new LzmaDecoder(header[0]!);
  const history = new History(Math.max(littleEndian(header, 1, 4), MIN_DICTIONARY));
  let left = header.subarray(5).every((byte) => byte === 0xff) ? Infinity : littleEndian(header, 5, 8);
  decoder.startRangeCoder(yield* input.bytes(RANGE_CODER_START_LENGTH));
  while (left > 0 && !decoder.sawEndMarker) {
    // Until the input ends, a symbol is started only if all of it is sure to be here.
    const margin = (yield* input.want(MAX_SYMBOL_LENGTH)) ? MAX_SYMBOL_LENGTH : 0;
    decoder.bytes = input.peek(MAX_SYMBOL_LENGTH);
    decoder.at = 0;
    const piece = decodePiece(decoder, history, left, decoder.bytes.length - margin);
    input.skip(decoder.at);
    left -= piece.length;
    yield piece;
  }
  if (left !== 0 && left !== Infinity)
    throw new FlateError("ERR_FLATE_SIZE", "the LZMA data is not of its declared size");
}

function decodePiece(decoder: LzmaDecoder, history: History, left: number, lastStart: number): Uint8Array {
  const length = Math.min(left, PIECE_LENGTH);
  history.reserve(length + MAX_MATCH_LENGTH);
  decoder.decode(history, history.length + length, lastStart);
  return history.take();
}

/** Decodes chunks up to the one that ends the data. */
export function* decodeLzma2(input: DecoderInput, dictionarySize: number): Decoding {
  const invalid = () => corrupt("an LZMA2 chunk is invalid");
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
      history.append(yield* input.bytes(length));
      yield history.take();
      continue;
    }
    const compressedLength = yield* readChunkLength(input);
    if (control >= Control.newProperties) properties = yield* input.byte();
    if (control >= Control.resetState && properties !== undefined)
      decoder = new LzmaDecoder(properties, LZMA2_MAX_LITERAL_BITS);
    if (decoder === undefined) throw invalid();
    decoder.bytes = yield* input.bytes(compressedLength);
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
function* readChunkLength(input: DecoderInput): Decoding<number> {
  const [high, low] = yield* input.bytes(2);
  return (high! << 8) + low! + 1;
}
