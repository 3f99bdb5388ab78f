// Packing and unpacking in one call each, on the copy engine.
import type { FakeFS, Path, PlacementOptions, TransferEntry, TransferItem, TransferWarning } from "@portafs/fslib";
import { NodeFS, PortablePath, toPortablePath, transferPromise, transferSync } from "@portafs/fslib/backend";
import { DEFAULT_LIMITS, type ZipInput, type ZipLimits, type ZipWarning } from "@portafs/zip";
import type { ZipReadingOptions, ZipSaveOptions, ZipSourceOptions, ZipWritingOptions } from "./archive/options.ts";
import { ZipFS } from "./ZipFS.ts";

interface SharedOptions extends Omit<PlacementOptions, "onWarning">, Omit<ZipReadingOptions, "onWarning" | "limits"> {
  /** Holds the directory, and the archive if that is given by its path. By default the disk. */
  baseFs?: FakeFS<PortablePath> | undefined;
  /** Hears of whatever was guessed, repaired, renamed or skipped. */
  onWarning?: ((warning: ZipWarning | TransferWarning) => void) | undefined;
}

/** Options of `unpackZip`. */
export interface UnpackZipOptions extends SharedOptions, Pick<ZipSourceOptions, "http" | "name"> {
  limits?: Partial<ZipLimits> | undefined;
}

/** Options of `packZip`. `onProgress` follows the adding of the files, and `onSaveProgress` their reading and compression. */
export interface PackZipOptions extends SharedOptions, ZipWritingOptions, Pick<ZipSaveOptions, "threads"> {
  onSaveProgress?: ZipSaveOptions["onProgress"];
}

const inArchive = (fs: ZipFS) => ({ fs, path: PortablePath.root });
const inDirectory = (path: Path, { baseFs = new NodeFS() }: SharedOptions) => ({
  fs: baseFs,
  path: toPortablePath(path),
});

function unpacking(zip: ZipFS, directory: Path, options: UnpackZipOptions): [TransferItem[], PlacementOptions] {
  const limits = { entries: options.limits?.entries, totalSize: options.limits?.totalSize ?? DEFAULT_LIMITS.totalSize };
  return [[{ from: inArchive(zip), to: inDirectory(directory, options), contents: true }], { ...options, limits }];
}

/**
 * Unpacks an archive into a directory, which is made if it is missing. No name or link leads a write outside it, and the
 * limits are checked before anything is written. The archive is whatever `ZipFS.from` takes. Gives what was done.
 */
export async function unpackZip(
  archive: Path | ZipInput,
  directory: Path,
  options: UnpackZipOptions = {},
): Promise<TransferEntry[]> {
  const zip = await ZipFS.from(archive, { ...options, readOnly: true });
  try {
    return await transferPromise(...unpacking(zip, directory, options));
  } finally {
    await zip.saveAndClosePromise();
  }
}

/** The `Sync` form of `unpackZip`, for a path or bytes. */
export function unpackZipSync(
  archive: Path | Uint8Array,
  directory: Path,
  options: UnpackZipOptions = {},
): TransferEntry[] {
  const zip = new ZipFS(archive as Path, { ...options, readOnly: true });
  try {
    return transferSync(...unpacking(zip, directory, options));
  } finally {
    zip.discardAndClose();
  }
}

function packing(directory: Path, zip: ZipFS, options: PackZipOptions): Parameters<typeof transferSync> {
  return [
    [{ from: inDirectory(directory, options), to: inArchive(zip), contents: true }],
    { ...options, sort: true, readAtSave: true },
  ];
}

const forWriting = (options: PackZipOptions) => ({ ...options, limits: undefined, create: true });
const forSaving = ({ signal, threads, onSaveProgress }: PackZipOptions) => ({
  signal,
  threads,
  onProgress: onSaveProgress,
});

/**
 * Puts what a directory holds in an archive, in the order of the names. As with `zip`, an archive that exists is added
 * to. A failure leaves its file as it was. Gives what was done.
 */
export async function packZip(directory: Path, archive: Path, options: PackZipOptions = {}): Promise<TransferEntry[]> {
  const zip = await ZipFS.from(toPortablePath(archive), forWriting(options));
  try {
    const entries = await transferPromise(...packing(directory, zip, options));
    if (!options.dryRun) await zip.savePromise(forSaving(options));
    return entries;
  } finally {
    zip.discardAndClose();
  }
}

/** The `Sync` form of `packZip`, which compresses on one core. */
export function packZipSync(directory: Path, archive: Path, options: PackZipOptions = {}): TransferEntry[] {
  const zip = new ZipFS(archive, forWriting(options));
  try {
    const entries = transferSync(...packing(directory, zip, options));
    if (!options.dryRun) zip.saveSync(forSaving(options));
    return entries;
  } finally {
    zip.discardAndClose();
  }
}
