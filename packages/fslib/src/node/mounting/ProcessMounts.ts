import { npath, type PortablePath, ppath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { CwdFS } from "../../layers/CwdFS.ts";
import { MountFS } from "../../layers/mount/MountFS.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import { backendOf } from "../facade/backend.ts";
import { facadeOf } from "../facade/facade.ts";
import { ModuleLoading } from "../modules/ModuleLoading.ts";
import { routeBindings } from "../patching/bindings.ts";
import { Patches } from "../patching/Patches.ts";
import { patchProcess } from "../patching/process.ts";
import { log, MountRouter } from "./MountRouter.ts";
import { ShadowFS } from "./ShadowFS.ts";
import { Territory } from "./Territory.ts";
import type { MountOptions } from "./types.ts";
import { VirtualCwd } from "./VirtualCwd.ts";

interface Entry {
  realPoint: PortablePath;
  territory: Territory;
  virtualCwd: boolean;
}

/**
 * The mounts of this thread: one `MountFS` over the disk, and the patches that lead to it while it has any mount.
 * It outlives them, so a patched function that someone has kept works again with the next mount.
 */
export class ProcessMounts {
  private entries: Entry[] = [];
  private readonly disk = new NodeFS();
  private readonly mountFs = new MountFS({ baseFs: this.disk });
  private readonly fs = backendOf(this.mountFs);
  private readonly facade = facadeOf(this.fs);
  private readonly router = new MountRouter();
  private readonly patches = new Patches();
  private readonly modules = new ModuleLoading({ fs: this.fs, isMounted: (path) => this.router.isMounted(path) });
  private readonly cwd = new VirtualCwd(this.fs, this.router, (path) =>
    this.entries.some(
      ({ territory, virtualCwd }) => virtualCwd && territory.includes(`${npath.toPortablePath(path)}/`),
    ),
  );
  private routesCwd = false;

  /** Gives the function that unmounts. */
  add(point: PortablePath, fs: FakeFS<PortablePath>, options: MountOptions): () => void {
    const { overlay, fileExtensions, virtualCwd = false, confineSymlinks = !(fs instanceof MemoryFS) } = options;
    const shadow = overlay ? new ShadowFS(fs, this.diskAt(point)) : undefined;
    const [top, realPoint] = this.locate(point);
    this.mountFs.mount(point, shadow ?? fs, {
      confineSymlinks: confineSymlinks && shadow ? (path) => shadow.takesOver(path) : confineSymlinks,
    });

    const entry = {
      realPoint,
      virtualCwd,
      territory: new Territory({ points: [point, realPoint], top, shadow, fileExtensions }),
    };
    if (this.entries.length === 0) this.install();
    if (virtualCwd && !this.routesCwd) this.cwd.install(this.patches);
    this.routesCwd ||= virtualCwd;
    this.setEntries([...this.entries, entry]);
    this.modules.forget();
    log("mounted %j", point);
    return () => this.remove(entry);
  }

  private remove(entry: Entry): void {
    if (!this.entries.includes(entry)) return;
    this.modules.forget((path) => entry.territory.includes(npath.toPortablePath(path)));
    this.mountFs.unmount(entry.realPoint);
    this.setEntries(this.entries.filter((other) => other !== entry));
    this.cwd.leaveIfGone();
    log("unmounted %j", entry.realPoint);
    if (this.entries.length > 0) return;
    this.patches.restore();
    this.routesCwd = false;
  }

  private install(): void {
    patchProcess(this.facade, this.router, this.patches);
    routeBindings(this.fs, this.router, this.patches);
    this.modules.install(this.patches);
  }

  private setEntries(entries: Entry[]): void {
    this.entries = entries;
    this.router.setTerritories(entries.map(({ territory }) => territory));
  }

  /** The highest directory on the way to `point` that does not exist, or else `point`; and the real path of `point`. */
  private locate(point: PortablePath): [top: PortablePath, real: PortablePath] {
    if (this.mountFs.existsSync(point)) return [point, this.mountFs.realpathSync(point)];
    let top = point;
    while (!this.mountFs.existsSync(ppath.dirname(top))) top = ppath.dirname(top);
    const real = ppath.join(this.mountFs.realpathSync(ppath.dirname(top)), ppath.relative(ppath.dirname(top), point));
    while (!this.disk.existsSync(ppath.dirname(top))) top = ppath.dirname(top);
    return [top, real];
  }

  /** The disk from `point` down. Symlink targets pass as they are, since the `MountFS` above follows them. */
  private diskAt(point: PortablePath): FakeFS<PortablePath> {
    const fs = new CwdFS(point, { baseFs: this.disk, rooted: true });
    fs.mapping.targetToBase = fs.mapping.targetFromBase = (target: string) => target;
    return fs;
  }
}
