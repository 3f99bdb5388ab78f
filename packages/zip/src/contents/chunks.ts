// Reads an entry piece by piece, in bounded memory: raw, decoded, or a range of it.

import { type ChunkTask, copyOf, type Step } from "@portafs/io";
import type { ZipArchive } from "../archive/ZipArchive.ts";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { LOCAL_HEADER_LENGTH } from "../format/local-header.ts";
import type { ZipReadOptions } from "../options.ts";
import type { ReadTask } from "../volume/Volume.ts";
import { EntryDecoder } from "./decoder.ts";
import { availableLength, findDataStart, firstReadLength } from "./placement.ts";

/** The longest chunk that is read or copied in one step. */
export const CHUNK_LENGTH = 256 * 1024;
/** A remote read starts as small as a local one, and doubles up to this while the reader keeps going. */
const REMOTE_READ_LENGTH = 8 * 1024 * 1024;

/** An entry's data as it is stored, still compressed and encrypted. */
export function* rawChunks(entry: ZipEntry, { onProgress }: ZipReadOptions = {}): ChunkTask<Uint8Array> {
  const { offset, compressedSize } = entry;
  const { volume } = entry.archive;
  const available = availableLength(entry);
  const span = firstReadLength(entry, available, Math.min(compressedSize, CHUNK_LENGTH));
  const first = yield volume.view(offset, span);
  const start = findDataStart(entry, available, first);
  let bytes: Uint8Array = copyOf(first.subarray(start, start + compressedSize));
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

/** The bytes before the first entry. */
export function* prefixChunks({ prefixLength, volume }: ZipArchive): ChunkTask<Uint8Array> {
  for (let at = 0; at < prefixLength; at += CHUNK_LENGTH)
    yield yield volume.read(at, Math.min(CHUNK_LENGTH, prefixLength - at));
}

/** An entry's contents: decrypted, decompressed and checked. */
export function* decodedChunks(entry: ZipEntry, { password, onProgress }: ZipReadOptions = {}): ChunkTask<Uint8Array> {
  const { limits, options } = entry.archive;
  availableLength(entry);
  const { decoders } = options;
  const decoder = new EntryDecoder(entry, { limits, password: password ?? options.password, onProgress, decoders });
  yield* forEachChunk(rawChunks(entry), (chunk) => decoder.write(chunk));
  yield* decoder.end(entry);
}

/** Runs `task` inside another task, and replaces each of its chunks with whatever `handle` yields for it. */
export function* forEachChunk<Output>(
  task: ChunkTask<Uint8Array>,
  handle: (chunk: Uint8Array) => Iterable<Output>,
): Generator<Step | Output, void, Uint8Array> {
  for (let state = task.next(); !state.done; ) {
    if (ArrayBuffer.isView(state.value)) {
      yield* handle(state.value);
      state = task.next();
    } else {
      state = task.next(yield state.value);
    }
  }
}

/** Reads a range of a stored entry into `target`, and gives the count. */
export function* readRange(entry: ZipEntry, target: Uint8Array, position: number): ReadTask<number> {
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
