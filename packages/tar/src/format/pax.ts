// POSIX.1-2017, pax, "pax Extended Header": records of the form "<length> <key>=<value>\n", where the length counts the
// whole record. A value may hold any bytes, as extended attributes do.
import { concatenate, decodeUtf8, toBytes } from "@portafs/io";

/** A key and its value. */
export type PaxRecord = readonly [key: string, value: Uint8Array];

const NEWLINE = 0x0a;
const SPACE = 0x20;
const EQUALS = 0x3d;

/** Gives each record to `visit`, in order. Returns false if one is malformed. Some writers pad the last with NULs. */
export function readPaxRecords(bytes: Uint8Array, visit: (key: string, value: Uint8Array) => void): boolean {
  for (let start = 0; start < bytes.length && bytes[start] !== 0; ) {
    let at = start;
    let length = 0;
    for (; bytes[at]! >= 0x30 && bytes[at]! <= 0x39; at++) length = length * 10 + (bytes[at]! - 0x30);
    const last = start + length - 1;
    const equals = bytes.indexOf(EQUALS, at);
    if (bytes[at] !== SPACE || bytes[last] !== NEWLINE || equals <= at + 1 || equals > last) return false;
    visit(decodeUtf8(bytes, at + 1, equals), bytes.subarray(equals + 1, last));
    start += length;
  }
  return true;
}

/** The records of these headers by key. The last of a key counts. */
export function paxMap(headers: readonly Uint8Array[]): Map<string, Uint8Array> {
  const records = new Map<string, Uint8Array>();
  for (const bytes of headers) readPaxRecords(bytes, (key, value) => records.set(key, value));
  return records;
}

/** The contents of an extended header. */
export function writePaxRecords(records: Iterable<PaxRecord>): Uint8Array {
  const parts: Uint8Array[] = [];
  for (const [key, value] of records) {
    const rest = toBytes(` ${key}=`).length + value.length + 1;
    // The length counts its own digits, which may give it one more.
    const length = rest + String(rest + String(rest).length).length;
    parts.push(toBytes(`${length} ${key}=`), value, Uint8Array.of(NEWLINE));
  }
  return concatenate(parts);
}

/** A count in decimal, or `NaN`. */
export function readDecimal(text: string): number {
  return /^\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : NaN;
}

/** A time in seconds with any fraction, as milliseconds, or `NaN`. */
export function readPaxTime(text: string): number {
  return /^-?\d{1,16}(\.\d*)?$/.test(text) ? Number(`${text}e3`) : NaN;
}

/** Milliseconds as seconds, to the microsecond. */
export function writePaxTime(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(6).replace(/\.?0+$/, "");
}
