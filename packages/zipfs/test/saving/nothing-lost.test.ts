import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pauseIfDue } from "@portafs/io";
import { zipSync } from "@portafs/zip";
import { ZipFS } from "@portafs/zipfs";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchDirectory } from "../../../../test/support/environment.ts";
import { archiveOnDisk, contentsOf, FORMS, noise, watchedDisk } from "./support.ts";

const isRoot = process.getuid?.() === 0;
const failure = (code) => Object.assign(new Error(code), { code, errno: -1, syscall: "write" });
const CONFLICT = { code: "ZIP_SOURCE_CHANGED" };

function changed(path, options = {}, name = "new") {
  const zip = new ZipFS(path, options);
  zip.writeFileSync(`/${name}`, name);
  return zip;
}

describe.for(FORMS)("$form", ({ save }) => {
  test.runIf(process.platform === "linux")("lets go of the large files that saves have replaced", async () => {
    const path = join(scratchDirectory(), "a.zip");
    const large = Buffer.alloc(80 * 2 ** 20, "x");
    const descriptors = () => fs.readdirSync("/proc/self/fd").length;
    fs.writeFileSync(path, zipSync({ large }, { level: 0 }));
    const before = descriptors();
    const zip = changed(path, { level: 0 });
    await save(zip);
    zip.writeFileSync("/spilled", large);
    await save(zip);
    zip.discardAndClose();
    await expect.poll(descriptors, { timeout: 20_000 }).toBeLessThanOrEqual(before);
    const saved = new ZipFS(path);
    expect(["/large", "/spilled"].map((name) => saved.readFileSync(name).equals(large))).toEqual([true, true]);
    saved.discardAndClose();
  });

  test.for(["replacing", "creating"])("survives the failure of each call in turn, when %s", async (job) => {
    const failed = new Set();
    for (let victim = 1, calls = victim; victim <= calls; victim++) {
      const { directory, path, bytes } = archiveOnDisk();
      if (job === "creating") fs.unlinkSync(path);
      const baseFs = watchedDisk();
      const zip = changed(path, { baseFs, create: true, level: 0 });
      zip.writeFileSync("/large", Buffer.alloc(700_000, "x"));
      calls = 0;
      baseFs.intercept = (operation) => {
        if (++calls === victim) throw Object.assign(failure("ENOSPC"), { operation });
      };
      const error = await save(zip).catch((thrown) => thrown);
      baseFs.intercept = () => {};
      calls += error ? 1 : 0;

      if (error) {
        failed.add(error.operation);
        expect(error).toMatchObject({ code: "ENOSPC", path });
        expect(fs.readdirSync(directory)).toEqual(job === "creating" ? [] : ["a.zip"]);
        if (job === "replacing") expect(fs.readFileSync(path)).toEqual(bytes);
        await save(zip);
      }
      const { large, ...rest } = contentsOf(path);
      expect([large.length, rest]).toEqual([700_000, job === "creating" ? { new: "new" } : { old: "old", new: "new" }]);
      zip.discardAndClose();
    }
    const expected = job === "creating" ? ["link"] : ["fchmod", "fsync", "rename"];
    expect([...failed]).toEqual(expect.arrayContaining(["open", "write", "close", ...expected]));
  });

  test("completes writes that the disk takes only in part", async () => {
    const { path } = archiveOnDisk();
    const baseFs = watchedDisk();
    baseFs.intercept = (operation, args) => {
      if (operation === "write") args[3] = Math.min(args[3], 7);
    };
    await save(changed(path, { baseFs }));
    expect(contentsOf(path)).toEqual({ old: "old", new: "new" });
  });

  test("syncs the new file before it replaces the old, and the directory after", async () => {
    const baseFs = watchedDisk();
    const zip = changed(archiveOnDisk().path, { baseFs });
    const calls = [];
    baseFs.intercept = (operation) => ["write", "fsync", "rename"].includes(operation) && calls.push(operation);
    await save(zip);
    expect(calls.slice(-4)).toEqual(["write", "fsync", "rename", "fsync"]);
  });

  test("keeps the file's mode and owner, as they are when it is saved", async () => {
    const { path } = archiveOnDisk();
    const zip = changed(path);
    if (isRoot) fs.chownSync(path, 1234, 5678);
    fs.chmodSync(path, 0o761);
    const { mode, uid, gid } = fs.statSync(path);
    await save(zip);
    expect(fs.statSync(path)).toMatchObject({ mode, uid, gid });
  });

  test("keeps the mode where, as under Node's permission model, calls on a descriptor are denied", async () => {
    const { path } = archiveOnDisk();
    fs.chmodSync(path, 0o640);
    const baseFs = watchedDisk();
    baseFs.intercept = (operation) => {
      if (operation === "fchmod" || operation === "fsync") throw failure("ERR_ACCESS_DENIED");
    };
    await save(changed(path, { baseFs }));
    expect([fs.statSync(path).mode & 0o777, contentsOf(path)]).toEqual([0o640, { old: "old", new: "new" }]);
  });

  test.for(["exists", "is missing"])("follows symlinks to a file that %s", async (state) => {
    const { directory, path } = archiveOnDisk({});
    if (state === "is missing") fs.unlinkSync(path);
    fs.mkdirSync(join(directory, "sub"));
    fs.symlinkSync("../a.zip", join(directory, "sub/second"));
    fs.symlinkSync(join(directory, "sub/second"), join(directory, "first"));
    await save(changed(join(directory, "first"), { create: true }));
    expect(contentsOf(path)).toEqual({ new: "new" });
    expect(fs.readlinkSync(join(directory, "sub/second"))).toBe("../a.zip");
  });

  test.skipIf(isRoot)("does not replace a read-only file", async () => {
    const { path } = archiveOnDisk();
    fs.chmodSync(path, 0o444);
    await expect(save(changed(path))).rejects.toMatchObject({ code: "EACCES", path });
  });

  test("saves a file whose name is as long as can be", async () => {
    const path = join(scratchDirectory(), "n".repeat(255));
    await save(changed(path, { create: true }));
    await save(changed(path, {}, "second"));
    expect(contentsOf(path)).toEqual({ new: "new", second: "second" });
  });

  test.for([
    ["replaced", (path) => changed(path, {}, "theirs").saveAndClose()],
    ["appended to", (path) => fs.appendFileSync(path, "more")],
    ["deleted", (path) => fs.unlinkSync(path)],
    [
      "rewritten with its size and time kept",
      async (path) => {
        await new Promise((resolve) => setTimeout(resolve, 20));
        fs.writeFileSync(path, zipSync({ old: "OLD" }));
        fs.utimesSync(path, 1000, 1000);
      },
    ],
  ])("refuses to overwrite a file that was %s, and keeps the changes", async ([, interfere]) => {
    const { directory, path } = archiveOnDisk();
    fs.utimesSync(path, 1000, 1000);
    const zip = changed(path);
    await interfere(path);
    const state = () => fs.readdirSync(directory).map((name) => fs.readFileSync(join(directory, name)));
    const before = state();
    await expect(save(zip)).rejects.toMatchObject({ ...CONFLICT, archive: path });
    expect(state()).toEqual(before);
    expect([zip.hasUnsavedChanges(), zip.readFileSync("/new", "utf8")]).toEqual([true, "new"]);
  });

  test.for(["replacing", "creating", "creating without hard links"])(
    "loses no write to a rival that saves before any one of its calls, when %s",
    async (job) => {
      const outcomes = new Set();
      for (let moment = 1, calls = moment; moment <= calls; moment++) {
        const { directory, path } = archiveOnDisk({});
        if (job !== "replacing") fs.unlinkSync(path);
        const refuseLinks = (operation) => {
          if (operation === "link" && job.includes("without")) throw failure("EPERM");
        };
        const [baseFs, rivalFs] = [watchedDisk(), Object.assign(watchedDisk(), { intercept: refuseLinks })];
        const zip = changed(path, { baseFs, create: true }, "ours");
        const expected = {};
        calls = 0;
        baseFs.intercept = (operation) => {
          if (++calls === moment) {
            changed(path, { baseFs: rivalFs, create: true }, "theirs").saveAndClose();
            expected.theirs = "theirs";
          }
          refuseLinks(operation);
        };
        const error = await save(zip).catch((thrown) => thrown);
        if (error) expect(error).toMatchObject(CONFLICT);
        else expected.ours = "ours";
        expect(contentsOf(path)).toEqual(expected);
        expect(fs.readdirSync(directory)).toEqual(["a.zip"]);
        if (expected.theirs) outcomes.add(Boolean(error));
        calls += error ? 1 : 0;
        baseFs.intercept = () => {};
        zip.discardAndClose();
      }
      expect(outcomes).toEqual(new Set([true, false]));
    },
  );

  test("tries again if a rival deletes its temporary file and then dies", async () => {
    const { path } = archiveOnDisk();
    const baseFs = watchedDisk();
    const zip = changed(path, { baseFs });
    let renames = 0;
    baseFs.intercept = (operation, [from]) => operation === "rename" && ++renames === 1 && fs.unlinkSync(from);
    await save(zip);
    expect([renames, contentsOf(path)]).toEqual([2, { old: "old", new: "new" }]);
  });

  test("moves the old file aside where, as on Windows, an open file cannot be replaced", async () => {
    const { directory, path } = archiveOnDisk();
    const baseFs = watchedDisk();
    const zip = changed(path, { baseFs });
    const platform = Object.getOwnPropertyDescriptor(process, "platform");
    onTestFinished(() => Object.defineProperty(process, "platform", platform));
    baseFs.intercept = (operation, [, to]) => {
      if (operation !== "rename" || !fs.existsSync(to)) return;
      Object.defineProperty(process, "platform", { value: "win32" });
      throw failure("EPERM");
    };
    await save(zip);
    expect([fs.readdirSync(directory), contentsOf(path)]).toEqual([["a.zip"], { old: "old", new: "new" }]);
  });

  test("writes a file as it was, though a listener changes it midway", async () => {
    const { path } = archiveOnDisk({});
    const zip = new ZipFS(path, { level: 0 });
    zip.writeFileSync("/a", "a".repeat(900_000));
    const fd = zip.openSync("/a", "r+");
    await save(zip, { onProgress: () => zip.writeSync(fd, "b", 899_999) });
    expect([contentsOf(path).a.at(-1), zip.readFileSync("/a", "utf8").at(-1)]).toEqual(["a", "b"]);
    expect(zip.hasUnsavedChanges()).toBe(true);
  });

  test("leaves all as it was when aborted", async () => {
    const { directory, path, bytes } = archiveOnDisk();
    const zip = changed(path, { level: 0 });
    zip.writeFileSync("/large", noise(2_000_000));
    const controller = new AbortController();
    const onProgress = ({ bytesWritten }) => bytesWritten > 1_000_000 && controller.abort();
    await expect(save(zip, { signal: controller.signal, onProgress })).rejects.toMatchObject({ name: "AbortError" });
    expect([fs.readdirSync(directory), fs.readFileSync(path), zip.hasUnsavedChanges()]).toEqual([
      ["a.zip"],
      bytes,
      true,
    ]);
  });
});

test("after a conflict, the archive can still be taken as bytes", () => {
  const { path } = archiveOnDisk();
  const zip = changed(path);
  fs.unlinkSync(path);
  expect(() => zip.saveAndClose()).toThrow(/was deleted after/);
  expect(contentsOf(zip.getBufferAndClose())).toEqual({ old: "old", new: "new" });
});

describe("while an async save runs", () => {
  /** Starts a save, and calls `meanwhile` once, after the first entry is written. */
  function saveAround(meanwhile, method = "savePromise") {
    const { directory, path } = archiveOnDisk();
    const zip = changed(path);
    for (let index = 0; index < 300; index++) zip.writeFileSync(`/${index}`, "first");
    const baseline = { old: "old", new: "new", 298: "first", 299: "first" };
    const saving = zip[method]({
      onProgress: ({ entries, totalEntries }) => entries === 1 && totalEntries === 302 && meanwhile(zip),
    });
    return { directory, path, zip, saving, baseline };
  }

  function change(zip) {
    zip.appendFileSync("/298", ", second");
    zip.unlinkSync("/299");
  }

  test("changes are left for the next", async () => {
    const { path, zip, saving, baseline } = saveAround(change);
    await saving;
    expect([contentsOf(path), zip.hasUnsavedChanges()]).toMatchObject([baseline, true]);
    zip.saveAndClose();
    expect([contentsOf(path)[298], contentsOf(path)[299]]).toEqual(["first, second", undefined]);
  });

  test("changes are not lost by saveAndClosePromise", async () => {
    const { path, saving } = saveAround(change, "saveAndClosePromise");
    await saving;
    expect(contentsOf(path)[298]).toBe("first, second");
  });

  test("a sync save wins, and is not undone", async () => {
    const { directory, path, saving } = saveAround((zip) => {
      change(zip);
      zip.saveAndClose();
    });
    await saving;
    expect([contentsOf(path)[298], fs.readdirSync(directory)]).toEqual(["first, second", ["a.zip"]]);
  });

  test("a file that moves while a large tree is being listed is saved once", async () => {
    const { path } = archiveOnDisk({});
    const zip = new ZipFS(path, { level: 0 });
    for (const name of ["/early", "/late"]) zip.mkdirSync(name);
    for (let index = 0; index < 3000; index++) zip.writeFileSync(`/early/${index}`, "");
    await sleep(1);
    setImmediate(() => zip.renameSync("/early/0", "/late/0"));
    // This uses up the turn's time, so that the listing pauses however fast it is.
    while (!pauseIfDue());
    await zip.savePromise();
    expect(Object.keys(contentsOf(path)).filter((name) => name.endsWith("/0"))).toEqual(["late/0"]);
  });

  test("discarding the archive ends it", async () => {
    const { directory, path, saving } = saveAround((zip) => zip.discardAndClose());
    await expect(saving).rejects.toMatchObject({ code: "EBUSY" });
    expect([contentsOf(path), fs.readdirSync(directory)]).toEqual([{ old: "old" }, ["a.zip"]]);
  });
});

test("a new archive at level 0 gets the same bytes from both forms, and from an aborted save none", async () => {
  const directory = scratchDirectory();
  const filled = (name) => {
    const zip = new ZipFS(join(directory, name), { create: true, level: 0 });
    for (let index = 0; index < 400; index++) {
      zip.writeFileSync(`/${index}`, Buffer.alloc(index % 150 === 0 ? 3_000_000 : index * 7, String(index)));
      zip.utimesSync(`/${index}`, 1e9, 1e9);
    }
    return zip;
  };
  filled("sync.zip").saveAndClose();
  const [zip, controller] = [filled("async.zip"), new AbortController()];
  const onProgress = ({ entries }) => entries === 200 && controller.abort();
  await expect(zip.savePromise({ onProgress, signal: controller.signal })).rejects.toMatchObject({
    name: "AbortError",
  });
  expect(fs.readdirSync(directory)).toEqual(["sync.zip"]);
  await zip.saveAndClosePromise();
  expect(fs.readFileSync(join(directory, "async.zip")).equals(fs.readFileSync(join(directory, "sync.zip")))).toBe(true);
});
