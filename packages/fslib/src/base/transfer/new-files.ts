// The shortest ways to a small file under a free name. Each does all that `Writer.put` would, but reports no error: after
// a failure it leaves nothing, and the engine makes the file the general way, which does.
import { asBuffer, runSync } from "@portafs/io";
import { fromPortablePath, type Path } from "@portafs/ppath";
import { childPath } from "../../interface/path-text.ts";
import type { FakeFS } from "../FakeFS.ts";
import { discard } from "../helpers/staging.ts";
import type { DeferredFile } from "./DeferredFile.ts";
import { type FileThread, type NewFile, writeNewFile } from "./disk-files.ts";
import type { Target } from "./Targets.ts";
import type { Attributes, Writer } from "./Writer.ts";

/**
 * Gives `undefined` if it has not made the file. A file that is `queued` is in the thread's hands, under its `tag`.
 * Only a site with `addFile` takes a `DeferredFile`.
 */
export type NewFileMaker<Tag> = (
  name: string,
  bytes: Uint8Array | DeferredFile,
  times: Attributes["times"],
  tag: Tag,
) => "made" | "queued" | undefined;

/** How to make files of one mode in an open directory, if calls there neither wait nor pass a layer. */
export function newFileMaker<Tag>(
  writer: Writer,
  directory: Target,
  { mode, followsUmask, times: firstTimes }: Attributes,
  thread: FileThread<Tag> | undefined,
): NewFileMaker<Tag> | undefined {
  const { fs, site } = directory.folder;
  const open = writer.directoryOf(directory);
  // A name that may have to be taken back needs its target.
  if (!site.isDirect || !site.isQuick || (writer.undoesOnFailure && directory.existing?.isDirectory()))
    return undefined;
  const prefix = childPath(open.path, "", fs.pathUtils.sep);
  const { addFile } = site;
  if (addFile)
    return (name, bytes, times) => (addFile(prefix, name, bytes, mode!, followsUmask, times) ? "made" : undefined);
  if (site.kind === "memory" || site.kind === "archive") {
    return (name, bytes, times) =>
      putInTree(fs, (prefix + name) as Path, bytes as Uint8Array, { mode, followsUmask, times });
  }

  const isExact = followsUmask || open.exactModes.get(mode!);
  if (site.kind !== "disk" || isExact === undefined || firstTimes === undefined) return undefined;
  return (name, bytes, times, tag) => {
    if (typeof times?.[0] !== "number" || typeof times[1] !== "number") return undefined;
    const file: NewFile = [fromPortablePath((prefix + name) as Path), mode!, !isExact, times[0], times[1]];
    if (thread?.offer(file, bytes as Uint8Array, tag)) return "queued";
    return writeNewFile(file, bytes as Uint8Array) ? "made" : undefined;
  };
}

/** It looks up the path once, where `Writer.put` does so for each call. */
function putInTree(fs: FakeFS<Path>, path: Path, bytes: Uint8Array, { mode, followsUmask, times }: Attributes) {
  let isMade = false;
  try {
    const fd = fs.openSync(path, "wx", mode);
    isMade = true;
    try {
      if (fs.writeSync(fd, asBuffer(bytes), 0, bytes.length) !== bytes.length) throw new Error("short write");
      if (times) fs.futimesSync(fd, times[0], times[1]);
      if (!followsUmask) fs.fchmodSync(fd, mode!);
    } finally {
      fs.closeSync(fd);
    }
    return "made";
  } catch {
    if (isMade) runSync(discard(fs, path));
    return undefined;
  }
}
