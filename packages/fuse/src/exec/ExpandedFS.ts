import {
  errors,
  type FakeFS,
  type MountFormat,
  MountFS,
  type PortablePath,
  ProxiedFS,
  type Stats,
} from "@portafs/fslib";
import { either, runPromise, runSync, type Task } from "@portafs/io";
import { codeOf, isMissing } from "../server/errors.ts";

const O_CREAT = 0o100;

const identityOf = ({ dev, ino }: Stats) => `${dev}:${ino}`;
const inside = (path: PortablePath) => `${path}/` as PortablePath;

/** Options of `ExpandedFS`. */
export interface ExpandedFSOptions {
  /** Hears why a file with an archive's ending could not be opened. It is then shown as a file. */
  onError?: ((error: unknown) => void) | undefined;
}

/**
 * Shows archives as directories, to be served to the kernel. In a `MountFS`, `a.zip` is a file and `a.zip/` a directory,
 * but the kernel lets a name be only one of the two. A file that is made through this layer stays a file, so that a
 * program can still write an archive and read it back.
 */
export class ExpandedFS extends ProxiedFS<PortablePath> {
  declare protected readonly baseFs: MountFS;
  readonly #endings: string[];
  readonly #onError: ExpandedFSOptions["onError"];
  /** The paths that `lstat` has found to be archives. The kernel looks a name up before it does anything else to it. */
  readonly #archives = new Set<string>();
  /** The identities of the files that are not to be expanded. */
  readonly #plainFiles = new Set<string>();

  constructor(baseFs: FakeFS<PortablePath>, formats: readonly MountFormat[], { onError }: ExpandedFSOptions = {}) {
    super(new MountFS({ baseFs, formats }));
    this.#endings = formats.flatMap(({ extensions }) => extensions.map((ending) => ending.toLowerCase()));
    this.#onError = onError;
  }

  /** Saves and closes the archives, as `MountFS` does. */
  saveAndClosePromise(): Promise<void> {
    return this.baseFs.saveAndClosePromise();
  }

  /** Closes the archives, and drops their changes. */
  discardAndClose(): void {
    this.baseFs.discardAndClose();
  }

  protected override mapToBase(path: PortablePath): PortablePath {
    return this.#archives.has(path) ? inside(path) : path;
  }

  /** Calls an operation of the base in the form that the task is run in. */
  #call<Result>(name: string, ...args: unknown[]): Task<Result> {
    const methods = this.baseFs as unknown as Record<string, (...args: unknown[]) => Result>;
    return either(
      () => methods[`${name}Sync`]!(...args),
      async () => methods[`${name}Promise`]!(...args),
    );
  }

  *#lstat(path: PortablePath, options: unknown): Task<Stats | undefined> {
    // A `stat` of an archive's file would save it, so one that is known is asked only as a directory.
    if (this.#archives.has(path) && (yield* this.#enter(path)))
      return yield* this.#call("lstat", inside(path), options);
    this.#archives.delete(path);
    const stats = yield* this.#call<Stats | undefined>("lstat", path, options);
    const name = path.toLowerCase();
    if (!stats?.isFile() || !this.#endings.some((ending) => name.endsWith(ending))) return stats;
    if (stats.size === 0 || this.#plainFiles.has(identityOf(stats))) return stats;
    if (yield* this.#enter(path)) {
      this.#archives.add(path);
      return yield* this.#call("lstat", inside(path), options);
    }
    this.#plainFiles.add(identityOf(stats));
    return stats;
  }

  /** Whether an archive opens. */
  *#enter(path: PortablePath): Task<boolean> {
    try {
      yield* this.#call("lstat", inside(path));
      return true;
    } catch (error) {
      // The server calls again in the `Promise` form after these.
      if (/^(ENOSYS|EBUSY|\w+_ASYNC_SOURCE)$/.test(String(codeOf(error)))) throw error;
      if (!isMissing(error)) this.#onError?.(error);
      return false;
    }
  }

  *#open(path: PortablePath, flags: unknown, mode: unknown): Task<number> {
    const fd = yield* this.#call<number>("open", this.mapToBase(path), flags, mode);
    if (typeof flags === "number" && flags & O_CREAT) this.#plainFiles.add(identityOf(yield* this.#call("fstat", fd)));
    return fd;
  }

  *#rename(from: PortablePath, to: PortablePath): Task<void> {
    // A directory may replace only an empty one, and the base would not look inside.
    if (from !== to && this.#archives.has(to)) yield* this.#rmdir(to, undefined);
    yield* this.#call("rename", from, to);
    this.#archives.delete(from);
  }

  *#rmdir(path: PortablePath, options: unknown): Task<void> {
    if (!this.#archives.has(path)) return yield* this.#call("rmdir", path, options);
    if ((yield* this.#call<string[]>("readdir", inside(path))).length > 0)
      throw errors.ENOTEMPTY({ syscall: "rmdir", path });
    yield* this.#call("unlink", path);
    this.#archives.delete(path);
  }

  static {
    const tasks: Record<string, (fs: ExpandedFS, path: PortablePath, second: never, third: never) => Task<unknown>> = {
      lstat: (fs, path, options) => fs.#lstat(path, options),
      open: (fs, path, flags, mode) => fs.#open(path, flags, mode),
      rename: (fs, from, to) => fs.#rename(from, to),
      rmdir: (fs, path, options) => fs.#rmdir(path, options),
    };
    for (const [name, start] of Object.entries(tasks)) {
      for (const [form, run] of [
        ["Sync", runSync],
        ["Promise", runPromise],
      ] as const) {
        const value = function (this: ExpandedFS, path: PortablePath, second: never, third: never) {
          return run(start(this, path, second, third));
        };
        Object.defineProperty(ExpandedFS.prototype, name + form, { value, writable: true, configurable: true });
      }
    }
  }
}
