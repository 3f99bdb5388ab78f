// Finds an entry's data behind its local header. Only the header's lengths are used: the central directory decides
// everything else, so it does not matter if the two disagree.
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { readUint32 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH } from "../format/central-header.ts";
import {
  LOCAL_HEADER_LENGTH,
  LOCAL_HEADER_SIGNATURE,
  localHeaderLength,
  localNameEnd,
} from "../format/local-header.ts";
import { copyOf } from "../io/memory.ts";
import type { Task } from "../io/task.ts";

/** Local extra fields are often a little longer than the central ones. */
const EXTRA_SLACK = 96;

/** How many bytes at `entry.offset` belong to no other entry. Throws unless the entry can fit in them. */
export function availableLength(entry: ZipEntry): number {
  const room = entry.archive.directory.boundary(entry.index) - entry.offset;
  if (entry.offset < 0 || LOCAL_HEADER_LENGTH + entry.compressedSize > room) throw misplaced(entry);
  return room;
}

/** How much to read at `entry.offset` so that the local header and `dataLength` bytes most likely come in one read. */
export function firstReadLength(entry: ZipEntry, room: number, dataLength: number): number {
  const variableLength = entry.archive.directory.extraEnd(entry.header) - entry.header - CENTRAL_HEADER_LENGTH;
  return Math.min(room, LOCAL_HEADER_LENGTH + variableLength + EXTRA_SLACK + dataLength);
}

/** The length of the local header at the start of `bytes`, with its name and extra fields. */
export function findDataStart(entry: ZipEntry, room: number, bytes: Uint8Array): number {
  if (readUint32(bytes, 0) !== LOCAL_HEADER_SIGNATURE) {
    throw new ZipError("ZIP_CORRUPT", `there is no local header at byte ${entry.offset}`, entry.subject);
  }
  const length = localHeaderLength(bytes);
  if (length + entry.compressedSize > room) throw misplaced(entry);
  return length;
}

/** The whole local header, and its parts. */
export function* readLocalHeader(entry: ZipEntry): Task<{ fixed: Uint8Array; name: Uint8Array; extra: Uint8Array }> {
  const { volume } = entry.archive;
  const room = availableLength(entry);
  const first = yield volume.view(entry.offset, firstReadLength(entry, room, 0));
  const length = findDataStart(entry, room, first);
  const bytes = length <= first.length ? copyOf(first.subarray(0, length)) : yield volume.read(entry.offset, length);
  const nameEnd = localNameEnd(bytes);
  return { fixed: bytes, name: bytes.subarray(LOCAL_HEADER_LENGTH, nameEnd), extra: bytes.subarray(nameEnd) };
}

function misplaced(entry: ZipEntry): ZipError {
  const { directory } = entry.archive;
  if (entry.offset < 0 || entry.offset >= directory.location.start) {
    return new ZipError("ZIP_CORRUPT", "its offset lies outside the archive's data", entry.subject);
  }
  const other = directory.boundary(entry.index) < directory.location.start ? "another entry" : "the central directory";
  const reason = `its ${entry.compressedSize} bytes of data overlap ${other}; the archive is damaged or a ZIP bomb`;
  return new ZipError("ZIP_OVERLAP", reason, entry.subject);
}
