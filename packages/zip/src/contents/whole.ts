// Reads an entry's whole contents into memory. A plain stored or deflated entry takes one read and one pass. Any other
// is collected from its chunks.

import { crc32, FlateError, inflateRaw, inflateRawSync } from "@portafs/flate";
import { allocate, copyOf, PAUSE, runSync, type Step } from "@portafs/io";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { Flag, Method } from "../format/fields.ts";
import type { ZipReadOptions } from "../options.ts";
import type { ReadTask } from "../volume/Volume.ts";
import { CHUNK_LENGTH, decodedChunks, forEachChunk } from "./chunks.ts";
import { badCrc, decodingFailure } from "./decoder.ts";
import { availableLength, findDataStart, firstReadLength } from "./placement.ts";

/** The largest entries that are read in one go. Handing more than this to a worker holds the event loop too long. */
const MAX_SYNC_SIZE = 2 ** 30;
const MAX_WORKER_SIZE = 2 ** 25;
/** The most that an asynchronous read decodes between two turns of the event loop. */
const TURN_SIZE = 2 ** 20;

/** The longest Buffer in the oldest Node that we support. */
const MAX_WHOLE_SIZE = 2 ** 32;
/** From this size, a stored entry is read straight into its result, and not copied out of the read-ahead. */
const DIRECT_SIZE = 32 * 1024;

/** The most memory that is set aside for an entry before its data has shown that it needs it. */
function trustedSize(entry: ZipEntry): number {
  return 1024 * 1024 + 16 * entry.compressedSize;
}

/** `readWhole` for a sync caller. Most entries are small and plain, and for them a task would cost more than the reading. */
export function readWholeSync(entry: ZipEntry, options: ZipReadOptions | undefined): Uint8Array {
  const { archive, size, compressedSize, rawMethod } = entry;
  const isStored = rawMethod === Method.stored && size === compressedSize && size < DIRECT_SIZE;
  const isDeflated = rawMethod === Method.deflate && compressedSize > 0 && Math.max(size, compressedSize) <= TURN_SIZE;
  if (options === undefined && (isStored || isDeflated) && size <= archive.limits.entrySize && !entry.isEncrypted) {
    const available = availableLength(entry);
    const bytes = archive.volume.viewSync(entry.offset, firstReadLength(entry, available, compressedSize));
    const start = findDataStart(entry, available, bytes);
    const data = bytes.subarray(start, start + compressedSize);
    if (start + compressedSize <= bytes.length) return isStored ? copyOf(checked(entry, data)) : inflate(entry, data);
  }
  return runSync(readWhole(entry, false, options));
}

/** An entry's checked contents. `isAsync` bounds the work that is done between two turns of the event loop. */
export function* readWhole(
  entry: ZipEntry,
  isAsync: boolean,
  options: ZipReadOptions | undefined,
): ReadTask<Uint8Array> {
  const { archive, offset, size, compressedSize, rawMethod } = entry;
  const isStored = rawMethod === Method.stored && size === compressedSize;
  const isDeflated = rawMethod === Method.deflate && compressedSize > 0 && size <= trustedSize(entry);
  const isSimple = (isStored || isDeflated) && (entry.flags & Flag.encrypted) === 0 && !options?.onProgress;
  const largest = Math.max(size, compressedSize);
  const { volume } = archive;
  const runsInBackground = !isStored || (volume.source.read !== undefined && !volume.source.remote);
  const maxInOnePass = !isAsync ? MAX_SYNC_SIZE : runsInBackground ? MAX_WORKER_SIZE : TURN_SIZE;
  if (!isSimple || largest > maxInOnePass || size > archive.limits.entrySize) {
    return yield* collectChunks(entry, options);
  }

  const available = availableLength(entry);
  const span = firstReadLength(entry, available, compressedSize);
  const isDirect = isStored && size >= DIRECT_SIZE;
  const bytes = yield isDirect ? volume.read(offset, span) : volume.view(offset, span);
  const start = findDataStart(entry, available, bytes);
  const end = start + compressedSize;
  const data = end <= span ? bytes.subarray(start, end) : yield volume.read(offset + start, compressedSize);
  if (isStored) return isDirect ? checked(entry, data) : copyOf(checked(entry, data));
  if (isAsync && largest > TURN_SIZE) return yield inflateInBackground(entry, data);
  return inflate(entry, data);
}

function checked(entry: ZipEntry, data: Uint8Array): Uint8Array {
  const actual = crc32(data);
  if (actual !== entry.crc32) throw badCrc(entry.subject, entry.crc32, actual);
  return data;
}

function inflate(entry: ZipEntry, data: Uint8Array): Uint8Array {
  try {
    return inflateRawSync(data, { size: entry.size, crc32: entry.crc32 });
  } catch (error) {
    throw decodingFailure(entry.subject, error);
  }
}

function* collectChunks(entry: ZipEntry, options: ZipReadOptions | undefined): ReadTask<Uint8Array> {
  let whole: Uint8Array = allocate(0);
  let length = 0;
  yield* forEachChunk(decodedChunks(entry, options), function* (chunk): ReadTask<void> {
    if (length + chunk.length > whole.length) whole = yield* enlarge(entry, whole.subarray(0, length), chunk.length);
    whole.set(chunk, length);
    length += chunk.length;
    yield PAUSE;
  });
  return whole;
}

/** Inflates on a worker, or in slices of time. */
function inflateInBackground(entry: ZipEntry, data: Uint8Array): Step {
  const expected = { size: entry.size, crc32: entry.crc32 };
  return {
    isAbortable: true,
    sync: () => inflateRawSync(data, expected),
    promise: (signal) =>
      inflateRaw(data, { ...expected, signal }).catch((error) => {
        throw error instanceof FlateError ? decodingFailure(entry.subject, error) : error;
      }),
  };
}

/** Grows the result in step with what the data has really produced, up to exactly the declared size. */
function* enlarge(entry: ZipEntry, filled: Uint8Array, needed: number): ReadTask<Uint8Array> {
  const { size } = entry;
  let larger: Uint8Array;
  try {
    if (size > MAX_WHOLE_SIZE) throw new RangeError(`no buffer is longer than ${MAX_WHOLE_SIZE} bytes`);
    larger = allocate(Math.min(size, Math.max(trustedSize(entry), 8 * (filled.length + needed))));
  } catch (cause) {
    throw new ZipError("ZIP_LIMIT", `its ${size} bytes do not fit in memory; read it in chunks`, {
      ...entry.subject,
      cause,
    });
  }
  for (let at = 0; at < filled.length; at += CHUNK_LENGTH) {
    larger.set(filled.subarray(at, at + CHUNK_LENGTH), at);
    yield PAUSE;
  }
  return larger;
}
