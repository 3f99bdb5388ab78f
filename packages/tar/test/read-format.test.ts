import {
  closeSync,
  ftruncateSync,
  linkSync,
  openSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { lacks, scratchDirectory } from "../../../test/support/environment.ts";
import { openTarSync } from "../src/index.ts";
import { header, member, pad, pax, read, run, seeded, tarball } from "./support.ts";

const A = member("a", "one");
const B = member("b", "two");
const BOTH = { files: { a: "one", b: "two" }, warnings: [] };

describe("headers", () => {
  test("reads version 7, an unknown magic and a signed checksum", async () => {
    const found = await read(
      tarball(
        member("old/", "", { magic: "", type: "\0" }),
        member("odd", "1", { magic: "nonsense", at: { 345: "not a prefix" } }),
        member("é", "2", { signed: true }),
        member("name", "3", { at: { 345: "a/prefix" } }),
      ),
    );
    expect(found).toMatchObject({ files: { odd: "1", é: "2", "a/prefix/name": "3" }, warnings: [] });
    expect(found.entries[0]).toMatchObject({ name: "old", kind: "directory" });
  });

  test("reads base-256 numbers, negative ones too", async () => {
    const at = { 108: [0x80, 0, 0, 0, 0xff, 0, 0, 1], 124: [0x80, ...Array(10).fill(0), 3], 136: Array(12).fill(0xff) };
    const found = await read(tarball(member("a", "one", { at })));
    expect(found).toMatchObject({ files: { a: "one" }, entries: [{ uid: 0xff000001, mtimeMs: -1000 }] });
  });

  test("leaves out an owner that is no number, but refuses such a size", async () => {
    const found = await read(tarball(member("a", "one", { at: { 108: "0000NaN" } })));
    expect(found).toMatchObject({ entries: [{ uid: 0 }], warnings: ["TAR_BAD_FIELD"] });
    for (const size of ["0000000NaN", Array(12).fill(0xff), [0x80, ...Array(11).fill(0xff)]]) {
      expect((await read(tarball(header("a", { at: { 124: size } })))).error).toBe("TAR_CORRUPT");
    }
  });

  test("gives no data to a directory or link that declares a size", async () => {
    const sized = ["5", "2", "1"].map((type) => header(`t${type}`, { type, size: 600, target: "a" }));
    expect(await read(tarball(A, ...sized, B))).toMatchObject(BOTH);
  });

  test("reads an unknown type as a file, skips a label, and refuses a continued file", async () => {
    const found = await read(tarball(member("label", "", { type: "V" }), member("a", "one", { type: "Z" })));
    expect(found).toMatchObject({ entries: [{ name: "a" }], files: { a: "one" }, warnings: ["TAR_UNKNOWN_TYPE"] });
    expect((await read(tarball(member("a", "", { type: "M" })))).error).toBe("TAR_UNSUPPORTED");
  });

  test("takes a name that looks like a compression's magic for a name", async () => {
    expect((await read(tarball(member("BZh91AY", "one")))).files).toEqual({ BZh91AY: "one" });
  });
});

describe("pax", () => {
  test("a global header is no entry, and unknown keys give no warning", async () => {
    const bytes = tarball(pax({ comment: "abc", uname: "all", path: "no" }, "g"), pax({ "X.y": "1\n2=3" }), A, B);
    expect(await read(bytes)).toMatchObject({ ...BOTH, entries: [{ uname: "all" }, { uname: "all" }] });
    const archive = openTarSync(bytes);
    expect(Buffer.from(archive.globalPax.get("comment")).toString()).toBe("abc");
    expect(Buffer.from(archive.entry("a").pax.get("X.y")).toString()).toBe("1\n2=3");
  });

  test("a size applies to the entry, and not to a long name in between", async () => {
    const long = member("././@LongLink", "long\0", { type: "L" });
    const found = await read(tarball(pax({ size: "1024", mtime: "-1.5" }), long, header("short"), A, B));
    expect(found.files).toEqual({ long: A.toString("latin1"), b: "two" });
    expect(found.entries[0].mtimeMs).toBe(-1500);
  });

  test.each(["5 a=b\n", "99 path=a\n", "0 a=b\n", "7 path\n", "x", "11 size=-1\n"])("refuses %j", async (records) => {
    expect((await read(tarball(member("pax", records, { type: "x" }), A))).error).toBe("TAR_CORRUPT");
  });
});

describe("names", () => {
  test.each([
    ["./a//b/./c", "a/b/c", []],
    ["a\\b", "a\\b", []],
    ["/etc/passwd", "etc/passwd", ["TAR_UNSAFE_NAME"]],
    ["a/../../b", "b", ["TAR_UNSAFE_NAME"]],
    ["C:/b", "b", ["TAR_UNSAFE_NAME"]],
    ["./C:/b", "b", ["TAR_UNSAFE_NAME"]],
    ["..", "unnamed", ["TAR_UNSAFE_NAME"]],
    ["a\0b", "a_b", ["TAR_UNSAFE_NAME"]],
  ])("%j is read as %j", async (path, name, warnings) => {
    expect(await read(tarball(pax({ path }), A))).toMatchObject({ entries: [{ name, storedName: path }], warnings });
  });

  test("the later of two spellings counts, and a hard link keeps the file that it was made to", () => {
    const link = (name, target) => header(name, { type: "1", target });
    const warnings = [];
    const bytes = tarball(member("./a", "old"), link("l", "./a"), A, link("m", "l"), link("out", "/etc/passwd"));
    const archive = openTarSync(bytes, { onWarning: ({ code }) => warnings.push(code) });
    expect(["a", "l", "m"].map((name) => archive.entry(name).textSync())).toEqual(["one", "old", "old"]);
    expect(() => archive.entry("out").bytesSync()).toThrow(/hard link to "\/etc\/passwd"/);
    expect(warnings).toEqual(["TAR_UNSAFE_NAME", "TAR_BROKEN_LINK"]);
  });

  test("names that are not UTF-8 stay apart, or are read in the given encoding", async () => {
    const bytes = tarball(member([0xe9], "1"), member([0xe8], "2"), member("\ufffd", "3"));
    expect(await read(bytes)).toMatchObject({
      files: { é: "1", è: "2", "\ufffd": "3" },
      warnings: ["TAR_GUESSED_ENCODING"],
    });
    expect(await read(bytes, { filenameEncoding: "windows-1251" })).toMatchObject({ files: { й: "1" }, warnings: [] });
  });
});

describe("the end", () => {
  const whole = tarball(A, B);
  const junk = (bytes, text) => Buffer.concat([bytes, Buffer.from(text)]);
  const members = [whole.subarray(0, 700), "", whole.subarray(700)].map((part) => gzipSync(part));

  test.each([
    ["one end block", whole.subarray(0, -512), []],
    ["no end block", whole.subarray(0, -1024), ["TAR_NO_END_MARKER"]],
    ["no end block in gzip", gzipSync(whole.subarray(0, -1024)), []],
    ["junk after the end blocks", junk(whole, "junk"), []],
    ["a second tarball", junk(whole, tarball(member("c"))), ["TAR_TRAILING_DATA"]],
    ["zeros after gzip", junk(gzipSync(whole), "\0".repeat(9000)), []],
    ["a newline after gzip", junk(gzipSync(whole), "\n"), ["TAR_TRAILING_DATA"]],
    ["several gzip members", Buffer.concat(members), []],
  ])("reads one with %s", async (_, bytes, warnings) => {
    const found = await read(bytes);
    expect([found.files, found.warnings]).toEqual([BOTH.files, warnings]);
  });

  const flipped = (bytes, at) =>
    Buffer.from(bytes).fill(
      bytes.at(at) ^ 1,
      (at + bytes.length) % bytes.length,
      ((at + bytes.length) % bytes.length) + 1,
    );
  const padded = gzipSync(junk(whole, Buffer.alloc(1 << 20)));

  test.each([
    ["nothing", Buffer.alloc(0), "TAR_NOT_AN_ARCHIVE", /^x\.tgz: it is empty/],
    ["a web page", gzipSync("<html>".repeat(200)), "TAR_NOT_AN_ARCHIVE", /gzip stream holds is not a tarball/],
    ["lzip", Buffer.from("LZIP\x01"), "TAR_UNSUPPORTED", /lzip/],
    ["a cut header", whole.subarray(0, 1100), "TAR_TRUNCATED", /within a header/],
    ["cut contents", whole.subarray(0, 1537), "TAR_TRUNCATED", /entry "b"/],
    ["a pax header and no entry", junk(A, pax({ path: "b" })), "TAR_TRUNCATED", /within a header/],
    ["a damaged header", flipped(whole, 1030), "TAR_CORRUPT", /byte 1024 fails its checksum/],
    ["a wrong CRC long after the end", flipped(padded, -6), "TAR_BAD_CHECKSUM", /CRC-32/],
    ["gzip that is cut long after the end", padded.subarray(0, -3), "TAR_TRUNCATED", /gzip stream is cut short/],
    ["a damaged member after a whole entry", junk(gzipSync(A), flipped(gzipSync(B), 0)), "TAR_CORRUPT", /not gzip/],
  ])("refuses %s", async (_, bytes, error, message) => {
    expect(await read(bytes, { name: "x.tgz" })).toEqual({ error, message: expect.stringMatching(message) });
  });
});

test.skipIf(lacks("xz", "zstd", "bzip2")).each(["xz", "zstd", "bzip2"])(
  "reads %s, in several streams",
  async (program) => {
    const whole = tarball(A, B);
    const parts = [whole.subarray(0, 700), whole.subarray(700)].map((input) => run(program, ["-c"], { input }));
    if (program === "zstd") parts.unshift(Buffer.from("502a4d18020000006869", "hex"));
    const bytes = Buffer.concat(parts);
    expect(await read(bytes)).toMatchObject(BOTH);
    expect(openTarSync(bytes).compression).toBe(program);
    expect((await read(bytes.subarray(0, -1))).error).toBe("TAR_TRUNCATED");
    expect((await read(Buffer.concat([bytes, Buffer.alloc(512)]))).files).toEqual(BOTH.files);
  },
);

describe("sparse files", () => {
  test
    .skipIf(lacks("tar"))
    .each([
      ["--format=gnu"],
      ["--format=oldgnu"],
      ["--format=pax", "--sparse-version=0.0"],
      ["--format=pax", "--sparse-version=0.1"],
      ["--format=pax", "--sparse-version=1.0"],
    ])("reads GNU tar's %s %s, with long names and links", async (...format) => {
    const cwd = scratchDirectory();
    const long = "n".repeat(150);
    const fd = openSync(join(cwd, long), "w");
    for (let index = 1; index <= 60; index++) writeSync(fd, `extent ${index}`, index * 16384);
    ftruncateSync(fd, 1_100_000);
    closeSync(fd);
    linkSync(join(cwd, long), join(cwd, "hard"));
    symlinkSync(long, join(cwd, "soft"));
    writeFileSync(join(cwd, "z"), "last");
    const expected = readFileSync(join(cwd, long));
    const bytes = run("tar", ["-cSf-", "--hole-detection=raw", ...format, long, "hard", "soft", "z"], { cwd });

    const found = await read(bytes, {}, (contents) => contents.equals(expected) || String(contents));
    expect(found).toMatchObject({ files: { [long]: true, z: "last" }, warnings: [] });
    expect(found.entries.map(({ target }) => target)).toEqual([undefined, long, long, undefined]);
    const archive = openTarSync(bytes);
    expect(archive.entry(long).sparse).toHaveLength(60);
    expect(Buffer.concat([...archive.entry(long).chunksSync({ holes: false })])).toHaveLength(60 * 512);
    const random = seeded(1);
    for (let round = 0; round < 50; round++) {
      const [target, position] = [Buffer.alloc(random(50_000), 1), random(1_120_000)];
      const count = archive.entry("hard").readSync(target, position);
      expect(target.subarray(0, count).equals(expected.subarray(position, position + target.length))).toBe(true);
    }
  });

  test("reads star's map", async () => {
    const octal = (value) => `${value.toString(8).padStart(11, "0")} `;
    const map = pad(octal(2) + octal(3));
    const found = await read(tarball(header("s", { type: "S", size: 3, at: { 452: octal(6) } }), map, pad("abc"), B));
    expect(found.files).toEqual({ s: "\0\0abc\0", b: "two" });
  });

  test.each(["0,2", "0,4", "8,3", "0,2,1,1", "0", "x,3"])("refuses the map %s", async (map) => {
    expect((await read(tarball(pax({ "GNU.sparse.size": "10", "GNU.sparse.map": map }), A))).error).toBe("TAR_CORRUPT");
  });
});

test.each([
  [{ limits: { entries: 1 } }, "TAR_LIMIT"],
  [{ limits: { entrySize: 2 } }, "TAR_LIMIT"],
  [{ limits: { totalSize: 5 } }, "TAR_LIMIT"],
  [{ limits: { directorySize: 200 } }, "TAR_LIMIT"],
  [{ limits: { depth: 1 }, depth: 2 }, "TAR_LIMIT"],
  [{ limits: { entries: 2, entrySize: 3, totalSize: 6 } }, undefined],
  [{ limits: { size: 1 } }, "TAR_INVALID_ARGUMENT"],
  [{ filenameEncoding: "nonsense" }, "TAR_INVALID_ARGUMENT"],
])("the options %j give %s", async (options, error) => {
  expect((await read(gzipSync(tarball(A, B)), options)).error).toBe(error);
});
