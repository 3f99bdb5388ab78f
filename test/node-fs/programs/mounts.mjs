import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { spawnSync } from "node:child_process";
import fs, { readFileSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import Module from "node:module";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { JailFS, mount } from "@portafs/fslib";
import { disk, memory, mounted, populate, scratch } from "./support.mjs";

test("the last unmount puts back everything that was replaced", async (t) => {
  const objects = [fs, fs.promises, fs.realpath, Module, Module._extensions, process.binding("fs")];
  const state = () => [
    ...objects.map(Object.getOwnPropertyDescriptors),
    process.cwd,
    process.chdir,
    process.dlopen,
    readFileSync,
    readFile,
  ];
  const before = state();
  const first = mount(scratch(t), memory(), { virtualCwd: true });
  const second = mount(scratch(t), memory({ a: "a" }));

  first.unmount();
  first.unmount();
  assert.equal(readFileSync(join(second.path, "a"), "utf8"), "a");
  assert.equal(await readFile(join(second.path, "a"), "utf8"), "a");
  second[Symbol.dispose]();
  assert.deepEqual(state(), before);
});

test("a mount hides what is there, nests, and shows in the directories above it", (t) => {
  const root = scratch(t);
  populate(disk, root, { "m/hidden": "", "m2/real": "real" });
  mounted(t, join(root, "m"), memory({ a: "outer" }));
  mounted(t, join(root, "m/deep/inner"), memory({ a: "inner" }));
  mounted(t, join(root, "new/place"), memory());

  const expected = "m m/a m/deep m/deep/inner m/deep/inner/a m2 m2/real new new/place";
  assert.equal(fs.readdirSync(root, { recursive: true }).sort().join(" "), expected);
  assert.equal(statSync(join(root, "new")).isDirectory(), true);
  assert.equal(readFileSync(`${root}/m2/..//m/./a`, "utf8"), "outer");
  assert.equal(readFileSync(`${root}/new/place/../../m2/real`, "utf8"), "real");
  assert.throws(() => mount(join(root, "m"), memory()), { code: "EBUSY" });
  assert.throws(() => readFileSync(join(root, "m/hidden")), { code: "ENOENT", path: join(root, "m/hidden") });
});

test("relative paths reach a mount from the real working directory", (t) => {
  const [root, start] = [scratch(t), process.cwd()];
  fs.mkdirSync(join(root, "m"));
  mounted(t, join(root, "m"), memory({ a: "a" }));
  for (const [directory, path] of [
    [root, "m/a"],
    [join(root, "m"), "a"],
  ]) {
    process.chdir(directory);
    assert.equal(readFileSync(path, "utf8"), "a");
  }
  process.chdir(start);
});

test("files are copied between a mount and the disk, but not renamed", async (t) => {
  const root = scratch(t);
  mounted(t, join(root, "m"), memory({ "d/a": "a" }));
  fs.cpSync(join(root, "m/d"), join(root, "out"), { recursive: true });
  await fs.promises.cp(join(root, "out"), join(root, "m/back"), { recursive: true });
  assert.equal(disk.readFileSync(join(root, "out/a"), "utf8"), "a");
  assert.equal(readFileSync(join(root, "m/back/a"), "utf8"), "a");
  assert.throws(() => fs.renameSync(join(root, "m/d/a"), join(root, "a")), { code: "EXDEV" });
});

test("an overlay takes over only the paths that it holds", async (t) => {
  const root = scratch(t);
  populate(disk, root, { both: "disk", "d/real": "real", link: { link: join(root, "d/real") } });
  const upper = memory({ both: "memory", "d/virtual": "virtual", "only/a": "" });
  mounted(t, root, upper, { overlay: true });

  assert.deepEqual(
    ["both", "d/real", "d/virtual", "link"].map((name) => readFileSync(join(root, name), "utf8")),
    ["memory", "real", "virtual", "real"],
  );
  assert.deepEqual(await fs.promises.readdir(join(root, "d")), ["real", "virtual"]);
  for (const name of ["both", "d/new", "only/new"]) await fs.promises.writeFile(join(root, name), "written");
  fs.copyFileSync(join(root, "d/virtual"), join(root, "copied"));
  fs.renameSync(join(root, "d/virtual"), join(root, "d/renamed"));
  assert.equal(await text(fs.createReadStream(join(root, "both"))), "written");

  assert.deepEqual(disk.readdirSync(root, { recursive: true }).sort(), [
    "both",
    "copied",
    "d",
    "d/new",
    "d/real",
    "link",
  ]);
  assert.deepEqual(upper.readdirSync("/", { recursive: true }).sort(), [
    "both",
    "d",
    "d/renamed",
    "only",
    "only/a",
    "only/new",
  ]);
  assert.equal(disk.readFileSync(join(root, "both"), "utf8"), "disk");
});

test("the working directory enters a mount only if that is asked for", (t) => {
  const [root, start] = [scratch(t), process.cwd()];
  populate(disk, root, { real: "real" });
  mounted(t, join(root, "plain"), memory());
  const { unmount } = mounted(t, join(root, "m"), memory({ "d/a": "a" }), { virtualCwd: true });
  assert.throws(() => process.chdir(join(root, "plain")), { code: "ENOENT" });
  assert.throws(() => process.chdir(join(root, "m/d/a")), { code: "ENOTDIR", syscall: "chdir" });

  process.chdir(join(root, "m/d"));
  assert.equal(resolve("a"), join(root, "m/d/a"));
  assert.deepEqual(
    [readFileSync("a", "utf8"), readFileSync("../../real", "utf8"), fs.readdirSync(".")],
    ["a", "real", ["a"]],
  );
  process.chdir("../..");
  assert.equal(process.cwd(), root);

  process.chdir(start);
  process.chdir(join(root, "m"));
  unmount();
  assert.equal(process.cwd(), start);
});

test("a symlink may lead out of memory, but not out of a jail", (t) => {
  const root = scratch(t);
  const secret = join(root, "secret");
  populate(disk, root, { secret: "secret", "cell/absolute": { link: secret }, "cell/relative": { link: "../secret" } });
  mounted(t, join(root, "jail"), new JailFS(join(root, "cell")));
  mounted(t, join(root, "memory"), memory({ out: { link: secret } }));

  assert.equal(readFileSync(join(root, "memory/out"), "utf8"), "secret");
  for (const name of ["absolute", "relative"])
    assert.throws(() => readFileSync(join(root, "jail", name)), { code: "ENOENT" });
});

test("a NodeFS reaches the disk under a mount", async (t) => {
  const root = scratch(t);
  populate(disk, root, { "d/e/a": "disk" });
  const hiding = memory({ "d/e/a": "memory", "d/more": "" });
  mounted(t, root, hiding);

  assert.equal(String(disk.readFileSync(join(root, "d/e/a"))), "disk");
  assert.equal(await disk.readFilePromise(join(root, "d/e/a"), "utf8"), "disk");
  assert.equal(await text(disk.createReadStream(join(root, "d/e/a"))), "disk");
  assert.deepEqual(await disk.readdirPromise(root, { recursive: true }), ["d", "d/e", "d/e/a"]);
  await disk.rmPromise(join(root, "d"), { recursive: true });
  assert.deepEqual([disk.readdirSync(root), hiding.readdirSync("/d")], [[], ["e", "more"]]);
});

test("an open file outlives its mount", async (t) => {
  const { path, unmount } = mount(scratch(t), memory({ a: "a" }));
  const handle = await fs.promises.open(join(path, "a"));
  unmount();
  assert.equal(await handle.readFile("utf8"), "a");
  await handle.close();
});

test("bad arguments mount nothing", () => {
  const before = fs.statSync;
  assert.throws(() => mount("", memory()), { code: "ERR_INVALID_ARG_VALUE" });
  assert.throws(() => mount("/m", fs), { code: "ERR_INVALID_ARG_TYPE" });
  assert.throws(() => mount("/m", memory(), { overlay: "yes" }), { code: "ERR_INVALID_ARG_TYPE" });
  assert.throws(() => mount("/m", memory(), { fileExtensions: [] }), { code: "ERR_INVALID_ARG_VALUE" });
  assert.equal(fs.statSync, before);
});

test("NODE_DEBUG=portafs logs the routing, and a mount over everything still loads the rest of portafs", () => {
  const program = `const { MemoryFS, mount } = require("@portafs/fslib"), fs = require("fs");
    mount("/virtual", new MemoryFS());
    fs.existsSync("/virtual/a");
    fs.existsSync("/real");
    mount("/", new MemoryFS());
    fs.createWriteStream("/a").end("copied", () => { fs.cpSync("/a", "/b"); console.log(fs.readFileSync("/b", "utf8")); });`;
  const options = { cwd: import.meta.dirname, env: { NODE_DEBUG: "portafs" }, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["--pending-deprecation", "-e", program], options);
  assert.equal(stdout, "copied\n", stderr);
  assert.match(stderr, /existsSync "\/virtual\/a": mount\n.*existsSync "\/real": disk/);
  assert.doesNotMatch(stderr, /Warning/);
});

test("the binding that tells a file from a directory takes its path in either place", (t) => {
  mounted(t, "/virtual", memory({ "/directory/file": "" }));
  const binding = process.binding("fs");
  // Some releases of Node 22 pass the binding first.
  for (const before of [[], [binding]]) {
    assert.equal(binding.internalModuleStat(...before, "/virtual/directory"), 1);
    assert.equal(binding.internalModuleStat(...before, "/virtual/directory/file"), 0);
  }
});

test("a spread of stats, and the async context of a watcher's listener, are as on the disk", async (t) => {
  mounted(t, "/virtual", memory());
  const storage = new AsyncLocalStorage();
  async function observe(directory) {
    const seen = new Promise((done) => {
      const watcher = storage.run("watcher", () => fs.watch(directory, () => done(storage.getStore())));
      t.after(() => watcher.close());
    });
    storage.run("writer", () => fs.writeFileSync(`${directory}/a`, ""));
    return [await seen, Object.keys({ ...statSync(`${directory}/a`) }).sort()];
  }
  assert.deepEqual(await observe("/virtual"), await observe(scratch(t)));
});

test("only a recursive promises.watch takes a null for persistent", async (t) => {
  mounted(t, "/virtual", memory());
  await assert.rejects(fs.promises.watch("/virtual", { persistent: null }).next(), { code: "ERR_INVALID_ARG_TYPE" });
  const events = fs.promises.watch("/virtual", { persistent: null, recursive: true });
  const first = events.next();
  fs.writeFileSync("/virtual/a", "");
  assert.equal((await first).value.filename, "a");
  await events.return();
});
