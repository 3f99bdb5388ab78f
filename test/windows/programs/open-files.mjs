// Windows neither replaces nor removes an open file, whether we hold it or a virus scanner does.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as portafs from "./checks.mjs";

const { MountFS, NodeFS, TarFS, ZipFS, writeTree, zipSync } = portafs;

const textIn = (Format, file, name) => new Format(fs.readFileSync(file)).readFileSync(name, "utf8");

/** The disk, where `before` runs ahead of each call of `node:fs` that is named, and may throw. */
function diskWith(names, before) {
  const standIn = { ...fs };
  for (const name of names) {
    standIn[`${name}Sync`] = (...args) => before(name, ...args) ?? fs[`${name}Sync`](...args);
    standIn[name] = (...args) => before(name, ...args) ?? fs[name](...args);
  }
  return new NodeFS(standIn);
}

function failing(name, code, times) {
  let left = times;
  return diskWith([name], () => {
    if (left-- > 0)
      throw Object.assign(new Error(code), { code, errno: -1, syscall: name === "writeFile" ? "open" : name });
  });
}

const checks = {};
for (const form of ["Sync", "Promise"]) {
  for (const [Format, file] of [
    [ZipFS, "a.zip"],
    [TarFS, "a.tar"],
  ]) {
    checks[`save${form} replaces ${file} in one rename, and the old entries stay readable`] = async () => {
      const first = new Format(file, { create: true });
      first.writeFileSync("/old", "old".repeat(100_000));
      first.saveAndClose();
      const renamed = [];
      const baseFs = diskWith(["rename"], (_, _from, to) => void renamed.push(path.basename(to)));
      const archive = new Format(file, { baseFs });
      for (const text of ["one", "two"]) {
        archive.writeFileSync("/new", text);
        await archive[`save${form}`]();
        assert.equal(textIn(Format, file, "/new"), text);
      }
      assert.equal(archive.readFileSync("/old").length, 300_000);
      archive.saveAndClose();
      assert.deepEqual(renamed, [file, file]);
      assert.deepEqual(fs.readdirSync("."), [file]);
    };
  }

  checks[`save${form} succeeds while another reader has the archive open`] = async () => {
    writeTree({ "a.zip": zipSync({ f: "old" }) });
    const [reader, writer] = [new ZipFS("a.zip"), new ZipFS("a.zip")];
    writer.writeFileSync("/f", "new");
    await writer[`save${form}`]();
    assert.deepEqual([reader.readFileSync("/f", "utf8"), textIn(ZipFS, "a.zip", "/f")], ["old", "new"]);
    for (const zip of [reader, writer]) zip.saveAndClose();
    assert.deepEqual(fs.readdirSync("."), ["a.zip"]);
  };

  checks[`a save${form} that cannot rename keeps the file and the changes`] = async () => {
    writeTree({ "a.zip": zipSync({ f: "old", kept: "kept" }) });
    const zip = new ZipFS("a.zip", { baseFs: failing("rename", "EIO", 1) });
    zip.writeFileSync("/f", "new");
    await assert.rejects(async () => zip[`save${form}`](), { code: "EIO" });
    assert.deepEqual([fs.readdirSync("."), textIn(ZipFS, "a.zip", "/f")], [["a.zip"], "old"]);
    zip.saveAndClose();
    assert.deepEqual([textIn(ZipFS, "a.zip", "/f"), textIn(ZipFS, "a.zip", "/kept")], ["new", "kept"]);
  };

  checks[`save${form} leaves the old archive or the new one, whichever call fails`] = async () => {
    for (let victim = 1, calls = victim; victim <= calls; victim++) {
      writeTree({ "a.zip": zipSync({ f: "old", kept: "kept" }) });
      calls = Number.NEGATIVE_INFINITY;
      const baseFs = diskWith(["open", "stat", "fstat", "link", "rename", "unlink"], () => {
        if (++calls === victim) throw Object.assign(new Error("EIO"), { code: "EIO", errno: -1, syscall: "open" });
      });
      const zip = new ZipFS("a.zip", { baseFs });
      zip.writeFileSync("/f", "new");
      calls = 0;
      const failure = await (async () => zip[`save${form}`]())().catch((error) => error);
      assert.equal(textIn(ZipFS, "a.zip", "/f"), failure ? "old" : "new", `call ${victim}`);
      if (failure) await zip[`save${form}`]();
      assert.deepEqual([textIn(ZipFS, "a.zip", "/f"), textIn(ZipFS, "a.zip", "/kept")], ["new", "kept"]);
      zip.discardAndClose();
    }
  };

  checks[`the ${form} forms outlast a scanner's errors`] = async () => {
    for (const code of ["EPERM", "EBUSY", "EACCES"]) {
      writeTree({ a: "a", "d/f": "f", "e/f": "f" });
      await failing("rename", code, 2)[`rename${form}`]("a", "b");
      await failing("unlink", code, 2)[`unlink${form}`]("b");
      await failing("rmdir", code, 2)[`remove${form}`]("d");
      await failing("rm", code, 2)[`rm${form}`]("e", { recursive: true });
      assert.deepEqual(fs.readdirSync("."), []);
    }
    await failing("writeFile", "EBUSY", 2)[`writeFile${form}`]("a", "a");
    await assert.rejects(async () => failing("rename", "EBUSY", 99)[`rename${form}`]("a", "b"), {
      code: "EBUSY",
    });
  };

  const next = zipSync({ f: "new" });
  const changes = {
    "renames a file over": [(zips) => zips[`rename${form}`]("next.zip", "d/a.zip"), "new"],
    "moves a file over": [(zips) => zips[`move${form}`]("next.zip", "d/a.zip"), "new"],
    "copies a file over": [(zips) => zips[`copy${form}`]("d/a.zip", "next.zip"), "new"],
    "copies a tree over": [(zips) => zips[`copy${form}`]("d", "other"), "new"],
    "copies with copyFile over": [(zips) => zips[`copyFile${form}`]("next.zip", "d/a.zip"), "new"],
    "writes over": [(zips) => zips[`writeFile${form}`]("d/a.zip", next), "new"],
    unlinks: [(zips) => zips[`unlink${form}`]("d/a.zip")],
    "removes the directory of": [(zips) => zips[`remove${form}`]("d")],
    "removes with rm the directory of": [(zips) => zips[`rm${form}`]("D", { recursive: true })],
    "renames the directory of": [(zips) => zips[`rename${form}`]("d", "e")],
    "moves into an archive the directory of": [(zips) => zips[`move${form}`]("d", "next.zip/d")],
  };
  for (const [what, [change, expected]] of Object.entries(changes)) {
    checks[`a MountFS ${what} an archive that it has open (${form})`] = async () => {
      for (const isSaved of [false, true]) {
        writeTree({ "d/a.zip": zipSync({ f: "old", "in.zip": next }), "next.zip": next, "other/a.zip": next });
        const zips = new MountFS({ formats: [portafs.zipFormat()] });
        assert.equal(zips.readFileSync("d/a.zip/in.zip/f", "utf8"), "new");
        if (isSaved) zips.writeFileSync("d/a.zip/g", "g");
        if (isSaved) zips.statSync("d/a.zip");
        await change(zips);
        if (expected) assert.equal(zips.readFileSync("d/a.zip/f", "utf8"), expected);
        else assert.deepEqual(fs.existsSync("d") ? fs.readdirSync("d") : [], []);
        zips.saveAndClose();
        for (const name of fs.readdirSync(".")) fs.rmSync(name, { recursive: true });
      }
    };
  }
}

for (const [form, calls] of Object.entries({ Sync: fs, "": fs.promises })) {
  checks[`fs.rename${form} and fs.rm${form} close the archives that a mount has open`] = async (defer) => {
    writeTree({ "d/a.zip": zipSync({ f: "old" }), "next.zip": zipSync({ f: "new" }) });
    const zips = new portafs.ZipOpenFS();
    const mounted = portafs.mount("/", zips, { fileExtensions: [".zip"] });
    defer(() => zips.saveAndClose());
    defer(() => mounted.unmount());
    assert.equal(fs.readFileSync("d/a.zip/f", "utf8"), "old");
    await calls[`rename${form}`]("next.zip", "d\\A.zip");
    assert.equal(fs.readFileSync("d/a.zip/f", "utf8"), "new");
    await calls[`rename${form}`]("d", "e");
    assert.equal(fs.readFileSync("e/a.zip/f", "utf8"), "new");
    await calls[`rm${form}`]("e", { recursive: true });
    assert.deepEqual(fs.readdirSync("."), []);
  };
}

await portafs.runChecks(checks);
