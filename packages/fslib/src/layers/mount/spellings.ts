// Finds out whether two spellings name one file, where a file system ignores case or Unicode normalization.
import { type PortablePath, ppath } from "@portafs/ppath";
import { looseName } from "../../base/transfer/names.ts";
import { isSystemError } from "../../interface/errors/system.ts";
import { statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { MemoryFS } from "../../stores/memory/MemoryFS.ts";
import type { Mount } from "./Mount.ts";

function* look(mount: Mount, path: string): Task<Stats | undefined> {
  try {
    return yield* mount.quickly(statIfPresent(mount.fs, "lstat", path as PortablePath));
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

const isOneFile = (a: Stats | undefined, b: Stats | undefined) =>
  Boolean(a?.ino && a.ino === b?.ino && a.dev === b.dev);

/** Whether `mount` takes two loosely equal paths for one. If neither exists, the directories above them may tell. */
export function* areOnePath(mount: Mount, a: string, b: string): Task<boolean> {
  const [first, second] = [yield* look(mount, a), yield* look(mount, b)];
  if (first || second) return isOneFile(first, second);
  if (mount.fs instanceof MemoryFS) return mount.fs.mayFoldNames;
  for (let at = ppath.dirname(a as PortablePath); at !== "/"; at = ppath.dirname(at)) {
    const name = ppath.basename(at);
    const other = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
    const stats = other === name ? undefined : yield* look(mount, at);
    if (stats) return isOneFile(stats, yield* look(mount, `${at.slice(0, -name.length)}${other}`));
  }
  return mount.fs.mayFoldNames === true;
}

/** The earliest open automount of the file with these stats, under any spelling of `path`. A hard link is another name. */
export function mountOfFile(parent: Mount, path: string, stats: Stats | undefined): Mount | undefined {
  if (stats === undefined || (stats.nlink > 1 && process.platform === "linux")) return undefined;
  const isAtPath = ({ backing }: Mount) => backing!.path === path || looseName(backing!.path) === looseName(path);
  return parent.childrenOn(stats).find((child) => child.state === "open" && isAtPath(child));
}

/** The spellings by which the automounts at or under a real path know that path. */
export function* spellingsInUse(mount: Mount, path: PortablePath): Task<PortablePath[]> {
  const [depth, loose] = [path.split("/").length, looseName(path)];
  const prefixes = new Set([...mount.children].map(({ backing }) => backing!.path.split("/", depth).join("/")));
  const found = [path];
  for (const prefix of prefixes) {
    if (prefix !== path && looseName(prefix) === loose && (yield* areOnePath(mount, path, prefix)))
      found.push(prefix as PortablePath);
  }
  return found;
}
