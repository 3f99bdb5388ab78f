import { mkdirSync, readFileSync, readlinkSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { gzipSync } from "@portafs/flate";
import { describe, expect, test } from "vitest";
import { lacks, scratchDirectory } from "../../../test/support/environment.ts";
import { openTarSync, scanTar, TarWriter, TarWriterSync, tarSync } from "../src/index.ts";
import { chunked, collect, halfRandom, header, member, pax, read, run, tarball } from "./support.ts";

function written(fill, options) {
  const chunks = [];
  const writer = new TarWriterSync((chunk) => chunks.push(chunk), options);
  fill(writer);
  const { size } = writer.close();
  expect(Buffer.concat(chunks)).toHaveLength(size);
  return Buffer.concat(chunks);
}

const FILES = {
  empty: "",
  ["a".repeat(100)]: "fills the name",
  ["b".repeat(101)]: "needs pax",
  [`${"c".repeat(155)}/${"d".repeat(100)}`]: "fills the prefix",
  [`${"e".repeat(99)}/${"f".repeat(200)}`]: "is cut after a slash",
  "dir/héllo 世界\n": "x".repeat(512),
};
const LONG = "b".repeat(101);
const SPARSE = openTarSync(
  tarball(pax({ "GNU.sparse.size": "9000", "GNU.sparse.map": "4096,512" }), member("sparse", "s".repeat(512))),
);

function addEverything(writer) {
  writer.addDirectory("dir", { mode: 0o750 });
  for (const [name, text] of Object.entries(FILES)) writer.add(name, text);
  writer.add("odd", "odd", { mode: 0o100755, mtime: 1500, uid: 3_000_000, uname: "u".repeat(40) });
  writer.addSymlink("soft", LONG);
  writer.addHardLink("hard", LONG);
  writer.copy(SPARSE.entry("sparse"));
}

describe("other programs unpack what is written", () => {
  const python = "import sys, tarfile; tarfile.open(sys.argv[1]).extractall()";
  for (const [program, ...args] of [
    ["tar", "-xf"],
    ["bsdtar", "-xf"],
    ["python3", "-W", "ignore", "-c", python],
  ]) {
    test.skipIf(lacks(program))(program, () => {
      const cwd = scratchDirectory();
      writeFileSync(
        join(cwd, "x.tgz"),
        written(addEverything, { gzip: true, preciseTimes: true, globalPax: { comment: "c" } }),
      );
      run(program, [...args, "x.tgz"], { cwd, env: { ...process.env, LC_ALL: "C.UTF-8" } });
      const sparse = `${"\0".repeat(4096)}${"s".repeat(512)}`.padEnd(9000, "\0");
      for (const [name, text] of Object.entries({ ...FILES, sparse }))
        expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
      expect(readlinkSync(join(cwd, "soft"))).toBe(LONG);
      expect(statSync(join(cwd, "hard")).ino).toBe(statSync(join(cwd, LONG)).ino);
      const { mode, mtimeMs } = statSync(join(cwd, "odd"));
      expect([mode & 0o700, mtimeMs]).toEqual([0o700, 1500]);
    });
  }

  test.skipIf(lacks("npm"))("npm install", () => {
    const cwd = scratchDirectory();
    const files = { ...FILES, "package.json": JSON.stringify({ name: "made", version: "1.0.0" }) };
    delete files["dir/héllo 世界\n"];
    files["dir/héllo 世界"] = "text";
    const prefixed = Object.entries(files).map(([name, text]) => [`package/${name}`, text]);
    writeFileSync(join(cwd, "x.tgz"), tarSync(Object.fromEntries(prefixed), { gzip: true }));
    writeFileSync(join(cwd, "package.json"), "{}");
    mkdirSync(join(cwd, "cache"));
    run("npm", ["install", "--offline", "--no-audit", "--no-update-notifier", "--cache=cache", "./x.tgz"], { cwd });
    for (const [name, text] of Object.entries(files))
      expect(readFileSync(join(cwd, "node_modules/made", name), "utf8")).toBe(text);
  });
});

test("pax is used only where ustar cannot say it", async () => {
  const bytes = written(addEverything);
  expect(await read(bytes)).toMatchObject({ files: FILES, warnings: [] });
  const keys = openTarSync(bytes)
    .entries.slice(0, -1)
    .map((entry) => [...entry.pax.keys()].join());
  expect(keys).toEqual(["", "", "", "path", "", "path", "path", "uname,uid", "linkpath", "linkpath"]);
});

test("times before 1970 and sizes from 8 GiB up are kept", async () => {
  expect(openTarSync(written((writer) => writer.add("a", "", { mtime: -5000 }))).entry("a").mtimeMs).toBe(-5000);
  let start = new Uint8Array();
  const writer = new TarWriterSync((chunk) => {
    start = chunk;
  });
  expect(() => writer.add("big", [Buffer.alloc(1 << 19)], { size: 2 ** 33 })).toThrow(/its size is 8589934592/);
  await expect(scanTar(start, ({ size }) => Promise.reject(size))).rejects.toBe(2 ** 33);
});

test("the bytes are one gzip member, the same for both writers, any threads and any form of data", async () => {
  const data = halfRandom(1_300_000);
  const plain = written((writer) => {
    for (const name of "abc") writer.add(name, name === "a" ? data : chunked(data, 9999), { size: data.length });
  });
  const expected = gzipSync(plain, { level: 1 });
  expect(tarSync({ a: data, b: data, c: data }, { gzip: { level: 1 } }).equals(expected)).toBe(true);
  for (const threads of [1, 3, undefined]) {
    const writer = new TarWriter(null, { gzip: threads !== undefined && { level: 1 }, threads });
    writer.add("a", data);
    writer.add("b", new Blob([data]));
    writer.add("c", Readable.from([data]), { size: data.length });
    const [bytes] = await Promise.all([collect(writer.readable), writer.close()]);
    expect(bytes.equals(threads ? expected : plain)).toBe(true);
  }
});

describe("copy", () => {
  const records = { mtime: "1700000000.123456789", "SCHILY.xattr.user.a": Buffer.of(0, 255, 10), atime: "5" };
  const owners = { at: { 108: "0001750", 116: "0000144", 265: "ann", 297: "staff" } };
  const source = tarball(
    pax(records),
    member("./a", "one", owners),
    member([0xe9], "two"),
    header("null", { type: "3", at: { 329: "0000001", 337: "0000003" } }),
    member("large", halfRandom(1_200_000)),
  );

  test("keeps owners, pax records, devices and the bytes of names, from an archive or a stream", async () => {
    const copy = written((writer) => openTarSync(source).entries.map((entry) => writer.copy(entry)));
    expect(await read(copy)).toEqual(await read(source));
    expect(openTarSync(copy).entry("a").pax).toEqual(openTarSync(source).entry("a").pax);
    const chunks = [];
    const writer = new TarWriter((chunk) => chunks.push(chunk));
    await scanTar(Readable.from([gzipSync(source)]), (entry) => writer.copy(entry));
    await writer.close();
    expect(Buffer.concat(chunks).equals(copy)).toBe(true);
  });

  test("changes only what it is told to, and leaves no record that would undo the change", () => {
    const changes = { name: "b", data: "new text", mtime: 7000, uid: 5 };
    const entry = openTarSync(written((writer) => writer.copy(openTarSync(source).entry("a"), changes))).entry("b");
    expect(entry).toMatchObject({ mtimeMs: 7000, uid: 5, uname: "", gid: 100, gname: "staff" });
    expect([entry.textSync(), ...entry.pax.keys()]).toEqual(["new text", "SCHILY.xattr.user.a", "atime"]);
  });
});

test("a refused entry leaves the writer usable", () => {
  const bytes = written((writer) => {
    for (const name of ["/a", "../a", "", "a/", "a\0"]) expect(() => writer.add(name, "x")).toThrow(/the name/);
    expect(() => writer.addHardLink("a", "../b")).toThrow(/holds "\.\."/);
    expect(() => writer.add("\ud800", "x")).toThrow(/well-formed/);
    expect(() => writer.add("a", [Buffer.of(1)])).toThrow(/size option/);
    for (const options of [{ size: 2 }, { uid: -1 }, { mtime: NaN }, { pax: { "a=b": "" } }]) {
      expect(() => writer.add("a", "x", options)).toThrow(expect.objectContaining({ code: "TAR_INVALID_ARGUMENT" }));
    }
    writer.add("a", "one");
  });
  expect(bytes).toEqual(tarSync({ a: "one" }));
});

test("data of the wrong length aborts the destination, and close reports it", async () => {
  const destination = new Writable({ write: (_chunk, _encoding, done) => done() });
  const writer = new TarWriter(destination, { gzip: true });
  writer.add("a", Readable.from([Buffer.of(1, 2)]), { size: 1 });
  await expect(writer.close()).rejects.toThrow(/entry "a": its data has at least 2 bytes/);
  expect([destination.destroyed, destination.writableFinished]).toEqual([true, false]);
});

test("a stalled destination holds the source back, until an abort", async () => {
  const controller = new AbortController();
  const writer = new TarWriter(() => new Promise(() => {}), { signal: controller.signal });
  let given = 0;
  function* endless() {
    for (; ; given++) yield Buffer.alloc(1 << 18);
  }
  const adding = writer.add("a", endless(), { size: 2 ** 40 });
  setTimeout(() => controller.abort("stop"), 100);
  await expect(adding).rejects.toBe("stop");
  expect(given).toBeLessThan(10);
});

test("a destination's failure on the last chunk fails close", async () => {
  const writer = new TarWriter(() => Promise.reject(new Error("disk full")));
  await expect(writer.close()).rejects.toThrow("disk full");
});
