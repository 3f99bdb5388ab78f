// Checks the directory that is about to be mounted on.
import { NodeFS, type PortablePath, ppath } from "@portafs/fslib";
import { ArchiveFS } from "@portafs/fslib/backend";
import { runPromise } from "@portafs/io";
import { codeOf } from "../server/errors.ts";
import type { ServedFS } from "../server/ServedFS.ts";
import { connectionAt, unmountCommand } from "./mount-table.ts";
import { run } from "./programs.ts";
import { mountError } from "./requirements.ts";

/** Gives the real path of a directory that is free to mount on. A mount whose server has died is taken off it. */
export async function prepareMountPoint(given: PortablePath): Promise<PortablePath> {
  const disk = new NodeFS();
  const directory = await disk.realpathPromise(given);
  while (connectionAt(directory) !== undefined) {
    // The kernel never answers `statfs` from its cache.
    const code = await disk.statfsPromise(directory).then(() => undefined, codeOf);
    if (code !== "ENOTCONN" && code !== "ECONNABORTED") {
      throw mountError("EBUSY", `another file system is being served at '${directory}'`);
    }
    const complaint = await run(unmountCommand(directory));
    if (complaint && connectionAt(directory) !== undefined) {
      throw mountError("EBUSY", `cannot clear the dead mount at '${directory}': ${complaint}`);
    }
  }
  if (!(await disk.statPromise(directory)).isDirectory()) {
    throw mountError("ENOTDIR", `the mount point '${directory}' is not a directory`);
  }
  return directory;
}

function realPathOf({ fs }: ServedFS): PortablePath | undefined {
  try {
    return fs.getRealPath();
  } catch {
    // An archive in memory has no path.
    return undefined;
  }
}

/**
 * Keeps the server from calling into its own mount, which would never return. A mount point inside the served tree is
 * left out of it. One that would cover the served tree, or an archive that is to be saved, is refused.
 */
export async function avoidOwnMount(served: ServedFS, directory: PortablePath): Promise<void> {
  const { nodes, calls } = served;
  const disk = new NodeFS();
  const resolve = (path: PortablePath) => disk.realpathPromise(path).catch(() => path);
  const covered = () => mountError("EINVAL", `a mount at '${directory}' would cover the files that it serves`);
  const base = realPathOf(served);
  if (base === undefined) return;
  if (served.fs instanceof ArchiveFS) {
    if (!served.isImmutable && ppath.contains(directory, await resolve(base)) !== null) throw covered();
    return;
  }

  const isOnDisk = async (path: string, diskPath: PortablePath) => {
    const lookUps = [runPromise(calls.find(path)), disk.statPromise(diskPath)];
    const [ours, theirs] = await Promise.all(lookUps.map((lookUp) => lookUp.catch(() => undefined)));
    return ours !== undefined && ours.dev === theirs?.dev && ours.ino === theirs.ino;
  };
  // A file system's paths are either the disk's own, or relative to where its root lies.
  const root = nodes.pathOf(nodes.root) as PortablePath;
  for (const candidate of [root, ppath.join(base, root)]) {
    const diskRoot = await resolve(candidate);
    const inside = ppath.contains(diskRoot, directory);
    if (ppath.contains(directory, diskRoot) !== null && (await isOnDisk(root, diskRoot))) throw covered();
    if (inside && (await isOnDisk(root + inside, directory))) served.mountPoint = root + inside;
  }
}
