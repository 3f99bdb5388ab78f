import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { here, unpackedAndPacked, workplace, writeTree } from "./application.ts";

export const echoBinary = () =>
  readFileSync(
    execFileSync("sh", ["-c", "ls /bin/echo /usr/bin/echo 2>/dev/null | head -1"], { encoding: "utf8" }).trim(),
  );

export const HOOKS = {
  "hooks/main.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url); await import("./user.mjs");`,
  "hooks/hooks.mjs": `import dep from "dep";
    export const resolve = (specifier, context, next) => next(specifier.replace("alias:", "./"), context);
    export async function load(url, context, next) {
      if (!url.endsWith(".txt")) return next(url, context);
      const { source } = await next(url, { ...context, format: "module" });
      return { format: "module", source: "export default " + JSON.stringify(dep + source), shortCircuit: true };
    }`,
  "hooks/user.mjs": `import text from "alias:note.txt"; import dep from "dep"; console.log(text, dep);`,
  "hooks/note.txt": "note",
  "node_modules/dep/index.js": `module.exports = "dep";`,
};

/** Checks that each way of starting a program in `programs/children.cjs` does from an archive what it does on the disk. */
export async function expectChildrenAsOnDisk(node: string, bin?: string) {
  const place = workplace();
  writeTree(join(place.root, "app.zip"), {
    ...HOOKS,
    "main.js": readFileSync(here("programs/children.cjs"), "utf8"),
    "lib/child.js": `console.log(require("fs").readFileSync(__dirname + "/data.txt", "utf8"), process.cwd(), process.argv.slice(1));`,
    "lib/worker.js": `require("./child.js"); process.disconnect();`,
    "lib/later.js": `const { parentPort } = require("worker_threads");
      parentPort.once("message", () => parentPort.postMessage(require("fs").readFileSync("data.txt", "utf8")));`,
    "lib/data.txt": "hello",
    "bin/tool": `#!/usr/bin/env node\nconsole.log(__filename); require("../lib/child.js");`,
    "bin/link": { link: "tool" },
    "bin/greet": `#!/bin/sh -e\necho "hello $1"\n`,
    "bin/shim": `#!/bin/sh\nexec node "$(dirname "$0")/../lib/child.js"\n`,
    "bin/echo": echoBinary(),
  });
  const { unpacked, packed } = await unpackedAndPacked(place, node, ["app.zip/main.js"], bin);
  expect(unpacked.stdout).not.toMatch(/FAILED|":""/);
  expect(packed.stderr).toBe(unpacked.stderr);
  expect(JSON.parse(packed.stdout)).toEqual(JSON.parse(unpacked.stdout));
}
