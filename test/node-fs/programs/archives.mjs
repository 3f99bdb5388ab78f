import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import libzip from "@yarnpkg/libzip";
import { disk, populate, scratch } from "./support.mjs";

const register = import.meta.resolve("../../../packages/cli/dist/register.mjs");
const command = fileURLToPath(new URL("./bin.cjs", register));

const APP = {
  "package.json": { main: "main.js" },
  "main.js": `console.log(require.main === module, require("dep"), process.argv.slice(2).join()); process.exitCode = 3;`,
  "node_modules/dep/index.js": `module.exports = require("fs").readFileSync(__dirname + "/data.txt", "utf8");`,
  "node_modules/dep/data.txt": "data",
  "esm/package.json": { type: "module" },
  "esm/main.js": `import dep from "dep"; import { readdir } from "node:fs/promises";
    console.log(dep, await readdir(import.meta.dirname));`,
  "throws.js": `throw new Error("thrown");`,
  "child.js": `console.log(require("dep"));`,
  "children.js": `const { Worker } = require("worker_threads"), { once } = require("events"), child = __dirname + "/child.js";
    (async () => {
      await once(new Worker(child), "exit");
      await once(new Worker(child, { execArgv: [] }), "exit");
      await once(new Worker("require(" + JSON.stringify(child) + ")", { eval: true }), "exit");
      await once(require("child_process").fork(child), "exit");
    })();`,
};

function project(t) {
  const cwd = scratch(t);
  populate(new libzip.ZipFS(join(cwd, "app.zip"), { create: true }), "/", APP).saveAndClose();
  return cwd;
}

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

for (const [way, prefix] of [
  ["--import", ["--import", register]],
  ["portafs run", [command, "run"]],
]) {
  test(way, async (t) => {
    const cwd = project(t);
    const run = (...args) => node(cwd, ...prefix, ...args);

    await t.test("runs a CommonJS entry with its arguments and status", () => {
      for (const script of ["app.zip/main.js", "app.zip"]) {
        const { stdout, stderr, status } = run(script, "--help", "x");
        assert.deepEqual([stdout, stderr, status], ["true data --help,x\n", "", 3]);
      }
    });

    await t.test("runs an ES module entry", () => {
      const { stdout, stderr } = run("app.zip/esm/main.js");
      assert.deepEqual([stdout, stderr], ["data [ 'main.js', 'package.json' ]\n", ""]);
    });

    await t.test("reports what the script throws, with its path in the archive", () => {
      const { stderr, status } = run("app.zip/throws.js");
      assert.ok(status === 1 && stderr.includes(`${cwd}/app.zip/throws.js:1`), stderr);
    });

    await t.test("reaches workers and forks, also beside an option that workers refuse", () => {
      const { stdout, stderr } = node(cwd, "--max-old-space-size=500", ...prefix, "app.zip/children.js");
      assert.deepEqual([stdout, stderr], ["data\n".repeat(4), ""]);
    });
  });
}

test("portafs run says in one line that a script is missing or its archive is damaged", (t) => {
  const cwd = project(t);
  fs.writeFileSync(join(cwd, "bad.zip"), "this is no archive at all, but text");
  for (const [script, message] of [
    ["app.zip/no.js", /^.*app\.zip\/no\.js.*\n$/],
    ["bad.zip/main.js", /^.*bad\.zip.*ZIP.*\n$/],
  ]) {
    const { stderr, status } = node(cwd, command, "run", script);
    assert.match(stderr, message);
    assert.equal(status, 1);
  }
});

test("archives are read-only, copy out to the disk, and are still plain files", async (t) => {
  await import(register);
  const cwd = project(t);
  const at = (path) => join(cwd, path);
  fs.cpSync(at("app.zip/esm"), at("sync"), { recursive: true });
  await fs.promises.cp(at("app.zip/"), at("all"), { recursive: true });
  assert.equal(disk.readFileSync(at("sync/main.js"), "utf8"), APP["esm/main.js"]);
  assert.equal(disk.readFileSync(at("all/node_modules/dep/data.txt"), "utf8"), "data");
  assert.throws(() => fs.writeFileSync(at("app.zip/new"), ""), { code: "EROFS", path: at("app.zip/new") });

  fs.cpSync(at("app.zip"), at("B.ZIP"));
  assert.equal(fs.statSync(at("B.ZIP")).isFile(), true);
  assert.deepEqual(fs.readdirSync(at("B.ZIP")), fs.readdirSync(at("all")));
  if (fs.globSync) assert.deepEqual(fs.globSync("B.ZIP/**/*.txt", { cwd }), ["B.ZIP/node_modules/dep/data.txt"]);

  fs.mkdirSync(at("folder.zip/d"), { recursive: true });
  fs.writeFileSync(at("folder.zip/d/a"), "a");
  assert.equal(disk.readFileSync(at("folder.zip/d/a"), "utf8"), "a");
});
