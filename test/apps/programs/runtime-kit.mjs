// Runs the conformance kit on any runtime, and prints how many cases passed and which failed.
import * as fslib from "@portafs/fslib";
import { conformanceCases } from "@portafs/fslib/testing";
import { ZipFS } from "@portafs/zipfs";

const { AliasFS, CwdFS, JailFS, LazyFS, MemoryFS, MountFS, NodePathFS, ObservedFS, OverlayFS, PosixFS } = fslib;
const withBox = () => MemoryFS.fromJSON({ "/box": null });
const subjects = {
  MemoryFS: () => new MemoryFS(),
  ZipFS: () => new ZipFS(),
  AliasFS: () => new AliasFS("/", new Map([["/other", "/box"]]), { baseFs: new MemoryFS() }),
  CwdFS: () => new CwdFS("/box", { baseFs: withBox(), rooted: true }),
  JailFS: () => new JailFS("/box", { baseFs: withBox() }),
  LazyFS: () => new LazyFS(() => new MemoryFS()),
  MountFS: () => new MountFS({ baseFs: new MemoryFS() }).mount("/", new MemoryFS()),
  NodePathFS: () => new NodePathFS(new MemoryFS()),
  ObservedFS: () => new ObservedFS(new MemoryFS(), () => {}),
  OverlayFS: () => new OverlayFS({ lower: new MemoryFS() }),
  PosixFS: () => new PosixFS(new MemoryFS()),
};

const report = { passed: {}, failed: [] };
for (const [subject, create] of Object.entries(subjects)) {
  report.passed[subject] = 0;
  for (const { name, run } of conformanceCases(() => ({ fs: create() }))) {
    try {
      await run();
      report.passed[subject]++;
    } catch (error) {
      report.failed.push(`${subject}: ${name}: ${error.message}`);
    }
  }
}
console.log(JSON.stringify(report));
