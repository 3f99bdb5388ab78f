import type { PortablePath } from "@portafs/ppath";
import { recursiveForms } from "../../base/derived/index.ts";
import { BasePortableFakeFS } from "../../base/FakeFS.ts";
import { defineOperations } from "../../interface/define.ts";
import { isRecursive } from "../../interface/operations.ts";
import { runSync } from "../../interface/task.ts";
import { promiseCalls, syncCalls } from "./calls/index.ts";
import type { Tree } from "./Tree.ts";

/** A file system on an inode tree. `MemoryFS` and `ZipFS` differ only in the tree that they give it. */
export abstract class TreeFS extends BasePortableFakeFS {
  readonly #tree: Tree;

  /** @internal */
  protected constructor(tree: Tree) {
    super();
    this.#tree = tree;
  }

  override resolve(path: PortablePath): PortablePath {
    return super.resolve(this.#tree.absolute(path) as PortablePath);
  }

  /** Whether any descriptor, stream or watcher is open. */
  hasOpenFileHandles(): boolean {
    return this.#tree.openFiles.size > 0 || this.#tree.listener !== undefined;
  }

  static {
    defineOperations<TreeFS>(TreeFS.prototype, ({ name }, form) => {
      const body = (form === "promise" ? promiseCalls : syncCalls)[name];
      if (body === undefined) return undefined;

      const recursiveForm = recursiveForms[name];
      return function (...args) {
        if (recursiveForm !== undefined && isRecursive(args))
          return runSync(recursiveForm(this, args[0], args[1], this.#tree.separator));
        return body(this.#tree, ...args);
      };
    });
  }
}
