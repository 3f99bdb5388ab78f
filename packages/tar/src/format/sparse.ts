// GNU tar's manual, "Sparse Formats". A sparse file stores only its extents, one after another, and a map of where they
// belong. The map is in the header and the blocks after it (old GNU, star), in pax records (0.0, 0.1), or in lines of
// text before the data (1.0).
import { toBytes } from "@portafs/io";
import { type Field, readNumber } from "./header.ts";

/** A range of a sparse file that is stored. All else is zeros. */
export interface TarExtent {
  readonly offset: number;
  readonly length: number;
}

/** Where a block has its slots for extents, and the byte that says that another block follows. */
interface Slots {
  offset: number;
  count: number;
  isExtended: number;
}

const NUMBER: Field = { offset: 0, length: 12 };

/** The layouts of a header of type `S`. */
export const SPARSE_HEADERS = {
  gnu: { offset: 386, count: 4, isExtended: 482, size: { offset: 483, length: 12 } },
  star: { offset: 356, count: 4, isExtended: 355, size: { offset: 452, length: 12 } },
} as const;

/** The layout of the blocks that follow such a header. */
export const SPARSE_EXTENSION: Slots = { offset: 0, count: 21, isExtended: 504 };

/** Adds a block's offsets and lengths to `map`. Returns whether another block follows. */
export function readSlots(block: Uint8Array, { offset, count, isExtended }: Slots, map: number[]): boolean {
  for (let slot = 0, at = offset; slot < count && block[at + NUMBER.length] !== 0; slot++, at += 2 * NUMBER.length) {
    map.push(readNumber(block, at, NUMBER), readNumber(block, at + NUMBER.length, NUMBER));
  }
  return block[isExtended] !== 0;
}

/** Reads the map of format 1.0, block by block: a count, then an offset and a length for each extent, a line each. */
export class SparseLines {
  readonly map: number[] = [];
  private count: number | undefined;
  private value: number | undefined;

  /** Returns whether another block follows. A line that is no number ends the map with `NaN`. */
  read(block: Uint8Array): boolean {
    for (const byte of block) {
      if (byte >= 0x30 && byte <= 0x39) {
        this.value = (this.value ?? 0) * 10 + (byte - 0x30);
        continue;
      }
      if (byte !== 0x0a || this.value === undefined) {
        this.map.push(NaN);
        return false;
      }
      if (this.count === undefined) this.count = this.value;
      else this.map.push(this.value);
      this.value = undefined;
      if (this.map.length === 2 * this.count) return false;
    }
    return true;
  }
}

/** The map of format 1.0. GNU tar takes a file's size from the end of its last extent, so an empty one marks that. */
export function writeSparseLines(extents: readonly TarExtent[], size: number): Uint8Array {
  const lines = extents.map(({ offset, length }) => `${offset}\n${length}\n`).join("");
  return toBytes(`${extents.length + 1}\n${lines}${size}\n0\n`);
}

/** The extents that hold something, or `undefined` unless they are in order, within `size`, and as long as is stored. */
export function toExtents(map: readonly number[], size: number, storedSize: number): TarExtent[] | undefined {
  const extents: TarExtent[] = [];
  let end = 0;
  let total = 0;
  for (let index = 0; index < map.length; index += 2) {
    const offset = map[index]!;
    const length = map[index + 1] ?? NaN;
    if (!(length >= 0 && offset + length <= size && (offset >= end || length === 0))) return undefined;
    if (length === 0) continue;
    extents.push({ offset, length });
    end = offset + length;
    total += length;
  }
  return total === storedSize && size >= 0 ? extents : undefined;
}
