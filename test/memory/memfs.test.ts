import { MemoryFS } from "@portafs/fslib";
import { Volume } from "memfs";
import { expect, test } from "vitest";

const JSON_TREE = {
  "./README.md": "1",
  "src/index.js": "é",
  "src/deep/empty": null,
  "/etc/blank": "",
  bytes: Buffer.from("b"),
};

test.each([
  [[]],
  [["/app/src"]],
  [["/app/src", {}, true]],
  [[["/etc", "/app/README.md", "/missing"]]],
  [["/app/src/deep/empty"]],
  [["/etc", { given: "kept" }]],
  [["/app", {}, true, true]],
])("toJSON(...%j) gives what memfs gives", (args) => {
  const ours = MemoryFS.fromJSON(JSON_TREE, "/app").toJSON(...structuredClone(args));
  expect(ours).toEqual(Volume.fromJSON(JSON_TREE, "/app").toJSON(...structuredClone(args)));
});

test("nested JSON is read as memfs reads it", () => {
  const nested = { a: { b: { "c/d": "deep" }, empty: {} }, none: null };
  expect(MemoryFS.fromJSON(nested, "/").toJSON()).toEqual(Volume.fromNestedJSON(nested, "/").toJSON());
});

test("an empty file system and a symlink show as in memfs", () => {
  const [ours, theirs] = [new MemoryFS(), new Volume()];
  expect(ours.toJSON()).toEqual(theirs.toJSON());
  for (const fs of [ours, theirs]) {
    fs.writeFileSync("/file", "x");
    fs.symlinkSync("/file", "/link");
  }
  expect(ours.toJSON()).toEqual(theirs.toJSON());
});
