// The contract between a store and the file system that is built on it.

/** What a store knows of one name. A store may add fields of its own, and gets the same object back. */
export interface StoreEntry {
  /** One segment of a path. The root's is not used. */
  name: string;
  kind: "file" | "directory" | "symlink";
  /** A file's length in bytes. */
  size?: number | undefined;
  /** A symlink's text. Without it, the text is read through `open` when it is first needed. */
  target?: string | undefined;
  /** Permission bits. By default 644 for a file, 755 for a directory and 777 for a symlink. */
  mode?: number | undefined;
  uid?: number | undefined;
  gid?: number | undefined;
  mtimeMs?: number | undefined;
  /** By default `mtimeMs`. */
  atimeMs?: number | undefined;
  /** By default `mtimeMs`. */
  birthtimeMs?: number | undefined;
  /** A file's CRC-32, which its stats then show. Its reader must check it when the file is read from start to end. */
  crc?: number | undefined;
  /** A number from 1 to 2 ** 30 that no other file has. Give it for all entries or for none. */
  ino?: number | undefined;
  /** How many names a file has in an archive. If there are several, their entries must have the same `ino`. */
  nlink?: number | undefined;
}

/**
 * Reads one file for one descriptor, so it may keep a cursor. It needs any one of these methods, and the others are
 * derived from it. Without a `Sync` one, synchronous reads fail with `ENOSYS`.
 */
export interface FileReader {
  /** Fills some or all of `target`, and gives the count. `target` is never empty, and never reaches past `size`. */
  readSync?(target: Uint8Array, position: number): number;
  /** As `readSync`. It is not called again until it has settled. */
  readPromise?(target: Uint8Array, position: number): Promise<number>;
  /** Gives all the bytes, in memory that the caller may change. */
  readAllSync?(): Uint8Array;
  readAllPromise?(): Promise<Uint8Array>;
}

/** A tree of files that can be read. It needs `listSync`, `listPromise` or both. */
export interface ReadableStore<Entry extends StoreEntry = StoreEntry> {
  readonly root: Entry;
  /** Says what a directory holds. It is asked when the directory is first looked into, and the answer is kept. */
  listSync?(directory: Entry): Iterable<Entry>;
  listPromise?(directory: Entry): Promise<Iterable<Entry>>;
  /**
   * Finds one name, for a store that has an index and so need not list a directory to open a file in it. Entries must
   * then have an `ino`. The entry's name may be the same text in another Unicode normal form.
   */
  lookupSync?(directory: Entry, name: string): Entry | undefined;
  /** Makes a reader. This is called often, so it should leave all work to the reader. */
  open(file: Entry): FileReader;
}

/**
 * A store for `StoreFS`. It is read-only unless it has `writeSync`, `writePromise` or both.
 *
 * Only one set of changes is written at a time. What is to be stored comes first, parents before children, and then what
 * is to be removed, children before parents. So a rename that is cut short leaves both names, and never neither. A set
 * that fails is given again with the next, so applying a change twice must do no harm.
 */
export interface Store<Entry extends StoreEntry = StoreEntry> extends ReadableStore<Entry> {
  /** Applies the changes. For each it gives the entry that a listing would then give, or `undefined` for a removal. */
  writeSync?(changes: readonly Change<Entry>[]): (Entry | undefined)[];
  writePromise?(changes: readonly Change<Entry>[]): Promise<(Entry | undefined)[]>;
}

/** What one path is to become. A rename is a change to the new path and a removal of the old. */
export interface Change<Entry extends StoreEntry = StoreEntry> {
  /** Absolute. It is never the root, whose attributes are not stored. */
  path: string;
  /** What the store was last known to have there. Unless `after` keeps its bytes, they are not read again. */
  before: Entry | undefined;
  /** What it is to have there, or `undefined` for nothing. */
  after: FileState<Entry> | undefined;
}

/** A file, directory or symlink as it was at one moment. */
export interface FileState<Entry extends StoreEntry = StoreEntry> {
  kind: StoreEntry["kind"];
  /** The same for all the hard links to a file. */
  ino: number;
  /** Permission bits. */
  mode: number;
  uid: number;
  gid: number;
  atimeMs: number;
  mtimeMs: number;
  /** A file's length in bytes, and otherwise 0. */
  size: number;
  /** A symlink's text. In an archive, it is absent if `origin` has not been asked for it. */
  target: string | undefined;
  /** A file's bytes, unless the store has them already. */
  content: FileContent | undefined;
  /** The entry that has the file's bytes, if there is no `content`. In a `Change`, that is always `before`. */
  contentFrom: Entry | undefined;
  /** The entry that it was made from, unless it is new. */
  origin: Entry | undefined;
}

/** Bytes that have been written to a file. They can be read until the write or the save that was given them ends. */
export interface FileContent {
  /** Gives a copy of them all. */
  bytes(): Buffer;
  /** Gives them all, with no copy where that is possible. The result must be neither changed nor kept. */
  view(): Buffer;
  /** Gives them in pieces of at most 1 MiB. A piece is valid until the next is asked for. */
  chunks(): Iterable<Buffer>;
}
