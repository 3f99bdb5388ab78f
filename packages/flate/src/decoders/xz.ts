// The .xz format 1.x: a header, blocks of LZMA2 data, an index of the blocks, and a footer.

import { crc32 } from "../checksums/checksums.ts";
import { corrupt, unsupported } from "../FlateError.ts";
import { badHeader, hasAnotherStream, littleEndian } from "../formats/fields.ts";
import { DecoderInput, type Decoding } from "../inflate/Decoder.ts";
import { type Check, checkDigest, createCrc32, createCrc64, createSha256, summing } from "./checks.ts";
import { decodeLzma2 } from "./lzma.ts";
import { createFilter, type Filter, unfilter } from "./xz-filters.ts";

const MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00];
const FOOTER_MAGIC = 0x5a59;
const HEADER_LENGTH = 12;
const FOOTER_LENGTH = 12;
const CRC_LENGTH = 4;
const LZMA2_FILTER = 0x21;
const CHECKS: Record<number, () => Check> = { 1: createCrc32, 4: createCrc64, 10: createSha256 };

enum BlockFlag {
  extraFilters = 0x03,
  compressedSize = 0x40,
  size = 0x80,
}

/** Decodes one stream after another. */
export function* decodeXz(input: DecoderInput, verify: boolean): Decoding {
  do yield* decodeStream(input, verify);
  while (yield* hasAnotherStream(input, MAGIC[0]!, verify));
}

/** Whether the last four bytes are the CRC-32 of the others. */
function endsWithCrc(bytes: Uint8Array): boolean {
  return crc32(bytes.subarray(0, -CRC_LENGTH)) === littleEndian(bytes.subarray(-CRC_LENGTH));
}

function* decodeStream(input: DecoderInput, verify: boolean): Decoding {
  const start = input.consumed;
  const padding = () => (start - input.consumed) & 3;
  const header = yield* input.bytes(HEADER_LENGTH);
  if (MAGIC.some((byte, at) => header[at] !== byte)) throw badHeader("xz", `the data at byte ${start} is not xz`);
  if (!endsWithCrc(header.subarray(MAGIC.length))) throw badHeader("xz", "it fails its CRC");
  const checkType = header[MAGIC.length + 1]! & 0x0f;
  const checkLength = checkType === 0 ? 0 : 4 << Math.floor((checkType - 1) / 3);
  if (verify && checkType !== 0 && !CHECKS[checkType]) throw unsupported(`xz check ${checkType} is not supported`);

  let blocks = 0;
  let size = 0;
  // A block starts with the length of its header, which is never 0. The index starts with 0.
  for (; (yield* input.want(1)) && input.peek()[0] !== 0; blocks++) {
    const check = verify ? CHECKS[checkType]?.() : undefined;
    size += yield* summing(yield* readBlockHeader(input), check);
    yield* input.discard(padding());
    checkDigest(check, yield* input.bytes(checkLength));
  }

  // The index shows whether a whole block is missing, which no block's own check can.
  yield* input.discard(1);
  if ((yield* readNumber(input)) !== blocks) throw corrupt("the xz index does not list the stream's blocks");
  for (; blocks > 0; blocks--) {
    yield* readNumber(input);
    size -= yield* readNumber(input);
  }
  if (size !== 0) throw corrupt("the xz index does not have the sizes of the stream's blocks");
  yield* input.discard(padding() + CRC_LENGTH);
  const footer = yield* input.bytes(FOOTER_LENGTH);
  if (littleEndian(footer.subarray(-2)) !== FOOTER_MAGIC) throw corrupt("the xz footer is invalid");
}

/** Returns the decoding of the block's data, through all its filters. */
function* readBlockHeader(input: DecoderInput): Decoding<Decoding> {
  const bytes = yield* input.bytes(4 * (input.peek()[0]! + 1));
  if (!endsWithCrc(bytes)) throw corrupt("an xz block's header fails its CRC");
  const header = DecoderInput.of(bytes.subarray(1));
  const flags = yield* header.byte();
  if (flags & BlockFlag.compressedSize) yield* readNumber(header);
  if (flags & BlockFlag.size) yield* readNumber(header);
  const filters: Filter[] = [];
  for (let left = flags & BlockFlag.extraFilters; left > 0; left--) {
    const id = yield* readNumber(header);
    filters.push(createFilter(id, yield* header.bytes(yield* readNumber(header))));
  }
  const last = yield* readNumber(header);
  if (last !== LZMA2_FILTER) throw unsupported(`xz filter ${last} is not supported as the last of a chain`);
  const size = (yield* header.bytes(2))[1]!;
  // The filters are listed in the order in which they were applied.
  return filters.reduceRight(unfilter, decodeLzma2(input, (2 | (size & 1)) * 2 ** ((size >> 1) + 11)));
}

/** Seven bits a byte, the lowest first, in nine bytes at most. */
function* readNumber(input: DecoderInput): Decoding<number> {
  for (let value = 0, place = 0; place < 9; place++) {
    const byte = yield* input.byte();
    value += (byte & 0x7f) * 128 ** place;
    if (byte < 0x80) return value;
  }
  throw corrupt("an xz number is too long");
}
