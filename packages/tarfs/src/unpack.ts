// Unpacks a tarball in one pass, as it arrives. The copy engine decides what may be written where.
import type { FakeFS, Path, PlacementOptions, TransferWarning } from "@portafs/fslib";
import {
  ArchiveFS,
  NodeFS,
  openArchiveFile,
  PortablePath,
  type StreamedEntry,
  toPortablePath,
  unpackEntries,
} from "@portafs/fslib/backend";
import { allocate, ByteStream, type ByteStreamInput, isByteSource, runPromise, type Task, toBytes } from "@portafs/io";
import { openTar, TarError, type TarInput, type TarLimits, type TarWarning } from "@portafs/tar";
import { EntryQueue, type Reopen } from "./EntryQueue.ts";
import { IntegrityCheck } from "./integrity.ts";
import { download, locate } from "./locate.ts";
import type { TarSourceOptions } from "./options.ts";

/** What `unpackTar` reads: a path, a URL, bytes, a `Blob`, or a web or Node stream. */
export type UnpackTarInput = Path | URL | Uint8Array | ArrayBuffer | Blob | ByteStreamInput;

/** Options of `unpackTar`. */
export interface UnpackTarOptions
  extends Omit<PlacementOptions, "onWarning">,
    Pick<TarSourceOptions, "filenameEncoding" | "http" | "name"> {
  /** Holds the directory. By default the disk. */
  baseFs?: FakeFS<PortablePath> | undefined;
  /** Holds the tarball, if that is given by its path. By default `baseFs`. */
  sourceFs?: FakeFS<PortablePath> | undefined;
  /** The hash that the tarball's own bytes must have, as a lockfile gives it: `sha512-...`. */
  integrity?: string | undefined;
  limits?: Partial<TarLimits> | undefined;
  /** Hears of whatever was guessed, repaired, renamed or skipped. */
  onWarning?: ((warning: TarWarning | TransferWarning) => void) | undefined;
}

/** The tar reader is fastest with chunks of about this size. */
const READ_SIZE = 512 * 1024;

/**
 * Unpacks a tarball into a directory, which is made if it is missing. No name or link leads a read or a write outside
 * it. Nothing is replaced until every checksum and `integrity` have been checked, and a failure removes what was added.
 *
 * The destination may also be an archive, such as a new `ZipFS`. It is then saved and closed, or after a failure discarded.
 */
export async function unpackTar(
  tarball: UnpackTarInput,
  destination: Path | ArchiveFS,
  options: UnpackTarOptions = {},
): Promise<void> {
  const { baseFs = new NodeFS(), sourceFs = baseFs, signal } = options;
  const archive = typeof destination === "string" ? undefined : destination;
  if (archive !== undefined && !(archive instanceof ArchiveFS)) {
    throw new TarError(
      "TAR_INVALID_ARGUMENT",
      "the destination must be a path or an archive; give a file system as baseFs",
    );
  }
  const to = archive
    ? { fs: archive, path: PortablePath.root }
    : { fs: baseFs, path: toPortablePath(destination as Path) };
  try {
    const { path, url, name } = locate(tarball, options);
    const named = { ...options, name: name ?? path };
    const reopen = url ? undefined : reopener(path ?? tarball, sourceFs, named);
    const unpack = (input: ByteStreamInput) => unpackStream(input, to, named, reopen);
    if (url) await download(url, name, options, unpack);
    else if (path !== undefined) await unpack(readChunks(sourceFs, toPortablePath(path)));
    else await unpack(streamOf(tarball, name));
    if (!options.dryRun) await archive?.savePromise({ signal });
  } finally {
    archive?.discardAndClose();
  }
}

/** A stream cannot be read twice, and a second reading of a file would not be covered by `integrity`. */
function reopener(input: UnpackTarInput, fs: FakeFS<PortablePath>, options: UnpackTarOptions): Reopen {
  const { filenameEncoding, integrity, limits, name, signal } = options;
  const reading = { filenameEncoding, limits, name, signal };
  return async () => {
    if (typeof input !== "string") {
      const isKept = isByteSource(input) || typeof (input as Blob).stream === "function";
      return isKept ? openTar(input as TarInput, reading) : undefined;
    }
    const path = toPortablePath(input);
    if (integrity !== undefined || !(await fs.statPromise(path)).isFile()) return undefined;
    return openTar(await runPromise(openArchiveFile(fs, path)), reading);
  };
}

function streamOf(input: UnpackTarInput, archive: string | undefined): ByteStreamInput {
  if (isByteSource(input)) return [toBytes(input)];
  const value = Object(input);
  if (typeof value.stream === "function") return (input as Blob).stream();
  if (Symbol.iterator in value || Symbol.asyncIterator in value || "getReader" in value)
    return input as ByteStreamInput;
  throw new TarError("TAR_INVALID_ARGUMENT", "it must be a path, a URL, bytes, a Blob or a stream", { archive });
}

async function* readChunks(fs: FakeFS<PortablePath>, path: PortablePath): AsyncGenerator<Uint8Array> {
  const fd = await fs.openPromise(path, "r");
  try {
    for (;;) {
      const chunk = allocate(READ_SIZE);
      const length = await fs.readPromise(fd, chunk, 0, READ_SIZE, null);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    await fs.closePromise(fd);
  }
}

async function* hashed(input: ByteStreamInput, check: IntegrityCheck, signal: AbortSignal | undefined) {
  const stream = new ByteStream(input, { signal });
  try {
    while (await stream.want(1)) {
      check.update(stream.bytes);
      yield stream.take(stream.bytes.length);
    }
  } finally {
    stream.close();
  }
}

async function unpackStream(
  input: ByteStreamInput,
  destination: Parameters<typeof unpackEntries>[1],
  options: UnpackTarOptions,
  reopen: Reopen | undefined,
): Promise<void> {
  const { filenameEncoding, integrity, limits, name, signal } = options;
  const check = integrity === undefined ? undefined : new IntegrityCheck(integrity, name);
  // The engine is given the names as they are stored, and itself says what it does about an unsafe one.
  const onWarning = (warning: TarWarning) => warning.code === "TAR_UNSAFE_NAME" || options.onWarning?.(warning);
  const reading = { filenameEncoding, limits, name, onWarning, signal };
  const entries = new EntryQueue(check ? hashed(input, check, signal) : input, reading, reopen);

  function* next(): Task<StreamedEntry[] | undefined> {
    const batch = yield* entries.next();
    if (batch === undefined) check?.verify();
    return batch;
  }
  try {
    await runPromise(
      unpackEntries(next, destination, { ...options, undoOnFailure: true, staged: check !== undefined }),
      signal,
    );
  } finally {
    await entries.close();
  }
}
