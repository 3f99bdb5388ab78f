import { type PortablePath, ppath } from "@portafs/ppath";
import { derivedTasks, recursiveForms } from "../../base/derived/index.ts";
import { BasePortableFakeFS, type FakeFS } from "../../base/FakeFS.ts";
import { checkOptions, checkPath } from "../../interface/arguments.ts";
import { defineOperations, type Form, runnerFor } from "../../interface/define.ts";
import { systemError } from "../../interface/errors/system.ts";
import { isDescriptor, isRecursive, type Operation } from "../../interface/operations.ts";
import { Call, type Method, methodsOf, type Task } from "../../interface/task.ts";
import type { Dirent, ReaddirOptions } from "../../interface/types.ts";
import { tryStat } from "../facade/native-fs.ts";

type Branch = FakeFS<PortablePath>;

/**
 * Shows the files of `upper` among those of `lower`. Unlike an `OverlayFS`, it never copies up: a write goes to the
 * branch that has the file, or for a new file to the one that has its directory. A directory in both lists both.
 */
export class UnionFS extends BasePortableFakeFS {
  private readonly upper: Branch;
  private readonly lower: Branch;
  private readonly upperDescriptors = new Set<unknown>();

  constructor(upper: Branch, lower: Branch) {
    super();
    this.upper = upper;
    this.lower = lower;
    defineOperations(this, (operation, form, name) => this.makeMethod(operation, form, name));
  }

  /** Whether `upper` has anything at `path`, if only a directory that `lower` has too. */
  upperHas(path: PortablePath): boolean {
    return tryStat(this.upper, "lstatSync", path) !== undefined;
  }

  /** Whether calls on `path` go to `upper`: it has the file, or the directory of a new file, and `lower` does not share it. */
  isUpperOnly(path: PortablePath): boolean {
    const stats = tryStat(this.upper, "lstatSync", path);
    if (stats === undefined) return path !== ppath.dirname(path) && this.isUpperOnly(ppath.dirname(path));
    return !stats.isDirectory() || !tryStat(this.lower, "statSync", path)?.isDirectory();
  }

  private branchOf(path: unknown): Branch {
    return this.isUpperOnly(this.resolve(checkPath(path) as PortablePath)) ? this.upper : this.lower;
  }

  private *list(path: PortablePath, options?: ReaddirOptions): Task<unknown[]> {
    const branch = this.branchOf(path);
    const branches = branch === this.lower && this.upperHas(path) ? [this.lower, this.upper] : [branch];
    const entries = new Map<string, unknown>();
    for (const fs of branches) {
      for (const entry of (yield new Call(fs, "readdir", [path, options])) as (string | Dirent<PortablePath>)[]) {
        entries.set(String(checkOptions(options).withFileTypes ? (entry as Dirent<PortablePath>).name : entry), entry);
      }
    }
    return [...entries.keys()].sort().map((name) => entries.get(name));
  }

  private *open(args: unknown[]): Task<unknown> {
    const branch = this.branchOf(args[0]);
    const fd = yield new Call(branch, "open", args);
    if (branch === this.upper) this.upperDescriptors.add(fd);
    return fd;
  }

  /** Makes the method for one form of an operation, or gives `undefined` to keep the one that `FakeFS` derives. */
  private makeMethod(operation: Operation, form: Form, methodName: string): Method | undefined {
    const { name, operands } = operation;
    if (name === "rm" || operation.returns === "handle") return undefined;
    const run = runnerFor(form);
    const method = (...args: unknown[]) => {
      const on = (fs: Branch) => methodsOf(fs)[methodName]!(...args);
      if (isDescriptor(operation, args, 0)) {
        const isUpper = name === "close" ? this.upperDescriptors.delete(args[0]) : this.upperDescriptors.has(args[0]);
        return on(isUpper ? this.upper : this.lower);
      }
      const recursive = recursiveForms[name];
      if (recursive && isRecursive(args)) return run(recursive(this, ...args));
      if (name === "readdir") return run(this.list(args[0] as PortablePath, args[1] as ReaddirOptions));
      if (name === "open") return run(this.open(args));

      const branch = this.branchOf(args[operands.length - 1]);
      if (operands.length === 1 || name === "symlink" || this.branchOf(args[0]) === branch) return on(branch);
      if (name === "copyFile") return run(derivedTasks.copyFile!(this, ...args));
      // A file of `upper` may take a new name in a directory that both hold.
      if (branch === this.lower && this.upperHas(ppath.dirname(args[1] as PortablePath))) return on(this.upper);
      throw systemError("EXDEV", operation.syscall, checkPath(args[0]), checkPath(args[1]));
    };
    return form === "promise" ? async (...args) => method(...args) : method;
  }
}
