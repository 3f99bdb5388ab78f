// Finds an entry's data behind its local header. Only the header's lengths are used: the central directory decides
// everything else, so it does not matter if the two disagree.

import { copyOf } from "@portafs/io";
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
import type { ReadTask } from "../volume/Volume.ts";

/** Local extra fields are often a little longer than the central ones. */
const EXTRA_ALLOWANCE = 96;

/** How many bytes from `entry.offset` on belong to no other entry. Throws if the entry cannot fit in them. */
export function availableLength(entry: ZipEntry): number {
  const available = entry.archive.directory.boundary(entry.index) - entry.offset;
  if (entry.offset < 0 || LOCAL_HEADER_LENGTH + entry.compressedSize > available) throw misplaced(entry);
  return available;
}

/** How much to read at `entry.offset` so that the local header and `dataLength` bytes most likely come in one read. */
export function firstReadLength(entry: ZipEntry, available: number, dataLength: number): number {
  const variableLength = entry.archive.directory.extraEnd(entry.header) - entry.header - CENTRAL_HEADER_LENGTH;
  return Math.min(available, LOCAL_HEADER_LENGTH + variableLength + EXTRA_ALLOWANCE + dataLength);
}

/** Checks the local header at the start of `bytes`, and gives the offset at which the data follows it. */
export function findDataStart(entry: ZipEntry, available: number, bytes: Uint8Array): number {
  if (readUint32(bytes, 0) !== LOCAL_HEADER_SIGNATURE) {
    throw new ZipError("ZIP_CORRUPT", `there is no local header at byte ${entry.offset}`, entry.subject);
  }
  const length = localHeaderLength(bytes);
  if (length + entry.compressedSize > available) throw misplaced(entry);
  return length;
}

/** A whole local header, with views of its name and extra fields. */
export interface StoredLocalHeader {
  bytes: Uint8Array;
  name: Uint8Array;
  extra: Uint8Array;
}

/** Reads an entry's local header. */
export function* readLocalHeader(entry: ZipEntry): ReadTask<StoredLocalHeader> {
  const { volume } = entry.archive;
  const available = availableLength(entry);
  const first = yield volume.view(entry.offset, firstReadLength(entry, available, 0));
  const length = findDataStart(entry, available, first);
  const bytes = length <= first.length ? copyOf(first.subarray(0, length)) : yield volume.read(entry.offset, length);
  const nameEnd = localNameEnd(bytes);
  return { bytes, name: bytes.subarray(LOCAL_HEADER_LENGTH, nameEnd), extra: bytes.subarray(nameEnd) };
}

/** The data behind a local header, as it is stored. */
export function readStored({ archive, offset, compressedSize }: ZipEntry, header: StoredLocalHeader): Uint8Array {
  return copyOf(archive.volume.viewSync(offset + header.bytes.length, compressedSize));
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

/** Runs a task that reads an entry's headers, and gives `undefined` if they are damaged. The source's errors pass. */
export function* unlessDamaged<Result>(task: ReadTask<Result>): ReadTask<Result | undefined> {
  try {
    return yield* task;
  } catch (error) {
    if (error instanceof ZipError && (error.code === "ZIP_CORRUPT" || error.code === "ZIP_OVERLAP")) return undefined;
    throw error;
  }
}
