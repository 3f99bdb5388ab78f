import { asBuffer } from "@portafs/io";
import { Scratch } from "./scratch.ts";

/** A stream's bytes, kept so that they can be read in any order. */
export interface Spool {
  readonly size: number;
  readSync(target: Uint8Array, offset: number, length: number, position: number): number;
  /** Frees the bytes. It may be called twice. */
  close(): void;
}

/** Reads a stream to its end. The first 10 MiB stay in memory, and the rest goes to a nameless temporary file. */
export async function spool(chunks: AsyncIterable<Uint8Array>): Promise<Spool> {
  const scratch = new Scratch();
  const content = scratch.createContent();
  const close = () => {
    content.release?.();
    scratch.close();
  };
  try {
    for await (const chunk of chunks) content.write(asBuffer(chunk), content.size);
  } catch (error) {
    close();
    throw error;
  }
  return {
    size: content.size,
    readSync: (target, offset, length, position) =>
      content.read(asBuffer(target.subarray(offset, offset + length)), position),
    close,
  };
}
