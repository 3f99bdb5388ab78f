import type { Path } from "@portafs/fslib";
import { type ArchiveSource, type OpenedArchive, openArchive, type Spool, spool } from "@portafs/fslib/backend";
import {
  ByteStream,
  type ByteStreamInput,
  DEFAULT_LIMITS,
  either,
  isBytes,
  runPromise,
  type Task,
  withRetries,
} from "@portafs/io";
import { openTar, openTarSync, type TarArchive, TarError, type TarInput, type TarOptions } from "@portafs/tar";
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
  const text = input instanceof URL ? input.href : typeof input === "string" ? input : undefined;
  const isUrl = text !== undefined && (input instanceof URL || /^(https?|file):\/\//i.test(text));
  if (isBytes(input) || (text !== undefined && !isUrl)) return runPromise(openPathOrBytes(input as Path, options));
  if (isUrl && /^file:/i.test(text)) {
    return runPromise(openPathOrBytes(process.getBuiltinModule("node:url").fileURLToPath(text), options));
  }
  if (isUrl && !(/^https?:/i.test(text) && URL.canParse(text))) {
    throw new TarError("TAR_INVALID_ARGUMENT", "its URL is not a valid http, https or file URL", {
      archive: options.name,
    });
  }

  const url = isUrl ? new URL(text) : undefined;
  // Credentials and the query may be secrets, so the name that errors show has neither.
  const name = options.name ?? (url && url.origin + url.pathname);
  const source = { data: undefined, location: undefined, name, depth: 0, isRemote: true };
  const isStream =
    typeof input === "object" && input !== null && (Symbol.asyncIterator in input || "getReader" in input);
  const data = url
    ? await download(url, name, options)
    : isStream
      ? await spool(limited(input as ByteStreamInput, name, options))
      : input;
  return {
    ...source,
    archive: toStore(await openTar(data as TarInput, readerOptions(options, source)), source, options),
  };
}

/** A tarball has no directory, so all of it has to be read, and one request does that best. */
function download(url: URL, archive: string | undefined, options: TarSourceOptions): Promise<Spool> {
  const failure = (reason: string) => new TarError("TAR_HTTP", reason, { archive });
  return withRetries({ url, options: options.http ?? {}, failure }, options.signal, async (exchange) => {
    const { status } = await exchange.send();
    if (status !== 200) throw failure(`the server answered ${status}`);
    return spool(limited(exchange.body(), archive, options));
  });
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
