// Turns what a save is to write into calls on a ZIP writer.

import type { ArchiveEntry, FileContent, SavedEntry } from "@portafs/fslib/backend";
import { constants } from "@portafs/fslib/backend";
import { PAUSE, type Task } from "@portafs/io";
import type { ZipCopyOptions, ZipEntry, ZipEntryOptions } from "@portafs/zip";
import { type Container, MIMETYPE, ownAlignment } from "./containers.ts";
import type { ZipCompression } from "./options.ts";
import type { Placed } from "./placement.ts";

/** A name in the archive's index. */
export interface ZipNode extends ArchiveEntry {
  ino: number;
  /** A directory that only its children imply has none. */
  entry?: ZipEntry;
}

/** One call on a writer. A `recode` decompresses an entry, to write it by another method. `size` is how many bytes it reads. */
export type Item =
  | { kind: "copy"; size: number; entry: ZipEntry; options: ZipCopyOptions }
  | { kind: "file"; size: number; name: string; content: FileContent; options: ZipEntryOptions }
  | { kind: "recode"; size: number; name: string; entry: ZipEntry; options: ZipEntryOptions }
  | { kind: "directory"; size: 0; name: string; options: ZipEntryOptions }
  | { kind: "symlink"; size: number; name: string; target: string; options: ZipEntryOptions };

/** What holds for every item of one save. */
export interface SaveRules {
  likeLibzip: boolean;
  /** `SOURCE_DATE_EPOCH`. With it, the writer supplies every time that was not set on purpose. */
  epoch: string | undefined;
  /** The level, if the caller chose one. It then decides the method of whatever is written. */
  level: Exclude<ZipCompression, "mixed"> | undefined;
  container: Container | undefined;
}

const ITEMS_PER_PAUSE = 256;
const STORED = 0;
/** Stored, deflate, Deflate64, bzip2, LZMA, Zstandard and xz. */
const READABLE_METHODS = [STORED, 8, 9, 12, 14, 93, 95];
const START_OF_1980 = 315_532_800_000;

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

/** An entry with only a DOS time gains a timestamp field just where a time that was set on purpose would be lost. */
function needsTimestamp({ saved, like }: Placed, { likeLibzip, container }: SaveRules): boolean {
  if (likeLibzip || container || !saved.timeWasGiven) return false;
  const keepsContents = saved.kind !== "file" || saved.contentFrom?.entry === like;
  return saved.mtimeMs < START_OF_1980 || (keepsContents && Math.floor(saved.mtimeMs / 1000) % 2 === 1);
}

/** The mode, time and owner to be written, less whatever `model` has already. */
function changes(placed: Placed, model: ZipEntry | undefined, isCopy: boolean, rules: SaveRules) {
  const { saved, like, directoryIndex } = placed;
  const { likeLibzip, epoch } = rules;
  const origin = saved.origin?.entry;
  const mode = typeBits(saved) | (likeLibzip ? libzipMode(saved) : saved.mode);
  // An archive that ends in ZIP64 records keeps them, but that is no reason to give a new entry ZIP64 fields.
  const options: ZipCopyOptions = { like, directoryIndex, zip64: like ? undefined : false };
  if (mode !== model?.mode) options.mode = mode;
  if (!isCopy || saved.mtimeMs !== model?.mtimeMs) {
    options.mtime = saved.timeWasGiven || !epoch ? saved.mtimeMs : isCopy ? Number(epoch) * 1000 : undefined;
    if (like && needsTimestamp(placed, rules)) options.extendedTimestamp = true;
  }
  // After `copyFile` or a rename over it, the model is another file's, and does not speak for this one's owner.
  const swapsOwner = model !== origin && (model?.uid ?? (like ? undefined : origin?.uid)) !== undefined;
  const hasOwner = model?.uid === saved.uid && model.gid === saved.gid;
  if (!hasOwner && (swapsOwner || (saved.ownerWasGiven && !likeLibzip))) options.extraFields = ownerField(saved);
  return options;
}

/** Whether a file must be stored, must be compressed, or may be either. */
function wantsStored({ saved, like }: Placed, { level, container }: SaveRules): boolean | undefined {
  if (level !== undefined) return undefined;
  return like ? like.method === STORED : container?.stored?.test(saved.path) || undefined;
}

/** Whether it is a container's `mimetype`, and is new or lies where it should. */
function isMimetype({ saved, like }: Placed, { container }: SaveRules): boolean {
  if (saved.kind !== "file" || saved.path !== MIMETYPE || !container?.key.test(MIMETYPE)) return false;
  return like?.name !== MIMETYPE || (like.offset === 0 && like.isSeekable);
}

/** Readers look for its text at byte 38, so none of the archive's options applies to it. */
function mimetypeItem(placed: Placed, rules: SaveRules): Item {
  const { saved } = placed;
  const like = placed.like?.name === MIMETYPE ? placed.like : undefined;
  const entry = saved.contentFrom?.entry;
  const isKept = entry !== undefined && entry === like;
  const { mode, mtime, zip64, directoryIndex } = changes({ ...placed, like }, like, isKept, rules);
  const bare = { like, mode, mtime, directoryIndex, alignment: 1, zip64, extendedTimestamp: like ? undefined : false };
  if (isKept) return { kind: "copy", size: entry.compressedSize, entry, options: bare };
  const options = { ...bare, method: "stored", password: null } as const;
  const file = { size: saved.size, name: MIMETYPE, options };
  return entry ? { kind: "recode", entry, ...file } : { kind: "file", content: saved.content!, ...file };
}

/** The call that writes one entry. */
function itemOf(placed: Placed, rules: SaveRules): Item {
  if (isMimetype(placed, rules)) return mimetypeItem(placed, rules);
  const { saved, like } = placed;
  const { path: name, kind, size } = saved;
  const entry = kind === "file" ? saved.contentFrom?.entry : saved.origin?.entry;
  const isStored = kind === "file" ? wantsStored(placed, rules) : undefined;
  const alignment = like ? undefined : ownAlignment(rules.container, name);
  const canRecode = entry !== undefined && !entry.isEncrypted && READABLE_METHODS.includes(entry.method);

  if (entry !== undefined && !(canRecode && isStored === (entry.method !== STORED))) {
    const model = like ?? entry;
    const options = changes(placed, model, true, rules);
    if (name !== model.name || !like) options.name = name;
    options.alignment = alignment;
    return { kind: "copy", size: entry.compressedSize, entry, options };
  }

  const options: ZipEntryOptions = changes(placed, like, false, rules);
  if (kind === "directory") return { kind, size: 0, name: `${name}/`, options };
  if (kind === "symlink") return { kind, size: Buffer.byteLength(saved.target!), name, target: saved.target!, options };
  options.level = isStored ? 0 : rules.level;
  options.alignment = alignment;
  return entry
    ? { kind: "recode", size, name, entry, options }
    : { kind, size, name, content: saved.content!, options };
}

/** Each item is made when it is asked for, so that a save of many entries does not hold them all. */
export function* itemsOf(places: Placed[], rules: SaveRules): Iterable<Item> {
  for (const placed of places) yield itemOf(placed, rules);
}

/** The totals of a save's progress, and whether it writes any data that is not copied as it is stored. */
export function* survey(
  items: Iterable<Item>,
): Task<{ totals: { totalEntries: number; totalBytes: number }; hasNewData: boolean }> {
  const totals = { totalEntries: 0, totalBytes: 0 };
  let hasNewData = false;
  for (const { kind, size } of items) {
    totals.totalBytes += size;
    hasNewData ||= kind === "file" || kind === "recode";
    if (++totals.totalEntries % ITEMS_PER_PAUSE === 0) yield PAUSE;
  }
  return { totals, hasNewData };
}
