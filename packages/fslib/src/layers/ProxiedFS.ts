import { convertPath, type Path, type PathUtils } from "@portafs/ppath";
import { derivedTasks } from "../base/derived/index.ts";
import { FakeFS } from "../base/FakeFS.ts";
import { inherits, locate, type Releases, type Site } from "../base/transfer/site.ts";
import { defineOperations, type Generated } from "../interface/define.ts";
import { type PathMapping, throughMapping } from "../interface/mapping.ts";
import { operations } from "../interface/operations.ts";
import { methodsOf, runPromise, type Task } from "../interface/task.ts";
import type { ExtractHintOptions, WatchOptions } from "../interface/types.ts";

/**
 * A layer that hands every call to `baseFs`, mapping paths on the way in, and results and errors on the way out.
 *
 * A subclass either calls `super(baseFs)`, or calls `super(pathUtils)` and provides `baseFs` itself. Paths pass
 * unchanged unless it overrides `mapToBase` and `mapFromBase`.
 */
export abstract class ProxiedFS<P extends Path, IP extends Path = P> extends FakeFS<P> {
  declare protected readonly baseFs: FakeFS<IP>;

  /** @internal */
  readonly mapping: PathMapping = {
    toBase: (path) => this.mapToBase(path as P),
    fromBase: (path) => this.mapFromBase(path as IP),
    // A relative target means the same on both sides; only its spelling may differ.
    targetToBase: (target) =>
      this.pathUtils.isAbsolute(target as P) && !this.renamesOnly
        ? this.mapToBase(target as P)
        : convertPath(this.baseFs.pathUtils, target),
    targetFromBase: (target) =>
      this.baseFs.pathUtils.isAbsolute(target as IP) && !this.renamesOnly
        ? this.mapFromBase(target as IP)
        : convertPath(this.pathUtils, target),
  };

  constructor(base: (FakeFS<IP> & FakeFS<P>) | PathUtils<P>) {
    super("pathUtils" in base ? (base as FakeFS<P>).pathUtils : base);
    if ("pathUtils" in base) this.baseFs = base;
  }

  /** @internal */
  override get mayFoldNames(): boolean {
    return this.baseFs.mayFoldNames;
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return this.baseFs.confinesSymlinks;
  }

  /** @internal */
  override *locate(directory: P, releases: Releases): Task<Site> {
    const site = yield* locate(this.baseFs, this.mapToBase(directory), releases);
    const isPlain = inherits(this, ProxiedFS.prototype, "Sync", "Promise");
    return { ...site, isDirect: site.isDirect && isPlain && this.renamesOnly, isQuick: site.isQuick && isPlain };
  }

  /**
   * Override this with `true` if the mapping only gives a whole tree another name. Symlink targets then pass unchanged,
   * and a copy may go straight to `baseFs`.
   */
  protected get renamesOnly(): boolean {
    return false;
  }

  /** Turns a caller's path into one for `baseFs`. */
  protected mapToBase(path: P): IP {
    return path as Path as IP;
  }

  /** Turns a path from `baseFs` into one for the caller. */
  protected mapFromBase(path: IP): P {
    return path as Path as P;
  }

  override getExtractHint(hints: ExtractHintOptions): boolean {
    return this.baseFs.getExtractHint(hints);
  }

  override getRealPath(): P {
    return this.mapFromBase(this.baseFs.getRealPath());
  }

  override resolve(path: P): P {
    return this.mapFromBase(this.baseFs.resolve(this.mapToBase(path)));
  }

  override watchPromise(path: P, options?: WatchOptions): Promise<AsyncIterableIterator<string>> {
    // A subclass that overrides `watch` must see this call too.
    if (this.watch !== ProxiedFS.prototype.watch) return super.watchPromise(path, options);
    const invoke = ([mapped]: unknown[]) =>
      // A file system written for Yarn's interface has no `watchPromise`.
      (this.baseFs.watchPromise ?? FakeFS.prototype.watchPromise).call(this.baseFs, mapped as IP, options);
    const names = throughMapping(operations.watch, "promise", [path], this.mapping, invoke);
    return names as Promise<AsyncIterableIterator<string>>;
  }

  static {
    defineOperations<ProxiedFS<Path, Path>>(ProxiedFS.prototype, (operation, form, methodName) => {
      // The promise form of `FakeFS` would call this class's `opendirSync`.
      const derived: Generated<FakeFS<Path>> =
        methodName === "opendirPromise"
          ? function (...args) {
              return runPromise(derivedTasks.opendir!(this, ...args));
            }
          : methodsOf(FakeFS.prototype)[methodName]!;
      return function (...args) {
        return throughMapping(operation, form, args, this.mapping, (mapped) =>
          // A stream or `Dir` exposes its path, so if the path was mapped, it is built on this layer's own calls.
          operation.returns === "handle" && mapped !== args
            ? derived.apply(this, args)
            : methodsOf(this.baseFs)[methodName]!(...mapped),
        );
      };
    });
  }
}
