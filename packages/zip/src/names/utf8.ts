import type { NameTable } from "./NameTable.ts";

export function areNamesUtf8(table: NameTable): boolean {
  for (let node = 1; node < table.count; node++) {
    if (!isUtf8(table.bytes, table.nameStart(node), table.nameEnd(node))) return false;
  }
  return true;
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
