import { PortablePath, ppath } from "@portafs/ppath";
import { derivedTasks, recursiveForms } from "../../base/derived/index.ts";
import { FakeFS } from "../../base/FakeFS.ts";
import { checkPath } from "../../interface/arguments.ts";
import { defineOperations, runnerFor } from "../../interface/define.ts";
import { isDescriptor, isRecursive, type OperationName } from "../../interface/operations.ts";
import { childPath } from "../../interface/path-text.ts";
import { methodsOf, runPromise } from "../../interface/task.ts";
import type { WatchCallback, Watcher, WatchOptions } from "../../interface/types.ts";
import { NodeFS } from "../../stores/NodeFS.ts";
import { ProxiedFS } from "../ProxiedFS.ts";
import { createGate, type Gate } from "./gate.ts";
import { watchJail } from "./watch.ts";

/** Options of `JailFS`. */
export type JailFSOptions = {
  /** By default, the disk. */
  baseFs?: FakeFS<PortablePath>;
  /** Refuse every change with `EROFS`. */
  readOnly?: boolean;
};

/** Beneath the jail these would walk or keep paths on their own, so they are built from the jail's other calls. */
const COMPOSED = new Set<OperationName>(["copyFile", "exists", "opendir", "rm"]);

/**
 * Makes a directory the root, as `chroot` does. It resolves `..` and symlinks itself, so that no call reads, changes or
 * names anything outside, and it refuses descriptors that it did not open.
 *
 * It cannot stop another process that changes the directory during a call, nor code that reaches `node:fs` itself.
 */
export class JailFS extends ProxiedFS<PortablePath, PortablePath> {
  readonly #target: PortablePath;
  readonly #gate: Gate;

  constructor(target: PortablePath, { baseFs = new NodeFS(), readOnly = false }: JailFSOptions = {}) {
    super(baseFs);
    const given = checkPath(target);
    this.#target = ppath.resolve(ppath.isAbsolute(given) ? given : baseFs.resolve(given));
    this.#gate = createGate(baseFs, this.#target, readOnly);
  }

  /** @internal */
  override get confinesSymlinks(): boolean {
    return true;
  }

  /** The directory that is the root, as a path of the file system beneath. */
  getTarget(): PortablePath {
    return this.#target;
  }

  /** The file system beneath, which is not confined. */
  getBaseFs(): FakeFS<PortablePath> {
    return this.baseFs;
  }

  override getRealPath(): PortablePath {
    return ppath.resolve(this.baseFs.getRealPath(), this.#target);
  }

  override resolve(path: PortablePath): PortablePath {
    return ppath.resolve(PortablePath.root, path);
  }

  override watch(path: PortablePath, options?: WatchOptions | WatchCallback, listener?: WatchCallback): Watcher {
    return typeof options === "function"
      ? watchJail(this.#gate, path, undefined, options)
      : watchJail(this.#gate, path, options, listener);
  }

  /** As text only. The jail's own calls do not go through this. */
  protected override mapToBase(path: PortablePath): PortablePath {
    return childPath(this.#target, this.resolve(path).slice(1));
  }

  protected override mapFromBase(path: PortablePath): PortablePath {
    return this.resolve(ppath.contains(this.#target, path) ?? PortablePath.root);
  }

  static {
    defineOperations<JailFS>(JailFS.prototype, (operation, form, method) => {
      const { name } = operation;
      if (operation.single || COMPOSED.has(name)) return methodsOf(FakeFS.prototype)[method];
      const recursiveForm = recursiveForms[name];

      function run(this: JailFS, ...args: unknown[]): unknown {
        if (isDescriptor(operation, args, 0)) return this.#gate.onDescriptor(operation, method, args);
        if (recursiveForm && isRecursive(args)) return runnerFor(form)(recursiveForm(this, ...args));
        // Only opening names a path; the bytes can then move in the background.
        if (form === "promise" && operation.takesDescriptor) return runPromise(derivedTasks[name]!(this, ...args));
        return this.#gate.onPath(operation, args);
      }
      if (form === "sync") return run;
      return async function (...args) {
        return run.apply(this, args);
      };
    });
  }
}
