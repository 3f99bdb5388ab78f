import { type NativePath, npath, type PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { NodeFS } from "../stores/NodeFS.ts";
import { ProxiedFS } from "./ProxiedFS.ts";

/** Takes this system's own paths, such as `C:\a`, for a file system that takes portable ones. */
export class PosixFS extends ProxiedFS<NativePath, PortablePath> {
  declare protected readonly baseFs: FakeFS<PortablePath>;

  constructor(baseFs: FakeFS<PortablePath> = new NodeFS()) {
    super(npath);
    this.baseFs = baseFs;
  }

  protected override mapToBase(path: NativePath): PortablePath {
    return npath.toPortablePath(path);
  }

  protected override mapFromBase(path: PortablePath): NativePath {
    return npath.fromPortablePath(path);
  }
}
