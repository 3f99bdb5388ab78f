// The conformance kit, on each file system that does not rest on the disk.
import { conformanceCases } from "../../../dist/fslib/testing.mjs";
import * as portafs from "./checks.mjs";

const { AliasFS, CwdFS, JailFS, LazyFS, MemoryFS, MountFS, NodePathFS, ObservedFS, OverlayFS } = portafs;
const withBox = () => MemoryFS.fromJSON({ "/box": null });
const subjects = {
  MemoryFS: () => new MemoryFS(),
  ZipFS: () => new portafs.ZipFS(),
  TarFS: () => new portafs.TarFS(),
  AliasFS: () => new AliasFS("/", new Map([["/other", "/box"]]), { baseFs: new MemoryFS() }),
  CwdFS: () => new CwdFS("/box", { baseFs: withBox(), rooted: true }),
  JailFS: () => new JailFS("/box", { baseFs: withBox() }),
  LazyFS: () => new LazyFS(() => new MemoryFS()),
  MountFS: () => new MountFS({ baseFs: new MemoryFS() }).mount("/", new MemoryFS()),
  NodePathFS: () => new NodePathFS(new MemoryFS()),
  ObservedFS: () => new ObservedFS(new MemoryFS(), () => {}),
  OverlayFS: () => new OverlayFS({ lower: new MemoryFS() }),
  PosixFS: () => new portafs.PosixFS(new MemoryFS()),
  VirtualFS: () => new portafs.VirtualFS(),
};

const checks = Object.entries(subjects).flatMap(([subject, create]) =>
  conformanceCases(() => ({ fs: create() })).map(({ name, run }) => [`${subject}: ${name}`, run]),
);
await portafs.runChecks(Object.fromEntries(checks), { usesDisk: false });
