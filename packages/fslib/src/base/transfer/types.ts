// The public types of the copy engine.
import type { Task } from "@portafs/io";
import type { Path } from "@portafs/ppath";
import type { Stats } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";

/** A path, and the file system that it is on. */
export interface TransferPath {
  fs: FakeFS<Path>;
  path: Path;
}

/**
 * One file, symlink or tree, and the very name that it is to have. Missing parents of that name are made. With
 * `stripComponents` or `prefix`, `to` is the directory for the rewritten paths, which start at the name of `from`.
 */
export interface TransferItem {
  from: TransferPath;
  to: TransferPath;
  /** Puts the children of `from` in the directory `to`, which keeps its mode and times if it exists. */
  contents?: boolean | undefined;
  /** If `from` is a symlink, copies what it leads to. Symlinks inside a tree are never followed. */
  follow?: boolean | undefined;
}

/** What is done with one name. */
export interface TransferEntry {
  from: string;
  to: string;
  kind: "file" | "directory" | "symlink";
  /** A file's length in bytes, and otherwise 0. */
  size: number;
  /** `merge` fills a directory that exists, and `keep` leaves what is in the way. `rename` stands for a whole tree. */
  action: "create" | "replace" | "merge" | "keep" | "rename";
}

/** How far a transfer has come. The totals of a stream are those seen so far. */
export interface TransferProgress {
  entries: number;
  totalEntries: number;
  bytes: number;
  totalBytes: number;
}

/** Something that was skipped or renamed. */
export interface TransferWarning {
  code: "TRANSFER_SKIPPED" | "TRANSFER_RENAMED";
  message: string;
  path: string;
}

/** The options that a transfer shares with the unpacking of a stream. */
export interface PlacementOptions {
  /** With `false`, whatever is in the way stays. Directories are merged in both cases. */
  overwrite?: boolean | undefined;
  /** Plans and checks, and writes nothing. */
  dryRun?: boolean | undefined;
  /** Takes only what matches one of these globs, which are read as in `.gitignore`. */
  include?: readonly string[] | undefined;
  /** Leaves out what matches one of these globs. */
  exclude?: readonly string[] | undefined;
  /** Leaves out a path, and all that is under it, by giving `false`. It sees paths before they are stripped. */
  filter?: ((path: string, stats: Stats) => boolean) | undefined;
  /** Removes this many names from the start of each path. A file that has no name left is skipped with a warning. */
  stripComponents?: number | undefined;
  /** A relative path to put before each path, after stripping. */
  prefix?: string | undefined;
  /** The time of every copy, in milliseconds, or a function of its source's. */
  mtime?: number | ((mtimeMs: number) => number) | undefined;
  /** Gives a copy's permission bits from its source's. */
  mode?: ((mode: number, kind: TransferEntry["kind"]) => number) | undefined;
  /** The most bytes and entries to write. More fails with `ERR_TRANSFER_LIMIT`. */
  limits?: { totalSize?: number | undefined; entries?: number | undefined } | undefined;
  /** Stops the work. Each file is then the old one or the new one. */
  signal?: AbortSignal | undefined;
  /** Hears of each name once it has been dealt with. */
  onEntry?: ((entry: TransferEntry) => void) | undefined;
  onProgress?: ((progress: TransferProgress) => void) | undefined;
  onWarning?: ((warning: TransferWarning) => void) | undefined;
}

/** Options of `transferSync` and `transferPromise`. */
export interface TransferOptions extends PlacementOptions {
  /** Removes each source once its copy is durable. An archive that takes a copy is saved first. */
  move?: boolean | undefined;
  /** Reads and writes every file's bytes, where a rename or an archive's compressed bytes would have done. */
  alwaysCopy?: boolean | undefined;
  /** Writes one entry at a time, depth first, with items and names in the order of their code units. */
  sort?: boolean | undefined;
  /**
   * Leaves the files that go from the disk to new names in an archive unread until it is saved, so that they are held neither
   * in memory nor in a temporary file. They must stay where they are for as long as the archive is open.
   */
  readAtSave?: boolean | undefined;
  /** Given to each archive that a move saves. */
  saveOptions?: object | undefined;
}

/** One entry of an archive that is read from start to end. Nothing in it is trusted. */
export interface StreamedEntry {
  /** As the archive has it, with `/` between names. */
  path: string;
  /** An `other`, such as a device, is skipped with a warning. */
  kind: "file" | "directory" | "symlink" | "hardlink" | "other";
  size?: number | undefined;
  /** Without one, the umask decides. */
  mode?: number | undefined;
  mtimeMs?: number | undefined;
  /** A symlink's text, or the `path` of the earlier entry that a hard link shares its contents with. */
  target?: string | undefined;
  /** All of a file's bytes, if they are at hand. `read` is then not called. */
  data?: Uint8Array | undefined;
  /** Gives a file's next bytes, or `undefined` at its end. It is not called for a file that is skipped. */
  read?: (() => Task<Uint8Array | undefined>) | undefined;
  /** Goes back for the entry that a hard link names. It is called only if that entry was left out. */
  original?: (() => Task<StreamedEntry | undefined>) | undefined;
}

/** Options of `unpackEntries`. */
export interface UnpackEntriesOptions extends PlacementOptions {
  /** Replaces files only once the last entry has been read, and after a failure removes every name that was added. */
  undoOnFailure?: boolean | undefined;
  /** Fills a destination that is missing from the disk under a temporary name, so that it is never seen unfinished. */
  staged?: boolean | undefined;
}
