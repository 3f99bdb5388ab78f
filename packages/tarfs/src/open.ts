import type { Path } from "@portafs/fslib";
import { type ArchiveSource, type OpenedArchive, openArchive, spool } from "@portafs/fslib/backend";
import { ByteStream, type ByteStreamInput, DEFAULT_LIMITS, either, isBytes, runPromise, type Task } from "@portafs/io";
import { openTar, openTarSync, type TarArchive, TarError, type TarInput, type TarOptions } from "@portafs/tar";
import { download, locate } from "./locate.ts";
import type { TarSourceOptions } from "./options.ts";
import { TarStore } from "./TarStore.ts";

/** What `TarFS.from` opens. */
export type TarFSInput = Path | URL | TarInput | AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;

type Opened = OpenedArchive<TarStore>;

function readerOptions(options: TarSourceOptions, { name, depth }: ArchiveSource): TarOptions {
  const { filenameEncoding, limits, onWarning, signal } = options;
  return { name, depth, filenameEncoding, limits, onWarning, signal };
}

function toStore(tar: TarArchive | undefined, source: ArchiveSource, options: TarSourceOptions): TarStore {
  try {
    return new TarStore(tar, source, options);
  } catch (error) {
    tar?.close();
    throw error;
  }
}

/** Opens a tarball that may be written. With `null`, it is a new one in memory. */
export function openPathOrBytes(input: Path | Uint8Array | null, options: TarSourceOptions): Task<Opened> {
  return openArchive(input, options, function* (source) {
    const { data } = source;
    const reading = readerOptions(options, source);
    const tar =
      data &&
      (yield* either(
        () => openTarSync(data, reading),
        () => openTar(data, reading),
      ));
    return toStore(tar, source, options);
  });
}

/** Opens whatever `TarFS.from` takes. */
export async function openAnything(input: TarFSInput, options: TarSourceOptions): Promise<Opened> {
  const { path, url, name } = locate(input, options);
  if (isBytes(input) || path !== undefined) return runPromise(openPathOrBytes(path ?? (input as Uint8Array), options));

  const source = { data: undefined, location: undefined, name, depth: 0, isRemote: true };
  const isStream =
    typeof input === "object" && input !== null && (Symbol.asyncIterator in input || "getReader" in input);
  const data = url
    ? await download(url, name, options, (body) => spool(limited(body, name, options)))
    : isStream
      ? await spool(limited(input as ByteStreamInput, name, options))
      : input;
  return {
    ...source,
    archive: toStore(await openTar(data as TarInput, readerOptions(options, source)), source, options),
  };
}

/** The chunks of a stream, which must not be longer than all that may be unpacked from it. */
async function* limited(input: ByteStreamInput, archive: string | undefined, { limits, signal }: TarSourceOptions) {
  const invalidChunk = (reason: string) => new TarError("TAR_INVALID_ARGUMENT", reason, { archive });
  const stream = new ByteStream(input, { signal, invalidChunk });
  const most = limits?.totalSize ?? DEFAULT_LIMITS.totalSize;
  try {
    for (let size = 0; await stream.want(1); ) {
      const chunk = stream.take(stream.bytes.length);
      size += chunk.length;
      if (size > most)
        throw new TarError("TAR_LIMIT", `it is longer than limits.totalSize, which is ${most}`, { archive });
      yield chunk;
    }
  } finally {
    stream.close();
  }
}
