import { type Bytes, PAUSE, type Task } from "@portafs/io";
import { checkChecksum } from "../FlateError.ts";
import { createFramedDecoder } from "../formats/framed-decoder.ts";
import { likelyGzipSize } from "../formats/gzip.ts";
import { checkInteger, checkOutputLimit, copyDictionary } from "../platform/bytes.ts";
import { mayBeUnfinished, refuseZlibOptions } from "../platform/zlib-options.ts";
import {
  type ChecksumName,
  type DecodedFormat,
  type Decoder,
  DecoderInput,
  nextPiece,
  type RawDecoder,
} from "./Decoder.ts";
import { createRawDecoder } from "./KernelDecoder.ts";
import { OutputCollector } from "./OutputCollector.ts";
import type { AnyInflateOptions, InflateRawSyncOptions } from "./options.ts";

/** A decoder for `format`. With `rawChecksum`, a raw one also sums its output. */
export function createDecoder(format: DecodedFormat, options: AnyInflateOptions, rawChecksum?: ChecksumName): Decoder {
  refuseZlibOptions(options, "decompress");
  const dictionary = copyDictionary(options.dictionary);
  return format === "raw"
    ? createRawDecoder(rawChecksum, dictionary, options.deflate64)
    : createFramedDecoder(format, dictionary, options.multipleMembers ?? true);
}

/** Decompresses a whole input of any size, and pauses after each piece. */
export function* decompressInSteps(format: DecodedFormat, data: Uint8Array, options: AnyInflateOptions): Task<Bytes> {
  const crc32 = format === "raw" ? options.crc32 : undefined;
  checkOutputOptions(options);
  const decoder = createDecoder(format, options, crc32 === undefined ? undefined : "crc32");
  const output = new OutputCollector(data.length, options, format === "gzip" ? likelyGzipSize(data) : undefined);
  const input = DecoderInput.of(data);
  const next = () => nextPiece(decoder, input, mayBeUnfinished(options));
  for (let piece = next(); piece; piece = next()) {
    if (piece.length > 0) output.add(piece);
    yield PAUSE;
  }
  const result = yield* output.finish();
  if (crc32 !== undefined) checkChecksum("CRC-32", (decoder as RawDecoder).checksum, crc32);
  return result;
}

/** Throws a `RangeError` for an option that is out of range. */
export function checkOutputOptions({ size, maxOutputLength, crc32 }: InflateRawSyncOptions): void {
  if (size !== undefined) checkInteger("size", size, 0, Number.MAX_SAFE_INTEGER);
  checkOutputLimit(maxOutputLength);
  if (crc32 !== undefined) checkInteger("crc32", crc32, 0, 0xffffffff);
}
