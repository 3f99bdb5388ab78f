// Saves made by real processes, which are killed, race each other, run out of room, and exit.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { openZipSync, zipSync } from "@portafs/zip";
import { ZipFS } from "@portafs/zipfs";
import { expect, test } from "vitest";
import { scratchDirectory } from "../support/environment.ts";

const require = createRequire(import.meta.url);

const PRELUDE = `
  const fs = require("node:fs");
  const { NodeFS } = require("@portafs/fslib");
  const { ZipFS, ZipOpenFS } = require("@portafs/zipfs");
  const [, path, argument] = process.argv;`;

function start(script, path, argument = "", shell = "") {
  const child = spawn(
    "sh",
    ["-c", `${shell}exec "$@"`, "sh", process.execPath, "-e", PRELUDE + script, path, `${argument}`],
    {
      cwd: dirname(fileURLToPath(import.meta.url)),
    },
  );
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  const ended = new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal, ...output })));
  return { child, ended };
}

function makeArchive(files = { old: "old" }) {
  const path = join(scratchDirectory(), "a.zip");
  writeFileSync(path, zipSync(files));
  return path;
}

/** The names in an archive, all of whose entries are sound. */
function namesIn(path) {
  const archive = openZipSync(readFileSync(path));
  expect(archive.checkSync()).toEqual([]);
  return Array.from(archive, (entry) => entry.name);
}

function expectNextSaveToWorkAndTidy(path) {
  const zip = new ZipFS(path);
  zip.writeFileSync("/next", "");
  zip.saveAndClose();
  expect([namesIn(path).at(-1), readdirSync(dirname(path))]).toEqual(["next", ["a.zip"]]);
}

test("a process killed before each call of a save leaves the old archive or the new, and blocks no save", async () => {
  const script = `
    const baseFs = new NodeFS();
    const zip = new ZipFS(path, { baseFs, level: 0 });
    zip.writeFileSync("/new", Buffer.alloc(300_000, "x"));
    let calls = 0;
    for (const name of ["open", "fchmod", "write", "fsync", "close", "readdir", "rename", "stat"]) {
      const original = baseFs[name + "Sync"];
      baseFs[name + "Sync"] = (...args) => {
        if (++calls === Number(argument)) process.kill(process.pid, "SIGKILL");
        return original.apply(baseFs, args);
      };
    }
    zip.saveAndClose();`;
  const outcomes = new Set();
  for (let moment = 1; ; moment++) {
    const path = makeArchive();
    const before = readFileSync(path);
    const { signal, status, stderr } = await start(script, path, moment).ended;
    if (signal === null) {
      expect([status, stderr]).toEqual([0, ""]);
      break;
    }
    const isOld = readFileSync(path).equals(before);
    if (!isOld) expect(namesIn(path)).toEqual(["old", "new"]);
    outcomes.add(`${isOld ? "old" : "new"}, ${readdirSync(dirname(path)).length} files`);
    expectNextSaveToWorkAndTidy(path);
  }
  expect(outcomes).toEqual(new Set(["old, 1 files", "old, 2 files", "new, 1 files"]));
});

test("a process killed at any time in a run of saves loses none that had returned", async () => {
  const script = `
    const zip = new ZipFS(path, { level: 0 });
    zip.writeFileSync("/old", Buffer.alloc(2_000_000, "x"));
    (async () => {
      for (let count = 1; ; count++) {
        zip.writeFileSync("/" + count, "");
        await (count % 2 ? zip.saveSync() : zip.savePromise());
        fs.writeSync(1, ".");
      }
    })();`;
  for (let delay = 0; delay < 40; delay += 5) {
    const path = makeArchive();
    const { child, ended } = start(script, path);
    child.stdout.once("data", () => setTimeout(() => child.kill("SIGKILL"), delay));
    const { stdout, signal } = await ended;
    expect(signal).toBe("SIGKILL");
    expect([0, 1]).toContain(namesIn(path).length - 1 - stdout.length);
    expectNextSaveToWorkAndTidy(path);
  }
});

test("processes that save at once lose no write that they were told succeeded", async () => {
  const script = `
    fs.writeSync(1, "ready ");
    fs.readFileSync(0);
    (async () => {
      for (let saved = 0; saved < 30; ) {
        const zip = new ZipFS(path, { create: true });
        zip.writeFileSync("/" + argument + saved, "");
        try {
          await (argument === "a" ? zip.saveAndClosePromise() : zip.saveAndClose());
          saved++;
        } catch (error) {
          if (error.code !== "ZIP_SOURCE_CHANGED") throw error;
          fs.writeSync(1, "conflict ");
          zip.discardAndClose();
        }
      }
    })();`;
  const path = join(scratchDirectory(), "a.zip");
  const savers = ["a", "b", "c"].map((name) => start(script, path, name));
  await Promise.all(savers.map(({ child }) => new Promise((resolve) => child.stdout.once("data", resolve))));
  for (const { child } of savers) child.stdin.end();
  const results = await Promise.all(savers.map(({ ended }) => ended));
  expect(results).toMatchObject(Array(3).fill({ status: 0, stderr: "" }));
  expect(results.map(({ stdout }) => stdout).join()).toMatch("conflict");
  expect([namesIn(path).length, readdirSync(dirname(path))]).toEqual([90, ["a.zip"]]);
});

/** The kernel then cuts a write short and refuses the next, as a full disk does. */
const SMALL_FILES_ONLY = "trap '' XFSZ; ulimit -f 100; ";

test("a save that runs out of room changes nothing, and can be made again with less", async () => {
  const script = `
    const zip = new ZipFS(path, { level: 0 });
    const before = fs.readFileSync(path);
    zip.writeFileSync("/small", "kept");
    zip.writeFileSync("/large", Buffer.alloc(1_000_000));
    try {
      zip.saveAndClose();
    } catch (error) {
      console.log(error.code, before.equals(fs.readFileSync(path)), fs.readdirSync(require("node:path").dirname(path)));
    }
    zip.unlinkSync("/large");
    zip.saveAndClose();`;
  const path = makeArchive();
  expect(await start(script, path, "", SMALL_FILES_ONLY).ended).toMatchObject({
    status: 0,
    stdout: "EFBIG true [ 'a.zip' ]\n",
  });
  expect(namesIn(path)).toEqual(["old", "small"]);
});

test.for(["", "process.exit()"])("ZipOpenFS saves nested archives when the process ends: %j", async (ending) => {
  const path = makeArchive({ "inner.zip": zipSync({}) });
  const script = `new ZipOpenFS().writeFileSync(path + "/inner.zip/new", "new"); ${ending}`;
  expect(await start(script, path).ended).toMatchObject({ status: 0, stderr: "" });
  expect(openZipSync(readFileSync(path)).entry("inner.zip").openZipSync().entry("new").textSync()).toBe("new");
});

test("ZipOpenFS saves to a base with only Promise forms when the event loop empties", async () => {
  const path = makeArchive();
  const script = `
    const { BasePortableFakeFS, errors } = require("@portafs/fslib");
    const [baseFs, disk] = [new BasePortableFakeFS(), new NodeFS()];
    for (const name of "stat lstat fstat readlink open close read write fchmod fsync readdir unlink rename".split(" ")) {
      baseFs[name + "Sync"] = () => { throw errors.ENOSYS("it answers only later", name); };
      baseFs[name + "Promise"] = (...args) => disk[name + "Promise"](...args);
    }
    new ZipOpenFS({ baseFs }).writeFilePromise(path + "/new", "new");`;
  expect(await start(script, path).ended).toMatchObject({ status: 0, stderr: "" });
  expect(namesIn(path)).toEqual(["old", "new"]);
});

test("ZipOpenFS saves when jest exits, after its modules were reset", async () => {
  const path = makeArchive();
  const suite = `test("writes", () => {
    const fs = new (require(${JSON.stringify(require.resolve("@portafs/zipfs"))}).ZipOpenFS)();
    jest.resetModules();
    fs.writeFileSync(${JSON.stringify(`${path}/new`)}, "new");
  });`;
  const rootDir = dirname(path);
  writeFileSync(join(rootDir, "a.test.js"), suite);
  const config = JSON.stringify({ rootDir, cacheDirectory: join(rootDir, "cache"), transform: {}, watchman: false });
  const script = `require("jest").run(["-i", "--config", argument]);`;
  expect(await start(script, path, config).ended).toMatchObject({ status: 0 });
  expect(namesIn(path)).toEqual(["old", "new"]);
});

test("a save that fails at exit is printed, and sets the exit code", async () => {
  const path = makeArchive();
  const script = `new ZipOpenFS({ level: 0 }).writeFileSync(path + "/large", Buffer.alloc(1_000_000));`;
  const { status, stderr } = await start(script, path, "", SMALL_FILES_ONLY).ended;
  expect([status, namesIn(path), readdirSync(dirname(path))]).toEqual([1, ["old"], ["a.zip"]]);
  expect(stderr).toMatch(`could not save ${path}: EFBIG`);
});
