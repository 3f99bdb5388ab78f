// Tells files apart by what they are and not by how their paths are spelled.
import type { Path } from "@portafs/ppath";
import { isSystemError } from "../../interface/errors/system.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, runSync, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { isAboveShares } from "../../interface/windows.ts";
import { withOpenFile } from "../derived/files.ts";
import type { FakeFS } from "../FakeFS.ts";
import { tolerating } from "../helpers/trees.ts";
import { looseName } from "./names.ts";
import { locate, type Releases, type Site } from "./site.ts";
import type { TransferPath } from "./types.ts";

type FS = FakeFS<Path>;

/** How file systems say that they cannot sync something, or not for this user. */
const CANNOT_SYNC = ["ENOSYS", "ENOTSUP", "EINVAL", "EPERM", "EACCES", "EISDIR", "ERR_ACCESS_DENIED"];

/** A directory that exists. `fs` and `path` are the shortest way to it that no layer would notice. */
export interface Folder extends TransferPath {
  /** As the caller knows it. */
  given: TransferPath;
  /** Its `path` is a real path. */
  site: Site;
  stats: Stats;
  /** The same for all the folders of one disk, memory or archive, however it was opened. */
  store: string;
}

/** A name at or under a folder. */
export interface Place {
  folder: Folder;
  /** From the folder, with `/` between names. It is empty for the folder itself. */
  inner: string;
  /** For calls on `folder.fs`. */
  path: Path;
  /** For calls on `folder.given.fs`, and for messages. */
  shown: Path;
}

/** A directory's path with a final separator, by which an archive's file stands for its root. */
export const entered = ({ fs, path }: TransferPath): Path => childPath(path, "", fs.pathUtils.sep);

/** The place of a folder itself. */
export const placeOf = (folder: Folder): Place => ({ folder, inner: "", path: folder.path, shown: folder.given.path });

/** The place of a name in a directory. */
export function placeIn({ folder, inner, path, shown }: Place, name: string): Place {
  const { sep } = folder.given.fs.pathUtils;
  return {
    folder,
    inner: inner === "" ? name : `${inner}/${name}`,
    path: childPath(path, name, folder.fs.pathUtils.sep),
    shown: shown === "." ? (name as Path) : childPath(shown, name, sep),
  };
}

/** Runs a task with its `Sync` forms where those are short. Async callers then skip the thread pool. */
export function* quickly<Result>({ site }: Folder, task: Task<Result>): Task<Result> {
  return site.isQuick ? runSync(task) : yield* task;
}

/** Equal for two names of one file, and for no two files. */
export function fileId({ folder, inner }: Pick<Place, "folder" | "inner">, stats: Stats): string {
  const { site, store } = folder;
  // Inode numbers would differ between two openings of one archive, and an overlay borrows those of its layers.
  if (site.kind === "archive" || site.kind === "overlay" || !stats.ino) {
    const path = inner === "" ? site.path : childPath(site.path, inner, site.fs.pathUtils.sep);
    return `${store || numberOf(site.fs)}>${path}`;
  }
  // An unknown file system may be a view of the disk, or may make up numbers that collide with another's.
  const version = store !== "" || stats.isDirectory() ? "" : `${stats.size}:${stats.ctimeMs}`;
  return `${store}:${stats.dev}:${stats.ino}:${stats.birthtimeMs}:${version}`;
}

/** As `fileId`, but different for two hard links. `parent` gives the `fileId` of the directory that has the name. */
export function nameId(place: Place, stats: Stats, parent: () => string): string {
  const id = fileId(place, stats);
  if (stats.nlink <= 1 || stats.isDirectory()) return id;
  return `${id} in ${parent()} as ${looseName(place.inner.slice(place.inner.lastIndexOf("/") + 1))}`;
}

/** The `fileId` of a folder. */
export const folderId = (folder: Folder): string => fileId(placeOf(folder), folder.stats);

const numbers = new WeakMap<object, string>();
let count = 0;

function numberOf(fs: object): string {
  if (!numbers.has(fs)) numbers.set(fs, `#${++count}`);
  return numbers.get(fs)!;
}

/** The folders that one transfer uses. Their mounts stay open until `release`. */
export class Folders {
  readonly #opened = new Map<FS, Map<string, Folder>>();
  readonly #lineages = new Map<Folder, Set<string>>();
  readonly #releases: Releases = [];
  readonly #keepsLayers: boolean;

  constructor(keepsLayers = false) {
    this.#keepsLayers = keepsLayers;
  }

  /** Follows symlinks, and enters an archive. */
  *open(given: TransferPath): Task<Folder> {
    const known = this.#opened.get(given.fs) ?? new Map<string, Folder>();
    this.#opened.set(given.fs, known);
    if (!known.has(given.path)) known.set(given.path, yield* this.#find(given));
    return known.get(given.path)!;
  }

  *#find(given: TransferPath): Task<Folder> {
    const stats = yield* call(given.fs, "stat", entered(given));
    const site = yield* locate(given.fs, entered(given), this.#releases);
    const real = yield* realPathOf(site);
    if (real !== undefined) site.path = real;
    if (this.#keepsLayers) site.isDirect = false;
    const { fs, path } = site.isDirect ? site : { fs: given.fs, path: entered(given) };
    return { fs, path, given, site, stats, store: yield* this.#storeOf(site) };
  }

  *#storeOf({ fs, kind, file }: Site): Task<string> {
    if (kind === "disk" || kind === "unknown") return "";
    const container = file && (yield* this.#container(file));
    if (!container) return numberOf(fs);
    const { place, stats } = container;
    return stats ? fileId(place, stats) : `${folderId(place.folder)}/${place.inner}`;
  }

  /** Where an archive's file is or will be. There is none if its directory is gone. */
  *#container(file: TransferPath): Task<{ place: Place; stats: Stats | undefined } | undefined> {
    const { fs } = file;
    const path = (yield* realPathOf(file)) ?? file.path;
    const folder = yield* tolerating(this.open({ fs, path: fs.pathUtils.dirname(path) }), "ENOENT");
    if (folder === undefined) return undefined;
    const place = placeIn(placeOf(folder), fs.pathUtils.basename(path));
    return { place, stats: yield* statIfPresent(fs, "lstat", path) };
  }

  /** The `fileId` of a folder, and of each directory and archive that it lies in. */
  *lineage(folder: Folder): Task<ReadonlySet<string>> {
    let ids = this.#lineages.get(folder);
    if (ids !== undefined) return ids;
    ids = new Set([folderId(folder)]);
    const { site } = folder;
    const { dirname } = site.fs.pathUtils;
    for (let path = site.path; dirname(path) !== path; ) {
      path = dirname(path);
      if (site.hasWindowsNames && isAboveShares(path)) break;
      const stats = yield* tolerating(quickly(folder, call(site.fs, "lstat", path)), "EACCES", "ERR_ACCESS_DENIED");
      if (stats) ids.add(fileId({ folder: { ...folder, site: { ...site, path } }, inner: "" }, stats));
    }
    const container = site.file && (yield* this.#container(site.file));
    if (container?.stats) ids.add(fileId(container.place, container.stats));
    for (const id of container ? yield* this.lineage(container.place.folder) : []) ids.add(id);
    this.#lineages.set(folder, ids);
    return ids;
  }

  /** Saves the archives around a directory, from the inside out, and syncs each one's file. */
  *persist(directory: TransferPath, saveOptions: object | undefined): Task<void> {
    // A mount may have been closed and opened again, so the site is looked up afresh.
    const { save, file } = yield* locate(directory.fs, entered(directory), this.#releases);
    if (save) yield* save(saveOptions);
    if (file === undefined) return;
    const path = (yield* realPathOf(file)) ?? file.path;
    const parent = { fs: file.fs, path: file.fs.pathUtils.dirname(path) };
    yield* flush(file.fs, path, process.platform === "win32" ? "r+" : "r");
    yield* flush(parent.fs, parent.path);
    yield* this.persist(parent, saveOptions);
  }

  *release(): Task<void> {
    for (const release of this.#releases.splice(0)) yield* release();
  }
}

/** Syncs a file or a directory, where that can be done. */
export function* flush(fs: FS, path: Path, flags = "r"): Task<void> {
  if (typeof fs.fsyncSync !== "function") return;
  yield* tolerating(
    withOpenFile(fs, path, flags, undefined, (fd) => call(fs, "fsync", fd)),
    ...CANNOT_SYNC,
  );
}

function* realPathOf({ fs, path }: TransferPath): Task<Path | undefined> {
  try {
    return yield* call(fs, "realpath", path);
  } catch (error) {
    // A path may work though the directories above it cannot be searched, and a new archive has no file yet.
    if (isSystemError(error) && error.code === "EIO") throw error;
    return undefined;
  }
}
