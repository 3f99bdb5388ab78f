import { createHash } from "node:crypto";
import { once } from "node:events";
import * as disk from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { MountFS } from "@portafs/fslib";
import { tarSync } from "@portafs/tar";
import { zipSync } from "@portafs/zip";
import { zipFormat } from "@portafs/zipfs";
import { describe, expect, onTestFinished, test } from "vitest";
import { tarCorpus } from "../../../test/support/environment.ts";
import { halfRandom, member, pax, seeded, tarball } from "../../tar/test/support.ts";
import { TarFS, tarFormat } from "../src/index.ts";
import { closing, coded, onDisk, treeOf } from "./support.ts";

function read(bytes, options = {}) {
  const warnings = [];
  const fs = closing(new TarFS(onDisk(bytes).path, { ...options, onWarning: ({ code }) => warnings.push(code) }));
  return { fs, warnings, ...treeOf(fs) };
}

const directory = (name) => member(name, "", { type: "5" });
const link = (name, target, type = "1") => member(name, "", { type, target });
const plain = tarball(member("f", "text"));

describe("tarballs as they really are", () => {
  test.for([
    ["./ before each name", tarball(directory("./"), member("./f", "text"))],
    ["one file twice", tarball(member("./f", "earlier"), member("f", "text"))],
    ["a global header", tarball(pax({ comment: "abc" }, "g"), pax({ "ODD.key": "1" }), member("f", "text"))],
    ["an unknown magic", tarball(member("f", "text", { magic: "unknown!" }))],
    ["one end block", plain.subarray(0, -512)],
    ["no end block", gzipSync(plain.subarray(0, -1024))],
    ["zeros after the gzip stream", Buffer.concat([gzipSync(plain), Buffer.alloc(999)])],
    ["several gzip members", Buffer.concat([gzipSync(plain.subarray(0, 514)), gzipSync(plain.subarray(514))])],
  ])("%s gives one file and no warning", ([, bytes]) => {
    const { files, warnings } = read(bytes);
    expect({ files, warnings }).toEqual({ files: { f: "text" }, warnings: [] });
  });

  test("a directory can be entered, though it has mode 644, no final slash or no entry", () => {
    const { fs, files } = read(tarball(directory("a/"), directory("a/b"), member("a/b/c"), member("a/b/c/d/f", "f")));
    expect(files).toEqual({ "a/b/c/d/f": "f" });
    expect(["a", "a/b", "a/b/c", "a/b/c/d"].map((name) => fs.statSync(name).mode)).toEqual(Array(4).fill(0o40755));
  });

  test("a hard link has its target's contents, even if a later entry takes that name", () => {
    const { fs, files } = read(tarball(member("a", "old"), link("b", "./a"), link("c", "b"), member("a", "new")));
    expect(files).toEqual({ a: "new", b: "old", c: "old" });
    const [a, b, c] = ["a", "b", "c"].map((name) => fs.statSync(name));
    expect([a.nlink, b.nlink, c.ino]).toEqual([1, 2, b.ino]);
  });

  test.for([
    ["TAR_UNSAFE_NAME", [member("../../f", "text")], { f: "text" }],
    ["TAR_UNSAFE_NAME", [member("/etc/f", "text")], { "etc/f": "text" }],
    ["TAR_NAME_CLASH", [link("out", "/etc", "2"), member("out/f", "text")], { "out/f": "text" }],
    ["TAR_NAME_CLASH", [member("a", "file"), member("a/f", "text")], { "a~1": "file", "a/f": "text" }],
    ["TAR_BROKEN_LINK", [link("f", "/etc/passwd")], {}],
    ["TAR_SKIPPED_ENTRY", [member("null", "", { type: "3" })], {}],
  ])("nothing leads outside, and there is a warning: %s", ([code, members, files]) => {
    const found = read(tarball(...members));
    expect(found.files).toEqual(files);
    expect(found.warnings).toContain(code);
  });

  test("a truncated stream or a wrong checksum is an error", () => {
    const bytes = gzipSync(plain);
    expect(() => read(bytes.subarray(0, -3))).toThrow(coded("TAR_TRUNCATED"));
    bytes[bytes.length - 6] ^= 1;
    expect(() => read(bytes)).toThrow(coded("TAR_BAD_CHECKSUM"));
  });
});

test("random names make the tree that they spell, in which no two share an inode number", () => {
  const random = seeded(7);
  const segment = () => ["a", "a-", "a\x01", "ab", "b", "é"][random(6)];
  const names = Array.from({ length: 300 }, () => `${Array.from({ length: 1 + random(5) }, segment).join("/")}.f`);
  const expected = Object.fromEntries(names.map((name) => [name, name]));
  const fs = new TarFS(tarSync({ "a/ab/": "", ...expected, "b/": "" }));
  expect(names.map((name) => fs.readFileSync(name, "utf8"))).toEqual(names);
  expect(treeOf(fs).files).toEqual(expected);
  const numbers = ["/", ...fs.readdirSync("/", { recursive: true })].map((name) => fs.statSync(name).ino);
  expect(new Set(numbers).size).toBe(numbers.length);
});

test("the limits apply", () => {
  expect(() => read(tarSync({ "a/b/c/d": "" }), { limits: { entries: 3 } })).toThrow(coded("TAR_LIMIT"));
  expect(read(tarSync({ "a/b/c/d": "" }), { limits: { entries: 4 } }).files).toEqual({ "a/b/c/d": "" });
  expect(() => read(plain, { limits: { entrySize: 3 } })).toThrow(coded("TAR_LIMIT"));
  const { path } = onDisk(zipSync({ "b.zip": zipSync({ "c.tar": plain }) }), "a.zip");
  const fs = closing(new MountFS({ formats: [zipFormat(), tarFormat({ limits: { depth: 1 } })] }));
  expect(() => fs.readFileSync(`${path}/b.zip/c.tar/f`)).toThrow(coded("TAR_LIMIT"));
});

test("a tarball that is rewritten in place gives no other file's bytes", async () => {
  const { path } = onDisk(tarSync({ a: "aaaa", b: "bbbb" }));
  const fs = closing(new TarFS(path));
  await new Promise((resolve) => setTimeout(resolve, 15));
  disk.writeFileSync(path, tarSync({ b: "bbbb", a: "aaaa" }));
  expect(() => fs.readFileSync("/a")).toThrow(coded("TAR_SOURCE_CHANGED"));
  await expect(fs.readFilePromise("/a")).rejects.toEqual(coded("TAR_SOURCE_CHANGED"));
});

describe("TarFS.from", () => {
  const bytes = tarSync({ f: "text" }, { gzip: true });

  async function serve(answer) {
    const server = createServer(answer).listen(0, "127.0.0.1");
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, "listening");
    return `http://127.0.0.1:${server.address().port}/a.tgz?secret`;
  }

  test.for([
    ["a file URL", () => pathToFileURL(onDisk(bytes).path)],
    ["a Node stream", () => disk.createReadStream(onDisk(bytes).path, { highWaterMark: 7 })],
    ["a web stream", () => new Blob([bytes]).stream()],
    ["a Blob", () => new Blob([bytes])],
  ])("opens %s", async ([, source]) => {
    expect(await closing(await TarFS.from(source())).readFilePromise("/f", "utf8")).toBe("text");
  });

  test("downloads a URL once, starting again if it is cut, and is then read-only", async () => {
    const large = halfRandom(12 << 20);
    const body = tarSync({ large, f: "text" });
    const requests = [];
    const url = await serve(({ headers }, response) => {
      response.setHeader("content-length", body.length);
      if (requests.push(headers.authorization) > 1) response.end(body);
      else response.write(body.subarray(0, 5000), () => response.destroy());
    });
    const fs = closing(await TarFS.from(url, { http: { headers: { authorization: "token" } } }));
    expect([fs.readFileSync("/f", "utf8"), fs.readFileSync("/large").equals(large)]).toEqual(["text", true]);
    expect(requests).toEqual(["token", "token"]);
    expect(() => fs.mkdirSync("/new")).toThrow(coded("EROFS"));
  });

  test("names a URL that fails without its query", async () => {
    const url = await serve((_, response) => response.writeHead(404).end());
    await expect(TarFS.from(url)).rejects.toMatchObject({ code: "TAR_HTTP", archive: url.replace("?secret", "") });
  });

  test("stops a download at limits.totalSize, or when it is aborted", async () => {
    const url = await serve((_, response) => response.write(Buffer.alloc(5000)));
    await expect(TarFS.from(url, { limits: { totalSize: 4000 } })).rejects.toEqual(coded("TAR_LIMIT"));
    await expect(TarFS.from(url, { signal: AbortSignal.timeout(30) })).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

const folder = tarCorpus();
const manifest = folder ? JSON.parse(disk.readFileSync(join(folder, "manifest.json"), "utf8")) : [];

describe.skipIf(!folder)("public tarballs", () => {
  test.each(manifest)("$archive reads right by path, and after a change is saved", ({ archive, files, symlinks }) => {
    const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
    const fs = closing(new TarFS(join(folder, archive)));
    expect(treeOf(fs, sha256)).toEqual({ files, symlinks });
    if (/\.(xz|bz2)$/.test(archive)) return expect(() => fs.mkdirSync("/new")).toThrow(coded("EROFS"));
    fs.mkdirSync("/new");
    expect(treeOf(new TarFS(fs.getBufferAndClose()), sha256)).toEqual({ files, symlinks });
  });
});
