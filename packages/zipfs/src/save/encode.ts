// Feeds a snapshot to one of the two writers. Both give the same bytes.
import { crc32 } from "@portafs/flate";
import { type Content, piecesOf } from "@portafs/fslib/internal";
import { type ZipArchive, ZipWriter, type ZipWriterOptions, ZipWriterSync } from "@portafs/zip";
import type { CustomEngine } from "../compat/custom-engine.ts";
import type { Item } from "./Snapshot.ts";

/** A file up to this size is given to the writer in one piece, and so gets no data descriptor. */
const WHOLE_SIZE = 16 * 1024 * 1024;
/** A stored file gets none either way, and is copied sooner through one small buffer. */
const WHOLE_STORED_SIZE = 1024 * 1024;
/** How far an async save runs ahead of its writer, which then has several files to compress at once. */
const AHEAD_ITEMS = 256;
const AHEAD_SIZE = 8 * 1024 * 1024;

export interface Encoding {
  items: Item[];
  /** The archive that was opened, whose comment and prefix carry over. */
  original: ZipArchive | undefined;
  options: ZipWriterOptions;
  /** A user's engine, which writes in place of ours. */
  engine: CustomEngine | undefined;
}

function writerOptions({ original, options }: Encoding): ZipWriterOptions {
  // The tree's names are unique and stay inside it, and a stored name is to be copied as it is.
  return { ...options, checkNames: false, comment: original?.rawComment, prefixLength: original?.prefixLength };
}

/**
 * Gives a large file its `size`, which marks it to be streamed. If it is to be stored, also reads it for its CRC, with
 * pauses: that goes in the header, where libzip has it.
 */
function* prepare(item: Item, { level }: ZipWriterOptions): Generator<void, void> {
  if (item.kind !== "file" || item.size <= (level === 0 ? WHOLE_STORED_SIZE : WHOLE_SIZE)) return;
  item.options.size = item.size;
  if (level !== 0) return;
  let crc = 0;
  for (const piece of piecesOf(item.content)) {
    crc = crc32(piece, crc);
    yield;
  }
  item.options.crc32 = crc;
}

const wholeOf = (content: Content) => content.lend?.(0, content.size) ?? content.readAll();

function add(writer: ZipWriter | ZipWriterSync, item: Item): Promise<void> | void {
  switch (item.kind) {
    case "copy":
      return writer.copy(item.entry, item.options);
    case "directory":
      return writer.addDirectory(item.name, item.options);
    case "symlink":
      return writer.addSymlink(item.name, item.target, item.options);
    case "file":
      return writer.add(
        item.name,
        item.options.size === undefined ? wholeOf(item.content) : piecesOf(item.content),
        item.options,
      );
  }
}

/** `write` must be done with each chunk when it returns. */
export function encodeSync(encoding: Encoding, write: (chunk: Uint8Array) => void): void {
  if (encoding.engine) {
    write(encoding.engine.encode(encoding));
    return;
  }
  const options = writerOptions(encoding);
  if (options.prefixLength) for (const chunk of encoding.original!.prefixChunksSync()) write(chunk);
  const writer = new ZipWriterSync(write, { ...options, reuseBuffers: true });
  for (const item of encoding.items) {
    for (const _ of prepare(item, options)) options.signal?.throwIfAborted();
    add(writer, item);
  }
  writer.close();
}

export async function encode(encoding: Encoding, write: (chunk: Uint8Array) => Promise<void>): Promise<void> {
  if (encoding.engine) return write(encoding.engine.encode(encoding));
  const options = writerOptions(encoding);
  if (options.prefixLength) for await (const chunk of encoding.original!.prefixChunks()) await write(chunk);
  let writing: Promise<void> | undefined;
  const writer = new ZipWriter((chunk) => (writing = write(chunk)), options);
  const ahead: { written: Promise<void> | void; size: number }[] = [];
  let aheadSize = 0;
  try {
    for (const item of encoding.items) {
      for (const _ of prepare(item, options)) {
        await new Promise(setImmediate);
        options.signal?.throwIfAborted();
      }
      const written = add(writer, item);
      // It is awaited in its turn, or not at all if an earlier one fails.
      written?.catch(() => {});
      ahead.push({ written, size: item.size });
      aheadSize += item.size;
      while (ahead.length > AHEAD_ITEMS || aheadSize > AHEAD_SIZE) {
        aheadSize -= ahead[0]!.size;
        await ahead.shift()!.written;
      }
    }
    await Promise.all(ahead.map(({ written }) => written));
    await writer.close();
  } catch (error) {
    writer.abort(error);
    // The descriptor is about to be closed, and must not be under a write.
    await writing?.catch(() => {});
    throw error;
  }
}
