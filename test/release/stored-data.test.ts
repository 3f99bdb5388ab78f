// What a release stored must open whole in every later one. Each release left samples of one small tree.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { MemoryFS, ppath, xfs } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { describe, expect, test } from "vitest";
import { lacks, releasedData, scratchDirectory } from "../support/environment.ts";

const require = createRequire(new URL("../../package.json", import.meta.url));
const root = releasedData();
const releases = root ? readdirSync(root).filter((name) => existsSync(`${root}/${name}/names.txt`)) : [];

const FILES = { "/a.txt": "text ".repeat(200), "/bin/run": "#!/bin/sh\n", "/dir/é 名.txt": "named", "/empty": "" };
const filesIn = (fs) => Object.fromEntries(Object.keys(FILES).map((path) => [path, fs.readFileSync(path, "utf8")]));

function expectWholeTree(fs) {
  expect(filesIn(fs)).toEqual(FILES);
  expect(fs.readlinkSync("/link")).toBe("a.txt");
  expect(fs.statSync("/bin/run").mode & 0o777).toBe(0o755);
}

describe.skipIf(!root).each(root ? releases : ["a release"])("what %s left", (release) => {
  const folder = `${root}/${release}`;

  test("its names are all there", () => {
    const missing = [];
    for (const line of readFileSync(`${folder}/names.txt`, "utf8").trim().split("\n")) {
      const [entry, name, ...members] = line.split(" ");
      const value = require(`portafs/${entry}`)[name];
      const has = (member) => member in Object(value) || member in Object(value.prototype);
      if (value === undefined) missing.push(`${entry} ${name}`);
      else missing.push(...members.filter((member) => !has(member)).map((member) => `${entry} ${name}.${member}`));
    }
    expect(missing).toEqual([]);
  });

  test("its archives open", () => {
    expectWholeTree(new ZipFS(`${folder}/plain.zip`, { readOnly: true }));
    expectWholeTree(new ZipFS(`${folder}/aes.zip`, { readOnly: true, password: "released" }));
    for (const level of [0, 6])
      expect(filesIn(new ZipFS(`${folder}/streamed-${level}.zip`, { readOnly: true }))).toEqual(FILES);
  });

  test("its snapshot opens", () => {
    expectWholeTree(MemoryFS.fromSnapshot(JSON.parse(readFileSync(`${folder}/snapshot.json`, "utf8"))));
  });

  test.skipIf(lacks("tar"))("its copy index is linked from, and gains no file", async () => {
    const directory = scratchDirectory();
    execFileSync("tar", ["-xzf", `${folder}/copy-index.tgz`, "-C", directory]);
    const indexed = () =>
      readdirSync(`${directory}/index`, { recursive: true })
        .filter((name) => name.endsWith(".dat"))
        .map((name) => statSync(`${directory}/index/${name}`).ino)
        .sort();
    const before = indexed();

    await xfs.copyPromise(ppath.join(directory, "copy"), "/", {
      baseFs: new ZipFS(`${folder}/plain.zip`, { readOnly: true }),
      linkStrategy: { type: "HardlinkFromIndex", indexPath: `${directory}/index`, autoRepair: true },
    });
    expect(
      Object.keys(FILES)
        .map((path) => statSync(`${directory}/copy${path}`).ino)
        .sort(),
    ).toEqual(before);
    expect(indexed()).toEqual(before);
  });
});
