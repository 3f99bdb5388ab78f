// Tools with native parts run from one archive that also holds their project.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BIN } from "../support/command.ts";
import { shell } from "../support/packed.ts";
import { lacksFuse } from "./support/namespace.ts";

const pinned = (name) => `${name}@${createRequire(import.meta.url)(`${name}/package.json`).version}`;

const PROJECT = {
  "package.json": '{ "type": "module" }',
  "index.html": '<script type="module" src="/sum.js"></script>',
  "sum.js": "export const sum = (a, b) => a + b; globalThis.total = sum(40, 2);",
  "sum.test.js":
    'import { expect, test } from "vitest"; import { sum } from "./sum.js"; test("adds", () => expect(sum(1, 2)).toBe(3));',
  "vite.config.js": "export default { build: { rollupOptions: { output: { entryFileNames: 'main.js' } } } };",
};

describe.skipIf(lacksFuse("nsenter", "npm"))("under exec --expand", () => {
  let cwd: string;
  const portafs = (line) => shell(cwd, `node '${BIN}' ${line}`);

  beforeAll(async () => {
    cwd = mkdtempSync(`${tmpdir()}/portafs-`);
    await shell(cwd, "mkdir app");
    for (const [name, text] of Object.entries(PROJECT)) writeFileSync(`${cwd}/app/${name}`, text);
    await shell(
      `${cwd}/app`,
      `npm install --no-audit --no-fund --prefer-offline ${pinned("vite")} ${pinned("vitest")}`,
    );
    await portafs("mv --level 1 app app.zip/");
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  test("vitest runs the tests", async () => {
    expect(await portafs("exec --expand -- app.zip/node_modules/.bin/vitest run --root app.zip")).toMatch(
      /Tests +1 passed/,
    );
  });

  test("vite builds, into the archive", async () => {
    await portafs("exec --expand -- app.zip/node_modules/.bin/vite build app.zip");
    expect(await portafs("cat app.zip/dist/main.js")).toContain("total");
  });
});
