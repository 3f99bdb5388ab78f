// Compression on the calling thread.
import type { Bytes } from "../platform/bytes.ts";
import { concatenateInSteps, runToEnd } from "../platform/steps.ts";
import { Encoder } from "./Encoder.ts";
import { Encoding } from "./Encoding.ts";
import { SEGMENT_SIZE } from "./layout.ts";
import type { AnyDeflateOptions, EncodedFormat } from "./options.ts";
import { compressSegment } from "./segment.ts";

export function createEncoder(format: EncodedFormat, options: AnyDeflateOptions): Encoder {
  return new Encoder(new Encoding(format, options));
}

export function compress(format: EncodedFormat, data: Uint8Array, options: AnyDeflateOptions = {}): Bytes {
  return compressAll(new Encoding(format, options), data);
}

export function compressAll(encoding: Encoding, data: Uint8Array): Bytes {
  const pieces: Bytes[] = [];
  for (let start = 0; start === 0 || start < data.length; start += SEGMENT_SIZE) {
    const segment = encoding.segmentOf(data, start);
    pieces.push(encoding.frame(compressSegment(segment), segment.isLast));
  }
  return pieces.length === 1 ? pieces[0]! : runToEnd(concatenateInSteps(pieces));
}
