import { NodeFS, portable } from "@portafs/fslib";
import { findFusermount } from "./fusermount.ts";
import { MOUNT_TYPE } from "./mount-command.ts";
import { findProgram } from "./requirements.ts";

/** The kernel writes white space and backslashes in a path as octal escapes. */
const decodePath = (field: string) =>
  field.replace(/\\([0-7]{3})/g, (_, digits) => String.fromCharCode(Number.parseInt(digits, 8)));

/** The minor device number of the mount that shows at a real path, if it is one of ours. It names the connection. */
export function connectionAt(directory: string): string | undefined {
  const rows = new NodeFS().readFileSync(portable`/proc/self/mountinfo`, "utf8").split("\n");
  const top = rows.map((row) => row.split(" ")).findLast((fields) => decodePath(fields[4] ?? "") === directory);
  return top?.[top.indexOf("-") + 1] === MOUNT_TYPE ? top[2]!.split(":")[1] : undefined;
}

/** Whether this process may call `mount` itself. */
export const isRoot = (): boolean => process.geteuid?.() === 0;

/** The command that takes a mount away at once, without looking into it. `force` also aborts its connection. */
export function unmountCommand(directory: string, force = false): string[] {
  if (!isRoot()) return [findFusermount() ?? "fusermount3", "-u", "-z", directory];
  return [findProgram("umount") ?? "umount", "-c", "-n", "-l", ...(force ? ["-f"] : []), directory];
}
