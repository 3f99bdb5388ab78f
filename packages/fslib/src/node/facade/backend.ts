import { npath, type Path, type PortablePath } from "@portafs/ppath";
import { FakeFS } from "../../base/FakeFS.ts";
import { defineOperations } from "../../interface/define.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { methodsOf } from "../../interface/task.ts";
import { PosixFS } from "../../layers/PosixFS.ts";
import type { Backend } from "./work.ts";

/** A file system of any origin: all that is asked of it here is its kind of path. Yarn's classes qualify. */
export type AnyFS = Pick<FakeFS<Path>, "getExtractHint"> & { readonly pathUtils: { readonly delimiter: string } };

/** Gives a file system written for Yarn's interface the operations that only ours has. */
class CompletedFS extends FakeFS<Path> {
  private readonly partial: FakeFS<Path>;

  constructor(partial: FakeFS<Path>) {
    super(partial.pathUtils);
    this.partial = partial;
  }

  override resolve(path: Path): Path {
    return this.partial.resolve(path);
  }

  static {
    defineOperations<CompletedFS>(CompletedFS.prototype, (_operation, _form, name) => {
      const derived = methodsOf(FakeFS.prototype)[name]!;
      return function (...args) {
        const own = methodsOf(this.partial)[name];
        return own ? own.apply(this.partial, args) : derived.apply(this, args);
      };
    });
  }
}

export function completed(fs: AnyFS): FakeFS<Path> {
  if (!fs?.pathUtils) throw invalidType("fakeFs", "an instance of FakeFS", fs);
  return fs instanceof FakeFS ? fs : new CompletedFS(fs as FakeFS<Path>);
}

export function backendOf(given: AnyFS): Backend {
  const fs = completed(given);
  return (fs.pathUtils.sep === npath.sep ? fs : new PosixFS(fs as FakeFS<PortablePath>)) as Backend;
}
