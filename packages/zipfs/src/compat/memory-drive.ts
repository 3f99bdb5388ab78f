import type nodeFs from "node:fs";
import { CwdFS, MountFS, NodeFS, PortablePath, patchFs, ppath } from "@portafs/fslib/backend";
import { ZipFS } from "../ZipFS.ts";
import type { MemoryDriveOpts } from "./types.ts";

/** Every drive so far, each over the one before, since a `NodeFS` reaches past earlier patches. */
let drives: MountFS | undefined;

/**
 * Patches `node:fs`, for good, to show an archive in memory under `mountPoint`, and gives that archive. Every other path
 * goes to `origFs` or to an earlier drive. `mount` from `@portafs/fslib` does this for any file system, and can be undone.
 */
export function mountMemoryDrive(
  origFs: typeof nodeFs,
  mountPoint: PortablePath,
  source: Buffer | null = null,
  { typeCheck }: MemoryDriveOpts = {},
): ZipFS {
  const drive = new ZipFS(source?.length ? source : null);
  const point = ppath.resolve(mountPoint);
  drives = new MountFS({
    baseFs: drives ?? new NodeFS({ ...origFs, promises: { ...origFs.promises } }),
    typeCheck,
    getMountPoint: (path, prefix) => (prefix === "" && (path === point || path.startsWith(`${point}/`)) ? point : null),
    // The drive is the caller's, so `MountFS` gets a view of it that has no way to be saved or closed.
    factorySync: () => new CwdFS(PortablePath.root, { baseFs: drive }),
  });
  patchFs(process.getBuiltinModule("node:fs"), drives);
  return drive;
}
