// APPNOTE 4.5.1: a block of extra fields, walked field by field. The index kernel cannot compile a generator.
import { readUint16 } from "./bytes.ts";
import { EXTRA_HEADER_LENGTH, extraFieldLength } from "./extra-field.ts";

/** Where each whole field of a block starts and ends, with its id and length. */
export function* extraFields(block: Uint8Array): Generator<{ id: number; start: number; end: number }, void, void> {
  for (let start = 0; start + EXTRA_HEADER_LENGTH <= block.length; ) {
    const end = start + EXTRA_HEADER_LENGTH + extraFieldLength(block, start + EXTRA_HEADER_LENGTH);
    if (end > block.length) return;
    yield { id: readUint16(block, start), start, end };
    start = end;
  }
}
