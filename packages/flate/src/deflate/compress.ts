// Compression on the calling thread.
import type { Bytes } from "../platform/bytes.ts";
import { concatenateInSteps, runToEnd } from "../platform/steps.ts";
import { Encoder } from "./Encoder.ts";
import { Encoding } from "./Encoding.ts";
import type { AnyDeflateOptions, EncodedFormat } from "./options.ts";
import { compressSegment, type Segment } from "./segment.ts";

export function createEncoding(format: EncodedFormat, options: AnyDeflateOptions): Encoding {
  return new Encoding(format, options);
}

export function createEncoder(format: EncodedFormat, options: AnyDeflateOptions): Encoder {
  return new Encoder(new Encoding(format, options));
}

export function compress(format: EncodedFormat, data: Uint8Array, options: AnyDeflateOptions = {}): Bytes {
  return compressAll(new Encoding(format, options), data);
}

export function compressAll(encoding: Encoding, data: Uint8Array): Bytes {
  const count = encoding.countSegments(data);
  const pieces = new Array<Bytes>(count);
  for (let index = 0; index < count; index++) {
    pieces[index] = encoding.wrap(compressSegment(encoding.segmentOf(data, index)), index === count - 1);
  }
  return count === 1 ? pieces[0]! : runToEnd(concatenateInSteps(pieces));
}

export function compressOne(segment: Segment): Uint8Array {
  return new Uint8Array(compressSegment(segment));
}
