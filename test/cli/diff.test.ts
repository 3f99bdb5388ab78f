import fs from "node:fs";
import { zipSync } from "@portafs/zip";
import { expect, test } from "vitest";
import { commandIn } from "../support/command.ts";
import { scratchDirectory } from "../support/environment.ts";
import { serveRanges } from "../support/range-server.ts";

const OLD = { same: "same", "d/edited": "abc", "d/.hidden.log": "1", "gone/f": "f", turns: "file" };
const NEW = { same: "same", "d/edited": "abd", "d/.hidden.log": "22", fresh: "", "turns/f": "f" };

function setUp() {
  const cwd = scratchDirectory();
  for (const [name, tree] of Object.entries({ old: OLD, new: NEW })) {
    fs.writeFileSync(`${cwd}/${name}.zip`, zipSync(tree));
    for (const [path, text] of Object.entries(tree)) {
      fs.mkdirSync(`${cwd}/${name}/${path}`.replace(/[^/]*$/, ""), { recursive: true });
      fs.writeFileSync(`${cwd}/${name}/${path}`, text);
    }
  }
  return { cwd, portafs: commandIn(cwd) };
}

test("lists the same differences wherever the trees lie, with status 1", async () => {
  const { cwd, portafs } = setUp();
  const { origin } = await serveRanges(zipSync({ "new.zip": zipSync(NEW) }));
  const stdout =
    "changed d/.hidden.log\nchanged d/edited\nadded   fresh\nremoved gone/\nremoved gone/f\nchanged turns/\nadded   turns/f\n";
  for (const result of await Promise.all([
    portafs("diff", "old", "new"),
    portafs("diff", "old.zip", "new.zip/"),
    commandIn(cwd, {}, zipSync(OLD))("diff", "-", `${origin}/a.zip/new.zip`),
  ])) {
    expect(result).toMatchObject({ status: 1, stdout, stderr: "" });
  }
});

test("ignores times and modes, unless it is asked about modes", async () => {
  const { cwd, portafs } = setUp();
  fs.chmodSync(`${cwd}/old/same`, 0o700);
  expect(await portafs("diff", "old", "old.zip")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const { stdout } = await portafs("diff", "--modes", "--json", "--include", "same", "old", "old.zip");
  expect(JSON.parse(stdout)).toEqual([{ path: "same", change: "changed", type: "file", reason: "mode" }]);
});

test("compares the text of symlinks, and large files to their last byte", async () => {
  const { cwd, portafs } = setUp();
  for (const [index, side] of ["old", "new"].entries()) {
    fs.symlinkSync(side, `${cwd}/${side}/x-link`);
    fs.writeFileSync(`${cwd}/${side}/x-equal`, Buffer.alloc(2 << 20));
    fs.writeFileSync(`${cwd}/${side}/x-large`, Buffer.alloc(2 << 20).fill(index, (2 << 20) - 1));
  }
  expect(JSON.parse((await portafs("diff", "--json", "--include=x-*", "old", "new")).stdout)).toMatchObject([
    { path: "x-large", reason: "content" },
    { path: "x-link", reason: "target" },
  ]);
  expect(await portafs("diff", "old/same", "new.zip/same")).toMatchObject({ status: 0, stdout: "" });
});

test("leaves out what is excluded: names at any depth, hidden ones too, and whole directories", async () => {
  const args = ["*.log", "gone/", "/turns", "fresh/"].flatMap((glob) => ["--exclude", glob]);
  expect((await setUp().portafs("diff", ...args, "old", "new")).stdout).toBe("changed d/edited\nadded   fresh\n");
});

test("exits with 2 for trouble, and never calls a damaged entry equal", async () => {
  const { cwd, portafs } = setUp();
  const sound = Buffer.from(zipSync({ f: "content" }, { level: 0 }));
  fs.writeFileSync(`${cwd}/sound.zip`, sound);
  fs.writeFileSync(`${cwd}/damaged.zip`, sound.toString("latin1").replace("content", "CONTENT"), "latin1");
  expect(await portafs("diff", "sound.zip", "damaged.zip")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("CRC"),
  });
  expect(await portafs("diff", "old", "missing")).toMatchObject({ status: 2, stdout: "" });
  expect(await portafs("diff", "old", "new/same")).toMatchObject({ status: 2, stdout: "" });
});
