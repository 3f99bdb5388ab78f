import type { ResolveHook } from "node:module";
import { npath, type PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { CwdFS } from "../../layers/CwdFS.ts";
import type { MountFS } from "../../layers/mount/MountFS.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import { createFacade } from "../facade/create-fs.ts";
import { CanonicalFS } from "../facade/DriveFS.ts";
import { type AnyFS, toFakeFS, toNativeFS } from "../facade/native-fs.ts";
import { routeBindings } from "../internals/bindings.ts";
import { forgetModules } from "../internals/commonjs.ts";
import { otherRuntime, warnOnce } from "../internals/private-parts.ts";
import { Loaders } from "../modules/Loaders.ts";
import { Patches } from "../patching/Patches.ts";
import { routeNodeFs } from "../patching/routing.ts";
import { ChildProcesses } from "../processes/ChildProcesses.ts";
import { preloadInWorkers } from "../processes/workers.ts";
import { MountedPaths } from "./MountedPaths.ts";
import { MountRouter } from "./MountRouter.ts";
import type { MountOptions } from "./mount.ts";
import { ProcessFS } from "./ProcessFS.ts";
import { UnionFS } from "./UnionFS.ts";
import { VirtualCwd } from "./VirtualCwd.ts";

/**
 * The mounts of this thread: one `MountFS` over the disk, and the patches that lead to it while it has any mount.
 * The table outlives its mounts, so a patched function that someone has kept works again with the next mount.
 */
export class MountTable {
  private readonly disk = new NodeFS();
  private readonly router = new MountRouter();
  private readonly mountFs = new ProcessFS(this.disk, this.router.archives);
  private readonly fs = toNativeFS(this.mountFs, CanonicalFS);
  private readonly facade = createFacade(this.fs, process.getBuiltinModule("node:fs"));
  private readonly patches = new Patches();
  private readonly loaders = new Loaders(this.fs, this.router);
  private readonly children = new ChildProcesses(this.fs, this.router);
  private passesMountsOn = false;
  private readonly cwd = new VirtualCwd(this.fs, this.router);

  /** Mounts `fakeFs` and gives the function that unmounts it. Other versions of this package may call this method. */
  add(point: PortablePath, fakeFs: AnyFS, options: MountOptions): () => void {
    const { overlay, virtualCwd, confineSymlinks, preload } = options;
    const fs = toFakeFS(fakeFs) as FakeFS<PortablePath>;
    const union = overlay ? new UnionFS(fs, this.diskAt(point)) : undefined;
    const [top, realPoint] = this.locate(point);
    const holdsFileUnder = (fs as Partial<MountFS>).holdsFileUnder?.bind(fs);
    const paths = new MountedPaths([point, realPoint], top, union, { ...options, holdsFileUnder });
    this.mountFs.mount(point, union ?? fs, {
      confineSymlinks: confineSymlinks && union ? (path) => union.isUpperOnly(path) : confineSymlinks,
    });
    try {
      this.loaders.files.forget();
      if (this.router.mounts.length === 0) this.patches.apply(() => this.patchProcess());
      this.router.setMounts([...this.router.mounts, paths]);
      if (virtualCwd) this.cwd.allow(paths);
      if (preload !== undefined && !otherRuntime()) {
        this.passOn(preload);
        if (virtualCwd) this.cwd.inherit();
      }
      this.loaders.imports.update();
    } catch (error) {
      this.remove(realPoint, paths);
      throw error;
    }
    // A preload runs before the program's own modules.
    if (preload === undefined && otherRuntime() === "Deno") {
      warnOnce(
        "On Deno, named imports of node:fs follow a mount only in modules that load after it. Use the default import",
      );
    }
    this.router.log("mounted %j", point);

    return () => {
      if (!this.router.mounts.includes(paths)) return;
      this.loaders.files.forget();
      forgetModules((path) => paths.includes(npath.toPortablePath(path)));
      this.remove(realPoint, paths);
      this.router.log("unmounted %j", realPoint);
    };
  }

  /** The last `resolve` hook on the thread of `module.register`. The module that is registered there calls this. */
  asyncResolveHook(): ResolveHook {
    return this.loaders.imports.asyncHook();
  }

  private passOn(preload: string): void {
    this.children.passOnByEnvironment(preload, this.patches);
    if (this.passesMountsOn) return;
    this.passesMountsOn = true;
    const { syncBuiltinESMExports } = process.getBuiltinModule("node:module");
    this.patches.onRestore(() => {
      this.passesMountsOn = false;
    });
    this.router.archives.share();
    preloadInWorkers(() => this.router.preloads, this.patches);
    this.loaders.imports.precedeAsyncHooks(this.patches);
    syncBuiltinESMExports();
  }

  private remove(realPoint: PortablePath, paths: MountedPaths): void {
    this.mountFs.unmount(realPoint);
    this.router.setMounts(this.router.mounts.filter((other) => other !== paths));
    this.cwd.disallow(paths);
    if (this.router.mounts.length === 0) this.patches.restore();
  }

  private patchProcess(): void {
    routeNodeFs(this.facade, this.router, this.patches);
    routeBindings(this.fs, this.router, this.patches);
    this.loaders.install(this.patches);
    this.children.install(this.patches);
  }

  /** Gives the highest missing directory on the way to `point` (or `point`, if it exists), and the real path of `point`. */
  private locate(point: PortablePath): [top: PortablePath, real: PortablePath] {
    // On Windows the real path of `/` is the current drive, which holds no other drive.
    if (point === "/") return [point, point];
    if (this.mountFs.existsSync(point)) return [point, this.mountFs.realpathSync(point)];
    const missing = highestMissing(this.mountFs, point);
    const parent = ppath.dirname(missing);
    const real = parent === "/" ? point : ppath.join(this.mountFs.realpathSync(parent), ppath.relative(parent, point));
    return [highestMissing(this.disk, missing), real];
  }

  /** The disk from `point` down. Symlink targets pass as they are, since the `MountFS` above follows them. */
  private diskAt(point: PortablePath): FakeFS<PortablePath> {
    const fs = new CwdFS(point, { baseFs: this.disk, rooted: true });
    fs.mapping.targetToBase = fs.mapping.targetFromBase = (target: string) => target;
    return fs;
  }
}

/** Stops below the root, because under the permission model even the root may seem to be missing. */
function highestMissing(fs: FakeFS<PortablePath>, path: PortablePath): PortablePath {
  const parent = ppath.dirname(path);
  return parent === ppath.dirname(parent) || fs.existsSync(parent) ? path : highestMissing(fs, parent);
}
