// Passes compressed bytes from one ZIP to another. They are copied into a ZIP of their own in the destination's spill
// file, so that the source may be closed, or changed, before the destination is saved.
import type { Spill } from "@portafs/fslib/backend";
import { either, type Task } from "@portafs/io";
import { openZipSync, type ZipEntry, ZipWriter, ZipWriterSync } from "@portafs/zip";

const [STORED, DEFLATED] = [0, 8];
/** A larger copy would hold up the event loop. */
const MOST_AT_ONCE = 16 * 1024 * 1024;

/** Whether any reader could make sense of an entry's bytes in another archive. */
export const canPassThrough = (entry: ZipEntry): boolean =>
  !entry.isEncrypted && (entry.rawMethod === STORED || entry.rawMethod === DEFLATED);

/** Gives an entry with the same compressed bytes and CRC for each. Nothing is decoded, so damage stays detectable. */
export function* importEntries(entries: ZipEntry[], spill: Spill): Task<ZipEntry[]> {
  const write = (chunk: Uint8Array) => spill.append(chunk);
  const options = { checkNames: false };
  const copySync = () => {
    const writer = new ZipWriterSync(write, { ...options, reuseBuffers: true });
    for (const entry of entries) writer.copy(entry);
    writer.close();
  };
  yield* either(copySync, async () => {
    if (entries.every(({ compressedSize }) => compressedSize <= MOST_AT_ONCE)) return copySync();
    const writer = new ZipWriter(write, options);
    for (const entry of entries) await writer.copy(entry);
    await writer.close();
  });

  const readSync = (target: Uint8Array, offset: number, length: number, position: number) =>
    spill.read(target.subarray(offset, offset + length), position);
  const { limits, name } = entries[0]!.archive;
  const zip = openZipSync({ size: spill.size, readSync }, { name, limits });
  return entries.map((_, index) => zip.entryAt(index));
}
