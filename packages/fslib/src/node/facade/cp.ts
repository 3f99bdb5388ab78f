// `fs.cp`, as a policy on the copy engine. Node's own is partly native, and so sees only the disk.

import type { CopyOptions } from "node:fs";
import { npath } from "@portafs/ppath";
import { transfer } from "../../base/transfer/engine.ts";
import type { Policy } from "../../base/transfer/policy.ts";
import { checkMask } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { codeOf, isSystemError, lookUpCode, systemError } from "../../interface/errors/system.ts";
import { COPYFILE_EXCL, COPYFILE_FICLONE_FORCE } from "../../interface/flags.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import type { NodeForm } from "../../interface/parameters.ts";
import { call, either, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { nativePath } from "./arguments.ts";
import type { NativeFS } from "./native-fs.ts";

/** Copies with options that have been checked, by `checkCopyOptions` or by Node. */
export function cp(
  fs: NativeFS,
  source: unknown,
  destination: unknown,
  options: CopyOptions,
  form?: NodeForm,
): Task<void> {
  const [from, to] = [nativePath(source, "src"), nativePath(destination, "dest")];
  return copy(fs, from, to, { ...options, mode: checkMask(options.mode) }, form === "sync" && NODE_MAJOR >= 22);
}

/** From Node 22 on, `cpSync` makes its first checks in native code, which has rules of its own. */
function* copy(fs: NativeFS, from: string, to: string, options: CopyOptions, isNative: boolean): Task<void> {
  const policy = policyOf(fs, options);
  if (policy.select && !(yield* policy.select(from, to))) return;
  if (isNative && (yield* checkLinkAsDirectory(fs, from, to, options))) {
    if (!policy.overwrite && options.errorOnExist) throw taken(to);
    if (!policy.overwrite) return;
    yield* removeInTheWay(fs, to);
  }
  try {
    yield* run(fs, from, to, policy);
  } catch (error) {
    // Otherwise Node makes the parent before it notices that `recursive` is missing.
    if (!isNative && codeOf(error) === "ERR_FS_EISDIR") yield* makeParent(fs, to);
    throw error;
  }
}

/**
 * The native checks take a symlink for a directory if it leads to one, and with `dereference` whatever it leads to.
 * Gives `true` if they have thus let a file through to the place of a directory.
 */
function* checkLinkAsDirectory(fs: NativeFS, from: string, to: string, options: CopyOptions): Task<boolean> {
  if (!(yield* statIfPresent(fs, "lstat", from))?.isSymbolicLink()) return false;
  const target = yield* statIfPresent(fs, "stat", from);
  if (!target || (!options.dereference && !target.isDirectory())) return false;
  const existing = yield* statIfPresent(fs, options.dereference ? "lstat" : "stat", to);
  if (existing && !existing.isDirectory()) throw directoryOverFile(from, to);
  if (!options.recursive) throw notRecursive(from);
  return existing !== undefined && !target.isDirectory();
}

function* removeInTheWay(fs: NativeFS, directory: string): Task<void> {
  try {
    yield* call(fs, "rmdir", directory);
  } catch (error) {
    throw isSystemError(error) ? Object.assign(error, { syscall: "unlink", errno: -error.errno! }) : error;
  }
}

/** What `cp` does before it copies: it refuses what it cannot do, and makes the destination's parent. Links come later. */
export function* checkCopy(fs: NativeFS, source: unknown, destination: unknown, options: CopyOptions): Task<void> {
  const to = nativePath(destination);
  yield* checkLinkAsDirectory(fs, nativePath(source), to, options);
  yield* run(fs, nativePath(source), to, { ...policyOf(fs, { ...options, filter: () => false }, false), dryRun: true });
  yield* makeParent(fs, to);
}

function* makeParent(fs: NativeFS, path: string): Task<void> {
  const parent = npath.dirname(path);
  if (!(yield* call(fs, "exists", parent))) yield* call(fs, "mkdir", parent, { recursive: true });
}

function* run(fs: NativeFS, from: string, to: string, policy: Policy): Task<void> {
  // The engine would refuse a file's copy to `directory/` in words of its own.
  const look = policy.dereference ? "stat" : "lstat";
  checkKinds(from, yield* call(fs, look, from), to, yield* statIfPresent(fs, look, to));
  yield* transfer([{ from: { fs, path: from }, to: { fs, path: to } }], policy);
}

function refusal(code: string, cause: string, message: string, path: string): Error {
  const errno = -(lookUpCode(cause)?.errno ?? 0);
  const info = { code: cause, message, path, syscall: "cp", errno };
  const error = new Error(`cp returned ${cause} (${message}) ${path}`);
  return Object.assign(error, { name: "SystemError", code, info, errno, syscall: "cp", path });
}

const invalid = (message: string, path: string) => refusal("ERR_FS_CP_EINVAL", "EINVAL", message, path);
const taken = (path: string) => refusal("ERR_FS_CP_EEXIST", "EEXIST", `${path} already exists`, path);
const notRecursive = (path: string) => refusal("ERR_FS_EISDIR", "EISDIR", `${path} is a directory (not copied)`, path);
const directoryOverFile = (from: string, to: string) =>
  refusal("ERR_FS_CP_DIR_TO_NON_DIR", "EISDIR", `cannot overwrite non-directory ${to} with directory ${from}`, to);
const isWithin = (directory: string, path: string) => npath.contains(directory, path) !== null;

function policyOf(fs: NativeFS, options: CopyOptions, checksLinks = true): Policy {
  const { dereference, filter, force = true, mode = 0 } = options;
  return {
    syscall: "cp",
    dereference,
    keepsSpecialBits: true,
    times: options.preserveTimestamps ? "files" : "none",
    select: filter && ((from, to) => passesFilter(() => filter(from, to))),
    overwrite: force,
    alwaysRelinks: true,
    linkText: ({ shown }, text) => (options.verbatimSymlinks ? text : targetOf(fs, shown, text)),

    *check({ shown: from, stats }, { shown: to, existing }, isSame, holdsTarget) {
      if (isSame) throw invalid("src and dest cannot be the same", to);
      checkKinds(from, stats, to, existing);
      if (stats.isDirectory()) {
        if (!options.recursive) throw notRecursive(from);
        if (holdsTarget) throw invalid(`cannot copy ${from} to a subdirectory of self ${to}`, to);
      } else if (stats.isSymbolicLink()) {
        if (existing && checksLinks) yield* checkRelinking(fs, from, to, existing, options);
      } else if (stats.isSocket()) {
        throw refusal("ERR_FS_CP_SOCKET", "EINVAL", `cannot copy a socket file: ${to}`, to);
      } else if (stats.isFIFO()) {
        throw refusal("ERR_FS_CP_FIFO_PIPE", "EINVAL", `cannot copy a FIFO pipe: ${to}`, to);
      } else if (existing && !force && options.errorOnExist) {
        throw taken(to);
      }
    },

    // The disk can clone a file, or copy it within the kernel.
    *createFile({ folder, path, shown }, to) {
      if (folder.fs === to.fs && folder.site.kind === "disk") {
        yield* call(to.fs, "copyFile", path, to.path, mode | COPYFILE_EXCL);
        return "copied";
      }
      if (mode & COPYFILE_FICLONE_FORCE) throw systemError("ENOTSUP", "copyfile", shown, to.path);
      return undefined;
    },
  };
}

function passesFilter(ask: () => unknown): Task<boolean> {
  const askSync = () => {
    const answer = ask();
    if (!(answer instanceof Promise)) return Boolean(answer);
    throw Object.assign(invalidType("filter()", "a boolean", answer), { code: "ERR_INVALID_RETURN_VALUE" });
  };
  return either(askSync, async () => Boolean(await ask()));
}

/** A symlink may replace only another, and not one that leads above or below the same directory. */
function* checkRelinking(fs: NativeFS, from: string, to: string, existing: Stats, options: CopyOptions): Task<void> {
  const text = yield* call(fs, "readlink", from);
  const target = targetOf(fs, from, text);
  if (!existing.isSymbolicLink()) throw systemError("EEXIST", "symlink", options.verbatimSymlinks ? text : target, to);
  if (!(yield* statIfPresent(fs, "stat", from))?.isDirectory()) return;
  const old = targetOf(fs, to, yield* call(fs, "readlink", to));
  if (isWithin(target, old)) throw invalid(`cannot copy ${target} to a subdirectory of self ${old}`, to);
  if (isWithin(old, target)) {
    throw refusal("ERR_FS_CP_SYMLINK_TO_SUBDIRECTORY", "EINVAL", `cannot overwrite ${old} with ${target}`, to);
  }
}

function targetOf(fs: NativeFS, link: string, text: string): string {
  return npath.isAbsolute(text) ? text : npath.resolve(fs.resolve(npath.dirname(link)), text);
}

function checkKinds(from: string, source: Stats, to: string, existing: Stats | undefined): void {
  if (existing === undefined || source.isDirectory() === existing.isDirectory()) return;
  throw source.isDirectory()
    ? directoryOverFile(from, to)
    : refusal("ERR_FS_CP_NON_DIR_TO_DIR", "ENOTDIR", `cannot overwrite directory ${to} with non-directory ${from}`, to);
}
