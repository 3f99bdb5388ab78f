// All that passes from a jail to the file system beneath it.
//
// A path is resolved and used synchronously, for `Promise` forms too. Were there a pause between the two, another call
// on the same jail could put a symlink where a directory had been checked, and the host would follow it out.
import { type PortablePath, ppath } from "@portafs/ppath";
import type { Found } from "../../base/derived/resolve.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { checkMask, checkPath } from "../../interface/arguments.ts";
import { isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { O_CREAT, W_OK } from "../../interface/flags.ts";
import { isNameTooLong } from "../../interface/limits.ts";
import {
  allowsAbsence,
  isWrite,
  lastSegmentOf,
  type Operation,
  type OperationName,
} from "../../interface/operations.ts";
import { childPath, withoutFinalSlash } from "../../interface/path-text.ts";
import { methodsOf } from "../../interface/task.ts";
import { errorInArguments, withUnknownDescriptor } from "../bad-arguments.ts";
import { enterFile, isNameless, lstatNow, namelessRmdirCode, refusal, resolveNow } from "../resolve-now.ts";

const ADDS_NAME = new Set<OperationName>(["mkdir", "symlink", "link"]);
/** These need no writable descriptor. */
const CHANGES_ATTRIBUTES = new Set<OperationName>(["fchmod", "fchown", "futimes"]);

class Gate {
  readonly #base: FakeFS<PortablePath>;
  readonly #root: PortablePath;
  readonly #readOnly: boolean;
  readonly #descriptors = new Set<unknown>();

  constructor(base: FakeFS<PortablePath>, root: PortablePath, readOnly: boolean) {
    this.#base = base;
    this.#root = root;
    this.#readOnly = readOnly;
  }

  onDescriptor(operation: Operation, method: string, args: unknown[]): unknown {
    const { name, syscall } = operation;
    const fd = args[0];
    if (!this.#descriptors.has(fd)) return withUnknownDescriptor(operation, args);
    if (this.#readOnly && CHANGES_ATTRIBUTES.has(name)) throw systemError("EROFS", syscall);
    if (name === "close") this.#descriptors.delete(fd);
    const fail = (error: unknown) => {
      throw this.conceal(error);
    };
    try {
      const result = methodsOf(this.#base)[method]!(...args);
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  }

  onPath(operation: Operation, args: unknown[]): unknown {
    const { name, operands } = operation;
    const given = operands.map((_, index) => checkPath(args[index]) as PortablePath);
    const rest = args.slice(operands.length);
    let syscall: string | undefined = operation.syscall;
    try {
      const paths = this.#resolveAll(operation, args, given);
      if (this.#readOnly) this.#refuseChange(operation, args, paths.at(-1)!);
      if (name === "realpath") {
        this.#base.lstatSync(this.#onBase(paths[0]!));
        return withoutFinalSlash(paths[0]!);
      }
      syscall = undefined;
      const onBase = paths.map((path, index) => (operands[index] === "target" ? path : this.#onBase(path)));
      if (name === "watch" && paths[0] !== "/" && paths[0]!.endsWith("/")) onBase[0] = childPath(onBase[0]!, ".");
      const result = methodsOf(this.#base)[operation.single ? name : operation.syncName]!(...onBase, ...rest);
      if (name === "open") this.#descriptors.add(result);
      return name === "readdir" ? withParent(result as object[], given[0]!) : result;
    } catch (error) {
      if (!isSystemError(error) || error.path === undefined) throw this.conceal(error);
      const cause = (syscall && errorInArguments(operation, args)) || error;
      if (!isSystemError(cause)) throw cause;
      if (cause.code === "ENOENT" && allowsAbsence(operation, args)) return undefined;
      throw relabel(cause, given[0]!, given[1], syscall);
    }
  }

  /** Takes the root's place on the host out of an error that has no fields to say which paths it is about. */
  conceal(error: unknown): unknown {
    if (!(error instanceof Error) || this.#root === "/") return error;
    for (const key of Object.getOwnPropertyNames(error)) {
      const value: unknown = Reflect.get(error, key);
      if (typeof value !== "string") this.conceal(value === error ? undefined : value);
      else Reflect.set(error, key, value.replaceAll(`${this.#root}/`, "/").replaceAll(this.#root, "/"));
    }
    return error;
  }

  /** The root is `<root>/.`: that is the directory even where the name is a symlink, and is no name to remove. */
  #onBase(path: PortablePath): PortablePath {
    return childPath(this.#root, path.slice(1) || ".");
  }

  #resolveAll(operation: Operation, args: unknown[], given: PortablePath[]): PortablePath[] {
    const { name, operands } = operation;
    const creating = ((operation.flags?.(args) ?? 0) & O_CREAT) !== 0;
    const paths = given.map((path, index) => {
      if (operands[index] === "target") {
        if (path === "") throw refusal("ENOENT");
        return path;
      }
      const isLinked = name === "link" && index === 0;
      // Elsewhere than on Linux, `link` follows a symlink, which must not be left to the host.
      const last = isLinked && process.platform !== "linux" ? "followed" : lastSegmentOf(operation, args, index);
      const resolved = resolveNow(this.#withSlashes(path), last, creating, this.#look);
      // What is wrong with the first path is reported before what is wrong with the second.
      if (isLinked) this.#base.lstatSync(this.#onBase(resolved));
      if (name === "rename") this.#lstat(childPath(ppath.dirname(resolved), "."));
      return resolved;
    });

    // What Linux refuses is refused here, as other systems would follow `link/` or take `a/..` for the root's name.
    const entries = paths.filter((_, index) => operands[index] === "entry");
    if (entries.some(isNameless)) {
      if (name === "rmdir") throw refusal(namelessRmdirCode(given[0]!));
      throw refusal(ADDS_NAME.has(name) ? "EEXIST" : name === "rename" ? "EBUSY" : "EISDIR");
    }
    if (entries.some((path) => this.#isSlashedLink(path))) {
      if (ADDS_NAME.has(name)) throw refusal("EEXIST");
      if (name !== "rename") throw refusal("ENOTDIR");
      // The order of `rename`'s refusals is for the file system to tell, and without the slash it follows nothing.
      const [from, to] = paths.map(withoutFinalSlash) as [PortablePath, PortablePath];
      const source = this.#lstat(from);
      if (source === undefined) throw refusal("ENOENT");
      if (!source.isDirectory()) throw refusal(isNameTooLong(ppath.basename(to)) ? "ENAMETOOLONG" : "ENOTDIR");
      return [from, to];
    }
    return paths;
  }

  #isSlashedLink(path: PortablePath): boolean {
    return path.endsWith("/") && !isNameTooLong(ppath.basename(path)) && this.#lstat(path)?.isSymbolicLink() === true;
  }

  #refuseChange(operation: Operation, args: unknown[], path: PortablePath): void {
    const { name, operands } = operation;
    if (!(name === "access" ? checkMask(args[1]) & W_OK : isWrite(operation, args))) return;
    const exists = this.#lstat(path) !== undefined;
    if (exists && ADDS_NAME.has(name)) throw refusal("EEXIST");
    const needsFile = operands.at(-1) !== "entry" && !((operation.flags?.(args) ?? 0) & O_CREAT);
    throw refusal(needsFile && !exists ? "ENOENT" : "EROFS");
  }

  #lstat(path: PortablePath) {
    return lstatNow(this.#base, this.#onBase(withoutFinalSlash(path)));
  }

  readonly #look = (path: PortablePath, entered: boolean): Found => {
    const stats = this.#lstat(path);
    if (stats === undefined) return "missing";
    if (stats.isSymbolicLink()) return { target: this.#withSlashes(this.#base.readlinkSync(this.#onBase(path))) };
    return stats.isDirectory() || (entered && enterFile(this.#base, this.#onBase(path))) ? "directory" : "file";
  };

  /** Where a backslash separates names, as on Windows, `..\..` must be resolved here like `../..`. */
  #withSlashes(path: PortablePath): PortablePath {
    if (!path.includes("\\")) return path;
    const separates =
      process.platform === "win32" ||
      lstatNow(this.#base, childPath(this.#root, ".\\."))?.ino === this.#base.statSync(this.#root).ino;
    return separates ? (path.replaceAll("\\", ppath.sep) as PortablePath) : path;
  }
}

function withParent(listing: object[], parentPath: PortablePath): object[] {
  for (const entry of listing) {
    if (typeof entry === "string" || Buffer.isBuffer(entry)) break;
    Object.assign(entry, Object.hasOwn(entry, "path") ? { parentPath, path: parentPath } : { parentPath });
  }
  return listing;
}

export type { Gate };

export function createGate(base: FakeFS<PortablePath>, root: PortablePath, readOnly: boolean): Gate {
  return new Gate(base, root, readOnly);
}
