// A call goes down from here to `Dispatcher`, which asks `Router` for its mount. `Router` uses `FixedMounts` and
// `Automounter`. Automounts live in `MountCache`, and `MountSaver` writes them back.

import { type Path, type PortablePath, ppath, toPortablePath } from "@portafs/ppath";
import { BasePortableFakeFS, type FakeFS } from "../../base/FakeFS.ts";
import { looseName } from "../../base/transfer/names.ts";
import { inherits, type Releases, type Site } from "../../base/transfer/site.ts";
import { checkInteger, checkPath } from "../../interface/arguments.ts";
import { defineOperations } from "../../interface/define.ts";
import { recaptureStack } from "../../interface/errors/stack.ts";
import { codeOf, isSystemError, systemError } from "../../interface/errors/system.ts";
import { runPromise, runSync, type Task } from "../../interface/task.ts";
import type { ExtractHintOptions } from "../../interface/types.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import { Automounter } from "./Automounter.ts";
import { Dispatcher } from "./Dispatcher.ts";
import { DECLINED, fastPathFor, readFileQuickly } from "./fast-paths.ts";
import { automountRules } from "./formats.ts";
import { locateInMounts } from "./locate.ts";
import { Mount } from "./Mount.ts";
import { MountCache } from "./MountCache.ts";
import { MountedDescriptors } from "./MountedDescriptors.ts";
import { Router } from "./Router.ts";
import type { FixedMountOptions, MountableFS, MountFSOptions } from "./types.ts";

/** Each open archive holds a descriptor and its index. This many leave room under the usual `ulimit -n` of 256. */
const MAX_OPEN_ARCHIVES = 100;

/**
 * Shows other file systems at paths of `baseFs`. Fixed mounts are given to `mount`. Automounts are opened when a path
 * leads into them: with `formats`, every archive is a directory, and archives nest in any order.
 *
 * A symlink may lead from one mount into another, as on a disk. One in an automount or a jail stays inside it.
 */
export class MountFS<MountedFS extends MountableFS = MountableFS> extends BasePortableFakeFS {
  readonly #router: Router;
  readonly #cache: MountCache;
  readonly #dispatcher: Dispatcher;

  constructor(options: MountFSOptions<MountedFS> = {}) {
    super();
    const { baseFs = new NodeFS(), magicByte, useCache = true, maxAge = Number.POSITIVE_INFINITY } = options;
    const { maxOpenFiles = options.formats ? MAX_OPEN_ARCHIVES : Number.POSITIVE_INFINITY } = options;
    if (magicByte !== undefined) checkInteger(magicByte, "magicByte", 1, 127);
    const rules = automountRules(options);
    const descriptors = new MountedDescriptors(magicByte);
    this.#cache = new MountCache({ maxOpenFiles, maxAge, useCache }, (closed) => {
      automounter?.forget(closed);
      descriptors.forget(closed);
    });
    const automounter: Automounter | undefined = rules && new Automounter(rules, this.#cache, options);
    this.#router = new Router(new Mount(baseFs, ""), automounter);
    this.#dispatcher = new Dispatcher(this, this.#router, this.#cache, descriptors);
  }

  /** @internal */
  override get mayFoldNames(): boolean {
    return this.#router.base.fs.mayFoldNames;
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return this.#router.hasAutomounts || this.#router.fixed.anyConfines || this.#router.base.fs.confinesSymlinks;
  }

  /** @internal */
  override *locate(directory: PortablePath, releases: Releases): Task<Site> {
    const site = yield* locateInMounts(this.#router, this.#cache, directory, releases);
    return inherits(this, MountFS.prototype, "Sync", "Promise") ? site : { ...site, isDirect: false, isQuick: false };
  }

  /** @internal Whether a file of `baseFs` that is at or under `path`, however spelled, is open as an automount. */
  holdsFileUnder(path: PortablePath): boolean {
    const prefix = `${looseName(this.#router.absolute(path))}/`;
    return [...this.#router.base.children].some(({ backing }) => `${looseName(backing!.path)}/`.startsWith(prefix));
  }

  /** Shows the root of `fs` at `path`, which need not exist, hiding what is there. `EBUSY` if that is a mount point. */
  mount(path: Path, fs: FakeFS<PortablePath>, { confineSymlinks }: FixedMountOptions = {}): this {
    const mountPath = this.#mountPath(path);
    if (this.#router.fixed.at(mountPath)) throw systemError("EBUSY", "mount", path);
    const mount = new Mount(fs, mountPath);
    // This is asked at each use, so that mounting a `LazyFS` does not run its factory.
    mount.confines =
      typeof confineSymlinks === "function" ? confineSymlinks : () => confineSymlinks ?? fs.confinesSymlinks;
    this.#router.fixed.add(mount);
    return this;
  }

  /** Takes a fixed mount away, without closing it: its open descriptors keep working. `EINVAL` if there is none. */
  unmount(path: Path): void {
    const mount = this.#router.fixed.at(this.#mountPath(path));
    if (mount === undefined) throw systemError("EINVAL", "umount", path);
    for (const child of mount.children) {
      runSync(this.#cache.saver.save(child));
      this.#cache.detach(child);
    }
    this.#router.fixed.remove(mount);
    runSync(this.#cache.trim());
  }

  /** The real path of as much of `path` as exists, and then the rest. */
  #mountPath(path: Path): string {
    const real = (at: PortablePath): PortablePath => {
      if (at === "/") return at;
      if (this.#router.fixed.at(at)) return at;
      if (ppath.dirname(at) === "/" && this.#router.base.isWindowsDisk) return at;
      return this.existsSync(at) ? this.realpathSync(at) : ppath.join(real(ppath.dirname(at)), ppath.basename(at));
    };
    return real(this.resolve(this.#router.canonical(this.resolve(toPortablePath(checkPath(path)))))).replace(/\/$/, "");
  }

  /**
   * Saves and closes every automount, with its descriptors. One that cannot be saved stays at its path with its
   * changes, even if its file was replaced, and its error is thrown once the others are done. Later calls open their
   * mounts again.
   */
  saveAndClose(): void {
    runSync(this.#cache.closeAll());
  }

  /** As `saveAndClose`, without blocking. `options` go to each mount's `savePromise`. */
  saveAndClosePromise(options?: Parameters<NonNullable<MountedFS["savePromise"]>>[0]): Promise<void> {
    return runPromise(this.#cache.closeAll(options));
  }

  /** Closes every automount, dropping the changes that have not been saved. */
  discardAndClose(): void {
    for (const mount of this.#cache.mounts) this.#cache.saver.discard(mount);
  }

  override getExtractHint(hints: ExtractHintOptions): boolean {
    return this.#router.base.fs.getExtractHint(hints);
  }

  override getRealPath(): PortablePath {
    return this.#router.base.fs.getRealPath();
  }

  override resolve(path: PortablePath): PortablePath {
    return this.#router.base.fs.resolve(path);
  }

  static {
    defineOperations<MountFS>(MountFS.prototype, (operation, form) => {
      // Streams and `watchFile` are built on this file system's own descriptors and stats.
      if (operation.single && operation.name !== "watch") return undefined;
      if (form === "promise") {
        return async function (...args) {
          try {
            const reading = operation.name === "readFile" && readFileQuickly(this.#router, this.#cache, args);
            const result = reading ? await reading : DECLINED;
            return result === DECLINED ? await runPromise(this.#dispatcher.run(operation, args)) : result;
          } catch (error) {
            throw withCallerStack(error);
          }
        };
      }
      const fastPath = fastPathFor(operation);
      return function (...args) {
        const result = fastPath === undefined ? DECLINED : fastPath(this.#router, args[0], args[1]);
        try {
          return result === DECLINED ? runSync(this.#dispatcher.run(operation, args)) : result;
        } catch (error) {
          throw withCallerStack(error);
        }
      };
    });
  }
}

/** Makes the stack of a format's error reach the caller, past the routing frames. A system error's stack already does. */
function withCallerStack(error: unknown): unknown {
  const isFormatError = typeof codeOf(error) === "string" && !isSystemError(error) && Object.isExtensible(error);
  if (isFormatError) recaptureStack(error as Error, withCallerStack);
  return error;
}
