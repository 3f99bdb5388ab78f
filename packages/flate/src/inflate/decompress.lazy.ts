// Decompression in general: any format, any size, in one call or by pieces.
import { checkChecksum } from "../checksums/check.ts";
import { truncated } from "../FlateError.ts";
import { type Bytes, checkInteger, toBytes } from "../platform/bytes.ts";
import { InputQueue } from "../platform/InputQueue.ts";
import type { DecodedFormat, Decoder, RawDecoder } from "./Decoder.ts";
import { OutputCollector } from "./OutputCollector.ts";
import type { AnyInflateOptions } from "./options.ts";
import { createRawDecoder } from "./raw-decoder.ts";

export function createDecoder(_format: DecodedFormat, options: AnyInflateOptions): Decoder {
  // A copy, because the caller may change its dictionary before the first input arrives.
  const dictionary =
    options.dictionary === undefined ? undefined : new Uint8Array(toBytes(options.dictionary, "dictionary"));
  return createRawDecoder(options.crc32 === undefined ? undefined : "crc32", dictionary, options.deflate64);
}

/** Pauses after each piece of output, for a caller that must not hold its thread. */
export function* decompressInSteps(
  format: DecodedFormat,
  data: Uint8Array,
  options: AnyInflateOptions,
): Generator<void, Bytes> {
  const crc32 = format === "raw" ? options.crc32 : undefined;
  if (crc32 !== undefined) checkInteger("crc32", crc32, 0, 0xffffffff);
  const decoder = createDecoder(format, options);
  const output = new OutputCollector(data.length, options);
  const input = new InputQueue();
  input.push(data);
  for (let piece = decoder.decode(input, true); piece; piece = decoder.decode(input, true)) {
    output.add(piece);
    yield;
  }
  if (!decoder.finished) throw truncated();
  const result = output.finish();
  if (crc32 !== undefined) checkChecksum("CRC-32", (decoder as RawDecoder).checksum, crc32);
  return result;
}

export function decompress(format: DecodedFormat, data: Uint8Array, options: AnyInflateOptions = {}): Bytes {
  const steps = decompressInSteps(format, data, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
