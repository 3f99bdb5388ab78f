// Makes every call in calls.mjs on the disk, and through each way of reaching a MemoryFS, and compares what it
// returns and what it leaves behind.
import assert from "node:assert/strict";
import nodeFs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inspect, isDeepStrictEqual, promisify } from "node:util";
import { createFs, extendFs, MemoryFS, mount } from "@portafs/fslib";
import { argumentLists, scripts, TREE, withResults } from "./calls.mjs";
import { disk, nodeMajor, populate, scratch } from "./support.mjs";

const TOUCH_NO_FILE = ["Dir", "Dirent", "Stats", "_toUnixTimestamp"];
const WIDE = { depth: null, breakLength: Infinity, compact: true };
const takenEarlier = { ...nodeFs, promises: { ...nodeFs.promises } };
const functionNames = (object) => Object.keys(object).filter((name) => typeof object[name] === "function");
const EXPORTS = [...functionNames(nodeFs), ...functionNames(nodeFs.promises).map((name) => `promises.${name}`)];

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

const FORMS = {
  sync: [(name) => `${name}Sync`, (fs, name, args) => fs[`${name}Sync`](...args)],
  callback: [(name) => name, (fs, name, args) => promisify(fs[name])(...args)],
  promise: [
    (name) => `promises.${name}`,
    (fs, name, args) => (name === "glob" ? collect : (result) => result)(fs.promises[name](...args)),
  ],
};

/** `[export, label, (fs, p, fd) => result]` */
const cases = [];
for (const [exportOf, invoke] of Object.values(FORMS)) {
  for (const [name, lists] of Object.entries(argumentLists((path) => `/${path}`, 0))) {
    for (const index of lists.keys()) {
      cases.push([exportOf(name), `#${index}`, (fs, p, fd) => invoke(fs, name, argumentLists(p, fd)[name][index])]);
    }
  }
  for (const name of Object.keys(withResults({ openSync() {} }, String))) {
    const make = async (fs, p) => {
      const [args, inspect] = withResults(fs, p)[name];
      return inspect(await invoke(fs, name, args));
    };
    cases.push([exportOf(name), "", make]);
  }
}
const applicable = cases.filter(([name]) => EXPORTS.includes(name));
for (const name of Object.keys(scripts(nodeFs))) {
  if (EXPORTS.includes(name) || /[ .]/.test(name)) applicable.push([name, "", (fs, p, fd) => scripts(fs)[name](p, fd)]);
}

function plain(value, name) {
  if (typeof value === "string") return value.replace(/tmp-\w{6}/, "tmp-*");
  if (typeof value !== "object" || value === null) return value;
  if (Buffer.isBuffer(value)) return `bytes ${value.toString("hex")}`;
  if (Array.isArray(value)) {
    const items = value.map((item) => plain(item));
    const isListing = name === undefined ? false : /readdir|glob/.test(name);
    return isListing || value[0]?.isFile ? items.map((item) => JSON.stringify(item)).sort() : items;
  }
  if ("parentPath" in value) return [value.parentPath.replace(/\/$/, ""), value.name, value.isDirectory()];
  if (value.isFile) return [value.mode, value.size, value.nlink, value.mtime instanceof Date];
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

function contents(fs, path) {
  const stats = fs.lstatSync(path);
  if (stats.isDirectory()) {
    const children = fs.readdirSync(path).map((name) => [plain(name), contents(fs, join(path, name))]);
    return { ".": stats.mode, ...Object.fromEntries(children) };
  }
  const content = stats.isFile() ? fs.readFileSync(path, "latin1") : fs.readlinkSync(path);
  return `${stats.mode.toString(8)} ${stats.mtimeMs < 1e6 ? stats.mtimeMs : "now"} ${content}`;
}

/** `prepare` gives the `fs` to call, where the tree is kept, and what ends the case. */
async function outcomes(root, prepare, except = /^$/) {
  const all = {};
  for (const [name, label, call] of applicable) {
    if (except.test(name + label)) continue;
    const { fs, store, at = root, end } = prepare();
    populate(store, at, TREE);
    const fd = fs.openSync(join(root, "a"), "r+");
    let result;
    try {
      result = plain(await call(fs, (path) => join(root, path), fd), name);
    } catch (error) {
      result = { code: error.code };
    }
    fs.closeSync(fd);
    all[name + label] = { result, left: contents(store, at) };
    end?.();
  }
  return all;
}

test("calls.mjs has a call of every function that takes a path or a descriptor", () => {
  const called = applicable.map(([name]) => name);
  assert.deepEqual(EXPORTS.filter((name) => !called.includes(name)).sort(), TOUCH_NO_FILE);
});

test("each call does what it does on the disk", async (t) => {
  const root = join(scratch(t), "root");
  const expected = await outcomes(root, () => ({
    fs: nodeFs,
    store: disk,
    end: () => disk.rmSync(root, { recursive: true }),
  }));

  const compare = async (prepare, except) => {
    const actual = await outcomes(root, prepare, except);
    const differences = Object.keys(actual).flatMap((key) => {
      const [ours, theirs] = [actual[key], expected[key]];
      return isDeepStrictEqual(ours, theirs)
        ? []
        : `${key}\n  ours ${inspect(ours, WIDE)}\n  disk ${inspect(theirs, WIDE)}`;
    });
    assert.ok(differences.length === 0, differences.join("\n"));
    assert.equal(disk.existsSync(root), false);
  };
  const inMemory = (fsOf) => () => {
    const store = new MemoryFS();
    return { fs: fsOf(store), store };
  };
  const onMount = (fs) => () => {
    const store = new MemoryFS();
    return { fs, store, at: "/", end: mount(root, store).unmount };
  };

  await t.test("through createFs", () => compare(inMemory(createFs)));
  await t.test("through extendFs", () => compare(inMemory((store) => extendFs(nodeFs, store))));
  await t.test("on a mount", () => compare(onMount(nodeFs)));

  // The limits in docs/node-fs.md.
  const unreachable = ["opendir|[wW]atch|openAsBlob|cp(Sync)?#[23]", nodeMajor >= 26 ? "^(write|append)File#" : []];
  await t.test("on a mount, by functions taken before it", () =>
    compare(onMount(takenEarlier), new RegExp(unreachable.flat().join("|"))),
  );
});
