// Packing, unpacking and moving with the command, by paths with backslashes.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { BIN, readTree, runChecks, TarFS, writeTree, ZipFS } from "./checks.mjs";

const portafs = (...args) => spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8" });

function ok(...args) {
  const { status, stdout, stderr } = portafs(...args);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout;
}

function assertRefused(message, ...args) {
  const before = readTree();
  const { status, stderr } = portafs(...args);
  assert.match(stderr, message);
  assert.equal(status, 1);
  assert.deepEqual(readTree(), before);
}

const TIME = new Date("2021-03-04T05:06:08Z");
const TREE = { "dir/text": "text ".repeat(1000), "dir/sub/é f": "f" };
const under = (top) => Object.fromEntries(Object.entries(TREE).map(([file, text]) => [file.replace("dir", top), text]));

const checks = {};
for (const [Format, file] of [
  [ZipFS, "a.zip"],
  [TarFS, "a.tgz"],
]) {
  const writeArchive = (tree) => {
    const archive = new Format();
    archive.mkdirSync("/d");
    for (const [name, text] of Object.entries(tree)) archive.writeFileSync(`/d/${name}`, text);
    fs.writeFileSync(file, archive.getBufferAndClose());
  };

  checks[`packs, adds to and unpacks ${file}, with times and with modes 644 and 755`] = () => {
    writeTree(TREE);
    fs.utimesSync("dir/text", TIME, TIME);
    ok("cp", "-r", "dir", `${file}\\`);
    ok("cp", path.resolve("dir/text"), `${path.resolve(file)}\\more\\`);
    const listed = JSON.parse(ok("ls", "-R", "--json", file)).map(({ name, mode }) => `${name} ${mode.slice(-3)}`);
    assert.deepEqual(listed, ["more 755", "more/text 644", "sub 755", "sub/é f 644", "text 644"]);
    ok("cp", "-r", `${file}\\`, "out");
    assert.deepEqual(readTree("out"), { ...readTree("dir"), "more/text": TREE["dir/text"] });
    assert.deepEqual(fs.statSync("out/text").mtime, TIME);
    assert.deepEqual(fs.readdirSync("."), [file, "dir", "out"]);
  };

  checks[`unpacks from ${file} no name that Windows cannot hold`] = () => {
    fs.mkdirSync("parent/out", { recursive: true });
    for (const name of ["..\\..\\x", "a:b", "CON"]) {
      writeArchive({ good: "good", [name]: "bad" });
      assertRefused(/cannot hold the name .*, because Windows/, "cp", "-r", `${file}\\`, "parent\\out");
    }
  };

  checks[`does not move out of ${file} two names that differ only in case`] = () => {
    writeArchive({ README: "upper", readme: "lower" });
    assertRefused(/two sources would take one name/, "mv", `${file}\\d`, "out");
  };
}

// Only Wine can be given a share that is a plain directory, and involves no network.
const share = process.env.PORTAFS_SHARE;
if (share) {
  checks["packs onto a share, and takes its root for a root"] = (defer) => {
    writeTree(TREE);
    defer(() => fs.rmSync(`${share}\\a.zip`, { force: true }));
    ok("cp", "-r", "dir", `${share}\\a.zip\\`);
    ok("cp", "-r", `${share}\\`, "dir");
    assert.deepEqual(fs.readdirSync("dir"), ["a.zip", "sub", "text"]);
  };
}

await runChecks({
  ...checks,

  "moves into, within, between and out of archives"() {
    writeTree(TREE);
    ok("mv", "dir", "a.zip\\one");
    ok("mv", "a.zip\\one", "A.ZIP\\two");
    ok("mv", "a.zip\\two", "b.tar\\three");
    ok("mv", "b.tar\\three", "four");
    assert.deepEqual(fs.readdirSync("."), ["a.zip", "b.tar", "four"]);
    assert.equal(ok("ls", "--json", "a.zip", "b.tar"), "[]\n");
    for (const file of ["a.zip", "b.tar"]) fs.rmSync(file);
    assert.deepEqual(readTree(), under("four"));
  },

  "does not move a directory into an archive that it holds, however that is spelled"() {
    writeTree({ ...TREE, "dir/a.zip": new ZipFS().getBufferAndClose() });
    for (const to of ["DIR\\a.zip\\", "DIR\\new.zip\\", `${path.toNamespacedPath("dir/A.zip")}\\`])
      assertRefused(/an archive that it holds/, "mv", "dir", to);
  },

  "packs to standard output and unpacks from standard input"() {
    writeTree(TREE);
    const input = spawnSync(process.execPath, [BIN, "cp", "-r", "dir", "-\\"]).stdout;
    assert.equal(spawnSync(process.execPath, [BIN, "cp", "-r", "-\\", "out"], { input }).status, 0);
    assert.deepEqual(readTree(), { ...TREE, ...under("out") });
  },

  "runs a program in an archive"() {
    writeTree({ "app/main.js": `console.log(require("./lib.js"))`, "app/lib.js": "module.exports = 42" });
    ok("cp", "-r", "app", "app.zip\\");
    assert.equal(ok("run", "app.zip\\main.js"), "42\n");
  },
});
