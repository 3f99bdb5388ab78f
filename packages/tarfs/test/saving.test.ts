import { execFileSync } from "node:child_process";
import * as disk from "node:fs";
import { join } from "node:path";
import { MountFS } from "@portafs/fslib";
import { openTarSync, TarWriterSync, tarSync } from "@portafs/tar";
import { zipSync } from "@portafs/zip";
import { zipFormat } from "@portafs/zipfs";
import { describe, expect, test, vi } from "vitest";
import { lacks, scratchDirectory } from "../../../test/support/environment.ts";
import { PromiseOnlyFS } from "../../fslib/test/support/PrimitiveFS.ts";
import { halfRandom, member, pax, tarball } from "../../tar/test/support.ts";
import { FORMS, watchedDisk } from "../../zipfs/test/saving/support.ts";
import { TarFS, tarFormat } from "../src/index.ts";
import { closing, coded, contentsOf, entriesOf, onDisk } from "./support.ts";

const old = () => onDisk(tarSync({ old: "old" }, { gzip: true }), "a.tgz");
const bothFormats = (options = {}) => closing(new MountFS({ ...options, formats: [zipFormat(), tarFormat()] }));

function changed(path, options = {}, name = "new") {
  const fs = closing(new TarFS(path, options));
  fs.writeFileSync(`/${name}`, name);
  return fs;
}

/** A tarball with a little of everything that a save must keep. */
function assorted() {
  const chunks = [];
  const writer = new TarWriterSync((chunk) => chunks.push(chunk), {
    preciseTimes: true,
    globalPax: { comment: "abc" },
  });
  const owned = { uid: 1234, gid: 56, uname: "ann", gname: "staff", mtime: 1_000_500 };
  writer.addDirectory("./d/", { ...owned, mode: 0o644 });
  writer.add("./z", "zed", { ...owned, mode: 0o4711, pax: { "SCHILY.xattr.user.a": "b" } });
  writer.copy(entriesOf(tarball(member("./d/e/fifo", "", { type: "6" })))[0]);
  writer.addSymlink("./s", "z", owned);
  writer.add("./m", "em", owned);
  writer.addHardLink("./d/link", "./z", owned);
  writer.close();
  return Buffer.concat(chunks);
}

const headersOf = (source) =>
  entriesOf(source).map((entry) => ({ ...entry, index: 0, original: 0, extras: 0, pax: entry.pax }));

describe.for(FORMS)("$form", ({ save }) => {
  test("keeps the order and metadata of untouched entries, and the global header", async () => {
    const { path, bytes } = onDisk(assorted());
    await save(changed(path));
    const saved = headersOf(path);
    expect(saved.filter(({ name }) => name !== "new" && name !== "d/e")).toEqual(headersOf(bytes));
    expect(saved.at(-1).storedName).toBe("./new");
    expect([...openTarSync(disk.readFileSync(path)).globalPax.keys()]).toEqual(["comment"]);
  });

  test("keeps links, owners and a hidden FIFO through changes", async () => {
    const { path } = onDisk(assorted());
    const fs = closing(new TarFS(path));
    fs.appendFileSync("/d/link", "!");
    fs.unlinkSync("/z");
    fs.renameSync("/d", "/moved");
    fs.linkSync("/m", "/a");
    fs.copyFileSync("/m", "/copy");
    fs.chownSync("/m", 7, 56);
    await save(fs);
    expect(contentsOf(path)).toEqual({ "moved/link": "zed!", m: "em", a: "em", copy: "em" });
    expect(Object.fromEntries(entriesOf(path).map((entry) => [entry.name, { ...entry }]))).toMatchObject({
      "moved/link": { kind: "file", uid: 1234, uname: "ann" },
      "moved/e/fifo": { kind: "fifo" },
      m: { kind: "file", uid: 7, uname: "", gname: "staff" },
      a: { kind: "hardlink", target: "m" },
    });
  });

  test.for([
    ["a.tar", undefined],
    ["a.tgz", "gzip"],
    ["a.TAR.GZ", "gzip"],
  ])("compresses a new %s as its name says", async ([name, compression]) => {
    const path = join(scratchDirectory(), name);
    await save(changed(path, { create: true }));
    expect([openTarSync(disk.readFileSync(path)).compression, contentsOf(path)]).toEqual([compression, { new: "new" }]);
  });

  test("survives the failure of each call in turn", async () => {
    for (let victim = 1, calls = victim; victim <= calls; victim++) {
      const { directory, path, bytes } = old();
      const baseFs = watchedDisk();
      const fs = changed(path, { baseFs });
      calls = 0;
      baseFs.intercept = () => {
        if (++calls === victim) throw Object.assign(new Error("full"), { code: "ENOSPC", errno: -28 });
      };
      const error = await save(fs).catch((thrown) => thrown);
      baseFs.intercept = () => {};
      if (error) {
        calls++;
        expect([error.code, disk.readdirSync(directory), disk.readFileSync(path)]).toEqual([
          "ENOSPC",
          ["a.tgz"],
          bytes,
        ]);
        await save(fs);
      }
      expect(contentsOf(path)).toEqual({ old: "old", new: "new" });
    }
  });

  test("syncs the new file before it replaces the old, and keeps its mode", async () => {
    const { path } = old();
    disk.chmodSync(path, 0o640);
    const baseFs = watchedDisk();
    const fs = changed(path, { baseFs });
    const calls = [];
    baseFs.intercept = (operation) => ["write", "fsync", "rename"].includes(operation) && calls.push(operation);
    await save(fs);
    expect([calls.slice(-4), disk.statSync(path).mode & 0o777]).toEqual([["write", "fsync", "rename", "fsync"], 0o640]);
  });

  test("refuses to overwrite another's change, and keeps its own", async () => {
    const { path } = old();
    const fs = changed(path);
    changed(path, {}, "theirs").saveAndClose();
    await expect(save(fs)).rejects.toMatchObject({ code: "TAR_SOURCE_CHANGED", archive: path });
    expect(contentsOf(path)).toEqual({ old: "old", theirs: "theirs" });
    expect(contentsOf(fs.getBufferAndClose())).toEqual({ old: "old", new: "new" });
  });

  test("leaves all as it was when aborted, and reports its progress", async () => {
    const { directory, path, bytes } = old();
    const fs = changed(path, { level: 1 });
    fs.writeFileSync("/large", halfRandom(3_000_000));
    const controller = new AbortController();
    const onProgress = ({ entries }) => entries === 2 && controller.abort();
    await expect(save(fs, { signal: controller.signal, onProgress })).rejects.toMatchObject({ name: "AbortError" });
    expect([disk.readdirSync(directory), disk.readFileSync(path)]).toEqual([["a.tgz"], bytes]);
    let last = {};
    await save(fs, { onProgress: (progress) => (last = progress) });
    expect(last).toMatchObject({
      entries: 3,
      bytesRead: 3_000_006,
      totalBytes: 3_000_006,
      bytesWritten: disk.statSync(path).size,
    });
  });
});

describe.for(["saveAndClose", "saveAndClosePromise"])("%s", (method) => {
  test("saves tarballs and ZIP archives that nest in each other", async () => {
    const innermost = zipSync({ "d.tar": tarSync({ old: "old" }) });
    const { path } = onDisk(zipSync({ "b.tgz": tarSync({ "c.zip": innermost }, { gzip: true }) }), "a.zip");
    const fs = bothFormats();
    fs.writeFileSync(`${path}/b.tgz/c.zip/d.tar/new`, "new");
    await fs[method]();
    expect(contentsOf(await bothFormats().readFilePromise(`${path}/b.tgz/c.zip/d.tar`))).toEqual({
      old: "old",
      new: "new",
    });
  });
});

test("works on a file system that has only promise forms", async () => {
  const baseFs = new PromiseOnlyFS();
  await baseFs.writeFilePromise("/a.tgz", tarSync({ old: "old" }, { gzip: true }));
  const fs = bothFormats({ baseFs });
  await fs.appendFilePromise("/a.tgz/old", "er");
  await fs.saveAndClosePromise();
  expect(contentsOf(await baseFs.readFilePromise("/a.tgz"))).toEqual({ old: "older" });
});

test("a tarball in a damaged ZIP entry is not saved as sound", () => {
  const bytes = Buffer.from(zipSync({ "b.tar": tarSync({ f: "a".repeat(200_000) }) }, { level: 0 }));
  bytes[100_000] ^= 1;
  const fs = bothFormats();
  fs.writeFileSync(`${onDisk(bytes, "a.zip").path}/b.tar/new`, "new");
  expect(() => fs.saveAndClose()).toThrow(coded("ZIP_BAD_CRC"));
});

test.for(["xz", "bzip2", "zstd"])("a change inside a tarball compressed by %s fails at once", (program, { skip }) => {
  skip(lacks(program));
  const bytes = execFileSync(program, ["-c"], { input: tarSync({ f: "text", "b.zip": zipSync({}) }) });
  const { path } = onDisk(bytes, "a.tar");
  const fs = bothFormats();
  expect(fs.readFileSync(`${path}/f`, "utf8")).toBe("text");
  for (const name of ["f", "b.zip/f"]) expect(() => fs.writeFileSync(`${path}/${name}`, "")).toThrow(coded("EROFS"));
});

test("what cannot be honoured is refused when the tarball is opened", () => {
  expect(() => new TarFS(join(scratchDirectory(), "a.tar.xz"), { create: true })).toThrow(coded("TAR_UNSUPPORTED"));
  for (const options of [{ encryption: "aes-256" }, { level: 10 }]) {
    expect(() => new TarFS(null, options)).toThrow(coded("TAR_INVALID_ARGUMENT"));
  }
});

test("under SOURCE_DATE_EPOCH, neither the clock nor the user shows", () => {
  vi.stubEnv("SOURCE_DATE_EPOCH", "1000");
  const [entry] = entriesOf(changed(null).getBufferAndClose());
  vi.unstubAllEnvs();
  expect({ ...entry }).toMatchObject({ mtimeMs: 1e6, uid: 0, gid: 0 });
});

test("a sparse file stays sparse", () => {
  const map = pax({ "GNU.sparse.size": "1000000", "GNU.sparse.numblocks": "1", "GNU.sparse.map": "999996,4" });
  const bytes = changed(tarball(map, member("f", "tail"))).getBufferAndClose();
  expect([bytes.length < 20_000, contentsOf(bytes).f.slice(-5)]).toEqual([true, "\0tail"]);
});

test.skipIf(lacks("sh", "tar"))("tar unpacks what was saved", () => {
  const { directory, path } = old();
  const fs = changed(path);
  fs.mkdirSync("/shut", 0o600);
  fs.linkSync("/old", "/again");
  fs.symlinkSync("new", "/link");
  fs.saveAndClose();
  expect(
    execFileSync("sh", ["-c", "tar -xzf a.tgz 2>&1 && cat again link"], { cwd: directory, encoding: "utf8" }),
  ).toBe("oldnew");
  expect(disk.statSync(join(directory, "old")).nlink).toBe(2);
});
