// Decompression in general: any format, any size, in one call or by pieces.
import { checkChecksum } from "../checksums/check.ts";
import { truncated } from "../FlateError.ts";
import { createFramedDecoder, likelyGzipSize } from "../formats/framed-decoder.lazy.ts";
import { type Bytes, copyDictionary } from "../platform/bytes.ts";
import { InputQueue } from "../platform/InputQueue.ts";
import { runToEnd, type Steps } from "../platform/steps.ts";
import type { ChecksumName, DecodedFormat, Decoder, RawDecoder } from "./Decoder.ts";
import { OutputCollector } from "./OutputCollector.ts";
import { type AnyInflateOptions, checkOutputOptions } from "./options.ts";
import { createRawDecoder } from "./raw-decoder.ts";

export function createDecoder(format: DecodedFormat, options: AnyInflateOptions, rawChecksum?: ChecksumName): Decoder {
  const dictionary = copyDictionary(options.dictionary);
  return format === "raw"
    ? createRawDecoder(rawChecksum, dictionary, options.deflate64)
    : createFramedDecoder(format, dictionary, options.multipleMembers ?? true);
}

export function* decompressInSteps(format: DecodedFormat, data: Uint8Array, options: AnyInflateOptions): Steps<Bytes> {
  const crc32 = format === "raw" ? options.crc32 : undefined;
  checkOutputOptions(options);
  const decoder = createDecoder(format, options, crc32 === undefined ? undefined : "crc32");
  const output = new OutputCollector(data.length, options, format === "gzip" ? likelyGzipSize(data) : undefined);
  const input = new InputQueue();
  input.push(data);
  for (let piece = decoder.decode(input, true); piece; piece = decoder.decode(input, true)) {
    output.add(piece);
    yield;
  }
  if (!decoder.finished) throw truncated();
  const result = yield* output.finish();
  if (crc32 !== undefined) checkChecksum("CRC-32", (decoder as RawDecoder).checksum, crc32);
  return result;
}

export function decompress(format: DecodedFormat, data: Uint8Array, options: AnyInflateOptions = {}): Bytes {
  return runToEnd(decompressInSteps(format, data, options));
}
