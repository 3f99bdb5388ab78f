// How an entry of a tarball is shown in a file system.
import type { ArchiveEntry } from "@portafs/fslib/backend";
import type { TarEntry } from "@portafs/tar";
import type { NameRange } from "./NameIndex.ts";

/** A name in the tree. */
export interface TarNode extends ArchiveEntry {
  range: NameRange;
  /** The entry that has its attributes and contents. For a hard link, that is the one it refers to. */
  entry?: TarEntry | undefined;
}

const OWNER_SEARCH = 0o100;

/** The pax comment on a directory whose mode shuts its owner out on purpose. Other readers ignore a comment. */
export const EXACT_MODE = "exact mode";

/** Whether its owner cannot enter a directory of this mode. */
export const shutsOwnerOut = (mode: number): boolean => (mode & OWNER_SEARCH) === 0;

/** Writers on Windows give directories a file's mode, such as 644. Those get the right to search where they have to read. */
export function shownMode(entry: TarEntry): number {
  const { kind, mode } = entry;
  if (kind !== "directory" || !shutsOwnerOut(mode)) return mode;
  if (String(Buffer.from(entry.pax.get("comment") ?? [])) === EXACT_MODE) return mode;
  return mode | 0o700 | ((mode & 0o044) >> 2);
}

/** The entry that a name stands for. */
export const resolved = (entry: TarEntry): TarEntry => entry.original ?? entry;

/** A tree has no devices or FIFOs, and a hard link to nothing has no contents. */
export const isShown = (entry: TarEntry): boolean => /^(file|directory|symlink)$/.test(resolved(entry).kind);
