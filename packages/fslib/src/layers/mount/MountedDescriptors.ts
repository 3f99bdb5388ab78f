import { allocateDescriptor, releaseDescriptor } from "../../interface/descriptors.ts";
import type { Mount } from "./Mount.ts";

interface MountedDescriptor {
  mount: Mount;
  /** The mount's own number for it. */
  fd: number;
}

/**
 * Renumbers the descriptors of mounted file systems, which could collide with each other or with real ones. An open
 * descriptor pins its mount. The base's descriptors pass through unchanged.
 */
export class MountedDescriptors {
  private readonly magicByte: number | undefined;
  private readonly byNumber = new Map<number, MountedDescriptor>();

  constructor(magicByte: number | undefined) {
    this.magicByte = magicByte;
  }

  get(outer: number): MountedDescriptor | undefined {
    return this.byNumber.get(outer);
  }

  adopt(mount: Mount, fd: number): number {
    const outer = allocateDescriptor(this.magicByte);
    this.byNumber.set(outer, { mount, fd });
    mount.pins++;
    return outer;
  }

  release(outer: number): void {
    const held = this.byNumber.get(outer);
    if (held === undefined) return;
    this.byNumber.delete(outer);
    releaseDescriptor(outer);
    held.mount.pins--;
  }

  /** Invalidates the descriptors of a mount that has been closed. */
  forget(closed: Mount): void {
    if (closed.pins === 0) return;
    for (const [outer, { mount }] of this.byNumber) if (mount === closed) this.release(outer);
  }
}
