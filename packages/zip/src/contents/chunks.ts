// Reads an entry piece by piece, in bounded memory: raw, decoded, or a range of it.
import { FlateError, inflateRaw, inflateRawSync } from "@portafs/flate";
import type { ZipArchive } from "../archive/ZipArchive.ts";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError } from "../errors.ts";
import { readUint16 } from "../format/bytes.ts";
import { LOCAL_HEADER_LENGTH, LocalHeader } from "../format/local-header.ts";
import { allocate, copyOf, NO_BYTES } from "../io/memory.ts";
import { type ChunkTask, isChunk, type Step, type Task } from "../io/task.ts";
import type { ZipReadOptions } from "../options.ts";
import { createEntryDecoder } from "./decoder.ts";
import { decodingFailure } from "./failures.ts";
import { likelySpan, localHeaderLength, roomOf } from "./placement.ts";
import { trustedSize } from "./whole.ts";

const CHUNK_LENGTH = 256 * 1024;
/** A remote read starts as small as a local one, and doubles up to this while the reader keeps going. */
const REMOTE_READ_LENGTH = 8 * 1024 * 1024;
/** The longest Buffer in the oldest Node that we support. */
const MAX_WHOLE_SIZE = 2 ** 32;

export function* rawChunks(entry: ZipEntry, { onProgress }: ZipReadOptions = {}): ChunkTask {
  const { offset, compressedSize } = entry;
  const { volume } = entry.archive;
  const room = roomOf(entry);
  const span = likelySpan(entry, room, Math.min(compressedSize, CHUNK_LENGTH));
  const first = yield volume.view(offset, span);
  const start = localHeaderLength(entry, room, first);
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
  roomOf(entry);
  const decoder = createEntryDecoder(entry, { limits, password: password ?? options.password, onProgress });
  yield* forEachChunk(rawChunks(entry), (chunk) => decoder.write(chunk));
  yield* decoder.end(entry);
}

/** Passes a task's steps on, and puts what `handle` yields in the place of each chunk. */
function* forEachChunk<Output>(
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
const BREATHER: Step = { sync: () => NO_BYTES, async: async () => NO_BYTES };

/** Reads the contents only to check them. */
export function discardChunks(entry: ZipEntry, options: ZipReadOptions): Task<void> {
  return forEachChunk(decodedChunks(entry, options), function* () {
    yield BREATHER;
  });
}

export function* collectChunks(entry: ZipEntry, options: ZipReadOptions | undefined): Task<Uint8Array> {
  let whole = allocate(0);
  let length = 0;
  yield* forEachChunk(decodedChunks(entry, options), function* (chunk): Task<void> {
    if (length + chunk.length > whole.length) whole = yield* enlarge(entry, whole.subarray(0, length), chunk.length);
    whole.set(chunk, length);
    length += chunk.length;
    yield BREATHER;
  });
  return whole;
}

/** Inflates on a worker, or in slices of time. */
export function inflateElsewhere(entry: ZipEntry, data: Uint8Array): Step {
  const expected = { size: entry.size, crc32: entry.crc32 };
  return {
    sync: () => inflateRawSync(data, expected),
    async: (signal) =>
      inflateRaw(data, { ...expected, signal }).catch((error) => {
        throw error instanceof FlateError ? decodingFailure(entry.subject, error) : error;
      }),
  };
}

/** Memory follows what the data has really given, and ends at exactly the declared size. */
function* enlarge(entry: ZipEntry, filled: Uint8Array, needed: number): Task<Uint8Array> {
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
    yield BREATHER;
  }
  return larger;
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
    entry.offset + localHeaderLength(entry, roomOf(entry), yield volume.view(entry.offset, LOCAL_HEADER_LENGTH));
  yield volume.fill(target.subarray(0, length), entry.dataOffset + position);
  return length;
}

/** The whole local header, and its parts. */
export function* readLocalHeader(entry: ZipEntry): Task<{ fixed: Uint8Array; name: Uint8Array; extra: Uint8Array }> {
  const { volume } = entry.archive;
  const room = roomOf(entry);
  const first = yield volume.view(entry.offset, likelySpan(entry, room, 0));
  const length = localHeaderLength(entry, room, first);
  const bytes = length <= first.length ? copyOf(first.subarray(0, length)) : yield volume.read(entry.offset, length);
  const nameEnd = LOCAL_HEADER_LENGTH + readUint16(bytes, LocalHeader.nameLength);
  return { fixed: bytes, name: bytes.subarray(LOCAL_HEADER_LENGTH, nameEnd), extra: bytes.subarray(nameEnd) };
}
