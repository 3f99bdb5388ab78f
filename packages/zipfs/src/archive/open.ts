import type { Path } from "@portafs/fslib";
import { type ArchiveSource, type OpenedArchive, openArchive } from "@portafs/fslib/backend";
import { isBytes, runPromise, type Task } from "@portafs/io";
import { openZip, ZipError, type ZipInput, type ZipOpenOptions } from "@portafs/zip";
import { openOnEngine } from "../compat/custom-engine.ts";
import { hasCustomEngine } from "../compat/LibZipImpl.ts";
import type { ZipSourceOptions } from "./options.ts";
import { parseZip } from "./parse.ts";
import { ZipStore } from "./ZipStore.ts";

function readerOptions(options: ZipSourceOptions, { name, depth }: ArchiveSource): ZipOpenOptions {
  const { password, filenameEncoding, dosTimeZone, decoders, limits, onWarning, http, signal } = options;
  return { name, depth, password, filenameEncoding, dosTimeZone, decoders, limits, onWarning, http, signal };
}

/** Opens an archive that can be written. With `null`, it is a new one in memory. */
export function openPathOrBytes(
  input: Path | Uint8Array | null,
  options: ZipSourceOptions,
): Task<OpenedArchive<ZipStore>> {
  return openArchive(input, options, (source) => openStore(source, options));
}

function* openStore(source: ArchiveSource, options: ZipSourceOptions): Task<ZipStore> {
  const reading = readerOptions(options, source);
  if (!hasCustomEngine(options)) return new ZipStore(yield* parseZip(source, reading), source, options);
  const { headers, engine } = openOnEngine(source, options, reading);
  return new ZipStore(headers, source, options, engine);
}

async function openRemote(input: ZipInput, options: ZipSourceOptions): Promise<OpenedArchive<ZipStore>> {
  if (hasCustomEngine(options)) {
    throw new ZipError("ZIP_INVALID_ARGUMENT", "a customZipImplementation opens only paths and bytes");
  }
  const source = { data: undefined, location: undefined, name: options.name, depth: 0, isRemote: true };
  return { ...source, archive: new ZipStore(await openZip(input, readerOptions(options, source)), source, options) };
}

/** Opens whatever `ZipFS.from` takes. */
export async function openAnything(
  input: Path | ZipInput,
  options: ZipSourceOptions,
): Promise<OpenedArchive<ZipStore>> {
  const isLocal = isBytes(input) || (typeof input === "string" && !/^(https?|file):\/\//i.test(input));
  const opened = await (isLocal ? runPromise(openPathOrBytes(input, options)) : openRemote(input, options));
  try {
    if (opened.isRemote) await opened.archive.readLinkTargets(options.signal);
    return opened;
  } catch (error) {
    opened.archive.close();
    throw error;
  }
}
