import { discardChunks } from "../contents/chunks.ts";
import { availableLength, readLocalHeader } from "../contents/placement.ts";
import { createWarning, ZipError } from "../errors.ts";
import { MAX_UINT32, readUint16, readUint32 } from "../format/bytes.ts";
import { Flag } from "../format/fields.ts";
import { LocalHeader } from "../format/local-header.ts";
import { runAsync } from "../io/async-driver.ts";
import { runSync, type Task } from "../io/task.ts";
import { limitError, type ZipReadOptions } from "../options.ts";
import type { ZipArchive } from "./ZipArchive.ts";
import type { ZipEntry } from "./ZipEntry.ts";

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

export function checkSync(archive: ZipArchive, options: ZipReadOptions = {}): ZipError[] {
  const errors: ZipError[] = [];
  for (const task of checks(archive, options)) {
    try {
      runSync(task);
    } catch (error) {
      errors.push(entryFault(error));
    }
  }
  return errors;
}

export async function check(archive: ZipArchive, options: ZipReadOptions = {}): Promise<ZipError[]> {
  const errors: ZipError[] = [];
  for (const task of checks(archive, options)) {
    await runAsync(task, options.signal).catch((error) => errors.push(entryFault(error)));
  }
  return errors;
}

/** A failure of the source says nothing about an entry, and ends the check. */
function entryFault(error: unknown): ZipError {
  if (error instanceof ZipError && error.entry !== undefined) return error;
  throw error;
}

function* checks(archive: ZipArchive, { password, onProgress }: ZipReadOptions): Generator<Task<void>> {
  // An entry past `limits.entrySize` is a fault of its own, and is not read.
  const sizeToRead = ({ size }: ZipEntry) => (size > archive.limits.entrySize ? 0 : size);
  let total = 0;
  for (let index = 0; index < archive.entryCount; index++) total += sizeToRead(archive.entryAt(index));
  checkTotal(archive, total);
  for (let index = 0, before = 0; index < archive.entryCount; index++) {
    const entry = archive.entryAt(index);
    yield checkEntry(entry, { password, onProgress: onProgress && ((done) => onProgress(before + done, total)) });
    before += sizeToRead(entry);
  }
}

function* checkEntry(entry: ZipEntry, options: ZipReadOptions): Task<void> {
  const { fixed, name } = yield* readLocalHeader(entry);
  const { rawName } = entry;
  const isFinal = (readUint16(fixed, LocalHeader.flags) & Flag.dataDescriptor) === 0;
  const differs = (field: LocalHeader, value: number) =>
    isFinal && ![value, MAX_UINT32].includes(readUint32(fixed, field));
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
  if (entry.kind !== "directory" || entry.size > 0) yield* discardChunks(entry, options);
}
