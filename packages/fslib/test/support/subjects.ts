// The core file systems, set up for the random sequences and the conformance kit.
import { MemoryFS, MountFS, NodeFS, ProxiedFS, ppath } from "@portafs/fslib";
import { FaultyFS } from "@portafs/fslib/testing";
import { PrimitiveFS } from "./PrimitiveFS.ts";
import type { Subject } from "./sequences/index.ts";

/** Shows one directory of its base under another name. */
class RenamingFS extends ProxiedFS {
  protected baseFs = MemoryFS.fromJSON({ "/stored/here": null });

  constructor() {
    super(ppath);
  }

  protected mapToBase(path) {
    return path.replace(/^\/shown/, "/stored/here");
  }

  protected mapFromBase(path) {
    return path.replace(/^\/stored\/here/, "/shown");
  }
}

const mounted = (baseFs, ...points: string[]) =>
  points.reduce((fs, point) => fs.mount(point, new MemoryFS()), new MountFS({ baseFs }));

export const plainSubjects: Subject[] = [
  { name: "MemoryFS", create: () => ({ fs: new MemoryFS(), root: "/" }) },
  { name: "NodeFS", create: (directory) => ({ fs: new NodeFS(), root: directory() }) },
  {
    name: "a FakeFS of primitives",
    create: () => ({ fs: new PrimitiveFS(), root: "/" }),
    // Stats do not say who is asking, so the derived `access` knows only what root would be refused.
    skips: ({ op }) => op === "access" && process.geteuid() !== 0,
  },
  { name: "ProxiedFS", create: () => ({ fs: new RenamingFS(), root: "/shown" }) },
  { name: "FaultyFS", create: () => ({ fs: new FaultyFS(new MemoryFS()), root: "/" }) },
  { name: "MountFS, in one mount", create: () => ({ fs: mounted(new MemoryFS(), "/mnt/one"), root: "/mnt/one" }) },
];

/** The tree spans three file systems, and symlinks lead from one into another. */
export const MOUNT_POINTS = ["m", "n"];

export const spanningSubjects: Subject[] = [
  {
    name: "MountFS, across mounts",
    create: () => ({ fs: mounted(MemoryFS.fromJSON({ m: null, n: null }), "/m", "/n"), root: "/" }),
  },
  {
    name: "MountFS, stacked",
    create() {
      const lower = new MountFS({ baseFs: new MemoryFS() }).mount("/top", MemoryFS.fromJSON({ m: null, n: null }));
      return { fs: mounted(lower.mount("/top/m", new MemoryFS()), "/top/n"), root: "/top" };
    },
  },
];
