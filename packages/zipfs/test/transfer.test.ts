import { readFileSync } from "node:fs";
import { CwdFS, createFs, MemoryFS, NodeFS, transferSync } from "@portafs/fslib";
import { FaultyFS } from "@portafs/fslib/testing";
import { openZipSync, ZipWriterSync } from "@portafs/zip";
import { describe, expect, it } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { packZip, packZipSync, unpackZip, unpackZipSync, ZipFS, ZipOpenFS } from "../src/index.ts";

const failing = (code) => expect.objectContaining({ code });
const TEXT = "some words, and some more words. ".repeat(500);
const modeOf = (fs, path) => fs.lstatSync(path).mode & 0o7777;

function zipOf(fill, options = {}) {
  const chunks = [];
  const writer = new ZipWriterSync((chunk) => chunks.push(Buffer.from(chunk)), { checkNames: false, ...options });
  fill(writer);
  writer.close();
  return Buffer.concat(chunks);
}
const archive = (files, options) =>
  zipOf((writer) => {
    for (const [name, text] of Object.entries(files)) writer.add(name, text);
  }, options);
const textsOf = (bytes) => Object.fromEntries([...openZipSync(bytes)].map((entry) => [entry.name, entry.textSync()]));

describe.each([
  ["Sync", packZipSync, unpackZipSync],
  ["Promise", packZip, unpackZip],
])("the %s forms", (form, packing, unpacking) => {
  const pack = async (...args) => packing(...args);
  const unpack = async (...args) => unpacking(...args);
  const run = async (fs, name, ...args) => fs[name + form](...args);

  it("pack a directory on the disk without the archive itself, and unpack it with its modes and times", async () => {
    const root = scratchDirectory();
    const fs = new CwdFS(root, { rooted: true });
    fs.copySync("/in", "/", { baseFs: MemoryFS.fromJSON({ "/d/run": "#!", "/f": TEXT, "/x.log": "" }) });
    fs.chmodSync("/in/d/run", 0o777);
    fs.utimesSync("/in/f", 1e9, 1e9);
    for (const _ of [1, 2]) await pack(`${root}/in`, `${root}/in/a.zip`, { exclude: ["*.log"], prefix: "top" });
    expect(Object.keys(textsOf(readFileSync(`${root}/in/a.zip`)))).toEqual(["top", "top/d", "top/d/run", "top/f"]);
    await unpack(`${root}/in/a.zip`, `${root}/out`, { stripComponents: 1 });
    expect([modeOf(fs, "/out/d/run"), fs.statSync("/out/f").mtimeMs]).toEqual([0o777, 1e12]);
    expect(fs.readFileSync("/out/f", "utf8")).toBe(TEXT);
  });

  it("pack the same bytes from trees that differ only in times", async () => {
    const [first, second] = await Promise.all(
      [1e9, 2e9].map(async (time) => {
        const baseFs = MemoryFS.fromJSON({ "/in/b": "1", "/in/a/c": "2" });
        baseFs.utimesSync("/in/b", time, time);
        await pack("/in", "/a.zip", { baseFs, mtime: 1e12, prefix: "p/q" });
        return baseFs.readFileSync("/a.zip");
      }),
    );
    expect(first).toEqual(second);
  });

  it("unpack nothing outside the destination, and nothing at all over a limit", async () => {
    const baseFs = MemoryFS.fromJSON({ "/secret/f": "old", "/out": null });
    baseFs.symlinkSync("/secret", "/out/planted");
    const bytes = zipOf((writer) => {
      writer.addSymlink("link", "/secret");
      for (const name of ["link/f", "../secret/f", "/secret/f", "planted/f"]) writer.add(name, "new");
    });
    await expect(unpack(bytes, "/new", { baseFs, limits: { totalSize: 5 } })).rejects.toEqual(
      failing("ERR_TRANSFER_LIMIT"),
    );
    await unpack(bytes, "/out", { baseFs });
    expect([baseFs.toJSON("/secret"), baseFs.existsSync("/new")]).toEqual([{ "/secret/f": "old" }, false]);
    expect(baseFs.readFileSync("/out/planted/f", "utf8")).toBe("new");
  });

  it("let an ordinary user unpack a read-only directory twice, with no set-ID bits and the umask on made-up modes", async () => {
    const baseFs = new MemoryFS({ uid: 1000, gid: 1000, umask: 0o077 });
    const bytes = zipOf((writer) => {
      writer.addDirectory("d/", { mode: 0o555 });
      writer.add("d/tool", "new", { mode: 0o6755 });
      writer.add("implied/f", "");
    });
    for (const _ of [1, 2]) await unpack(bytes, "/out", { baseFs });
    const modes = ["", "/d", "/d/tool", "/implied"].map((path) => modeOf(baseFs, `/out${path}`));
    expect(modes).toEqual([0o700, 0o555, 0o755, 0o700]);
  });

  it.each([
    ["a ZipOpenFS", (baseFs) => [new ZipOpenFS({ baseFs }), "/a.zip/in.zip/f"]],
    ["a ZipFS", (baseFs) => [new ZipFS("/in.zip", { baseFs: new ZipFS("/a.zip", { baseFs }) }), "/f"]],
  ])("of move into %s save and sync every archive before the source goes", async (_, open) => {
    const source = MemoryFS.fromJSON({ "/f": "precious" });
    const disk = MemoryFS.fromJSON({ "/a.zip": archive({ "in.zip": archive({}) }) });
    const faulty = new FaultyFS(disk, { crashable: true });
    const [fs, path] = open(faulty);
    await run(fs, "move", "/f", path, { baseFs: source });
    faulty.crash();
    expect(new ZipOpenFS({ baseFs: disk }).readFileSync("/a.zip/in.zip/f", "utf8")).toBe("precious");
    expect(source.existsSync("/f")).toBe(false);
  });

  it("of copy and move know an archive's file through another file system", async () => {
    const baseFs = MemoryFS.fromJSON({ "/d/a.zip": archive({ f: "1", g: "2" }) });
    baseFs.symlinkSync("d", "/link");
    const before = baseFs.toJSON();
    const zip = new ZipFS("/link/a.zip", { baseFs });
    await expect(run(baseFs, "copy", "/d/a.zip", "/f", { baseFs: zip })).rejects.toEqual(failing("EINVAL"));
    for (const source of ["/d", "/d/a.zip"]) {
      await expect(run(zip, "move", source, "/x", { baseFs })).rejects.toEqual(failing("EINVAL"));
    }
    expect([baseFs.toJSON(), zip.hasUnsavedChanges()]).toEqual([before, false]);
  });

  it("of copy pass compressed bytes through in the source's order, unless a level is asked for", async () => {
    const bytes = archive({ z: TEXT, "d/m": TEXT, a: TEXT }, { level: 1 });
    const packedSizes = (bytes) =>
      [...openZipSync(bytes)].filter(({ size }) => size).map((e) => [e.name, e.compressedSize]);
    const copyWith = async (options) => {
      const [baseFs, fs] = [new ZipFS(bytes), new ZipFS(null, options)];
      await run(fs, "copy", "/", "/", { baseFs });
      baseFs.discardAndClose();
      expect(fs.readFileSync("/d/m", "utf8")).toBe(TEXT);
      return fs.getBufferAndClose();
    };
    const copied = await copyWith({});
    expect([packedSizes(copied), textsOf(copied).a]).toEqual([packedSizes(bytes), TEXT]);
    expect(packedSizes(await copyWith({ level: 0 }))[0]).toEqual(["z", TEXT.length]);
    expect(openZipSync(await copyWith({ password: "p" })).entry("a").isEncrypted).toBe(true);
  });
});

it("damage that is passed from one archive to another stays detectable", () => {
  const bytes = archive({ f: TEXT }, { level: 0 });
  bytes.write("X", bytes.indexOf("some"));
  const fs = new ZipFS();
  transferSync([{ from: { fs: new ZipFS(bytes), path: "/f" }, to: { fs, path: "/g" } }]);
  expect(() => new ZipFS(fs.getBufferAndClose()).readFileSync("/g")).toThrow(failing("ZIP_BAD_CRC"));
});

it("fs.cp keeps set-ID bits from the disk, and none from an archive", () => {
  const root = scratchDirectory();
  const disk = new NodeFS();
  disk.writeFileSync(
    `${root}/a.zip`,
    zipOf((writer) => writer.add("tool", "#!", { mode: 0o4755 })),
  );
  const zips = new ZipOpenFS();
  const fs = createFs(zips);
  fs.cpSync(`${root}/a.zip/tool`, `${root}/one`);
  expect(modeOf(disk, `${root}/one`)).toBe(0o755);
  disk.chmodSync(`${root}/one`, 0o4755);
  fs.cpSync(`${root}/one`, `${root}/two`);
  expect(modeOf(disk, `${root}/two`)).toBe(0o4755);
  zips.discardAndClose();
});

it("a job that is shared with a second thread writes every file, and has ended when it fails", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 3000 }, (_, index) => [`d${index % 7}/${index}`, `text ${index}`]),
  );
  const [bytes, root, disk] = [archive(files, { level: 0, mtime: 1e12 }), scratchDirectory(), new NodeFS()];
  let entries = 0;
  // Holding up the first entry gives the thread time to start.
  const onEntry = () => entries++ === 0 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  await unpackZip(bytes, `${root}/all`, { onEntry });
  const read = (name) => [name, readFileSync(`${root}/all/${name}`, "utf8")];
  expect(Object.fromEntries(Object.keys(files).map(read))).toEqual(files);
  expect([entries, disk.statSync(`${root}/all/d3/2999`).mtimeMs]).toEqual([3008, 1e12]);

  entries = 0;
  bytes.write("X", bytes.indexOf("text 500"));
  await expect(unpackZip(bytes, `${root}/part`, { onEntry })).rejects.toEqual(failing("ZIP_BAD_CRC"));
  const written = disk.readdirSync(`${root}/part`, { recursive: true }).filter((name) => name in files);
  expect(written.filter((name) => readFileSync(`${root}/part/${name}`, "utf8") === files[name])).toHaveLength(500);
}, 30_000);
