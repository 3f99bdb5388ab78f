// Decides where each entry of a save goes, and which of the archive's entries it stands for.
import type { SavedEntry } from "@portafs/fslib/backend";
import { PAUSE, type Task } from "@portafs/io";
import type { ZipArchive, ZipEntry } from "@portafs/zip";
import type { Container } from "./containers.ts";
import type { ZipNode } from "./items.ts";

/** Unix, and version 6.3. */
const MADE_BY_LIBZIP = 0x033f;
const ENTRIES_PER_PAUSE = 1024;

/** One entry of a save, with its place. */
export interface Placed {
  saved: SavedEntry<ZipNode>;
  /** The entry whose place and headers it keeps. A new one has none. */
  like: ZipEntry | undefined;
  /** Set where the central directory is in another order than the data. */
  directoryIndex?: number;
}

/** An entry belongs to its path, so a file that is renamed over it, or made anew under its name, takes it over. */
function predecessor(
  zip: ZipArchive | undefined,
  saved: SavedEntry<ZipNode>,
  followsLibzip: boolean,
): ZipEntry | undefined {
  const own = saved.origin?.entry;
  if (own?.name === saved.path) return own;
  const found = zip?.find(saved.path);
  // A lookup also finds a name in another Unicode form.
  if (found?.name !== saved.path || found.kind !== saved.kind) return own;
  // libzip puts a file that is deleted and made again at the end, and Yarn's checksums depend on that.
  return followsLibzip && found.versionMadeBy === MADE_BY_LIBZIP && found.extra.length === 0 ? own : found;
}

/** The entries in the order of their data: any that the format wants first, the old as they lay, and then the new. */
export function* place(
  entries: SavedEntry<ZipNode>[],
  zip: ZipArchive | undefined,
  container: Container | undefined,
  likeLibzip: boolean,
): Task<Placed[]> {
  const all: Placed[] = [];
  for (const saved of entries) {
    const like = predecessor(zip, saved, likeLibzip && container === undefined);
    if (all.push({ saved, like }) % ENTRIES_PER_PAUSE === 0) yield PAUSE;
  }
  const first = container ? leadingEntries(all, container) : [];
  const rest = first.length === 0 ? all : all.filter((each) => !first.includes(each));
  const old = rest.filter(({ like }) => like !== undefined);
  const added = rest.filter(({ like }) => like === undefined);
  const listed = old.toSorted((a, b) => a.like!.index - b.like!.index);
  old.sort((a, b) => a.like!.offset - b.like!.offset);
  for (const [at, each] of listed.entries()) if (old[at] !== each) each.directoryIndex = first.length + at;
  return [...first, ...old, ...added];
}

/** Only a key entry that is new to its path is put first. One that the archive has stays wherever it is. */
function leadingEntries(all: Placed[], { leading, key }: Container): Placed[] {
  const isNew = ({ saved, like }: Placed) => like?.name !== saved.path;
  if (!all.some((each) => each.saved.kind === "file" && key.test(each.saved.path) && isNew(each))) return [];
  return leading.flatMap((pattern) => all.filter((each) => pattern.test(each.saved.path) && isNew(each)));
}

/** A custom engine lays its archive out itself, and needs to know only which entries are still as they were. */
export function placeForEngine(entries: SavedEntry<ZipNode>[]): Placed[] {
  return entries.map((saved) => {
    const entry = (saved.kind === "file" ? saved.contentFrom : saved.origin)?.entry;
    return { saved, like: entry?.name === saved.path ? entry : undefined };
  });
}
