// Path lookup for the jail and the overlay, which follow symlinks themselves.
import { type PortablePath, ppath } from "@portafs/ppath";
import { type Probe, resolvePath } from "../base/derived/resolve.ts";
import type { FakeFS } from "../base/FakeFS.ts";
import { type ErrorCode, systemError } from "../interface/errors/system.ts";
import type { LastSegment } from "../interface/operations.ts";
import { call, type Task } from "../interface/task.ts";
import type { Stats } from "../interface/types.ts";

/** An error that has no path yet. The layer gives it the caller's path and syscall with `relabel`. */
export const refusal = (code: ErrorCode) => systemError(code, "lstat", "");

/** `resolvePath`, except that a final slash is refused when `creating`, as it is with `O_CREAT`. */
export function* lookUp(path: string, last: LastSegment, creating: boolean, probe: Probe): Task<PortablePath> {
  const resolved = yield* resolvePath(path, last, probe, creating);
  if (creating && resolved !== "/" && resolved.endsWith("/")) throw refusal("EISDIR");
  return resolved;
}

/** The stats of a file that a slash after its name turns into a directory, as a `MountFS` does with an archive. */
export function* statAsDirectory(fs: FakeFS<PortablePath>, path: PortablePath): Task<Stats | undefined> {
  const inside = `${path}/` as PortablePath;
  const stats = (yield* call(fs, "exists", inside)) ? yield* call(fs, "lstat", inside) : undefined;
  return stats?.isDirectory() ? stats : undefined;
}

/** Whether a resolved path is the root or ends in `.` or `..`, and so has no name that could be added or removed. */
export const isNameless = (resolved: string): boolean => /(^\/|\/\.\.?)$/.test(resolved);

/** The code with which `rmdir` refuses a nameless path, which depends on how the caller wrote it. */
export function namelessRmdirCode(given: PortablePath): ErrorCode {
  const last: string = ppath.basename(given);
  if (last === "") return "EBUSY";
  return last === "." ? "EINVAL" : "ENOTEMPTY";
}
