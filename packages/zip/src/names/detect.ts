// Guesses the encoding of file names. Detectors made for prose need far more text, and know neither DOS code page.
//
// Each encoding has a small model of how likely a run of bytes is, and the likeliest wins. A cost is -ln(probability).
// The double-byte models lean on the standards themselves, which put their common characters in blocks of their own.

import { createWarning } from "../errors.ts";
import type { ZipCommonOptions } from "../options.ts";
import { decodeLegacy, isKnownEncoding } from "./encodings.ts";

type Model = (name: Uint8Array, encoding: string) => number;

/** Two-byte codes from `first` to `last`, which together make up `share` of all text and number `count`. */
type Block = [first: number, last: number, share: number, count: number];

const SAMPLE_BYTES = 16 * 1024;
const ASCII_COST = 3.3;
const RARE_COST = 15;
const INVALID_COST = 40;
/** The cost of a letter that is next to one from another script. */
const MIXED_SCRIPT_COST = 4;

// The first block of each encoding holds punctuation and full-width Latin letters.
const SHIFT_JIS: Block[] = [
  [0x8140, 0x829a, 0.08, 200],
  [0x829f, 0x8396, 0.45, 169], // kana
  [0x889f, 0x9872, 0.44, 2965], // level 1 kanji
];
const EUC_JP: Block[] = [
  [0xa1a1, 0xa3fe, 0.08, 200],
  [0xa4a1, 0xa5f6, 0.45, 169], // kana
  [0xb0a1, 0xcfd3, 0.44, 2965], // level 1 kanji
];
const GBK: Block[] = [
  [0xa1a1, 0xa3fe, 0.04, 200],
  [0xb0a1, 0xd7f9, 0.94, 3755], // level 1 hanzi
  [0xd8a1, 0xf7fe, 0.02, 3008], // level 2 hanzi
];
const BIG5: Block[] = [
  [0xa140, 0xa343, 0.04, 300],
  [0xa440, 0xc67e, 0.95, 5401], // frequent hanzi
];
const EUC_KR: Block[] = [
  [0xa1a1, 0xa3fe, 0.02, 200],
  [0xb0a1, 0xc8fe, 0.97, 2350], // hangul
];

const costOf = (share: number, count = 1) => Math.log(count / share);
const isAsciiLetter = (code = 0) => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;

function doubleByte(lowestTrail: number, blocks: Block[], isSingle = (_byte: number) => false): Model {
  return (name, encoding) => {
    let cost = decodeLegacy(name, encoding).includes("\ufffd") ? INVALID_COST : 0;
    for (let at = 0; at < name.length; at++) {
      const lead = name[at]!;
      if (lead < 0x80) {
        cost += ASCII_COST;
      } else if (isSingle(lead)) {
        cost += costOf(0.03, 63);
      } else {
        if (at > 0 && isAsciiLetter(name[at - 1]) && (name[at - 2] ?? 0) < 0x80) cost += MIXED_SCRIPT_COST;
        const trail = name[++at] ?? 0;
        const code = (lead << 8) | trail;
        const block = trail < lowestTrail ? undefined : blocks.find(([first, last]) => code >= first && code <= last);
        cost += block ? costOf(block[2], block[3]) : RARE_COST;
      }
    }
    return cost;
  };
}

/** `letters` are those outside ASCII, commonest first. `isLatin` says that they belong among ASCII letters. */
function singleByte(letters: string, isLatin: boolean): Model {
  // Frequencies fall off about geometrically with rank.
  const decay = isLatin ? 0.16 : 0.11;
  return (name, encoding) => {
    const text = decodeLegacy(name, encoding);
    let cost = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text[at]!;
      const lower = character.toLowerCase();
      const rank = letters.indexOf(lower);
      if (rank < 0) {
        cost += character < "\x80" ? ASCII_COST : RARE_COST;
        continue;
      }
      const before = text[at - 1] ?? " ";
      const followsLetter = before.toLowerCase() !== before.toUpperCase();
      const followsCapital = followsLetter && before !== before.toLowerCase();
      cost += costOf(decay) + decay * rank;
      if (character !== lower) cost += followsCapital || !followsLetter ? 1.2 : 6;
      if (isLatin) cost += before >= "\x80" ? MIXED_SCRIPT_COST : 1;
      else if (isAsciiLetter(before.charCodeAt(0)) || isAsciiLetter(text.charCodeAt(at + 1))) cost += MIXED_SCRIPT_COST;
    }
    return cost;
  };
}

/** Each encoding with its prior, the cost of choosing it at all. The format's default wins unless the names disagree. */
function candidates(): [encoding: string, prior: number, model: Model][] {
  const western = singleByte("éäüöáóíñèçãåàßêúøæôâõîëïûùòìÿ", true);
  const cyrillic = singleByte("оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфіъёїєў", false);
  const isHalfWidthKatakana = (byte: number) => byte >= 0xa1 && byte <= 0xdf;
  return [
    ["cp437", 0, western],
    ["windows-1252", 3, western],
    ["ibm866", 3, cyrillic],
    ["windows-1251", 4, cyrillic],
    ["koi8-r", 7, cyrillic],
    ["shift_jis", 3, doubleByte(0x40, SHIFT_JIS, isHalfWidthKatakana)],
    ["euc-jp", 6, doubleByte(0xa1, EUC_JP)],
    ["gbk", 3, doubleByte(0xa1, GBK)],
    ["big5", 3.5, doubleByte(0x40, BIG5)],
    ["euc-kr", 4, doubleByte(0xa1, EUC_KR)],
  ];
}

/**
 * The encoding of names that are not Unicode: the option, or else a guess. A guess other than `lastGuess` is reported.
 */
export function chooseEncoding(names: Uint8Array[], options: ZipCommonOptions, lastGuess?: string): string {
  if (options.filenameEncoding !== undefined) return options.filenameEncoding;
  const encoding = detectEncoding(names);
  if (encoding === lastGuess) return encoding;
  const reason = `its names declare no encoding and are read as ${encoding}; if they look wrong, set filenameEncoding`;
  options.onWarning?.(createWarning("ZIP_GUESSED_ENCODING", reason, { archive: options.name }));
  return encoding;
}

/** The likeliest encoding of these names, which are not UTF-8. */
function detectEncoding(names: Uint8Array[]): string {
  const sample = distinctSegments(names);
  let best = { encoding: "cp437", cost: Infinity };
  for (const [encoding, prior, model] of candidates()) {
    if (!isKnownEncoding(encoding)) continue;
    const cost = sample.reduce((sum, segment) => sum + model(segment, encoding), prior);
    if (cost < best.cost) best = { encoding, cost };
  }
  return best.encoding;
}

/** A directory's name counts once, however many files it has. No candidate has a slash within a character. */
function distinctSegments(names: Uint8Array[]): Uint8Array[] {
  const segments = new Map<string, Uint8Array>();
  let length = 0;
  for (const name of names) {
    for (let start = 0, end = 0; start < name.length; start = end + 1) {
      end = name.indexOf(0x2f, start);
      if (end < 0) end = name.length;
      const segment = name.subarray(start, end);
      const key = segment.some((byte) => byte >= 0x80) ? segment.join() : undefined;
      if (key === undefined || segments.has(key)) continue;
      segments.set(key, segment);
      length += segment.length;
    }
    if (length > SAMPLE_BYTES) break;
  }
  return [...segments.values()];
}
