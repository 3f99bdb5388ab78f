import { JailFS, OverlayFS } from "@portafs/fslib";
import { conformanceCases } from "@portafs/fslib/testing";
import { openZipSync, zipSync } from "@portafs/zip";
import { ZipOpenFS } from "@portafs/zipfs";
import { describe, expect, test } from "vitest";
import { KeyValueFS } from "./key-value-fs.ts";

/** A store that answers in a later turn of the event loop. `intercept` may throw in place of a change. */
function createStore() {
  const values = new Map();
  const later =
    (action, changes = false) =>
    async (...args) => {
      await new Promise(setImmediate);
      if (changes) store.intercept();
      return action(...args);
    };
  const store = {
    values,
    intercept() {},
    get: later((key) => values.get(key)),
    set: later((key, value) => values.set(key, value), true),
    delete: later((key) => values.delete(key), true),
    list: later((prefix) => [...values.keys()].filter((key) => key.startsWith(prefix))),
  };
  return store;
}

async function contentsOf(fs) {
  const found = Object.create(null);
  for (const name of await fs.readdirPromise("/", { recursive: true })) {
    const stats = await fs.lstatPromise(`/${name}`);
    const read = stats.isFile()
      ? fs.readFilePromise(`/${name}`, "hex")
      : stats.isSymbolicLink() && fs.readlinkPromise(`/${name}`);
    found[name] = [stats.mode, stats.uid, stats.mtimeMs, await read];
  }
  return found;
}

async function storeWith(files) {
  const store = createStore();
  const fs = new KeyValueFS(store);
  for (const [path, content] of Object.entries(files)) {
    await fs.mkdirpPromise(path.slice(0, path.lastIndexOf("/") + 1));
    await fs.writeFilePromise(path, content);
  }
  return store;
}

const read = (store, path) => new KeyValueFS(store).readFilePromise(path, "utf8");

describe("conforms, and leaves in the store what it shows", () => {
  function create() {
    const store = createStore();
    const fs = new KeyValueFS(store);
    return { fs, dispose: async () => expect(await contentsOf(new KeyValueFS(store))).toEqual(await contentsOf(fs)) };
  }
  for (const { name, run } of conformanceCases(create, { without: ["sync", "hardLinks"] })) test(name, run);
});

test("refuses the Sync forms with a reason", () => {
  expect(() => new KeyValueFS(createStore()).readdirSync("/")).toThrow(/ENOSYS.*use the Promise form/);
});

test("moves a tree that it has never looked into, and leaves no key behind", async () => {
  const store = await storeWith({ "/a/b/c": "deep", "/a/d": "shallow" });
  await new KeyValueFS(store).renamePromise("/a", "/z");
  expect([await read(store, "/z/b/c"), await read(store, "/z/d")]).toEqual(["deep", "shallow"]);
  await new KeyValueFS(store).rmPromise("/z", { recursive: true });
  expect([...store.values.keys()]).toEqual([]);
});

test("keeps a removed file for the descriptors that have it open", async () => {
  const fs = new KeyValueFS(await storeWith({ "/a": "old" }));
  const fd = await fs.openPromise("/a", "r");
  await fs.unlinkPromise("/a");
  expect(await fs.readFilePromise(fd, "utf8")).toBe("old");
  await fs.closePromise(fd);
});

test("applies calls that overlap in the order they were made", async () => {
  const store = await storeWith({ "/d/log": "0" });
  const fs = new KeyValueFS(store);
  await Promise.all([..."123456789"].map((digit) => fs.appendFilePromise("/d/log", digit)));
  expect(await read(store, "/d/log")).toBe("0123456789");
});

test("loses no file when the store fails at any step of a rename, and catches up afterwards", async () => {
  for (let victim = 1, steps = 1; victim <= steps; victim++) {
    const store = await storeWith({ "/a/f": "kept" });
    const fs = new KeyValueFS(store);
    let count = 0;
    store.intercept = () => {
      if (++count === victim) throw new Error("offline");
    };
    const error = await fs.renamePromise("/a", "/b").catch((thrown) => thrown);
    expect(error?.message).toBe(count >= victim ? "offline" : undefined);
    if (error) steps++;
    store.intercept = () => {};
    expect(await read(store, "/b/f").catch(() => read(store, "/a/f"))).toBe("kept");
    await fs.renamePromise("/b", "/c");
    expect(Object.keys(await contentsOf(new KeyValueFS(store)))).toEqual(["c", "c/f"]);
  }
});

test("works under a jail", async () => {
  const store = await storeWith({ "/home/a": "inside", "/a": "outside" });
  const jail = new JailFS("/home", { baseFs: new KeyValueFS(store) });
  await jail.writeFilePromise("/b", await jail.readFilePromise("/../a"));
  expect(await read(store, "/home/b")).toBe("inside");
});

test("works under an overlay", async () => {
  const store = await storeWith({ "/d/a": "one" });
  const overlay = new OverlayFS({ lower: new KeyValueFS(store) });
  await overlay.appendFilePromise("/d/a", "!");
  expect([await overlay.readFilePromise("/d/a", "utf8"), await read(store, "/d/a")]).toEqual(["one!", "one"]);
});

test("holds archives, nested too, that are read and saved by path", async () => {
  const store = await storeWith({ "/a.zip": zipSync({ "d/f": "one", "inner.zip": zipSync({ g: "two" }) }) });
  const archives = new ZipOpenFS({ baseFs: new KeyValueFS(store) });
  await archives.appendFilePromise("/a.zip/d/f", await archives.readFilePromise("/a.zip/inner.zip/g"));
  await archives.appendFilePromise("/a.zip/inner.zip/g", "!");
  await archives.saveAndClosePromise();

  const fs = new KeyValueFS(store);
  const saved = openZipSync(await fs.readFilePromise("/a.zip"));
  const inner = openZipSync(saved.entry("inner.zip").bytesSync());
  expect([saved.entry("d/f").textSync(), inner.entry("g").textSync()]).toEqual(["onetwo", "two!"]);
  expect(await fs.readdirPromise("/")).toEqual(["a.zip"]);
});
