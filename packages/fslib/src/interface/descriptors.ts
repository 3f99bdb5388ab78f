// Hands out the descriptors of every file system that is not the disk.

/** No kernel gives out a descriptor this high: Linux caps them just below. */
const FIRST = 0x4000_0000;
const LAST = 0x7fff_ffff;

interface Allocator {
  next: number;
  live: Set<number>;
}

// Shared through a global, because a process may hold several copies of this package (a bundled one, say).
const KEY = Symbol.for("portafs.descriptors");
const globals = globalThis as { [KEY]?: Allocator };
globals[KEY] ??= { next: FIRST, live: new Set() };
const allocator = globals[KEY];

/** A positive 32-bit integer that no other open file in this thread has. `topByte` fixes its highest byte. */
export function allocateDescriptor(topByte?: number): number {
  for (;;) {
    const serial = allocator.next;
    allocator.next = serial === LAST ? FIRST : serial + 1;
    const fd = topByte === undefined ? serial : (topByte << 24) | (serial & 0xff_ffff);
    if (!allocator.live.has(fd)) {
      allocator.live.add(fd);
      return fd;
    }
  }
}

/** Lets a closed descriptor be given out again. */
export function releaseDescriptor(fd: number): void {
  allocator.live.delete(fd);
}

/** Whether a descriptor is, or once was, one of ours rather than the kernel's. */
export function isVirtualDescriptor(fd: number): boolean {
  return fd >= FIRST || allocator.live.has(fd);
}
