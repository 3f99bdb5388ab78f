import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { openZipSync, zipSync } from "@portafs/zip";
import { describe, expect, test } from "vitest";
import { BIN, commandIn, commandOnTerminal } from "../support/command.ts";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { readTree, workspace, writeTree } from "./trees.ts";

const TREE = { "dir/a.md": "a", "dir/.b.log": "b", "dir/sub/c.md": "c", "dir/sub/d.log": "d", "dir/only/e.js": "e" };
const namesIn = (bytes) => Array.from(openZipSync(bytes), ({ name }) => name);

test("takes what is included and not excluded, and makes no directory for the rest", async () => {
  const { cwd, ok } = workspace(TREE);
  await ok("cp", "-r", "--exclude", "*.log", "--exclude", "only/", "dir", "a.zip/");
  expect(await ok("ls", "-R", "a.zip")).toBe("a.md\nsub\nsub/c.md\n");
  await ok("mv", "--include", "*.log", "--exclude", "/.*", "dir", "logs");
  expect(fs.readdirSync(`${cwd}/logs`, { recursive: true })).toEqual(["sub", "sub/d.log"]);
  expect(Object.keys(readTree(`${cwd}/dir`)).sort()).toEqual([".b.log", "a.md", "only/e.js", "sub/c.md"]);
});

test("keeps what exists under --no-clobber, and mv keeps the source that it skipped", async () => {
  const { cwd, ok } = workspace({ x: "new x", y: "new y", "to/x": "old x" });
  expect(await ok("mv", "-nv", "x", "y", "to")).toBe("skipped to/x\ny -> to/y\n");
  expect(readTree(cwd)).toEqual({ x: "new x", "to/x": "old x", "to/y": "new y" });
});

test("prints under --dry-run what --verbose then prints, and changes nothing", async () => {
  const { cwd, ok } = workspace(TREE);
  for (const args of [
    ["cp", "-r", "dir", "a.zip/"],
    ["mv", "a.zip/sub", "out"],
    ["rm", "-r", "a.zip/only"],
  ]) {
    const before = readTree(cwd);
    const planned = await ok(...args, "--dry-run");
    expect(readTree(cwd)).toEqual(before);
    expect(planned).toMatch(/^(dir\/a.md -> a.zip\/a.md|a.zip\/sub\/c.md -> out\/c.md|a.zip\/only\/e.js)$/m);
    expect((await ok(...args, "--verbose")).split("\n").sort()).toEqual(planned.split("\n").sort());
  }
});

test("strips components, and warns of a file that has no name left", async () => {
  const { cwd, portafs } = workspace({ "a.zip": zipSync({ "top/d/f": "f", stray: "s" }) });
  expect(await portafs("cp", "-r", "--strip-components", "1", "a.zip/", "out")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^portafs: warning: .*stray.*\n$/),
  });
  expect(readTree(`${cwd}/out`)).toEqual({ "d/f": "f" });
});

test("strips a source's own name, and writes nothing beside a new destination", async () => {
  const { cwd, ok } = workspace({ "a.zip": zipSync({ "top/f": "new" }), "dir/f": "new", "w/f": "mine", "w/old/g": "" });
  const strip = ["-r", "--strip-components=1"];
  await ok("cp", ...strip, "a.zip/top", "w/named");
  await ok("cp", ...strip, "a.zip/.", "w/dot/");
  await ok("cp", ...strip, "a.zip/top", "w/old");
  await ok("cp", ...strip, "dir", "b.zip/");
  await ok("mv", strip[1], "dir", "w/moved");
  const made = Object.fromEntries(["named", "dot", "old", "moved"].map((name) => [`${name}/f`, "new"]));
  expect(readTree(`${cwd}/w`)).toEqual({ f: "mine", "old/g": "", ...made });
  expect(await ok("ls", "b.zip")).toBe("f\n");
});

test("makes a new archive inside a new archive, and saves both before mv removes the source", async () => {
  const { cwd, ok } = workspace({ "dir/f": "f" });
  await ok("mv", "dir", "o.tgz/deep/i.zip/");
  await ok("mkdir", "q.zip/i.tgz/");
  expect(fs.readdirSync(cwd)).toEqual(["o.tgz", "q.zip"]);
  for (const path of ["o.tgz/deep/i.zip", "q.zip/i.tgz"])
    expect(JSON.parse(await ok("stat", "--json", path))).toMatchObject([{ type: "file" }]);
  expect(await ok("cat", "o.tgz/deep/i.zip/f")).toBe("f");
});

test("does not move what lies behind a symlink that is named with a slash", async () => {
  const { cwd, portafs } = workspace({ "dir/f": "f" });
  fs.symlinkSync("dir", `${cwd}/link`);
  expect(await portafs("mv", "link/", "o.zip/")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("symlink"),
  });
  expect([fs.readdirSync(cwd), fs.readdirSync(`${cwd}/dir`)]).toEqual([["dir", "link"], ["f"]]);
});

test.skipIf(lacks("tar", "xz"))("treats a tarball alike by every spelling, and in a dry run", async () => {
  const { cwd, portafs, ok } = workspace({ "dir/a": "a" });
  fs.linkSync(`${cwd}/dir/a`, `${cwd}/dir/link`);
  execFileSync("tar", ["-cJf", "t.tar.xz", "-C", "dir", "./a", "./link"], { cwd });
  await ok("cp", "-r", "--strip-components=1", "--exclude=a", "t.tar.xz/.", "new.zip/");
  expect(await ok("cat", "new.zip/link")).toBe("a");
  for (const args of [
    ["rm", "t.tar.xz/a"],
    ["cp", "dir/a", "t.tar.xz/b"],
  ]) {
    expect(await portafs(...args, "--dry-run")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("read-only"),
    });
  }
});

test("does not pack the file that standard output is redirected to", () => {
  const { cwd } = workspace({ a: "a" });
  const fd = fs.openSync(`${cwd}/out.zip`, "w");
  execFileSync(process.execPath, [BIN, "cp", "-r", ".", "-/"], { cwd, stdio: ["ignore", fd, "inherit"] });
  fs.closeSync(fd);
  expect(namesIn(fs.readFileSync(`${cwd}/out.zip`))).toEqual(["a"]);
});

test.each([
  [["cp", "-r", "dir", "out.zip"], "out.zip/"],
  [["mv", "dir", "a.zip"], "a.zip/"],
  [["cp", "dir/a.md", "dir/.b.log", "out.jar"], "out.jar/"],
  [["cp", "dir/a.md", "a.zip"], "a.zip/"],
  [["cp", "-r", "a.zip", "out/"], "a.zip/"],
  [["cp", "-r", "--strip-components=1", "a.zip", "dir"], "a.zip/"],
  [["cp", "--encrypt", "a.zip", "b.zip"], "b.zip/"],
])("refuses %j, and shows the spelling %s", async (args, spelling) => {
  const { cwd, portafs } = workspace({ ...TREE, "a.zip": zipSync({ f: "f" }) });
  const before = readTree(cwd);
  expect(await portafs(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(` ${spelling}\n`) });
  expect(readTree(cwd)).toEqual(before);
});

test("replaces an archive with another, whatever that is called", async () => {
  const { ok } = workspace({ "a.zip": zipSync({ old: "" }), download: zipSync({ fresh: "" }) });
  await ok("mv", "download", "a.zip");
  expect(await ok("ls", "a.zip")).toBe("fresh\n");
});

test("copies files and whole archives from standard input and to standard output", async () => {
  const { cwd, ok } = workspace({ ...TREE, secret: "old" });
  const env = { TMPDIR: scratchDirectory() };
  fs.chmodSync(`${cwd}/secret`, 0o600);
  for (const to of ["secret", "a.zip/d/f"]) expect((await commandIn(cwd, env, "piped")("cp", "-", to)).stderr).toBe("");
  expect(await ok("cp", "secret", "a.zip/d/f", "-")).toBe("pipedpiped");
  expect(fs.statSync(`${cwd}/secret`).mode & 0o777).toBe(0o600);

  const packed = await commandIn(cwd, env)("cp", "-rv", "dir", "-/");
  expect(packed.stderr).toContain("dir/a.md -> -/a.md\n");
  expect(namesIn(packed.bytes)).toContain("sub/c.md");
  expect((await commandIn(cwd, env, packed.bytes)("cp", "-r", "-/", "back")).stderr).toBe("");
  expect(readTree(`${cwd}/back`)).toEqual(readTree(`${cwd}/dir`));
  expect(fs.readdirSync(env.TMPDIR)).toEqual([]);
});

test.each(["zip", "tgz"])(
  "packs the same .%s under SOURCE_DATE_EPOCH whatever the order, times, zone and umask",
  async (ending) => {
    const pack = async (entries, TZ, fileMode, time) => {
      const { cwd } = workspace();
      writeTree(cwd, Object.fromEntries(entries));
      for (const path of fs.readdirSync(cwd, { recursive: true })) {
        const isRunnable = path.endsWith(".js") || fs.statSync(`${cwd}/${path}`).isDirectory();
        fs.chmodSync(`${cwd}/${path}`, isRunnable ? fileMode | ((fileMode & 0o444) >> 2) : fileMode);
        fs.utimesSync(`${cwd}/${path}`, time, time);
      }
      const operands = entries.filter(([path]) => !path.includes("/")).map(([path]) => path);
      const run = commandIn(cwd, { TZ, SOURCE_DATE_EPOCH: "1700000000" });
      expect((await run("cp", "-r", ...operands, "dir", `out.${ending}/deep/down`)).stderr).toBe("");
      return {
        bytes: fs.readFileSync(`${cwd}/out.${ending}`),
        listing: (await run("ls", "-lR", `out.${ending}`)).stdout,
      };
    };
    const entries = Object.entries({ ...TREE, x: "x", y: "y" });
    const first = await pack(entries, "Asia/Tokyo", 0o664, 1e9);
    expect(await pack(entries.toReversed(), "America/Lima", 0o600, 2e9)).toEqual(first);
    expect(first.listing).toContain("-rwxr-xr-x 1 2023-11-14 22:13 deep/down/dir/only/e.js\n");
  },
);

test("honours --encrypt and --level in a move within an archive", async () => {
  const { cwd } = workspace({ "a.zip": zipSync({ f: "f".repeat(999), g: "g".repeat(999) }, { level: 0 }) });
  const portafs = commandIn(cwd, { PORTAFS_PASSWORD: "secret" });
  await portafs("mv", "--level", "9", "a.zip/f", "a.zip/packed");
  await portafs("mv", "--encrypt", "a.zip/g", "a.zip/locked");
  expect(JSON.parse((await portafs("ls", "--json", "a.zip")).stdout)).toMatchObject([
    { name: "locked", encrypted: true },
    { name: "packed", encrypted: false, method: "deflate" },
  ]);
});

describe.skipIf(lacks("python3"))("on a terminal", () => {
  test("asks twice for a new password, and once for one that it can check", async () => {
    const { cwd } = workspace({ f: "f", g: "g" });
    const move = (file, ...answers) => commandOnTerminal(cwd, ["mv", "--encrypt", file, "a.zip/"], ...answers);
    expect(await move("f", "right", "rihgt")).toMatchObject({ status: 1, stdout: expect.stringContaining("differ") });
    expect(fs.readdirSync(cwd)).toEqual(["f", "g"]);
    expect((await move("f", "right", "right")).status).toBe(0);
    expect(await move("g", "rihgt")).toMatchObject({ status: 1, stdout: expect.stringMatching(/portafs: .*password/) });
    expect((await move("g", "right")).status).toBe(0);
    expect((await commandIn(cwd, { PORTAFS_PASSWORD: "right" })("cat", "a.zip/f", "a.zip/g")).stdout).toBe("fg");
  });

  test("escapes names in logs and differences, and writes no archive", async () => {
    const { cwd } = workspace({ "a.zip": zipSync({ "\x1b[2J": "" }), "empty.zip": zipSync({}) });
    for (const args of [
      ["cp", "-rv", "a.zip/", "out"],
      ["diff", "a.zip", "empty.zip"],
      ["rm", "-rv", "out"],
    ]) {
      const { stdout } = await commandOnTerminal(cwd, args);
      expect(stdout).toContain("\\x1b[2J");
      expect(stdout).not.toContain("\x1b[2J");
    }
    expect((await commandOnTerminal(cwd, ["cp", "a.zip", "-/"])).status).toBe(1);
  });
});

test.skipIf(lacks("mkfifo"))("never replaces a pipe", async () => {
  const { cwd, ok } = workspace({ f: "hello" });
  execFileSync("mkfifo", ["pipe"], { cwd });
  const [text] = await Promise.all([fs.promises.readFile(`${cwd}/pipe`, "utf8"), ok("cp", "f", "pipe")]);
  expect([text, fs.statSync(`${cwd}/pipe`).isFIFO()]).toEqual(["hello", true]);
});

test.each([
  ["SIGINT", ["cp", "big", "to/old"]],
  ["SIGTERM", ["mv", "big", "to/a.zip/"]],
  ["SIGHUP", ["cp", "-", "to/old"]],
])("dies of %s during %j, leaving each file old or new and no temporary one", async (signal, args) => {
  const { cwd } = workspace({ big: "", "to/old": "old", "to/a.zip": zipSync({ f: "f" }) });
  const size = 256 << 20;
  fs.truncateSync(`${cwd}/big`, size);
  const env = { TMPDIR: scratchDirectory() };
  const names = () => [...fs.readdirSync(`${cwd}/to`), ...fs.readdirSync(env.TMPDIR)];
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env });
  const ended = Promise.all([once(child, "exit"), child.stderr.toArray()]);
  while (names().length === 2 && child.exitCode === null) await sleep(2);
  child.kill(signal);
  expect(await ended).toEqual([[null, signal], []]);
  expect(names()).toEqual(["a.zip", "old"]);
  expect([3, size]).toContain(fs.statSync(`${cwd}/to/old`).size);
  expect(fs.existsSync(`${cwd}/big`) || namesIn(`${cwd}/to/a.zip`).includes("big")).toBe(true);
});
