import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { promisify } from "node:util";
import { createFs, MemoryFS } from "@portafs/fslib";
import { disk, memory, mounted, scratch } from "./support.mjs";

const require = createRequire(import.meta.url);

function loadAfresh() {
  for (const path of Object.keys(require.cache)) if (path.includes("node_modules")) delete require.cache[path];
  return { extra: require("fs-extra"), graceful: require("graceful-fs"), glob: require("fast-glob") };
}

for (const when of ["before", "after"]) {
  test(`libraries loaded ${when} the mount see it`, async (t) => {
    const root = join(scratch(t), "mounted");
    const at = (path) => join(root, path);
    const early = when === "before" && loadAfresh();
    mounted(t, root, memory({ "src/a.js": "a", "src/lib/b.js": "b" }));
    const { extra, graceful, glob } = early || loadAfresh();

    await extra.outputJson(at("out/deep/data.json"), { n: 1 });
    await extra.copy(at("src"), at("out/copy"));
    extra.copySync(at("src/lib"), at("out/sync"));
    await extra.move(at("out/copy/a.js"), at("out/moved.js"));
    await extra.ensureSymlink(at("src"), at("link"));
    await extra.remove(at("out/copy"));
    assert.deepEqual(await extra.readJson(at("out/deep/data.json")), { n: 1 });
    assert.equal(await extra.pathExists(at("out/copy")), false);

    await promisify(graceful.writeFile)(at("written"), "w");
    assert.equal(await promisify(graceful.readFile)(at("written"), "utf8"), "w");
    assert.equal(await text(new graceful.ReadStream(at("link/a.js"))), "a");
    assert.equal(graceful.statSync(at("link")).isDirectory(), true);

    const scripts = ["link/a.js", "link/lib/b.js", "out/moved.js", "out/sync/b.js", "src/a.js", "src/lib/b.js"];
    assert.deepEqual((await glob("**/*.js", { cwd: root })).sort(), scripts);
    assert.deepEqual(glob.sync("**/*.js", { cwd: root }).sort(), scripts);
    assert.deepEqual([disk.existsSync(root), fs.existsSync(root)], [false, true]);
  });
}

test("isomorphic-git keeps a repository in memory", async () => {
  const git = require("isomorphic-git");
  const repository = { fs: createFs(new MemoryFS()), dir: "/repository" };
  await git.init(repository);
  for (const message of ["first", "second"]) {
    repository.fs.writeFileSync("/repository/file", message);
    await git.add({ ...repository, filepath: "file" });
    await git.commit({ ...repository, message, author: { name: "test" } });
  }
  assert.deepEqual(
    (await git.log(repository)).map(({ commit }) => commit.message),
    ["second\n", "first\n"],
  );
  assert.equal(await git.status({ ...repository, filepath: "file" }), "unmodified");
});
