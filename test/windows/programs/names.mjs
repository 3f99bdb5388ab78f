// Names that Windows cannot hold, names that it takes for one, and modes, by every route of the library.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as portafs from "./checks.mjs";

const { JailFS, MemoryFS, MountFS, OverlayFS, TarFS, ZipFS, ZipOpenFS, mount, ppath, readTree, writeTree, xfs } =
  portafs;

const BAD_NAMES = ["..\\x", "a\\b", "a:b", "CON", "nul.txt", "COM1", "dot.", "space ", ".. ", "a?b"];

/** Unlike `fromJSON`, this takes no backslash for a separator. */
function fill(fakeFs, tree) {
  for (const [file, text] of Object.entries(tree)) {
    fakeFs.mkdirpSync(ppath.dirname(file));
    fakeFs.writeFileSync(file, text);
  }
  return fakeFs;
}

const memoryOf = (tree) => fill(new MemoryFS(), tree);
const archiveOf = (Format, tree) => fill(new Format(), tree).getBufferAndClose();
const overlayWith = (tree) => fill(new OverlayFS({ lower: new JailFS("out") }), tree);

const transferOf = (tree) => [{ from: { fs: memoryOf(tree), path: "/d" }, to: { fs: xfs, path: "out/d" } }];

async function mounted(fakeFs, use) {
  const handle = mount(path.resolve("v"), fakeFs);
  try {
    await use();
  } finally {
    handle.unmount();
  }
}

/** Each puts the tree's `/d` at `out/d`. */
const routes = {
  copySync: (tree) => xfs.copySync("out/d", "/d", { baseFs: memoryOf(tree) }),
  copyPromise: (tree) => xfs.copyPromise("out/d", "/d", { baseFs: memoryOf(tree) }),
  transferSync: (tree) => portafs.transferSync(transferOf(tree), { move: true }),
  transferPromise: (tree) => portafs.transferPromise(transferOf(tree)),
  movePromise: (tree) => new MountFS().mount("v", memoryOf(tree)).movePromise("v/d", "out/d"),
  "a copy into a jail": (tree) => new JailFS("out").copySync("/d", "/d", { baseFs: memoryOf(tree) }),
  unpackZip: (tree) => portafs.unpackZip(archiveOf(ZipFS, tree), path.resolve("out")),
  unpackZipSync: (tree) => portafs.unpackZipSync(archiveOf(ZipFS, tree), "out"),
  unpackTar: (tree, onWarning) => portafs.unpackTar(archiveOf(TarFS, tree), path.resolve("out"), { onWarning }),
  "fs.cpSync": (tree) => mounted(memoryOf(tree), () => fs.cpSync("v\\d", "out\\d", { recursive: true })),
  "fs.promises.cp": (tree) => mounted(memoryOf(tree), () => fs.promises.cp("v\\d", "out\\d", { recursive: true })),
  commitSync: (tree) => overlayWith(tree).commitSync(),
  commitPromise: (tree) => overlayWith(tree).commitPromise(),
};

const checks = {};
for (const [route, put] of Object.entries(routes)) {
  checks[`${route} copies a plain tree`] = async () => {
    fs.mkdirSync("out");
    await put({ "/d/e/console.txt": "text" });
    assert.deepEqual(readTree(), { "out/d/e/console.txt": "text" });
  };
  checks[`${route} refuses each name that Windows cannot hold, and writes nothing`] = async () => {
    fs.mkdirSync("out");
    for (const name of BAD_NAMES) {
      for (const file of [`/d/${name}`, `/d/${name}/f`]) {
        await assert.rejects(async () => put({ "/d/a": "a", [file]: "bad" }), { code: "EINVAL" }, file);
        assert.deepEqual(fs.readdirSync(".", { recursive: true }), ["out"], file);
      }
    }
  };
  checks[`${route} does not write one name over another that differs in case`] = async () => {
    fs.mkdirSync("out");
    const twins = { "/d/README": "upper", "/d/readme": "lower" };
    const warnings = [];
    if (route !== "unpackTar") await assert.rejects(async () => put(twins), { code: "EEXIST" });
    else await put(twins, ({ code }) => warnings.push(code));
    assert.deepEqual(readTree(), route === "unpackTar" ? { "out/d/README": "upper" } : {});
    assert.deepEqual(warnings, route === "unpackTar" ? ["TRANSFER_SKIPPED"] : []);
  };
}

const modesIn = (archive) => ["/sub", "/sub/f", "/locked"].map((name) => archive.statSync(name).mode & 0o777);
const copiedFrom = (baseFs, source) => {
  const zip = new ZipFS();
  zip.copySync("/", source, { baseFs });
  return zip;
};
const packers = {
  packZip: () => portafs.packZip("dir", path.resolve("a.zip")).then(() => new ZipFS(fs.readFileSync("a.zip"))),
  packTar: () => portafs.packTar("dir", path.resolve("a.tgz")).then(() => new TarFS(fs.readFileSync("a.tgz"))),
  "a copy from a jail": () => copiedFrom(new JailFS("dir"), "/"),
  "a copy from a NodeFS on a stand-in": () => copiedFrom(new portafs.NodeFS({ ...fs }), "dir"),
  "a copy from an overlay": () => copiedFrom(new OverlayFS({ lower: xfs }), ppath.resolve("dir")),
  "a copy from a MemoryFS": () => copiedFrom(MemoryFS.fromJSON({ "/sub/f": "", "/locked": "" }), "/"),
  "fs.cp": async () => {
    const zip = new ZipFS();
    await mounted(zip, () => fs.cpSync("dir", "v", { recursive: true }));
    return zip;
  },
  "copyFile and mkdir": () => {
    const zip = new ZipFS();
    const mounts = new MountFS().mount("v", zip);
    mounts.mkdirSync("v/sub");
    for (const name of ["sub/f", "locked"]) mounts.copyFileSync(`dir/${name}`, `v/${name}`);
    return zip;
  },
};
for (const [route, pack] of Object.entries(packers)) {
  checks[`${route} gives modes 755 and 644`] = async () => {
    writeTree({ "dir/sub/f": "", "dir/locked": "" });
    fs.chmodSync("dir/locked", 0o444);
    assert.deepEqual(modesIn(await pack()), [0o755, 0o644, 0o644]);
  };
}

await portafs.runChecks({
  ...checks,

  async "the disk and a jail make no such name, in either form"() {
    writeTree({ "in/f": "f" });
    const calls = (bad) => [
      ["writeFile", bad, ""],
      ["appendFile", bad, ""],
      ["open", bad, "w"],
      ["mkdir", bad],
      ["mkdir", `${bad}/below`, { recursive: true }],
      ["mkdirp", `${bad}/below`],
      ["rename", "f", bad],
      ["copyFile", "f", bad],
      ["link", "f", bad],
    ];
    for (const subject of [new portafs.CwdFS(ppath.resolve("in")), new JailFS("in")]) {
      for (const [name, ...args] of BAD_NAMES.flatMap(calls)) {
        assert.throws(() => subject[`${name}Sync`](...args), { code: /EINVAL|ENOENT/ }, `${name} ${args}`);
        await assert.rejects(subject[`${name}Promise`](...args), { code: /EINVAL|ENOENT/ }, `${name} ${args}`);
      }
      for (const bad of BAD_NAMES) {
        const writing = async () =>
          (await import("node:stream/promises")).finished(subject.createWriteStream(bad).end());
        await assert.rejects(writing, { code: "EINVAL" });
      }
    }
    assert.deepEqual(fs.readdirSync(".", { recursive: true }), ["in", "in\\f"]);
  },

  "a jail finds nothing outside by a backslash or a drive"() {
    writeTree({ secret: "secret", "in/d/f": "f" });
    const jail = new JailFS(path.resolve("in"));
    for (const file of [
      "..\\secret",
      "/d\\..\\..\\secret",
      "/.. /secret",
      path.resolve("secret"),
      ppath.resolve("secret"),
    ]) {
      assert.throws(() => jail.readFileSync(file), { code: "ENOENT" }, file);
      assert.equal(jail.existsSync(file), false);
    }
  },

  async "fs.cp between mounts takes no backslash in a name for a separator"() {
    const memory = fill(MemoryFS.fromJSON({ "/to": null }), { "/d/..\\x": "inside", "/x": "outside" });
    await mounted(memory, () =>
      assert.throws(() => fs.cpSync("v\\d", "v\\to\\d", { recursive: true }), { code: "EINVAL" }),
    );
    assert.deepEqual(memory.readdirSync("/to"), []);
  },

  "an archive keeps such names, and copies them to another"() {
    const tree = Object.fromEntries(BAD_NAMES.map((name) => [`/d/${name}`, name]));
    writeTree({ "a.tar": archiveOf(TarFS, tree), "b.tar": new TarFS().getBufferAndClose() });
    const tars = new MountFS({ formats: [portafs.tarFormat()] });
    tars.copySync("b.tar/d", "a.tar/d");
    for (const name of BAD_NAMES) assert.equal(tars.readFileSync(`b.tar/d/${name}`, "utf8"), name);
    tars.saveAndClose();
  },

  async "unpacking replaces the read-only files that it made before"() {
    for (const [Format, unpack] of [
      [ZipFS, portafs.unpackZip],
      [TarFS, portafs.unpackTar],
    ]) {
      for (const text of ["old", "new"]) {
        const archive = new Format();
        archive.writeFileSync("/f", text, { mode: 0o444 });
        await unpack(archive.getBufferAndClose(), "out");
        assert.deepEqual(readTree(), { "out/f": text });
      }
    }
  },

  "a copy or a move onto itself in another case loses nothing"() {
    writeTree({ "dir/f": "f", "dir/a.zip": portafs.zipSync({ e: "e" }) });
    const zips = new ZipOpenFS();
    zips.copySync("DIR/F", "dir/f");
    assert.throws(() => zips.moveSync("dir", "DIR/A.ZIP/in"), { code: "EINVAL" });
    assert.throws(() => fs.cpSync("dir", "DIR"), { code: "ERR_FS_CP_EINVAL" });
    assert.deepEqual([zips.readFileSync("dir/f", "utf8"), zips.readdirSync("dir/a.zip")], ["f", ["e"]]);
    zips.saveAndClose();
  },

  "an overlay on the disk takes two spellings for one file"() {
    writeTree({ "Dir/File": "old", "Dir/Gone": "gone" });
    const overlay = new OverlayFS({ lower: xfs });
    overlay.writeFileSync("dir/FILE", "new");
    overlay.unlinkSync("DIR/gone");
    assert.equal(overlay.readFileSync("Dir/File", "utf8"), "new");
    for (const at of [ppath.resolve("Dir").toLowerCase(), ppath.resolve("Dir").slice("/C:".length)])
      assert.deepEqual(overlay.readdirSync(at), ["File"]);
    assert.equal(overlay.commitSync().length, 2);
    assert.deepEqual(readTree(), { "Dir/File": "new" });
  },
});
