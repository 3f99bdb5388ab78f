import type { PortablePath } from "@portafs/ppath";
import { allocateDescriptor, releaseDescriptor } from "../../interface/descriptors.ts";
import { replacePrefix } from "../../interface/path-text.ts";
import type { ReadWriteLock } from "../PendingCalls.ts";
import type { Origin } from "./Inodes.ts";
import type { Layer } from "./MergedTree.ts";

/** An open file. The caller's descriptor stays the same when the file is copied up. */
export interface OpenFile {
  layer: Layer;
  fd: number;
  /** Its current name, unless that was removed. A file that is open on the lower layer always has one. */
  path: PortablePath | undefined;
  origin: Origin | undefined;
  /** Kept here for a file opened on the lower layer, since no call could carry it over to the copy. */
  position?: number | undefined;
  /** Orders the promise calls that read at `position`. */
  readLock?: ReadWriteLock;
  /** The descriptor from before a copy-up. It is closed with the file, because a read may still be using it. */
  lowerFd?: number;
}

/** An overlay's open files, by the caller's descriptor. */
export class OpenFiles extends Map<unknown, OpenFile> {
  add(file: OpenFile): number {
    const fd = allocateDescriptor();
    this.set(fd, file);
    return fd;
  }

  remove(fd: number): void {
    this.delete(fd);
    releaseDescriptor(fd);
  }

  on(layer: Layer): OpenFile[] {
    return [...this.values()].filter((file) => file.layer === layer);
  }

  removed(path: PortablePath): void {
    for (const file of this.values()) if (file.path === path) file.path = undefined;
  }

  renamed(from: PortablePath, to: PortablePath): void {
    for (const file of this.values()) file.path &&= replacePrefix(file.path, from, to) ?? file.path;
  }
}
