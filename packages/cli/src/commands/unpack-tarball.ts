import { type PlacementOptions, ppath } from "@portafs/fslib";
import { type UnpackTarInput, unpackTar } from "@portafs/tarfs";
import type { Location } from "../operands/Location.ts";
import type { TarballStream } from "../operands/tarball-stream.ts";
import { childOf } from "../operands/walk.ts";
import type { Settings } from "../settings.ts";

/** A filter that refuses an entry that would replace the tarball itself. The engine cannot know where a stream is from. */
function sparing(file: Location, to: Location, strip = 0): PlacementOptions["filter"] {
  const { dev, ino } = file.fs.statSync(file.path);
  const name = ppath.basename(file.fs.realpathSync(file.path)).toLowerCase();
  return (path) => {
    if (!path.toLowerCase().endsWith(name)) return true;
    // A leading `./` counts as a component, and `path` no longer shows whether there was one.
    for (const dropped of [strip, Math.max(0, strip - 1)]) {
      const target = childOf(to.path, path.split("/").slice(dropped).join("/"));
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
  const { onEntry } = options;
  const unpack = (input: UnpackTarInput) =>
    unpackTar(input, to.path, {
      ...options,
      baseFs: to.fs,
      sourceFs: file?.fs,
      name,
      filenameEncoding: settings.filenameEncoding,
      limits: settings.limits,
      filter:
        file && options.overwrite && to.fs.existsSync(to.path) ? sparing(file, to, options.stripComponents) : undefined,
      onEntry:
        onEntry && ((entry) => onEntry({ ...entry, from: childOf(name, entry.from.replace(/^\.?\/|\/$/g, "")) })),
      // The reader's warnings name the tarball, and the engine's only the entry.
      onWarning: ({ code, message }) =>
        settings.onWarning({ message: code.startsWith("TAR_") ? message : `${name}: ${message}` }),
    });
  // Given a path, it can go back for the contents of a hard link whose first name was left out.
  return file ? unpack(file.path) : tarball.read(unpack);
}
