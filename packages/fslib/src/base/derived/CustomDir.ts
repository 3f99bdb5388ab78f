import type { NoParamCallback } from "node:fs";
import type { Filename, Path } from "@portafs/ppath";
import { checkFunction } from "../../interface/arguments.ts";
import { nodeError } from "../../interface/errors/arguments.ts";
import { ERR_DIR_CLOSED } from "../../interface/errors/factories.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { DirEntry } from "../../interface/stats/entries.ts";
import { call, runPromise, runSync, type Task } from "../../interface/task.ts";
import type { Dir, DirentNoPath } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";
import { callWhenSettled } from "../next-tick.ts";

/** Options of `CustomDir`. */
export type CustomDirOptions = {
  onClose?: () => void;
  /** @internal Gives the next entry to `read` and `for await`, where the synchronous function would block. */
  readPromise?: () => Promise<DirentNoPath | null>;
  /** @internal How many entries are taken from the function at a time. */
  bufferSize?: number;
};

type ReadCallback = (error: NodeJS.ErrnoException | null, dirent: DirentNoPath | null) => void;

/**
 * A `Dir` that takes its entries from a function, which gives `null` after the last. As in Node, while a `read` waits
 * for more entries, other async calls queue behind it and sync calls are refused.
 */
export class CustomDir<P extends Path> implements Dir<P> {
  readonly path: P;
  closed = false;
  readonly #nextDirent: () => DirentNoPath | null;
  readonly #options: CustomDirOptions;
  readonly #buffered: DirentNoPath[] = [];
  /** The calls that wait for the `read` that is under way, if one is. */
  #queue: (() => void)[] | undefined;

  constructor(path: P, nextDirent: () => DirentNoPath | null, options: CustomDirOptions = {}) {
    this.path = path;
    this.#nextDirent = nextDirent;
    this.#options = options;
  }

  throwIfClosed(): void {
    if (this.closed) throw ERR_DIR_CLOSED();
  }

  /** The entries that are left. The directory is closed when the loop ends. */
  async *entries(): AsyncGenerator<DirentNoPath, void, unknown> {
    try {
      for (let entry = await this.#read(); entry !== null; entry = await this.#read()) yield entry;
    } finally {
      await this.close();
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<DirentNoPath, void, unknown> {
    return this.entries();
  }

  read(): Promise<DirentNoPath>;
  read(callback: ReadCallback): void;
  read(callback?: ReadCallback): Promise<DirentNoPath | null> | undefined {
    if (callback !== undefined || NODE_MAJOR <= 20) this.throwIfClosed();
    if (callback === undefined) return this.#read();
    checkFunction(callback, "callback");
    callWhenSettled(this.#read(), callback as (error: unknown) => void);
    return undefined;
  }

  async #read(): Promise<DirentNoPath | null> {
    this.throwIfClosed();
    if (this.#queue) return this.#whenIdle(() => this.#read());
    if (this.#buffered.length > 0) return this.#buffered.shift()!;
    const queue: (() => void)[] = [];
    this.#queue = queue;
    try {
      return await (this.#options.readPromise ?? (async () => this.#next()))();
    } finally {
      this.#queue = undefined;
      for (const resume of queue) resume();
    }
  }

  #whenIdle<Result>(action: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve) => this.#queue!.push(() => resolve(action())));
  }

  #next(): DirentNoPath | null {
    for (let room = this.#buffered.length > 0 ? 0 : (this.#options.bufferSize ?? 1); room > 0; room--) {
      const entry = this.#nextDirent();
      if (entry === null) break;
      this.#buffered.push(entry);
    }
    return this.#buffered.shift() ?? null;
  }

  #throwUnlessIdle(): void {
    this.throwIfClosed();
    if (!this.#queue) return;
    const message = "Cannot do synchronous work on directory handle with concurrent asynchronous operations";
    throw nodeError(Error, "ERR_DIR_CONCURRENT_OPERATION", message);
  }

  readSync(): DirentNoPath | null {
    this.#throwUnlessIdle();
    return this.#next();
  }

  close(): Promise<void>;
  close(callback: NoParamCallback): void;
  close(callback?: NoParamCallback): Promise<void> | undefined {
    if (callback === undefined) return this.#close();
    checkFunction(callback, "callback");
    callWhenSettled(this.#close(), callback as (error: unknown) => void);
    return undefined;
  }

  async #close(): Promise<void> {
    return this.#queue ? this.#whenIdle(() => this.#close()) : this.closeSync();
  }

  closeSync(): void {
    this.#throwUnlessIdle();
    this.closed = true;
    this.#options.onClose?.();
  }

  [Symbol.dispose](): void {
    if (!this.closed) this.closeSync();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.closed) await this.close();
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
