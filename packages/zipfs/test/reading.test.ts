import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { MemoryFS, NodeFS, ObservedFS } from "@portafs/fslib";
import { ZipWriterSync, zipSync } from "@portafs/zip";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { serveRanges } from "../../../test/support/range-server.ts";
import { craft, noise, prose } from "../../../test/zip/craft.ts";
import { getArchivePart, ZipFS, ZipOpenFS } from "../src/index.ts";

const failing = (code, fields = {}) => expect.objectContaining({ code, ...fields });

function withLinks(links, files = {}) {
  const chunks = [];
  const writer = new ZipWriterSync((chunk) => chunks.push(chunk));
  for (const [name, data] of Object.entries(files)) writer.add(name, data, { level: 0 });
  for (const [name, target] of Object.entries(links)) writer.addSymlink(name, target);
  writer.close();
  return Buffer.concat(chunks);
}

function mounted(files, options = {}) {
  const base = MemoryFS.fromJSON(files);
  return { base, fs: new ZipOpenFS({ baseFs: base, ...options }) };
}

describe("ZipFS", () => {
  test("lists an empty directory, and parents that have no entries", () => {
    const fs = new ZipFS(craft([{ name: "empty/" }, { name: "a/b/c", data: "c" }]));
    expect(fs.readdirSync("/", { recursive: true })).toEqual(["a", "empty", "a/b", "a/b/c"]);
    expect(fs.getAllFiles()).toEqual(["/empty", "/a/b/c"]);
  });

  test("finds a name that is stored decomposed when it is typed composed", () => {
    const fs = new ZipFS(zipSync({ "cafe\u0301/re\u0301sume\u0301": "text" }));
    expect(fs.readFileSync("/caf\u00e9/r\u00e9sum\u00e9", "utf8")).toBe("text");
    expect(fs.readdirSync("/")).toEqual(["cafe\u0301"]);
    fs.unlinkSync("/caf\u00e9/r\u00e9sum\u00e9");
    expect(fs.readdirSync("/caf\u00e9")).toEqual([]);
  });

  test("gives the extract hint by extension", () => {
    const fs = new ZipFS(zipSync({ "bin/tool.exe": "" }));
    expect(
      [".exe", ".node"].map((extension) => fs.getExtractHint({ relevantExtensions: new Set([extension]) })),
    ).toEqual([true, false]);
  });

  test("refuses every call once closed, and lets go of its descriptor", () => {
    const base = MemoryFS.fromJSON({ "/a.zip": zipSync({ f: "" }) });
    const fs = new ZipFS("/a.zip", { baseFs: base });
    expect(base.hasOpenFileHandles()).toBe(true);
    fs.discardAndClose();
    expect(base.hasOpenFileHandles()).toBe(false);
    expect(() => fs.statSync("/f")).toThrow(failing("EBUSY"));
  });

  test.each([0, 6])("reads at any position, sync and async, at level %i", async (level) => {
    const data = prose(3_000_000);
    const fs = new ZipFS(zipSync({ f: data }, { level }));
    const reads = fc.array(fc.tuple(fc.nat(data.length + 10), fc.nat(400_000), fc.boolean()), { maxLength: 6 });
    const property = fc.asyncProperty(reads, async (steps) => {
      const fd = fs.openSync("/f", "r");
      for (const [position, length, sync] of steps) {
        const target = Buffer.alloc(length);
        const count = await fs[sync ? "readSync" : "readPromise"](fd, target, 0, length, position);
        expect(target.subarray(0, count).equals(data.subarray(position, position + length))).toBe(true);
      }
      fs.closeSync(fd);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test("reads only the range that is asked of a stored entry", async () => {
    const data = noise(2_000_000);
    let bytesRead = 0;
    const baseFs = new ObservedFS(
      MemoryFS.fromJSON({ "/a.zip": zipSync({ f: data }, { level: 0 }) }),
      ({ name, result }) => {
        if (name === "read") bytesRead += result;
      },
    );
    const fs = new ZipFS("/a.zip", { baseFs });
    bytesRead = 0;
    const chunks = await fs.createReadStream("/f", { start: 1_000_000, end: 1_000_999 }).toArray();
    expect(Buffer.concat(chunks)).toEqual(data.subarray(1_000_000, 1_001_000));
    expect(bytesRead).toBeLessThan(1100);
  });
});

describe("a damaged archive", () => {
  const good = zipSync({ f: prose(5000) });

  test.each([
    ["empty", Buffer.alloc(0), /empty/],
    ["truncated", good.subarray(0, -30), /cut|truncated|ends/],
    ["not a ZIP", Buffer.from("just some text, and more than twenty-two bytes of it"), /not a ZIP|no ZIP/],
  ])("that is %s gets an error that names it and the cause", async (_, bytes, cause) => {
    const { fs, base } = mounted({ "/dir/bad.zip": bytes, "/good.zip": good });
    const expected = {
      archive: "/dir/bad.zip",
      code: expect.stringMatching(/^ZIP_/),
      message: expect.stringMatching(cause),
    };
    expect(() => fs.readFileSync("/dir/bad.zip/f")).toThrow(expect.objectContaining(expected));
    await expect(fs.readdirPromise("/dir/bad.zip")).rejects.toMatchObject(expected);
    expect(fs.existsSync("/dir/bad.zip/f")).toBe(false);
    expect(base.hasOpenFileHandles()).toBe(false);
    expect(fs.readFileSync("/good.zip/f")).toEqual(prose(5000));
  });

  test.each([
    ["a stored entry's CRC", { crc: 1 }, "ZIP_BAD_CRC"],
    ["a deflated entry's CRC", { method: 8, crc: 1 }, "ZIP_BAD_CRC"],
    ["a size too small", { method: 8, size: 10 }, "ZIP_BAD_SIZE"],
    ["a size of zero", { method: 8, size: 0 }, "ZIP_BAD_SIZE"],
    ["a size too large", { method: 8, size: 3_000_000 }, "ZIP_BAD_SIZE"],
    ["an unknown method", { method: 77, stored: Buffer.from("?") }, "ZIP_UNSUPPORTED"],
  ])("with %s wrong fails that entry alone, however it is read", async (_, fault, code) => {
    const { fs } = mounted({
      "/a.zip": craft([
        { name: "bad", data: prose(200_000), ...fault },
        { name: "good", data: "fine" },
      ]),
    });
    const expected = { code, archive: "/a.zip", entry: "bad", message: expect.stringContaining('/a.zip: entry "bad"') };
    expect(() => fs.readFileSync("/a.zip/bad")).toThrow(expect.objectContaining(expected));
    await expect(fs.readFilePromise("/a.zip/bad")).rejects.toMatchObject(expected);
    await expect(fs.createReadStream("/a.zip/bad").toArray()).rejects.toMatchObject(expected);
    expect(fs.readFileSync("/a.zip/good", "utf8")).toBe("fine");
  });
});

describe("ZipOpenFS", () => {
  const inner = zipSync({ c: "innermost" });
  const outer = zipSync({ "lib/b.zip": inner, "dir.zip/f": "in a directory", top: "top" });

  test("takes a.zip as the file, and a.zip/ as its root", async () => {
    const { fs } = mounted({ "/a.zip": outer });
    expect(fs.statSync("/a.zip").size).toBe(outer.length);
    expect(fs.readFileSync("/a.zip").equals(outer)).toBe(true);
    expect(fs.readdirSync("/a.zip")).toEqual(["dir.zip", "lib", "top"]);
    expect((await fs.opendirPromise("/a.zip")).readSync().name).toBe("dir.zip");
    for (const root of ["/a.zip/", "/a.zip/.", "/a.zip/lib/.."]) expect(fs.lstatSync(root).isDirectory()).toBe(true);
    expect(() => fs.readFileSync("/a.zip/")).toThrow(failing("EISDIR"));
    expect(fs.readdirSync("/", { recursive: true })).toEqual(["a.zip"]);
  });

  test("opens archives inside archives, down to the depth limit", async () => {
    const { fs } = mounted({ "/a.zip": outer });
    expect(await fs.readFilePromise("/a.zip/lib/b.zip/c", "utf8")).toBe("innermost");
    expect(fs.realpathSync("/a.zip/lib/b.zip/../b.zip/c")).toBe("/a.zip/lib/b.zip/c");
    expect(() => fs.statSync("/a.zip/lib/b.zip/no")).toThrow(failing("ENOENT", { path: "/a.zip/lib/b.zip/no" }));
    const shallow = mounted({ "/a.zip": outer }, { limits: { depth: 0 } }).fs;
    expect(() => shallow.readFileSync("/a.zip/lib/b.zip/c")).toThrow(
      failing("ZIP_LIMIT", { archive: "/a.zip/lib/b.zip" }),
    );
  });

  test("takes a directory named x.zip as a directory, outside and inside an archive", () => {
    const { fs } = mounted({ "/x.zip/a.zip": outer });
    expect(fs.readdirSync("/x.zip")).toEqual(["a.zip"]);
    expect(fs.readFileSync("/x.zip/a.zip/dir.zip/f", "utf8")).toBe("in a directory");
  });

  test("opens the extensions that it is given, in any case", () => {
    const files = { "/A.ZIP": inner, "/b.jar": inner };
    expect(["/A.ZIP/c", "/b.jar/c"].map((path) => mounted(files).fs.existsSync(path))).toEqual([true, false]);
    const { fs } = mounted(files, { fileExtensions: [".JAR"] });
    expect(["/A.ZIP/c", "/b.jar/c"].map((path) => fs.existsSync(path))).toEqual([false, true]);
  });

  test("with readOnlyArchives, refuses changes inside archives only", () => {
    const { fs } = mounted({ "/a.zip": outer }, { readOnlyArchives: true });
    expect(() => fs.writeFileSync("/a.zip/new", "")).toThrow(failing("EROFS", { path: "/a.zip/new" }));
    expect(() => fs.unlinkSync("/a.zip/lib/b.zip/c")).toThrow(failing("EROFS"));
    fs.writeFileSync("/new", "");
  });

  test("follows links into an archive, and never out of one", () => {
    const links = { absolute: "/secret", up: "../secret", nested: "b.zip/c" };
    const { fs } = mounted({ "/a.zip": withLinks(links, { "b.zip": inner }), "/secret": "secret" });
    fs.symlinkSync("a.zip/b.zip", "/link");
    for (const path of ["/link/c", "/a.zip/nested"])
      expect([fs.existsSync(path), fs.readFileSync(path, "utf8")]).toEqual([true, "innermost"]);
    for (const path of ["/a.zip/absolute", "/a.zip/up", "/a.zip/./up"])
      expect(() => fs.readFileSync(path)).toThrow(failing("ENOENT"));
  });

  test("never gives another file's bytes when an archive is overwritten in place", () => {
    const path = `${scratchDirectory()}/a.zip`;
    writeFileSync(path, zipSync({ a: "first a", b: prose(50_000, 1) }));
    const fs = new ZipOpenFS();
    fs.statSync(`${path}/a`);
    writeFileSync(path, zipSync({ b: "second b", a: prose(60_000, 2) }));
    expect(fs.readFileSync(`${path}/b`, "utf8")).toBe("second b");
    fs.discardAndClose();
  });

  test.for([0, 6])("copies files of every size out to the disk, at level %i", async (level) => {
    const directory = scratchDirectory();
    const sizes = [0, 1, 2 ** 16, 2 ** 16 + 1, 2 ** 18 - 1, 2 ** 18, 2 ** 18 + 1, 2 ** 19];
    const files = Object.fromEntries(sizes.map((size) => [size, Buffer.from(prose(2 ** 19, size)).subarray(0, size)]));
    writeFileSync(`${directory}/a.zip`, zipSync(files, { level }));
    await ZipOpenFS.openPromise(async (fs) => {
      for (const size of sizes) {
        await fs.copyFilePromise(`${directory}/a.zip/${size}`, `${directory}/copy`);
        const copy = readFileSync(`${directory}/copy`);
        expect([copy.length, copy.equals(files[size])]).toEqual([size, true]);
      }
    });
  });

  test.for(["/a.zip/f", "/a.zip/./f", "/a.zip/b.zip/g"])("refuses to copy %s over its own archive", async (path) => {
    const bytes = Buffer.from(zipSync({ f: noise(300_000), "b.zip": zipSync({ g: "g" }) }));
    const { base, fs } = mounted({ "/a.zip": bytes });
    await expect(fs.copyFilePromise(path, "/a.zip")).rejects.toEqual(failing("EINVAL", { path, dest: "/a.zip" }));
    expect(base.readFileSync("/a.zip").equals(bytes)).toBe(true);
  });

  test("saves a file that is copied into an archive, also through a symlink to its root", () => {
    const { base, fs } = mounted({ "/a.zip": zipSync({ f: "f" }), "/b.zip": zipSync({}), "/plain": "plain" });
    base.symlinkSync("b.zip/", "/link");
    fs.copyFileSync("/a.zip/f", "/link/f");
    fs.copyFileSync("/plain", "/a.zip/plain");
    fs.saveAndClose();
    expect(["/b.zip/f", "/a.zip/plain"].map((path) => fs.readFileSync(path, "utf8"))).toEqual(["f", "plain"]);
  });

  test("reads small files in place of waiting for the thread pool, until the disk proves slow", async () => {
    const path = `${scratchDirectory()}/a.zip`;
    writeFileSync(path, zipSync({ a: "a", gap: noise(2 ** 21), b: "b", c: noise(1000) }, { level: 0 }));
    vi.useFakeTimers({ toFake: ["Date"], now: 0 });
    onTestFinished(() => vi.useRealTimers());
    const baseFs = new NodeFS();
    const zip = new ZipFS(path, { baseFs });
    const pooled = vi.spyOn(baseFs, "readPromise");
    vi.spyOn(baseFs, "readSync").mockImplementationOnce((...args) => {
      vi.setSystemTime(Date.now() + 5);
      return NodeFS.prototype.readSync.apply(baseFs, args);
    });
    const trips = [];
    for (const [name, wait] of [
      ["/b", 1000],
      ["/a", 0],
      ["/c", 1000],
    ]) {
      vi.setSystemTime(Date.now() + wait);
      await new Promise(setImmediate);
      await zip.readFilePromise(name);
      trips.push(pooled.mock.calls.length);
    }
    expect(trips).toEqual([0, 1, 1]);
    zip.discardAndClose();
  });

  test("lets the event loop turn between many small reads", async () => {
    const path = `${scratchDirectory()}/a.zip`;
    writeFileSync(path, zipSync({ f: "f" }));
    const zip = new ZipFS(path);
    let hasTurned = false;
    setImmediate(() => {
      hasTurned = true;
    });
    for (let reads = 0; !hasTurned && reads < 1e6; reads++) await zip.readFilePromise("/f");
    expect(hasTurned).toBe(true);
    zip.discardAndClose();
  });

  test.for([10, 100_000])("fails a copy of %i stored bytes that do not match their CRC", async (size) => {
    const { fs } = mounted({ "/a.zip": craft([{ name: "f", data: noise(size), crc: 1 }]) });
    await expect(fs.copyFilePromise("/a.zip/f", "/copy")).rejects.toEqual(failing("ZIP_BAD_CRC"));
  });

  test.runIf(process.platform === "linux")(
    "holds few descriptors through a burst of calls on many archives",
    async () => {
      const directory = scratchDirectory();
      const paths = Array.from({ length: 400 }, (_, index) => `${directory}/${index}.zip`);
      for (const path of paths) writeFileSync(path, zipSync({ f: path }));
      const before = readdirSync("/proc/self/fd").length;
      let most = 0;
      await ZipOpenFS.openPromise(async (fs) => {
        const read = async (path) => {
          const text = await fs.readFilePromise(`${path}/f`, "utf8");
          most = Math.max(most, readdirSync("/proc/self/fd").length - before);
          return text;
        };
        expect(await Promise.all(paths.map(read))).toEqual(paths);
      });
      expect(most).toBeLessThan(200);
      expect(readdirSync("/proc/self/fd").length).toBeLessThanOrEqual(before);
    },
  );
});

describe("a ZipFS on a source that reads only asynchronously", () => {
  test("serves names in both forms, contents in promises, and no changes", async () => {
    const { origin } = await serveRanges(
      withLinks({ link: "b.zip" }, { "b.zip": zipSync({ c: "innermost" }), f: noise(300_000) }),
    );
    const zip = await ZipFS.from(`${origin}/a.zip`);
    expect([zip.readdirSync("/"), zip.readlinkSync("/link")]).toEqual([["b.zip", "f", "link"], "b.zip"]);
    expect(await new ZipOpenFS({ baseFs: zip }).readFilePromise("/link/c", "utf8")).toBe("innermost");
    expect(() => zip.readFileSync("/f")).toThrow(failing("ZIP_ASYNC_SOURCE"));
    await expect(zip.writeFilePromise("/new", "")).rejects.toMatchObject({ code: "EROFS" });
  });

  test("streams a stored entry in a few growing requests", async () => {
    const data = noise(8_000_000);
    const { origin, traffic } = await serveRanges(zipSync({ f: data }, { level: 0 }));
    const zip = await ZipFS.from(new URL(`${origin}/a.zip`));
    expect(Buffer.concat(await zip.createReadStream("/f").toArray()).equals(data)).toBe(true);
    expect(traffic.urls.length).toBeLessThan(12);
  });

  test("opens a Blob", async () => {
    const zip = await ZipFS.from(new Blob([zipSync({ f: "text" })]));
    expect(await zip.readFilePromise("/f", "utf8")).toBe("text");
  });
});

test.each([
  ["/a/b.zip/c.zip/d", "/a/b.zip"],
  ["/a/b.zip", "/a/b.zip"],
  ["b.ZIP/", "b.ZIP"],
  ["/a/b.zipper/c.zip.zip/d", "/a/b.zipper/c.zip.zip"],
  ["/a/.zip/b", null],
  ["/a/zip", null],
])("the archive part of %s is %s", (path, part) => {
  expect(getArchivePart(path, ".zip")).toBe(part);
});
