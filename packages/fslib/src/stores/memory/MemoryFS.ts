import { PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { closeAll } from "../../backend/tree/calls/open-files.ts";
import { Directory, type Inode } from "../../backend/tree/inodes.ts";
import { Request } from "../../backend/tree/Request.ts";
import { requireVacant } from "../../backend/tree/rules.ts";
import { TreeFS } from "../../backend/tree/TreeFS.ts";
import { User } from "../../backend/tree/User.ts";
import {
  checkBoolean,
  checkInteger,
  checkOptionalMode,
  checkPath,
  checkRemoveOptions,
} from "../../interface/arguments.ts";
import { invalidType, invalidValue } from "../../interface/errors/arguments.ts";
import { systemError } from "../../interface/errors/system.ts";
import type { RmOptions } from "../../interface/types.ts";
import { ON_WINDOWS } from "../../interface/windows.ts";
import { type DirectoryJSON, fromJSON, type NestedDirectoryJSON, toJSON } from "./json.ts";
import { type DirectoryListing, type FileData, makeDirectory, makeFile } from "./on-demand.ts";
import { tryRemoveAtOnce } from "./remove-tree.ts";
import { readSnapshot, type Snapshot, takeSnapshot } from "./snapshot.ts";
import { MemoryTree, WindowsTree } from "./trees.ts";

/** Options of `MemoryFS`. */
export interface MemoryFSOptions {
  /** Where relative paths start. It is created. By default the root, until `fromJSON` is given `process.cwd()`. */
  cwd?: string;
  /** @internal Gives the directory where relative paths start, in place of `cwd`. */
  currentDirectory?: () => string;
  /** Refuse every change with `EROFS`. */
  readOnly?: boolean;
  /** The bytes of file content that fit; more gives `ENOSPC`. */
  capacity?: number;
  /** Take drives and backslashes, ignore case, and refuse the names that Windows does. The default drive is `C`. */
  windows?: boolean | { drives: string[] };
  /** Take names that differ only in case or Unicode normalization for one, as macOS does. Each keeps its spelling. */
  ignoreCase?: boolean;
  /** By default the process's, and `0o022` on Windows, which has none. */
  umask?: number;
  /** The user who owns new files, and whose permissions are checked. By default the process's user. */
  user?: { uid: number; gid: number };
}

function driveLetter(drive: string): string {
  if (!/^[a-z](:[\\/]?)?$/i.test(drive)) throw invalidValue("windows.drives", drive, "must hold drive letters");
  return drive.slice(0, 1);
}

function createTree({ cwd = "/", readOnly, capacity, windows, ignoreCase, umask, user }: MemoryFSOptions): MemoryTree {
  const options = {
    readOnly,
    capacity:
      capacity === undefined || capacity === Number.POSITIVE_INFINITY
        ? capacity
        : checkInteger(capacity, "capacity", 0),
    umask: checkOptionalMode(umask) ?? (process.umask() || (ON_WINDOWS ? 0o022 : 0)),
    user: user
      ? new User(checkInteger(user.uid, "user.uid", 0), checkInteger(user.gid, "user.gid", 0))
      : User.ofProcess(),
  };
  const drives = typeof windows === "object" ? windows.drives.map(driveLetter) : ["C"];
  const tree = windows
    ? new WindowsTree(options, checkPath(cwd), drives)
    : new MemoryTree(options, ppath.resolve(ppath.sep, toPortablePath(checkPath(cwd))));
  if (checkBoolean(ignoreCase, "ignoreCase"))
    tree.foldName = (name) => name.toLowerCase().toUpperCase().normalize("NFD");
  else if (ignoreCase === false && windows)
    throw invalidValue("ignoreCase", ignoreCase, "cannot be false with windows");
  tree.clear();
  return tree;
}

function isProcessDirectory(path: string): boolean {
  try {
    return path === process.cwd();
  } catch {
    // The working directory has been removed.
    return false;
  }
}

/** A file system in memory that behaves like a Linux disk mounted with `noatime`. */
export class MemoryFS extends TreeFS {
  readonly #tree: MemoryTree;
  readonly #options: MemoryFSOptions;

  constructor(options: MemoryFSOptions = {}) {
    const tree = createTree(options);
    super(tree);
    this.#tree = tree;
    this.#options = { cwd: options.cwd, currentDirectory: options.currentDirectory };
    this.#startRelativePathsAt(options.currentDirectory);
  }

  /** A new file system that holds `json`. Relative keys start at `cwd`. */
  static fromJSON(json: NestedDirectoryJSON, cwd?: string): MemoryFS {
    return new MemoryFS().fromJSON(json, cwd);
  }

  /** A new file system that holds a snapshot. */
  static fromSnapshot(snapshot: Snapshot, options?: MemoryFSOptions): MemoryFS {
    return new MemoryFS(options).restore(snapshot);
  }

  /** While `true`, every operation that would change something fails with `EROFS`, also on open descriptors. */
  get readOnly(): boolean {
    return this.#tree.readOnly;
  }

  set readOnly(readOnly: boolean) {
    this.#tree.readOnly = readOnly;
  }

  override rmSync(path: PortablePath, options?: RmOptions): void {
    const checked = checkPath(path);
    if (!checkRemoveOptions(options).recursive || !tryRemoveAtOnce(this.#tree, checked)) super.rmSync(path, options);
  }

  /**
   * Adds files and directories, making their parents. Keys are paths, and may nest; relative ones start at `cwd`.
   * If that is `process.cwd()` and this file system's own is the default, relative paths start there until a `reset`.
   */
  fromJSON(json: NestedDirectoryJSON, cwd = "."): this {
    fromJSON(this, json, cwd);
    const isDefault = this.#options.cwd === undefined && this.resolve(PortablePath.dot) === PortablePath.root;
    if (isDefault && isProcessDirectory(cwd)) this.#startRelativePathsAt(() => cwd);
    return this;
  }

  /** Files as text and empty directories as `null`, by path, added to `json`. Symlinks and attributes are left out. */
  toJSON(
    paths?: string | string[],
    json?: DirectoryJSON<string>,
    isRelative?: boolean,
    asBuffer?: false,
  ): DirectoryJSON<string>;
  toJSON(
    paths: string | string[] | undefined,
    json: DirectoryJSON<Buffer>,
    isRelative: boolean,
    asBuffer: true,
  ): DirectoryJSON<Buffer>;
  toJSON(paths?: string | string[], json: DirectoryJSON = {}, isRelative = false, asBuffer = false): DirectoryJSON {
    const roots =
      this.#tree instanceof WindowsTree ? Array.from(this.#tree.root.entries().keys(), (drive) => `/${drive}`) : ["/"];
    return toJSON(this, paths ? [paths].flat() : roots, json, isRelative, asBuffer);
  }

  /** Everything, losslessly: bytes, links, modes, owners and times. What is lazy or computed is evaluated. */
  snapshot(): Snapshot {
    return takeSnapshot(this.#tree);
  }

  /** Replaces everything with a snapshot, as `reset` does. A bad one gives `ERR_INVALID_SNAPSHOT` and changes nothing. */
  restore(snapshot: Snapshot): this {
    const { root, bytes } = readSnapshot(this.#tree, snapshot);
    if (bytes > this.#tree.capacity) throw systemError("ENOSPC", "write");
    this.reset();
    this.#tree.setRoot(root);
    this.#tree.used = bytes;
    this.#tree.hasHardLinks = snapshot.entries.some(({ type }) => type === "link");
    return this;
  }

  /** Removes everything and closes every descriptor, even when read-only. Watchers stay open but see nothing more. */
  reset(): void {
    closeAll(this.#tree);
    this.#tree.clear();
    this.#startRelativePathsAt(this.#options.currentDirectory);
  }

  /** Adds a file whose content is asked for once, when it is first measured or read. */
  addLazyFile(path: PortablePath, produce: () => FileData): void {
    this.#add(path, produce, makeFile(this.#tree, produce, false));
  }

  /** Adds a file whose content is asked for at each read. It becomes an ordinary file once it is written to. */
  addComputedFile(path: PortablePath, produce: () => FileData): void {
    this.#add(path, produce, makeFile(this.#tree, produce, true));
  }

  /** Adds a directory whose children are asked for once, when it is first looked into. */
  addLazyDirectory(path: PortablePath, produce: () => DirectoryListing): void {
    this.#add(path, produce, makeDirectory(this.#tree, produce, false));
  }

  /** Adds a directory whose children are asked for at each lookup. Changes in it fail with `EROFS`. */
  addComputedDirectory(path: PortablePath, produce: () => DirectoryListing): void {
    this.#add(path, produce, makeDirectory(this.#tree, produce, true));
  }

  #startRelativePathsAt(directory: (() => string) | undefined): void {
    this.#tree.currentDirectory = directory && (() => ppath.resolve(ppath.sep, toPortablePath(directory())));
  }

  /** Puts a new inode at a free path, making its parents. */
  #add(path: PortablePath, produce: unknown, inode: Inode): void {
    if (typeof produce !== "function") throw invalidType("produce", "of type function", produce);
    this.mkdirSync(ppath.dirname(this.resolve(checkPath(path))), { recursive: true });
    const isDirectory = inode instanceof Directory;
    const request = new Request(isDirectory ? "mkdir" : "open", path);
    const location = this.#tree.locate(request, path, "entry");
    requireVacant(this.#tree, request, location, isDirectory);
    this.#tree.attach(location.parent, location.name, inode);
  }
}
