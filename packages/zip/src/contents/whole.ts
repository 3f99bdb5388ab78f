// Reads a stored or deflated entry in one read and one pass. Every other entry goes through chunks.ts.
import { crc32, inflateRawSync } from "@portafs/flate";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { Flag, Method } from "../format/fields.ts";
import { copyOf } from "../io/memory.ts";
import type { Task } from "../io/task.ts";
import type { ZipReadOptions } from "../options.ts";
import { collectChunks, inflateElsewhere } from "./chunks.ts";
import { badCrc, decodingFailure } from "./failures.ts";
import { likelySpan, localHeaderLength, roomOf } from "./placement.ts";

/** The largest entries that are read in one go. Handing more than this to a worker holds the event loop too long. */
const MAX_SYNC_SIZE = 2 ** 30;
const MAX_WORKER_SIZE = 2 ** 25;
/** The most that an asynchronous read decodes between two turns of the event loop. */
const TURN_SIZE = 2 ** 20;

/** From this size, a stored entry is read straight into its result, and not copied out of the read-ahead. */
const DIRECT_SIZE = 32 * 1024;

/** The most memory that is set aside for an entry before its data has shown that it needs it. */
export function trustedSize(entry: ZipEntry): number {
  return 1024 * 1024 + 16 * entry.compressedSize;
}

export function* readWhole(entry: ZipEntry, isAsync: boolean, options: ZipReadOptions | undefined): Task<Uint8Array> {
  const { archive, offset, size, compressedSize, rawMethod } = entry;
  const isStored = rawMethod === Method.stored && size === compressedSize;
  const isDeflated = rawMethod === Method.deflate && compressedSize > 0 && size <= trustedSize(entry);
  const isSimple = (isStored || isDeflated) && (entry.flags & Flag.encrypted) === 0 && !options?.onProgress;
  const largest = Math.max(size, compressedSize);
  const { volume } = archive;
  const isDoneElsewhere = !isStored || (volume.source.read !== undefined && !volume.source.remote);
  const atOnce = !isAsync ? MAX_SYNC_SIZE : isDoneElsewhere ? MAX_WORKER_SIZE : TURN_SIZE;
  if (!isSimple || largest > atOnce || size > archive.limits.entrySize) {
    return yield* collectChunks(entry, options);
  }

  const room = roomOf(entry);
  const span = likelySpan(entry, room, compressedSize);
  const isDirect = isStored && size >= DIRECT_SIZE;
  const bytes = yield isDirect ? volume.read(offset, span) : volume.view(offset, span);
  const start = localHeaderLength(entry, room, bytes);
  const end = start + compressedSize;
  const data = end <= span ? bytes.subarray(start, end) : yield volume.read(offset + start, compressedSize);
  if (isStored) {
    const actual = crc32(data);
    if (actual !== entry.crc32) throw badCrc(entry.subject, entry.crc32, actual);
    return isDirect ? data : copyOf(data);
  }
  if (isAsync && largest > TURN_SIZE) return yield inflateElsewhere(entry, data);
  try {
    return inflateRawSync(data, { size, crc32: entry.crc32 });
  } catch (error) {
    throw decodingFailure(entry.subject, error);
  }
}
