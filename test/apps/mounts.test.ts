import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { TarFS } from "@portafs/tarfs";
import { describe, expect, it } from "vitest";
import { BIN, run } from "../support/command.ts";
import { lacks } from "../support/environment.ts";
import { pack, workplace, writeTree } from "./application.ts";

const FSLIB = JSON.stringify(createRequire(import.meta.url).resolve("@portafs/fslib"));
const ZIPFS = JSON.stringify(createRequire(import.meta.url).resolve("@portafs/zipfs"));
const PRELUDE = `const { MemoryFS, mount } = require(${FSLIB}), fs = require("fs"), children = require("child_process");`;
const hasNoShell = process.platform === "win32" || lacks("sh");

describe.skipIf(hasNoShell)("the children of a program that mounts", () => {
  it("may be mounted programs, whose copies follow their contents", async () => {
    const { start, root } = workplace();
    const code = `${PRELUDE} mount("v", new MemoryFS());
      for (const line of ["#!/bin/sh\\necho sh", "#!" + process.execPath + "\\nconsole.log('node')"]) {
        fs.writeFileSync("v/run", line, { mode: 0o755 });
        children.execFileSync("v/run", { stdio: "inherit" });
      }
      console.log(children.spawnSync("pwd", { cwd: "v" }).error.code, children.execSync("echo $NODE_OPTIONS.") + "");`;
    expect(await start(process.execPath, ["-e", code], { NODE_OPTIONS: "" }), root).toMatchObject({
      stdout: "sh\nnode\nENOENT .\n\n",
    });
  });

  it("get the mount from its preload, which must be an absolute path", async () => {
    const { start, root } = workplace();
    writeTree(root, {
      "setup.cjs": `${PRELUDE} mount(__dirname + "/v", MemoryFS.fromJSON({ "/a.js": "console.log('a')" }), { preload: __filename });`,
    });
    const code = `require("./setup.cjs"); ${PRELUDE} children.execFileSync(process.execPath, ["v/a.js"], { stdio: "inherit" });
      try { mount("w", new MemoryFS(), { preload: "setup.cjs" }); } catch (error) { console.log(error.code); }`;
    expect(await start(process.execPath, ["-e", code])).toMatchObject({
      stdout: "a\nERR_INVALID_ARG_VALUE\n",
      stderr: "",
    });
  });

  it("enter and run from a real directory that is only named like an archive", async () => {
    const { start, root } = workplace();
    writeTree(root, {
      "real.zip/run": `#!/bin/sh\necho "$0"; cat note\n`,
      "real.zip/note": "note",
      "main.cjs": `process.chdir("real.zip"); require("child_process").execFileSync(__dirname + "/real.zip/run", { stdio: "inherit" });`,
    });
    expect(await start(process.execPath, [BIN, "run", "main.cjs"])).toMatchObject({
      stdout: `${root}/real.zip/run\nnote`,
      stderr: "",
    });
  });
});

it("the script's own archive can still be read as a file, and any other is a file to stat", async () => {
  const { start, root } = workplace();
  writeTree(join(root, "app"), {
    "main.js": `const fs = require("fs"); console.log(fs.readFileSync(__dirname).length, fs.statSync("other.zip").isFile());`,
  });
  for (const name of ["app.zip", "other.zip"]) pack(join(root, "app"), join(root, name));
  const { stdout } = await start(process.execPath, [BIN, "run", "app.zip/main.js"]);
  expect(stdout).toBe(`${readFileSync(join(root, "app.zip")).length} true\n`);
});

it("an application runs from a tarball, and so do its children", async () => {
  const { start, root } = workplace();
  const tarball = new TarFS(join(root, "app.tgz"), { create: true });
  tarball.writeFileSync("/index.js", `require("child_process").fork("child.js", { cwd: __dirname });`);
  tarball.writeFileSync("/child.js", `console.log(require("fs").statSync(__dirname).isDirectory(), process.cwd());`);
  tarball.saveAndClose();
  const result = await start(process.execPath, [BIN, "run", "app.tgz"]);
  expect(result).toMatchObject({ status: 0, stdout: `true ${join(root, "app.tgz")}\n`, stderr: "" });
});

describe.concurrent("on a Node that lacks a private part, a mount warns of what is lost, and node:fs works", () => {
  const withoutBinding = (name) =>
    `const { binding } = process; process.binding = (name) => { if (name === "${name}") throw new Error("gone"); return binding(name); }`;
  const withoutHooks = "delete Module.registerHooks; require('inspector').Session = undefined";
  it.for([
    ["Module._resolveFilename", "`require` cannot load from mounts"],
    ["Module._findPath", "`require` cannot load from mounts"],
    ["Module._resolveLookupPaths", "`require` cannot load from mounts"],
    ["Module._nodeModulePaths", "`require` cannot load from mounts"],
    ["Module._extensions", '`require` ignores the "type" of a mounted package'],
    ["Module.prototype._compile", '`require` ignores the "type" of a mounted package'],
    ["Module._cache", "may see only the disk"],
    ["Module._pathCache", "may remember modules after their unmount"],
    ['process.binding("fs")', "taken from node:fs before the mount", withoutBinding("fs")],
    ['process.binding("process_wrap")', "A child process cannot", withoutBinding("process_wrap")],
    ['process.binding("spawn_sync")', "A child process cannot", withoutBinding("spawn_sync")],
    ["node:inspector", "`import` cannot load from mounts", withoutHooks],
  ])("%s", async ([part, loss, removal = `delete ${part}`], { expect }) => {
    const code = `${PRELUDE} const Module = require("module"); ${removal};
      const { unmount } = mount("/portafs-virtual", MemoryFS.fromJSON({ "/a": "a" }));
      console.log(fs.readFileSync("/portafs-virtual/a", "utf8"));
      unmount();`;
    const { status, stdout, stderr } = await run(process.execPath, ["-e", code]);
    expect([status, stdout], stderr).toEqual([0, "a\n"]);
    expect(stderr.split("\n").filter((line) => line.includes(part) && line.includes(loss))).toHaveLength(1);
  });
});

it("on a Node that cannot tell that it is exiting, a write to an archive warns of what may be lost", async () => {
  const { start } = workplace();
  const code = `const { ZipOpenFS } = require(${ZIPFS}); delete process._exiting;
    require("fs").writeFileSync("a.zip", Buffer.from("PK\\x05\\x06".padEnd(22, "\\0")));
    new ZipOpenFS().writeFileSync(process.cwd() + "/a.zip/a", "a");`;
  const { status, stderr } = await start(process.execPath, ["-e", code]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/may not be saved, because .* no process._exiting/)]);
});

it("without the bindings for children, those that inherit the environment still get the mount", async () => {
  const { start, root } = workplace();
  writeTree(root, {
    "setup.cjs": `${PRELUDE} process.binding = () => ({});
      mount(__dirname + "/v", MemoryFS.fromJSON({ "/a": "a" }), { preload: __filename });`,
  });
  const code = `require("./setup.cjs"); child_process.execFileSync(process.execPath, ["-p", "fs.readFileSync('v/a', 'utf8')"], { stdio: "inherit" });`;
  expect(await start(process.execPath, ["-e", code])).toMatchObject({ status: 0, stdout: "a\n" });
});
