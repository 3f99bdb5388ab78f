// Native paths come out of `node:fs`, and portable ones out of a `FakeFS`. The disk is the oracle for the first.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as portafs from "./checks.mjs";

const { MemoryFS, MountFS, TarFS, ZipFS, ZipOpenFS, createFs, mount, npath, ppath, writeTree, xfs } = portafs;

/** The ways to spell a relative path. */
const spellings = {
  relative: (file) => path.normalize(file),
  "with slashes": (file) => path.resolve(file).replaceAll("\\", "/"),
  absolute: (file) => path.resolve(file),
  "with a small drive letter": (file) => path.resolve(file).replace(/^./, (drive) => drive.toLowerCase()),
  "with no drive": (file) => path.resolve(file).slice(2),
  "relative to a drive": (file) => path.resolve(file).slice(0, 2) + path.normalize(file),
  namespaced: (file) => path.toNamespacedPath(file),
  "in capitals": (file) =>
    path.join(
      process.cwd().toUpperCase(),
      file.replace(/^[^/]*/, (top) => top.toUpperCase()),
    ),
};

async function errorOf(call) {
  try {
    await call();
  } catch ({ code, path, dest }) {
    // Whether Node leaves `\\?\` and a full path in an error differs between its versions.
    return [code, ...[path, dest].map((file) => file && plain(file))];
  }
}
const plain = (file) => path.resolve(file.replace(/^\\\\\?\\/, ""));
const parents = (entries) => entries.map(({ parentPath, name }) => `${parentPath} ${name}`).sort();

/** What `node:fs` says of the tree `v`. */
async function observe(at) {
  const walked = [];
  for await (const entry of await fs.promises.opendir(at("v"), { recursive: true })) walked.push(entry);
  const made = [
    fs.mkdirSync(at("v/a/b/c"), { recursive: true }),
    await fs.promises.mkdir(at("v/a/x/y"), { recursive: true }),
  ];
  const temporary = fs.mkdtempSync(at("v/a/t-")).slice(0, -6);
  fs.rmSync(at("v/a"), { recursive: true });
  return {
    text: [fs.readFileSync(at("v/d/e/f"), "utf8"), await fs.promises.readFile(at("v/d/e/f"), "utf8")],
    names: fs.readdirSync(at("v"), { recursive: true }).sort(),
    buffers: fs.readdirSync(at("v/d"), { encoding: "buffer" }),
    namesLater: (await fs.promises.readdir(at("v"), { recursive: true })).sort(),
    parents: parents(fs.readdirSync(at("v"), { recursive: true, withFileTypes: true })),
    parentsLater: parents(await fs.promises.readdir(at("v"), { recursive: true, withFileTypes: true })),
    walked: parents(walked),
    made: made.map(plain),
    temporary,
    real: plain(await fs.promises.realpath(at("v/d/e"))).toLowerCase(),
    missing: await errorOf(() => fs.readFileSync(at("v/d/no"))),
    missingLater: await errorOf(() => fs.promises.rename(at("v/d/no"), at("v/d/other"))),
  };
}

const nextEvent = (watch, change) =>
  new Promise((resolve) => {
    const watcher = watch((_, name) => {
      if (!String(name).endsWith("f")) return;
      watcher.close();
      resolve(name);
    });
    change?.();
  });

const checks = {};
for (const [spelling, at] of Object.entries(spellings)) {
  checks[`a mount answers a path ${spelling} as the disk does`] = async (defer) => {
    writeTree({ "v/d/e/f": "x" });
    const expected = await observe(at);
    fs.rmSync("v", { recursive: true });
    const mounted = mount(path.resolve("v"), MemoryFS.fromJSON({ "/d/e/f": "x" }));
    defer(() => mounted.unmount());
    assert.deepEqual(await observe(at), expected);
  };
  checks[`a mount at a path ${spelling} is found by all the others, and unmounts`] = (defer) => {
    const mounted = mount(at("v"), MemoryFS.fromJSON({ "/f": "x", "/m.js": "module.exports = 42" }));
    defer(() => mounted.unmount());
    for (const other of Object.values(spellings)) assert.equal(fs.readFileSync(other("v/f"), "utf8"), "x");
    assert.equal(createRequire(import.meta.url)(path.resolve("v/m.js")), 42);
    assert.deepEqual(
      fs.readdirSync(".").map((name) => name.toLowerCase()),
      ["v"],
    );
    mounted.unmount();
    assert.equal(fs.existsSync("v/f"), false);

    const mounts = new MountFS().mount(at("v"), MemoryFS.fromJSON({ "/f": "x" }));
    for (const other of Object.values(spellings)) assert.ok(mounts.existsSync(npath.toPortablePath(other("v/f"))));
    mounts.unmount(path.resolve("v"));
  };
  checks[`ZipFS and TarFS take a path ${spelling}`] = async () => {
    for (const [Format, file] of [
      [ZipFS, "a.zip"],
      [TarFS, "a.tgz"],
    ]) {
      new Format(at(file), { create: true }).saveAndClose();
      for (const archive of [() => new Format(at(file)), () => Format.from(at(file))]) {
        const opened = await archive();
        opened.appendFileSync("/f", "x");
        await opened.saveAndClosePromise();
      }
      assert.equal(new Format(fs.readFileSync(file)).readFileSync("/f", "utf8"), "xx");
    }
    assert.equal(fs.readdirSync(".").length, 2);
  };
}

await portafs.runChecks({
  ...checks,

  "an archive is one under every spelling"() {
    writeTree({ "a.zip": portafs.zipSync({}) });
    const zips = new ZipOpenFS();
    for (const at of Object.values(spellings)) zips.appendFileSync(npath.toPortablePath(at("a.zip/f")), "x");
    zips.saveAndClose();
    assert.equal(new ZipFS(fs.readFileSync("a.zip")).readFileSync("/f", "utf8"), "xxxxxxxx");
  },

  "a mount on a share, or on a drive that does not exist, is found"(defer) {
    // Only Wine can be given a share that is a plain directory, and involves no network.
    const share = process.env.PORTAFS_SHARE && path.join(process.env.PORTAFS_SHARE, "v");
    for (const [point, ...others] of [
      ...(share ? [[share, share.replaceAll("\\", "/"), path.toNamespacedPath(share), share.toUpperCase()]] : []),
      ["Q:\\v", "q:/v", "\\\\?\\Q:\\v"],
      ["R:\\", "r:/"],
    ]) {
      const mounted = mount(point, MemoryFS.fromJSON({ "/f": "x" }));
      defer(() => mounted.unmount());
      for (const at of [point, ...others]) assert.equal(fs.readFileSync(path.join(at, "f"), "utf8"), "x", at);
      assert.equal(fs.realpathSync(path.join(point, "f")), path.join(point, "f"));
    }
  },

  async "import and file URLs find a mount, and an archive under a mount of all archives"(defer) {
    writeTree({ "a.zip": portafs.zipSync({ "m.mjs": "export default 1", "d/f": "x" }) });
    const zips = new ZipOpenFS();
    const handles = [
      mount("/", zips, { fileExtensions: [".zip"] }),
      mount("v", MemoryFS.fromJSON({ "/m.mjs": "export default 2" })),
    ];
    defer(() => zips.saveAndClose());
    for (const handle of handles) defer(() => handle.unmount());
    for (const at of Object.values(spellings)) assert.equal(fs.readFileSync(at("a.zip/d/f"), "utf8"), "x");
    assert.equal(fs.readFileSync(pathToFileURL("a.zip/d/f"), "utf8"), "x");
    assert.equal((await import(pathToFileURL("a.zip/m.mjs"))).default, 1);
    assert.equal((await import(pathToFileURL("v/m.mjs"))).default, 2);
  },

  async "a FakeFS on the disk gives portable paths"() {
    writeTree({ "v/d/e/f": "x" });
    const subjects = [
      xfs,
      new ZipOpenFS(),
      new MountFS().mount("m", new MemoryFS()),
      new portafs.OverlayFS({ lower: xfs }),
    ];
    for (const [index, subject] of subjects.entries()) {
      for (const root of ["v", ppath.resolve("v")]) {
        const options = { recursive: true, withFileTypes: true };
        const expected = [`${root} d`, `${root}/d e`, `${root}/d/e f`];
        assert.deepEqual(subject.readdirSync(root, { recursive: true }), ["d", "d/e", "d/e/f"]);
        assert.deepEqual(await subject.readdirPromise(root, { recursive: true }), ["d", "d/e", "d/e/f"]);
        assert.deepEqual(parents(subject.readdirSync(root, options)), expected);
        assert.deepEqual(parents(await subject.readdirPromise(root, options)), expected);
        const walked = [];
        for await (const entry of await subject.opendirPromise(root, { recursive: true })) walked.push(entry);
        assert.deepEqual(parents(walked), expected);
        assert.equal(subject.mkdirSync(`${root}/${index}/b`, { recursive: true }), `${root}/${index}`);
        assert.equal(await subject.mkdirPromise(`${root}/${index}/c/d`, { recursive: true }), `${root}/${index}/c`);
        await subject.rmPromise(`${root}/${index}`, { recursive: true });
        assert.equal(await subject.realpathPromise(`${root}/d`), ppath.resolve("v/d"));
        const [file, dest] = [`${root}/d/no`, `${root}/d/other`];
        const failure = ({ path, message }) => path === file && !message.includes("\\");
        assert.throws(() => subject.readFileSync(file), failure);
        await assert.rejects(subject.renamePromise(file, dest), (error) => failure(error) && error.dest === dest);
        await assert.rejects(subject.createReadStream(file).toArray(), failure);
      }
    }
  },

  async "watch events are portable from the disk's FakeFS, and native from a mount"(defer) {
    fs.mkdirSync("w");
    // Wine watches only the subdirectories that it has seen appear.
    const writer = setInterval(() => writeTree({ "w/d/f": "x" }), 50);
    defer(() => clearInterval(writer));
    const watching = (subject, root) => (listener) => subject.watch(root, { recursive: true }, listener);
    assert.equal(await nextEvent(watching(xfs, "w")), "d/f");
    const mounted = mount("v", MemoryFS.fromJSON({ "/d/f": "x" }));
    defer(() => mounted.unmount());
    assert.equal(await nextEvent(watching(fs, "v"), () => fs.writeFileSync("v/d/f", "y")), "d\\f");
    const events = fs.promises.watch("v", { recursive: true });
    const next = events.next();
    const timer = setInterval(() => fs.writeFileSync("v/d/f", "z"), 10);
    defer(() => clearInterval(timer));
    assert.equal((await next).value.filename, "d\\f");
    await events.return();
  },

  async "a mock serves code that calls path.resolve"() {
    const { memfs } = await import("../../../dist/fslib/memfs.mjs");
    const tree = { "/app/d/f": "x" };
    for (const mock of [createFs(MemoryFS.fromJSON(tree)), memfs(tree).fs]) {
      const file = path.resolve("/app/d/f");
      for (const at of [file, "/app/d/f", "\\app\\d\\f", file.toLowerCase(), path.toNamespacedPath(file)])
        assert.equal(await mock.promises.readFile(at, "utf8"), "x");
      assert.equal(mock.realpathSync(file), file);
      assert.deepEqual(mock.readdirSync(path.resolve("/")), ["app"]);
      assert.deepEqual(mock.readdirSync(path.resolve("/app"), { recursive: true }), ["d", "d\\f"]);
      assert.equal(mock.mkdirSync(path.resolve("/new/d"), { recursive: true }), path.resolve("/new"));
      mock.cpSync(path.resolve("/app"), "/new/d", { recursive: true });
      assert.equal(mock.readFileSync("/new/d/d/f", "utf8"), "x");
      assert.throws(() => mock.statSync(path.resolve("/no")), { path: path.resolve("/no") });
      mock.cpSync("/app", "/copy", { recursive: true });
      assert.deepEqual(mock.readdirSync("/copy", { recursive: true }), ["d", "d\\f"]);
      mock.symlinkSync(file, "/link");
      assert.equal(mock.readlinkSync("/link"), file);
    }
    for (const memory of [new MemoryFS({ cwd: process.cwd() }), new MemoryFS({ cwd: process.cwd(), windows: true })]) {
      const mock = createFs(memory);
      mock.writeFileSync("f", "x");
      assert.equal(mock.readFileSync(path.resolve("f"), "utf8"), "x");
      assert.equal(mock.realpathSync("f"), path.resolve("f"));
    }
    const native = createFs(MemoryFS.fromJSON({ [path.resolve("/a/f")]: "x" }));
    assert.equal(native.readFileSync("/a/f", "utf8") + native.readFileSync(path.resolve("/a/f"), "utf8"), "xx");
  },
});
