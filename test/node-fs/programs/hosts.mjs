// What test runners and restricted processes do to a library, without the runners themselves.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { createFs, mount } from "@portafs/fslib";
import { memory, mounted, nodeMajor, scratch } from "./support.mjs";

const require = createRequire(import.meta.url);
const patchable = () => [fs.readFileSync, fs.promises.readFile, Module._findPath, process.cwd, process.dlopen];

/** Runs a script in a new process, and gives what it prints. */
function run(code, flags = []) {
  const result = spawnSync(process.execPath, flags, { input: code, encoding: "utf8", timeout: 20_000 });
  assert.equal(result.status, 0, result.stderr);
  return result.stdout.trim();
}

/** Makes patching one property throw, until the returned function is called. */
function sabotage(target, key) {
  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  Object.defineProperty(target, key, { get: () => assert.fail("sabotaged"), configurable: true });
  return () => Object.defineProperty(target, key, descriptor);
}

test("a mount that fails at any step leaves nothing mounted or patched", (t) => {
  const point = join(scratch(t), "virtual");
  const before = patchable();
  for (const [target, key] of [
    [fs, "rmdirSync"],
    [fs.promises, "rmdir"],
    [process.binding("fs"), "mkdir"],
    [process, "dlopen"],
    [process, "chdir"],
  ]) {
    const repair = sabotage(target, key);
    assert.throws(() => mount(point, memory({ a: "a" }), { virtualCwd: true }), /sabotaged/, key);
    repair();
    assert.deepEqual(patchable(), before, key);
    assert.equal(fs.existsSync(join(point, "a")), false);
  }
  mounted(t, point, memory({ a: "a" }));
  assert.equal(fs.readFileSync(join(point, "a"), "utf8"), "a");
});

test("a mount that fails leaves the other mounts working", (t) => {
  const { path } = mounted(t, scratch(t), memory({ a: "a" }));
  const before = patchable();
  const repair = sabotage(process, "chdir");
  assert.throws(() => mount(join(path, "inner"), memory(), { virtualCwd: true }), /sabotaged/);
  repair();
  assert.deepEqual(patchable(), before);
  assert.deepEqual(fs.readdirSync(path), ["a"]);
});

test("mounts by two copies of the package work side by side", (t) => {
  const first = mounted(t, scratch(t), memory({ a: "first" }));
  for (const path of Object.keys(require.cache)) if (path.includes("fslib")) delete require.cache[path];
  const copy = require("@portafs/fslib");
  assert.notEqual(copy.mount, mount);
  const second = copy.mount(scratch(t), copy.MemoryFS.fromJSON({ "/a": "second" }));
  t.after(second.unmount);
  const fds = [first, second].map(({ path }) => fs.openSync(join(path, "a")));
  assert.deepEqual(
    fds.map((fd) => fs.readFileSync(fd, "utf8")),
    ["first", "second"],
  );
  for (const fd of fds) fs.closeSync(fd);
  assert.throws(() => copy.mount(first.path, memory()), { code: "EBUSY" });
});

test("a host that loads modules itself gets no hooks in Node's loader", (t) => {
  class HostModule extends Module {
    static registerHooks = () => assert.fail("this host has no module hooks");
  }
  const { getBuiltinModule } = process;
  t.mock.method(process, "getBuiltinModule", (id) => (id === "node:module" ? HostModule : getBuiltinModule(id)));
  const loadScript = Module._extensions[".js"];
  const { path } = mounted(t, scratch(t), memory({ a: "a" }));
  assert.equal(fs.readFileSync(join(path, "a"), "utf8"), "a");
  assert.equal(Module._extensions[".js"], loadScript);
});

test("paths and data may be bytes from another realm", async (t) => {
  const foreign = (text) => vm.runInNewContext("Uint8Array").from(Buffer.from(text));
  const file = foreign(join(mounted(t, scratch(t), memory()).path, "a"));
  fs.writeFileSync(file, foreign("one"));
  await fs.promises.appendFile(file, [foreign("two")]);
  assert.equal(fs.readFileSync(file, "utf8"), "onetwo");
});

test("callbacks and streams finish under fake timers", async (t) => {
  const virtual = createFs(memory({ a: "a" }));
  // As in jest, Node's own modules keep the real `nextTick`.
  const real = process;
  globalThis.process = Object.create(real, { nextTick: { value: Object.assign(() => {}, { clock: {} }) } });
  t.after(() => {
    globalThis.process = real;
  });
  t.mock.timers.enable({ apis: ["setTimeout", "setImmediate"] });
  assert.equal(await new Promise((resolve) => virtual.readFile("/a", "utf8", (_error, text) => resolve(text))), "a");
  await once(virtual.createWriteStream("/b").end("b"), "close");
  assert.deepEqual(await virtual.createReadStream("/b", "utf8").toArray(), ["b"]);
  await new Promise((resolve) => virtual.opendirSync("/").close(resolve));
});

test("an error's stack names the caller", async (t) => {
  const missing = join(mounted(t, scratch(t), memory()).path, "missing");
  for (const target of [fs, createFs(memory())]) {
    for (const name of ["readFileSync", "statSync", "cpSync"]) {
      assert.throws(
        function loadSettings() {
          target[name](missing, name === "cpSync" ? `${missing}2` : undefined);
        },
        ({ stack }) => stack.includes("loadSettings"),
      );
    }
    await assert.rejects(
      async function loadSettings() {
        await target.promises.readFile(missing);
      },
      ({ stack }) => stack.includes("loadSettings"),
    );
  }
});

test("under the permission model, a mount works or is refused with a code", (t) => {
  const allowed = scratch(t);
  const flags = [
    nodeMajor < 22 ? "--experimental-permission" : "--permission",
    `--allow-fs-read=${fileURLToPath(new URL("../../../*", import.meta.url))}`,
    `--allow-fs-read=${allowed}`,
  ];
  const read = (point) => `
    const { MemoryFS, mount } = require(${JSON.stringify(require.resolve("@portafs/fslib"))});
    try {
      const { path } = mount(${JSON.stringify(point)}, MemoryFS.fromJSON({ "/a": "a" }));
      console.log(require("node:fs").readFileSync(path + "/a", "utf8"));
    } catch (error) { console.log(error.code); }`;
  assert.equal(run(read(join(allowed, "virtual")), flags), "a");
  assert.match(run(read("/virtual/inner"), flags), /^(a|ERR_ACCESS_DENIED)$/);
});

test("importing the package loads no heavy built-in module and no third-party one", () => {
  const loaded = run(`
    const before = new Set(process.moduleLoadList);
    require(${JSON.stringify(require.resolve("@portafs/fslib"))});
    const builtins = process.moduleLoadList.filter((name) => !before.has(name) && /^NativeModule (?!internal)/.test(name));
    console.log([...builtins, ...Object.keys(require.cache).filter((path) => path.includes("node_modules"))].join());`);
  assert.equal(loaded, "");
});
