// Finds the central directory from the records at the end of the archive.

import { copyOf, NO_BYTES } from "@portafs/io";
import { ZipError } from "../errors.ts";
import { MAX_UINT16, readUint16, readUint32, readUint64, SIGNATURE_LENGTH } from "../format/bytes.ts";
import { CENTRAL_HEADER_SIGNATURE } from "../format/central-header.ts";
import { SPLIT_SIGNATURE } from "../format/data-descriptor.ts";
import { END_RECORD_LENGTH, END_RECORD_SIGNATURE, EndRecord } from "../format/end-record.ts";
import { LOCAL_HEADER_SIGNATURE } from "../format/local-header.ts";
import {
  ZIP64_END_RECORD_LENGTH,
  ZIP64_END_RECORD_SIGNATURE,
  ZIP64_LOCATOR_LENGTH,
  ZIP64_LOCATOR_SIGNATURE,
  Zip64EndRecord,
  Zip64Locator,
} from "../format/zip64-end-record.ts";
import type { ZipOpenOptions } from "../options.ts";
import type { ReadTask, Volume } from "../volume/Volume.ts";
import { joinParts } from "./split.ts";

/** This many bytes hold the end records even if the longest comment follows them. */
const NEAR_TAIL = ZIP64_END_RECORD_LENGTH + ZIP64_LOCATOR_LENGTH + END_RECORD_LENGTH + MAX_UINT16;
/** How far back to look when data follows the archive. */
const FAR_TAIL = 4 * 1024 * 1024;
/** Each candidate may cost reads, so a file that is full of them must not be followed to its end. */
const MAX_CANDIDATES = 64;

/** Where the central directory is, and what the end records say of it. */
export interface DirectoryLocation {
  start: number;
  length: number;
  declaredEntries: number;
  isZip64: boolean;
  /**
   * Where offset 0 of each part lies in the volume. The first is not 0 if the offsets ignore a self-extractor's stub.
   */
  origins: number[];
  comment: Uint8Array;
}

/** An end record that may be the archive's. Positions are in the last part. */
interface Candidate {
  position: number;
  commentEnd: number;
  lastDisk: number;
  /** Missing from a split archive until its parts are open. */
  location?: DirectoryLocation;
}

/** The last bytes of the volume. Ranges within them cost no read. */
class Tail {
  readonly volume: Volume;
  readonly bytes: Uint8Array;
  readonly start: number;

  constructor(volume: Volume, bytes: Uint8Array) {
    this.volume = volume;
    this.bytes = bytes;
    this.start = volume.size - bytes.length;
  }

  /** The record at `position`, if one with this signature is there. */
  *record(position: number, signature: number, length = SIGNATURE_LENGTH): ReadTask<Uint8Array | undefined> {
    if (!(position >= 0 && position + length <= this.volume.size)) return undefined;
    const at = position - this.start;
    const bytes = at >= 0 ? this.bytes.subarray(at, at + length) : yield this.volume.read(position, length);
    return readUint32(bytes, 0) === signature ? bytes : undefined;
  }

  /** Where the signature occurs at or before `last`, latest first. */
  *occurrences(signature: number, last: number): Generator<number> {
    for (let at = last - this.start; at >= 0; at--) {
      at = this.bytes.lastIndexOf(signature & 0xff, at);
      if (at >= 0 && readUint32(this.bytes, at) === signature) yield this.start + at;
    }
  }
}

/**
 * Most archives end in a bare end record, which takes one read. One with a comment, ZIP64 records, several parts or
 * data around it takes a search.
 */
export function* locateDirectory(volume: Volume, options: ZipOpenOptions): ReadTask<DirectoryLocation> {
  const position = volume.size - END_RECORD_LENGTH;
  if (position >= 0) {
    const record = yield volume.view(position, END_RECORD_LENGTH);
    const start = readUint32(record, EndRecord.directoryOffset);
    const length = readUint32(record, EndRecord.directorySize);
    if (
      readUint32(record, 0) === END_RECORD_SIGNATURE &&
      start + length === position &&
      readUint16(record, EndRecord.disk) === 0 &&
      (length > 0 || position === 0)
    ) {
      const declaredEntries = readUint16(record, EndRecord.entries);
      return { start, length, declaredEntries, isZip64: false, origins: [0], comment: NO_BYTES };
    }
  }
  return yield* searchForDirectory(volume, options);
}

function* searchForDirectory(volume: Volume, options: ZipOpenOptions): ReadTask<DirectoryLocation> {
  let hasEndRecord = false;
  for (const reach of volume.size > NEAR_TAIL ? [NEAR_TAIL, FAR_TAIL] : [NEAR_TAIL]) {
    const length = Math.min(reach, volume.size);
    const tail = new Tail(volume, length === 0 ? NO_BYTES : yield volume.read(volume.size - length, length));
    hasEndRecord = !tail.occurrences(END_RECORD_SIGNATURE, volume.size - END_RECORD_LENGTH).next().done;
    const best = yield* chooseEndRecord(tail);
    if (best === undefined) continue;
    if (best.location === undefined) return yield* openSplit(tail, best, options);
    // A truncated archive may end soon after an archive that is stored inside it. The inner one must not be opened.
    const isEnclosed = best.location.origins[0]! > 0 && best.commentEnd < volume.size;
    if (isEnclosed && (yield* tail.record(0, LOCAL_HEADER_SIGNATURE))) throw yield* explainFailure(volume, false);
    return best.location;
  }
  throw yield* explainFailure(volume, hasEndRecord);
}

/** The last end record that leads to a directory, unless it lies in the comment of an earlier one that does. */
function* chooseEndRecord(tail: Tail): ReadTask<Candidate | undefined> {
  const { size } = tail.volume;
  let best: Candidate | undefined;
  let tried = 0;
  for (const position of tail.occurrences(END_RECORD_SIGNATURE, size - END_RECORD_LENGTH)) {
    const record = tail.bytes.subarray(position - tail.start);
    const commentEnd = position + END_RECORD_LENGTH + readUint16(record, EndRecord.commentLength);
    if (best && (commentEnd <= best.position || commentEnd > size)) continue;
    const candidate: Candidate = { position, commentEnd, lastDisk: yield* findLastDisk(tail, position) };
    if (candidate.lastDisk > 0) {
      if (commentEnd === size) best = candidate;
      continue;
    }
    if (readUint32(record, EndRecord.directorySize) > 0 && ++tried > MAX_CANDIDATES) break;
    const location = yield* followEndRecord(tail, position, [0]);
    // Zeros after a stray signature look like an empty archive; a real one starts or ends its file.
    if (location && (location.length > 0 || location.start === 0 || commentEnd === size))
      best = { ...candidate, location };
  }
  return best;
}

function* findLastDisk(tail: Tail, position: number): ReadTask<number> {
  const disk = readUint16(tail.bytes, position - tail.start + EndRecord.disk);
  const locator = disk === MAX_UINT16 ? yield* findLocator(tail, position) : undefined;
  // Some writers count no disks at all.
  return locator ? Math.max(readUint32(locator, Zip64Locator.disks) - 1, 0) : disk;
}

function findLocator(tail: Tail, endRecord: number): ReadTask<Uint8Array | undefined> {
  return tail.record(endRecord - ZIP64_LOCATOR_LENGTH, ZIP64_LOCATOR_SIGNATURE, ZIP64_LOCATOR_LENGTH);
}

function* openSplit(
  tail: Tail,
  { position, lastDisk }: Candidate,
  options: ZipOpenOptions,
): ReadTask<DirectoryLocation> {
  const { volume } = tail;
  const origins = yield* joinParts(volume, lastDisk, options);
  const location = yield* followEndRecord(new Tail(volume, tail.bytes), origins[lastDisk]! + position, origins);
  if (location) return location;
  const reason = "the central directory is not where the last part says; a part is damaged or from another archive";
  throw new ZipError("ZIP_CORRUPT", reason, { archive: volume.name });
}

function* followEndRecord(tail: Tail, position: number, origins: number[]): ReadTask<DirectoryLocation | undefined> {
  const record = tail.bytes.subarray(position - tail.start);
  const zip64 = yield* findZip64Record(tail, position, origins);
  const end = zip64?.position ?? position;
  const { disk, entries, size, offset } = zip64 ? readZip64Fields(zip64.record) : readFields(record);
  const declaredStart = (origins[origins.length > 1 ? disk : 0] ?? Number.NaN) + offset;

  // The directory ends where the end records begin. If that is not where its offset says, then either a stub was
  // put before the archive and every offset is short by as much, or the size is wrong and the offset is right.
  let start = end - size;
  if (size === 0 ? entries > 0 : start !== declaredStart || start >= tail.start) {
    if (!(yield* tail.record(start, CENTRAL_HEADER_SIGNATURE))) {
      start = declaredStart;
      if (!(start < end && (yield* tail.record(start, CENTRAL_HEADER_SIGNATURE)))) return undefined;
    }
  }
  const commentEnd = END_RECORD_LENGTH + readUint16(record, EndRecord.commentLength);
  return {
    start,
    length: end - start,
    declaredEntries: entries,
    isZip64: zip64 !== undefined,
    origins: origins.length > 1 ? origins : [start - declaredStart],
    comment: copyOf(record.subarray(END_RECORD_LENGTH, commentEnd)),
  };
}

function readFields(record: Uint8Array) {
  return {
    disk: readUint16(record, EndRecord.directoryDisk),
    entries: readUint16(record, EndRecord.entries),
    size: readUint32(record, EndRecord.directorySize),
    offset: readUint32(record, EndRecord.directoryOffset),
  };
}

function readZip64Fields(record: Uint8Array) {
  return {
    disk: readUint32(record, Zip64EndRecord.directoryDisk),
    entries: readUint64(record, Zip64EndRecord.entries),
    size: readUint64(record, Zip64EndRecord.directorySize),
    offset: readUint64(record, Zip64EndRecord.directoryOffset),
  };
}

/** A stub before the archive makes the locator's offset wrong, so a record that ends right at the locator wins. */
function* findZip64Record(tail: Tail, endRecord: number, origins: number[]) {
  const locator = yield* findLocator(tail, endRecord);
  if (locator === undefined) return undefined;
  const end = endRecord - ZIP64_LOCATOR_LENGTH;
  let position =
    (origins[readUint32(locator, Zip64Locator.recordDisk)] ?? 0) + readUint64(locator, Zip64Locator.recordOffset);
  for (const nearby of tail.occurrences(ZIP64_END_RECORD_SIGNATURE, end - ZIP64_END_RECORD_LENGTH)) {
    const size = readUint64(tail.bytes, nearby - tail.start + Zip64EndRecord.recordSize);
    if (nearby + Zip64EndRecord.versionMadeBy + size === end) position = nearby;
    break;
  }
  const record = yield* tail.record(position, ZIP64_END_RECORD_SIGNATURE, ZIP64_END_RECORD_LENGTH);
  return record && { position, record };
}

function* explainFailure(volume: Volume, hasEndRecord: boolean): ReadTask<ZipError> {
  const subject = { archive: volume.name };
  if (volume.size === 0) return new ZipError("ZIP_NOT_AN_ARCHIVE", "the file is empty", subject);
  const first = volume.size < SIGNATURE_LENGTH ? 0 : readUint32(yield volume.view(0, SIGNATURE_LENGTH), 0);
  if (first === SPLIT_SIGNATURE && !hasEndRecord) {
    const reason = "it is the first part of a split archive; open the last, whose name ends in .zip";
    return new ZipError("ZIP_MISSING_PART", reason, subject);
  }
  if (hasEndRecord) {
    return new ZipError("ZIP_CORRUPT", "the central directory is not where the end record says", subject);
  }
  return first === LOCAL_HEADER_SIGNATURE || first === END_RECORD_SIGNATURE
    ? new ZipError("ZIP_TRUNCATED", "the archive is cut short: its central directory has no end record", subject)
    : new ZipError("ZIP_NOT_AN_ARCHIVE", "not a ZIP archive: it has no end of central directory record", subject);
}
