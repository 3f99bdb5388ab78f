import { describe, expect, test } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import * as fslib from "../src/index.ts";
import { conformanceCases } from "../src/testing.ts";
import { PromiseOnlyFS } from "./support/PrimitiveFS.ts";
import { plainSubjects } from "./support/subjects.ts";

const { AliasFS, CwdFS, JailFS, LazyFS, MemoryFS, NodeFS, NodePathFS, ObservedFS, OverlayFS, PosixFS } = fslib;
const withBox = () => MemoryFS.fromJSON({ "/box": null });

const layers = {
  AliasFS: () => ({ fs: new AliasFS("/", new Map([["/other", "/box"]]), { baseFs: withBox() }), root: "/box" }),
  CwdFS: () => ({ fs: new CwdFS("/box", { baseFs: withBox() }), root: "/box" }),
  "CwdFS, rooted": () => ({ fs: new CwdFS("/box", { baseFs: withBox(), rooted: true }) }),
  "JailFS in memory": () => ({ fs: new JailFS("/box", { baseFs: withBox() }) }),
  "JailFS on the disk": () => ({ fs: new JailFS(scratchDirectory()) }),
  LazyFS: () => ({ fs: new LazyFS(() => new MemoryFS()) }),
  NodePathFS: () => ({ fs: new NodePathFS(new MemoryFS()) }),
  ObservedFS: () => ({ fs: new ObservedFS(new MemoryFS(), () => {}) }),
  "OverlayFS in memory": () => ({ fs: new OverlayFS({ lower: withBox() }), root: "/box" }),
  "OverlayFS on the disk": () => ({ fs: new OverlayFS({ lower: new NodeFS() }), root: scratchDirectory() }),
  PosixFS: () => ({ fs: new PosixFS(new MemoryFS()) }),
  VirtualFS: () => ({ fs: new fslib.VirtualFS() }),
};

const subjects = [
  ...plainSubjects.filter(({ name }) => name !== "NodeFS").map(({ name, create }) => [name, create]),
  ...Object.entries(layers),
];

async function failuresOf(create, options?) {
  const failures = {};
  for (const { name, run } of conformanceCases(create, options)) {
    await run().catch((error) => Object.assign(failures, { [name]: error }));
  }
  return failures;
}

const failingCases = async (create, options?) => Object.keys(await failuresOf(create, options));

// This holds the cases themselves to the real disk.
describe.runIf(process.platform === "linux")("NodeFS", () => {
  for (const { name, run } of conformanceCases(() => ({ fs: new NodeFS(), root: scratchDirectory() }))) test(name, run);
});

test.runIf(process.platform === "linux").each(subjects)("%s passes the conformance kit", async (_, create) => {
  expect(await failuresOf(create)).toEqual({});
});

test.runIf(process.platform === "linux")("a store with only Promise forms passes the promise cases", async () => {
  expect(await failuresOf(() => ({ fs: new PromiseOnlyFS() }), { without: ["sync"] })).toEqual({});
});

describe("the kit", () => {
  test("finds a fault that only one form has", async () => {
    class ForgetfulFS extends MemoryFS {
      async truncatePromise() {}
    }
    expect(await failingCases(() => ({ fs: new ForgetfulFS() }))).toEqual([
      "files: truncates, and extends with zeros (async)",
    ]);
  });

  test("leaves out what a file system lacks, and disposes of each subject", async () => {
    class LinklessFS extends MemoryFS {
      linkSync() {
        throw fslib.errors.ENOSYS("no hard links", "link");
      }
    }
    let open = 0;
    const create = () => ({ fs: new LinklessFS(), count: open++, dispose: () => open-- });
    expect(await failingCases(create)).toHaveLength(4);
    expect(await failingCases(create, { without: ["hardLinks"] })).toEqual([]);
    expect(open).toBe(0);
  });

  test("changes nothing in a root that is not empty", async () => {
    const fs = MemoryFS.fromJSON({ "/file": "precious" });
    await expect(conformanceCases(() => ({ fs }))[0].run()).rejects.toThrow(/must be an empty directory/);
    expect(fs.toJSON()).toEqual({ "/file": "precious" });
  });

  test("refuses a feature that it does not know, and a subject that is none", async () => {
    expect(() => conformanceCases(() => {}, { without: ["links"] })).toThrow(/hardLinks/);
    await expect(conformanceCases(() => new MemoryFS())[0].run()).rejects.toThrow(/gives \{ fs \}/);
  });
});
