import type { PortablePath } from "@portafs/ppath";
import { recursiveForms } from "../derived/directories.ts";
import { defineOperations } from "../interface/define.ts";
import { BasePortableFakeFS } from "../interface/FakeFS.ts";
import { isRecursive } from "../interface/operations.ts";
import { methodsOf, runSync } from "../interface/task.ts";
import { Calls } from "./Calls.ts";
import type { Tree } from "./Tree.ts";

/** A file system on an inode tree. `MemoryFS` and `ZipFS` differ only in the tree that they give it. */
export abstract class TreeFS extends BasePortableFakeFS {
  /** @internal */
  readonly calls: Calls;

  /** @internal */
  protected constructor(tree: Tree) {
    super();
    this.calls = new Calls(tree);
  }

  override resolve(path: PortablePath): PortablePath {
    return super.resolve(this.calls.tree.absolute(path) as PortablePath);
  }

  /** Whether any descriptor, stream or watcher is open. */
  hasOpenFileHandles(): boolean {
    return this.calls.openFiles.size > 0 || this.calls.tree.listener !== undefined;
  }
}

defineOperations<TreeFS>(TreeFS.prototype, ({ name }, form) => {
  const bodies = methodsOf(Calls.prototype);
  const body = form === "promise" ? bodies[`${name}Promise`] : bodies[name];
  if (body === undefined) return undefined;

  const recursiveForm = recursiveForms[name];
  return function (...args) {
    if (recursiveForm !== undefined && isRecursive(args))
      return runSync(recursiveForm(this, args[0], args[1], this.calls.tree.separator));
    return body.apply(this.calls, args);
  };
});
