// Packs a directory in one call, on the copy engine.
import type { Path, TransferEntry } from "@portafs/fslib";
import { NodeFS, PortablePath, toPortablePath, transferPromise } from "@portafs/fslib/backend";
import type { TarArchiveOptions, TarSaveOptions } from "./options.ts";
import { TarFS } from "./TarFS.ts";
import type { UnpackTarOptions } from "./unpack.ts";

/** Options of `packTar`. `onProgress` follows the adding of the files, and `onSaveProgress` their reading and compression. */
export interface PackTarOptions
  extends Omit<UnpackTarOptions, "http" | "integrity" | "name">,
    Pick<TarArchiveOptions, "gzip" | "level">,
    Pick<TarSaveOptions, "threads"> {
  onSaveProgress?: TarSaveOptions["onProgress"];
}

/**
 * Puts what a directory holds in a tarball, in the order of the names. As with `packZip`, a tarball that exists is added
 * to, and a failure leaves its file as it was. Gives what was done.
 */
export async function packTar(directory: Path, tarball: Path, options: PackTarOptions = {}): Promise<TransferEntry[]> {
  const { baseFs = new NodeFS(), signal, threads, onSaveProgress: onProgress } = options;
  const tar = await TarFS.from(toPortablePath(tarball), { ...options, limits: undefined, create: true });
  try {
    const from = { fs: baseFs, path: toPortablePath(directory) };
    const to = { fs: tar, path: PortablePath.root };
    const entries = await transferPromise([{ from, to, contents: true }], { ...options, sort: true, readAtSave: true });
    if (!options.dryRun) await tar.savePromise({ signal, threads, onProgress });
    return entries;
  } finally {
    tar.discardAndClose();
  }
}
