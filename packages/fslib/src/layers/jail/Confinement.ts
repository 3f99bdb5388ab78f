import { type PortablePath, ppath } from "@portafs/ppath";
import type { Found } from "../../base/derived/resolve.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { tolerating } from "../../base/helpers/trees.ts";
import { checkMask, checkPath } from "../../interface/arguments.ts";
import { isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { O_CREAT, W_OK } from "../../interface/flags.ts";
import { isNameTooLong } from "../../interface/limits.ts";
import {
  allowsAbsence,
  isWrite,
  type LastSegment,
  lastSegmentOf,
  type Operation,
  type OperationName,
} from "../../interface/operations.ts";
import { childPath, withoutFinalSlash } from "../../interface/path-text.ts";
import { Call, call, methodsOf, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { errorInArguments, withUnknownDescriptor } from "../bad-arguments.ts";
import { isNameless, lookUp, namelessRmdirCode, refusal, statAsDirectory } from "../lookup.ts";
import { KnownDirectories } from "./KnownDirectories.ts";
import { type Placement, SymlinkGuard } from "./SymlinkGuard.ts";

const ADDS_NAME = new Set<OperationName>(["mkdir", "symlink", "link"]);
const PLACES_SYMLINK = new Set<OperationName>(["symlink", "link", "rename"]);
/** These change a file even through a descriptor that is open only for reading. */
const CHANGES_ATTRIBUTES = new Set<OperationName>(["fchmod", "fchown", "futimes"]);

const guards = new WeakMap<object, SymlinkGuard>();

/** Makes every call from a jail to its base file system, which gets only paths with no symlink or `..` to resolve. */
export class Confinement {
  readonly directories = new KnownDirectories();
  readonly #base: FakeFS<PortablePath>;
  readonly #root: PortablePath;
  readonly #readOnly: boolean;
  readonly #guard: SymlinkGuard;
  readonly #descriptors = new Set<unknown>();

  constructor(base: FakeFS<PortablePath>, root: PortablePath, readOnly: boolean) {
    this.#base = base;
    this.#root = root;
    this.#readOnly = readOnly;
    this.#guard = guards.get(base) ?? new SymlinkGuard(base);
    guards.set(base, this.#guard);
  }

  /** Passes on a call that takes a descriptor, in the form that `method` names. */
  onDescriptor(operation: Operation, method: string, args: unknown[]): unknown {
    const { name, syscall } = operation;
    const fd = args[0];
    if (!this.#descriptors.has(fd)) return withUnknownDescriptor(operation, args);
    if (this.#readOnly && CHANGES_ATTRIBUTES.has(name)) throw systemError("EROFS", syscall);
    if (name === "close") this.#descriptors.delete(fd);
    const fail = (error: unknown) => {
      throw this.hideRoot(error);
    };
    try {
      const result = methodsOf(this.#base)[method]!(...args);
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  }

  /** Runs `onPath` for a promise form. */
  onPathPromise(operation: Operation, args: unknown[]): Promise<unknown> {
    return this.#guard.run(PLACES_SYMLINK.has(operation.name), () => this.onPath(operation, args));
  }

  /** Resolves a call's paths, and passes it on. */
  *onPath(operation: Operation, args: unknown[]): Task<unknown> {
    const { name, operands } = operation;
    const given = operands.map((_, index) => checkPath(args[index]) as PortablePath);
    let syscall: string | undefined = operation.syscall;
    try {
      const paths = yield* this.#resolveAll(operation, args, given);
      if (this.#readOnly) yield* this.#refuseChange(operation, args, paths.at(-1)!);
      if (name === "realpath") {
        yield* call(this.#base, "lstat", this.#toBase(paths[0]!));
        this.#guard.current?.commit();
        return withoutFinalSlash(paths[0]!);
      }
      if (this.#guard.all.size > 0) yield* this.#preventRaces(operation, args, paths);
      syscall = undefined;
      const baseArgs = args.map((arg, index) =>
        index >= paths.length ? arg : operands[index] === "target" ? paths[index] : this.#toBase(paths[index]!),
      );
      if (name === "watch") {
        if (paths[0] !== "/" && paths[0]!.endsWith("/")) baseArgs[0] += ".";
        return methodsOf(this.#base).watch!(...baseArgs);
      }
      if (PLACES_SYMLINK.has(name)) this.#guard.placements++;
      const result = yield new Call(this.#base, name, baseArgs);
      if (name === "open") this.#descriptors.add(result);
      return name === "readdir" ? withParentPath(result as object[], given[0]!) : result;
    } catch (error) {
      if (!isSystemError(error) || error.path === undefined) throw this.hideRoot(error);
      const cause = (syscall && errorInArguments(operation, args)) || error;
      if (!isSystemError(cause)) throw cause;
      if (cause.code === "ENOENT" && allowsAbsence(operation, args)) return undefined;
      throw relabel(cause, given[0]!, given[1], syscall);
    }
  }

  /** Removes the root's host path from the text of an error that has no `path` field to replace. */
  hideRoot(error: unknown): unknown {
    if (!(error instanceof Error) || this.#root === "/") return error;
    for (const key of Object.getOwnPropertyNames(error)) {
      const value: unknown = Reflect.get(error, key);
      if (typeof value !== "string") this.hideRoot(value === error ? undefined : value);
      else Reflect.set(error, key, value.replaceAll(`${this.#root}/`, "/").replaceAll(this.#root, "/"));
    }
    return error;
  }

  /** The root maps to `<root>/.`, which is the directory even if `<root>` is a symlink, and cannot be removed. */
  #toBase(path: PortablePath): PortablePath {
    // Every path passes here on its way out, so a lookup that a sync call has invalidated goes no further.
    this.#guard.current?.throwIfStale();
    return childPath(this.#root, path.slice(1) || ".");
  }

  *#preventRaces(operation: Operation, args: unknown[], paths: PortablePath[]): Task<void> {
    const { name, operands } = operation;
    const named = paths.map((path) => this.#toBase(withoutFinalSlash(path)));
    const placement: Placement | undefined = PLACES_SYMLINK.has(name)
      ? { from: name === "symlink" ? undefined : named[0], to: named[1]! }
      : undefined;
    const { current } = this.#guard;
    if (current === undefined) return placement && (yield* this.#guard.admit(placement));
    const walked = named.flatMap((path, index) => {
      if (operands[index] === "target") return [];
      const follows = lastSegmentOf(operation, args, index) === "followed" || paths[index]!.endsWith("/");
      return follows || (name === "link" && index === 0) ? path : ppath.dirname(path);
    });
    this.#guard.commit(current, walked, placement);
  }

  *#resolveAll(operation: Operation, args: unknown[], given: PortablePath[]): Task<PortablePath[]> {
    const { name, operands } = operation;
    const creating = ((operation.flags?.(args) ?? 0) & O_CREAT) !== 0;
    const paths: PortablePath[] = [];
    for (const [index, path] of given.entries()) {
      if (operands[index] === "target") {
        if (path === "") throw refusal("ENOENT");
        paths.push(path);
        continue;
      }
      const isLinkSource = name === "link" && index === 0;
      // Outside Linux, `link` follows a symlink, which must not be left to the host.
      const last = isLinkSource && process.platform !== "linux" ? "followed" : lastSegmentOf(operation, args, index);
      const resolved = yield* this.#lookUp(path.includes("\\") ? yield* this.#withSlashes(path) : path, last, creating);
      // An error in the first path is reported before one in the second.
      if (isLinkSource) yield* call(this.#base, "lstat", this.#toBase(resolved));
      if (name === "rename") yield* this.#lstat(childPath(ppath.dirname(resolved), "."));
      paths.push(resolved);
    }

    // What Linux refuses is refused here, as other systems would follow `link/` or take `a/..` for the root's name.
    const entries = paths.filter((_, index) => operands[index] === "entry");
    if (entries.some(isNameless)) {
      if (name === "rmdir") throw refusal(namelessRmdirCode(given[0]!));
      throw refusal(ADDS_NAME.has(name) ? "EEXIST" : name === "rename" ? "EBUSY" : "EISDIR");
    }
    for (const path of entries) {
      if (!path.endsWith("/") || isNameTooLong(ppath.basename(path))) continue;
      if (!(yield* this.#lstat(path))?.isSymbolicLink()) continue;
      if (ADDS_NAME.has(name)) throw refusal("EEXIST");
      if (name !== "rename") throw refusal("ENOTDIR");
      // Without the slash `rename` follows nothing, so the base can decide which of its errors comes first.
      const [from, to] = paths.map(withoutFinalSlash) as [PortablePath, PortablePath];
      const source = yield* this.#lstat(from);
      if (source === undefined) throw refusal("ENOENT");
      if (!source.isDirectory()) throw refusal(isNameTooLong(ppath.basename(to)) ? "ENAMETOOLONG" : "ENOTDIR");
      return [from, to];
    }
    return paths;
  }

  /** Fails a call that would write, with the code that a read-only mount gives. */
  *#refuseChange(operation: Operation, args: unknown[], path: PortablePath): Task<void> {
    const { name, operands } = operation;
    if (!(name === "access" ? checkMask(args[1]) & W_OK : isWrite(operation, args))) return;
    const exists = (yield* this.#lstat(path)) !== undefined;
    if (exists && ADDS_NAME.has(name)) throw refusal("EEXIST");
    const needsFile = operands.at(-1) !== "entry" && !((operation.flags?.(args) ?? 0) & O_CREAT);
    throw refusal(needsFile && !exists ? "ENOENT" : "EROFS");
  }

  #lstat(path: PortablePath): Task<Stats | undefined> {
    const basePath = this.#toBase(withoutFinalSlash(path));
    this.#guard.current?.paths.push(basePath);
    return statIfPresent(this.#base, "lstat", basePath);
  }

  #lookUp(path: PortablePath, last: LastSegment, creating: boolean): Task<PortablePath> {
    const inFull = () => lookUp(path, last, creating, (at, entered) => this.#probe(at, entered, creating));
    const known = this.#guard.racing ? undefined : this.directories.at(this.#guard.placements);
    return known === undefined || creating ? inFull() : this.#lookUpPast(known, path, last, inFull);
  }

  /** Skips the known directories at the start of a path, and asks only whether the last of them is still the same. */
  *#lookUpPast(
    known: Map<PortablePath, Stats>,
    path: PortablePath,
    last: LastSegment,
    inFull: () => Task<PortablePath>,
  ): Task<PortablePath> {
    const start = this.directories.startFor(path);
    const then = known.get(start);
    const now = then && (yield* tolerating(this.#lstat(start), "ENOTDIR", "ELOOP", "EACCES"));
    if (then && !(now?.isDirectory() && now.ino === then.ino && now.dev === then.dev)) {
      this.directories.forget();
      return yield* inFull();
    }
    const isSkipped = (at: PortablePath) => start.startsWith(at) && (start[at.length] ?? "/") === "/";
    const resolved = yield* lookUp(path, last, false, (at, entered) =>
      isSkipped(at) ? foundDirectory() : this.#probe(at, entered, false, known),
    );
    this.directories.latest = ppath.dirname(resolved);
    return resolved;
  }

  *#probe(path: PortablePath, entered: boolean, creating: boolean, known?: Map<PortablePath, Stats>): Task<Found> {
    const { racing } = this.#guard;
    // This is asked first, so that a symlink that moves meanwhile is seen in one place or the other.
    const mayBecomeSymlink = racing && (yield* this.#guard.putsSymlinkOn(this.#toBase(path), racing));
    const stats = yield* this.#lstat(path);
    if (stats?.isSymbolicLink()) {
      return { target: yield* this.#withSlashes(yield* call(this.#base, "readlink", this.#toBase(path))) };
    }
    if (mayBecomeSymlink) throw refusal(stats || creating ? "EBUSY" : "ENOENT");
    if (stats === undefined) return "missing";
    if (stats.isDirectory() && stats.ino !== 0 && !path.endsWith("/.")) known?.set(path, stats);
    const isDirectory = stats.isDirectory() || (entered && (yield* statAsDirectory(this.#base, this.#toBase(path))));
    return isDirectory ? "directory" : "file";
  }

  /** Where a backslash separates names, as in a `MemoryFS` in Windows mode, `..\..` must be resolved here like `../..`. */
  *#withSlashes(path: PortablePath): Task<PortablePath> {
    if (!path.includes("\\")) return path;
    const separates =
      (yield* statIfPresent(this.#base, "lstat", childPath(this.#root, ".\\.")))?.ino ===
      (yield* call(this.#base, "stat", this.#root)).ino;
    return separates ? (path.replaceAll("\\", ppath.sep) as PortablePath) : path;
  }
}

// biome-ignore lint/correctness/useYield: a probe is a task, though this one needs no step.
function* foundDirectory(): Task<Found> {
  return "directory";
}

function withParentPath(listing: object[], parentPath: PortablePath): object[] {
  for (const entry of listing) {
    if (typeof entry === "string" || Buffer.isBuffer(entry)) break;
    Object.assign(entry, Object.hasOwn(entry, "path") ? { parentPath, path: parentPath } : { parentPath });
  }
  return listing;
}
