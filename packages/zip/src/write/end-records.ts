import { MAX_UINT16, MAX_UINT32 } from "../format/bytes.ts";
import { END_RECORD_LENGTH, END_RECORD_SIGNATURE, EndRecord } from "../format/end-record.ts";
import { Version } from "../format/fields.ts";
import {
  ZIP64_END_RECORD_LENGTH,
  ZIP64_END_RECORD_SIGNATURE,
  ZIP64_LOCATOR_LENGTH,
  ZIP64_LOCATOR_SIGNATURE,
  Zip64EndRecord,
  Zip64Locator,
} from "../format/zip64-end-record.ts";
import type { OutputBuffer } from "./OutputBuffer.ts";

const ZIP64_LENGTH = ZIP64_END_RECORD_LENGTH + ZIP64_LOCATOR_LENGTH;

/** The greatest length of the end records, without the comment. */
export const MAX_END_LENGTH = ZIP64_LENGTH + END_RECORD_LENGTH;

/** What the records at the end of an archive say about its central directory. */
export interface DirectorySummary {
  entries: number;
  size: number;
  /** Where it starts. */
  part: number;
  offset: number;
  comment: Uint8Array;
  forceZip64: boolean;
}

function needsZip64({ entries, size, offset, forceZip64 }: DirectorySummary): boolean {
  return forceZip64 || entries >= MAX_UINT16 || size >= MAX_UINT32 || offset >= MAX_UINT32;
}

/** The length of the end records, with the comment. */
export function endLength(directory: DirectorySummary): number {
  return (needsZip64(directory) ? MAX_END_LENGTH : END_RECORD_LENGTH) + directory.comment.length;
}

/** Writes the end records, which must fit in the current part. That part holds `entriesInPart` central headers. */
export function writeEndRecords(output: OutputBuffer, directory: DirectorySummary, entriesInPart: number): void {
  if (needsZip64(directory)) writeZip64Records(output, directory, entriesInPart);
  const at = output.reserve(END_RECORD_LENGTH);
  const { view } = output;
  view.setUint32(at, END_RECORD_SIGNATURE, true);
  view.setUint16(at + EndRecord.disk, output.part, true);
  view.setUint16(at + EndRecord.directoryDisk, directory.part, true);
  view.setUint16(at + EndRecord.entriesOnDisk, Math.min(entriesInPart, MAX_UINT16), true);
  view.setUint16(at + EndRecord.entries, Math.min(directory.entries, MAX_UINT16), true);
  view.setUint32(at + EndRecord.directorySize, Math.min(directory.size, MAX_UINT32), true);
  view.setUint32(at + EndRecord.directoryOffset, Math.min(directory.offset, MAX_UINT32), true);
  view.setUint16(at + EndRecord.commentLength, directory.comment.length, true);
  output.write(directory.comment);
}

function writeZip64Records(output: OutputBuffer, directory: DirectorySummary, entriesInPart: number): void {
  const recordOffset = output.offset;
  const record = output.reserve(ZIP64_LENGTH);
  const locator = record + ZIP64_END_RECORD_LENGTH;
  const { view } = output;
  const setUint64 = (at: number, value: number) => view.setBigUint64(at, BigInt(value), true);

  view.setUint32(record, ZIP64_END_RECORD_SIGNATURE, true);
  setUint64(record + Zip64EndRecord.recordSize, ZIP64_END_RECORD_LENGTH - Zip64EndRecord.versionMadeBy);
  view.setUint16(record + Zip64EndRecord.versionMadeBy, Version.zip64, true);
  view.setUint16(record + Zip64EndRecord.versionNeeded, Version.zip64, true);
  view.setUint32(record + Zip64EndRecord.disk, output.part, true);
  view.setUint32(record + Zip64EndRecord.directoryDisk, directory.part, true);
  setUint64(record + Zip64EndRecord.entriesOnDisk, entriesInPart);
  setUint64(record + Zip64EndRecord.entries, directory.entries);
  setUint64(record + Zip64EndRecord.directorySize, directory.size);
  setUint64(record + Zip64EndRecord.directoryOffset, directory.offset);

  view.setUint32(locator, ZIP64_LOCATOR_SIGNATURE, true);
  view.setUint32(locator + Zip64Locator.recordDisk, output.part, true);
  setUint64(locator + Zip64Locator.recordOffset, recordOffset);
  view.setUint32(locator + Zip64Locator.disks, output.part + 1, true);
}
