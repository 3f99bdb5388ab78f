import { type Path, type PathUtils, type PortablePath, ppath } from "@portafs/ppath";
import { derivedSingles, derivedTasks } from "../derived/index.ts";
import { watchNames } from "../derived/watch-promise.lazy.ts";
import { systemError } from "../errors/system.ts";
import { defineOperations } from "./define.ts";
import type { Operations } from "./methods.ts";
import { methodsOf, runPromise, runSync } from "./task.ts";
import type { ExtractHintOptions, WatchOptions } from "./types.ts";

export interface FakeFS<P extends Path> extends Operations<P> {}

/**
 * The interface of every file system, and the base class for writing one.
 *
 * A subclass needs only the `Sync` form of the primitives that it supports; the others fail with `ENOSYS`. `Promise`
 * forms, whole-file operations, `rm`, `realpath`, `opendir`, streams and `watchFile` come from those primitives.
 */
export abstract class FakeFS<P extends Path> {
  /** The path functions for this file system's kind of path. */
  readonly pathUtils: PathUtils<P>;

  protected constructor(pathUtils: PathUtils<P>) {
    this.pathUtils = pathUtils;
  }

  /** Whether this is an archive with files of such extensions, which work only when unpacked. */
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
}

defineOperations<FakeFS<Path>>(FakeFS.prototype, ({ name, syscall }, form) => {
  const task = derivedTasks[name];
  const syncName = `${name}Sync`;

  if (form === "promise") {
    return async function (...args) {
      const ownSync = methodsOf(this)[syncName]!;
      const derived = task !== undefined && ownSync === methodsOf(FakeFS.prototype)[syncName];
      return derived ? runPromise(task(this, ...args)) : ownSync.apply(this, args);
    };
  }

  const single = derivedSingles[name];
  return function (...args) {
    if (single) return single(this, ...args);
    if (task) return runSync(task(this, ...args));
    throw systemError("ENOSYS", syscall, typeof args[0] === "string" ? args[0] : undefined);
  };
});

/** The base class of file systems that take portable paths. */
export abstract class BasePortableFakeFS extends FakeFS<PortablePath> {
  protected constructor() {
    super(ppath);
  }
}
