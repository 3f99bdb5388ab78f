// Decompression in general: any format, any size, in one call or by pieces.

import { checkChecksum, truncated } from "../FlateError.ts";
import { createZlibDecoder } from "../fallback/node-zlib.ts";
import { createFramedDecoder, likelyGzipSize } from "../formats/framing.ts";
import { type Bytes, checkInteger, copyDictionary, NO_BYTES } from "../platform/bytes.ts";
import { InputQueue } from "../platform/InputQueue.ts";
import type { Steps } from "../platform/steps.ts";
import type { ChecksumName, DecodedFormat, Decoder, RawDecoder } from "./Decoder.ts";
import { KernelDecoder } from "./KernelDecoder.ts";
import { inflateKernel } from "./kernel.ts";
import { OutputCollector } from "./OutputCollector.ts";
import type { AnyInflateOptions, InflateRawSyncOptions } from "./options.ts";

export function createRawDecoder(checksumName?: ChecksumName, dictionary = NO_BYTES, deflate64 = false): RawDecoder {
  const kernel = inflateKernel();
  return kernel
    ? new KernelDecoder(kernel, deflate64, dictionary, checksumName)
    : createZlibDecoder(deflate64, dictionary, checksumName);
}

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
    if (piece.length > 0) output.add(piece);
    yield;
  }
  if (!decoder.finished) throw truncated();
  const result = yield* output.finish();
  if (crc32 !== undefined) checkChecksum("CRC-32", (decoder as RawDecoder).checksum, crc32);
  return result;
}

export function checkOutputOptions({ size, maxOutputLength = Infinity, crc32 }: InflateRawSyncOptions): void {
  if (size !== undefined) checkInteger("size", size, 0, Number.MAX_SAFE_INTEGER);
  if (maxOutputLength !== Infinity) checkInteger("maxOutputLength", maxOutputLength, 0, Number.MAX_SAFE_INTEGER);
  if (crc32 !== undefined) checkInteger("crc32", crc32, 0, 0xffffffff);
}
