import { readUint16, readUint32 } from "../format/bytes.ts";
import { END_RECORD_LENGTH, END_RECORD_SIGNATURE, EndRecord } from "../format/end-record.ts";
import { NO_BYTES } from "../io/memory.ts";
import type { Task } from "../io/task.ts";
import type { Volume } from "../io/Volume.ts";
import type { ZipOpenOptions } from "../options.ts";
import { searchForDirectory } from "./search.ts";

/** Where the central directory is, and what the end records say of it. */
export interface DirectoryLocation {
  start: number;
  length: number;
  declaredEntries: number;
  isZip64: boolean;
  /** Where offset 0 of each part lies in the volume. A stub that the offsets leave out moves the first. */
  origins: number[];
  comment: Uint8Array;
}

/** Recognises the usual archive, with nothing but a bare end record after its directory. The rest takes a search. */
export function* locateDirectory(volume: Volume, options: ZipOpenOptions): Task<DirectoryLocation> {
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
