// Where entries lie, when that takes more than a 32-bit field and the directory's own order.
import { MAX_UINT32, readUint32, readUint64 } from "../format/bytes.ts";
import { CentralHeader } from "../format/central-header.ts";
import { ExtraId, extraFieldLength } from "../format/extra-field.ts";
import type { CentralDirectory } from "./CentralDirectory.ts";

/** APPNOTE 4.5.3: the order of the ZIP64 field's 8-byte values. The disk follows them, in 4 bytes. */
const WIDE_FIELDS = [CentralHeader.size, CentralHeader.compressedSize, CentralHeader.localHeaderOffset];
const WIDE_LENGTH = 8;
const DISK_LENGTH = 4;

/** The value that the ZIP64 extra field holds in place of one of the header's own. */
export function readZip64Field(directory: CentralDirectory, header: number, field: CentralHeader): number | undefined {
  const { bytes } = directory;
  const start = directory.findExtra(header, ExtraId.zip64);
  if (start < 0) return undefined;
  const end = start + extraFieldLength(bytes, start);
  // Only the values that overflowed belong here, but some writers put the earlier ones in too. Those repeat the header.
  const overflowed = WIDE_FIELDS.filter((each) => directory.uint32(header, each) === MAX_UINT32).length;
  let spare = Math.floor((end - start) / WIDE_LENGTH) - overflowed;
  let at = start;
  for (const each of WIDE_FIELDS) {
    if (at + WIDE_LENGTH > end) break;
    const value = readUint64(bytes, at);
    if (each === field) return value;
    const narrow = directory.uint32(header, each);
    if (narrow === MAX_UINT32 || (value === narrow && spare-- > 0)) at += WIDE_LENGTH;
  }
  return field === CentralHeader.disk && at + DISK_LENGTH <= end ? readUint32(bytes, at) : undefined;
}

/** For each entry, where the next one in the volume begins. Entries that begin together get no room at all. */
export function findBoundaries(directory: CentralDirectory): Float64Array {
  const { count, location } = directory;
  const positions = Float64Array.from({ length: count }, (_, index) => directory.position(index));
  const sorted = positions.toSorted();
  return positions.map((position) => Math.min(sorted[firstIndexOf(sorted, position) + 1] ?? Infinity, location.start));
}

function firstIndexOf(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many bytes come before the first entry. */
export function measurePrefix(directory: CentralDirectory): number {
  if (directory.location.origins.length > 1) return 0;
  let first = directory.location.start;
  for (let index = 0; index < directory.count; index++) first = Math.min(first, directory.position(index));
  return Math.max(first, 0);
}
