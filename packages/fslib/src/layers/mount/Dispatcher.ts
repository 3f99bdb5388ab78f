import type { PortablePath } from "@portafs/ppath";
import { ArchiveFS } from "../../backend/archive/ArchiveFS.ts";
import { copyBetween } from "../../base/derived/copy-file.ts";
import { derivedTasks, recursiveForms } from "../../base/derived/index.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { checkPath } from "../../interface/arguments.ts";
import { codeOf, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { O_CREAT, R_OK } from "../../interface/flags.ts";
import { restoreError, restoreResult } from "../../interface/mapping.ts";
import {
  allowsAbsence,
  isDescriptor,
  isRecursive,
  isWrite,
  lastSegmentOf,
  type Operation,
} from "../../interface/operations.ts";
import { Call, call, IF_PRESENT, methodsOf, runSync, statIfPresent, type Task } from "../../interface/task.ts";
import type { Stats, Watcher } from "../../interface/types.ts";
import { errorInArguments } from "../bad-arguments.ts";
import { BackingFiles } from "./BackingFiles.ts";
import { listWithMountPoints, prepareWrite } from "./FixedMounts.ts";
import { type Mount, Pins, type ResolvedRoute, type Route } from "./Mount.ts";
import type { MountCache } from "./MountCache.ts";
import type { MountedDescriptors } from "./MountedDescriptors.ts";
import type { Router } from "./Router.ts";

/** Says that a route taken by text may have been the wrong one, and that nothing was changed. */
const NEEDS_RESOLUTION = Symbol("needs resolution");

const MOST_COPIED_AT_ONCE = 256 * 1024;

/** Carries each call of a `MountFS` to the file system that it belongs to. */
export class Dispatcher {
  private readonly fs: FakeFS<PortablePath>;
  private readonly router: Router;
  private readonly cache: MountCache;
  private readonly descriptors: MountedDescriptors;
  private readonly backingFiles: BackingFiles;

  constructor(fs: FakeFS<PortablePath>, router: Router, cache: MountCache, descriptors: MountedDescriptors) {
    this.fs = fs;
    this.router = router;
    this.cache = cache;
    this.descriptors = descriptors;
    this.backingFiles = new BackingFiles(cache);
  }

  /** Routes one call, makes it, and then evicts what is due. */
  *run(operation: Operation, args: unknown[]): Task<unknown> {
    const pins = new Pins();
    try {
      if (isDescriptor(operation, args, 0)) return yield* this.onDescriptor(operation, args, pins);
      return yield* this.onPaths(operation, args, pins);
    } catch (error) {
      if (operation.name === "exists") return false;
      throw error;
    } finally {
      // A call may not have waited for anything. Its mount stays pinned here, or a burst would evict it between two calls.
      yield* this.cache.pause();
      pins.release();
      if (this.cache.needsTrim) yield* this.cache.trim();
    }
  }

  private *onDescriptor(operation: Operation, args: unknown[], pins: Pins): Task<unknown> {
    const given = args[0] as number;
    const { mount, fd } = this.descriptors.get(given) ?? { mount: this.router.base, fd: given };
    pins.add(mount);
    this.cache.touch(mount);
    if (operation.name === "close") this.descriptors.release(given);
    const mapped = args.with(0, fd);
    return yield* this.backingFiles.around(mount, operation, mapped, () => this.send(mount, operation, mapped));
  }

  private *onPaths(operation: Operation, given: unknown[], pins: Pins): Task<unknown> {
    const args = given.slice();
    const indices: number[] = [];
    for (let index = 0; index < operation.operands.length; index++) {
      args[index] = checkPath(given[index]);
      if (operation.operands[index] !== "target") indices.push(index);
    }
    const entered = operation.name === "readdir" || operation.name === "opendir";

    const routes: Route[] = [];
    for (const index of indices) {
      const route = yield* this.router.byText(args[index] as PortablePath, entered, pins);
      if (route === undefined) continue;
      if (route.mount === (routes[0] ?? route).mount) routes.push(route);
      // A copy across mounts opens each path by itself, so neither has to be resolved first.
      else if (operation.name === "copyFile") return yield* this.copyAcross(routes[0]!, route, args, true);
    }
    if (routes.length === indices.length) {
      const result = yield* this.tryByText(operation, args, routes, indices);
      if (result !== NEEDS_RESOLUTION) return result;
    }

    // A whole tree may span mounts, or not exist yet, so it is taken one name at a time.
    const wholeTree =
      operation.name === "rm" || operation.name === "opendir"
        ? derivedTasks[operation.name]
        : isRecursive(args) && recursiveForms[operation.name];
    if (wholeTree) return yield* wholeTree(this.fs, ...args);

    const resolved: ResolvedRoute[] = [];
    try {
      for (const index of indices) {
        if (resolved.length > 0) yield* checkSource(operation, resolved[0]!);
        const creating = operation.operands[index] === "opened" && (operation.flags!(args) & O_CREAT) !== 0;
        const last = lastSegmentOf(operation, args, index);
        resolved.push(yield* this.router.byResolution(args[index] as string, last, entered, pins, creating));
      }
      if (!this.router.fixed.isEmpty && isWrite(operation, args))
        yield* prepareWrite(this.router.fixed, operation, args, resolved, (path) =>
          this.router.ofRealPath(path, false, pins),
        );
      if (resolved[0]!.mount !== resolved.at(-1)!.mount)
        return yield* this.acrossMounts(operation, args, resolved[0]!, resolved[1]!);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (error.code === "ENOENT" && allowsAbsence(operation, args)) return undefined;
      const refusal = errorInArguments(operation, args) ?? error;
      if (!isSystemError(refusal)) throw refusal;
      const destination = operation.operands.length > 1 ? (args[1] as string) : undefined;
      throw relabel(refusal, args[0] as string, destination, operation.syscall);
    }

    const names = operation.name === "readdir" && this.router.fixed.namesTowardMounts(resolved[0]!.outer);
    if (names) return yield* listWithMountPoints(resolved[0]!, names, args[0] as PortablePath, args[1]);
    return yield* this.forward(operation, args, resolved, indices);
  }

  private *tryByText(operation: Operation, args: unknown[], routes: Route[], indices: number[]): Task<unknown> {
    const route = routes[0]!;
    // A `Dir` keeps the path that it was opened with, and that must be the caller's.
    if (operation.name === "opendir" && route.mount !== this.router.base) return NEEDS_RESOLUTION;
    try {
      const result = yield* this.forward(operation, args, routes, indices);
      const missed = operation.name === "exists" ? !result : result === undefined && allowsAbsence(operation, args);
      return missed && !(yield* this.router.isCertainlyMissing(route)) ? NEEDS_RESOLUTION : result;
    } catch (error) {
      if (codeOf(error) === "ENOTDIR" && this.router.hasAutomounts) return NEEDS_RESOLUTION;
      // What looks like damage may be a file that was rewritten a moment ago.
      if (route.mount.backing === undefined || isSystemError(error) || isWrite(operation, args)) throw error;
      route.mount.invalidate();
      return NEEDS_RESOLUTION;
    }
  }

  private *acrossMounts({ name, syscall }: Operation, args: unknown[], from: Route, to: Route): Task<unknown> {
    if (name === "copyFile") return yield* this.copyAcross(from, to, args, false);
    const taken = name === "link" && (yield* statIfPresent(to.mount.fs, "lstat", to.path));
    throw systemError(taken ? "EEXIST" : "EXDEV", syscall);
  }

  /** Routes found by text are used directly if they can be. Otherwise each step of the copy is routed by itself. */
  private *copyAcross(from: Route, to: Route, args: unknown[], areByText: boolean): Task<void> {
    const [source, destination, flags] = args as [PortablePath, PortablePath, unknown];
    // Windows has no modes, and Node makes up 666.
    const mode = from.mount.isWindowsDisk && !to.mount.isWindowsDisk ? 0o644 : undefined;
    const container = () => enclosingFile(from.mount, to.mount);
    const input = { fs: this.fs, path: source, name: source, container, mode };
    const output = { fs: this.fs, path: destination, name: destination };
    if (areByText && from.mount.dirtyChildren.size === 0 && to.mount.dirtyChildren.size === 0) {
      const direct = ({ mount, path }: Route) => ({ fs: mount.fs, path });
      const copying = copyBetween({ ...input, ...direct(from) }, { ...output, ...direct(to) }, flags);
      try {
        // A small file is copied sooner than its calls could be handed to the thread pool.
        if (isQuickCopy(from, to)) return runSync(copying);
        return yield* this.cache.inFlight(copying);
      } catch (error) {
        if (codeOf(error) !== "ENOTDIR") throw error;
      } finally {
        this.cache.saver.markDirty(to.mount);
      }
    }
    yield* copyBetween(input, output, flags);
  }

  /** Makes a call whose paths all lie on one mount, and maps its outcome back. */
  private *forward(operation: Operation, args: unknown[], routes: Route[], indices: number[]): Task<unknown> {
    const { mount } = routes[0]!;
    let mapped = args;
    indices.forEach((index, nth) => {
      if (routes[nth]!.path !== args[index]) mapped = mapped.with(index, routes[nth]!.path);
    });

    let result: unknown;
    try {
      result = yield* this.backingFiles.around(mount, operation, mapped, () => this.send(mount, operation, mapped));
    } catch (error) {
      throw restoreError(error, operation, args, mapped);
    }

    if (mount !== this.router.base) {
      if (operation.name === "open") return this.descriptors.adopt(mount, result as number);
      if (operation.name === "watch") return this.pinUntilClosed(mount, result as Watcher);
    }
    // A symlink's target is kept as it was written, as across the mounts of a disk.
    const fromBase = (path: string) => mount.outerPath(path);
    return restoreResult(result, operation, args, mapped, { fromBase, targetFromBase: (target) => target });
  }

  private *send(mount: Mount, operation: Operation, args: unknown[]): Task<unknown> {
    if (operation.single) return methodsOf(mount.fs)[operation.name]!(...args);
    const writes = isWrite(operation, args);
    const sending = step(new Call(mount.fs, operation.name, args));
    try {
      return yield* mount.backing === undefined ? sending : this.cache.inFlight(sending);
    } finally {
      if (writes) this.cache.saver.markDirty(mount);
    }
  }

  private pinUntilClosed(mount: Mount, watcher: Watcher): Watcher {
    const { close } = watcher;
    mount.pins++;
    watcher.close = () => {
      watcher.close = close;
      mount.pins--;
      watcher.close();
      runSync(this.cache.trim());
    };
    return watcher;
  }
}

/** Linux reports a bad source before a bad destination. For `rename`, it checks only the source's directory first. */
function* checkSource({ name }: Operation, { mount, path }: Route): Task<void> {
  try {
    yield* name === "copyFile" ? call(mount.fs, "access", path, R_OK) : call(mount.fs, "lstat", path);
  } catch (error) {
    if (name !== "rename" || codeOf(error) === "EACCES") throw error;
  }
}

/** Whether a small file goes from a local archive to a local file. Opening a pipe could block for ever. */
function isQuickCopy({ mount: { fs, backing }, path }: Route, to: Route): boolean {
  if (!(fs instanceof ArchiveFS) || !backing?.parent.isLocal || !to.mount.isLocal) return false;
  try {
    return (
      fs.statSync(path).size <= MOST_COPIED_AT_ONCE && to.mount.fs.statSync(to.path, IF_PRESENT)?.isFile() !== false
    );
  } catch {
    return false;
  }
}

/** The file on `ancestor` that holds an automount, at any depth. */
function enclosingFile({ backing }: Mount, ancestor: Mount): Stats | undefined {
  return backing && (backing.parent === ancestor ? backing.stats : enclosingFile(backing.parent, ancestor));
}

function* step(call: Call): Task<unknown> {
  return yield call;
}
