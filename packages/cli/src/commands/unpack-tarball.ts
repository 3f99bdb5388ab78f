import { type PlacementOptions, type PortablePath, ppath } from "@portafs/fslib";
import { type StreamedEntry, unpackEntries } from "@portafs/fslib/backend";
import { runPromise, type Task } from "@portafs/io";
import { streamTar, type TarStreamEntry } from "@portafs/tar";
import type { Location } from "../operands/Location.ts";
import type { TarballStream } from "../operands/tarball-stream.ts";
import { childOf } from "../operands/walk.ts";
import type { Settings } from "../settings.ts";

/** The next value of an async iterator, as a task that only `runPromise` can run. */
function* nextOf<Value>(iterator: AsyncIterator<Value, void>): Task<Value | undefined> {
  const sync = () => {
    throw new TypeError("a stream can only be read asynchronously");
  };
  return ((yield { sync, promise: () => iterator.next() }) as IteratorResult<Value, undefined>).value;
}

function toStreamed(entry: TarStreamEntry, signal: AbortSignal | undefined): StreamedEntry {
  const { storedName: path, kind, size, mode, mtimeMs, storedTarget: target, data } = entry;
  if (kind !== "file" && kind !== "directory" && kind !== "symlink" && kind !== "hardlink")
    return { path, kind: "other" };
  let chunks: AsyncIterator<Uint8Array, void> | undefined;
  const read = () => {
    chunks ??= entry.chunks({ signal });
    return nextOf(chunks);
  };
  return { path, kind, size, mode, mtimeMs, target, data, read };
}

/** A filter that refuses an entry that would replace the tarball itself. The engine cannot know where a stream is from. */
function sparing(file: Location, to: Location, strip = 0): PlacementOptions["filter"] {
  const { dev, ino } = file.fs.statSync(file.path);
  const name = ppath.basename(file.fs.realpathSync(file.path)).toLowerCase();
  return (path) => {
    if (!path.toLowerCase().endsWith(name)) return true;
    // A leading `./` counts as a component, and `path` no longer shows whether there was one.
    for (const dropped of [strip, Math.max(0, strip - 1)]) {
      const target: PortablePath = childOf(to.path, path.split("/").slice(dropped).join("/"));
      const stats = to.fs.existsSync(target) ? to.fs.lstatSync(target) : undefined;
      if (stats?.dev === dev && stats.ino === ino)
        throw new Error(`${target}: that would overwrite the tarball itself`);
    }
    return true;
  };
}

/** Unpacks a whole tarball in one pass. Its checksum comes last, so after a failure all that was added is removed. */
export function unpackTarball(
  tarball: TarballStream,
  to: Location,
  settings: Settings,
  options: PlacementOptions,
): Promise<void> {
  const { name, file } = tarball;
  const { signal, onEntry } = options;
  const placement = {
    ...options,
    undoOnFailure: true,
    filter: file && options.overwrite ? sparing(file, to, options.stripComponents) : undefined,
    onEntry: onEntry && ((entry) => onEntry({ ...entry, from: childOf(name, entry.from.replace(/^\.?\/|\/$/g, "")) })),
    onWarning: ({ message }) => settings.onWarning({ message: `${name}: ${message}` }),
  } satisfies Parameters<typeof unpackEntries>[2];
  // The engine says what it does with an unsafe name, which is not what the reader would do.
  const onWarning = (warning: { code: string; message: string }) => {
    if (warning.code !== "TAR_UNSAFE_NAME") settings.onWarning(warning);
  };

  return tarball.read(async (chunks) => {
    const entries = streamTar(chunks, { ...settings, name, signal, onWarning });
    function* next(): Task<StreamedEntry | undefined> {
      const entry = yield* nextOf(entries);
      return entry && toStreamed(entry, signal);
    }
    try {
      await runPromise(unpackEntries(next, to, placement), signal);
    } finally {
      await entries.return();
    }
  });
}
