import { type FakeFS, type MountFormat, NodeFS, type PortablePath, ppath, toPortablePath } from "@portafs/fslib";
import { mountError, requireFuse } from "../mount/requirements.ts";
import type { ServeOptions } from "../server/options.ts";
import { ExpandedFS } from "./ExpandedFS.ts";
import { Namespace } from "./Namespace.ts";
import { checkCommand, type ProgramOptions, type ProgramResult, runProgram } from "./program.ts";

/** A file system, and the directory at which a program sees it. A missing directory is made for the run. */
export interface ExecMount extends Omit<ServeOptions, "allowOther" | "owner"> {
  directory: string;
  fs: FakeFS<PortablePath>;
}

/** Options of `exec`. */
export interface ExecOptions extends ProgramOptions {
  /** These file systems are neither saved nor closed afterwards. */
  mounts?: readonly ExecMount[] | undefined;
  /** Shows the archives of these formats under `cwd` as directories. What the program changes in them is saved at its end. */
  expand?: readonly MountFormat[] | undefined;
  /** Gets the errors that the program sees only as `EIO`, such as a bad CRC. By default they are process warnings. */
  onError?: ServeOptions["onError"];
}

/** The disk may change from outside, but a build would crawl if the kernel asked about every name each time. */
const DISK_CACHE_SECONDS = 1;

/** The real path of the directory that a program is to work in. */
export async function workingDirectory({ cwd = "." }: ExecOptions): Promise<PortablePath> {
  return new NodeFS().realpathPromise(`${toPortablePath(cwd)}/` as PortablePath);
}

/** Runs `use` while the mounts exist, and gives it their real paths. With `asOwn`, their files seem to be this user's. */
export async function withMounts<Result>(
  mounts: readonly ExecMount[],
  { cwd, onError, asOwn }: { cwd: PortablePath; onError: ExecOptions["onError"]; asOwn: boolean },
  use: (namespace: Namespace, directories: PortablePath[]) => Promise<Result>,
): Promise<Result> {
  await requireFuse();
  const [disk, namespace] = [new NodeFS(), new Namespace()];
  const made: PortablePath[] = [];
  try {
    const placed: [PortablePath, ExecMount][] = [];
    for (const mount of mounts) {
      const given = ppath.resolve(cwd, toPortablePath(mount.directory));
      const first = await disk.mkdirPromise(given, { recursive: true }).catch((error) => {
        throw error.code === "EEXIST"
          ? mountError("ENOTDIR", `cannot mount at '${given}', which is no directory`)
          : error;
      });
      for (let at = given; first && at.length >= first.length; at = ppath.dirname(at)) made.push(at);
      const directory = await disk.realpathPromise(given);
      if (directory === "/") throw mountError("EINVAL", "a mount cannot cover the root directory");
      placed.push([directory, mount]);
    }
    // An outer mount comes first, or it would hide those inside it.
    placed.sort(([a], [b]) => a.length - b.length);
    for (const [directory, { directory: _, fs, ...options }] of placed) {
      await namespace.mount(directory, fs, { onError, ...options }, asOwn);
    }
    return await use(
      namespace,
      placed.map(([directory]) => directory),
    );
  } finally {
    await namespace.close().finally(async () => {
      // A directory that has been filled from outside meanwhile stays.
      for (const directory of made.sort().reverse()) await disk.rmdirPromise(directory).catch(() => {});
    });
  }
}

/**
 * Runs any program with mounts that only it and its children see. It needs Linux with FUSE, and no root where user
 * namespaces are allowed. The mounts end with the program.
 */
export async function exec(command: readonly string[], options: ExecOptions = {}): Promise<ProgramResult> {
  checkCommand(command);
  const { mounts = [], expand, onError } = options;
  const cwd = await workingDirectory(options);
  const expanded = expand && new ExpandedFS(new NodeFS(), expand, { onError });
  const own = expanded ? [{ directory: cwd, fs: expanded, root: cwd, cacheSeconds: DISK_CACHE_SECONDS }] : [];
  try {
    return await withMounts([...own, ...mounts], { cwd, onError, asOwn: false }, (namespace) =>
      runProgram([...namespace.entryAsUser(cwd), ...command], options),
    );
  } finally {
    await expanded?.saveAndClosePromise();
  }
}
