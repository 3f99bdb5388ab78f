import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { describe, it } from "vitest";
import { run } from "../support/command.ts";
import { lacks } from "../support/environment.ts";

/** The Node that runs the tests, and the others that `.ci/run` puts on the PATH. */
export const NODES = [
  { name: `this Node (${process.version})`, command: process.execPath, absent: false },
  ...["node22", "node24", "node26"].map((command) => ({ name: command, command, absent: lacks(command) })),
];

export const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** A real native add-on: the one that Rollup, which Vitest installs, has for this machine. */
export function findAddon() {
  let require = createRequire(import.meta.url);
  for (const name of ["vitest", "vite", "rollup"]) require = createRequire(require.resolve(`${name}/package.json`));
  require("./dist/native.js");
  return Object.keys(require.cache).find((path) => /rollup\..*\.node$/.test(path));
}

/**
 * Patches are global and depend on the version of Node, so their tests are programs of their own, written for
 * `node:test`. Run one directly to see its tests by name: `node26 test/node-fs/programs/mounts.mjs`.
 */
export function testPrograms(nodes: typeof NODES, programs: [behaviour: string, file: string][]) {
  const env = { ...process.env, ADDON: findAddon() };
  for (const { name, command, absent } of nodes) {
    describe.skipIf(absent).concurrent(name, () => {
      it.for(programs)("%s", async ([, file], { expect }) => {
        const { status, stdout, stderr } = await run(command, ["--test-reporter=tap", here(`programs/${file}`)], {
          cwd: here("."),
          env,
        });
        expect(status, stdout + stderr).toBe(0);
        expect(stdout).toMatch(/^# pass [1-9]/m);
        expect(stdout).toMatch(/^# skipped 0/m);
      });
    });
  }
}

/** Run on this Node by the quick tests, and on the others by the slow ones. */
export const LONGER_PROGRAMS: [string, string][] = [
  ["every function of node:fs is routed, and does what it does on the disk", "functions.mjs"],
  ["signals, streams and watchers behave in time as on the disk", "timing.mjs"],
  ["fs-extra, graceful-fs, fast-glob and isomorphic-git work", "clients.mjs"],
];

/** The seeded comparison of every function of `node:fs` with the disk. The oracle is Linux. */
export function testDifferential(nodes: typeof NODES) {
  for (const { name, command, absent } of nodes) {
    const title = `random calls of node:fs do what they do on the disk, on ${name}`;
    it.skipIf(absent || process.platform !== "linux")(title, async ({ expect }) => {
      const { status, stdout, stderr } = await run(command, [here("programs/differential.mjs")], { cwd: here(".") });
      expect(stdout + stderr).toMatch(/^[1-9]\d* calls, 0 kinds of difference$/m);
      expect(status).toBe(0);
    });
  }
}
