import { type PortablePath, ppath } from "@portafs/ppath";
import { BasePortableFakeFS, type FakeFS } from "../../base/FakeFS.ts";
import { checkInteger, checkPath } from "../../interface/arguments.ts";
import { defineOperations, runnerFor } from "../../interface/define.ts";
import { invalidValue } from "../../interface/errors/arguments.ts";
import { systemError } from "../../interface/errors/system.ts";
import type { ExtractHintOptions } from "../../interface/types.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import { Dispatcher } from "./Dispatcher.ts";
import { Finder } from "./Finder.ts";
import { Mount } from "./Mount.ts";
import { MountedDescriptors } from "./MountedDescriptors.ts";
import { OpenMounts } from "./OpenMounts.ts";
import { Router } from "./Router.ts";
import { NOT_SERVED, shortcutFor } from "./shortcuts.ts";
import type { FixedMountOptions, MountableFS, MountFSOptions } from "./types.ts";

/**
 * Shows other file systems at paths of `baseFs`: fixed ones given to `mount`, and ones found on demand.
 *
 * A symlink may lead from one mount into another, as on a disk. One in a found mount, a jail or an archive stays inside.
 */
export class MountFS<MountedFS extends MountableFS = MountableFS> extends BasePortableFakeFS {
  readonly #router: Router;
  readonly #open: OpenMounts;
  readonly #dispatcher: Dispatcher;

  constructor(options: MountFSOptions<MountedFS> = {}) {
    super();
    const { baseFs = new NodeFS(), getMountPoint, magicByte, useCache = true } = options;
    const { maxOpenFiles = Number.POSITIVE_INFINITY, maxAge = Number.POSITIVE_INFINITY } = options;
    if (magicByte !== undefined) checkInteger(magicByte, "magicByte", 1, 127);
    if (getMountPoint && !options.factorySync && !options.factoryPromise) {
      throw invalidValue("options.factorySync", undefined, "must be given with getMountPoint");
    }

    const descriptors = new MountedDescriptors(magicByte);
    this.#open = new OpenMounts({ maxOpenFiles, maxAge, useCache }, (closed) => {
      finder?.forget(closed);
      descriptors.forget(closed);
    });
    const finder: Finder | undefined = getMountPoint && new Finder(options, getMountPoint, this.#open);
    this.#router = new Router(new Mount(baseFs, ""), finder);
    this.#dispatcher = new Dispatcher(this, this.#router, this.#open, descriptors);
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return this.#router.findsMounts || this.#router.fixed.anyConfines || this.#router.base.fs.confinesSymlinks;
  }

  /** Shows the root of `fs` at `path`, which need not exist, hiding what is there. `EBUSY` if that is a mount point. */
  mount(path: PortablePath, fs: FakeFS<PortablePath>, { confineSymlinks }: FixedMountOptions = {}): this {
    const mountPath = this.#mountPath(path);
    if (this.#router.fixed.at(mountPath)) throw systemError("EBUSY", "mount", path);
    const mount = new Mount(fs, mountPath);
    // Asked at each use, so that mounting a `LazyFS` does not make it.
    mount.confines =
      typeof confineSymlinks === "function" ? confineSymlinks : () => confineSymlinks ?? fs.confinesSymlinks;
    this.#router.fixed.add(mount);
    return this;
  }

  /** Takes a fixed mount away, without closing it: its open descriptors keep working. `EINVAL` if there is none. */
  unmount(path: PortablePath): void {
    const mount = this.#router.fixed.at(this.#mountPath(path));
    if (mount === undefined) throw systemError("EINVAL", "umount", path);
    for (const child of mount.children) {
      this.#open.saver.save(child);
      this.#open.retire(child);
    }
    this.#router.fixed.remove(mount);
    this.#open.trim();
  }

  /** The real path of as much of `path` as exists, and then the rest. */
  #mountPath(path: PortablePath): string {
    const real = (at: PortablePath): PortablePath => {
      if (at === "/") return at;
      if (this.#router.fixed.at(at)) return at;
      return this.existsSync(at) ? this.realpathSync(at) : ppath.join(real(ppath.dirname(at)), ppath.basename(at));
    };
    return real(this.resolve(checkPath(path))).replace(/\/$/, "");
  }

  /**
   * Saves and closes every found mount, and so its descriptors. One that cannot be saved stays open with its changes,
   * and its error is thrown once the others are done. Mounts are found again if this is used afterwards.
   */
  saveAndClose(): void {
    this.#open.saver.closeAll(this.#open.all);
  }

  /** As `saveAndClose`, but a mount that has `savePromise` is saved by that, with these options. */
  saveAndClosePromise(options?: Parameters<NonNullable<MountedFS["savePromise"]>>[0]): Promise<void> {
    return this.#open.saver.closeAllPromise(this.#open.all, options);
  }

  /** Closes every found mount, dropping the changes that have not been saved. */
  discardAndClose(): void {
    this.#open.saver.discardAll(this.#open.all);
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
      const run = runnerFor(form);
      const shortcut = form === "sync" ? shortcutFor(operation) : undefined;
      return function (...args) {
        const result = shortcut === undefined ? NOT_SERVED : shortcut(this.#router, args[0], args[1]);
        return result === NOT_SERVED ? run(this.#dispatcher.run(operation, args)) : result;
      };
    });
  }
}
