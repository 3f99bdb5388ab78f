// Archive Utility on macOS writes no ZIP64 records, and keeps only the low 32 bits of each size and offset. Its entries
// lie in the directory's order, each right after the last, and that is enough to work out the bits that were lost.

import { readUint32, SIGNATURE_LENGTH } from "../format/bytes.ts";
import { CentralHeader } from "../format/central-header.ts";
import { LOCAL_HEADER_LENGTH, LOCAL_HEADER_SIGNATURE } from "../format/local-header.ts";
import type { ReadTask, Volume } from "../volume/Volume.ts";
import type { CentralDirectory } from "./CentralDirectory.ts";
import type { DirectoryLocation } from "./locate.ts";

const WRAP = 2 ** 32;
/** Deflate expands incompressible data by less than this factor. */
const MAX_GROWTH = 1.001;

/** Whether the directory lies a whole multiple of 4 GiB past where the end record says. */
export function hasWrapped({ origins, isZip64 }: DirectoryLocation): boolean {
  return !isZip64 && origins.length === 1 && origins[0]! > 0 && origins[0]! % WRAP === 0;
}

/** The least number from `least` on whose low 32 bits are `low`. */
const unwrapped = (low: number, least: number) => low + Math.max(0, Math.ceil((least - low) / WRAP)) * WRAP;

/** Restores the directory's sizes and offsets. It reads nothing unless an entry's own size has wrapped. */
export function* unwrap(volume: Volume, directory: CentralDirectory): ReadTask<void> {
  const { headers, location } = directory;
  const restored = new Map<number, number>();
  let end = 0;
  const positions = Array.from(headers, (header) => {
    const position = unwrapped(directory.uint32(header, CentralHeader.localHeaderOffset), end);
    end = position + LOCAL_HEADER_LENGTH + directory.uint32(header, CentralHeader.compressedSize);
    return position;
  });
  const enlarge = (header: number) => {
    const compressedSize = directory.sizeOrOffset(header, CentralHeader.compressedSize) + WRAP;
    restored.set(header + CentralHeader.compressedSize, compressedSize);
    // If the data compressed by 4 GiB or more, this is too little, and reading it fails the check of its size.
    const size = unwrapped(directory.uint32(header, CentralHeader.size), compressedSize / MAX_GROWTH);
    restored.set(header + CentralHeader.size, size);
  };
  directory.restored = restored;
  location.origins = [0];

  // Each 4 GiB that is left over belongs to the entry after which the next header is not found.
  let spare = Math.floor((location.start - end) / WRAP);
  let shift = 0;
  for (const [index, header] of headers.entries()) {
    for (; spare > 0 && !(yield* isLocalHeader(volume, positions[index]! + shift)); spare--, shift += WRAP) {
      if (index > 0) enlarge(headers[index - 1]!);
    }
    restored.set(header + CentralHeader.localHeaderOffset, positions[index]! + shift);
  }
  for (; spare > 0 && headers.length > 0; spare--) enlarge(headers.at(-1)!);
}

function* isLocalHeader(volume: Volume, position: number): ReadTask<boolean> {
  return readUint32(yield volume.view(position, SIGNATURE_LENGTH), 0) === LOCAL_HEADER_SIGNATURE;
}
