// Readers that map stored data into memory, as Android does, need it to start at a multiple of some power of two.
// The format has no field for that, so writers pad the local header's extra fields, each in a way of its own.

import { concatenate } from "@portafs/io";
import { readUint16 } from "./bytes.ts";
import { extraFields } from "./extra-block.ts";
import { EXTRA_HEADER_LENGTH, ExtraId, extraFieldLength, findExtraField } from "./extra-field.ts";

/** The largest alignment that a padding field can always reach. */
export const MAX_ALIGNMENT = 32768;
/** Offsets can only suggest an alignment from this up to the largest page size in common use. */
export const LEAST_INFERRED = 4;
const MOST_INFERRED = 16384;

/** Android's field holds the alignment in two bytes, and then zeros. */
export const MIN_PADDING_LENGTH = EXTRA_HEADER_LENGTH + 2;

/** Bare zeros, as `zipalign` pads, read as empty fields of id 0. */
const PADDING_IDS = [0, ExtraId.usdzPadding, ExtraId.pytorchPadding, ExtraId.streamAlignment, ExtraId.androidAlignment];

/** The fields of a block that are not padding. What is left after the last whole field is padding too. */
function contentFields(block: Uint8Array): Uint8Array[] {
  const fields = Array.from(extraFields(block)).filter(({ id }) => !PADDING_IDS.includes(id));
  return fields.map(({ start, end }) => block.subarray(start, end));
}

/** Whether a local header's extra fields include padding. */
export function isPadded(extra: Uint8Array): boolean {
  let at = 0;
  while (at + EXTRA_HEADER_LENGTH <= extra.length && !PADDING_IDS.includes(readUint16(extra, at))) {
    at += EXTRA_HEADER_LENGTH + extraFieldLength(extra, at + EXTRA_HEADER_LENGTH);
  }
  return at !== extra.length;
}

/** The alignment of data at `offset` behind these extra fields: what they declare, or else what the offset suggests. */
export function alignmentAt(offset: number, extra: Uint8Array): number {
  for (const id of [ExtraId.androidAlignment, ExtraId.streamAlignment]) {
    const field = findExtraField(extra, 0, extra.length, id);
    if (field < 0 || extraFieldLength(extra, field) < 2) continue;
    // The top bit of the stream alignment field is a flag.
    const declared = readUint16(extra, field) & (id === ExtraId.streamAlignment ? 0x7fff : 0xffff);
    if (declared > 0 && declared <= MAX_ALIGNMENT && offset % declared === 0) return declared;
  }
  const low = offset % MOST_INFERRED;
  const largest = low === 0 ? MOST_INFERRED : low & -low;
  return largest >= LEAST_INFERRED ? largest : 1;
}

/** The extra fields that start at `offset`, padded anew unless they already end at a multiple of `alignment`. */
export function padded(extra: Uint8Array, offset: number, alignment: number): Uint8Array {
  if ((offset + extra.length) % alignment === 0) return extra;
  const fields = contentFields(extra);
  const leastEnd = fields.reduce((sum, { length }) => sum + length, offset + MIN_PADDING_LENGTH);
  const padding = new Uint8Array(MIN_PADDING_LENGTH + ((alignment - (leastEnd % alignment)) % alignment));
  const view = new DataView(padding.buffer);
  view.setUint16(0, ExtraId.androidAlignment, true);
  view.setUint16(2, padding.length - EXTRA_HEADER_LENGTH, true);
  view.setUint16(EXTRA_HEADER_LENGTH, alignment, true);
  return concatenate([...fields, padding]);
}
