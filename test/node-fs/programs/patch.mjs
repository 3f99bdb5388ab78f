import assert from "node:assert/strict";
import { once } from "node:events";
import * as namespace from "node:fs";
import fs, { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { extendFs, NodeFS, PosixFS, patchFs } from "@portafs/fslib";
import yarn from "@yarnpkg/fslib";
import yarnZip from "@yarnpkg/libzip";
import earlyExtra from "fs-extra";
import earlyGraceful from "graceful-fs";
import { disk, memory, populate, scratch } from "./support.mjs";

test("extendFs, and patchFs of a copy, leave node:fs alone", async () => {
  const before = [{ ...fs }, { ...fs.promises }];
  const copy = { ...fs };
  assert.equal(patchFs(copy, memory({ a: "a" })), copy);
  for (const patched of [
    copy,
    extendFs(fs, new PosixFS(memory({ a: "a" }))),
    extendFs(namespace, memory({ a: "a" })),
  ]) {
    assert.equal(await patched.promises.readFile("/a", "utf8"), "a");
    assert.equal(await text(new patched.ReadStream("/a")), "a");
    assert.equal(new NodeFS(patched).readFileSync("/a", "utf8"), "a");
  }
  assert.deepEqual([{ ...fs }, { ...fs.promises }], before);
});

test("Yarn's own file systems are accepted", async () => {
  const archive = new yarnZip.ZipFS(null);
  const patched = extendFs(fs, new yarn.PosixFS(archive));
  patched.writeFileSync("/a", "abc");
  const fd = patched.openSync("/a");
  patched.fsyncSync(fd);
  assert.equal(patched.readSync(fd, Buffer.alloc(9)), 3);
  patched.closeSync(fd);
  assert.equal(await patched.promises.readFile("/a", { encoding: "utf8" }), "abc");
  archive.discardAndClose();
});

// This is last, since it is for good.
test("patchFs of node:fs", async (t) => {
  const root = scratch(t);
  populate(disk, root, { "d/real": "real" });
  const fd = fs.openSync(join(root, "d/real"));
  const copy = { ...fs };
  assert.equal(patchFs(namespace, memory({ a: "a", "d/b": "b" })), namespace);

  await t.test("is seen by named imports", async () => {
    assert.deepEqual([statSync("/a").size, await readFile("/a", "utf8"), fs.existsSync(root)], [1, "a", false]);
  });

  await t.test("is seen by graceful-fs and fs-extra, though they were loaded before", async () => {
    assert.equal(earlyGraceful.statSync("/a").size, 1);
    await earlyExtra.copy("/d", "/copy");
    assert.equal(await earlyExtra.readFile("/copy/b", "utf8"), "b");
  });

  await t.test("leaves other descriptors, and copies taken before, with the disk", () => {
    assert.equal(fs.readFileSync(fd, "utf8"), "real");
    fs.closeSync(fd);
    assert.equal(copy.existsSync(root), true);
  });

  await t.test("does not reach a NodeFS, however it was made", async () => {
    for (const nodeFs of [disk, new NodeFS(), new NodeFS(fs), new NodeFS(copy)]) {
      const path = join(root, "x/y/file");
      await nodeFs.mkdirPromise(join(root, "x/y"), { recursive: true });
      await once(nodeFs.createWriteStream(path).end("12"), "close");
      await nodeFs.appendFilePromise(path, "3");
      nodeFs.appendFileSync(path, Buffer.from("45"));
      await nodeFs.truncatePromise(path, 4);
      assert.deepEqual(
        [String(nodeFs.readFileSync(path)), await nodeFs.readFilePromise(path, "utf8")],
        ["1234", "1234"],
      );
      assert.equal(await nodeFs.realpathPromise(path), path);
      assert.deepEqual(await nodeFs.readdirPromise(join(root, "x"), { recursive: true }), ["y", "y/file"]);
      await nodeFs.rmPromise(join(root, "x/y"), { recursive: true });
      nodeFs.rmSync(join(root, "x"), { recursive: true });
      assert.deepEqual(nodeFs.readdirSync(root), ["d"]);
    }
  });

  await t.test("can put the disk itself behind node:fs, and is then seen by what loads later", async () => {
    patchFs(fs, new PosixFS(new NodeFS(fs)));
    const require = createRequire(import.meta.url);
    delete require.cache[require.resolve("graceful-fs")];
    const lateGraceful = require("graceful-fs");
    assert.equal(await text(lateGraceful.createReadStream(join(root, "d/real"))), "real");
    await fs.promises.rm(join(root, "d"), { recursive: true });
    assert.deepEqual(fs.readdirSync(root), []);
  });
});
