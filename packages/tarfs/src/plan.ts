// Turns what a save is to write into the entries of a tarball.
import type { FileContent, SavedEntry } from "@portafs/fslib/backend";
import type { TarArchive, TarEntry, TarEntryOptions } from "@portafs/tar";
import { EXACT_MODE, resolved, shownMode, shutsOwnerOut, type TarNode } from "./nodes.ts";

type Saved = SavedEntry<TarNode>;

/** The tarball that was opened. */
export interface Original {
  tar: TarArchive | undefined;
  /** The entries that are not shown, by the id of their directory. */
  hidden: ReadonlyMap<number, TarEntry[]>;
}

/** One entry to write. */
export interface Item {
  kind: Saved["kind"] | "hardlink";
  name: string;
  /** How many bytes of contents it has. */
  size: number;
  /** The entry that gives it all that is not stated here. */
  base: TarEntry | undefined;
  /** If not, it keeps the name as `base` has stored it. */
  isRenamed: boolean;
  target?: string | undefined;
  data?: FileContent | TarEntry | undefined;
  options: TarEntryOptions;
}

/** Entries keep their order, and new ones follow. The first name of a file has its contents, and the others link to it. */
export function planSave(entries: Saved[], { tar, hidden }: Original): Item[] {
  // `--strip-components` counts a leading `./`, so new names must have one if the others do.
  const prefix = tar?.entries[0]?.storedName.startsWith("./") ? "./" : "";
  const epoch = process.env.SOURCE_DATE_EPOCH;
  const placed: { place: number; saved?: Saved; own: TarEntry | undefined; path: string }[] = [];
  const addHidden = (id: number | undefined, directory: string) => {
    for (const own of hidden.get(id ?? -1) ?? []) {
      placed.push({ place: own.index, own, path: directory + own.name.slice(own.name.lastIndexOf("/") + 1) });
    }
  };

  for (const saved of entries) {
    const { path, origin } = saved;
    // Unpacking an entry for the root would change the destination's mode, so a tarball gets none that it did not have.
    if (path === "" && !origin?.entry) continue;
    // The names of a file come together, though each of its hard links had a place of its own.
    const atPath = origin?.nlink === undefined ? origin?.entry : tar?.find(path);
    const own = atPath?.name === path && resolved(atPath) === origin?.entry ? atPath : undefined;
    placed.push({ place: own?.index ?? (origin?.index ?? tar?.entries.length ?? 0) + 0.5, saved, own, path });
    if (path !== "") addHidden(origin?.range.id, `${path}/`);
  }
  addHidden(0, "");

  const taken = new Set(hidden.size > 0 ? entries.map(({ path }) => path) : []);
  const firstPaths = new Map<number, string>();
  const items: Item[] = [];
  for (const { saved, own, path } of placed.sort((a, b) => a.place - b.place)) {
    if (saved) items.push(itemOf(saved, own, prefix, firstPaths, epoch));
    else if (!taken.has(path)) items.push(item("file", prefix, path, 0, resolved(own!), {}));
  }
  return items;
}

function item(
  kind: Item["kind"],
  prefix: string,
  path: string,
  size: number,
  base: TarEntry | undefined,
  options: TarEntryOptions,
  target?: string,
  data?: Item["data"],
): Item {
  return { kind, name: prefix + path, size, base, isRenamed: base?.name !== path, target, data, options };
}

/** `own` is the entry that had this path. `firstPaths` has the first name of each file so far, by its inode number. */
function itemOf(
  saved: Saved,
  own: TarEntry | undefined,
  prefix: string,
  firstPaths: Map<number, string>,
  epoch: string | undefined,
): Item {
  const { kind, path, size, content, contentFrom } = saved;
  const origin = saved.origin?.entry;
  const options = attributesOf(saved, epoch);
  const first = firstPaths.get(saved.ino);
  if (first !== undefined) {
    const base = own?.kind === "hardlink" ? own : undefined;
    const target = base?.target === first ? undefined : prefix + first;
    return item("hardlink", prefix, path, 0, base, base ? changesTo(origin!, options) : options, target);
  }
  if (kind !== "directory") firstPaths.set(saved.ino, path);
  const stored = contentFrom?.entry;
  const data = content ?? (stored === origin ? undefined : stored);
  if (origin) return item(kind, prefix, path, size, origin, changesTo(origin, options), undefined, data);
  return item(kind, prefix, path, size, undefined, options, saved.target, data);
}

/** With `SOURCE_DATE_EPOCH`, nothing is saved that comes from the clock or from who is running. */
function attributesOf(saved: Saved, epoch: string | undefined): TarEntryOptions {
  const { kind, mode, mtimeMs, timeWasGiven, ownerWasGiven, origin } = saved;
  const { uid, gid } = !epoch || ownerWasGiven || origin?.entry ? saved : { uid: 0, gid: 0 };
  const mtime = timeWasGiven || !epoch ? mtimeMs : Number(epoch) * 1000;
  return {
    mode,
    uid,
    gid,
    mtime,
    pax: kind === "directory" && shutsOwnerOut(mode) ? { comment: EXACT_MODE } : undefined,
  };
}

/** Leaves out the attributes that are still as the entry showed them, so that it keeps what it has stored. */
function changesTo(entry: TarEntry, { mode, uid, gid, mtime, pax }: TarEntryOptions): TarEntryOptions {
  return {
    ...(mode !== shownMode(entry) && { mode, pax }),
    ...(uid !== entry.uid && { uid }),
    ...(gid !== entry.gid && { gid }),
    ...(mtime !== entry.mtimeMs && { mtime }),
  };
}
