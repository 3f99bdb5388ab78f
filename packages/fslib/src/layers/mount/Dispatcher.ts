import type { PortablePath } from "@portafs/ppath";
import { derivedTasks, recursiveForms } from "../../base/derived/index.ts";
import type { FakeFS } from "../../base/FakeFS.ts";
import { checkPath } from "../../interface/arguments.ts";
import { codeOf, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { O_CREAT, R_OK } from "../../interface/flags.ts";
import { type PathMapping, restoreError, restoreResult } from "../../interface/mapping.ts";
import {
  allowsAbsence,
  isDescriptor,
  isRecursive,
  isWrite,
  lastSegmentOf,
  type Operation,
} from "../../interface/operations.ts";
import { Call, call, methodsOf, statIfPresent, type Task } from "../../interface/task.ts";
import type { Watcher } from "../../interface/types.ts";
import { errorInArguments } from "../bad-arguments.ts";
import { copyAcross } from "./copy.ts";
import { listWithMountPoints, prepareWrite } from "./fixed-calls.ts";
import { Hold, type Mount, now, type Route } from "./Mount.ts";
import type { MountedDescriptors } from "./MountedDescriptors.ts";
import type { OpenMounts } from "./OpenMounts.ts";
import type { ResolvedRoute, Router } from "./Router.ts";

/** Says that a route taken by text may have been the wrong one, and that nothing was changed. */
const UNDECIDED = Symbol("undecided");

/** The operations that take a file's bytes or its name, and so must find a mount's file up to date. */
const NEED_SAVED_FILE = new Set([
  "open",
  "readFile",
  "writeFile",
  "appendFile",
  "copyFile",
  "truncate",
  "rename",
  "link",
  "unlink",
  "rm",
  "utimes",
]);

/** Carries each call of a `MountFS` to the file system that it belongs to. */
export class Dispatcher {
  private readonly fs: FakeFS<PortablePath>;
  private readonly router: Router;
  private readonly open: OpenMounts;
  private readonly descriptors: MountedDescriptors;

  constructor(fs: FakeFS<PortablePath>, router: Router, open: OpenMounts, descriptors: MountedDescriptors) {
    this.fs = fs;
    this.router = router;
    this.open = open;
    this.descriptors = descriptors;
  }

  *run(operation: Operation, args: unknown[]): Task<unknown> {
    const hold = new Hold();
    try {
      if (isDescriptor(operation, args, 0)) return yield* this.onDescriptor(operation, args, hold);
      return yield* this.onPaths(operation, args, hold);
    } catch (error) {
      if (operation.name === "exists") return false;
      throw error;
    } finally {
      hold.release();
      this.open.trim();
    }
  }

  private *onDescriptor(operation: Operation, args: unknown[], hold: Hold): Task<unknown> {
    const given = args[0] as number;
    const { mount, fd } = this.descriptors.get(given) ?? { mount: this.router.base, fd: given };
    hold.add(mount);
    this.open.touch(mount, now());
    if (operation.name === "close") this.descriptors.release(given);
    return yield* this.send(mount, operation, args.with(0, fd));
  }

  private *onPaths(operation: Operation, given: unknown[], hold: Hold): Task<unknown> {
    const args = given.slice();
    operation.operands.forEach((_, index) => {
      args[index] = checkPath(given[index]);
    });
    const indices = operation.operands.flatMap((operand, index) => (operand === "target" ? [] : index));
    const entered = operation.name === "readdir" || operation.name === "opendir";

    const routes: Route[] = [];
    for (const index of indices) {
      const route = yield* this.router.byText(args[index] as PortablePath, entered, hold);
      if (route === undefined) continue;
      if (route.mount === (routes[0] ?? route).mount) routes.push(route);
      // Such a copy opens each path by itself, so neither has to be resolved first.
      else if (operation.name === "copyFile")
        return yield* copyAcross(this.fs, this.open, [routes[0]!, route], args, true);
    }
    if (routes.length === indices.length) {
      const result = yield* this.tryByText(operation, args, routes, indices);
      if (result !== UNDECIDED) return result;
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
        resolved.push(
          yield* this.router.byResolution(
            args[index] as string,
            lastSegmentOf(operation, args, index),
            entered,
            hold,
            creating,
          ),
        );
      }
      if (!this.router.fixed.isEmpty && isWrite(operation, args))
        yield* prepareWrite(this.router, operation, args, resolved, hold);
      if (resolved[0]!.mount !== resolved.at(-1)!.mount)
        return yield* this.acrossMounts(operation, args, resolved[0]!, resolved[1]!);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (error.code === "ENOENT" && allowsAbsence(operation, args)) return undefined;
      const refusal = errorInArguments(operation, args) ?? error;
      if (!isSystemError(refusal)) throw refusal;
      throw relabel(
        refusal,
        args[0] as string,
        operation.operands.length > 1 ? (args[1] as string) : undefined,
        operation.syscall,
      );
    }

    const leading = operation.name === "readdir" && this.router.fixed.namesLeadingFrom(resolved[0]!.outer);
    if (leading) return yield* listWithMountPoints(resolved[0]!, leading, args[0] as PortablePath, args[1]);
    return yield* this.forward(operation, args, resolved, indices);
  }

  private *tryByText(operation: Operation, args: unknown[], routes: Route[], indices: number[]): Task<unknown> {
    const route = routes[0]!;
    // A `Dir` shows its path for life.
    if (operation.name === "opendir" && route.mount !== this.router.base) return UNDECIDED;
    try {
      const result = yield* this.forward(operation, args, routes, indices);
      const missed = operation.name === "exists" ? !result : result === undefined && allowsAbsence(operation, args);
      return missed && !(yield* this.router.isPlainlyMissing(route)) ? UNDECIDED : result;
    } catch (error) {
      if (codeOf(error) === "ENOTDIR" && this.router.findsMounts) return UNDECIDED;
      // What looks like damage may be a file that was rewritten a moment ago.
      if (route.mount.backing === undefined || isSystemError(error) || isWrite(operation, args)) throw error;
      route.mount.distrust();
      return UNDECIDED;
    }
  }

  private *acrossMounts(
    { name, syscall }: Operation,
    args: unknown[],
    source: Route,
    destination: Route,
  ): Task<unknown> {
    if (name === "copyFile") return yield* copyAcross(this.fs, this.open, [source, destination], args, false);
    const taken = name === "link" && (yield* statIfPresent(destination.mount.fs, "lstat", destination.path));
    throw systemError(taken ? "EEXIST" : "EXDEV", syscall);
  }

  /** Makes a call whose paths all lie on one mount, and maps its outcome back. */
  private *forward(operation: Operation, args: unknown[], routes: Route[], indices: number[]): Task<unknown> {
    const { mount } = routes[0]!;
    let mapped = args;
    indices.forEach((index, nth) => {
      if (routes[nth]!.path !== args[index]) mapped = mapped.with(index, routes[nth]!.path);
    });

    const unsaved =
      mount.writtenChildren.size > 0 && NEED_SAVED_FILE.has(operation.name) ? this.saveMountsAt(operation, routes) : [];
    let result: unknown;
    try {
      result = yield* this.send(mount, operation, mapped);
    } catch (error) {
      throw restoreError(error, operation, args, mapped);
    }
    for (const child of unsaved) if (!mount.fs.existsSync(child.backing!.path)) this.open.saver.discard(child);

    if (mount !== this.router.base) {
      if (operation.name === "open") return this.descriptors.adopt(mount, result as number);
      if (operation.name === "watch") return this.pinUntilClosed(mount, result as Watcher);
    }
    return restoreResult(result, operation, args, mapped, mappingOf(mount));
  }

  /** Saves the mounts whose files a call is about to use. Gives those that it may remove, which need no saving. */
  private saveMountsAt({ name }: Operation, routes: Route[]): Mount[] {
    const { mount } = routes[0]!;
    const removes = name === "unlink" || name === "rm";
    const realPaths = routes
      .filter(({ path }) => mount.fs.existsSync(path))
      .map(({ path }) => mount.fs.realpathSync(path));
    const concerned = [...mount.writtenChildren].filter(({ backing }) =>
      realPaths.some(
        (path) => backing!.path === path || ((removes || name === "rename") && backing!.path.startsWith(`${path}/`)),
      ),
    );
    if (removes) return concerned;
    for (const child of concerned) this.open.saver.save(child);
    return [];
  }

  private *send(mount: Mount, operation: Operation, args: unknown[]): Task<unknown> {
    if (operation.single) return methodsOf(mount.fs)[operation.name]!(...args);
    const writes = isWrite(operation, args);
    const sending = step(new Call(mount.fs, operation.name, args));
    try {
      return yield* mount.backing === undefined ? sending : this.open.inFlight(sending);
    } finally {
      if (writes) this.open.saver.noteWrite(mount);
    }
  }

  private pinUntilClosed(mount: Mount, watcher: Watcher): Watcher {
    const { close } = watcher;
    mount.pins++;
    watcher.close = () => {
      watcher.close = close;
      mount.pins--;
      watcher.close();
      this.open.trim();
    };
    return watcher;
  }
}

/** Linux finds the source before it looks at the destination; for `rename`, only the directory that it is in. */
function* checkSource({ name }: Operation, { mount, path }: Route): Task<void> {
  try {
    yield* name === "copyFile" ? call(mount.fs, "access", path, R_OK) : call(mount.fs, "lstat", path);
  } catch (error) {
    if (name !== "rename" || codeOf(error) === "EACCES") throw error;
  }
}

function* step(call: Call): Task<unknown> {
  return yield call;
}

/** A symlink's target is kept as it was written, as across the mounts of a disk. */
function mappingOf(mount: Mount): Pick<PathMapping, "fromBase" | "targetFromBase"> {
  return { fromBase: (path) => mount.outerPath(path), targetFromBase: (target) => target };
}
