// An entry's contents from its stored bytes, which differ for a sparse file.
import { allocate, type ChunkTask, type Task } from "@portafs/io";
import type { ReadContext } from "./ReadContext.ts";
import type { TarHeader } from "./TarHeader.ts";

/** The longest chunk that is made for a caller. */
export const CHUNK_LENGTH = 512 << 10;
/** The most that `readFile` gives in Node. */
const MAX_WHOLE = 2 ** 31 - 1;

/** Gives the next stored bytes: at least one, and at most `length`. */
export type NextStored = (length: number) => Task<Uint8Array>;

/** An entry that can give its contents as a task, so that a writer copies it with one body for both forms. */
export interface Copyable extends TarHeader {
  /** @internal */
  storedReader(): NextStored;
}

/** The ranges of a file that are stored. */
export function extentsOf({ sparse, size }: Pick<TarHeader, "sparse" | "size">) {
  return sparse ?? [{ offset: 0, length: size }];
}

/** Gives the contents in order, with or without the holes. */
export function* contentChunks(entry: TarHeader, next: NextStored, holes = true): ChunkTask {
  let position = 0;
  for (const { offset, length } of [...extentsOf(entry), { offset: entry.size, length: 0 }]) {
    for (; holes && position < offset; position += CHUNK_LENGTH) {
      yield allocate(Math.min(CHUNK_LENGTH, offset - position)).fill(0);
    }
    for (position = offset; position < offset + length; ) {
      const chunk = yield* next(offset + length - position);
      position += chunk.length;
      yield chunk;
    }
  }
}

/** Throws if the contents are too long to be given at once. */
export function checkWhole({ size, storedName }: TarHeader, context: ReadContext): void {
  if (size > MAX_WHOLE) throw context.error("TAR_LIMIT", `it has ${size} bytes; read it in chunks`, storedName);
}

/** Puts the stored bytes in their places. Holes are never touched, so the system need not back them with memory. */
export function expand({ sparse, size }: TarHeader, stored: Uint8Array): Uint8Array {
  if (sparse === undefined) return stored;
  const whole = new Uint8Array(size);
  let at = 0;
  for (const { offset, length } of sparse) {
    whole.set(stored.subarray(at, at + length), offset);
    at += length;
  }
  return whole;
}

/** How many bytes of a file are stored. */
export function storedSize(entry: Pick<TarHeader, "sparse" | "size">): number {
  return entry.sparse?.reduce((total, { length }) => total + length, 0) ?? entry.size;
}
