// Builds and edits blocks of extra fields.

import { readUint16 } from "../format/bytes.ts";
import {
  AES_FIELD_LENGTH,
  AesField,
  EXTRA_HEADER_LENGTH,
  ExtraId,
  extraFieldLength,
  TimestampFlag,
} from "../format/extra-field.ts";
import { joinChunks } from "../io/memory.ts";

/** "AE", little-endian. */
const AES_VENDOR = 0x4541;
const TIMESTAMP_LENGTH = 5;
const MAX_INT32 = 0x7fffffff;

export function extraField(id: number, data: ArrayLike<number>): Uint8Array {
  const field = new Uint8Array(EXTRA_HEADER_LENGTH + data.length);
  field.set([id, id >>> 8, data.length, data.length >>> 8]);
  field.set(data, EXTRA_HEADER_LENGTH);
  return field;
}

/** Empty after January 2038, when readers disagree about the sign; the DOS time serves until 2107. */
export function timestampField(milliseconds: number): Uint8Array {
  const seconds = Math.floor(milliseconds / 1000);
  if (Math.abs(seconds) > MAX_INT32) return new Uint8Array(0);
  const data = new Uint8Array(TIMESTAMP_LENGTH);
  data.set([TimestampFlag.mtime, seconds, seconds >> 8, seconds >> 16, seconds >> 24]);
  return extraField(ExtraId.extendedTimestamp, data);
}

export function aesField(version: number, strength: number, method: number): Uint8Array {
  const data = new DataView(new ArrayBuffer(AES_FIELD_LENGTH));
  data.setUint16(AesField.version, version, true);
  data.setUint16(AesField.vendor, AES_VENDOR, true);
  data.setUint8(AesField.strength, strength);
  data.setUint16(AesField.method, method, true);
  return extraField(ExtraId.aes, new Uint8Array(data.buffer));
}

/** The block without the fields of these ids. Padding or a malformed field at its end stays. */
export function withoutFields(block: Uint8Array, ids: readonly number[]): Uint8Array {
  const kept: Uint8Array[] = [];
  let keepFrom = 0;
  for (let at = 0; at + EXTRA_HEADER_LENGTH <= block.length; ) {
    const next = at + EXTRA_HEADER_LENGTH + extraFieldLength(block, at + EXTRA_HEADER_LENGTH);
    if (next > block.length) break;
    if (ids.includes(readUint16(block, at))) {
      kept.push(block.subarray(keepFrom, at));
      keepFrom = next;
    }
    at = next;
  }
  return keepFrom === 0 ? block : joinChunks([...kept, block.subarray(keepFrom)]);
}
