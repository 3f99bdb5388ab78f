// Reads an entry piece by piece, in bounded memory: raw, decoded, or a range of it.

import type { ZipArchive } from "../archive/ZipArchive.ts";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { LOCAL_HEADER_LENGTH } from "../format/local-header.ts";
import { copyOf, NO_BYTES } from "../io/memory.ts";
import { type ChunkTask, isChunk, type Step, type Task } from "../io/task.ts";
import type { ZipReadOptions } from "../options.ts";
import { EntryDecoder } from "./decoder.ts";
import { availableLength, findDataStart, firstReadLength } from "./placement.ts";

/** The longest chunk that is read or copied in one step. */
export const CHUNK_LENGTH = 256 * 1024;
/** A remote read starts as small as a local one, and doubles up to this while the reader keeps going. */
const REMOTE_READ_LENGTH = 8 * 1024 * 1024;

export function* rawChunks(entry: ZipEntry, { onProgress }: ZipReadOptions = {}): ChunkTask {
  const { offset, compressedSize } = entry;
  const { volume } = entry.archive;
  const room = availableLength(entry);
  const span = firstReadLength(entry, room, Math.min(compressedSize, CHUNK_LENGTH));
  const first = yield volume.view(offset, span);
  const start = findDataStart(entry, room, first);
  let bytes = copyOf(first.subarray(start, start + compressedSize));
  for (let done = 0, length = CHUNK_LENGTH; ; ) {
    for (let at = 0; at < bytes.length; at += CHUNK_LENGTH) {
      const chunk = bytes.subarray(at, at + CHUNK_LENGTH);
      done += chunk.length;
      onProgress?.(done, compressedSize);
      yield chunk;
    }
    if (done === compressedSize) return;
    if (volume.source.remote) length = Math.min(2 * length, REMOTE_READ_LENGTH);
    bytes = yield volume.read(offset + start + done, Math.min(length, compressedSize - done));
  }
}

export function* prefixChunks({ prefixLength, volume }: ZipArchive): ChunkTask {
  for (let at = 0; at < prefixLength; at += CHUNK_LENGTH)
    yield yield volume.read(at, Math.min(CHUNK_LENGTH, prefixLength - at));
}

export function* decodedChunks(entry: ZipEntry, { password, onProgress }: ZipReadOptions = {}): ChunkTask {
  const { limits, options } = entry.archive;
  availableLength(entry);
  const decoder = new EntryDecoder(entry, { limits, password: password ?? options.password, onProgress });
  yield* forEachChunk(rawChunks(entry), (chunk) => decoder.write(chunk));
  yield* decoder.end(entry);
}

/** Passes a task's steps on, and puts what `handle` yields in the place of each chunk. */
export function* forEachChunk<Output>(
  task: ChunkTask,
  handle: (chunk: Uint8Array) => Generator<Output, void, Uint8Array>,
): Generator<Step | Output, void, Uint8Array> {
  for (let state = task.next(); !state.done; ) {
    if (isChunk(state.value)) {
      yield* handle(state.value);
      state = task.next();
    } else {
      state = task.next(yield state.value);
    }
  }
}

/** A step that waits for nothing, at which an asynchronous driver can give the event loop a turn. */
export const BREATHER: Step = { sync: () => NO_BYTES, async: async () => NO_BYTES };

/** Reads the contents only to check them. */
export function discardChunks(entry: ZipEntry, options: ZipReadOptions): Task<void> {
  return forEachChunk(decodedChunks(entry, options), function* () {
    yield BREATHER;
  });
}

export function* readRange(entry: ZipEntry, target: Uint8Array, position: number): Task<number> {
  if (!entry.isSeekable) {
    const reason = "only an entry that is stored, unencrypted and of a consistent size can be read by range";
    throw new ZipError("ZIP_INVALID_ARGUMENT", reason, entry.subject);
  }
  if (!Number.isSafeInteger(position) || position < 0) {
    throw new ZipError("ZIP_INVALID_ARGUMENT", `${position} is no position to read at`, entry.subject);
  }
  const length = Math.min(target.length, entry.size - position);
  if (length <= 0) return 0;
  const { volume } = entry.archive;
  entry.dataOffset ??=
    entry.offset + findDataStart(entry, availableLength(entry), yield volume.view(entry.offset, LOCAL_HEADER_LENGTH));
  yield volume.fill(target.subarray(0, length), entry.dataOffset + position);
  return length;
}
