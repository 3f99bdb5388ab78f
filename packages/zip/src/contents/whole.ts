// Reads a stored or deflated entry in one read and one pass. Every other entry goes through chunks.lazy.ts.
import { crc32, inflateRawSync } from "@portafs/flate";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { Flag, Method } from "../format/fields.ts";
import { copyOf } from "../io/memory.ts";
import type { Task } from "../io/task.ts";
import type { ZipReadOptions } from "../options.ts";
import { collectChunks } from "./chunks.lazy.ts";
import { badCrc, decodingFailure } from "./failures.lazy.ts";
import { likelySpan, localHeaderLength, roomOf } from "./placement.ts";

/** The largest entries that are decoded in one go: an asynchronous read must give the event loop its turns. */
export const SYNC_AT_ONCE = 2 ** 30;
export const ASYNC_AT_ONCE = 2 ** 20;

/** From this size, a stored entry is read straight into its result, and not copied out of the read-ahead. */
const DIRECT_SIZE = 32 * 1024;

/** The most memory that is set aside for an entry before its data has shown that it needs it. */
export function trustedSize(entry: ZipEntry): number {
  return 1024 * 1024 + 16 * entry.compressedSize;
}

export function* readWhole(entry: ZipEntry, atOnce: number, options: ZipReadOptions | undefined): Task<Uint8Array> {
  const { archive, offset, size, compressedSize, rawMethod } = entry;
  const isStored = rawMethod === Method.stored && size === compressedSize;
  const isDeflated = rawMethod === Method.deflate && compressedSize > 0 && size <= trustedSize(entry);
  const isSimple = (isStored || isDeflated) && (entry.flags & Flag.encrypted) === 0 && !options?.onProgress;
  if (!isSimple || size > atOnce || compressedSize > atOnce || size > archive.limits.entrySize) {
    return yield* collectChunks(entry, options);
  }

  const { volume } = archive;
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
  try {
    return inflateRawSync(data, { size, crc32: entry.crc32 });
  } catch (error) {
    throw decodingFailure(entry.subject, error);
  }
}
