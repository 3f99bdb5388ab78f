import { type NativePath, npath, type Path, type PortablePath } from "@portafs/ppath";
import { FakeFS } from "../../base/FakeFS.ts";
import { defineOperations } from "../../interface/define.ts";
import { invalidType } from "../../interface/errors/arguments.ts";
import { codeOf, isSystemError } from "../../interface/errors/system.ts";
import { IF_PRESENT, methodsOf } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import type { PosixFS } from "../../layers/PosixFS.ts";
import { ProxiedFS } from "../../layers/ProxiedFS.ts";
import { DriveFS } from "./DriveFS.ts";

/** A file system as `node:fs` needs it: one that takes native paths. */
export type NativeFS = FakeFS<NativePath>;

/** A file system of ours or of `@yarnpkg/fslib`, with either kind of path. */
export type AnyFS = Pick<FakeFS<Path>, "getExtractHint"> & { readonly pathUtils: { readonly delimiter: string } };

/** Forwards to `target`, and derives the operations that it lacks, as one written for Yarn's interface does. */
export class ForwardingFS<P extends Path> extends FakeFS<P> {
  readonly target: FakeFS<P>;

  constructor(target: FakeFS<P>) {
    super(target.pathUtils);
    this.target = target;
    this.resolve = (path) => target.resolve(path);
    defineOperations<FakeFS<P>>(this, (_operation, _form, name) =>
      name in target ? (...args) => methodsOf(target)[name]!(...args) : undefined,
    );
  }
}

/** Gives `fs` itself if it is one of ours, and otherwise a wrapper that has all of our operations. */
export function toFakeFS(fs: AnyFS): FakeFS<Path> {
  if (!fs?.pathUtils) throw invalidType("fakeFs", "an instance of FakeFS", fs);
  return fs instanceof FakeFS ? fs : new ForwardingFS(fs as FakeFS<Path>);
}

/** As `toFakeFS`, and converts paths if `given` takes portable ones that differ from native ones. */
export function toNativeFS(given: AnyFS, Converter: typeof PosixFS = DriveFS): NativeFS {
  const fs = toFakeFS(given);
  return (fs.pathUtils.sep === npath.sep ? fs : new Converter(fs as FakeFS<PortablePath>)) as NativeFS;
}

/** Whether only `fs` can make its streams. One written for Yarn's interface may be unable to write through a descriptor. */
export function hasForeignStreams(fs: object): boolean {
  if (fs instanceof ForwardingFS) return hasForeignStreams(fs.target);
  if (fs instanceof ProxiedFS) return hasForeignStreams((fs as unknown as { baseFs: object }).baseFs);
  if (!(fs instanceof FakeFS)) return true;
  return fs.openSync === FakeFS.prototype.openSync && fs.openPromise === FakeFS.prototype.openPromise;
}

/** Gives `undefined` if the path cannot be reached. A damaged archive is no system error, and so is still thrown. */
export function tryStat<P extends Path>(fs: FakeFS<P>, name: "statSync" | "lstatSync", path: P): Stats | undefined {
  try {
    return fs[name](path, IF_PRESENT);
  } catch (error) {
    // The errors of Yarn's file systems have no `errno`.
    if (isSystemError(error) || codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}
