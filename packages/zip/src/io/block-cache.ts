// Serves synchronous reads that hop about within one region, as when a directory is read in another order than it was
// packed. A block's slot is its number modulo the count, so neighbouring blocks are neighbours here too, and a range
// that spans several needs no copy. One cache serves every archive.
import type { Volume } from "./Volume.ts";

const BLOCK_LENGTH = 16 * 1024;
const SLOTS = 128;

const bytes = new Uint8Array(SLOTS * BLOCK_LENGTH);
const owners = new Float64Array(SLOTS);
const blocks = new Float64Array(SLOTS);
/** The source of a nested archive reads through here while a block of its own is being filled. */
let isFilling = false;

/** The range, on loan, or `undefined` if the cache does not suit it. Missing blocks are read only if `mayFill`. */
export function viewCached(volume: Volume, position: number, length: number, mayFill: boolean): Uint8Array | undefined {
  const first = Math.floor(position / BLOCK_LENGTH);
  const firstSlot = first % SLOTS;
  const start = position - (first - firstSlot) * BLOCK_LENGTH;
  if (length > BLOCK_LENGTH || start + length > bytes.length || isFilling) return undefined;
  for (let slot = firstSlot, block = first; slot * BLOCK_LENGTH < start + length; slot++, block++) {
    if (owners[slot] === volume.id && blocks[slot] === block) continue;
    if (!mayFill) return undefined;
    fill(volume, slot, block);
  }
  return bytes.subarray(start, start + length);
}

function fill(volume: Volume, slot: number, block: number): void {
  const position = block * BLOCK_LENGTH;
  owners[slot] = 0;
  isFilling = true;
  try {
    volume.fillSync(bytes.subarray(slot * BLOCK_LENGTH), Math.min(BLOCK_LENGTH, volume.size - position), position);
  } finally {
    isFilling = false;
  }
  owners[slot] = volume.id;
  blocks[slot] = block;
}
