// The layers, alone and stacked, set up for the random sequences.
import assert from "node:assert";
import { dirname } from "node:path/posix";
import {
  AliasFS,
  CwdFS,
  JailFS,
  LazyFS,
  MemoryFS,
  MountFS,
  NodePathFS,
  ObservedFS,
  OverlayFS,
  PosixFS,
  VirtualFS,
} from "@portafs/fslib";
import { SlowFS } from "./SlowFS.ts";
import type { Exclusion, Instance, Subject } from "./sequences/index.ts";

const TOP = "/top";
const memoryWith = (directory: string) => MemoryFS.fromJSON({ [directory]: null });

/** A layer reads where the kernel need not, say to see that a directory is empty, and the disk notes that. */
const anyAccessTime = (expected) => void delete expected.atime;

/** Everything that a tree shows but times, by path. */
function contentsOf(fs, directory: string, contents = new Map<string, string>()) {
  for (const name of fs.readdirSync(directory)) {
    const path = `${directory}/${name}`;
    const stats = fs.lstatSync(path);
    const content = stats.isFile()
      ? fs.readFileSync(path, "latin1")
      : stats.isDirectory()
        ? "directory"
        : fs.readlinkSync(path);
    contents.set(path, `${stats.mode} ${content}`);
    if (stats.isDirectory()) contentsOf(fs, path, contents);
  }
  return contents;
}

/** `changes` against a comparison of the whole trees. Other names of a hard link may be left out. */
function checkChanges(overlay: OverlayFS): void {
  const [before, after] = [contentsOf(overlay.lower, TOP), contentsOf(overlay, TOP)];
  const isInDirectory = (path: string) => dirname(path) === TOP || after.get(dirname(path))?.endsWith(" directory");
  const expected = [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => isInDirectory(path) && after.get(path) !== before.get(path))
    .map((path) => ({ kind: !after.has(path) ? "deleted" : before.has(path) ? "modified" : "added", path }));
  const listed = overlay.changes().filter(({ path }) => path !== TOP);
  const isDue = ({ kind, path }) =>
    kind !== "modified" || overlay.lower.lstatSync(path).nlink === 1 || listed.some((change) => change.path === path);
  const lines = (changes) => changes.map(({ kind, path }) => `${kind} ${path}`).sort();
  assert.deepEqual(lines(listed), lines(expected.filter(isDue)));
}

/** At the given checkpoints, all that the sequence has built so far becomes the lower layer of a new overlay. */
function stacking(checkpoints: number[], makeLayer: (directory: () => string) => object, check?): Subject["create"] {
  return (directory) => {
    let fs = makeLayer(directory);
    let passed = 0;
    const written = [];
    fs.mkdirSync(TOP);
    const checkpoint = (isLast: boolean) => {
      if (isLast && fs instanceof OverlayFS) check?.(fs);
      if (isLast || !checkpoints.includes(++passed)) return fs;
      const lower = new ObservedFS(fs, (call) => call.writes && written.push(call));
      fs = new OverlayFS({ lower, upper: makeLayer(directory) });
      return fs;
    };
    return { fs, root: TOP, checkpoint, dispose: () => assert.deepEqual(written, []) };
  };
}

export const layerSubjects: Subject[] = [
  {
    name: "the small layers, stacked",
    create() {
      const virtual = new VirtualFS({ baseFs: new LazyFS(() => memoryWith("/store/root")) });
      const aliased = new AliasFS("/", new Map([["/unused", "/store"]]), { baseFs: virtual });
      const rooted = new CwdFS("/store", { baseFs: new ObservedFS(aliased, () => {}), rooted: true });
      return { fs: new NodePathFS(new PosixFS(rooted)), root: "/root" };
    },
  },
  {
    name: "JailFS over the disk",
    create: (directory) => ({ fs: new JailFS(directory()), root: "/" }),
    allow: anyAccessTime,
  },
  {
    name: "JailFS in a JailFS over a MountFS",
    create() {
      const baseFs = new MountFS({ baseFs: new MemoryFS() }).mount("/mnt", memoryWith("/cell"));
      return { fs: new JailFS("/cell", { baseFs: new JailFS("/mnt", { baseFs }) }), root: "/" };
    },
  },
  {
    name: "JailFS over an empty OverlayFS",
    create: () => ({ fs: new JailFS("/cell", { baseFs: new OverlayFS({ lower: memoryWith("/cell") }) }), root: "/" }),
  },
];

/** An overlay has only the caller's rights, so it cannot copy or merge what its owner may not read. */
export const hidesFromOwner: Exclusion = ({ op, args }) => {
  const given = args[{ mkdir: 1, chmod: 1, fchmod: 1, open: 2, writeFile: 2, appendFile: 2 }[op]];
  const mode = given?.mode ?? given;
  const needed = op === "mkdir" || op.endsWith("chmod") ? 0o500 : 0o400;
  return typeof mode === "number" && (mode & needed) !== needed;
};

export const overlaySubjects: Subject[] = [
  { name: "OverlayFS over an OverlayFS, in memory", create: stacking([1, 3], () => new MemoryFS(), checkChanges) },
  {
    name: "OverlayFS, the disk over the disk",
    create: stacking([2], (directory) => new CwdFS(directory(), { rooted: true })),
    allow: anyAccessTime,
  },
];

/** Layers over stores that refuse every `Sync` form while a `Promise` form of the top layer is in flight. */
function overSlowStores(stack: (slow: (store: MemoryFS) => SlowFS) => Instance): Subject["create"] {
  return () => {
    let inFlight = 0;
    const instance = stack((store) => Object.assign(new SlowFS(store), { forbidsSync: () => inFlight > 0 }));
    const counting = (fs) =>
      new Proxy(fs, {
        get: (_, name: string) => {
          if (!name.endsWith("Promise")) return fs[name]?.bind(fs);
          return (...args) => {
            inFlight++;
            return fs[name](...args).finally(() => inFlight--);
          };
        },
      });
    const checkpoint = (isLast: boolean) => counting(instance.checkpoint?.(isLast) ?? instance.fs);
    return { ...instance, fs: counting(instance.fs), checkpoint };
  };
}

export const slowSubjects: Subject[] = [
  {
    name: "JailFS and the small layers over a slow store",
    create: overSlowStores((slow) => {
      const virtual = new VirtualFS({ baseFs: new LazyFS(() => slow(memoryWith("/cell/root"))) });
      const jail = new JailFS("/cell", { baseFs: new AliasFS("/", { baseFs: virtual }) });
      return { fs: new CwdFS("/root", { baseFs: jail, rooted: true }), root: "/" };
    }),
  },
  {
    name: "OverlayFS of slow stores",
    create: overSlowStores((slow) => stacking([2], () => slow(new MemoryFS()), checkChanges)()),
  },
];
