// What `NodeFS` does on Windows besides calling `node:fs`.
import { fromPortablePath, npath, toPortablePath } from "@portafs/ppath";
import { checkPath } from "../interface/arguments.ts";
import type { Form } from "../interface/define.ts";
import { codeOf, isSystemError, relabel, type SystemError, systemError } from "../interface/errors/system.ts";
import { O_CREAT } from "../interface/flags.ts";
import { type PathMapping, restoreError, throughMapping } from "../interface/mapping.ts";
import { allowsAbsence, isDescriptor, isRecursive, type Operation } from "../interface/operations.ts";
import { respellNames } from "../interface/respell.ts";
import { either, runPromise, runSync, type Task } from "../interface/task.ts";
import type { Dirent } from "../interface/types.ts";
import { whyMisread, whyNoWindowsName } from "../interface/windows.ts";

const nativePaths: PathMapping = {
  toBase: fromPortablePath,
  fromBase: toPortablePath,
  targetToBase: fromPortablePath,
  targetFromBase: toPortablePath,
};

// A virus scanner or an indexer holds a new file for a moment, and these calls fail meanwhile.
const REMOVES = /^(rename|unlink|rmdir|rm)$/;
const OPENS = /^(open|(read|write|append|copy)File|truncate)$/;
const RETRY_AFTER_MS = [5, 20, 75, 200, 400];

/** Whether a failure may pass by itself. A call that opens a file is made again only if it has not begun to write. */
function mayPass({ name }: Operation, error: unknown): boolean {
  if (REMOVES.test(name)) return /^E(PERM|BUSY|ACCES)$/.test(codeOf(error) ?? "");
  return codeOf(error) === "EBUSY" && !/^(read|write)$/.test((error as SystemError).syscall ?? "");
}

/** The names in a path. A device's path has none, and one that is native from its start is taken as native. */
function namesIn(path: string): string[] {
  const portable = /^([a-z]:[\\/]|\\\\)/i.test(path) ? toPortablePath(path) : path;
  if (/^\/unc\/(\.dot|\?)\/(?![a-z]:|UNC\/)/i.test(portable)) return [];
  const names = portable.replace(/^(\/unc\/(\.dot|\?))?\/([a-z]:|UNC)(?=\/|$)/i, "").split("/");
  return names.filter((name) => name !== "");
}

function createsLastOperand({ name, flags }: Operation, args: unknown[]): boolean {
  return /^(mkdir|rename|link|symlink|copyFile)$/.test(name) || (flags !== undefined && (flags(args) & O_CREAT) !== 0);
}

/** The error for a name that would reach the disk as something else. One that is only looked for cannot be there. */
export function refuseNames(operation: Operation, args: unknown[]): Error | undefined {
  const { name, operands, syscall } = operation;
  if (isDescriptor(operation, args, 0) || (operation.single && args[0] == null)) return undefined;
  const paths = operands.map((_, index) => checkPath(args[index]));
  for (const [index, path] of paths.entries()) {
    const names = namesIn(path);
    const creates = index === paths.length - 1 && createsLastOperand(operation, args);
    const firstNew = !creates ? names.length : name === "mkdir" && isRecursive(args) ? 0 : names.length - 1;
    for (const [nth, segment] of names.entries()) {
      const why = nth >= firstNew ? whyNoWindowsName(segment) : whyMisread(segment);
      if (why === undefined) continue;
      const error = systemError(
        creates || operands[index] === "target" ? "EINVAL" : "ENOENT",
        syscall,
        paths[0],
        paths[1],
      );
      error.message += `: no file can be named '${segment}', because ${why}`;
      return error;
    }
  }
  return undefined;
}

function* retrying(operation: Operation, attempt: () => unknown): Task<unknown> {
  for (let tries = 0; ; tries++) {
    try {
      return yield* either(attempt, async () => attempt());
    } catch (error) {
      const delay = RETRY_AFTER_MS[tries];
      if (delay === undefined || !mayPass(operation, error)) throw error;
      yield* either<unknown>(
        () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay),
        () => process.getBuiltinModule("node:timers/promises").setTimeout(delay),
      );
    }
  }
}

/** Node gives the first directory that it made as an absolute path after `\\?\`. This spells it as `path` is spelled. */
function firstDirectory(first: string, path: string): string {
  const below = npath.relative(toPlainPath(first), toPlainPath(path));
  return below === "" ? path : below.split(npath.sep).reduce((at) => npath.dirname(at), path);
}

/** A path with no drive goes to Node as it is, so no mapping undoes the backslashes that Node joins to it. */
function giveParentsSlashes(listing: Partial<Dirent<string>>[]): void {
  for (const entry of listing) {
    if (!entry.parentPath?.includes("\\")) continue;
    entry.parentPath = toPortablePath(entry.parentPath);
    if (Object.hasOwn(entry, "path")) entry.path = entry.parentPath;
  }
}

const toPlainPath = (path: string) => path.replace(/^\\\\\?\\UNC\\/, "\\\\").replace(/^\\\\\?\\/, "");

/** Makes a call with portable paths through `invoke`, which takes and gives those of Windows. */
export function callOnWindows(
  operation: Operation,
  form: Form,
  args: unknown[],
  invoke: (mapped: unknown[]) => unknown,
): unknown {
  const { name } = operation;
  const finish = (result: unknown, path: unknown) => {
    if (name === "mkdir" && result) return firstDirectory(result as string, path as string);
    if (name === "readdir" && path === args[0]) giveParentsSlashes(result as Partial<Dirent<string>>[]);
    return respellNames(operation, args, result, "/");
  };
  const send = (mapped: unknown[]) => {
    if (REMOVES.test(name) || OPENS.test(name)) {
      return (form === "promise" ? runPromise : runSync)(retrying(operation, () => invoke(mapped)));
    }
    const result = invoke(mapped);
    if (form !== "promise") return finish(result, mapped[0]);
    return (result as Promise<unknown>).then((value) => finish(value, mapped[0]));
  };
  const run = () => {
    const refusal =
      name === "exists" && (typeof args[0] !== "string" || args[0].includes("\0"))
        ? undefined
        : refuseNames(operation, args);
    if (refusal === undefined) return throughMapping(operation, form, args, nativePaths, send);
    if (name === "exists") return false;
    const isForced = name === "rm" && (args[1] as { force?: boolean } | undefined)?.force;
    if (codeOf(refusal) === "ENOENT" && (isForced || allowsAbsence(operation, args))) return undefined;
    throw refusal;
  };
  const fail = (error: unknown) => {
    throw withGivenPaths(error, operation, args);
  };
  if (form === "promise") return (async () => run())().catch(fail);
  try {
    return run();
  } catch (error) {
    return fail(error);
  }
}

/** Node puts a full native path in an error, also for a path with no drive, which no mapping then restores. */
function withGivenPaths(error: unknown, operation: Operation, args: unknown[]): unknown {
  if (!isSystemError(error) || !/^([a-z]:|\\)\\/i.test(error.path ?? "") || typeof args[0] !== "string") return error;
  if (error.path === args[0]) return error;
  relabel(error, toPlainPath(error.path!), error.dest);
  return restoreError(error, operation, args, [npath.resolve(args[0])]);
}
