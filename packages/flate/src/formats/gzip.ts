// The gzip format: RFC 1952, 2.3.
import { toBytes } from "@portafs/io";
import { crc32 } from "../checksums/checksums.ts";
import { truncated } from "../FlateError.ts";
import { DecoderInput, type Decoding } from "../inflate/Decoder.ts";
import { checkInteger, type Input } from "../platform/bytes.ts";
import { badHeader, bytesOfWord, type Frame, littleEndian } from "./fields.ts";

/** What a gzip member says about its contents. Fields that it lacks are absent. */
export interface GzipHeader {
  /** The original file's name. It is whatever the writer chose, so check it before using it as a path. */
  name?: string;
  /** A comment for people. */
  comment?: string;
  /** When the original was last changed, in whole seconds from 1970 to 2106. */
  mtime?: Date;
  /** The extra field with its subfields' headers, at most 65535 bytes. */
  extra?: Uint8Array;
  /** The writer's system, as numbered in RFC 1952. The default is 255, "unknown". */
  os?: number;
  /** Whether the contents are probably text. */
  text?: boolean;
  /** Whether the header has a CRC of its own. */
  headerCrc?: boolean;
}

/** The first two bytes of a member. */
export const GZIP_MAGIC = [0x1f, 0x8b] as const;
const METHOD_DEFLATE = 8;
const UNKNOWN_OS = 255;
const FLAGS = { text: 1, headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 } as const;
const EFFORT_BY_LEVEL: Record<number, number> = { 1: 4, 9: 2 };
/** The format has no limit. The rest of a longer name or comment is skipped, so that memory stays bounded. */
const MAX_TEXT_LENGTH = 1 << 16;

/** The RFC asks for Latin-1, while gzip itself stores the bytes of a name, which today are UTF-8. */
function decodeText(bytes: number[]): string {
  try {
    // This decodes UTF-8 strictly, and exists in jsdom, which has no `TextDecoder`.
    return decodeURIComponent(bytes.map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""));
  } catch {
    return bytes.map((byte) => String.fromCharCode(byte)).join("");
  }
}

/** Latin-1 wherever that reads back as the same text. */
function encodeText(field: string, text: string | undefined): number[] {
  if (text === undefined) return [];
  if (typeof text !== "string" || text.includes("\0")) throw new TypeError(`${field} must be a string without NUL`);
  const latin1 = Array.from(text, (character) => character.charCodeAt(0) & 0xff);
  return [...(decodeText(latin1) === text ? latin1 : toBytes(text)), 0];
}

/** Writes a gzip header and trailer. */
export function createGzipFrame(level: number, header: GzipHeader | undefined): Frame {
  let checksum = 0;
  let size = 0;
  return {
    header: writeGzipHeader(level, header),
    update(data) {
      checksum = crc32(data, checksum);
      size += data.length;
    },
    trailer: () => new Uint8Array([...bytesOfWord(checksum), ...bytesOfWord(size)]),
  };
}

function writeGzipHeader(level: number, header: GzipHeader = {}): Uint8Array {
  const { name, comment, mtime, os = UNKNOWN_OS } = header;
  const extra = header.extra && toBytes(header.extra, "header.extra");
  const seconds = mtime === undefined ? 0 : Math.floor(mtime.getTime() / 1000);
  const flags =
    (header.text ? FLAGS.text : 0) |
    (header.headerCrc ? FLAGS.headerCrc : 0) |
    (extra ? FLAGS.extra : 0) |
    (name === undefined ? 0 : FLAGS.name) |
    (comment === undefined ? 0 : FLAGS.comment);
  const bytes = [
    ...GZIP_MAGIC,
    METHOD_DEFLATE,
    flags,
    ...bytesOfWord(checkInteger("header.mtime in seconds", seconds, 0, 0xffffffff)),
    EFFORT_BY_LEVEL[level] ?? 0,
    checkInteger("header.os", os, 0, 0xff),
    ...(extra
      ? [...bytesOfWord(checkInteger("header.extra's length", extra.length, 0, 0xffff)).slice(0, 2), ...extra]
      : []),
    ...encodeText("header.name", name),
    ...encodeText("header.comment", comment),
  ];
  if (header.headerCrc) bytes.push(...bytesOfWord(crc32(new Uint8Array(bytes))).slice(0, 2));
  return new Uint8Array(bytes);
}

/** Reads a header's fields, and keeps their CRC. */
class FieldReader {
  crc = 0;
  private readonly input: DecoderInput;

  constructor(input: DecoderInput) {
    this.input = input;
  }

  *bytes(size: number): Decoding<Uint8Array> {
    const bytes = yield* this.input.bytes(size);
    this.crc = crc32(bytes, this.crc);
    return bytes;
  }

  *text(): Decoding<string> {
    const kept: number[] = [];
    for (;;) {
      if (!(yield* this.input.want(1))) throw truncated();
      const front = this.input.peek().subarray(0, MAX_TEXT_LENGTH);
      const end = front.indexOf(0);
      const bytes = yield* this.bytes(end < 0 ? front.length : end + 1);
      for (const byte of bytes.subarray(0, MAX_TEXT_LENGTH - kept.length)) if (byte !== 0) kept.push(byte);
      if (end >= 0) return decodeText(kept);
    }
  }
}

/** Reads one member's header. */
export function* readGzipMemberHeader(input: DecoderInput): Decoding<GzipHeader> {
  const reader = new FieldReader(input);
  const magic = yield* reader.bytes(2);
  if (magic[0] !== GZIP_MAGIC[0] || magic[1] !== GZIP_MAGIC[1]) {
    throw badHeader("gzip", `the data at byte ${input.consumed - magic.length} is not gzip`);
  }
  const fixed = yield* reader.bytes(8);
  const flags = fixed[1]!;
  if (fixed[0] !== METHOD_DEFLATE) throw badHeader("gzip", "the method is not deflate");
  if (flags & FLAGS.reserved) throw badHeader("gzip", "it has reserved flags set");

  const header: GzipHeader = { os: fixed[7]! };
  const seconds = littleEndian(fixed, 2, 4);
  if (seconds !== 0) header.mtime = new Date(seconds * 1000);
  if (flags & FLAGS.text) header.text = true;
  if (flags & FLAGS.extra) header.extra = (yield* reader.bytes(littleEndian(yield* reader.bytes(2)))).slice();
  if (flags & FLAGS.name) header.name = yield* reader.text();
  if (flags & FLAGS.comment) header.comment = yield* reader.text();
  if (flags & FLAGS.headerCrc) {
    header.headerCrc = true;
    if (littleEndian(yield* input.bytes(2)) !== (reader.crc & 0xffff)) throw badHeader("gzip", "it fails its CRC");
  }
  return header;
}

/** The size in the last trailer, if it is plausible. It is the output's size in the usual case of a single member. */
export function likelyGzipSize(data: Uint8Array): number | undefined {
  const size = data.length >= 4 ? littleEndian(data, data.length - 4, 4) : 0;
  return size <= data.length * 32 ? size : undefined;
}

/** The header of the first gzip member. `data` need hold no more than that. */
export function readGzipHeader(data: Input): GzipHeader {
  // With all its input at hand, the parser never waits.
  return readGzipMemberHeader(DecoderInput.of(toBytes(data))).next().value as GzipHeader;
}
