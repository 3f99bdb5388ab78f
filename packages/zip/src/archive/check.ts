import { PAUSE } from "@portafs/io";
import { decodedChunks, forEachChunk } from "../contents/chunks.ts";
import { availableLength, readLocalHeader } from "../contents/placement.ts";
import { createWarning, ZipError } from "../errors.ts";
import { MAX_UINT32, readUint16, readUint32 } from "../format/bytes.ts";
import { Flag } from "../format/fields.ts";
import { LocalHeader } from "../format/local-header.ts";
import { limitError, type ZipReadOptions } from "../options.ts";
import type { ReadTask } from "../volume/Volume.ts";
import type { ZipArchive } from "./ZipArchive.ts";
import type { ZipEntry } from "./ZipEntry.ts";

/** Checks the declared sizes and offsets without reading anything, and gives the total size. */
export function assertExtractable(archive: ZipArchive, entries: Iterable<ZipEntry>): number {
  const { limits } = archive;
  let total = 0;
  for (const entry of entries) {
    if (entry.kind === "directory") continue;
    if (entry.size > limits.entrySize)
      throw limitError(limits, "entrySize", `it unpacks to ${entry.size} bytes`, entry.subject);
    availableLength(entry);
    total += entry.size;
  }
  return checkTotal(archive, total);
}

function checkTotal({ limits, name }: ZipArchive, total: number): number {
  if (total > limits.totalSize)
    throw limitError(limits, "totalSize", `it unpacks to ${total} bytes`, { archive: name });
  return total;
}

/** Reads and verifies every entry, and gives an error for each bad one. */
export function* checkArchive(
  archive: ZipArchive,
  { password, onProgress }: ZipReadOptions = {},
): ReadTask<ZipError[]> {
  const errors: ZipError[] = [];
  // An entry over `limits.entrySize` gets its own error and is not read, so it does not count in the total.
  const sizeToRead = ({ size }: ZipEntry) => (size > archive.limits.entrySize ? 0 : size);
  let total = 0;
  for (let index = 0; index < archive.entryCount; index++) total += sizeToRead(archive.entryAt(index));
  checkTotal(archive, total);
  for (let index = 0, before = 0; index < archive.entryCount; index++) {
    const entry = archive.entryAt(index);
    try {
      yield* checkEntry(entry, { password, onProgress: onProgress && ((done) => onProgress(before + done, total)) });
    } catch (error) {
      // A failure of the source says nothing about an entry, so it ends the check.
      if (!(error instanceof ZipError) || error.entry === undefined) throw error;
      errors.push(error);
    }
    before += sizeToRead(entry);
  }
  return errors;
}

function* checkEntry(entry: ZipEntry, options: ZipReadOptions): ReadTask<void> {
  const { fixed, name } = yield* readLocalHeader(entry);
  const { rawName } = entry;
  const hasSizes = (readUint16(fixed, LocalHeader.flags) & Flag.dataDescriptor) === 0;
  const differs = (field: LocalHeader, value: number) =>
    hasSizes && ![value, MAX_UINT32].includes(readUint32(fixed, field));
  const disagreements = Object.entries({
    name: name.length !== rawName.length || name.some((byte, at) => byte !== rawName[at]),
    method: readUint16(fixed, LocalHeader.method) !== entry.rawMethod,
    CRC: differs(LocalHeader.crc32, entry.crc32),
    size: differs(LocalHeader.size, entry.size) || differs(LocalHeader.compressedSize, entry.compressedSize),
  }).flatMap(([field, isDifferent]) => (isDifferent ? [field] : []));
  if (disagreements.length > 0) {
    const reason = `its local header has another ${disagreements.join(" and ")} than the central directory, which is used`;
    entry.archive.options.onWarning?.(createWarning("ZIP_INCONSISTENT", reason, entry.subject));
  }
  // Some writers flag a directory as encrypted, and give it no data to decrypt.
  if (entry.kind === "directory" && entry.size === 0) return;
  yield* forEachChunk(decodedChunks(entry, options), () => [PAUSE]);
}
