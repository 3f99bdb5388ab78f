import { type NativePath, npath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { checkPath } from "../interface/arguments.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** Takes `file:` URLs and Buffers as paths, as `node:fs` does, for a file system that takes native strings. */
export class NodePathFS extends ProxiedFS<NativePath, NativePath> {
  constructor(baseFs: FakeFS<NativePath>) {
    super(baseFs);
  }

  protected override mapToBase(path: NativePath | URL | Buffer): NativePath {
    return npath.fromPortablePath(checkPath(path));
  }
}
