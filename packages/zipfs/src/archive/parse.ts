import type { PortablePath } from "@portafs/fslib";
import { type ArchiveSource, openArchiveFile } from "@portafs/fslib/backend";
import { either, isBytes, runPromise, runSync, type Task } from "@portafs/io";
import { openZip, openZipSync, type ZipArchive, type ZipOpenOptions } from "@portafs/zip";

/** Reads an archive's directory, and finds the other parts of a split one beside it. A new archive gives nothing. */
export function* parseZip({ data, location }: ArchiveSource, options: ZipOpenOptions): Task<ZipArchive | undefined> {
  if (data === undefined) return undefined;
  if (isBytes(data)) return openZipSync(data, options);
  const { fs, path } = location!;
  // A part's name is the archive's with another extension, but the archive's name need not be its path.
  const part = (name: string) =>
    openArchiveFile(fs, (path.replace(/\.[^./]*$/, "") + name.slice(name.lastIndexOf("."))) as PortablePath, data);
  return yield* either(
    () => openZipSync(data, { ...options, openPart: (_, name) => runSync(part(name)) }),
    () => openZip(data, { ...options, openPart: (_, name) => runPromise(part(name)) }),
  );
}
