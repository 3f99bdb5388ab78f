// The shortest way to a small new file in memory or in an archive.
import { asBuffer, runSync } from "@portafs/io";
import { discard } from "../helpers/staging.ts";
import type { Target } from "./Targets.ts";
import type { Attributes, Writer } from "./Writer.ts";

/** Whether a target is a free name in memory or in an archive, where calls neither wait nor pass a layer. */
export function isNewInTree({ existing, folder: { site } }: Target): boolean {
  return !existing && site.isDirect && site.isQuick && (site.kind === "archive" || site.kind === "memory");
}

/**
 * Does what `Writer.put` does for a new file in memory or in an archive, with one lookup of its path. For any other target,
 * and after a failure, it leaves nothing and gives `false`.
 */
export function putInTree(
  writer: Writer,
  target: Target,
  { mode, followsUmask, times }: Attributes,
  bytes: Uint8Array,
): boolean {
  if (!isNewInTree(target)) return false;
  const { fs } = target.folder;
  const path = writer.pathOf(target);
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
  } catch {
    if (isMade) runSync(discard(fs, path));
    return false;
  }
  writer.noteAdded(target);
  return true;
}
