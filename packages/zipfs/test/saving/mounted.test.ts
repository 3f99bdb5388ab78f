import { mkdirSync, readdirSync, readFileSync, renameSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openZipSync, zipSync } from "@portafs/zip";
import { ZipOpenFS } from "@portafs/zipfs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { archiveOnDisk, contentsOf, noise, watchedDisk } from "./support.ts";

function open(options = {}) {
  const fs = new ZipOpenFS(options);
  onTestFinished(() => fs.discardAndClose());
  return fs;
}

const inner = (archive, name) => openZipSync(archive).entry(name).bytesSync();

describe.for(["saveAndClose", "saveAndClosePromise"])("%s", (method) => {
  test.for([0, 6])("saves a nested archive outwards, from an archive of level %i", async (level) => {
    const { directory, path } = archiveOnDisk({ "b.zip": zipSync({ "c.zip": zipSync({ old: "old" }) }) }, { level });
    const fs = open({ level });
    fs.writeFileSync(`${path}/b.zip/c.zip/new`, "deep");
    fs.writeFileSync(`${path}/b.zip/beside`, "middle");
    await fs[method]();
    const middle = inner(readFileSync(path), "b.zip");
    expect(contentsOf(inner(middle, "c.zip"))).toEqual({ old: "old", new: "deep" });
    expect([readdirSync(directory), Object.keys(contentsOf(path)), Object.keys(contentsOf(middle)).sort()]).toEqual([
      ["a.zip"],
      ["b.zip"],
      ["beside", "c.zip"],
    ]);
  });

  test("saves the other archives when one fails, and that one on the next try", async () => {
    const [bad, good] = [archiveOnDisk({ "b.zip": zipSync({}) }), archiveOnDisk()];
    const baseFs = watchedDisk();
    const fs = open({ baseFs });
    fs.writeFileSync(`${bad.path}/b.zip/new`, "new");
    fs.writeFileSync(`${good.path}/new`, "new");
    baseFs.intercept = (operation, [, to]) => {
      if (operation === "rename" && to === bad.path) throw new Error("no");
    };
    await expect((async () => fs[method]())()).rejects.toThrow("no");
    expect([readFileSync(bad.path), contentsOf(good.path).new]).toEqual([bad.bytes, "new"]);
    baseFs.intercept = () => {};
    await fs[method]();
    expect(contentsOf(inner(readFileSync(bad.path), "b.zip"))).toEqual({ new: "new" });
  });
});

test("loses no write that is made during an async save", async () => {
  const { path } = archiveOnDisk();
  const fs = open({ level: 0 });
  fs.writeFileSync(`${path}/large`, noise(3_000_000));
  let done = false;
  const saving = fs.saveAndClosePromise().finally(() => (done = true));
  let count = 0;
  while (!done) {
    fs.writeFileSync(`${path}/${count++}`, "");
    // A write beside the archive makes the next call look at its file again.
    fs.writeFileSync(`${path}.txt`, "");
    await new Promise(setImmediate);
  }
  await saving;
  fs.saveAndClose();
  expect(openZipSync(readFileSync(path)).entryCount).toBe(2 + count);
});

test("saves an archive when it is evicted", () => {
  const [first, second] = [archiveOnDisk(), archiveOnDisk()];
  const fs = open({ maxOpenFiles: 1 });
  fs.writeFileSync(`${first.path}/new`, "new");
  expect(readFileSync(first.path)).toEqual(first.bytes);
  fs.readFileSync(`${second.path}/old`);
  expect(contentsOf(first.path)).toEqual({ old: "old", new: "new" });
});

test("takes an archive's changes along when it is copied or moved", () => {
  const { directory, path } = archiveOnDisk({});
  const fs = open();
  fs.writeFileSync(`${path}/one`, "1");
  fs.copyFileSync(path, join(directory, "copy.zip"));
  fs.writeFileSync(`${path}/two`, "2");
  fs.renameSync(path, join(directory, "moved.zip"));
  fs.saveAndClose();
  expect(readdirSync(directory).map((name) => contentsOf(join(directory, name)))).toEqual([
    { one: "1" },
    { one: "1", two: "2" },
  ]);
});

describe("a mounted archive", () => {
  const read = (fs, path) => {
    try {
      return fs.readFileSync(`${path}/old`, "utf8");
    } catch (error) {
      return error.code;
    }
  };
  const CHANGES = [
    ["deleted", "ENOENT", (fs, path) => fs.unlinkSync(path)],
    ["rewritten", "other", (fs, path) => fs.writeFileSync(path, zipSync({ old: "other" }))],
    [
      "replaced",
      "other",
      (fs, path) => [fs.writeFileSync(`${path}~`, zipSync({ old: "other" })), fs.renameSync(`${path}~`, path)],
    ],
    [
      "made a directory",
      "plain",
      (fs, path) => [fs.unlinkSync(path), fs.mkdirSync(path), fs.writeFileSync(`${path}/old`, "plain")],
    ],
  ];

  test.for(CHANGES)("that is %s through us is noticed at once", ([, expected, change]) => {
    const { path } = archiveOnDisk();
    const fs = open();
    read(fs, path);
    change(fs, path);
    expect(read(fs, path)).toBe(expected);
  });

  test.for(CHANGES)(
    "that is %s from outside is noticed, and gives no wrong bytes before",
    async ([, expected, change]) => {
      const { path } = archiveOnDisk();
      const fs = open();
      fs.statSync(`${path}/old`);
      change({ mkdirSync, renameSync, unlinkSync, writeFileSync }, path);
      expect(read(fs, path)).toMatch(new RegExp(`^(old|${expected}|ZIP_.*)$`));
      await vi.waitFor(() => expect(read(fs, path)).toBe(expected));
    },
  );

  test("that is replaced from outside while it has changes is not overwritten, and the save says so", async () => {
    const { path } = archiveOnDisk();
    const fs = open();
    fs.writeFileSync(`${path}/new`, "new");
    unlinkSync(path);
    writeFileSync(path, zipSync({ old: "other" }));
    await vi.waitFor(() => expect(read(fs, path)).toBe("other"));
    expect(() => fs.saveAndClose()).toThrow(expect.objectContaining({ code: "ZIP_SOURCE_CHANGED" }));
    expect(contentsOf(path)).toEqual({ old: "other" });
  });
});
