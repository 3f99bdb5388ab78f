import { expect, test } from "vitest";
import {
  AliasFS,
  CwdFS,
  JailFS,
  LazyFS,
  MemoryFS,
  NodePathFS,
  ObservedFS,
  OverlayFS,
  PosixFS,
  VirtualFS,
} from "../src/index.ts";
import { conformanceCases } from "../src/testing.ts";
import { PromiseOnlyFS } from "./support/PrimitiveFS.ts";

/** `/link` leads to the empty directory `/box`. */
function remote() {
  const fs = new PromiseOnlyFS();
  fs.store.mkdirSync("/box");
  fs.store.symlinkSync("box", "/link");
  return fs;
}

function smallLayers(store) {
  const virtual = new VirtualFS({ baseFs: new ObservedFS(new LazyFS(() => store), () => {}) });
  const rooted = new CwdFS("/link", { baseFs: new AliasFS("/", { baseFs: virtual }), rooted: true });
  return new NodePathFS(new PosixFS(rooted));
}

const subjects = Object.entries({
  "the small layers": () => ({ fs: smallLayers(remote()), root: "/" }),
  "a jail": () => ({ fs: new JailFS("/box", { baseFs: remote() }), root: "/" }),
  "an overlay": () => ({ fs: new OverlayFS({ lower: remote(), upper: new PromiseOnlyFS() }), root: "/box" }),
});

test.each(subjects)("over a store with only promise forms, %s can pass the conformance kit", async (name, create) => {
  // `watch` must resolve its path before it returns, which only `watchPromise` need not.
  const without = name === "the small layers" ? ["sync"] : ["sync", "watch"];
  const failures = {};
  for (const { name, run } of conformanceCases(create, { without })) {
    await run().catch((error) => Object.assign(failures, { [name]: error }));
  }
  expect(failures).toEqual({});
});

test.each(subjects)("over a store with only promise forms, %s can watch a new directory", async (_, create) => {
  const { fs: baseFs, root } = create();
  const fs = new CwdFS(root, { baseFs });
  await expect(fs.watchPromise("missing")).rejects.toMatchObject({ code: "ENOENT", path: "missing" });
  const names = await fs.watchPromise(".", { recursive: true });
  await fs.mkdirPromise("new");
  await fs.writeFilePromise("new/file", "");
  expect([(await names.next()).value, (await names.next()).value]).toEqual(["new", "new/file"]);
  await names.return();
});

test("an overlay lists its changes to a store with only promise forms", async () => {
  const fs = new OverlayFS({ lower: remote() });
  await fs.writeFilePromise("/link/file", "");
  await fs.unlinkPromise("/link");
  expect(await fs.changesPromise()).toEqual([
    { kind: "added", path: "/box/file" },
    { kind: "deleted", path: "/link" },
  ]);
});

test("an error's stack names the caller, in both forms and through many layers", async () => {
  const jail = new JailFS("/", { baseFs: new OverlayFS({ lower: new MemoryFS() }) });
  for (const fs of [jail, jail.getBaseFs(), new VirtualFS({ baseFs: jail })]) {
    for (const method of ["readFileSync", "rmdirSync", "readFilePromise", "statPromise"]) {
      const loadSettings = async () => void (await fs[method]("/missing/file"));
      expect((await loadSettings().catch((error) => error)).stack, method).toContain("loadSettings");
    }
  }
});
