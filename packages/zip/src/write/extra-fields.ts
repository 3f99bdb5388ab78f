// Builds and edits blocks of extra fields.

import { concatenate, NO_BYTES } from "@portafs/io";
import { readUint16 } from "../format/bytes.ts";
import {
  AES_FIELD_LENGTH,
  AesField,
  EXTRA_HEADER_LENGTH,
  ExtraId,
  extraFieldLength,
  TimestampFlag,
} from "../format/extra-field.ts";

/** "AE", little-endian. */
const AES_VENDOR = 0x4541;
const MAX_INT32 = 0x7fffffff;

/** One extra field, with its id and length. */
export function extraField(id: number, data: ArrayLike<number>): Uint8Array {
  const field = new Uint8Array(EXTRA_HEADER_LENGTH + data.length);
  field.set([id, id >>> 8, data.length, data.length >>> 8]);
  field.set(data, EXTRA_HEADER_LENGTH);
  return field;
}

/**
 * The extended timestamp. After January 2038 readers disagree about its sign, so it is left out, and the DOS time
 * serves.
 */
export function timestampField(milliseconds: number): Uint8Array {
  const seconds = Math.floor(milliseconds / 1000);
  if (Math.abs(seconds) > MAX_INT32) return NO_BYTES;
  const data = [TimestampFlag.mtime, seconds, seconds >> 8, seconds >> 16, seconds >> 24];
  return extraField(ExtraId.extendedTimestamp, data);
}

/** The AES extra field, which holds the real compression method. */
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
  return keepFrom === 0 ? block : concatenate([...kept, block.subarray(keepFrom)]);
}
