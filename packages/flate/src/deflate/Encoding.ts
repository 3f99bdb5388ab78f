import { adler32, crc32 } from "../checksums/checksums.ts";
import { bytesOfWord } from "../formats/fields.ts";
import { writeGzipHeader } from "../formats/gzip-header.ts";
import { writeZlibHeader } from "../formats/zlib-header.ts";
import { allocate, type Bytes, checkInteger, copyDictionary, NO_BYTES } from "../platform/bytes.ts";
import * as layout from "./layout.ts";
import type { AnyDeflateOptions, EncodedFormat, Strategy } from "./options.ts";
import type { Segment } from "./segment.ts";

const DEFAULT_LEVEL = 6;
const STRATEGIES: Record<Strategy, number> = {
  default: layout.STRATEGY_DEFAULT,
  filtered: layout.STRATEGY_FILTERED,
  "huffman-only": layout.STRATEGY_HUFFMAN_ONLY,
  rle: layout.STRATEGY_RLE,
  fixed: layout.STRATEGY_FIXED,
};

function strategyNumber(strategy: Strategy | number): number {
  if (typeof strategy === "number") return checkInteger("strategy", strategy, 0, layout.STRATEGY_FIXED);
  if (Object.hasOwn(STRATEGIES, strategy)) return STRATEGIES[strategy];
  throw new RangeError(`strategy must be one of ${Object.keys(STRATEGIES).join(", ")}, not ${String(strategy)}`);
}

/** One stream being written: its checked options, how it is cut into segments, and the framing around them. */
export class Encoding {
  readonly level: number;
  /** The history of the first segment. */
  readonly dictionary: Uint8Array = NO_BYTES;
  private readonly format: EncodedFormat;
  private readonly strategy: number;
  private readonly finishes: boolean;
  private header = NO_BYTES;
  private checksum: number;
  private length = 0;

  constructor(format: EncodedFormat, options: AnyDeflateOptions) {
    const { level = -1, strategy = layout.STRATEGY_DEFAULT } = options;
    this.format = format;
    this.level = level === -1 ? DEFAULT_LEVEL : checkInteger("level", level, 0, 9);
    this.strategy = strategyNumber(strategy);
    this.finishes = format !== "raw" || options.finish !== false;
    this.checksum = format === "zlib" ? 1 : 0;

    let dictionary = copyDictionary(options.dictionary);
    if (dictionary?.length === 0) dictionary = undefined;
    if (dictionary && format === "gzip") throw new TypeError("the gzip format has no preset dictionaries");
    if (dictionary) this.dictionary = dictionary.subarray(-layout.HISTORY_SIZE);
    if (format === "zlib") this.header = writeZlibHeader(this.level, dictionary);
    if (format === "gzip") this.header = writeGzipHeader(this.level, options.header);
  }

  /** Makes the next segment, and adds it to the checksum. */
  segment(bytes: Uint8Array, historyLength: number, isLast: boolean): Segment {
    if (this.format !== "raw") {
      const data = historyLength === 0 ? bytes : bytes.subarray(historyLength);
      this.checksum = (this.format === "gzip" ? crc32 : adler32)(data, this.checksum);
      this.length += data.length;
    }
    return { bytes, historyLength, level: this.level, strategy: this.strategy, isLast };
  }

  /** Makes the next segment of a whole input, the one from `start` on. */
  segmentOf(data: Uint8Array, start: number): Segment {
    const end = start + layout.SEGMENT_SIZE;
    const isLast = end >= data.length && this.finishes;
    if (start > 0) return this.segment(data.subarray(start - layout.HISTORY_SIZE, end), layout.HISTORY_SIZE, isLast);
    const first = end >= data.length ? data : data.subarray(0, end);
    const { dictionary } = this;
    return this.segment(dictionary.length > 0 ? join(dictionary, first, NO_BYTES) : first, dictionary.length, isLast);
  }

  /** A copy of the next segment's output, after the header if it is the first and before the trailer if the last. */
  frame(compressed: Uint8Array, isLast: boolean): Bytes {
    const { header } = this;
    this.header = NO_BYTES;
    return join(header, compressed, isLast ? this.trailer() : NO_BYTES);
  }

  private trailer(): ArrayLike<number> {
    if (this.format === "raw") return NO_BYTES;
    const checksum = bytesOfWord(this.checksum);
    return this.format === "zlib" ? checksum.reverse() : checksum.concat(bytesOfWord(this.length));
  }
}

function join(before: Uint8Array, middle: Uint8Array, after: ArrayLike<number>): Bytes {
  const joined = allocate(before.length + middle.length + after.length);
  if (before.length > 0) joined.set(before);
  joined.set(middle, before.length);
  if (after.length > 0) joined.set(after, before.length + middle.length);
  return joined;
}
