import { type Bytes, concatenate, copyOf, NO_BYTES } from "@portafs/io";
import { tooLarge } from "../FlateError.ts";
import type { Frame } from "../formats/fields.ts";
import { createGzipFrame } from "../formats/gzip.ts";
import { createZlibFrame } from "../formats/zlib.ts";
import { checkInteger, checkOutputLimit, copyDictionary } from "../platform/bytes.ts";
import { flushModeOf, refuseZlibOptions, windowBitsOf, type ZlibOptions } from "../platform/zlib-options.ts";
import * as layout from "./layout.ts";
import type { AnyDeflateOptions, EncodedFormat, FlushMode, Strategy } from "./options.ts";
import type { Segment } from "./segment.ts";

const DEFAULT_LEVEL = 6;
const QUICK_KIB_BY_LEVEL = [512, 512, 512, 512, 256, 256, 256, 128, 64, 32];
const STRATEGIES: Record<Strategy, number> = {
  default: layout.STRATEGY_DEFAULT,
  filtered: layout.STRATEGY_FILTERED,
  "huffman-only": layout.STRATEGY_HUFFMAN_ONLY,
  rle: layout.STRATEGY_RLE,
  fixed: layout.STRATEGY_FIXED,
  optimal: layout.STRATEGY_OPTIMAL,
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
  /** The flush that follows each chunk of a stream. */
  readonly chunkFlush: FlushMode | undefined;
  private readonly strategy: number;
  private readonly windowBits: number;
  private readonly maxOutputLength: number;
  private readonly finishes: boolean;
  private readonly frame: Frame | undefined;
  private outputLength = 0;

  constructor(format: EncodedFormat, options: AnyDeflateOptions & ZlibOptions) {
    refuseZlibOptions(options, "compress");
    const { level = -1, strategy = layout.STRATEGY_DEFAULT } = options;
    this.level = level === -1 ? DEFAULT_LEVEL : checkInteger("level", level, 0, 9);
    this.strategy = strategyNumber(strategy);
    this.windowBits = windowBitsOf(format, options.windowBits);
    this.maxOutputLength = checkOutputLimit(options.maxOutputLength);
    this.chunkFlush = flushModeOf(options);
    this.finishes = format !== "raw" || options.finish !== false;

    let dictionary = copyDictionary(options.dictionary);
    if (dictionary?.length === 0) dictionary = undefined;
    if (dictionary && format === "gzip") throw new TypeError("the gzip format has no preset dictionaries");
    if (dictionary) this.dictionary = dictionary.subarray(-layout.HISTORY_SIZE);
    if (format === "zlib") this.frame = createZlibFrame(this.level, this.windowBits, dictionary);
    if (format === "gzip") this.frame = createGzipFrame(this.level, options.header);
  }

  /** Makes the next segment, and adds it to the checksum. */
  segment(bytes: Uint8Array, historyLength: number, isLast: boolean): Segment {
    this.frame?.update(bytes.subarray(historyLength));
    return { bytes, historyLength, level: this.level, strategy: this.strategy, windowBits: this.windowBits, isLast };
  }

  /** Whether data of this length is compressed within about ten milliseconds, even in the worst case. */
  isQuick(data: Uint8Array): boolean {
    const kibibytes = this.strategy === layout.STRATEGY_OPTIMAL ? 8 : QUICK_KIB_BY_LEVEL[this.level]!;
    return data.length <= kibibytes << 10;
  }

  countSegments(data: Uint8Array): number {
    return Math.max(1, Math.ceil(data.length / layout.SEGMENT_SIZE));
  }

  /** Makes the next segment of a whole input. */
  segmentOf(data: Uint8Array, index: number): Segment {
    const start = index * layout.SEGMENT_SIZE;
    const end = start + layout.SEGMENT_SIZE;
    const isLast = end >= data.length && this.finishes;
    if (start > 0) return this.segment(data.subarray(start - layout.HISTORY_SIZE, end), layout.HISTORY_SIZE, isLast);
    const first = end >= data.length ? data : data.subarray(0, end);
    const { dictionary } = this;
    return this.segment(dictionary.length > 0 ? concatenate([dictionary, first]) : first, dictionary.length, isLast);
  }

  /** A copy of the next segment's output, after the header if it is the first and before the trailer if the last. */
  wrap(compressed: Uint8Array, isLast: boolean): Bytes {
    const { frame, outputLength } = this;
    const piece = frame
      ? concatenate([outputLength > 0 ? NO_BYTES : frame.header, compressed, isLast ? frame.trailer() : NO_BYTES])
      : copyOf(compressed);
    this.outputLength += piece.length;
    if (this.outputLength > this.maxOutputLength) throw tooLarge(this.maxOutputLength);
    return piece;
  }
}
