import type { NoParamCallback } from "node:fs";
import type { Filename, Path } from "@portafs/ppath";
import { ERR_DIR_CLOSED } from "../../interface/errors/factories.ts";
import { DirEntry } from "../../interface/stats/entries.ts";
import { call, runPromise, runSync, type Task } from "../../interface/task.ts";
import type { Dir, DirentNoPath } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";
import { nextTick } from "../next-tick.ts";

/** Options of `CustomDir`. */
export type CustomDirOptions = {
  onClose?: () => void;
  /** @internal Gives the next entry to `read` and `for await`, where the synchronous function would block. */
  readPromise?: () => Promise<DirentNoPath | null>;
};

type ReadCallback = (error: NodeJS.ErrnoException | null, dirent: DirentNoPath | null) => void;

/** A `Dir` that takes its entries from a function, which gives `null` after the last. */
export class CustomDir<P extends Path> implements Dir<P> {
  readonly path: P;
  closed = false;
  private readonly nextDirent: () => DirentNoPath | null;
  private readonly options: CustomDirOptions;

  constructor(path: P, nextDirent: () => DirentNoPath | null, options: CustomDirOptions = {}) {
    this.path = path;
    this.nextDirent = nextDirent;
    this.options = options;
  }

  throwIfClosed(): void {
    if (this.closed) throw ERR_DIR_CLOSED();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<DirentNoPath, void, unknown> {
    try {
      for (let entry = await this.#read(); entry !== null; entry = await this.#read()) yield entry;
    } finally {
      this.closeSync();
    }
  }

  read(): Promise<DirentNoPath>;
  read(callback: ReadCallback): void;
  read(callback?: ReadCallback): Promise<DirentNoPath | null> | undefined {
    if (!callback) return this.#read();
    this.throwIfClosed();
    this.#read().then(
      (entry) => nextTick(callback, null, entry),
      (error) => nextTick(callback, error, null),
    );
    return undefined;
  }

  async #read(): Promise<DirentNoPath | null> {
    if (!this.options.readPromise) return this.readSync();
    this.throwIfClosed();
    return this.options.readPromise();
  }

  readSync(): DirentNoPath | null {
    this.throwIfClosed();
    return this.nextDirent();
  }

  close(): Promise<void>;
  close(callback: NoParamCallback): void;
  close(callback?: NoParamCallback): Promise<void> | undefined {
    const closing = (async () => this.closeSync())();
    if (!callback) return closing;
    closing.then(
      () => nextTick(callback, null),
      (error) => nextTick(callback, error),
    );
    return undefined;
  }

  closeSync(): void {
    this.throwIfClosed();
    this.closed = true;
    this.options.onClose?.();
  }

  [Symbol.dispose](): void {
    if (!this.closed) this.closeSync();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this[Symbol.dispose]();
  }
}

/** A `Dir` over names in a directory of `fs`. Each name is given to `lstat` only when it is read. */
export function opendir<P extends Path>(
  fs: FakeFS<P>,
  path: P,
  entries: Filename[],
  options?: CustomDirOptions,
): CustomDir<P> {
  const names = entries.values();
  function* next(): Task<DirentNoPath | null> {
    const name = names.next().value;
    if (name === undefined) return null;
    return new DirEntry(name, (yield* call(fs, "lstat", fs.pathUtils.join(path, name))).mode, path);
  }
  return new CustomDir(path, () => runSync(next()), { ...options, readPromise: () => runPromise(next()) });
}
