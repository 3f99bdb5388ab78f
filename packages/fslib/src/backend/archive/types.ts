// The contract between an archive format and `ArchiveFS`.
import type { Task } from "@portafs/io";
import type { PortablePath } from "@portafs/ppath";
import type { FileVersion } from "../../base/helpers/replace-file.ts";
import type { OwnReader } from "../../base/helpers/replace-open-file.ts";
import type { Stats } from "../../interface/types.ts";
import type { FileState, ReadableStore, StoreEntry } from "../store/types.ts";

/** What an archive knows of one name. */
export interface ArchiveEntry extends StoreEntry {
  /** Its place in the archive's order, which a save keeps. A directory that only its children imply has none. */
  index?: number | undefined;
  /** Whether `mode` is made up, or comes from a system without modes. A copy out of the archive then follows the umask. */
  modeIsGuess?: boolean | undefined;
}

/** One name in the archive that a save is to write. */
export interface SavedEntry<Entry extends ArchiveEntry = ArchiveEntry> extends FileState<Entry> {
  /** With no slash at either end. It is empty for the root. */
  path: string;
  /** Whether a caller chose `mode`, which otherwise is `origin`'s or the default. */
  modeWasGiven: boolean;
  /** Whether `mtimeMs` is `origin`'s or was set by `utimes`, and is not the clock's. */
  timeWasGiven: boolean;
  /** Whether `chown` has given it another owner than it started with. */
  ownerWasGiven: boolean;
}

/** What every save takes. A format may add options of its own. */
export interface ArchiveSaveOptions {
  /** Abandons the save. The file stays as it was, and the changes are kept. */
  signal?: AbortSignal | undefined;
}

/** Bytes that last as long as the archive is open: in memory, or beyond a budget in a temporary file. */
export interface Spill {
  readonly size: number;
  append(chunk: Uint8Array): void;
  /** Fills `target` as far as the bytes go, and gives the count. */
  read(target: Uint8Array, position: number): number;
}

/** An archive that has been opened, or a new and empty one. It never changes: a save encodes a new one. */
export interface Archive<Entry extends ArchiveEntry = ArchiveEntry, Options = ArchiveSaveOptions>
  extends ReadableStore<Entry> {
  /** `ArchiveFS` needs names at once. Only contents may be asynchronous. */
  listSync(directory: Entry): Iterable<Entry>;
  /**
   * Writes an archive of these entries: those that there were, in their order, and then new ones in the order made.
   * `write` is done with a chunk when it returns. An archive without this method is read-only.
   */
  encodeSync?(entries: SavedEntry<Entry>[], write: (chunk: Uint8Array) => void, options: Partial<Options>): void;
  /** As `encodeSync`, for the promise forms. It must await each `write` before it calls the next, or ends. */
  encodePromise?(
    entries: SavedEntry<Entry>[],
    write: (chunk: Uint8Array) => Promise<void>,
    options: Partial<Options>,
  ): Promise<void>;
  /** Whether a new file may have this name. If a reader would take it for another, creating it fails with `EINVAL`. */
  keepsName?(name: string, isInRoot: boolean): boolean;
  /** Whether `copyFile` may give a new file this entry's bytes as they are stored. By default it may. */
  mayReuse?(entry: Entry): boolean;
  /** The error for a read or a save that meets another's change. By default its code is `ERR_FILE_CHANGED`. */
  conflictError?(reason: string): Error;
  /**
   * Takes over files of another archive, of any format, without decoding them. It must keep their bytes in `spill`, as the
   * other may be closed before this one is saved. For each it gives an entry that `open` can read and that a save will
   * find in `contentFrom`, or `undefined` to have the file copied the plain way.
   */
  importEntries?(files: ArchiveEntry[], spill: Spill): Task<(Entry | undefined)[]>;
  /** Must close the `ArchiveFile` that it reads from, if there is one. */
  close(): void;
}

/** Reads an archive through one descriptor, so that it sees the file that was opened, whatever takes its name later. */
export interface ArchiveFile {
  readonly size: number;
  readonly stats: Stats;
  /** Whether each read is a costly round trip, so that fewer and larger ones are better. */
  readonly remote: boolean;
  /** Whether a small `readSync` is likely to take less time than it takes to hand a `read` to another thread. */
  readonly isQuick: boolean;
  /** On a file system with promise forms alone, this fails with `ENOSYS`. */
  readSync(target: Uint8Array, offset: number, length: number, position: number): number;
  read(target: Uint8Array, offset: number, length: number, position: number): Promise<number>;
  /** @internal Whether the file was changed in place, so that what has been read from it may be wrong. */
  wasRewritten(): Task<boolean>;
  /** @internal */
  follow(path: PortablePath, before: Stats | undefined, after: Stats | undefined): void;
  /** @internal */
  readonly reader: OwnReader;
  /** May be called twice. On a file system with promise forms alone, it starts `closing`. */
  close(): void;
  readonly closing: Promise<void> | undefined;
}

/** How an archive stands to the archives around it. */
export interface Nesting {
  /** How many there are, for a format to limit. */
  depth: number;
  /** Whether it lies behind costly round trips, as at a URL. It is then read-only. */
  isRemote: boolean;
}

/** What a format opens an archive from. */
export interface ArchiveSource extends Nesting {
  /** The file or the bytes. A new archive has neither. */
  data: ArchiveFile | Uint8Array | undefined;
  /** Where it lies or is to lie, if on a file system. */
  location: FileVersion | undefined;
  /** What errors call it. */
  name: string | undefined;
}

/** What an `ArchiveFS` is made from. `openArchive` gives one. */
export interface OpenedArchive<Opened> extends ArchiveSource {
  archive: Opened;
}

/** Options of `ArchiveFS`. */
export interface ArchiveFSOptions {
  /** Refuse every change with `EROFS`. */
  readOnly?: boolean | undefined;
  /** Gives the owner and time of whatever has none in the archive. By default the archive file's own stats. */
  stats?: Stats | undefined;
  /** Adding or removing a name never changes a directory's time. By default it does, unless that time was given. */
  fixedDirectoryTimes?: boolean | undefined;
  /** `lchmod` gives a symlink a mode of its own, as on macOS. By default it fails with `ENOTSUP`, as on Linux. */
  symlinkModes?: boolean | undefined;
}
