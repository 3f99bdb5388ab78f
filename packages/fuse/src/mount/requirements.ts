import { NodeFS, type PortablePath, portable } from "@portafs/fslib";
import { devicePoller } from "@portafs/fslib/internals";
import { codeOf } from "../server/errors.ts";

/** An error about mounting, with a code as in Node's errors. */
export const mountError = (code: unknown, reason: string, cause?: unknown): Error =>
  Object.assign(new Error(`${code}: ${reason}`, cause === undefined ? {} : { cause }), { code, syscall: "mount" });

const NO_DRIVER = "this kernel has no FUSE driver. Load it with 'modprobe fuse'";
const NOT_ALLOWED =
  "this user may not open /dev/fuse. It usually has mode 0666; a container needs '--device /dev/fuse'";
const REASONS: Record<string, string> = {
  ENOENT: "/dev/fuse is missing. Load FUSE with 'modprobe fuse', or start the container with '--device /dev/fuse'",
  ENODEV: NO_DRIVER,
  ENXIO: NO_DRIVER,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
};

/** Throws unless this system can speak FUSE as the protocol module does. */
export function requireLinux(): void {
  if (process.platform !== "linux") {
    throw mountError("ENOTSUP", `kernel mounts need Linux with FUSE, and this system is ${process.platform}`);
  }
  if (process.getBuiltinModule("node:os").endianness() !== "LE") {
    throw mountError("ENOTSUP", "kernel mounts need a little-endian processor");
  }
}

/** Opens `/dev/fuse`, or throws an error that says what is missing. */
export function openDevice(): number {
  requireLinux();
  // A runtime that could not serve the mount is refused before there is one.
  devicePoller();
  try {
    return new NodeFS().openSync(portable`/dev/fuse`, "r+");
  } catch (error) {
    const reason = REASONS[String(codeOf(error))];
    throw reason ? mountError(codeOf(error), reason, error) : error;
  }
}

/** Rejects, with an error that says what is missing, unless this user can use FUSE. */
export async function requireFuse(): Promise<void> {
  await new NodeFS().closePromise(openDevice());
}

/** The path of the first of these programs that is installed. */
export function findProgram(...names: string[]): string | undefined {
  const disk = new NodeFS();
  const directories = [...(process.env.PATH?.split(":") ?? []), "/usr/bin", "/bin"].filter((path) => path[0] === "/");
  const candidates = names.flatMap((name) => directories.map((directory) => `${directory}/${name}`));
  return candidates.find((path) => disk.existsSync(path as PortablePath));
}

/** The path of a program that must be installed. */
export function requireProgram(name: string, packageName: string): string {
  const path = findProgram(name);
  if (path === undefined)
    throw mountError("ENOENT", `the program ${name} is missing. Install the package ${packageName}`);
  return path;
}
