import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { NODES } from "../node-fs/versions.ts";
import { BIN } from "../support/command.ts";
import { here, pack, workplace, writeTree } from "./application.ts";

const PROJECT = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "nodenext",
      lib: ["es5"],
      types: [],
      skipLibCheck: true,
      paths: { "@/*": ["./src/*"] },
    },
    include: ["src"],
  }),
  "src/sum.ts": "export const sum = (a: number, b: number): number => a + b;\nexport enum Unit { Metre = 'm' }",
  "src/main.ts": `import { sum, Unit } from "@/sum.js";
    declare const console: { log(text: string): void };
    console.log(sum(1, 2) + Unit.Metre);`,
  "test/sum.test.js": `import assert from "node:assert"; import fs from "node:fs"; import test from "node:test";
    test("reads its fixture", () => assert.equal(fs.readFileSync("fixture.txt", "utf8"), "fixture"));`,
  "fixture.txt": "fixture",
  "transform.cjs": `const esbuild = require("esbuild"), options = { loader: "ts" };
    process.chdir(__dirname);
    esbuild.transform("let a: number = 1", options).then(({ code }) => console.log(code + esbuild.transformSync("let b: 2", options).code));`,
  // As a package manager runs a script.
  "script.cjs": `const env = { ...process.env, PATH: [__dirname + "/node_modules/.bin", require("path").dirname(process.execPath), process.env.PATH].join(":") };
    require("child_process").execSync(process.argv[2], { cwd: __dirname, env, stdio: "inherit" });`,
  "node_modules/.bin/tsc": { link: "../typescript/bin/tsc" },
  "node_modules/.bin/tsx": { link: "../tsx/dist/cli.mjs" },
};

/** Copies an installed package, and those of its dependencies that are installed, into a flat `node_modules`. */
function vendor(name: string, from: string, app: string) {
  let parent = from;
  while (!existsSync(join(parent, "node_modules", name)) && parent !== dirname(parent)) parent = dirname(parent);
  if (!existsSync(join(parent, "node_modules", name))) return;
  const source = realpathSync(join(parent, "node_modules", name));
  const filter = (path) => !/\/node_modules$|\/lib\/(typescript\.js|lib\.(dom|webworker).*|\w\w(-\w\w)?)$/.test(path);
  cpSync(source, join(app, "node_modules", name), { recursive: true, filter });
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
  for (const needed of Object.keys({ ...dependencies, ...optionalDependencies })) vendor(needed, source, app);
}

let directory: string;
let archive: string;
beforeAll(() => {
  directory = realpathSync(mkdtempSync(join(tmpdir(), "portafs-")));
  archive = join(directory, "app.zip");
  const app = join(directory, "app");
  writeTree(app, PROJECT);
  for (const name of ["typescript", "tsx"]) vendor(name, here("../.."), app);
  pack(app, archive);
  rmSync(app, { recursive: true });
});
afterAll(() => rmSync(directory, { recursive: true }));

for (const { name, command, absent } of NODES) {
  describe.skipIf(absent || process.platform === "win32")(`on ${name}, from one ZIP with its project`, () => {
    async function output(place, script, ...args) {
      const { status, stdout, stderr } = await place.start(command, [BIN, "run", join(archive, script), ...args], {
        TMPDIR: place.root,
      });
      expect(status, stdout + stderr).toBe(0);
      return stdout;
    }

    it("tsc compiles", async () => {
      const place = workplace();
      await output(place, "node_modules/typescript/bin/tsc", "-p", archive, "--outDir", "out");
      expect(readFileSync(join(place.root, "out/sum.js"), "utf8")).toContain("export const sum = (a, b) => a + b;");
    });

    it("tsx runs TypeScript, with the paths of its tsconfig.json", async () => {
      expect(await output(workplace(), "script.cjs", "tsx src/main.ts")).toBe("3m\n");
    });

    it("node --test finds and runs the tests", async () => {
      const report = await output(workplace(), "script.cjs", "node --test --test-reporter=tap");
      expect(report).toMatch(/ok 1 - reads its fixture[\s\S]*# pass 1\n# fail 0/);
    });

    it("esbuild's API transforms", async () => {
      expect(await output(workplace(), "transform.cjs")).toBe("let a = 1;\nlet b;\n\n");
    });
  });
}
