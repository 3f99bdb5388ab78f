// Serves synchronous reads that jump around in one region, as when a directory is read in another order than it was
// packed. A block's slot is its number modulo the count, so neighbouring blocks are neighbours here too, and a range
// that spans several needs no copy.
import type { Volume } from "./Volume.ts";

const BLOCK_LENGTH = 16 * 1024;
const SLOTS = 128;

/** One cache serves every archive. */
export class BlockCache {
  private readonly bytes = new Uint8Array(SLOTS * BLOCK_LENGTH);
  /** For each slot, the id of the volume and the number of the block that it holds. */
  private readonly owners = new Float64Array(SLOTS);
  private readonly blocks = new Float64Array(SLOTS);
  /** The source of a nested archive reads through this cache too, while one of that archive's blocks is filling. */
  private isFilling = false;

  /** Borrows the range, or gives `undefined` if the cache cannot serve it. Missing blocks are read only if `mayFill`. */
  view(volume: Volume, position: number, length: number, mayFill: boolean): Uint8Array | undefined {
    const first = Math.floor(position / BLOCK_LENGTH);
    const firstSlot = first % SLOTS;
    const start = position - (first - firstSlot) * BLOCK_LENGTH;
    if (length > BLOCK_LENGTH || start + length > this.bytes.length || this.isFilling) return undefined;
    for (let slot = firstSlot, block = first; slot * BLOCK_LENGTH < start + length; slot++, block++) {
      if (this.owners[slot] === volume.id && this.blocks[slot] === block) continue;
      if (!mayFill) return undefined;
      this.fill(volume, slot, block);
    }
    return this.bytes.subarray(start, start + length);
  }

  private fill(volume: Volume, slot: number, block: number): void {
    const position = block * BLOCK_LENGTH;
    const length = Math.min(BLOCK_LENGTH, volume.size - position);
    this.owners[slot] = 0;
    this.isFilling = true;
    try {
      volume.fillSync(this.bytes.subarray(slot * BLOCK_LENGTH), length, position);
    } finally {
      this.isFilling = false;
    }
    this.owners[slot] = volume.id;
    this.blocks[slot] = block;
  }
}
