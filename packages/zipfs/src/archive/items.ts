// Turns what a save is to write into calls on a ZIP writer.
import { constants } from "@portafs/fslib";
import type { ArchiveEntry, FileContent, SavedEntry } from "@portafs/fslib/backend";
import type { ZipCopyOptions, ZipEntry, ZipEntryOptions } from "@portafs/zip";

/** A name in the archive's index. */
export interface ZipNode extends ArchiveEntry {
  ino: number;
  /** A directory that only its children imply has none. */
  entry?: ZipEntry;
}

/** One call on a writer. `size` is how many bytes it reads. */
export type Item =
  | { kind: "copy"; size: number; entry: ZipEntry; options: ZipCopyOptions }
  | { kind: "file"; size: number; name: string; content: FileContent; options: ZipEntryOptions }
  | { kind: "directory"; size: 0; name: string; options: ZipEntryOptions }
  | { kind: "symlink"; size: number; name: string; target: string; options: ZipEntryOptions };

/** How the reader names a file whose stored name a directory has too. The name must outlast that directory. */
const RENAMED_BY_READER = /~\d+$/;

/** APPNOTE 4.6.1: Info-ZIP's field for an owner. It is a version, and then each id after its length. */
const OWNER_FIELD = { id: 0x7875, version: 1 };

function ownerField({ uid, gid }: SavedEntry): ZipEntryOptions["extraFields"] {
  const bytesOf = (id: number) => [4, id, id >>> 8, id >>> 16, id >>> 24];
  return [{ id: OWNER_FIELD.id, data: Uint8Array.of(OWNER_FIELD.version, ...bytesOf(uid), ...bytesOf(gid)) }];
}

/** The permission bits that Yarn's libzip would save after the same calls. A `yarn.lock` holds a hash of those bytes. */
function libzipMode({ kind, mode, modeWasGiven, origin }: SavedEntry<ZipNode>): number {
  if (modeWasGiven) return mode & 0o755;
  if (origin === undefined) return kind === "file" ? 0o666 : mode;
  return origin.entry === undefined ? 0o777 : mode;
}

function typeBits({ kind }: SavedEntry): number {
  return kind === "file" ? constants.S_IFREG : kind === "directory" ? constants.S_IFDIR : constants.S_IFLNK;
}

/** `epoch` is `SOURCE_DATE_EPOCH`. With it, the writer supplies every time that was not set on purpose. */
export function itemOf(saved: SavedEntry<ZipNode>, likeLibzip: boolean, epoch: string | undefined): Item {
  const { path: name, kind } = saved;
  const origin = saved.origin?.entry;
  const mode = typeBits(saved) | (likeLibzip ? libzipMode(saved) : saved.mode);
  const mtime = saved.timeWasGiven || !epoch ? saved.mtimeMs : undefined;
  const hasNewOwner = saved.ownerWasGiven && !likeLibzip;
  const entry = kind === "file" ? saved.contentFrom?.entry : origin;

  if (entry !== undefined) {
    const options: ZipCopyOptions = {};
    if (name !== entry.name || RENAMED_BY_READER.test(name)) options.name = name;
    if (mode !== entry.mode) options.mode = mode;
    if (saved.mtimeMs !== entry.mtimeMs) options.mtime = mtime ?? Number(epoch) * 1000;
    // After `copyFile` the entry is another file's, and does not speak for this one's owner.
    const swapsOwner = entry !== origin && (entry.uid ?? origin?.uid) !== undefined;
    if (swapsOwner || hasNewOwner) options.extraFields = ownerField(saved);
    return { kind: "copy", size: entry.compressedSize, entry, options };
  }

  const extraFields = hasNewOwner || origin?.uid !== undefined ? ownerField(saved) : undefined;
  const options = { mode, mtime, extraFields, comment: origin?.comment };
  if (kind === "file") return { kind, size: saved.size, name, content: saved.content!, options };
  if (kind === "directory") return { kind, size: 0, name: `${name}/`, options };
  return { kind, size: Buffer.byteLength(saved.target!), name, target: saved.target!, options };
}
