// APPNOTE 4.5.5, 4.5.7 and 4.6: the times and owners in extra fields. The most precise field is tried first.

import { readUint16, readUint32 } from "./bytes.ts";
import { fromDosTime } from "./dos-time.ts";
import { EXTRA_HEADER_LENGTH, ExtraId, extraFieldLength, findExtraField, TimestampFlag } from "./extra-field.ts";

/** In the order that the NTFS and the extended timestamp fields keep them. */
export enum Time {
  modified = 0,
  accessed = 1,
  created = 2,
}

const NTFS_RESERVED_LENGTH = 4;
const NTFS_TIMES_TAG = 1;
const NTFS_TICKS_PER_MILLISECOND = 10_000;
/** The Unix epoch in NTFS ticks, which count from 1601, in halves that a double holds exactly. */
const NTFS_EPOCH_HIGH = 0x019db1de;
const NTFS_EPOCH_LOW = 0xd53e8000;
const START_OF_2038 = 2_145_916_800_000;

/** Milliseconds since the Unix epoch, from the extra fields in `bytes[start, end)`. */
export function findTime(
  bytes: Uint8Array,
  start: number,
  end: number,
  time: Time,
  dosTime: number,
): number | undefined {
  if (start === end) return undefined;
  // Every `stat` asks for three times, so the first field of each kind is found in one pass.
  let ntfs = -1;
  let extended = -1;
  let infoZip = -1;
  let pkware = -1;
  for (let data = start + EXTRA_HEADER_LENGTH; data <= end; ) {
    const next = data + extraFieldLength(bytes, data);
    if (next > end) break;
    const id = readUint16(bytes, data - EXTRA_HEADER_LENGTH);
    if (id === ExtraId.ntfs && ntfs < 0) ntfs = data;
    else if (id === ExtraId.extendedTimestamp && extended < 0) extended = data;
    else if (id === ExtraId.oldInfoZipUnix && infoZip < 0) infoZip = data;
    else if (id === ExtraId.pkwareUnix && pkware < 0) pkware = data;
    data = next + EXTRA_HEADER_LENGTH;
  }
  const precise = ntfsTime(bytes, ntfs, time);
  if (precise !== undefined) return precise;
  const seconds =
    extendedTime(bytes, extended, time) ?? unixTime(bytes, infoZip, time) ?? unixTime(bytes, pkware, time);
  if (seconds === undefined) return undefined;
  // The top bit means either before 1970 or after 2038, and the DOS date tells which.
  return 1000 * (seconds < 2 ** 31 || fromDosTime(dosTime) >= START_OF_2038 ? seconds : seconds | 0);
}

function ntfsTime(bytes: Uint8Array, field: number, time: Time): number | undefined {
  if (field < 0) return undefined;
  // Its attributes are laid out like extra fields.
  const end = field + extraFieldLength(bytes, field);
  const times = findExtraField(bytes, field + NTFS_RESERVED_LENGTH, end, NTFS_TIMES_TAG);
  if (times < 0 || extraFieldLength(bytes, times) < 8 * (time + 1)) return undefined;
  const low = readUint32(bytes, times + 8 * time);
  const high = readUint32(bytes, times + 8 * time + 4);
  if (high === 0 && low === 0) return undefined;
  const ticks = (high - NTFS_EPOCH_HIGH) * 2 ** 32;
  // Dividing the large part by itself keeps whole milliseconds whole.
  const rest = ticks % NTFS_TICKS_PER_MILLISECOND;
  return (
    Math.round((ticks - rest) / NTFS_TICKS_PER_MILLISECOND) + (rest + low - NTFS_EPOCH_LOW) / NTFS_TICKS_PER_MILLISECOND
  );
}

/** The extended timestamp holds a byte of flags, and then the times that the flags name. */
function extendedTime(bytes: Uint8Array, field: number, time: Time): number | undefined {
  if (field < 0 || (bytes[field]! & (1 << time)) === 0) return undefined;
  let at = 1;
  for (let earlier = 0; earlier < time; earlier++) if (bytes[field]! & (1 << earlier)) at += 4;
  return at + 4 <= extraFieldLength(bytes, field) ? readUint32(bytes, field + at) : undefined;
}

/** The older Unix fields hold the access time, and then the modification time. */
function unixTime(bytes: Uint8Array, field: number, time: Time): number | undefined {
  if (field < 0 || time === Time.created || extraFieldLength(bytes, field) < 8) return undefined;
  return readUint32(bytes, field + (time === Time.modified ? 4 : 0));
}

/** Overwrites the modification time in each field of `block` that has one. It must fit in 32 bits of seconds. */
export function setModifiedTime(block: Uint8Array, milliseconds: number): void {
  const view = new DataView(block.buffer, block.byteOffset, block.length);
  const seconds = Math.floor(milliseconds / 1000);
  const find = (id: number, least: number, start = 0, end = block.length) => {
    const field = findExtraField(block, start, end, id);
    return field >= 0 && extraFieldLength(block, field) >= least ? field : undefined;
  };
  const extended = find(ExtraId.extendedTimestamp, 5);
  if (extended && block[extended]! & TimestampFlag.mtime) view.setInt32(extended + 1, seconds, true);
  for (const field of [find(ExtraId.oldInfoZipUnix, 8), find(ExtraId.pkwareUnix, 8)]) {
    if (field) view.setInt32(field + 4, seconds, true);
  }
  const ntfs = find(ExtraId.ntfs, NTFS_RESERVED_LENGTH);
  const times = ntfs && find(NTFS_TIMES_TAG, 8, ntfs + NTFS_RESERVED_LENGTH, ntfs + extraFieldLength(block, ntfs));
  if (!times) return;
  const epoch = (BigInt(NTFS_EPOCH_HIGH) << 32n) + BigInt(NTFS_EPOCH_LOW);
  view.setBigUint64(times, epoch + BigInt(Math.floor(milliseconds)) * BigInt(NTFS_TICKS_PER_MILLISECOND), true);
}

/** A user's or a group's id, from the extra fields in `bytes[start, end)`. */
export function findOwner(bytes: Uint8Array, start: number, end: number, isGroup: boolean): number | undefined {
  if (start === end) return undefined;
  const field = findExtraField(bytes, start, end, ExtraId.infoZipUnix);
  if (field >= 0 && bytes[field] === 1) {
    // After the version, each id is a byte of length and that many bytes.
    const at = field + 1 + (isGroup ? 1 + bytes[field + 1]! : 0);
    const length = bytes[at]!;
    if (length > 0 && at + length < field + extraFieldLength(bytes, field)) {
      let id = 0;
      for (let byte = at + Math.min(length, 6); byte > at; byte--) id = id * 256 + bytes[byte]!;
      return id;
    }
  }
  for (const [id, offset] of SHORT_OWNER_FIELDS) {
    const short = findExtraField(bytes, start, end, id);
    if (short >= 0 && extraFieldLength(bytes, short) >= offset + 4)
      return readUint16(bytes, short + offset + (isGroup ? 2 : 0));
  }
  return undefined;
}

/** The older fields, and where their two 16-bit ids start. */
const SHORT_OWNER_FIELDS = [
  [ExtraId.infoZipUnix16, 0],
  [ExtraId.oldInfoZipUnix, 8],
  [ExtraId.pkwareUnix, 8],
] as const;
