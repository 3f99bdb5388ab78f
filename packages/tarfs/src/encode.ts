// Feeds the items of a save to one of the two writers. Both give the same bytes.
import { type TarData, TarEntry, TarWriter, type TarWriterOptions, TarWriterSync } from "@portafs/tar";
import type { TarSaveOptions } from "./options.ts";
import type { Item } from "./plan.ts";

/** All that one save writes. */
export interface Encoding {
  items: Item[];
  options: TarWriterOptions & TarSaveOptions;
}

/** A file up to this size is given to the writer in one piece. */
const WHOLE_SIZE = 1024 * 1024;

function add(writer: TarWriter | TarWriterSync, item: Item): Promise<void> | void {
  const { kind, name, size, base, target } = item;
  // The two writers have the same methods, and the data is of a kind that this one takes.
  const either = writer as TarWriter;
  const data = item.data && dataOf(item.data, size, writer instanceof TarWriterSync);
  const options = data === undefined || (!base && ArrayBuffer.isView(data)) ? item.options : { ...item.options, size };
  if (base) return either.copy(base, { ...options, name: item.isRenamed ? name : undefined, target, data });
  if (kind === "file") return either.add(name, data!, options);
  if (kind === "directory") return either.addDirectory(name, options);
  return kind === "symlink" ? either.addSymlink(name, target!, options) : either.addHardLink(name, target!, options);
}

function dataOf(data: Item["data"] & {}, size: number, isSync: boolean): TarData {
  if (data instanceof TarEntry) return isSync ? data.chunksSync() : data.chunks();
  return size <= WHOLE_SIZE ? data.view() : data.chunks();
}

/** Counts what a save has done, and tells `onProgress`. */
function progressOf({ items, options: { onProgress } }: Encoding) {
  const totals = { totalEntries: items.length, totalBytes: items.reduce((sum, { size }) => sum + size, 0) };
  const done = { entries: 0, bytesRead: 0, bytesWritten: 0 };
  const report = () => onProgress?.({ entry: (items[done.entries] ?? items.at(-1))?.name ?? "", ...done, ...totals });
  return {
    added({ size }: Item): void {
      done.entries++;
      done.bytesRead += size;
      report();
    },
    written(chunk: Uint8Array): Uint8Array {
      done.bytesWritten += chunk.length;
      report();
      return chunk;
    },
  };
}

/** `write` must be done with each chunk when it returns. */
export function encodeSync(encoding: Encoding, write: (chunk: Uint8Array) => void): void {
  const progress = progressOf(encoding);
  const writer = new TarWriterSync((chunk) => write(progress.written(chunk)), encoding.options);
  for (const item of encoding.items) {
    add(writer, item);
    progress.added(item);
  }
  writer.close();
}

/** As `encodeSync`, compressing on other cores. */
export async function encode(encoding: Encoding, write: (chunk: Uint8Array) => Promise<void>): Promise<void> {
  const progress = progressOf(encoding);
  let writing: Promise<void> | undefined;
  const writer = new TarWriter((chunk) => (writing = write(progress.written(chunk))), encoding.options);
  try {
    for (const item of encoding.items) {
      await add(writer, item);
      progress.added(item);
    }
    await writer.close();
  } catch (error) {
    writer.abort(error);
    // The descriptor is about to be closed, and must not be under a write.
    await writing?.catch(() => {});
    throw error;
  }
}
