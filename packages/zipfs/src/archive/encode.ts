// Feeds the items of a save to one of the two writers. Both give the same bytes.
import { crc32 } from "@portafs/flate";
import { PAUSE, pauseIfDue, runPromise, runSync, type Task } from "@portafs/io";
import { type ZipArchive, ZipWriter, type ZipWriterOptions, ZipWriterSync } from "@portafs/zip";
import type { Item } from "./items.ts";

/** A file up to this size is given to the writer in one piece, and so gets no data descriptor. */
const WHOLE_SIZE = 16 * 1024 * 1024;
/** A stored file gets none either way, and is copied sooner through one small buffer. */
const WHOLE_STORED_SIZE = 1024 * 1024;
/** How far an async save runs ahead of its writer, which then has several files to compress at once. */
const AHEAD_ITEMS = 2048;
const AHEAD_SIZE = 16 * 1024 * 1024;

const ITEMS_PER_PAUSE = 128;
const LARGE_ITEM = 64 * 1024;

const ignore = () => {};

/** All that one save writes. */
export interface Encoding {
  /** They can be gone through only once. */
  items: Iterable<Item>;
  /** The archive that was opened, whose comment and prefix carry over. */
  original: ZipArchive | undefined;
  options: ZipWriterOptions;
  /** The size of the largest file. */
  largest: number;
}

function writerOptions({ original, options }: Encoding): ZipWriterOptions {
  // The tree's names are unique and stay inside it, and a stored name is to be copied as it is.
  return { ...options, checkNames: false, comment: original?.rawComment, prefixLength: original?.prefixLength };
}

/** Whether a file is too large to be given to the writer in one piece. */
const isStreamed = (item: Item, { level }: ZipWriterOptions): item is Item & { kind: "file" } =>
  item.kind === "file" && item.size > ((item.options.level ?? level) === 0 ? WHOLE_STORED_SIZE : WHOLE_SIZE);

/** Gives a streamed file its `size`. One that is to be stored is also read for its CRC, which libzip has in the header. */
function* measure(item: Item & { kind: "file" }, { level, signal }: ZipWriterOptions): Task<void> {
  item.options.size = item.size;
  if ((item.options.level ?? level) !== 0) return;
  let crc = 0;
  for (const chunk of item.content.chunks()) {
    crc = crc32(chunk, crc);
    yield PAUSE;
    signal?.throwIfAborted();
  }
  item.options.crc32 = crc;
}

function add(writer: ZipWriter | ZipWriterSync, item: Item): Promise<void> | void {
  switch (item.kind) {
    case "copy":
      return writer.copy(item.entry, item.options);
    case "recode": {
      const { entry, name, size } = item;
      // The reader checks the size and the CRC, so the header can have them before the data is read.
      const options = { ...item.options, size, crc32: entry.isEncrypted ? undefined : entry.crc32 };
      if (writer instanceof ZipWriter)
        return writer.add(name, () => (size > WHOLE_SIZE ? entry.chunks() : entry.bytes()), options);
      return writer.add(name, size > WHOLE_SIZE ? entry.chunksSync() : entry.bytesSync(), options);
    }
    case "directory":
      return writer.addDirectory(item.name, item.options);
    case "symlink":
      return writer.addSymlink(item.name, item.target, item.options);
    case "file":
      return writer.add(
        item.name,
        item.options.size === undefined ? item.content.view() : item.content.chunks(),
        item.options,
      );
  }
}

/** `write` must be done with each chunk when it returns. */
export function encodeSync(encoding: Encoding, write: (chunk: Uint8Array) => void): void {
  const options = writerOptions(encoding);
  if (options.prefixLength) for (const chunk of encoding.original!.prefixChunksSync()) write(chunk);
  const writer = new ZipWriterSync(write, { ...options, reuseBuffers: true });
  for (const item of encoding.items) {
    if (isStreamed(item, options)) runSync(measure(item, options));
    add(writer, item);
  }
  writer.close();
}

/** With nothing to compress or to wait for, the sync writer is faster, and the event loop can turn between its entries. */
async function encodeStored(encoding: Encoding, write: (chunk: Uint8Array) => Promise<void>): Promise<void> {
  const options = writerOptions(encoding);
  const chunks: Uint8Array[] = [];
  const writer = new ZipWriterSync((chunk) => chunks.push(chunk), options);
  let writing: Promise<void> | undefined;
  async function flush(): Promise<void> {
    for (const chunk of chunks.splice(0)) {
      await writing;
      writing = write(chunk);
      writing.catch(ignore);
    }
    await pauseIfDue();
  }
  try {
    let count = 0;
    for (const item of encoding.items) {
      if (isStreamed(item, options)) await runPromise(measure(item, options));
      add(writer, item);
      if (chunks.length > 0 || ++count % ITEMS_PER_PAUSE === 0) await flush();
    }
    writer.close();
    await flush();
    await writing;
  } finally {
    await writing?.catch(ignore);
  }
}

/** As `encodeSync`, with several files compressed at once. */
export async function encode(encoding: Encoding, write: (chunk: Uint8Array) => Promise<void>): Promise<void> {
  const options = writerOptions(encoding);
  const isPlain = options.level === 0 && options.password === undefined && encoding.original === undefined;
  if (isPlain && encoding.largest <= WHOLE_SIZE) return encodeStored(encoding, write);
  if (options.prefixLength) for await (const chunk of encoding.original!.prefixChunks()) await write(chunk);
  let writing: Promise<void> | undefined;
  const writer = new ZipWriter((chunk) => (writing = write(chunk)), options);
  // The items are added in two halves of the lead, and one is waited for while the other is written.
  let earlier: Promise<unknown> | undefined;
  let half: (Promise<void> | void)[] = [];
  let halfSize = 0;
  try {
    for (const item of encoding.items) {
      if (isStreamed(item, options)) await runPromise(measure(item, options));
      const written = add(writer, item);
      // It is awaited in its turn, or not at all if an earlier one fails.
      written?.catch(ignore);
      halfSize += item.size;
      if (half.push(written) % ITEMS_PER_PAUSE === 0 || item.size > LARGE_ITEM) await pauseIfDue();
      if (half.length < AHEAD_ITEMS / 2 && halfSize < AHEAD_SIZE / 2) continue;
      await earlier;
      earlier = Promise.all(half);
      earlier.catch(ignore);
      half = [];
      halfSize = 0;
    }
    await Promise.all([earlier, ...half]);
    await writer.close();
  } catch (error) {
    writer.abort(error);
    // The descriptor is about to be closed, and must not be under a write.
    await writing?.catch(() => {});
    throw error;
  }
}
