import { type FakeFS, fromPortablePath, type NativePath, type PortablePath, ppath } from "@portafs/fslib";
import { runPromise } from "@portafs/io";
import { DeviceChannel } from "../channel/DeviceChannel.ts";
import { invalidArgument, type ServeOptions } from "../server/options.ts";
import { ServedFS } from "../server/ServedFS.ts";
import { connectDirectly, connectThroughFusermount } from "./connect.ts";
import { avoidOwnMount, prepareMountPoint } from "./mount-point.ts";
import { connectionAt, isRoot, unmountCommand } from "./mount-table.ts";
import { run } from "./programs.ts";
import { mountError, requireLinux } from "./requirements.ts";
import { allowSpawningIn } from "./spawning.ts";

/** Options of `mountInKernel`. */
export type KernelMountOptions = ServeOptions;

/** What `mountInKernel` gives. */
export interface KernelMount extends AsyncDisposable {
  /** The mount point's real path. */
  readonly directory: NativePath;
  /** Resolves when the mount has gone, by `unmount()` or from outside. It never rejects. */
  readonly closed: Promise<void>;
  /**
   * Takes the mount away, without saving or closing its file system. Programs that still use it get `ENOTCONN`.
   * Rejects if something that they wrote may not have reached the file system. It may be called again.
   */
  unmount(): Promise<void>;
  /** Makes the mount keep the process alive, as it does at first. */
  ref(): this;
  /** Lets the process exit although it serves this mount. Exiting unmounts. */
  unref(): this;
}

/**
 * Shows a file system at `directory` to every program, through Linux's FUSE.
 *
 * This thread serves the mount, so it must never make a synchronous call on it: that call would wait for ever. This
 * includes `require`, `process.chdir` and `spawnSync`. Asynchronous calls and children are safe.
 */
export async function mountInKernel(
  directory: string | URL,
  fakeFs: FakeFS<PortablePath>,
  options: KernelMountOptions = {},
): Promise<KernelMount> {
  requireLinux();
  const given = directory instanceof URL ? process.getBuiltinModule("node:url").fileURLToPath(directory) : directory;
  if (typeof given !== "string" || given === "") throw invalidArgument("The mount point must be a path or a file URL");
  const served = await runPromise(ServedFS.of(fakeFs, options));
  const absolute = ppath.resolve(given as PortablePath);
  const point = await prepareMountPoint(absolute);
  await avoidOwnMount(served, point);
  const { server, channel } = await (isRoot() ? connectDirectly : connectThroughFusermount)(served, point);

  const connection = connectionAt(point);
  let isServing = true;
  const isMounted = () => isServing && connectionAt(point) === connection;
  const onExit = () => {
    const [program, ...args] = unmountCommand(point, channel instanceof DeviceChannel && channel.isNotifying);
    const wasMounted = isMounted();
    // Node waits for its thread pool before it exits, and a thread may be waiting for this server.
    channel.abort();
    if (wasMounted) process.getBuiltinModule("node:child_process").spawnSync(program!, args, { cwd: "/" });
  };
  process.on("exit", onExit);
  const stopSpawning = allowSpawningIn([point, absolute]);
  const closed = server.closed.then(() => {
    isServing = false;
    process.off("exit", onExit);
    stopSpawning();
  });

  const detachAndClose = async () => {
    const complaint = isMounted() ? await run(unmountCommand(point)) : undefined;
    const isStuck = complaint !== undefined && isMounted();
    await server.close();
    await closed;
    if (isStuck) throw mountError("EBUSY", `the server has stopped, but '${point}' is still mounted: ${complaint}`);
  };
  let unmounting: Promise<void> | undefined;
  const unmount = () => {
    unmounting ??= detachAndClose();
    return unmounting;
  };
  const handle: KernelMount = {
    directory: fromPortablePath(point),
    closed,
    unmount,
    [Symbol.asyncDispose]: unmount,
    ref() {
      channel.setReferenced(true);
      return handle;
    },
    unref() {
      channel.setReferenced(false);
      return handle;
    },
  };
  return handle;
}
