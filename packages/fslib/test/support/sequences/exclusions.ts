// The steps that are not run. Those that are quirks of Node's are listed in docs/disk-differences.md.
import { existsSync, lstatSync, realpathSync, statSync } from "node:fs";
import type { Disk } from "./Disk.ts";
import type { Outcome } from "./Player.ts";
import { Bytes, isRecursive, Rooted, Slot, type Step } from "./steps.ts";

export type Exclusion = (step: Step, disk: Disk) => boolean;

const pathsOf = ({ op, args }: Step) => args.slice(op === "symlink" ? 1 : 0).filter((arg) => arg instanceof Rooted);

const placeOf = ({ args }: Step, index: number, disk: Disk, follow: boolean) =>
  args[index] instanceof Rooted ? disk.locate(args[index].relative, follow) : undefined;

const listsTree = (step: Step) => (step.op === "readdir" || step.op === "opendir") && isRecursive(step);
const removesTree = (step: Step) => (step.op === "rm" || step.op === "rmdir") && isRecursive(step);
const spelled = (step: Step, pattern: RegExp) => pathsOf(step).some(({ relative }) => pattern.test(relative));

const leavesRoot: Exclusion = (step, disk) => pathsOf(step).some(({ relative }) => !disk.locate(relative, true));

/** A recursive listing enters symlinks, so it may leave the root, or take for ever where two of them loop. */
const listsWithoutBound: Exclusion = (step, disk) => {
  if (!listsTree(step)) return false;
  const exits = (directory: string) =>
    disk
      .list(directory)
      .filter(({ kind }) => kind === "symlink")
      .map(({ path }) => disk.locate(path, true))
      .filter((place) => place === undefined || place.kind === "directory");
  return exits(placeOf(step, 0, disk, true)?.path ?? "").some((place) => !place || exits(place.path).length > 0);
};

/** The subject's root may be that of a whole file system, which cannot be removed or moved. */
const removesRoot: Exclusion = (step) =>
  ["rm", "rmdir", "rename", "unlink"].includes(step.op) && spelled(step, /^\/*$/);

/**
 * Renaming a file onto a directory above it, with a slash after either path, is wrong in two ways. Which is reported
 * depends on the kernel: `ENOTDIR` for the slash, as here, or on newer ones `ENOTEMPTY` for the directory.
 */
const dependsOnKernel: Exclusion = (step, disk) => {
  if (step.op !== "rename" || !spelled(step, /\/$/)) return false;
  const [from, to] = [0, 1].map((index) => {
    const path = step.args[index];
    return path instanceof Rooted ? disk.locate(path.relative.replace(/\/+$/, ""), false) : undefined;
  });
  return Boolean(from && to && from.kind !== "directory" && from.path.startsWith(`${to.path}/`));
};

function failsWith(code: string, action: () => unknown): boolean {
  try {
    action();
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === code;
  }
}

/** Whether the user may lack a right in a directory that the step's path leads through, or that lies under it. */
function meetsClosedDirectory(step: Step, disk: Disk): boolean {
  if (process.geteuid!() === 0) return false;
  const { path, passed } = placeOf(step, 0, disk, true) ?? { path: "", passed: [] };
  return ["", path, ...passed, ...disk.list(path).map((entry) => entry.path)].some((name) => {
    const stats = disk.locate(name, true)?.stats;
    return stats?.isDirectory() && ((stats.mode & 0o700) !== 0o700 || stats.uid !== process.geteuid!());
  });
}

const isSymlink = (disk: Disk, path: string) => disk.locate(path, false)?.kind === "symlink";

const QUIRKS: Record<string, Exclusion> = {
  "copyFile of a directory deletes the destination": (step, disk) =>
    step.op === "copyFile" && placeOf(step, 0, disk, true)?.kind === "directory",
  "copyFile onto another user's file empties it, then fails to set its mode": (step, disk) => {
    const owner = step.op === "copyFile" ? placeOf(step, 1, disk, true)?.stats?.uid : undefined;
    return owner !== undefined && process.geteuid!() !== 0 && owner !== process.geteuid!();
  },
  "a recursive listing drops `link/..` as text below the first level": (step, disk) =>
    listsTree(step) &&
    spelled(step, /(^|\/)\.\.(\/|$)/) &&
    (placeOf(step, 0, disk, true)?.passed.some((path) => isSymlink(disk, path)) ?? true),
  "a recursive removal stops halfway when it removes part of its own path": (step, disk) => {
    const place = removesTree(step) ? placeOf(step, 0, disk, false) : undefined;
    return place?.passed.some((path) => place.path === "" || path.startsWith(`${place.path}/`)) ?? false;
  },
  "what a recursive removal leaves when it is refused halfway depends on the form": (step, disk) => {
    if (!removesTree(step) || process.geteuid!() === 0) return false;
    return disk.list(placeOf(step, 0, disk, false)?.path).some(({ path, kind }) => {
      const stats = kind === "directory" ? disk.locate(path, false)?.stats : undefined;
      return stats !== undefined && ((stats.mode & 0o700) !== 0o700 || stats.uid !== process.geteuid!());
    });
  },
  "a recursive removal of `link/` fails when sync and does nothing when async": (step, disk) =>
    removesTree(step) && spelled(step, /\/$/) && placeOf(step, 0, disk, false)?.kind === "symlink",
  "`realpath` takes a path of any length, with glibc": (step) => step.op === "realpath" && spelled(step, /.{4096}/),
  "`realpath` needs no right to search a directory for `.` or `..`, with glibc": ({ op, args: [path] }, disk) => {
    if (op !== "realpath" || !(path instanceof Rooted) || process.geteuid!() === 0) return false;
    const whole = `${disk.root}/${path.relative}`;
    return failsWith("EACCES", () => statSync(whole)) && !failsWith("EACCES", () => realpathSync.native(whole));
  },
  "a recursive `opendir` loses entries once its buffer is full": (step, disk) =>
    step.op === "opendir" &&
    listsTree(step) &&
    disk.list(placeOf(step, 0, disk, true)?.path).length > ((step.args[1] as { bufferSize?: number }).bufferSize ?? 32),
  "`rm` takes `EPERM` for the read-only file of Windows, and tries `chmod`": (step, disk) => {
    if ((step.op !== "rm" && !removesTree(step)) || process.geteuid!() === 0) return false;
    const { path, passed } = placeOf(step, 0, disk, false) ?? { path: "", passed: [] };
    const around = ["", ...passed, ...disk.list(path).map((entry) => entry.path)];
    return around.some((name) => {
      const stats = disk.locate(name, false)?.stats;
      return stats !== undefined && (stats.mode & 0o1000) !== 0 && stats.uid !== process.geteuid!();
    });
  },
  "writing nothing where one may not write fails only when async": ({ op, args: [file, data, options] }) => {
    if (op !== "writeFile" && op !== "appendFile") return false;
    const isEmpty =
      data === "" || (data instanceof Bytes && data.size === 0) || options === "hex" || options === "base64";
    const flag = (options as { flag?: unknown } | undefined)?.flag;
    return isEmpty && (file instanceof Slot || flag === "r" || (typeof flag === "number" && flag % 4 === 0));
  },
};

/** What Node has changed since version 20, which is the one that portafs follows. */
const CHANGES: Record<string, Exclusion> = {
  "`throwIfNoEntry` covers `ENOTDIR`": ({ op, args: [path, options] }, disk) =>
    op.endsWith("stat") &&
    path instanceof Rooted &&
    (options as { throwIfNoEntry?: boolean } | undefined)?.throwIfNoEntry === false &&
    failsWith("ENOTDIR", () => statSync(`${disk.root}/${path.relative}`)),
  "`copyFile` copies the owner and the times": (step, disk) => {
    if (step.op !== "copyFile") return false;
    return [0, 1].some((index) => {
      const stats = placeOf(step, index, disk, true)?.stats;
      const hasOtherOwner = stats && (stats.uid !== process.geteuid!() || stats.gid !== process.getegid!());
      return stats && (hasOtherOwner || Math.min(stats.atimeMs, stats.mtimeMs) < Date.now() - 3_600_000);
    });
  },
  "a recursive listing with types enters symlinks": (step, disk) =>
    listsTree(step) &&
    (step.op === "opendir" || "withFileTypes" in (step.args[1] as object)) &&
    disk
      .list(placeOf(step, 0, disk, true)?.path)
      .some(({ kind, path }) => kind === "symlink" && disk.locate(path, true)?.kind === "directory"),
  "a recursive listing enters what it cannot `stat`": (step, disk) =>
    listsTree(step) && meetsClosedDirectory(step, disk),
  "a `read` of no bytes checks other arguments": ({ op, args: [fd, , , length, position] }) =>
    op === "read" &&
    length === 0 &&
    !(fd instanceof Slot && (position == null || (Number.isSafeInteger(position) && Number(position) >= -1))),
  "`rmSync` is written in C++, and fails in other ways": (step, disk) => {
    const [path] = step.args;
    if ((step.op !== "rm" && !removesTree(step)) || !(path instanceof Rooted)) return false;
    const whole = `${disk.root}/${path.relative}`;
    const isPlainlyMissing = failsWith("ENOENT", () => lstatSync(whole));
    const endsInDots = spelled(step, /(^|\/)\.\.?\/*$/);
    return endsInDots || meetsClosedDirectory(step, disk) || !(existsSync(whole) || isPlainlyMissing);
  },
  "`rmdir` has lost its options": ({ op, args }) =>
    op === "rmdir" && args.length > 1 && Number.parseInt(process.versions.node, 10) > 24,
};

export const ALWAYS: Exclusion[] = [
  leavesRoot,
  listsWithoutBound,
  removesRoot,
  dependsOnKernel,
  ...Object.values(QUIRKS),
];
if (!process.versions.node.startsWith("20.")) ALWAYS.push(...Object.values(CHANGES));

/** `access` asks about the real user, who stays root. Who may link to another's file is a setting of the kernel. */
export const unfitForBorrowedUser: Exclusion = (step, disk) =>
  (step.op === "access" && Boolean(step.args[1])) ||
  ((step.op === "access" || step.op === "exists") && meetsClosedDirectory(step, disk)) ||
  (step.op === "link" && (placeOf(step, 0, disk, false)?.stats?.uid ?? process.geteuid!()) !== process.geteuid!());

/** What would tell mount points, which lie directly under the root, from the plain directories on the disk. */
export function crossing(mountPoints: string[]): Exclusion {
  const mountOf = (path = "") => mountPoints.find((point) => `${path}/`.startsWith(`${point}/`));
  return (step, disk) => {
    // A mount point is reached whatever the modes above it.
    const mayLockRoot = (step.op === "chmod" || step.op === "open") && placeOf(step, 0, disk, true)?.path === "";
    if (mayLockRoot && process.geteuid!() !== 0) return true;
    if (!["rename", "link", "rm", "rmdir"].includes(step.op)) return false;
    const places = [0, 1].flatMap((index) => [placeOf(step, index, disk, false), placeOf(step, index, disk, true)]);
    const [from, , to] = places;
    const slashed = pathsOf(step).some(({ relative }) => relative.endsWith("/"));
    const named = slashed ? places : [from, to];
    if (named.some((place) => place && (place.path === "" || mountPoints.includes(place.path)))) return true;
    if (pathsOf(step).some(({ relative }) => relative.endsWith(".."))) return true;
    return to !== undefined && named.some((place) => place && mountOf(place.path) !== mountOf(to.path));
  };
}

/** Leaves out of an error what Node itself does not settle: it differs by form, by encoding or by version. */
export function withoutInconsistencies({ op, args }: Step, outcome: Outcome): Outcome {
  if (!("error" in outcome)) return outcome;
  const { error } = outcome;
  const drop = (...fields: string[]) => {
    for (const field of ["message", ...fields]) delete error[field];
  };
  if ((op === "opendir" || op === "watch") && error.path === undefined) drop("path");
  if (listsTree({ op, args }) && error.code === "EACCES") drop("path");
  if (args[0] === "") drop("path");
  if (op === "readFile" && error.code === "EBADF") drop("syscall", "path");
  if (op === "readFile" && error.code === "EISDIR" && error.syscall === "read") drop("path");
  if (op === "rm" || removesTree({ op, args })) drop("syscall");
  // Node puts a slash before a name inside the tree even if the path ends in one.
  const given = args[0] instanceof Rooted ? `<root>/${args[0].relative}` : "";
  if (removesTree({ op, args }) && given.endsWith("/") && String(error.path).startsWith(`${given}/`)) {
    error.path = given + String(error.path).slice(given.length + 1);
  }
  return outcome;
}
