// Turns what a save would write into calls on a `ZipImpl` that holds the archive as it was opened.
import type { PortablePath } from "@portafs/fslib";
import type { ZipEntry, ZipLevel, ZipWriterOptions } from "@portafs/zip";
import type { Item } from "../archive/items.ts";
import { toAttributes } from "./attributes.ts";
import { type CompressionData, DEFLATE, STORE, ZIP_UNIX, type ZipImpl } from "./types.ts";

const compressionOf = (level: ZipLevel = "mixed"): CompressionData =>
  level === "mixed" ? null : [level === 0 ? STORE : DEFLATE, level];

/** Deletes the entries that are not saved. A file that is rewritten stays, to keep its place. */
function deleteOthers(impl: ZipImpl, items: Item[]): void {
  const kept = new Set<number>();
  for (const item of items) {
    if (item.kind === "file") kept.add(impl.locate(item.name));
    else if (item.kind === "copy" && item.options.name === undefined) kept.add(item.entry.index);
  }
  for (const index of impl.getListings().keys()) if (!kept.has(index)) impl.deleteEntry(index);
}

export function replay(
  impl: ZipImpl,
  items: Item[],
  { level, signal }: ZipWriterOptions,
  read: (entry: ZipEntry) => Buffer,
): void {
  const setFile = (name: string, data: Buffer) => impl.setFileSource(name as PortablePath, compressionOf(level), data);
  const describe = (index: number, mode: number | undefined, mtime: Date | number | undefined) => {
    if (mode !== undefined) impl.setExternalAttributes(index, ZIP_UNIX, toAttributes(mode));
    if (mtime !== undefined) impl.setMtime(index, Math.floor(Number(mtime) / 1000));
  };

  deleteOthers(impl, items);
  for (const item of items) {
    signal?.throwIfAborted();
    const { mode, mtime } = item.options;
    if (item.kind === "recode") {
      describe(setFile(item.name, read(item.entry)), mode, mtime);
    } else if (item.kind !== "copy") {
      const index =
        item.kind === "directory"
          ? impl.addDirectory(item.name.slice(0, -1))
          : setFile(item.name, item.kind === "file" ? item.content.bytes() : Buffer.from(item.target));
      // Only under `SOURCE_DATE_EPOCH` is the time left to the writer.
      describe(index, mode, mtime ?? Number(process.env.SOURCE_DATE_EPOCH) * 1000);
    } else if (item.options.name === undefined) {
      describe(item.entry.index, mode, mtime);
    } else {
      // An engine cannot rename.
      const { entry } = item;
      const { name } = item.options;
      const index = entry.kind === "directory" ? impl.addDirectory(name) : setFile(name, read(entry));
      describe(index, mode ?? entry.mode, mtime ?? entry.mtimeMs);
    }
  }
}
