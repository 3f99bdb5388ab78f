// The zlib and gzip formats, which raw deflate and so ZIP never load.
import { adler32, crc32 } from "../checksums/checksums.ts";
import { truncated } from "../FlateError.ts";
import type { DecodedFormat, Decoder } from "../inflate/Decoder.ts";
import { InputQueue } from "../platform/InputQueue.ts";
import { FramedDecoder } from "./FramedDecoder.ts";
import { bytesOfWord, littleEndian } from "./fields.ts";
import { type GzipHeader, readGzipMemberHeader, writeGzipHeader } from "./gzip-header.ts";
import { writeZlibHeader } from "./zlib-header.ts";

/** What is written around one stream of raw deflate data. */
export interface Frame {
  readonly header: Uint8Array;
  /** Takes the uncompressed data, in order. */
  update(data: Uint8Array): void;
  trailer(): number[];
}

export function createZlibFrame(level: number, dictionary: Uint8Array | undefined): Frame {
  let checksum = 1;
  return {
    header: writeZlibHeader(level, dictionary),
    update(data) {
      checksum = adler32(data, checksum);
    },
    trailer: () => bytesOfWord(checksum).reverse(),
  };
}

export function createGzipFrame(level: number, header: GzipHeader | undefined): Frame {
  let checksum = 0;
  let size = 0;
  return {
    header: writeGzipHeader(level, header),
    update(data) {
      checksum = crc32(data, checksum);
      size += data.length;
    },
    trailer: () => [...bytesOfWord(checksum), ...bytesOfWord(size)],
  };
}

export function createFramedDecoder(
  format: DecodedFormat,
  dictionary: Uint8Array | undefined,
  multipleMembers: boolean,
): Decoder {
  return new FramedDecoder(format, dictionary, multipleMembers);
}

/** What the last four bytes say, if they are a plausible size. It is right for one whole member, the usual case. */
export function likelyGzipSize(data: Uint8Array): number | undefined {
  const size = data.length >= 4 ? littleEndian(data, data.length - 4, 4) : 0;
  return size <= data.length * 32 ? size : undefined;
}

export function parseWholeGzipHeader(data: Uint8Array): GzipHeader {
  const input = new InputQueue();
  input.push(data);
  const { value } = readGzipMemberHeader(input).next();
  if (!value) throw truncated();
  return value;
}
