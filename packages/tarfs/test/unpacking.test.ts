import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  createReadStream,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { JailFS, MemoryFS } from "@portafs/fslib";
import { packTar, unpackTar } from "@portafs/tarfs";
import { ZipFS } from "@portafs/zipfs";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchDirectory, tarCorpus } from "../../../test/support/environment.ts";
import { chunked, halfRandom, member, pax, tarball } from "../../tar/test/support.ts";
import { closing, coded, contentsOf, treeOf } from "./support.ts";

const hashOf = (bytes, algorithm = "sha512") => `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`;
const filesIn = (directory) => treeOf(new JailFS(directory)).files;
const PACKAGE = gzipSync(tarball(member("package/a", "new a"), member("package/d/b", "new b")));

async function unpacked(bytes, options = {}) {
  const [root, warnings] = [scratchDirectory(), []];
  writeFileSync(`${root}/secret`, "secret");
  await unpackTar(bytes, `${root}/out`, { ...options, onWarning: ({ code }) => warnings.push(code) });
  expect([readdirSync(root), readFileSync(`${root}/secret`, "utf8")]).toEqual([["out", "secret"], "secret"]);
  return { out: `${root}/out`, files: filesIn(`${root}/out`), warnings };
}

const corpus = tarCorpus();
test.skipIf(!corpus)("unpacks every public tarball as GNU tar and bsdtar do", async () => {
  const manifest = JSON.parse(readFileSync(`${corpus}/manifest.json`, "utf8"));
  expect(manifest.length).toBeGreaterThan(50);
  for (const { archive, files, symlinks = {} } of manifest) {
    const out = scratchDirectory();
    await unpackTar(`${corpus}/${archive}`, out);
    const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
    expect(treeOf(new JailFS(out), sha256), archive).toEqual({ files, symlinks });
  }
});

describe("tarballs as they really are", () => {
  test.each(["package/", "lodash/", "./"])(
    "strips a first directory of %s, and warns of a file that it drops",
    async (top) => {
      const bytes = tarball(member(top, "", { type: "5" }), member(`${top}a`, "a"), member("stray", "x"));
      expect(await unpacked(bytes, { stripComponents: 1 })).toMatchObject({
        files: { a: "a" },
        warnings: ["TRANSFER_SKIPPED"],
      });
    },
  );

  test("makes directories that can be entered, however they were stored", async () => {
    const directories = [member("mode/", "", { type: "5" }), member("slash", "", { type: "5" }), member("file", "")];
    const names = ["mode", "slash", "file", "none"];
    const { out, files, warnings } = await unpacked(
      tarball(...directories, ...names.map((name) => member(`${name}/f`, name))),
    );
    expect([Object.values(files).sort(), warnings]).toEqual([names.toSorted(), []]);
    for (const name of names) expect(statSync(`${out}/${name}`).mode & 0o700).toBe(0o700);
  });

  test("keeps the later of two spellings, a stripped hard link's contents, and no global header", async () => {
    const { files, warnings } = await unpacked(
      tarball(
        pax({ comment: "abc", "SOME.key": "1" }, "g"),
        member("p/./index.js", "old"),
        member("p/index.js", "new"),
        member("p/link.js", "", { type: "1", target: "p/index.js" }),
      ),
      { stripComponents: 1 },
    );
    expect([files, warnings]).toEqual([{ "index.js": "new", "link.js": "new" }, []]);
  });

  test.each([
    ["a name with ..", [member("../secret", "x")]],
    ["a file under an earlier symlink", [member("up", "", { type: "2", target: ".." }), member("up/secret", "x")]],
    ["a hard link to a file outside", [member("link", "", { type: "1", target: "../secret" })]],
    ["a device", [member("null", "", { type: "3" })]],
  ])("skips %s with one warning", async (_, members) => {
    const { files, warnings } = await unpacked(tarball(...members));
    expect([files, warnings]).toEqual([{}, ["TRANSFER_SKIPPED"]]);
  });
});

describe("a download that fails its check", () => {
  const wrongChecksum = Buffer.from(PACKAGE).fill(0, PACKAGE.length - 8, PACKAGE.length - 4);
  const FAILURES = [
    ["TAR_INTEGRITY", PACKAGE, { integrity: hashOf("another") }],
    ["TAR_INTEGRITY", PACKAGE, { integrity: `${hashOf(PACKAGE, "sha1")} ${hashOf("another")}` }],
    ["TAR_INVALID_ARGUMENT", PACKAGE, { integrity: "" }],
    ["TAR_BAD_CHECKSUM", wrongChecksum, {}],
    ["TAR_TRUNCATED", PACKAGE.subarray(0, -3), {}],
  ];

  test.each(FAILURES)("with %s leaves no directory and no archive", async (code, bytes, options) => {
    const root = scratchDirectory();
    await expect(unpackTar(chunked(bytes, 20), `${root}/deep/out`, options)).rejects.toEqual(coded(code));
    const zip = new ZipFS(`${root}/out.zip`, { create: true });
    await expect(unpackTar(chunked(bytes, 20), zip, options)).rejects.toEqual(coded(code));
    expect(readdirSync(root)).toEqual([]);
  });

  test.each(FAILURES)("with %s replaces nothing", async (code, bytes, options) => {
    const root = scratchDirectory();
    writeFileSync(`${root}/a`, "old a");
    await expect(unpackTar(chunked(bytes, 20), root, { ...options, stripComponents: 1 })).rejects.toEqual(coded(code));
    expect([readdirSync(root), filesIn(root)]).toEqual([["a"], { a: "old a" }]);
  });

  test("leaves nothing when it is aborted, at whichever entry", async () => {
    const bytes = tarball(...Array.from({ length: 12 }, (_, index) => member(`d${index % 3}/e/f${index}`, "x")));
    for (let stopAt = 1; stopAt < 12; stopAt++) {
      for (const [out, integrity] of [["old"], ["old", hashOf("another")], ["new"], ["new/er", hashOf(bytes)]]) {
        const [root, controller] = [scratchDirectory(), new AbortController()];
        mkdirSync(`${root}/old`);
        let count = 0;
        const onEntry = () => ++count === stopAt && controller.abort();
        const unpacking = unpackTar(bytes, `${root}/${out}`, { integrity, onEntry, signal: controller.signal });
        await expect(unpacking).rejects.toMatchObject({ name: "AbortError" });
        expect(readdirSync(root, { recursive: true })).toEqual(["old"]);
      }
    }
  });

  test("is never seen under the destination's name", async () => {
    const out = `${scratchDirectory()}/out`;
    const seen = [];
    await unpackTar(PACKAGE, out, { integrity: hashOf(PACKAGE), onEntry: () => seen.push(existsSync(out)) });
    expect([seen, Object.keys(filesIn(out))]).toEqual([
      [false, false],
      ["package/a", "package/d/b"],
    ]);
  });
});

describe("a hard link", () => {
  const link = (name, target) => member(name, "", { type: "1", target });
  const LINKED = gzipSync(tarball(member("a", "first"), link("b", "a"), member("a", "second"), link("c", "a")));

  test("has its contents when its first name is left out, unless the tarball cannot be read twice", async () => {
    const path = `${scratchDirectory()}/linked.tgz`;
    writeFileSync(path, LINKED);
    for (const input of [LINKED, path, new Blob([LINKED])]) {
      const { files, warnings } = await unpacked(input, { exclude: ["a"] });
      expect([files, warnings]).toEqual([{ b: "first", c: "second" }, []]);
    }
    for (const [input, integrity] of [[chunked(LINKED, 20)], [path, hashOf(LINKED)]]) {
      const { files, warnings } = await unpacked(input, { exclude: ["a"], integrity });
      expect([files, warnings]).toEqual([{}, ["TRANSFER_SKIPPED", "TRANSFER_SKIPPED"]]);
    }
  });

  test("has the tarball's contents when another file keeps its first name", async () => {
    const baseFs = MemoryFS.fromJSON({ "/a": "mine" });
    await unpackTar(LINKED, "/", { baseFs, overwrite: false });
    expect(baseFs.toJSON()).toEqual({ "/a": "mine", "/b": "first", "/c": "second" });
  });

  test("to a symlink is a symlink with the same text", async () => {
    const bytes = tarball(member("s", "", { type: "2", target: "../secret" }), link("t", "s"));
    const { out, warnings } = await unpacked(chunked(bytes, 512));
    expect([readlinkSync(`${out}/t`), warnings]).toEqual(["../secret", []]);
  });

  test("is made from a file that its owner may not read", async () => {
    const baseFs = new MemoryFS({ user: { uid: 1000, gid: 1000 } });
    await unpackTar(LINKED, "/out", { baseFs, mode: (_, kind) => (kind === "file" ? 0o200 : 0o755) });
    expect(() => baseFs.readFileSync("/out/a")).toThrow("EACCES");
    baseFs.chmodSync("/out/c", 0o400);
    expect(baseFs.readFileSync("/out/c", "utf8")).toBe("second");
  });
});

test("leaves new directories the set-group-ID bit of a shared one", async () => {
  const baseFs = MemoryFS.fromJSON({ "/shared": null });
  baseFs.chmodSync("/shared", 0o2775);
  await unpackTar(tarball(member("d/", "", { type: "5" })), "/shared", { baseFs });
  expect(baseFs.statSync("/shared/d").mode & 0o7777).toBe(0o2755);
});

test("replaces a file that comes twice and is then linked to", async () => {
  const root = scratchDirectory();
  writeFileSync(`${root}/a`, "old");
  await unpackTar(
    tarball(member("a", "first"), member("a", "second"), member("b", "", { type: "1", target: "a" })),
    root,
  );
  expect(filesIn(root)).toEqual({ a: "second", b: "second" });
});

test("takes a download to a ZIP, stripped and prefixed, and starts again when the connection breaks", async () => {
  const large = halfRandom(3_000_000);
  const bytes = gzipSync(tarball(member("package/a", "a"), member("package/large", large)), { level: 1 });
  let requests = 0;
  const server = createServer((_, response) => {
    if (requests++ > 0) response.end(bytes);
    else response.write(bytes.subarray(0, 900_000), () => response.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());

  const path = `${scratchDirectory()}/a.zip`;
  const options = { integrity: hashOf(bytes), stripComponents: 1, prefix: "node_modules/p" };
  await unpackTar(`http://127.0.0.1:${server.address().port}/p.tgz`, new ZipFS(path, { create: true }), options);
  expect(requests).toBe(2);
  expect(treeOf(closing(new ZipFS(path))).files).toEqual({
    "node_modules/p/a": "a",
    "node_modules/p/large": String(large),
  });
});

test("reads a path, an ArrayBuffer, a Blob and both kinds of stream, and writes to any file system", async () => {
  const path = `${scratchDirectory()}/p.tgz`;
  writeFileSync(path, PACKAGE);
  const blob = new Blob([PACKAGE]);
  for (const input of [await blob.arrayBuffer(), blob, blob.stream(), createReadStream(path), "/p.tgz"]) {
    const baseFs = MemoryFS.fromJSON({ "/p.tgz": PACKAGE });
    await unpackTar(input, "/out", { baseFs, integrity: hashOf(PACKAGE), exclude: ["d"] });
    expect(treeOf(baseFs, String, "/out").files).toEqual({ "out/package/a": "new a" });
  }
  await expect(unpackTar(42, "/out", { baseFs: new MemoryFS() })).rejects.toEqual(coded("TAR_INVALID_ARGUMENT"));
});

test("an abort while the input is silent leaves nothing", async () => {
  const [root, controller] = [scratchDirectory(), new AbortController()];
  async function* stalling() {
    yield Buffer.concat([member("a", "a"), member("b", "b".repeat(9000))]);
    await new Promise(() => {});
  }
  const options = { signal: controller.signal, onEntry: () => setTimeout(() => controller.abort()) };
  await expect(unpackTar(stalling(), `${root}/out`, options)).rejects.toMatchObject({ name: "AbortError" });
  expect(readdirSync(root)).toEqual([]);
});

test("packs a directory under a prefix, and gives the same bytes again", async () => {
  const root = scratchDirectory();
  mkdirSync(`${root}/tree/d`, { recursive: true });
  for (const name of ["b", "d/a", "skip.log"]) writeFileSync(`${root}/tree/${name}`, name);
  for (const name of ["one", "two"])
    await packTar(`${root}/tree`, `${root}/${name}.tgz`, { prefix: "package", exclude: ["*.log"], mtime: 1e12 });
  expect(contentsOf(`${root}/one.tgz`)).toEqual({ "package/b": "b", "package/d/a": "d/a" });
  expect(readFileSync(`${root}/two.tgz`)).toEqual(readFileSync(`${root}/one.tgz`));
});

describe("a tarball with enough files for a second thread", () => {
  const many = (top, count) => Array.from({ length: count }, (_, index) => member(`${top}/${index}`, `${top}${index}`));
  /** The pause lets the thread start, so that it takes the files that follow. */
  async function* slowly(...late) {
    yield Buffer.concat(many("early", 1100));
    await new Promise((resolve) => setTimeout(resolve, 500));
    yield tarball(...late);
  }

  test("replaces and links to files that were written just before", async () => {
    const again = [member("./late/297", "again"), member("link", "", { type: "1", target: "late/298" })];
    const { files, warnings } = await unpacked(slowly(...many("late", 300), ...again));
    expect([files["late/297"], files.link, files["late/5"], warnings]).toEqual(["again", "late298", "late5", []]);
    expect(Object.keys(files)).toHaveLength(1401);
  });

  test("names a file that cannot be made, and leaves nothing", async () => {
    const [root, path] = [scratchDirectory(), `late/${"n".repeat(300)}`];
    const failure = unpackTar(
      slowly(...many("late", 9), pax({ path }), member("x", "x"), ...many("z", 9)),
      `${root}/out`,
    );
    await expect(failure).rejects.toMatchObject({ code: "ENAMETOOLONG", path: `${root}/out/${path}` });
    expect(readdirSync(root)).toEqual([]);
  });
});

test("treats plain files in a new directory as it treats any other, whatever comes later", async () => {
  const names = ["d/a", "d/b", "./d/b", "d/B", "d/c", "d/c/x", "d/e/", "d/e", "d/e/f", "d/e/g", "d/skipped"];
  let state = 1;
  const next = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  };
  const pick = () => names[next(names.length)];
  for (let round = 0; round < 80; round++) {
    const members = Array.from({ length: 12 }, (_, index) => {
      const [name, kind] = [pick(), next(9)];
      if (name.endsWith("/")) return member(name, "", { type: "5" });
      if (kind < 3) return member(name, "", { type: "126"[kind], target: pick() });
      return member(name, kind === 3 ? "" : `text ${index}`, { mode: next(4) ? 0o644 : 0o755 });
    });
    const bytes = tarball(member("d/", "", { type: "5" }), ...members);
    const outcomes = [];
    // A jail hides what lies under it, and so leaves no short way.
    for (const wrap of [(fs) => fs, (fs) => new JailFS("/", { baseFs: fs })]) {
      const [fs, heard] = [new MemoryFS({ ignoreCase: round % 2 === 0 }), []];
      const hear = (news) => heard.push(news);
      const options = {
        exclude: ["skipped"],
        onWarning: hear,
        onProgress: hear,
        onEntry: round % 3 ? undefined : hear,
      };
      const code = await unpackTar(bytes, "/out", { ...options, baseFs: wrap(fs) }).catch((error) => error.code);
      const tree = treeOf(fs);
      outcomes.push({ code, heard, tree, modes: Object.keys(tree.files).map((path) => fs.statSync(`/${path}`).mode) });
    }
    expect(outcomes[0], `round ${round}`).toEqual(outcomes[1]);
  }
});

test.each([{}, { "/out": null }])("skips a name that the destination takes for an earlier one, in %j", async (json) => {
  const [baseFs, warnings] = [new MemoryFS({ ignoreCase: true }).fromJSON(json), []];
  const bytes = tarball(member("README", "upper"), member("readme", "lower"), member("d/a", "a"), member("D/b", "b"));
  await unpackTar(bytes, "/out", { baseFs, onWarning: ({ message }) => warnings.push(message) });
  expect(baseFs.toJSON()).toEqual({ "/out/README": "upper", "/out/d/a": "a", "/out/d/b": "b" });
  expect(warnings).toEqual(["readme: skipped, because README has taken its name"]);
});

test("refuses a name that Windows would take for a path, and removes what it has added", async () => {
  const baseFs = new MemoryFS({ windows: true });
  const unpacking = unpackTar(tarball(member("a", "a"), member("..\\x", "x")), "/C:/out", { baseFs });
  await expect(unpacking).rejects.toThrow(coded("EINVAL"));
  expect(baseFs.readdirSync("/C:")).toEqual([]);
});
