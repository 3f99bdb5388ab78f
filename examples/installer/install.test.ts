import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../../test/support/command.ts";
import { lacks, scratchDirectory } from "../../test/support/environment.ts";
import { startRegistry } from "./registry.mjs";

test.skipIf(lacks("npm"))("installs from npm's own lockfile, and the program runs", async () => {
  const { stdout, stderr } = await run(process.execPath, [`${import.meta.dirname}/main.mjs`]);
  expect(stdout, stderr).toMatch(/linked 3 packages\nHELLO, WORLD!\n$/);
});

test("refuses a tarball with another hash, and links two projects to one copy of a sound one", async () => {
  const scratch = scratchDirectory();
  const registry = await startRegistry(scratch);
  onTestFinished(registry.close);
  const install = (name, served) => {
    const integrity = `sha512-${createHash("sha512").update(registry.answers.get(served)).digest("base64")}`;
    const packages = { "node_modules/shout": { version: "1.0.0", integrity } };
    mkdirSync(`${scratch}/${name}`);
    writeFileSync(`${scratch}/${name}/package-lock.json`, JSON.stringify({ packages }));
    return run(process.execPath, [`${import.meta.dirname}/install.mjs`, name, "store", registry.url], { cwd: scratch });
  };

  expect((await install("bad", "/shout/-/shout-2.0.0.tgz")).stderr).toContain("TAR_INTEGRITY");
  expect([readdirSync(`${scratch}/store`), existsSync(`${scratch}/bad/node_modules`)]).toEqual([[], false]);

  expect((await install("one", "/shout/-/shout-1.0.0.tgz")).stdout).toContain("fetched");
  expect((await install("two", "/shout/-/shout-1.0.0.tgz")).stdout).not.toContain("fetched");
  expect(statSync(`${scratch}/two/node_modules/shout/index.js`).nlink).toBe(3);
});
