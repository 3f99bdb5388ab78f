import { type FakeFS, JailFS, type OverlayChange, OverlayFS, type PortablePath } from "@portafs/fslib";
import { ExpandedFS } from "../exec/ExpandedFS.ts";
import { type ExecOptions, withMounts, workingDirectory } from "../exec/exec.ts";
import { checkCommand, type ProgramResult, runProgram } from "../exec/program.ts";
import { requireLinux, requireProgram } from "../mount/requirements.ts";
import { invalidArgument } from "../server/options.ts";
import { bubblewrapArguments, bubblewrapSession } from "./bubblewrap.ts";
import { Inputs } from "./Inputs.ts";
import { ScratchFS } from "./scratch.ts";

/** Options of `sandbox`. The `mounts` are read-only, and changes in expanded archives are held back like any other. */
export interface SandboxOptions extends ExecOptions {
  /** Lets the program use the network. */
  network?: boolean | undefined;
}

/** What a sandboxed program did. One that a signal ended has the status 128 plus the signal's number. */
export interface SandboxResult extends ProgramResult, Disposable {
  /** How the directory would change, parents first. The paths are relative to it. */
  changes: OverlayChange[];
  /** The files and symlinks of the directory that the program read, as they were before it ran. */
  reads: PortablePath[];
  /** The directory as the program left it, at the root of this file system. */
  fs: FakeFS<PortablePath>;
  /**
   * Writes the changes to the real directory. If one would overwrite or remove a file that has changed outside since the
   * program started, it writes nothing, and rejects with `ERR_SANDBOX_CONFLICT` and those `paths`.
   */
  apply(): Promise<void>;
  /** Drops what was not applied, and frees its memory and temporary file. */
  close(): void;
}

/** Only the program changes the overlay, and what changes beneath it is not meant to show. */
const CACHE_SECONDS = 60;

const relative = (path: PortablePath) => (path.slice(1) || ".") as PortablePath;

/**
 * Runs a program with its working directory behind an `OverlayFS`. The rest of the disk is read-only, `/tmp` is private,
 * and there is no network. It needs what `exec` needs, and bubblewrap. Nothing changes until the result is applied.
 */
export async function sandbox(command: readonly string[], options: SandboxOptions = {}): Promise<SandboxResult> {
  checkCommand(command);
  requireLinux();
  const bubblewrap = requireProgram("bwrap", "bubblewrap");
  const { mounts = [], expand, network = false, onError } = options;
  if (mounts.some(({ readOnly }) => readOnly === false)) throw invalidArgument("A sandbox's mounts are read-only");
  const directory = await workingDirectory(options);
  // The jail keeps a commit inside the directory, whatever symlinks lie in it by then.
  const real = new JailFS(directory);
  const expanded = expand && new ExpandedFS(real, expand, { onError });
  const inputs = new Inputs(expanded ?? real);
  const upper = new ScratchFS();
  const overlay = new OverlayFS({ lower: inputs.fs, upper });
  let isClosed = false;
  const close = () => {
    if (!isClosed) for (const fs of [expanded, upper]) fs?.discardAndClose();
    isClosed = true;
  };

  try {
    const own = { directory, fs: overlay, cacheSeconds: CACHE_SECONDS };
    const all = [own, ...mounts.map((mount) => ({ ...mount, readOnly: true }))];
    const result = await withMounts(all, { cwd: directory, onError, asOwn: true }, (namespace, directories) => {
      const readOnly = directories.filter((path) => path !== directory);
      const confinement = bubblewrapArguments({ directory, readOnly, network });
      // With no options this only starts the program, and unlike bubblewrap gives 127 for one that is missing.
      const launcher = [requireProgram("unshare", "util-linux"), "--"];
      return runProgram(
        [...namespace.entry, bubblewrap, ...confinement, ...launcher, ...command],
        options,
        bubblewrapSession,
      );
    });
    const reads = inputs.finish().map(relative);
    const changes = await overlay.changesPromise();
    const apply = async () => {
      const paths = (await inputs.conflictsWith(await overlay.changesPromise(), overlay)).map(relative);
      if (paths.length > 0) throw conflict(paths);
      await overlay.commitPromise();
      await expanded?.saveAndClosePromise();
    };
    const listed = changes.map(({ kind, path }) => ({ kind, path: relative(path) }));
    return { ...result, changes: listed, reads, fs: overlay, apply, close, [Symbol.dispose]: close };
  } catch (error) {
    close();
    throw error;
  }
}

function conflict(paths: PortablePath[]): Error {
  const others = paths.length > 1 ? ` and ${paths.length - 1} more` : "";
  const message = `nothing was applied, because ${JSON.stringify(paths[0])}${others} changed outside the sandbox meanwhile`;
  return Object.assign(new Error(message), { code: "ERR_SANDBOX_CONFLICT", paths });
}
