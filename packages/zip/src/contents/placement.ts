// Finds an entry's data behind its local header. Only the header's lengths are used: the central directory decides
// everything else, so it does not matter if the two disagree.
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { readUint16, readUint32 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH } from "../format/central-header.ts";
import { LOCAL_HEADER_LENGTH, LOCAL_HEADER_SIGNATURE, LocalHeader } from "../format/local-header.ts";
import { misplaced, noLocalHeader } from "./failures.ts";

/** Local extra fields are often a little longer than the central ones. */
const EXTRA_SLACK = 96;

/** How many bytes at `entry.offset` belong to no other entry. Throws unless the entry can fit in them. */
export function roomOf(entry: ZipEntry): number {
  const room = entry.archive.directory.boundary(entry.index) - entry.offset;
  if (entry.offset < 0 || LOCAL_HEADER_LENGTH + entry.compressedSize > room) throw misplaced(entry);
  return room;
}

/** How much to read at `entry.offset` so that the local header and `dataLength` bytes most likely come in one read. */
export function likelySpan(entry: ZipEntry, room: number, dataLength: number): number {
  const variableLength = entry.archive.directory.extraEnd(entry.header) - entry.header - CENTRAL_HEADER_LENGTH;
  return Math.min(room, LOCAL_HEADER_LENGTH + variableLength + EXTRA_SLACK + dataLength);
}

/** The length of the local header at the start of `bytes`, with its name and extra fields. */
export function localHeaderLength(entry: ZipEntry, room: number, bytes: Uint8Array): number {
  if (readUint32(bytes, 0) !== LOCAL_HEADER_SIGNATURE) throw noLocalHeader(entry);
  const length =
    LOCAL_HEADER_LENGTH + readUint16(bytes, LocalHeader.nameLength) + readUint16(bytes, LocalHeader.extraLength);
  if (length + entry.compressedSize > room) throw misplaced(entry);
  return length;
}
