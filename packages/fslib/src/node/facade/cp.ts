// `fs.cp`. Node's own is partly native, and so sees only the disk.
import type { CopyOptions } from "node:fs";
import { npath } from "@portafs/ppath";
import { checkBoolean, checkMask } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { codeOf, lookUpCode } from "../../interface/errors/system.ts";
import { call, either, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { checkFunction, checkObject, nativePath } from "./arguments.ts";
import type { NativeFS } from "./native-fs.ts";

const SWITCHES = [
  "dereference",
  "errorOnExist",
  "force",
  "preserveTimestamps",
  "recursive",
  "verbatimSymlinks",
] as const;

export function cp(fs: NativeFS, source: unknown, destination: unknown, given?: CopyOptions): Task<void> {
  const options = { ...checkObject(given) };
  for (const name of SWITCHES) checkBoolean(options[name], `options.${name}`);
  if (options.filter !== undefined) checkFunction(options.filter, "options.filter");
  if (options.dereference && options.verbatimSymlinks) {
    const error = new TypeError('Option "dereference" cannot be used in combination with option "verbatimSymlinks"');
    throw Object.assign(error, { code: "ERR_INCOMPATIBLE_OPTION_PAIR" });
  }
  const copier = new Copier(fs, { ...options, force: options.force ?? true, mode: checkMask(options.mode) });
  return copier.copy(nativePath(source, "src"), nativePath(destination, "dest"), true);
}

/** What `cp` does before it copies: it refuses what it cannot do, and makes the destination's parent. */
export function checkCopy(fs: NativeFS, source: unknown, destination: unknown, options: CopyOptions): Task<unknown> {
  return new Copier(fs, options).prepare(nativePath(source), nativePath(destination), true);
}

function refusal(code: string, cause: string, message: string, path: string): Error {
  const errno = -(lookUpCode(cause)?.errno ?? 0);
  const info = { code: cause, message, path, syscall: "cp", errno };
  const error = new Error(`cp returned ${cause} (${message}) ${path}`);
  return Object.assign(error, { name: "SystemError", code, info, errno, syscall: "cp", path });
}

const invalid = (message: string, path: string) => refusal("ERR_FS_CP_EINVAL", "EINVAL", message, path);
const taken = (path: string) => refusal("ERR_FS_CP_EEXIST", "EEXIST", `${path} already exists`, path);
const isSameFile = (a: Stats, b: Stats) => a.ino !== 0 && a.ino === b.ino && a.dev === b.dev;
const isWithin = (directory: string, path: string) => npath.contains(directory, path) !== null;

class Copier {
  private readonly fs: NativeFS;
  private readonly options: CopyOptions;

  constructor(fs: NativeFS, options: CopyOptions) {
    this.fs = fs;
    this.options = options;
  }

  *copy(from: string, to: string, isTop: boolean): Task<void> {
    if (this.options.filter && !(yield* this.passesFilter(from, to))) return;
    const { source, existing } = yield* this.prepare(from, to, isTop);
    if (source.isDirectory()) yield* this.copyDirectory(from, source, to, existing);
    else if (source.isSymbolicLink()) yield* this.copyLink(from, to, existing);
    else if (source.isSocket()) throw refusal("ERR_FS_CP_SOCKET", "EINVAL", `cannot copy a socket file: ${to}`, to);
    else if (source.isFIFO()) throw refusal("ERR_FS_CP_FIFO_PIPE", "EINVAL", `cannot copy a FIFO pipe: ${to}`, to);
    else yield* this.copyFile(from, source, to, existing);
  }

  *prepare(from: string, to: string, isTop: boolean): Task<{ source: Stats; existing: Stats | undefined }> {
    const look = this.options.dereference ? "stat" : "lstat";
    const source = yield* call(this.fs, look, from);
    const existing = yield* statIfPresent(this.fs, look, to);
    if (existing) checkReplaceable(from, source, to, existing);
    if (source.isDirectory() && !this.options.recursive) {
      throw refusal("ERR_FS_EISDIR", "EISDIR", `${from} is a directory (not copied)`, from);
    }
    if (isTop) yield* this.prepareParent(from, source, to);
    return { source, existing };
  }

  private passesFilter(from: string, to: string): Task<unknown> {
    const ask = () => this.options.filter!(from, to);
    const askSync = () => {
      const answer = ask();
      if (!(answer instanceof Promise)) return answer;
      throw Object.assign(invalidType("filter()", "a boolean", answer), { code: "ERR_INVALID_RETURN_VALUE" });
    };
    return either(askSync, async () => ask());
  }

  /** Real paths are compared, so that a symlink cannot lead the copy into its own source. */
  private *prepareParent(from: string, source: Stats, to: string): Task<void> {
    const parent = npath.dirname(to);
    let present = parent;
    while (!(yield* call(this.fs, "exists", present)) && present !== npath.dirname(present))
      present = npath.dirname(present);
    if (
      source.isDirectory() &&
      isWithin(yield* call(this.fs, "realpath", from), yield* call(this.fs, "realpath", present))
    ) {
      throw invalid(`cannot copy ${from} to a subdirectory of self ${to}`, to);
    }
    if (present !== parent) yield* call(this.fs, "mkdir", parent, { recursive: true });
  }

  private *copyDirectory(from: string, source: Stats, to: string, existing: Stats | undefined): Task<void> {
    if (!existing) yield* call(this.fs, "mkdir", to);
    for (const name of yield* call(this.fs, "readdir", from)) {
      yield* this.copy(npath.join(from, name), npath.join(to, name), false);
    }
    // Last, since the mode may forbid writing.
    if (!existing) yield* call(this.fs, "chmod", to, source.mode & 0o7777);
  }

  private *copyFile(from: string, source: Stats, to: string, existing: Stats | undefined): Task<void> {
    if (existing && !this.options.force) {
      if (this.options.errorOnExist) throw taken(to);
      return;
    }
    if (existing) yield* call(this.fs, "unlink", to);
    yield* call(this.fs, "copyFile", from, to, this.options.mode);
    if (this.options.preserveTimestamps) yield* call(this.fs, "utimes", to, source.atime, source.mtime);
    yield* call(this.fs, "chmod", to, source.mode & 0o7777);
  }

  private *copyLink(from: string, to: string, existing: Stats | undefined): Task<void> {
    const text = yield* call(this.fs, "readlink", from);
    const target = this.options.verbatimSymlinks ? text : this.targetOf(from, text);
    // Anything but a link stays, and makes `symlink` fail.
    if (existing?.isSymbolicLink()) {
      yield* this.checkRelinking(from, this.targetOf(from, text), to);
      yield* call(this.fs, "unlink", to);
    }
    yield* call(this.fs, "symlink", target, to);
  }

  private *checkRelinking(from: string, target: string, to: string): Task<void> {
    try {
      if (!(yield* call(this.fs, "stat", from)).isDirectory()) return;
    } catch (error) {
      if (codeOf(error) === "ENOENT") return;
      throw error;
    }
    const old = this.targetOf(to, yield* call(this.fs, "readlink", to));
    if (isWithin(target, old)) throw invalid(`cannot copy ${target} to a subdirectory of self ${old}`, to);
    if (isWithin(old, target)) {
      throw refusal("ERR_FS_CP_SYMLINK_TO_SUBDIRECTORY", "EINVAL", `cannot overwrite ${old} with ${target}`, to);
    }
  }

  private targetOf(link: string, text: string): string {
    return npath.isAbsolute(text) ? text : npath.resolve(this.fs.resolve(npath.dirname(link)), text);
  }
}

function checkReplaceable(from: string, source: Stats, to: string, existing: Stats): void {
  if (isSameFile(source, existing)) throw invalid("src and dest cannot be the same", to);
  if (source.isDirectory() === existing.isDirectory()) return;
  throw source.isDirectory()
    ? refusal("ERR_FS_CP_DIR_TO_NON_DIR", "EISDIR", `cannot overwrite non-directory ${to} with directory ${from}`, to)
    : refusal("ERR_FS_CP_NON_DIR_TO_DIR", "ENOTDIR", `cannot overwrite directory ${to} with non-directory ${from}`, to);
}
