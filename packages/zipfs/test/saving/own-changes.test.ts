import * as disk from "node:fs";
import { join } from "node:path";
import { JailFS, NodeFS, ObservedFS } from "@portafs/fslib";
import { openZipSync, zipSync } from "@portafs/zip";
import { ZipFS, ZipOpenFS } from "@portafs/zipfs";
import { describe, expect, onTestFinished, test } from "vitest";
import { archiveOnDisk, contentsOf, watchedDisk } from "./support.ts";

const CONFLICT = expect.objectContaining({ code: "ZIP_SOURCE_CHANGED" });
const tick = () => new Promise((resolve) => setTimeout(resolve, 15));

function open(options = {}) {
  const fs = new ZipOpenFS(options);
  onTestFinished(() => fs.discardAndClose());
  return fs;
}

/** Each changes the file at `path`, in the directory `parent`, and gives its new path if it has one. */
const TOUCHES = {
  chmod: (call, path) => call("chmod", path, 0o644),
  chown: (call, path) => call("chown", path, process.getuid(), process.getgid()),
  utimes: (call, path) => call("utimes", path, 1e9, 1e9),
  lutimes: (call, path) => call("lutimes", path, 1e9, 1e9),
  "several at once": (call, path) =>
    Promise.all([call("chmod", path, 0o644), call("chown", path, process.getuid(), process.getgid())]).then(() => {}),
  "link and unlink": async (call, path) => {
    await call("link", path, `${path}.link`);
    await call("unlink", `${path}.link`);
  },
  rename: async (call, path, parent) => call("rename", path, `${parent}/c.zip`).then(() => `${parent}/c.zip`),
  "rename of its directory": async (call, _, parent) =>
    call("rename", parent, `${parent}2`).then(() => `${parent}2/b.zip`),
};

describe.for(["Sync", "Promise"])("our own %s call on an archive's file", (form) => {
  describe.for(["on the disk", "on a layer", "in an archive"])("%s", (place) => {
    test.for(Object.keys(TOUCHES))("is no conflict: %s", async (name) => {
      const bytes = zipSync({ old: "old".repeat(50_000) }, { level: 0 });
      const outer = archiveOnDisk({ "d/b.zip": bytes }, { level: 0 });
      disk.mkdirSync(join(outer.directory, "d"));
      disk.writeFileSync(join(outer.directory, "d/b.zip"), bytes, { mode: 0o644 });
      const parent = `${place === "in an archive" ? outer.path : outer.directory}/d`;
      const fs = open(place === "on a layer" ? { baseFs: watchedDisk() } : {});
      fs.writeFileSync(`${parent}/b.zip/before`, "before");
      const [reading, writing] = [fs.openSync(`${parent}/b.zip/old`, "r"), fs.openSync(`${parent}/b.zip/log`, "w")];
      await tick();

      const call = async (operation, ...args) => fs[operation + form](...args);
      const path = (await TOUCHES[name](call, `${parent}/b.zip`, parent)) ?? `${parent}/b.zip`;
      const piece = Buffer.alloc(3);
      fs.readSync(reading, piece, 0, 3, 90_000);
      fs.writeSync(writing, "log");
      fs.writeFileSync(`${path}/after`, "after");
      fs.saveAndClose();
      expect(String(piece)).toBe("old");
      expect(contentsOf(fs.readFileSync(path))).toMatchObject({ before: "before", log: "log", after: "after" });
    });
  });

  test.for(["stat", "lstat"])("%s gives the size that reading gives", async (name) => {
    const { path } = archiveOnDisk({ "b.zip": zipSync({}) });
    const fs = open();
    for (const [index, file] of [`${path}/b.zip`, path].entries()) {
      fs.writeFileSync(`${path}/b.zip/${index}`, "new");
      const { size } = await fs[name + form](file, { bigint: index > 0 });
      expect(Number(size)).toBe(fs.readFileSync(file).length);
    }
  });
});

test("a time or a read-only mode that the file was given outlasts the save", () => {
  const { path } = archiveOnDisk();
  const fs = open();
  fs.writeFileSync(`${path}/one`, "1");
  fs.lutimesSync(path, 1e9, 1e9);
  fs.chmodSync(path, 0o444);
  fs.saveAndClose();
  expect([disk.statSync(path).mtimeMs, contentsOf(path).one]).toEqual([1e12, "1"]);
});

test("a call through a descriptor on the file is no conflict", async () => {
  const { path } = archiveOnDisk();
  const fs = open();
  const fd = fs.openSync(path, "r");
  fs.writeFileSync(`${path}/new`, "new");
  fs.futimesSync(fd, 1e9, 1e9);
  fs.closeSync(fd);
  fs.saveAndClose();
  expect(contentsOf(path).new).toBe("new");
});

test("our own call does not hide another's change", async () => {
  const { path } = archiveOnDisk();
  const fs = open();
  disk.utimesSync(path, 1000, 1000);
  fs.writeFileSync(`${path}/new`, "new");
  await tick();
  disk.writeFileSync(path, zipSync({ old: "OLD" }));
  disk.utimesSync(path, 1000, 1000);
  fs.utimesSync(path, 2000, 2000);
  expect(() => fs.saveAndClose()).toThrow(CONFLICT);
  expect(contentsOf(path)).toEqual({ old: "OLD" });
});

test.for([
  ["replaced", (path) => [disk.unlinkSync(path), disk.writeFileSync(path, zipSync({ theirs: "theirs" }))]],
  ["deleted", (path) => disk.unlinkSync(path)],
  ["overwritten", (path) => disk.writeFileSync(path, "no archive")],
])("after its file was %s and the save failed, an archive's changes can be read", async ([, interfere]) => {
  const { path } = archiveOnDisk({ "b.zip": zipSync({}) });
  const fs = open();
  fs.writeFileSync(`${path}/new`, "new");
  fs.writeFileSync(`${path}/b.zip/deep`, "deep");
  interfere(path);
  await tick();
  fs.existsSync(`${path}/theirs`);
  await expect(fs.saveAndClosePromise()).rejects.toMatchObject({ code: expect.stringMatching(/^ZIP_/) });
  await tick();
  expect(["new", "b.zip/deep"].map((name) => fs.readFileSync(`${path}/${name}`, "utf8"))).toEqual(["new", "deep"]);
  fs.discardAndClose();
  expect(fs.existsSync(`${path}/new`)).toBe(false);
});

test("neither helpers nor a layer's lookups save an archive", () => {
  const { directory, path, bytes } = archiveOnDisk();
  const fs = open();
  const jail = new JailFS(directory, { baseFs: fs });
  for (const name of ["a", "b"]) {
    fs.mkdirpSync(`${path}/${name}/deep`);
    fs.mkdirSync(`${path}/${name}${name}/deep`, { recursive: true });
    fs.copySync(`${path}/${name}-copy`, `${path}/old`);
    fs.moveSync(`${path}/${name}-copy`, `${path}/${name}-moved`);
    fs.removeSync(`${path}/${name}-moved`);
    fs.realpathSync(path);
    jail.realpathSync("/a.zip/old");
  }
  for (const name of ["one", "two"]) jail.writeFileSync(`/a.zip/${name}`, name);
  expect(disk.readFileSync(path)).toEqual(bytes);
});

test("the latest archive is not evicted while a descriptor holds another", () => {
  const [held, edited] = [archiveOnDisk(), archiveOnDisk()];
  const fs = open({ maxOpenFiles: 1 });
  const fd = fs.openSync(`${held.path}/old`, "r");
  fs.writeFileSync(`${edited.path}/old`, "changed");
  fs.readFileSync(fd);
  fs.discardAndClose();
  expect(contentsOf(edited.path)).toEqual({ old: "old" });
});

test("saving every archive in a directory lists a bounded number of names for each", () => {
  const { directory, bytes } = archiveOnDisk();
  const paths = Array.from({ length: 160 }, (_, index) => join(directory, `${index}.zip`));
  for (const path of paths) disk.writeFileSync(path, bytes);
  let listed = 0;
  const baseFs = new ObservedFS(new NodeFS(), ({ result }) => (listed += Array.isArray(result) ? result.length : 0));
  for (const path of paths) {
    const zip = new ZipFS(path, { baseFs });
    zip.writeFileSync("/new", "new");
    zip.saveAndClose();
  }
  expect(listed).toBeLessThan(40 * paths.length);
  expect([disk.readdirSync(directory).length, openZipSync(disk.readFileSync(paths[99])).entryCount]).toEqual([161, 2]);
});

test("of two savers that need not list a large directory, one loses, whenever the other cuts in", () => {
  const { directory, path, bytes } = archiveOnDisk({});
  for (let index = 0; index < 2000; index++) disk.linkSync(path, join(directory, String(index)));
  const changed = (name, baseFs = new NodeFS()) => {
    const zip = new ZipFS(path, { baseFs });
    onTestFinished(() => zip.discardAndClose());
    zip.writeFileSync(`/${name}`, name);
    return zip;
  };
  changed("first").saveSync();
  for (let moment = 1, calls = moment; moment <= calls; moment++) {
    disk.writeFileSync(path, bytes);
    const baseFs = watchedDisk();
    const zip = changed("ours", baseFs);
    const expected = {};
    calls = 0;
    baseFs.intercept = () => {
      if (++calls !== moment) return;
      changed("theirs").saveSync();
      expected.theirs = "theirs";
    };
    try {
      zip.saveSync();
      expected.ours = "ours";
    } catch (error) {
      expect(error).toEqual(CONFLICT);
      calls++;
    }
    baseFs.intercept = () => {};
    expect([contentsOf(path), disk.readdirSync(directory).length]).toEqual([expected, 2001]);
  }
});

test.for([
  ["copySync", "a.zip", "a.zip/old"],
  ["copyFileSync", "a.zip/old", "a.zip"],
  ["moveSync", "a.zip/old", "a.zip"],
  ["moveSync", "a.zip", "a.zip/self.zip"],
])("%s of %s and %s keeps a changed archive, though looking at it saves it", ([method, ...names]) => {
  for (const holdsDescriptor of [false, true]) {
    const { directory, path } = archiveOnDisk();
    const fs = open();
    fs.writeFileSync(`${path}/new`, "new");
    if (holdsDescriptor) fs.openSync(`${path}/old`, "r");
    expect(() => fs[method](...names.map((name) => join(directory, name)))).toThrow();
    fs.saveAndClose();
    expect(contentsOf(path)).toEqual({ old: "old", new: "new" });
  }
});
