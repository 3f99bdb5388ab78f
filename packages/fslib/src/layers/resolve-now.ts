// For a layer that resolves a path and acts on it in one turn of the event loop, so that no other call comes between.
import { type PortablePath, ppath } from "@portafs/ppath";
import { type Found, resolvePath } from "../base/derived/resolve.ts";
import type { FakeFS } from "../base/FakeFS.ts";
import { type ErrorCode, systemError } from "../interface/errors/system.ts";
import type { LastSegment } from "../interface/operations.ts";
import { callback, runSync, statIfPresent, type Task } from "../interface/task.ts";
import type { Stats } from "../interface/types.ts";

/** An error for the caller to `relabel`. */
export const refusal = (code: ErrorCode) => systemError(code, "lstat", "");

/** `resolvePath`, where `creating` stands for `O_CREAT`, with which a final slash is refused. */
export function resolveNow(
  path: string,
  last: LastSegment,
  creating: boolean,
  look: (path: PortablePath, entered: boolean) => Found,
): PortablePath {
  const probe = (candidate: PortablePath, entered: boolean) => callback(() => look(candidate, entered)) as Task<Found>;
  const resolved = runSync(resolvePath(path, last, probe, creating));
  if (creating && resolved !== "/" && resolved.endsWith("/")) throw refusal("EISDIR");
  return resolved;
}

export const lstatNow = (fs: FakeFS<PortablePath>, path: PortablePath): Stats | undefined =>
  runSync(statIfPresent(fs, "lstat", path));

/** The stats of a file that a slash after its name turns into a directory, as a `MountFS` does with an archive. */
export function enterFile(fs: FakeFS<PortablePath>, path: PortablePath): Stats | undefined {
  const inside = `${path}/` as PortablePath;
  const stats = fs.existsSync(inside) ? fs.lstatSync(inside) : undefined;
  return stats?.isDirectory() ? stats : undefined;
}

/** Whether a resolved `entry` is the root or ends in a dot, and so is no name that could be added or removed. */
export const isNameless = (resolved: string): boolean => /(^\/|\/\.\.?)$/.test(resolved);

/** What `rmdir` says of such a path, as the caller wrote it. */
export function namelessRmdirCode(given: PortablePath): ErrorCode {
  const last: string = ppath.basename(given);
  if (last === "") return "EBUSY";
  return last === "." ? "EINVAL" : "ENOTEMPTY";
}
