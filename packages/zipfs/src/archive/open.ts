import type { FakeFS, PortablePath, Stats } from "@portafs/fslib";
import { checkPath, codeOf, NodeFS, runPromise, type Task } from "@portafs/fslib/internal";
import {
  openZip,
  openZipSync,
  type ZipArchive,
  ZipError,
  type ZipHttpOptions,
  type ZipInput,
  type ZipOpenOptions,
} from "@portafs/zip";
import { type CustomEngine, openOnEngine } from "../compat/custom-engine.ts";
import { hasCustomEngine } from "../compat/LibZipImpl.ts";
import { openArchiveFile } from "./file.ts";
import { readLinkTargets } from "./link-targets.ts";
import type { ZipPathOptions } from "./options.ts";

/** Options of `ZipFS.from`. */
export type ZipSourceOptions = ZipPathOptions & {
  /** How an `http:` or `https:` URL is fetched. */
  http?: ZipHttpOptions | undefined;
  /** Abandons the opening. */
  signal?: AbortSignal | undefined;
};

/** How an archive stands to the archives around it. */
export interface Nesting {
  /** How many there are. */
  depth: number;
  /** Whether it can be read only asynchronously. */
  isAsyncOnly: boolean;
}

/** An archive's place on a file system. `stats` are those of the file that was opened or last saved, if there is one. */
export interface ArchiveFile {
  fs: FakeFS<PortablePath>;
  path: PortablePath;
  stats: Stats | undefined;
}

/** What a `ZipFS` starts from. */
export class Opened {
  /** There is none for a new archive. */
  archive: ZipArchive | undefined;
  /** Where it lies, if on a file system. */
  file: ArchiveFile | undefined;
  /** Its bytes, if it lies in memory. */
  bytes: Uint8Array | undefined;
  /** With a `customZipImplementation`, this has the contents, and `archive` only the headers. */
  engine: CustomEngine | undefined;
  linkTargets: ReadonlyMap<number, string> | undefined;
  nesting: Nesting = { depth: 0, isAsyncOnly: false };
}

function formatOptions({
  name,
  password,
  filenameEncoding,
  limits,
  onWarning,
  http,
  signal,
}: ZipSourceOptions): ZipOpenOptions {
  return { name, password, filenameEncoding, limits, onWarning, http, signal };
}

export function openBytes(bytes: Uint8Array | null, options: ZipPathOptions): Opened {
  const opened = new Opened();
  opened.bytes = bytes ?? undefined;
  if (hasCustomEngine(options)) return openOnEngine(opened, options, formatOptions(options));
  if (bytes !== null) opened.archive = openZipSync(bytes, formatOptions(options));
  return opened;
}

/** `outer` is the nesting of `options.baseFs`, if that is an archive. */
export function* openPath(given: PortablePath, options: ZipSourceOptions, outer: Nesting | undefined): Task<Opened> {
  const fs = options.baseFs ?? new NodeFS();
  const path = checkPath(given);
  const opened = new Opened();
  if (outer) opened.nesting = { depth: outer.depth + 1, isAsyncOnly: outer.isAsyncOnly };
  // Absolute, so that a later `chdir` does not move the save.
  opened.file = { fs, path: fs.pathUtils.isAbsolute(path) ? path : fs.resolve(path), stats: undefined };
  const format = { ...formatOptions(options), name: options.name ?? path, depth: opened.nesting.depth };
  if (hasCustomEngine(options)) return openOnEngine(opened, options, format);
  try {
    const { archive, stats } = yield* openArchiveFile(fs, path, format, opened.nesting.isAsyncOnly);
    opened.archive = archive;
    opened.file.stats = stats;
  } catch (error) {
    if (!options.create || codeOf(error) !== "ENOENT") throw error;
  }
  return opened;
}

export async function openAnything(
  source: PortablePath | ZipInput,
  options: ZipSourceOptions,
  outer: Nesting | undefined,
): Promise<Opened> {
  if (source instanceof Uint8Array) return openBytes(source, options);

  let opened = new Opened();
  if (typeof source === "string" && !/^(https?|file):\/\//i.test(source)) {
    opened = await runPromise(openPath(source as PortablePath, options, outer));
  } else if (hasCustomEngine(options)) {
    throw new ZipError("ZIP_INVALID_ARGUMENT", "a customZipImplementation opens only paths and bytes");
  } else {
    opened.archive = await openZip(source, formatOptions(options));
    opened.nesting.isAsyncOnly = true;
  }
  try {
    if (opened.archive && opened.nesting.isAsyncOnly)
      opened.linkTargets = await readLinkTargets(opened.archive, options.signal);
    return opened;
  } catch (error) {
    opened.archive?.close();
    throw error;
  }
}
