// Builds archives field by field, so that tests can make what no writer would. It shares no code with the reader.
import { crc32, deflateRawSync } from "node:zlib";

const FULL = 0xffffffff;

export function u16(...values) {
  return Buffer.from(Uint16Array.from(values).buffer);
}

export function u32(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

export function u64(...values) {
  return Buffer.from(BigUint64Array.from(values, BigInt).buffer);
}

export function join(...parts) {
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

export function field(id, ...parts) {
  return join(u16(id, join(...parts).length), ...parts);
}

/** Fills in an entry's defaults. `stored` is the data as it lies in the archive. */
function complete(entry) {
  const { data = "", method = 0 } = entry;
  const stored = entry.stored ?? (method === 8 ? deflateRawSync(data) : Buffer.from(data));
  const defaults = { host: 3, attributes: 0, extra: "", comment: "", dosTime: 0x5a210000, disk: 0 };
  const totals = { crc: crc32(data), size: Buffer.byteLength(data), compressedSize: stored.length };
  return { ...defaults, ...totals, flags: entry.descriptor ? 8 : 0, ...entry, method, stored };
}

export function localRecord(given) {
  const entry = complete(given);
  const { name, flags, method, dosTime, crc, size, compressedSize, extra } = { ...entry, ...entry.local };
  const { descriptor = "" } = entry;
  const totals = descriptor ? u32(0, 0, 0) : u32(crc, compressedSize, size);
  const lengths = u16(Buffer.byteLength(name), Buffer.byteLength(extra));
  const sizes = (descriptor.includes("64") ? u64 : u32)(compressedSize, size);
  const after = descriptor && join(descriptor.includes("signed") ? "PK\x07\x08" : "", u32(crc), sizes);
  return join("PK\x03\x04", u16(20, flags, method), u32(dosTime), totals, lengths, name, extra, entry.stored, after);
}

/** `wide` lists the values that move to a ZIP64 field, and `repeated` those that are put there as well. */
export function centralHeader(given) {
  const entry = complete(given);
  const { name, comment, wide = [], repeated = [] } = entry;
  const inField = ["size", "compressedSize", "offset"].filter((key) => [...wide, ...repeated].includes(key));
  const extra = join(inField.length > 0 ? field(1, u64(...inField.map((key) => entry[key]))) : "", entry.extra);
  const narrow = (key) => (wide.includes(key) ? FULL : entry[key]);
  return join(
    "PK\x01\x02",
    u16((entry.host << 8) | 30, 20, entry.flags, entry.method),
    u32(entry.dosTime, entry.crc, narrow("compressedSize"), narrow("size")),
    u16(Buffer.byteLength(name), extra.length, Buffer.byteLength(comment), entry.disk, 0),
    u32(entry.attributes, narrow("offset")),
    name,
    extra,
    comment,
  );
}

export function endRecords({ count, size, offset, comment = "", zip64 = false, extensible = "", disk = 0 }) {
  const end = (...fields) => join("PK\x05\x06", ...fields, u16(Buffer.byteLength(comment)), comment);
  if (!zip64) return end(u16(disk, disk, count, count), u32(size, offset));
  return join(
    join(
      "PK\x06\x06",
      u64(44 + extensible.length),
      u16(45, 45),
      u32(0, 0),
      u64(count, count, size, offset),
      extensible,
    ),
    join("PK\x06\x07", u32(0), u64(offset + size), u32(1)),
    end(u16(0xffff, 0xffff, 0xffff, 0xffff), u32(FULL, FULL)),
  );
}

/** `stub` comes first and is counted in the offsets; `gap` lies before the directory; `end` overrides the end record. */
export function craft(entries, { stub = "", gap = "", order = (headers) => headers, ...end } = {}) {
  const records = [Buffer.from(stub)];
  let offset = records[0].length;
  const headers = entries.map(complete).map((entry) => {
    const header = centralHeader({ offset, ...entry });
    if (entry.local !== null) offset += records[records.push(localRecord(entry)) - 1].length;
    return header;
  });
  const directory = Buffer.concat(order(headers));
  const last = endRecords({ count: entries.length, size: directory.length, offset: offset + gap.length, ...end });
  return Buffer.concat([...records, Buffer.from(gap), directory, last]);
}

export function* slices(bytes, length) {
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

/** A seeded source of integers below a bound. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** Bytes that do not compress. */
export function noise(length, seed = 1) {
  const next = seeded(seed);
  return Buffer.alloc(length).map(() => next(256));
}

/** Text that compresses about as prose does. */
export function prose(length, seed = 1) {
  const next = seeded(seed);
  const words = Array.from({ length: 500 }, () => next(36 ** (2 + next(4))).toString(36));
  return Buffer.from(
    Array.from({ length: length >> 1 }, () => words[next(1 + next(500))])
      .join(" ")
      .slice(0, length),
  );
}

/** The code of the error that a call throws or rejects with. */
export async function codeOf(call) {
  try {
    await call();
  } catch (error) {
    return error.code ?? error;
  }
  return "no error";
}
