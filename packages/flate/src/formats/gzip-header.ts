// RFC 1952, 2.3.
import { crc32 } from "../checksums/checksums.ts";
import { checkInteger, toBytes } from "../platform/bytes.ts";
import type { InputQueue } from "../platform/InputQueue.ts";
import { badHeader, bytesOfWord, littleEndian, type Reading, readBytes } from "./fields.ts";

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

export const GZIP_MAGIC = [0x1f, 0x8b] as const;
const METHOD_DEFLATE = 8;
const UNKNOWN_OS = 255;
const FLAGS = { text: 1, headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 } as const;
const EFFORT_BY_LEVEL: Record<number, number> = { 1: 4, 9: 2 };
/** The format has no limit. Of a longer name or comment the rest is skipped, so that memory stays bounded. */
const MAX_TEXT_LENGTH = 1 << 16;

/** The RFC asks for Latin-1, while gzip itself stores the bytes of a name, which today are UTF-8. */
function decodeText(bytes: number[]): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(new Uint8Array(bytes));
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

export function writeGzipHeader(level: number, header: GzipHeader = {}): Uint8Array {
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
  private readonly input: InputQueue;

  constructor(input: InputQueue) {
    this.input = input;
  }

  *bytes(size: number): Reading<Uint8Array> {
    const bytes = yield* readBytes(this.input, size);
    this.crc = crc32(bytes, this.crc);
    return bytes;
  }

  *text(): Reading<string> {
    const kept: number[] = [];
    for (;;) {
      while (this.input.length === 0) yield null;
      const front = this.input.front().subarray(0, MAX_TEXT_LENGTH);
      const end = front.indexOf(0);
      const bytes = yield* this.bytes(end < 0 ? front.length : end + 1);
      for (const byte of bytes.subarray(0, MAX_TEXT_LENGTH - kept.length)) if (byte !== 0) kept.push(byte);
      if (end >= 0) return decodeText(kept);
    }
  }
}

export function* readGzipMemberHeader(input: InputQueue): Reading<GzipHeader> {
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
  if (flags & FLAGS.extra) header.extra = yield* reader.bytes(littleEndian(yield* reader.bytes(2)));
  if (flags & FLAGS.name) header.name = yield* reader.text();
  if (flags & FLAGS.comment) header.comment = yield* reader.text();
  if (flags & FLAGS.headerCrc) {
    header.headerCrc = true;
    if (littleEndian(yield* readBytes(input, 2)) !== (reader.crc & 0xffff)) throw badHeader("gzip", "it fails its CRC");
  }
  return header;
}
