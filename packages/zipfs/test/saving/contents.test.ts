import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MemoryFS } from "@portafs/fslib";
import { openZipSync, zipSync } from "@portafs/zip";
import { ZipFS } from "@portafs/zipfs";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { scratchDirectory, zipCorpus } from "../../../../test/support/environment.ts";
import { withoutFields } from "../../../zip/src/write/extra-fields.ts";
import { archiveOnDisk, contentsOf, FORMS, noise, prose } from "./support.ts";

const MIB = 1024 * 1024;
const reopened = (zip, options = {}) => new ZipFS(zip.getBufferAndClose(), options);

function edited(bytes, edit, options = {}) {
  const zip = new ZipFS(bytes, options);
  edit(zip);
  return zip.getBufferAndClose();
}

function describeTree(fs) {
  const describe = (path) => {
    const stats = fs.lstatSync(path);
    if (stats.isDirectory())
      return [
        stats.mode,
        fs
          .readdirSync(path)
          .toSorted()
          .map((name) => [name, describe(join(path, name))]),
      ];
    return [stats.mode, stats.isFile() ? fs.readFileSync(path, "utf8") : fs.readlinkSync(path)];
  };
  return describe("/")[1];
}

afterEach(() => vi.unstubAllEnvs());

test("any calls, with saves and reopenings among them, leave what they leave in a MemoryFS", () => {
  const path = fc.constantFrom("/a", "/b", "/d", "/d/a", "/d/e", "/d/e/é", "/l", "/l/a", "/x\\y");
  const call = fc.oneof(
    fc.tuple(fc.constantFrom("writeFileSync", "appendFileSync"), path, fc.string()),
    fc.tuple(fc.constantFrom("renameSync", "copyFileSync", "symlinkSync"), path, path),
    fc.tuple(fc.constantFrom("mkdirSync", "unlinkSync", "rmdirSync", "truncateSync"), path),
    fc.tuple(fc.constant("chmodSync"), path, fc.constantFrom(0o700, 0o775, 0o1777)),
    fc.tuple(fc.constantFrom("save", "reopen")),
  );
  const property = fc.property(fc.array(call, { maxLength: 40, size: "max" }), (calls) => {
    const baseFs = new MemoryFS();
    baseFs.writeFileSync("/a.zip", zipSync({ a: "1", "d/e/é": "2" }));
    const model = new MemoryFS({ umask: 0o022 });
    model.mkdirSync("/d/e", { recursive: true });
    model.writeFileSync("/a", "1");
    model.writeFileSync("/d/e/é", "2");
    let zip = new ZipFS("/a.zip", { baseFs });
    for (const [method, ...args] of [...calls, ["reopen"]]) {
      if (method === "save") {
        zip.saveSync();
      } else if (method === "reopen") {
        zip.saveAndClose();
        zip = new ZipFS("/a.zip", { baseFs });
      } else {
        const [ours, expected] = [zip, model].map((fs) => {
          try {
            return fs[method](...args);
          } catch (error) {
            return error.code;
          }
        });
        expect(ours).toBe(expected);
      }
    }
    expect(describeTree(zip)).toEqual(describeTree(model));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("keeps modes, times, owners, links and empty directories", () => {
  const zip = new ZipFS(zipSync({ stored: "x", "implied/child": "x", "emptied/child": "x" }));
  zip.writeFileSync("/new", "x");
  zip.mkdirSync("/directory");
  zip.unlinkSync("/emptied/child");
  zip.symlinkSync("new", "/link");
  zip.linkSync("/new", "/hard");
  const paths = ["/stored", "/implied", "/new", "/directory"];
  for (const path of paths) {
    zip.chownSync(path, 70_000, 12);
    zip.chmodSync(path, 0o2771);
    zip.utimesSync(path, 1, 12_345);
  }
  const saved = reopened(zip);
  for (const path of [...paths, "/hard"]) {
    const { mode, uid, gid, mtimeMs } = saved.statSync(path);
    expect([path, mode & 0o7777, uid, gid, mtimeMs]).toEqual([path, 0o2771, 70_000, 12, 12_345_000]);
  }
  expect([saved.readdirSync("/emptied"), saved.readlinkSync("/link")]).toEqual([[], "new"]);
});

test.for([
  [0, [0, 0]],
  [1, [8, 8]],
  ["mixed", [8, 0]],
])("compresses what is new at level %j", ([level, methods]) => {
  const edit = (zip) => [prose, noise].map((make) => zip.writeFileSync(`/${make.name}`, make(999)));
  expect(Array.from(openZipSync(edited(null, edit, { level })), (entry) => entry.method)).toEqual(methods);
});

test("keeps exact modes and times at level 0 without libzipCompatible", () => {
  const zip = new ZipFS(null, { level: 0, libzipCompatible: false });
  zip.writeFileSync("/a", "");
  zip.chmodSync("/a", 0o664);
  zip.utimesSync("/a", 1, 1);
  expect(reopened(zip).statSync("/a")).toMatchObject({ mode: 0o100664, mtimeMs: 1000 });
});

test("gives SOURCE_DATE_EPOCH to whatever was given no time", () => {
  vi.stubEnv("SOURCE_DATE_EPOCH", "1000");
  const bytes = edited(null, (zip) => {
    zip.mkdirSync("/d");
    for (const name of ["/d/plain", "/d/timed"]) zip.writeFileSync(name, "");
    zip.utimesSync("/d/timed", 5, 5);
  });
  expect(Array.from(openZipSync(bytes), (entry) => entry.mtimeMs)).toEqual([1_000_000, 1_000_000, 5000]);
});

test("keeps the archive's comment, and a program before it", () => {
  const stub = Buffer.from("#!/bin/sh\nexit\n");
  const bytes = edited(Buffer.concat([stub, zipSync({ a: "1" }, { comment: "hi" })]), (zip) =>
    zip.writeFileSync("/b", "2"),
  );
  expect([bytes.subarray(0, stub.length), openZipSync(bytes).comment]).toEqual([stub, "hi"]);
  expect(contentsOf(bytes)).toEqual({ a: "1", b: "2" });
});

test("does not let a file that shared a directory's name collide with a new one", () => {
  const bytes = edited(zipSync({ a: "file", "a/b": "child" }, { checkNames: false }), (zip) => {
    zip.rmSync("/a", { recursive: true });
    zip.writeFileSync("/a", "new");
  });
  expect(contentsOf(bytes)).toEqual({ "a~1": "file", a: "new" });
});

test.skipIf(!zipCorpus())(
  "copies the public archives' entries with their bytes, names, extra fields and comments",
  () => {
    const names = readdirSync(zipCorpus(), { recursive: true }).filter((name) => /\.(zip|jar)$/i.test(name));
    // The ZIP64 field is the one that is written anew.
    const extras = (entry) => [entry.extra, entry.localExtraSync()].map((block) => withoutFields(block, [1]));
    const facts = (entry) =>
      [entry.rawName, entry.rawComment, Buffer.concat([...entry.rawChunksSync()]), ...extras(entry)]
        .map((bytes) => Buffer.from(bytes).toString("base64"))
        .concat(entry.name, entry.rawMethod, entry.crc32, entry.size, entry.dosTime, entry.externalAttributes);
    expect(names.length).toBeGreaterThan(60);
    for (const name of names) {
      const zip = new ZipFS(join(zipCorpus(), name));
      zip.writeFileSync("/added by the test", "x");
      const [before, after] = [join(zipCorpus(), name), zip.getBufferAndClose()].map((source) => openZipSync(source));
      expect([...after].slice(0, -1).map(facts), name).toEqual([...before].map(facts));
      before.close();
    }
  },
);

describe("encryption", () => {
  const add = (zip) => zip.writeFileSync("/new", "secret");
  const locked = () => zipSync({ old: "old" }, { password: "p", encryption: "zipcrypto" });

  test.for([
    ["a new archive with a password", () => null, { password: "p" }, 99],
    ["an encrypted archive with a password", locked, { password: () => "p" }, 99],
    ["a plain archive with a cipher", () => zipSync({}), { password: "p", encryption: "zipcrypto" }, 0],
  ])("covers what is written to %s", ([, make, options, rawMethod]) => {
    const bytes = edited(make(), add, options);
    expect(openZipSync(bytes).entry("new")).toMatchObject({ isEncrypted: true, rawMethod });
    expect(contentsOf(bytes, { password: "p" }).new).toBe("secret");
  });

  test("is not brought to a plain archive by a password alone", () => {
    expect(contentsOf(edited(zipSync({}), add, { password: "p" }))).toEqual({ new: "secret" });
  });

  test("lasts through a save that has no password", () => {
    const bytes = edited(locked(), (zip) => zip.renameSync("/old", "/moved"));
    expect(openZipSync(bytes).entry("moved").isEncrypted).toBe(true);
    expect(contentsOf(bytes, { password: "p" })).toEqual({ moved: "old" });
  });
});

describe.for(FORMS)("$form", ({ save }) => {
  test("keeps the archive and its descriptors open, save after save", async () => {
    const { path } = archiveOnDisk();
    const zip = new ZipFS(path);
    const [reading, writing] = [zip.openSync("/old", "r"), zip.openSync("/log", "w")];
    for (const log of ["1", "11", "111"]) {
      zip.writeSync(writing, "1");
      await save(zip);
      expect([contentsOf(path), zip.hasUnsavedChanges()]).toEqual([{ old: "old", log }, false]);
    }
    expect(zip.readFileSync(reading, "utf8")).toBe("old");
  });

  test("leaves a file alone that has no changes, and makes one that is not there", async () => {
    const { directory, path } = archiveOnDisk();
    const { ino } = statSync(path);
    await save(new ZipFS(path));
    await save(new ZipFS(join(directory, "new.zip"), { create: true }));
    expect([statSync(path).ino, contentsOf(join(directory, "new.zip"))]).toEqual([ino, {}]);
  });

  test("reports progress up to its totals", async () => {
    const zip = new ZipFS(archiveOnDisk().path);
    zip.writeFileSync("/new", prose(5000));
    const onProgress = vi.fn();
    await save(zip, { onProgress });
    const totals = { entries: 2, totalEntries: 2, bytesRead: 5003, totalBytes: 5003 };
    expect(onProgress).toHaveBeenLastCalledWith(expect.objectContaining(totals));
  });

  test("refuses to drop the changes of an archive in memory", async () => {
    const zip = new ZipFS();
    zip.writeFileSync("/a", "x");
    await expect(save(zip)).rejects.toThrow("getBufferAndClose");
    expect(contentsOf(zip.getBufferAndClose())).toEqual({ a: "x" });
  });
});

test.for([0, 1])("both forms of save give the same bytes at level %i", async (level) => {
  const { directory, path, bytes } = archiveOnDisk();
  const results = [];
  for (const { save } of FORMS) {
    writeFileSync(path, bytes);
    const zip = new ZipFS(path, { level });
    for (const size of [10, 200_000, 17 * MIB]) {
      zip.writeFileSync(`/${size}`, Buffer.alloc(size, prose(1000)));
      zip.utimesSync(`/${size}`, 1, 1);
    }
    await save(zip);
    results.push(readFileSync(path));
  }
  expect([results[0].equals(results[1]), readdirSync(directory)]).toEqual([true, ["a.zip"]]);
  expect(openZipSync(results[0]).checkSync()).toEqual([]);
});

describe("changes past the memory budget", () => {
  function overBudget() {
    const zip = new ZipFS(null, { level: 0 });
    zip.mkdirSync("/ballast");
    for (const name of "abcd") zip.writeFileSync(`/ballast/${name}`, Buffer.alloc(8 * MIB - 25_000));
    return zip;
  }

  test("read back as they do from memory, and leave no file behind", () => {
    const directory = scratchDirectory();
    vi.stubEnv("TMPDIR", directory);
    utimesSync(directory, 0, 0);
    const [zip, model] = [overBudget(), new MemoryFS()];
    const data = noise(400_000);
    const step = fc.tuple(fc.constantFrom("/a", "/b"), fc.nat(400_000), fc.option(fc.nat(150_000), { freq: 3 }));
    const property = fc.property(fc.array(step, { maxLength: 12, size: "max" }), (steps) => {
      const [ours, expected] = [zip, model].map((fs) => {
        const fds = { "/a": fs.openSync("/a", "w"), "/b": fs.openSync("/b", "w") };
        for (const [path, position, length] of steps) {
          if (length === null) fs.ftruncateSync(fds[path], position);
          else fs.writeSync(fds[path], data, length, length, position);
        }
        for (const fd of Object.values(fds)) fs.closeSync(fd);
        return Buffer.concat([fs.readFileSync("/a"), fs.readFileSync("/b")]);
      });
      return ours.equals(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
    expect([readdirSync(directory), statSync(directory).mtimeMs > 0]).toEqual([[], true]);
    zip.discardAndClose();
  });

  test("stay in memory if there is no temporary directory", () => {
    vi.stubEnv("TMPDIR", join(scratchDirectory(), "missing"));
    const zip = overBudget();
    zip.writeFileSync("/a", noise(MIB));
    zip.rmSync("/ballast", { recursive: true });
    expect(reopened(zip).readFileSync("/a").equals(noise(MIB))).toBe(true);
  });
});
