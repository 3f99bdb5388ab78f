// The conformance kit covers the operations of such a store. These are the things built on them.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { MemoryFS, opendir } from "../src/index.ts";
import { PromiseOnlyFS } from "./support/PrimitiveFS.ts";

function storeWith(json) {
  const fs = new PromiseOnlyFS();
  fs.store.fromJSON(json);
  return fs;
}

test("the helpers for trees need only Promise forms", async () => {
  const fs = storeWith({ "/source/inner/a": "one", "/old/b": "" });
  await fs.mkdirpPromise("/made/deep");
  await fs.copyPromise("/copy", "/source");
  await fs.movePromise("/source", "/made/deep/moved");
  await fs.removePromise("/old");
  const other = new MemoryFS();
  await other.copyPromise("/taken", "/copy", { baseFs: fs });

  const files = [];
  for await (const path of fs.genTraversePromise("/")) files.push(path);
  expect(files).toEqual(["/copy/inner/a", "/made/deep/moved/inner/a"]);
  expect(other.toJSON()).toEqual({ "/taken/inner/a": "one" });
});

test("the helpers for files need only Promise forms", async () => {
  const fs = storeWith({});
  await fs.lockPromise("/a", () => fs.writeJsonPromise("/a", [1]));
  await fs.utimesPromise("/a", 5, 5);
  await fs.preserveTimePromise("/a", () => fs.changeFilePromise("/a", "[2]"));
  expect([await fs.readJsonPromise("/a"), fs.store.statSync("/a").mtimeMs]).toEqual([[2], 5000]);
  expect(await fs.checksumFilePromise("/a")).toBe(createHash("sha512").update("[2]").digest("hex"));
});

test("the opendir helper reads entries with lstatPromise", async () => {
  const fs = storeWith({ "/file": "", "/directory": null });
  const entries = [];
  for await (const entry of opendir(fs, "/", ["file", "directory"])) entries.push([entry.name, entry.isFile()]);
  expect(entries).toEqual([
    ["file", true],
    ["directory", false],
  ]);
});
