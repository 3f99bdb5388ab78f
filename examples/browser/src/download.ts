import { type ZipEntry, ZipWriter } from "@portafs/zip";
import { element } from "./dom.ts";

/** Copies the entries into a new archive as they are: nothing is unpacked, so no password is needed either. */
export async function download(name: string, entries: ZipEntry[], onProgress: (done: number) => void): Promise<void> {
  const total = entries.reduce((sum, entry) => sum + entry.compressedSize, 0);
  const zip = new ZipWriter(null, { onProgress: ({ bytesRead }) => onProgress(bytesRead / (total || 1)) });
  const [blob] = await Promise.all([
    new Response(zip.readable, { headers: { "Content-Type": "application/zip" } }).blob(),
    // The name that the reader gives is always a safe path, which the stored one need not be.
    Promise.all(entries.map((entry) => zip.copy(entry, { name: entry.name }))),
    zip.close(),
  ]);
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
