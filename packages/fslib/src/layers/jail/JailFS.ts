import { type Path, PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { derivedTasks, recursiveForms } from "../../base/derived/index.ts";
import { FakeFS } from "../../base/FakeFS.ts";
import { locate, type Releases, type Site } from "../../base/transfer/site.ts";
import { checkPath } from "../../interface/arguments.ts";
import { defineOperations } from "../../interface/define.ts";
import { isDescriptor, isRecursive, type OperationName } from "../../interface/operations.ts";
import { childPath } from "../../interface/path-text.ts";
import { call, callback, methodsOf, runPromise, runSync, type Task } from "../../interface/task.ts";
import type { WatchCallback, Watcher, WatchOptions } from "../../interface/types.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import { ProxiedFS } from "../ProxiedFS.ts";
import { watchAfterLookup } from "../watch-promise.ts";
import { Confinement } from "./Confinement.ts";
import { watchJail } from "./watch.ts";

/** Options of `JailFS`. */
export type JailFSOptions = {
  /** By default, the disk. */
  baseFs?: FakeFS<PortablePath>;
  /** Refuse every change with `EROFS`. */
  readOnly?: boolean;
};

let disk: NodeFS | undefined;

/** Jails guard against each other's calls only if they have the same base file system. */
function sharedDisk(): NodeFS {
  disk ??= new NodeFS();
  return disk;
}

/** The base file system would walk or keep these operations' paths unchecked, so they are built from other calls. */
const COMPOSED = new Set<OperationName>(["copyFile", "exists"]);
/** So are these, which may go through a whole tree. */
const WALKS = new Set<OperationName>(["opendir", "rm"]);

/**
 * Makes a directory the root, as `chroot` does. It resolves `..` and symlinks itself, so that no call reads, changes or
 * names anything outside, and it refuses descriptors that it did not open.
 *
 * It cannot stop another process that changes the directory during a call, nor code that reaches `node:fs` itself.
 */
export class JailFS extends ProxiedFS<PortablePath, PortablePath> {
  readonly #target: PortablePath;
  readonly #confinement: Confinement;

  constructor(target: Path, { baseFs = sharedDisk(), readOnly = false }: JailFSOptions = {}) {
    super(baseFs);
    const given = toPortablePath(checkPath(target));
    this.#target = ppath.resolve(ppath.isAbsolute(given) ? given : baseFs.resolve(given));
    this.#confinement = new Confinement(baseFs, this.#target, readOnly);
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return true;
  }

  /** @internal */
  override *locate(directory: PortablePath, releases: Releases): Task<Site> {
    // Symlinks mean something else to the file system beneath, so it is given a path that has none.
    const real = yield* call(this, "realpath", directory);
    const site = yield* locate(this.baseFs, childPath(this.mapToBase(real), ""), releases);
    return { ...site, isDirect: false, isQuick: false };
  }

  /** The directory that is the root, as a path of the file system beneath. */
  getTarget(): PortablePath {
    return this.#target;
  }

  /** The file system beneath, which is not confined. */
  getBaseFs(): FakeFS<PortablePath> {
    return this.baseFs;
  }

  override getRealPath(): PortablePath {
    return ppath.resolve(this.baseFs.getRealPath(), this.#target);
  }

  override resolve(path: PortablePath): PortablePath {
    return ppath.resolve(PortablePath.root, path);
  }

  override watch(path: PortablePath, options?: WatchOptions | WatchCallback, listener?: WatchCallback): Watcher {
    return typeof options === "function"
      ? runSync(watchJail(this.#confinement, path, undefined, options))
      : runSync(watchJail(this.#confinement, path, options, listener));
  }

  override watchPromise(path: PortablePath, options?: WatchOptions): Promise<AsyncIterableIterator<string>> {
    return watchAfterLookup(path, options, (rest) => runPromise(watchJail(this.#confinement, path, rest, undefined)));
  }

  override removeSync(...args: Parameters<FakeFS<PortablePath>["removeSync"]>): void {
    runSync(this.#walk(() => super.removeSync(...args)));
  }

  override removePromise(...args: Parameters<FakeFS<PortablePath>["removePromise"]>): Promise<void> {
    return runPromise(this.#walk(() => super.removePromise(...args))) as Promise<void>;
  }

  override mkdirpSync(...args: Parameters<FakeFS<PortablePath>["mkdirpSync"]>): string | undefined {
    return runSync(this.#walk(() => super.mkdirpSync(...args))) as string | undefined;
  }

  override mkdirpPromise(...args: Parameters<FakeFS<PortablePath>["mkdirpPromise"]>): Promise<string | undefined> {
    return runPromise(this.#walk(() => super.mkdirpPromise(...args))) as Promise<string | undefined>;
  }

  /** Runs a helper that goes through a whole tree. */
  #walk(helper: () => unknown): Task<unknown> {
    return this.#confinement.directories.during(callback(helper));
  }

  /** Maps the text only, without resolving symlinks. The jail's own calls do not use this. */
  protected override mapToBase(path: PortablePath): PortablePath {
    return childPath(this.#target, this.resolve(path).slice(1));
  }

  protected override mapFromBase(path: PortablePath): PortablePath {
    return this.resolve(ppath.contains(this.#target, path) ?? PortablePath.root);
  }

  static {
    defineOperations<JailFS>(JailFS.prototype, (operation, form, method) => {
      const { name } = operation;
      if (operation.single || COMPOSED.has(name)) return methodsOf(FakeFS.prototype)[method];
      const composedForm = WALKS.has(name) ? derivedTasks[name] : undefined;
      const walk = (jail: JailFS, args: unknown[]) => {
        const derivation = composedForm ?? (recursiveForms[name] && isRecursive(args) && recursiveForms[name]);
        return derivation && jail.#confinement.directories.during(derivation(jail, ...args));
      };

      if (form === "sync") {
        return function (...args) {
          if (isDescriptor(operation, args, 0)) return this.#confinement.onDescriptor(operation, method, args);
          return runSync(walk(this, args) || this.#confinement.onPath(operation, args));
        };
      }
      return async function (...args) {
        if (isDescriptor(operation, args, 0)) return await this.#confinement.onDescriptor(operation, method, args);
        const walking = walk(this, args);
        if (walking) return await runPromise(walking);
        // Only the `open` of a whole-file operation names a path, so the bytes move without holding the lock.
        if (operation.takesDescriptor) return await runPromise(derivedTasks[name]!(this, ...args));
        return await this.#confinement.onPathPromise(operation, args);
      };
    });
  }
}
