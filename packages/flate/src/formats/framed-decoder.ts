import { NO_BYTES } from "@portafs/io";
import { checkChecksum, FlateError } from "../FlateError.ts";
import {
  type DecodedFormat,
  type Decoder,
  type DecoderInput,
  type Decoding,
  GeneratorDecoder,
  type RawDecoder,
  type RestartPoint,
} from "../inflate/Decoder.ts";
import { createRawDecoder, restoreRawDecoder } from "../inflate/KernelDecoder.ts";
import { badHeader, bigEndian, littleEndian } from "./fields.ts";
import { GZIP_MAGIC, readGzipMemberHeader } from "./gzip.ts";
import { readZlibHeader } from "./zlib.ts";

/** Reads the zlib or gzip framing around raw deflate data. */
export function createFramedDecoder(
  format: DecodedFormat,
  dictionary: Uint8Array | undefined,
  multipleMembers: boolean,
  from?: RestartPoint,
): Decoder {
  return new GeneratorDecoder(function* (input, decoder) {
    yield* input.want(1);
    // No zlib header starts with gzip's first byte, which would name the reserved method 15.
    const isGzip = format === "gzip" || (format === "gzip-or-zlib" && input.peek()[0] === GZIP_MAGIC[0]);
    yield* isGzip ? decodeGzip(input, decoder, multipleMembers, from) : decodeZlib(input, dictionary);
  });
}

function* decodeZlib(input: DecoderInput, dictionary: Uint8Array | undefined): Decoding {
  const raw = createRawDecoder("adler32", yield* readZlibHeader(input, dictionary));
  yield* decodeRaw(raw, input);
  checkChecksum("Adler-32", raw.checksum, bigEndian(yield* input.bytes(4)));
}

function* decodeGzip(
  input: DecoderInput,
  decoder: GeneratorDecoder,
  multipleMembers: boolean,
  from: RestartPoint | undefined,
): Decoding {
  let outputOffset = from?.outputOffset ?? 0;
  input.consumed += from?.inputOffset ?? 0;
  for (let resumed = from; ; resumed = undefined) {
    if (!resumed) decoder.header = yield* readGzipMemberHeader(input);
    const raw = resumed ? restoreRawDecoder(resumed.state) : createRawDecoder("crc32");
    let memberSize = resumed?.memberSize ?? 0;
    decoder.restartPoint = () => {
      const state = raw.save?.();
      return state && { inputOffset: input.consumed, outputOffset, memberSize, state };
    };
    for (const piece of decodeRaw(raw, input)) {
      memberSize += piece?.length ?? 0;
      outputOffset += piece?.length ?? 0;
      yield piece;
    }
    checkGzipTrailer(yield* input.bytes(8), raw.checksum, memberSize);
    // The empty piece lets the caller pause within a long row of empty members.
    if (memberSize === 0) yield NO_BYTES;
    // Tapes and tar pad with zeros, so a zero ends the stream, as it does in `node:zlib`.
    if (!multipleMembers || !(yield* input.want(1)) || input.peek()[0] === 0) return;
    if (input.peek()[0] !== GZIP_MAGIC[0]) throw badHeader("gzip", `the data at byte ${input.consumed} is not gzip`);
  }
}

function checkGzipTrailer(trailer: Uint8Array, checksum: number, size: number): void {
  checkChecksum("CRC-32", checksum, littleEndian(trailer, 0, 4));
  const expected = littleEndian(trailer, 4, 4);
  if (size % 2 ** 32 !== expected) {
    throw new FlateError("ERR_FLATE_SIZE", `a gzip member has ${size} bytes, not the ${expected} it declares`);
  }
}

function* decodeRaw(raw: RawDecoder, input: DecoderInput): Decoding {
  while (!raw.finished) {
    const piece = raw.decode(input);
    if (piece || !raw.finished) yield piece;
  }
}
