// Builds and edits blocks of extra fields.

import { concatenate, NO_BYTES } from "@portafs/io";
import { extraFields } from "../format/extra-block.ts";
import {
  AES_FIELD_LENGTH,
  AesField,
  EXTRA_HEADER_LENGTH,
  ExtraId,
  hasExtraField,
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
  return ids.reduce((rest, id) => withField(rest, id, NO_BYTES), block);
}

/** The block with `field` in place of those of its id. A new one comes first, since readers stop at padding. */
export function withField(block: Uint8Array, id: number, field: Uint8Array): Uint8Array {
  if (block.length === 0) return field;
  if (!hasExtraField(block, id)) return field.length === 0 ? block : concatenate([field, block]);
  const pieces: Uint8Array[] = [];
  let keepFrom = 0;
  for (const old of extraFields(block)) {
    if (old.id !== id) continue;
    pieces.push(block.subarray(keepFrom, old.start), keepFrom === 0 ? field : NO_BYTES);
    keepFrom = old.end;
  }
  return concatenate([...pieces, block.subarray(keepFrom)]);
}

/** The first field of this id, with its id and length; or no bytes. */
export function fieldOf(block: Uint8Array, id: number): Uint8Array {
  const field = Array.from(extraFields(block)).find((each) => each.id === id);
  return field ? block.subarray(field.start, field.end) : NO_BYTES;
}
