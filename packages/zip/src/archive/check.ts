import { PAUSE } from "@portafs/io";
import { decodedChunks, forEachChunk } from "../contents/chunks.ts";
import { announcesDescriptor, findDisagreements, withDescriptor } from "../contents/local-record.ts";
import { availableLength, readLocalHeader } from "../contents/placement.ts";
import { ZipError } from "../errors.ts";
import { extraFields } from "../format/extra-block.ts";
import { EXTRA_HEADER_LENGTH } from "../format/extra-field.ts";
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
  const record = yield* withDescriptor(entry, yield* readLocalHeader(entry));
  // Some writers flag a directory as encrypted, and give it no data to decrypt.
  if (entry.kind !== "directory" || entry.size > 0) yield* forEachChunk(decodedChunks(entry, options), () => [PAUSE]);

  // We go by the central directory, but a reader that goes from front to back has only the local record.
  const corrupt = (reason: string) => new ZipError("ZIP_CORRUPT", reason, entry.subject);
  const fields = findDisagreements(entry, record);
  if (fields.length > 0)
    throw corrupt(`its local header has another ${fields.join(" and ")} than the central directory`);
  if (announcesDescriptor(record) && record.descriptor === undefined) {
    throw corrupt("its data descriptor is missing, or has another CRC or size than the central directory");
  }
  if (overruns(entry.extra) || overruns(record.extra)) throw corrupt("an extra field is longer than its header allows");
}

/** Whether a block ends in a field that does not fit. Up to three bytes of padding are not a field. */
function overruns(block: Uint8Array): boolean {
  const end = Array.from(extraFields(block)).at(-1)?.end ?? 0;
  return block.length - end >= EXTRA_HEADER_LENGTH;
}
