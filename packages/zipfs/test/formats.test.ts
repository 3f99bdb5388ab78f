import { readFileSync, writeFileSync } from "node:fs";
import { BasePortableFakeFS, errors, MemoryFS, MountFS } from "@portafs/fslib";
import { openZipSync, zipSync } from "@portafs/zip";
import { makeEmptyArchive, ZipOpenFS, zipFormat } from "@portafs/zipfs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { archiveOnDisk, contentsOf } from "./saving/support.ts";

const failing = (code) => expect.objectContaining({ code });
const unzip = (archive, name) => Buffer.from(openZipSync(archive).entry(name).bytesSync());

// A made-up format: a flat directory as JSON, with each file in base64.
const box = (files) =>
  Buffer.from(
    JSON.stringify(Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString("base64")])),
  );
const unbox = (bytes) =>
  Object.fromEntries(JSON.parse(bytes).map(([name, data]) => [name, Buffer.from(data, "base64")]));

function boxFormat(extensions = [".box"]) {
  const open = (baseFs, path, bytes) => {
    const fs = MemoryFS.fromJSON(unbox(bytes));
    const pack = () => box(Object.fromEntries(fs.readdirSync("/").map((name) => [name, fs.readFileSync(`/${name}`)])));
    return Object.assign(fs, {
      saveSync: () => baseFs.writeFileSync(path, pack()),
      savePromise: () => baseFs.writeFilePromise(path, pack()),
    });
  };
  return {
    extensions,
    openSync: (baseFs, path) => open(baseFs, path, baseFs.readFileSync(path)),
    openPromise: async (baseFs, path) => open(baseFs, path, await baseFs.readFilePromise(path)),
  };
}

/** A store that answers in a later turn of the event loop, and has no `Sync` forms. */
function remote(memory) {
  const fs = Object.assign(new (class extends BasePortableFakeFS {})(), { open: 0, mostOpen: 0 });
  const later = setImmediate;
  const names = `stat lstat fstat readlink open close read write ftruncate fchmod fsync readdir unlink rmdir mkdir rename
    link symlink chmod utimes lutimes futimes`;
  for (const name of names.split(/\s+/)) {
    fs[`${name}Sync`] = () => {
      throw errors.ENOSYS("it answers only later", name);
    };
    fs[`${name}Promise`] = async (...args) => {
      await new Promise(later);
      const result = memory[`${name}Sync`](...args);
      fs.open += { open: 1, close: -1 }[name] ?? 0;
      fs.mostOpen = Math.max(fs.mostOpen, fs.open);
      await new Promise(later);
      return result;
    };
  }
  return fs;
}

function setUp(files, wrap = (memory) => memory, options = {}) {
  const memory = MemoryFS.fromJSON(files);
  const baseFs = wrap(memory);
  const fs = new MountFS({ baseFs, formats: [zipFormat(), boxFormat()], ...options });
  onTestFinished(() => fs.discardAndClose());
  return { memory, baseFs, fs };
}

describe.for([
  ["Sync forms", "Sync", undefined],
  ["Promise forms", "Promise", undefined],
  ["a base with only Promise forms", "Promise", remote],
])("with %s", ([, form, wrap]) => {
  const saveAndClose = (fs) => (form === "Sync" ? fs.saveAndClose() : fs.saveAndClosePromise());

  test("reads and saves two formats nested in each other", async () => {
    const { fs, memory } = setUp(
      {
        "/a.zip": zipSync({ "b.box": box({ "c.zip": zipSync({ f: "one" }) }) }),
        "/a.box": box({ "b.zip": zipSync({ "c.box": box({ f: "two" }) }) }),
      },
      wrap,
    );
    const roots = ["/a.zip/b.box/c.zip", "/a.box/b.zip/c.box"];
    expect(await Promise.all(roots.map((root) => fs[`readFile${form}`](`${root}/f`, "utf8")))).toEqual(["one", "two"]);
    for (const root of roots) await fs[`appendFile${form}`](`${root}/f`, "!");
    await saveAndClose(fs);
    expect(contentsOf(unbox(unzip(memory.readFileSync("/a.zip"), "b.box"))["c.zip"])).toEqual({ f: "one!" });
    expect(String(unbox(unzip(unbox(memory.readFileSync("/a.box"))["b.zip"], "c.box")).f)).toBe("two!");
    expect([memory.readdirSync("/"), memory.hasOpenFileHandles()]).toEqual([["a.box", "a.zip"], false]);
  });

  test("creates an archive in a new archive", async () => {
    const { fs, memory } = setUp({}, wrap);
    for (const path of ["/a.zip", "/a.zip/b.zip"]) await fs[`writeFile${form}`](path, makeEmptyArchive());
    await fs[`writeFile${form}`]("/a.zip/b.zip/f", "new");
    await saveAndClose(fs);
    expect(contentsOf(unzip(memory.readFileSync("/a.zip"), "b.zip"))).toEqual({ f: "new" });
  });

  test("saves an archive before its file is moved, and drops its changes when the file is removed", async () => {
    const { fs, memory } = setUp({ "/a.zip": zipSync({}), "/b.zip": zipSync({}) }, wrap);
    for (const name of ["a", "b"]) await fs[`writeFile${form}`](`/${name}.zip/f`, name);
    await fs[`rename${form}`]("/a.zip", "/moved.zip");
    await fs[`unlink${form}`]("/b.zip");
    await saveAndClose(fs);
    expect([memory.readdirSync("/"), contentsOf(memory.readFileSync("/moved.zip"))]).toEqual([
      ["moved.zip"],
      { f: "a" },
    ]);
  });

  test.for([{ maxOpenFiles: 1 }, { useCache: false }, { maxAge: 1 }])("saves on eviction with %o", async (options) => {
    const { fs, memory } = setUp({ "/a.zip": zipSync({}), "/b.zip": zipSync({}) }, wrap, options);
    await fs[`writeFile${form}`]("/a.zip/f", "new");
    await fs[`readdir${form}`]("/b.zip");
    await vi.waitFor(() => expect(contentsOf(memory.readFileSync("/a.zip"))).toEqual({ f: "new" }), { interval: 5 });
    await saveAndClose(fs);
  });

  test("names the caller in an error's stack", async () => {
    const { fs } = setUp({ "/a.zip": zipSync({ "b.zip": zipSync({}) }), "/bad.zip": "no archive" }, wrap);
    async function loadSettings(path) {
      await fs[`readFile${form}`](path);
    }
    for (const path of ["/a.zip/b.zip/missing", "/a.zip/./missing/f", "/bad.zip/f", "/missing"])
      expect(await loadSettings(path).catch((error) => error.stack)).toContain("loadSettings");
  });
});

describe.for([
  ["memory", undefined],
  ["a base with only Promise forms", remote],
])("concurrent calls on %s", ([, wrap]) => {
  test.for([{}, { maxOpenFiles: 2 }, { useCache: false }])("lose no write with %o", async (options) => {
    const names = ["/a.zip", "/b.zip", "/c.zip", "/d.zip"];
    const files = Object.fromEntries(names.map((name) => [name, zipSync({ "in.zip": zipSync({}) })]));
    const { fs, memory } = setUp(files, wrap, options);
    const writer = async (root, id) => {
      for (let round = 0; round < 3; round++) {
        await fs.writeFilePromise(`${root}/${id}-${round}`, "");
        if (id === round) await fs.readFilePromise(root);
      }
    };
    await Promise.all(names.flatMap((name) => [0, 1, 2, 3].map((id) => writer(id % 2 ? name : `${name}/in.zip`, id))));
    await fs.saveAndClosePromise();
    const counts = (bytes) => [bytes, unzip(bytes, "in.zip")].map((archive) => openZipSync(archive).entryCount);
    expect(names.map((name) => counts(memory.readFileSync(name)))).toEqual(names.map(() => [7, 6]));
  });
});

test("keeps a burst of calls on a slow base near maxOpenFiles, under fake timers too", async () => {
  const names = Array.from({ length: 40 }, (_, index) => `/${index}.zip`);
  const files = Object.fromEntries(names.map((name) => [name, zipSync({ f: name })]));
  const { fs, baseFs } = setUp(files, remote, { maxOpenFiles: 4 });
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  expect(await Promise.all(names.map((name) => fs.readFilePromise(`${name}/f`, "utf8")))).toEqual(names);
  expect(baseFs.mostOpen).toBeLessThanOrEqual(5);
});

test("opens each archive about once when more callers than maxOpenFiles each work through one", async () => {
  const names = Array.from({ length: 200 }, (_, index) => `/${index}.zip`);
  const baseFs = MemoryFS.fromJSON(Object.fromEntries(names.map((name) => [name, zipSync({ f: name })])));
  const format = zipFormat();
  const [openSync, openPromise] = [vi.fn(format.openSync), vi.fn(format.openPromise)];
  const fs = new MountFS({ baseFs, formats: [{ ...format, openSync, openPromise }], maxOpenFiles: 10 });
  const visit = async (name) => {
    for (let round = 0; round < 20; round++) {
      expect([await fs.readFilePromise(`${name}/f`, "utf8"), await fs.existsPromise(`${name}/g`)]).toEqual([
        name,
        false,
      ]);
    }
  };
  await Promise.all(names.map(visit));
  fs.discardAndClose();
  expect(openSync.mock.calls.length + openPromise.mock.calls.length).toBeLessThan(2 * names.length);
});

test("keeps an archive's changes through a failure of the base", async () => {
  const { fs, baseFs, memory } = setUp({ "/a.zip": zipSync({}) }, remote);
  await fs.writeFilePromise("/a.zip/f", "new");
  await fs.writeFilePromise("/beside", "");
  vi.spyOn(baseFs, "statPromise").mockRejectedValueOnce(errors.EBUSY("the server is away"));
  await expect(fs.readFilePromise("/a.zip/f")).rejects.toThrow(failing("EBUSY"));
  await fs.appendFilePromise("/a.zip/f", "!");
  await fs.saveAndClosePromise();
  expect(contentsOf(memory.readFileSync("/a.zip"))).toEqual({ f: "new!" });
});

test("follows fake time for maxAge, and real time for a change from outside", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { fs, memory } = setUp({ "/a.zip": zipSync({ f: "old" }) }, undefined, { maxAge: 60_000 });
  fs.statSync("/a.zip/f");
  memory.writeFileSync("/a.zip", zipSync({ g: "other" }));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15);
  fs.appendFileSync("/a.zip/g", "!");
  vi.advanceTimersByTime(60_000);
  expect(contentsOf(memory.readFileSync("/a.zip"))).toEqual({ g: "other!" });
});

test.for(["/a.zip/missing", "/bad.zip/f"])("lets timers run during a loop of awaited calls on %s", async (path) => {
  const { fs } = setUp({ "/a.zip": zipSync({}), "/bad.zip": "no archive" });
  let fired = false;
  setTimeout(() => (fired = true), 1);
  for (let calls = 0; !fired && calls < 200_000; calls++) await fs.existsPromise(path);
  expect(fired).toBe(true);
});

test("picks the format with the longest ending, in any case", () => {
  const files = {
    "/a.BOX.zip": box({ f: "box" }),
    "/b.Zip": zipSync({ f: "zip" }),
    "/.box.zip": zipSync({ f: "zip" }),
  };
  const { fs } = setUp(files, undefined, { formats: [zipFormat(), boxFormat([".box.zip"])] });
  expect(Object.keys(files).map((path) => fs.readFileSync(`${path}/f`, "utf8"))).toEqual(["box", "zip", "zip"]);
});

test("finds archives on the disk by default, and gives zipFormat's options to each", () => {
  const { path } = archiveOnDisk();
  writeFileSync(`${path}.jar`, readFileSync(path));
  const fs = new MountFS({ formats: [zipFormat({ fileExtensions: [".jar"], readOnlyArchives: true })] });
  onTestFinished(() => fs.discardAndClose());
  expect([fs.readFileSync(`${path}.jar/old`, "utf8"), fs.existsSync(`${path}/old`)]).toEqual(["old", false]);
  expect(() => fs.writeFileSync(`${path}.jar/new`, "")).toThrow(failing("EROFS"));
});

test("refuses formats that it cannot honour", () => {
  const invalid = failing("ERR_INVALID_ARG_VALUE");
  expect(() => new MountFS({ formats: [zipFormat] })).toThrow(invalid);
  expect(() => new MountFS({ formats: [zipFormat()], getMountPoint: () => null })).toThrow(invalid);
  expect(() => new ZipOpenFS({ formats: [boxFormat()] })).toThrow("takes no formats");
});
