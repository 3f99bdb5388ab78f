import { type PortablePath, ppath } from "@portafs/ppath";
import { derivedTasks, recursiveForms } from "../../base/derived/index.ts";
import { BasePortableFakeFS, type FakeFS } from "../../base/FakeFS.ts";
import { checkOptions, checkPath } from "../../interface/arguments.ts";
import { defineOperations, runnerFor } from "../../interface/define.ts";
import { isSystemError, systemError } from "../../interface/errors/system.ts";
import { isDescriptor, isRecursive } from "../../interface/operations.ts";
import { Call, IF_PRESENT, methodsOf, type Task } from "../../interface/task.ts";
import type { Dirent, ReaddirOptions, Stats } from "../../interface/types.ts";

type Side = FakeFS<PortablePath>;

function look(fs: Side, name: "statSync" | "lstatSync", path: PortablePath): Stats | undefined {
  try {
    return fs[name](path, IF_PRESENT);
  } catch (error) {
    if (isSystemError(error) || (error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

/**
 * Shows the files of `upper` among those of `lower`. Unlike in an `OverlayFS`, each path stays with the side that holds
 * it, writes included, and a new name goes where its directory is. A directory that both hold lists both.
 */
export class ShadowFS extends BasePortableFakeFS {
  private readonly upper: Side;
  private readonly lower: Side;
  private readonly upperDescriptors = new Set<unknown>();

  constructor(upper: Side, lower: Side) {
    super();
    this.upper = upper;
    this.lower = lower;
  }

  /** Whether `upper` has anything at `path`, if only a directory that `lower` has too. */
  holds(path: PortablePath): boolean {
    return look(this.upper, "lstatSync", path) !== undefined;
  }

  /** Whether `path` is `upper`'s alone. */
  takesOver(path: PortablePath): boolean {
    const stats = look(this.upper, "lstatSync", path);
    if (stats === undefined) return path !== ppath.dirname(path) && this.takesOver(ppath.dirname(path));
    return !stats.isDirectory() || !look(this.lower, "statSync", path)?.isDirectory();
  }

  private sideOf(path: unknown): Side {
    return this.takesOver(this.resolve(checkPath(path) as PortablePath)) ? this.upper : this.lower;
  }

  private *list(path: PortablePath, options?: ReaddirOptions): Task<unknown[]> {
    const side = this.sideOf(path);
    const sides = side === this.lower && this.holds(path) ? [this.lower, this.upper] : [side];
    const entries = new Map<string, unknown>();
    for (const fs of sides) {
      for (const entry of (yield new Call(fs, "readdir", [path, options])) as (string | Dirent<PortablePath>)[]) {
        entries.set(String(checkOptions(options).withFileTypes ? (entry as Dirent<PortablePath>).name : entry), entry);
      }
    }
    return [...entries.keys()].sort().map((name) => entries.get(name));
  }

  private *open(args: unknown[]): Task<unknown> {
    const side = this.sideOf(args[0]);
    const fd = yield new Call(side, "open", args);
    if (side === this.upper) this.upperDescriptors.add(fd);
    return fd;
  }

  static {
    defineOperations<ShadowFS>(ShadowFS.prototype, (operation, form, methodName) => {
      const { name, operands } = operation;
      if (name === "rm" || operation.returns === "handle") return undefined;
      const run = runnerFor(form);
      const method = function (this: ShadowFS, ...args: unknown[]) {
        const on = (fs: Side) => methodsOf(fs)[methodName]!(...args);
        if (isDescriptor(operation, args, 0)) {
          const isUpper = name === "close" ? this.upperDescriptors.delete(args[0]) : this.upperDescriptors.has(args[0]);
          return on(isUpper ? this.upper : this.lower);
        }
        const recursive = recursiveForms[name];
        if (recursive && isRecursive(args)) return run(recursive(this, ...args));
        if (name === "readdir") return run(this.list(args[0] as PortablePath, args[1] as ReaddirOptions));
        if (name === "open") return run(this.open(args));

        const side = this.sideOf(args[operands.length - 1]);
        if (operands.length === 1 || name === "symlink" || this.sideOf(args[0]) === side) return on(side);
        if (name === "copyFile") return run(derivedTasks.copyFile!(this, ...args));
        // A file of `upper` may take a new name in a directory that both hold.
        if (side === this.lower && this.holds(ppath.dirname(args[1] as PortablePath))) return on(this.upper);
        throw systemError("EXDEV", operation.syscall, checkPath(args[0]), checkPath(args[1]));
      };
      return form !== "promise"
        ? method
        : async function (...args) {
            return method.apply(this, args);
          };
    });
  }
}
