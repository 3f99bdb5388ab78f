import type { PortablePath } from "@portafs/ppath";
import { allocateDescriptor, releaseDescriptor } from "../../interface/descriptors.ts";
import { replacePrefix } from "../../interface/path-text.ts";
import type { Origin } from "./Copies.ts";
import type { Layer } from "./View.ts";

/** An open file. The caller's descriptor stays the same when the file is copied up. */
export interface Handle {
  layer: Layer;
  fd: number;
  /** Its name now, unless that was removed. One that is open on the lower layer always has a name. */
  path: PortablePath | undefined;
  /** What it was on the lower layer, if it is there or came from there. */
  origin: Origin | undefined;
  /** Kept here for a file opened on the lower layer, since no call could carry it over to the copy. */
  position: number | undefined;
}

export class Handles {
  private readonly open = new Map<number, Handle>();

  add(handle: Handle): number {
    const fd = allocateDescriptor();
    this.open.set(fd, handle);
    return fd;
  }

  get(fd: unknown): Handle | undefined {
    return this.open.get(fd as number);
  }

  remove(fd: number): void {
    this.open.delete(fd);
    releaseDescriptor(fd);
  }

  on(layer: Layer): Handle[] {
    return [...this.open.values()].filter((handle) => handle.layer === layer);
  }

  removed(path: PortablePath): void {
    for (const handle of this.open.values()) if (handle.path === path) handle.path = undefined;
  }

  renamed(from: PortablePath, to: PortablePath): void {
    for (const handle of this.open.values()) handle.path &&= replacePrefix(handle.path, from, to) ?? handle.path;
  }
}
