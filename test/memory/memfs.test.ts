import { createFs, MemoryFS } from "@portafs/fslib";
import * as portafs from "@portafs/fslib/memfs";
import * as original from "memfs";
import { expect, test } from "vitest";

const { Volume } = original;

const JSON_TREE = {
  "./README.md": "1",
  "src/index.js": "é",
  "src/deep/empty": null,
  "/etc/blank": "",
  bytes: Buffer.from("b"),
};

test.each([
  [[]],
  [["/app/src"]],
  [["/app/src", {}, true]],
  [[["/etc", "/app/README.md", "/missing"]]],
  [["/app/src/deep/empty"]],
  [["/etc", { given: "kept" }]],
  [["/app", {}, true, true]],
])("toJSON(...%j) gives what memfs gives", (args) => {
  const ours = MemoryFS.fromJSON(JSON_TREE, "/app").toJSON(...structuredClone(args));
  expect(ours).toEqual(Volume.fromJSON(JSON_TREE, "/app").toJSON(...structuredClone(args)));
});

test("nested JSON is read as memfs reads it", () => {
  const nested = { a: { b: { "c/d": "deep" }, empty: {} }, none: null };
  expect(MemoryFS.fromJSON(nested, "/").toJSON()).toEqual(Volume.fromNestedJSON(nested, "/").toJSON());
});

test("an empty file system and a symlink show as in memfs", () => {
  const [ours, theirs] = [new MemoryFS(), new Volume()];
  expect(ours.toJSON()).toEqual(theirs.toJSON());
  for (const fs of [ours, theirs]) {
    fs.writeFileSync("/file", "x");
    fs.symlinkSync("/file", "/link");
  }
  expect(ours.toJSON()).toEqual(theirs.toJSON());
});

test("relative paths start at the process's directory once fromJSON is given it, until a reset", () => {
  const volume = MemoryFS.fromJSON({ "src/a.js": "a" }, process.cwd());
  expect(createFs(volume).readFileSync("src/a.js", "utf8")).toBe("a");
  volume.reset();
  volume.writeFileSync("b", "");
  expect(volume.toJSON()).toEqual({ "/b": "" });
  expect(new MemoryFS({ cwd: "/app" }).fromJSON({}, process.cwd()).resolve(".")).toBe("/app");
});

const PROGRAMS = {
  "the shared volume": async ({ fs, vol }) => {
    vol.fromJSON({ "./a": "1", "/b/c": "2" });
    vol.fromNestedJSON({ d: { e: "3" } }, "/app");
    await fs.promises.appendFile("/a", "!");
    const before = [vol.toJSON(), vol.readdirSync("/app"), await vol.promises.readFile("b/c", "utf8")];
    vol.reset();
    return [before, vol.toJSON(), fs.existsSync("/a"), fs.__vol === vol];
  },
  "the module in place of node:fs": ({ vol, mkdirSync, writeFileSync, promises, constants }) => {
    mkdirSync("/d");
    writeFileSync("/d/a", "text", { flag: constants.O_CREAT | constants.O_WRONLY });
    return promises.readFile("/d/a", "utf8").finally(() => vol.reset());
  },
  "a volume of its own, at the process's directory": ({ Volume, createFsFromVolume }) => {
    const volume = Volume.fromJSON({ "src/a.js": "a" });
    volume.mountSync("/mnt", { b: "b" });
    const fs = createFsFromVolume(volume);
    fs.writeFileSync("src/c.js", fs.readFileSync("./src/a.js"));
    return [volume.toJSON(), volume.toJSON("src", {}, true), new Volume().existsSync(".")];
  },
  "memfs() with a working directory": ({ memfs }) =>
    ["/app", { cwd: "/app" }, undefined].map((cwd) => {
      const { fs, vol } = memfs({ a: { b: "1" } }, cwd);
      return [fs.readFileSync("a/b", "utf8"), vol.toJSON(), memfs({}, cwd).vol.toJSON()];
    }),
  toTree: ({ Volume }) => {
    const volume = Volume.fromJSON({ "/a/b": "x", "/a/c/d": "y", "/e": null });
    volume.symlinkSync("/a/b", "/l");
    return [volume.toTree(), volume.toTree({ dir: "/a", depth: 1 })];
  },
};

test.each(Object.entries(PROGRAMS))("a test of %s needs only its import changed", async (_name, program) => {
  expect(await program(portafs)).toEqual(await program(original));
});

test("the entry point has memfs's exports, but for its internals", () => {
  const missing = Object.keys(original.default).filter((name) => !(name in portafs));
  expect(missing.filter((name) => !/^(_|semantic|\w+Watcher|File\w+Stream)/.test(name))).toEqual([]);
});
