import { NO_BYTES } from "@portafs/io";
import { checkChecksum, FlateError } from "../FlateError.ts";
import {
  type DecodedFormat,
  type Decoder,
  type DecoderInput,
  type Decoding,
  GeneratorDecoder,
  type RawDecoder,
} from "../inflate/Decoder.ts";
import { createRawDecoder } from "../inflate/KernelDecoder.ts";
import { bigEndian, littleEndian } from "./fields.ts";
import { GZIP_MAGIC, readGzipMemberHeader } from "./gzip.ts";
import { readZlibHeader } from "./zlib.ts";

/** Reads the zlib or gzip framing around raw deflate data. */
export function createFramedDecoder(
  format: DecodedFormat,
  dictionary: Uint8Array | undefined,
  multipleMembers: boolean,
): Decoder {
  return new GeneratorDecoder(function* (input, decoder) {
    yield* input.want(1);
    // No zlib header starts with gzip's first byte, which would name the reserved method 15.
    const isGzip = format === "gzip" || (format === "gzip-or-zlib" && input.peek()[0] === GZIP_MAGIC[0]);
    if (!isGzip) return yield* decodeZlib(input, dictionary);
    do {
      decoder.header = yield* readGzipMemberHeader(input);
      yield* decodeGzipBody(input);
      // Tapes and tar pad with zeros, so a zero ends the stream, as it does in `node:zlib`.
    } while (multipleMembers && (yield* input.want(1)) && input.peek()[0] !== 0);
  });
}

function* decodeZlib(input: DecoderInput, dictionary: Uint8Array | undefined): Decoding {
  const raw = createRawDecoder("adler32", yield* readZlibHeader(input, dictionary));
  yield* decodeRaw(raw, input);
  checkChecksum("Adler-32", raw.checksum, bigEndian(yield* input.bytes(4)));
}

function* decodeGzipBody(input: DecoderInput): Decoding {
  const raw = createRawDecoder("crc32");
  const size = yield* decodeRaw(raw, input);
  const trailer = yield* input.bytes(8);
  checkChecksum("CRC-32", raw.checksum, littleEndian(trailer, 0, 4));
  const expected = littleEndian(trailer, 4, 4);
  if (size % 2 ** 32 !== expected) {
    throw new FlateError("ERR_FLATE_SIZE", `a gzip member has ${size} bytes, not the ${expected} it declares`);
  }
  // The empty piece lets the caller pause within a long row of empty members.
  if (size === 0) yield NO_BYTES;
}

/** Returns the size of the output. */
function* decodeRaw(raw: RawDecoder, input: DecoderInput): Decoding<number> {
  let size = 0;
  while (!raw.finished) {
    const piece = raw.decode(input);
    size += piece?.length ?? 0;
    if (piece || !raw.finished) yield piece;
  }
  return size;
}
