import type { NoParamCallback } from "node:fs";
import type { Filename, Path } from "@portafs/ppath";
import { ERR_DIR_CLOSED } from "../../interface/errors/factories.ts";
import { DirEntry } from "../../interface/stats/entries.ts";
import type { Dir, DirentNoPath } from "../../interface/types.ts";
import type { FakeFS } from "../FakeFS.ts";

/** Options of `CustomDir`. */
export type CustomDirOptions = { onClose?: () => void };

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
      for (let entry = this.readSync(); entry !== null; entry = this.readSync()) yield entry;
    } finally {
      this.closeSync();
    }
  }

  read(): Promise<DirentNoPath>;
  read(callback: ReadCallback): void;
  read(callback?: ReadCallback): Promise<DirentNoPath | null> | undefined {
    if (callback) this.throwIfClosed();
    const entry = (async () => this.readSync())();
    if (!callback) return entry;
    entry.then(
      (value) => process.nextTick(callback, null, value),
      (error) => process.nextTick(callback, error, null),
    );
    return undefined;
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
      () => process.nextTick(callback, null),
      (error) => process.nextTick(callback, error),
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

/** A `Dir` over names in a directory of `fs`. Each is looked at when its turn comes. */
export function opendir<P extends Path>(
  fs: FakeFS<P>,
  path: P,
  entries: Filename[],
  options?: CustomDirOptions,
): CustomDir<P> {
  const names = entries.values();
  const next = () => {
    const name = names.next().value;
    return name === undefined ? null : new DirEntry(name, fs.lstatSync(fs.pathUtils.join(path, name)).mode, path);
  };
  return new CustomDir(path, next, options);
}
