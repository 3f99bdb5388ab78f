// LZMA, as the LZMA SDK's lzma-specification.txt describes it. It can stop between any two symbols.
import { corrupt, truncated } from "../FlateError.ts";
import { bigEndian } from "../formats/fields.ts";
import type { History } from "./History.ts";

/** How many bytes `startRangeCoder` needs. */
export const RANGE_CODER_START_LENGTH = 5;
/** No symbol gives more output than this. */
export const MAX_MATCH_LENGTH = 273;
/** No symbol takes more input than this. */
export const MAX_SYMBOL_LENGTH = 32;

const PROBABILITY_BITS = 11;
const ADAPTATION_SHIFT = 5;
const SIGN = 1 << 31;
const STATES = 12;
/** The states below this follow a literal. */
const LITERAL_STATES = 7;
const POSITION_STATES = 16;
const MIN_MATCH_LENGTH = 2;
const FIRST_DIRECT_SLOT = 14;
const ALIGN_BITS = 4;
const END_MARKER = -1;
const LITERAL_CODER_SIZE = 0x300;

/** Where each part of a length coder's probabilities starts. */
const IS_LONG = 0;
const IS_LONGER = 1;
const SHORT_LENGTHS = 2;
const MEDIUM_LENGTHS = SHORT_LENGTHS + POSITION_STATES * 8;
const LONG_LENGTHS = MEDIUM_LENGTHS + POSITION_STATES * 8;
const LENGTH_CODER_SIZE = LONG_LENGTHS + 256;

/** Where each group of probabilities starts. */
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + STATES * POSITION_STATES;
const IS_OLDER = IS_REPEAT + STATES;
const IS_OLDER_THAN_SECOND = IS_OLDER + STATES;
const IS_OLDER_THAN_THIRD = IS_OLDER_THAN_SECOND + STATES;
const IS_LONG_REPEAT = IS_OLDER_THAN_THIRD + STATES;
const DISTANCE_SLOTS = IS_LONG_REPEAT + STATES * POSITION_STATES;
const DISTANCE_BITS = DISTANCE_SLOTS + 4 * 64;
const DISTANCE_ALIGNMENT = DISTANCE_BITS + 128;
const MATCH_LENGTHS = DISTANCE_ALIGNMENT + 16;
const REPEAT_LENGTHS = MATCH_LENGTHS + LENGTH_CODER_SIZE;
const LITERALS = REPEAT_LENGTHS + LENGTH_CODER_SIZE;

/** The range decoder and the model of one LZMA stream. */
export class LzmaDecoder {
  /** The input, and how far it has been read. */
  bytes!: Uint8Array;
  at = 0;
  sawEndMarker = false;
  private readonly contextBits: number;
  private readonly literalPositionMask: number;
  private readonly positionMask: number;
  private readonly probabilities: Uint16Array;
  /** Unsigned, kept as 32-bit signed integers so that they never become doubles. */
  private range = 0;
  private code = 0;
  private state = 0;
  /** The last four distances, each less one, the latest first. */
  private readonly distances = new Int32Array(4);

  /** `maxLiteralBits` bounds the size of the tables, which LZMA2 may ask to have reset every few bytes. */
  constructor(properties: number, maxLiteralBits = Infinity) {
    const literalPositionBits = Math.floor(properties / 9) % 5;
    this.contextBits = properties % 9;
    if (properties >= 9 * 5 * 5 || this.contextBits + literalPositionBits > maxLiteralBits)
      throw corrupt("the LZMA properties are invalid");
    this.literalPositionMask = (1 << literalPositionBits) - 1;
    this.positionMask = (1 << Math.floor(properties / 45)) - 1;
    this.probabilities = new Uint16Array(LITERALS + (LITERAL_CODER_SIZE << (this.contextBits + literalPositionBits)));
    this.probabilities.fill(1 << (PROBABILITY_BITS - 1));
  }

  startRangeCoder(start: Uint8Array): void {
    if (start.length < RANGE_CODER_START_LENGTH || start[0] !== 0) throw corrupt("the LZMA data starts wrongly");
    this.range = -1;
    this.code = bigEndian(start.subarray(1, RANGE_CODER_START_LENGTH)) | 0;
  }

  /** Decodes until `history` is `end` long or the input is past `lastStart`. A match may pass `end`. */
  decode(history: History, end: number, lastStart: number): void {
    const { distances } = this;
    // Only the low bits of the position matter.
    const base = history.dropped % POSITION_STATES;
    while (history.length < end && this.at <= lastStart) {
      const { state } = this;
      const position = base + history.length;
      const positionState = position & this.positionMask;
      const followsLiteral = state < LITERAL_STATES;
      if (this.bit(IS_MATCH + state * POSITION_STATES + positionState) === 0) {
        this.literal(history, position);
        this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
        continue;
      }
      let length = 1;
      if (this.bit(IS_REPEAT + state) === 0) {
        length = this.length(MATCH_LENGTHS, positionState);
        this.promote(3, this.distance(length));
        this.state = followsLiteral ? 7 : 10;
        this.sawEndMarker = distances[0] === END_MARKER;
        if (this.sawEndMarker) return;
      } else {
        const age = this.repeatAge(state);
        this.promote(age, distances[age]!);
        if (age === 0 && this.bit(IS_LONG_REPEAT + state * POSITION_STATES + positionState) === 0) {
          this.state = followsLiteral ? 9 : 11;
        } else {
          length = this.length(REPEAT_LENGTHS, positionState);
          this.state = followsLiteral ? 8 : 11;
        }
      }
      history.copyMatch(distances[0]! + 1, length);
    }
  }

  private literal(history: History, position: number): void {
    const { bytes, length } = history;
    const previous = length > 0 ? bytes[length - 1]! : 0;
    const context = ((position & this.literalPositionMask) << this.contextBits) + (previous >> (8 - this.contextBits));
    const coder = LITERALS + context * LITERAL_CODER_SIZE;
    let symbol = 1;
    if (this.state >= LITERAL_STATES) {
      // After a match, the byte that would have continued it predicts this one, until a bit differs.
      for (let predicted = bytes[length - this.distances[0]! - 1]!; symbol < 0x100; predicted <<= 1) {
        const predictedBit = (predicted >> 7) & 1;
        const bit = this.bit(coder + ((1 + predictedBit) << 8) + symbol);
        symbol = (symbol << 1) | bit;
        if (bit !== predictedBit) break;
      }
    }
    while (symbol < 0x100) symbol = (symbol << 1) | this.bit(coder + symbol);
    bytes[history.length++] = symbol;
  }

  private repeatAge(state: number): number {
    if (this.bit(IS_OLDER + state) === 0) return 0;
    return this.bit(IS_OLDER_THAN_SECOND + state) === 0 ? 1 : 2 + this.bit(IS_OLDER_THAN_THIRD + state);
  }

  /** Makes `distance` the latest, and drops the one at `age`. */
  private promote(age: number, distance: number): void {
    for (let older = age; older > 0; older--) this.distances[older] = this.distances[older - 1]!;
    this.distances[0] = distance;
  }

  private length(coder: number, positionState: number): number {
    if (this.bit(coder + IS_LONG) === 0)
      return MIN_MATCH_LENGTH + this.tree(coder + SHORT_LENGTHS + positionState * 8, 3);
    if (this.bit(coder + IS_LONGER) === 0)
      return MIN_MATCH_LENGTH + 8 + this.tree(coder + MEDIUM_LENGTHS + positionState * 8, 3);
    return MIN_MATCH_LENGTH + 16 + this.tree(coder + LONG_LENGTHS, 8);
  }

  /** A slot gives the distance's top two bits and how many follow. */
  private distance(length: number): number {
    const slot = this.tree(DISTANCE_SLOTS + 64 * Math.min(length - MIN_MATCH_LENGTH, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const top = (2 | (slot & 1)) << bits;
    if (slot < FIRST_DIRECT_SLOT) return top | this.reverseTree(DISTANCE_BITS + top - slot, bits);
    return top | (this.directBits(bits - ALIGN_BITS) << ALIGN_BITS) | this.reverseTree(DISTANCE_ALIGNMENT, ALIGN_BITS);
  }

  private tree(root: number, bits: number): number {
    let node = 1;
    for (let bit = 0; bit < bits; bit++) node = (node << 1) | this.bit(root + node);
    return node - (1 << bits);
  }

  private reverseTree(root: number, bits: number): number {
    let value = 0;
    for (let place = 0, node = 1; place < bits; place++) {
      const bit = this.bit(root + node);
      node = (node << 1) | bit;
      value |= bit << place;
    }
    return value;
  }

  private directBits(bits: number): number {
    let value = 0;
    for (let place = 0; place < bits; place++) {
      this.range >>>= 1;
      const bit = (this.code ^ SIGN) < (this.range ^ SIGN) ? 0 : 1;
      if (bit === 1) this.code = (this.code - this.range) | 0;
      value = (value << 1) | bit;
      if (this.range >>> 24 === 0) this.refill();
    }
    return value;
  }

  private bit(index: number): number {
    const probability = this.probabilities[index]!;
    const bound = Math.imul(this.range >>> PROBABILITY_BITS, probability);
    const bit = (this.code ^ SIGN) < (bound ^ SIGN) ? 0 : 1;
    if (bit === 0) {
      this.range = bound;
      this.probabilities[index] = probability + (((1 << PROBABILITY_BITS) - probability) >> ADAPTATION_SHIFT);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      this.probabilities[index] = probability - (probability >> ADAPTATION_SHIFT);
    }
    if (this.range >>> 24 === 0) this.refill();
    return bit;
  }

  private refill(): void {
    if (this.at >= this.bytes.length) throw truncated();
    this.range <<= 8;
    this.code = (this.code << 8) | this.bytes[this.at++]!;
  }
}
