// APPNOTE appendix D: how names and comments are encoded.

import { crc32 } from "@portafs/flate";
import { decodeUtf8, textDecoderClass } from "@portafs/io";
import { ZipError } from "../errors.ts";
import { readUint32 } from "../format/bytes.ts";
import { type ExtraId, extraFieldLength, findExtraField, UnicodeField } from "../format/extra-field.ts";
import { Flag } from "../format/fields.ts";
import codePages from "../generated/code-pages.ts";

/** The names by which Windows users know encodings that WHATWG calls something else. */
const ALIASES: Record<string, string> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  cp65001: "utf-8",
};

/** A code page goes by its number, with or without one of these prefixes. */
const CODE_PAGE_NAME = /^(?:cp|ibm|oem|dos|windows)?[-_ ]?(\d+)$/;

let decoders: Map<string, (bytes: Uint8Array) => string> | undefined;

/** Whether text is taken as UTF-8 if it is valid: always, unless an encoding was named and the UTF-8 flag is clear. */
export function mayBeUtf8(flags: number, namedEncoding: string | undefined): boolean {
  return namedEncoding === undefined || (flags & Flag.utf8) !== 0;
}

/** Whether bytes below 0x80 can stand for anything but ASCII in this encoding. */
export const shiftsOutOfAscii = (encoding: string): boolean => /2022|utf-?16/i.test(encoding);

/**
 * Decodes a name or comment from its Unicode extra field, or else, with `triesUtf8`, from its own bytes if they are valid
 * UTF-8. The UTF-8 flag on invalid bytes is a writer's mistake, and trusting it would merge different names.
 */
export function decodeUnicode(raw: Uint8Array, extra: Uint8Array, id: ExtraId, triesUtf8: boolean): string | undefined {
  let crc: number | undefined;
  for (let field = findExtraField(extra, 0, extra.length, id); field >= 0; ) {
    const end = field + extraFieldLength(extra, field);
    const text = extra.subarray(field + UnicodeField.text, end);
    if (text.length > 0 && extra[field + UnicodeField.version] === 1 && isUtf8(text)) {
      // The CRC tells whether a tool that did not know this field has renamed the entry since.
      crc ??= crc32(raw);
      if (readUint32(extra, field + UnicodeField.crc32) === crc) return decodeUtf8(text);
    }
    field = findExtraField(extra, end, extra.length, id);
  }
  return triesUtf8 && isUtf8(raw) ? decodeUtf8(raw) : undefined;
}

/** Decodes text in a legacy encoding. */
export function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  return decoderFor(encoding)(bytes);
}

/** Whether this platform can decode the encoding. */
export function isKnownEncoding(encoding: string): boolean {
  try {
    decoderFor(encoding);
    return true;
  } catch {
    return false;
  }
}

/** Refuses a `filenameEncoding` that cannot be decoded. */
export function assertKnownEncoding(encoding: string, archive: string | undefined): void {
  if (isKnownEncoding(encoding)) return;
  const reason = `filenameEncoding ${JSON.stringify(encoding)} is neither a code page, such as cp850, nor a WHATWG label known here`;
  throw new ZipError("ZIP_INVALID_ARGUMENT", reason, { archive });
}

function decoderFor(encoding: string): (bytes: Uint8Array) => string {
  decoders ??= new Map();
  let decode = decoders.get(encoding);
  if (decode === undefined) {
    const name = encoding.toLowerCase().replace(CODE_PAGE_NAME, "cp$1");
    decode = oemDecoder(name) ?? whatwgDecoder(Object.hasOwn(ALIASES, name) ? ALIASES[name]! : name);
    decoders.set(encoding, decode);
  }
  return decode;
}

/** The tables are generated from those of iconv-lite. */
function oemDecoder(name: string): ((bytes: Uint8Array) => string) | undefined {
  const line = codePages.split("\n").find((each) => each.startsWith(`${name}:`));
  if (line === undefined) return undefined;
  const highHalf = line.slice(name.length + 1);
  return (bytes) =>
    Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : highHalf[byte - 0x80])).join("");
}

function whatwgDecoder(label: string): (bytes: Uint8Array) => string {
  const decoder = new (textDecoderClass())(label);
  // Without `stream`, some versions of Node read windows-1252 as Latin-1.
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** RFC 3629: whether `bytes[start, end)` is UTF-8, with no overlong form, surrogate or value past U+10FFFF. */
export function isUtf8(bytes: Uint8Array, start = 0, end = bytes.length): boolean {
  for (let at = start; at < end; ) {
    const lead = bytes[at++]!;
    if (lead < 0x80) continue;
    const following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (lead < 0xc2 || lead > 0xf4 || at + following > end) return false;
    const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (bytes[at]! < lowest || bytes[at]! > highest) return false;
    for (const last = at + following; at < last; at++) if ((bytes[at]! & 0xc0) !== 0x80) return false;
  }
  return true;
}
