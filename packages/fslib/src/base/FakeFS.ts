import { pauseIfDue } from "@portafs/io";
import { type Path, type PathUtils, type PortablePath, ppath } from "@portafs/ppath";
import { defineOperations } from "../interface/define.ts";
import { systemError } from "../interface/errors/system.ts";
import type { Operations } from "../interface/methods.ts";
import { isRecursive } from "../interface/operations.ts";
import { callback, methodsOf, runPromise, runSync, type Task } from "../interface/task.ts";
import type { ExtractHintOptions, WatchOptions } from "../interface/types.ts";
import { derivedSingles, derivedTasks, recursiveForms } from "./derived/index.ts";
import { changeFile, checksumFile, preserveTime, readJson, writeJson } from "./helpers/contents.ts";
import { copy, move } from "./helpers/copy.ts";
import { withLock } from "./helpers/lock.ts";
import type { ChangeFileOptions, CopyOptions, MkdirpOptions, RemoveOptions } from "./helpers/options.ts";
import { mkdirp, remove, traverse } from "./helpers/trees.ts";
import type { Releases, Site } from "./transfer/site.ts";
import { watchNames } from "./watching/watch-promise.ts";

// biome-ignore lint/suspicious/noExplicitAny: as with `JSON.parse`, the caller knows the shape.
type Json = any;

/** The option that names the file system of a source, when that is not this one. */
type From<P extends Path> = { baseFs: FakeFS<P> };
type FromHere = { baseFs?: undefined };
type SyncCopyOptions = Omit<CopyOptions<Path>, "linkStrategy">;

export interface FakeFS<P extends Path> extends Operations<P> {}

/**
 * The interface of every file system, and the base class for writing one.
 *
 * A subclass writes the primitives that it supports; the others fail with `ENOSYS`. A `Sync` form also serves as the
 * `Promise` form, and a store that cannot answer at once writes only the latter. Whole-file operations, `rm`,
 * `realpath`, `opendir`, streams and `watchFile` are derived from the primitives, and so is a `recursive` call of
 * `mkdir`, `readdir` or `rmdir` that the subclass hands to `super`.
 */
export abstract class FakeFS<P extends Path> {
  /** The path functions for this file system's kind of path. */
  readonly pathUtils: PathUtils<P>;

  protected constructor(pathUtils: PathUtils<P>) {
    this.pathUtils = pathUtils;
  }

  /** @internal Whether symlinks must stay inside this file system. A mount then lets it resolve them itself. */
  get confinesSymlinks(): boolean {
    return false;
  }

  /** @internal Whether it may take names that differ in case or Unicode normalization for one. */
  get mayFoldNames(): boolean {
    return false;
  }

  /** @internal Says where a directory really lies, for the copy engine. Its path ends in a separator. */
  locate?(directory: P, releases: Releases): Task<Site>;

  /** Whether this is an archive that should be unpacked, because it holds a file with one of these extensions. */
  getExtractHint(_hints: ExtractHintOptions): boolean {
    return false;
  }

  /** Where this file system's root lies on the one beneath it. */
  getRealPath(): P {
    return this.pathUtils.sep;
  }

  /** Makes a path absolute, as this file system would, without looking at any file. */
  resolve(path: P): P {
    return this.pathUtils.resolve(this.pathUtils.sep, path);
  }

  /** `watch` as an async iterable of the changed names. Leaving the loop closes the watcher. */
  async watchPromise(path: P, options?: WatchOptions): Promise<AsyncIterableIterator<string>> {
    return watchNames(this, path, options);
  }

  /** Everything under a path but the directories, breadth first. Symlinks are not followed. */
  genTraversePromise(path: P, { stableSort = false }: { stableSort?: boolean } = {}): AsyncGenerator<P, void, unknown> {
    return traverse(this, path, stableSort);
  }

  /** A file's hash in hex, by default its SHA-512. The file is read in pieces. */
  checksumFilePromise(path: P, { algorithm = "sha512" }: { algorithm?: string } = {}): Promise<string> {
    return runPromise(checksumFile(this, path, algorithm));
  }

  /** Removes a file or a whole tree, if it is there. Symlinks are not followed. */
  removeSync(path: P, { recursive }: RemoveOptions = {}): void {
    runSync(remove(this, path, { recursive }));
  }
  removePromise(path: P, { recursive, maxRetries = 5 }: RemoveOptions = {}): Promise<void> {
    return runPromise(remove(this, path, { recursive, maxRetries }));
  }

  /** Makes whatever is missing of a directory and its parents, and gives the first that it made. */
  mkdirpSync(path: P, options?: MkdirpOptions): string | undefined {
    return runSync(mkdirp(this, path, options));
  }
  mkdirpPromise(path: P, options?: MkdirpOptions): Promise<string | undefined> {
    return runPromise(mkdirp(this, path, options));
  }

  /**
   * Copies a file, symlink or tree with its modes and times, from this file system or from `baseFs`. Note that the
   * destination comes first. What is in the way is replaced only by a complete copy, and never written through.
   */
  copySync(destination: P, source: P, options?: SyncCopyOptions & FromHere): void;
  copySync<P2 extends Path>(destination: P, source: P2, options: SyncCopyOptions & From<P2>): void;
  copySync(destination: P, source: Path, options?: SyncCopyOptions & Partial<From<Path>>): void {
    runSync(copy(this, destination, source, options));
  }
  copyPromise(destination: P, source: P, options?: CopyOptions<P> & FromHere): Promise<void>;
  copyPromise<P2 extends Path>(destination: P, source: P2, options: CopyOptions<P> & From<P2>): Promise<void>;
  copyPromise(destination: P, source: Path, options?: CopyOptions<P> & Partial<From<Path>>): Promise<void> {
    return runPromise(copy(this, destination, source, options));
  }

  /** `rename` that also works across mounts, or from `baseFs`. The source goes only once its copy is in place. */
  moveSync(source: P, destination: P, options?: FromHere): void;
  moveSync<P2 extends Path>(source: P2, destination: P, options: From<P2>): void;
  moveSync(source: Path, destination: P, options?: Partial<From<Path>>): void {
    runSync(move(this, source, destination, options?.baseFs));
  }
  movePromise(source: P, destination: P, options?: FromHere): Promise<void>;
  movePromise<P2 extends Path>(source: P2, destination: P, options: From<P2>): Promise<void>;
  movePromise(source: Path, destination: P, options?: Partial<From<Path>>): Promise<void> {
    return runPromise(move(this, source, destination, options?.baseFs));
  }

  /** Writes a file unless it has that content already, so that its time changes only with it. */
  changeFileSync(path: P, content: string | Uint8Array, options?: ChangeFileOptions): void {
    runSync(changeFile(this, path, content, options));
  }
  changeFilePromise(path: P, content: string | Uint8Array, options?: ChangeFileOptions): Promise<void> {
    return runPromise(changeFile(this, path, content, options));
  }

  /** Runs `use` while holding `<path>.flock`. Waits a minute for it at most, and takes over one whose owner is dead. */
  lockPromise<T>(path: P, use: () => Promise<T>): Promise<T> {
    return withLock(this, path, use);
  }

  /** Parses a JSON file in UTF-8 or UTF-16, with or without a byte-order mark. A `SyntaxError` names the file. */
  readJsonSync(path: P): Json {
    return runSync(readJson(this, path));
  }
  readJsonPromise(path: P): Promise<Json> {
    return runPromise(readJson(this, path));
  }

  /** Writes JSON and a final newline, indented by two spaces unless `compact`. */
  writeJsonSync(path: P, data: unknown, { compact = false }: { compact?: boolean } = {}): void {
    runSync(writeJson(this, path, data, compact));
  }
  writeJsonPromise(path: P, data: unknown, { compact = false }: { compact?: boolean } = {}): Promise<void> {
    return runPromise(writeJson(this, path, data, compact));
  }

  /**
   * Runs `change`, then gives the file its times back. If `change` returns a path, that file gets them. The `Sync`
   * form is done, or has thrown, when it returns; its promise is there only for Yarn's signature.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit.
  preserveTimeSync(path: P, change: () => P | void): Promise<void> {
    return Promise.resolve(runSync(preserveTime(this, path, callback(change))));
  }
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit.
  preserveTimePromise(path: P, change: () => Promise<P | void>): Promise<void> {
    return runPromise(preserveTime(this, path, callback(change)));
  }
}

defineOperations<FakeFS<Path>>(FakeFS.prototype, ({ name, syncName, syscall }, form) => {
  const [task, recursiveForm, single] = [derivedTasks[name], recursiveForms[name], derivedSingles[name]];
  const derivationFor = (args: unknown[]) => (recursiveForm && isRecursive(args) ? recursiveForm : task);

  if (form === "promise") {
    return async function (...args) {
      // A subclass's own `Sync` form comes first. Without one, the steps use the `Promise` forms of the primitives.
      const syncForm = methodsOf(this)[syncName]!;
      const derive = syncForm === methodsOf(FakeFS.prototype)[syncName] ? derivationFor(args) : undefined;
      if (derive) return runPromise(derive(this, ...args));
      try {
        return syncForm.apply(this, args);
      } finally {
        // Without this, a loop of awaited calls would keep timers and I/O from ever running.
        const pause = pauseIfDue();
        if (pause) await pause;
      }
    };
  }
  return function (...args) {
    if (single) return single(this, ...args);
    const derive = derivationFor(args);
    if (derive) return runSync(derive(this, ...args));
    throw systemError("ENOSYS", syscall, typeof args[0] === "string" ? args[0] : undefined);
  };
});

/** The base class of file systems that take portable paths. */
export abstract class BasePortableFakeFS extends FakeFS<PortablePath> {
  protected constructor() {
    super(ppath);
  }
}
