import type { PortablePath } from "@portafs/ppath";
import { looseName } from "../../base/transfer/names.ts";
import { locate, type Releases, type Site } from "../../base/transfer/site.ts";
import { childPath } from "../../interface/path-text.ts";
import type { Task } from "../../interface/task.ts";
import { type Mount, Pins } from "./Mount.ts";
import type { MountCache } from "./MountCache.ts";
import type { Router } from "./Router.ts";

/** Says where a directory of a `MountFS` really lies. Its mount stays open until it is released. */
export function* locateInMounts(
  router: Router,
  cache: MountCache,
  directory: PortablePath,
  releases: Releases,
): Task<Site> {
  const pins = new Pins();
  releases.push(() => {
    pins.release();
    return cache.trim();
  });
  const { mount, path, outer } = yield* router.byResolution(directory, "followed", true, pins);
  const inside = childPath(path, "");
  const site = yield* locate(mount.fs, inside, releases);

  // Calls must be routed if they may meet a mount point, or the file of a mount that has unsaved changes. Windows
  // replaces no open file, so there any mount's file counts.
  const meetsMounts = router.fixed.namesTowardMounts(outer) !== undefined;
  const fold = mount.fs.mayFoldNames ? looseName : (text: string) => text;
  const inTheWay = mount.isWindowsDisk ? mount.children : mount.dirtyChildren;
  const meetsChanges = [...inTheWay].some(({ backing }) => fold(backing!.path).startsWith(fold(inside)));
  const { backing } = mount;
  return {
    ...site,
    isDirect: site.isDirect && !meetsMounts && !meetsChanges,
    isQuick: site.isQuick && !meetsMounts && !meetsChanges,
    file: site.file ?? (backing?.stats?.isFile() ? { fs: backing.parent.fs, path: backing.path } : undefined),
    save: backing ? (options) => saveOutward(cache, mount, options) : site.save,
    noteWrites() {
      site.noteWrites?.();
      cache.saver.markDirty(mount);
    },
  };
}

function* saveOutward({ saver }: MountCache, innermost: Mount, saveOptions: object | undefined): Task<void> {
  for (let mount = innermost; mount.backing !== undefined; mount = mount.backing.parent) {
    const savesOnlyByClosing = !mount.fs.saveSync && !mount.fs.savePromise;
    yield* savesOnlyByClosing ? saver.close(mount, { saveOptions }) : saver.save(mount, saveOptions);
  }
}
