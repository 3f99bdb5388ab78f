// The packed packages inside the programs that people run them in.
import { cpSync, mkdtempSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { promisify } from "node:util";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import webpack from "webpack";
import { run, SAMPLE } from "../support/command.ts";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { installPacked, shell, usersEnvironment } from "../support/packed.ts";

const require = createRequire(import.meta.url);
const folderOf = (name) => dirname(require.resolve(`${name}/package.json`));

let project: string;

async function node(program, args, cwd = project) {
  const { status, stdout, stderr } = await run(program, args, { cwd, env: usersEnvironment });
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

describe.skipIf(lacks("npm", "7z", "node24"))("the packed packages", () => {
  beforeAll(async () => {
    project = realpathSync(mkdtempSync(`${tmpdir()}/portafs-`));
    await installPacked(project);
    cpSync(import.meta.dirname, project, { recursive: true });
    cpSync(SAMPLE, `${project}/sample.zip`);
    await shell(project, "printf packed > a.txt && head -c 999 /dev/zero | tr '\\0' ' ' >> a.txt");
    await shell(project, "7z a -tzip -mm=BZip2 bzip2.zip a.txt && 7z a -tzip -mem=AES256 -psecret aes.zip a.txt");
  });
  afterAll(() => rmSync(project, { recursive: true, force: true }));

  test.each([
    { host: "node", environment: "node" },
    { host: "node", environment: folderOf("jest-environment-jsdom") },
    { host: "node24", environment: "node" },
  ])("work in jest, case %$", async ({ host, environment }) => {
    const config = { testEnvironment: environment, testRegex: "suites/jest.*\\.cjs$", transform: {}, watchman: false };
    const cache = `--cacheDirectory=${project}/cache`;
    const output = await node(host, [
      `${folderOf("jest")}/bin/jest.js`,
      "-i",
      cache,
      `--config=${JSON.stringify(config)}`,
    ]);
    expect(output).toMatch(/Tests: +5 passed/);
  });

  test.each(["forks", "threads", "vmThreads"])("work in vitest's %s", async (pool) => {
    const config = { test: { globals: true, include: ["suites/vitest*.mjs"], pool, maxWorkers: 1 } };
    writeFileSync(`${project}/vitest.config.mjs`, `export default ${JSON.stringify(config)};`);
    expect(await node("node", [`${folderOf("vitest")}/vitest.mjs`, "run"])).toMatch(/Tests +5 passed/);
  });

  const bundlers = {
    esbuild: (input, outfile, format) =>
      esbuild.build({ entryPoints: [input], outfile, format, bundle: true, minify: true, platform: "node" }),
    async rollup(input, file, format) {
      const plugins = [nodeResolve({ preferBuiltins: true, exportConditions: ["node"] }), commonjs()];
      const onwarn = ({ id, message }) => id?.includes("@noble") || expect.fail(message);
      const bundle = await rollup({ input, plugins, onwarn });
      await bundle.write({ file, format, inlineDynamicImports: true });
    },
    async webpack(entry, file, format) {
      const module = format === "esm";
      const stats = await promisify(webpack)({
        entry,
        target: "node20",
        mode: "production",
        optimization: { minimize: false },
        experiments: { outputModule: module },
        output: { path: dirname(file), filename: file.slice(dirname(file).length + 1), module },
      });
      expect(stats.toString("errors-warnings")).toBe("webpack compiled successfully");
    },
    vite: (input, file, format) =>
      vite.build({
        root: project,
        configFile: false,
        logLevel: "error",
        ssr: { noExternal: true },
        build: {
          ssr: input,
          outDir: dirname(file),
          rollupOptions: { output: { format, entryFileNames: file.slice(dirname(file).length + 1) } },
        },
      }),
  };

  test.each(Object.keys(bundlers).flatMap((bundler) => ["esm", "cjs"].map((format) => ({ bundler, format }))))(
    "work in a bundle by $bundler, as $format, far from node_modules",
    async ({ bundler, format }) => {
      const folder = scratchDirectory();
      const file = `${folder}/app.${format === "esm" ? "mjs" : "cjs"}`;
      await bundlers[bundler](`${project}/bundled-app.mjs`, file, format);
      for (const name of ["bzip2.zip", "aes.zip"]) cpSync(`${project}/${name}`, `${folder}/${name}`);
      expect((await node("node", [file], folder)).split(/\s+/, 5)).toEqual([
        "hello",
        "packed",
        "packed",
        "/a.txt",
        "8000000",
      ]);
    },
  );

  test.each([
    { name: "MemoryFS", from: "fslib", use: 'MemoryFS.fromJSON({ "/a": "a" }).readFileSync("/a")', kB: 100 },
    { name: "inflateRawSync", from: "flate", use: "inflateRawSync(Uint8Array.of(75, 4, 0))", kB: 45 },
  ])("shake, so that a bundle of $name is under $kB kB", async ({ name, from, use, kB }) => {
    const [input, output] = [`${project}/${name}.mjs`, `${project}/${name}.cjs`];
    writeFileSync(input, `import { ${name} } from "@portafs/${from}"; console.log(String(${use}));`);
    await bundlers.esbuild(input, output, "cjs");
    expect(await node("node", [output])).toBe("a\n");
    expect(statSync(output).size).toBeLessThan(kB * 1000);
  });

  /** Runs the body of a program in a folder that holds `sample.zip`, and gives what it prints. */
  async function inProgram(body, { host = "node", flags = [], prepare = (_folder) => {} } = {}) {
    const folder = mkdtempSync(`${project}/program-`);
    cpSync(SAMPLE, `${folder}/sample.zip`);
    prepare(folder);
    const head = `const fs = require("node:fs"), { createFs, MemoryFS } = require("@portafs/fslib"), { ZipOpenFS } = require("@portafs/zipfs");`;
    writeFileSync(`${folder}/main.cjs`, head + body);
    return { folder, output: (await node(host, [...flags, "main.cjs"], folder)).trim() };
  }
  const savedIn = (folder) => shell(folder, "npx --no portafs cat sample.zip/new.txt");

  test("save at exit after the program has removed its own node_modules", async () => {
    const { folder } = await inProgram(
      `new ZipOpenFS().writeFileSync("sample.zip/new.txt", "new"); fs.rmSync("node_modules", { recursive: true });`,
      { prepare: (folder) => cpSync(`${project}/node_modules`, `${folder}/node_modules`, { recursive: true }) },
    );
    expect(await savedIn(folder)).toBe("new");
  });

  test("save under the permission model", async () => {
    const flags = ["--permission", `--allow-fs-read=${project}`, `--allow-fs-write=${project}`];
    const body = `new ZipOpenFS().writeFileSync("sample.zip/new.txt", "new");`;
    expect(await savedIn((await inProgram(body, { host: "node24", flags })).folder)).toBe("new");
  });

  const USE_MEMORY = `const memory = createFs(new MemoryFS());
    memory.writeFileSync("/a", "one"); memory.cpSync("/a", "/b"); const text = memory.readFileSync("/b", "utf8");`;

  test("work with no free descriptor", async () => {
    const body = `const held = [];
      try { for (;;) held.push(fs.openSync("main.cjs")); } catch (error) { if (error.code !== "EMFILE") throw error; }
      ${USE_MEMORY} for (const fd of held) fs.closeSync(fd); console.log(text);`;
    const flags = ["-c", 'ulimit -n 64 && exec node "$0"'];
    expect((await inProgram(body, { host: "sh", flags })).output).toBe("one");
  });

  test("work while mock-fs hides the disk", async () => {
    const body = `const mock = require(${JSON.stringify(folderOf("mock-fs"))});
      mock({}); ${USE_MEMORY} mock.restore(); console.log(text);`;
    expect((await inProgram(body)).output).toBe("one");
  });

  test("give fs-monkey functions to patch node:fs with", async () => {
    const body = `const { readFileSync, writeFileSync } = createFs(new MemoryFS());
      const unpatch = require(${JSON.stringify(folderOf("fs-monkey"))}).patchFs({ readFileSync, writeFileSync });
      fs.writeFileSync("a", "one"); const text = fs.readFileSync("a", "utf8");
      unpatch(); console.log(text, fs.existsSync("a"));`;
    expect((await inProgram(body)).output).toBe("one false");
  });

  test("show the TypeScript sources and the caller in a stack", async () => {
    const body = `try { (function loadSettings() { new ZipOpenFS().readFileSync("sample.zip/missing"); })(); }
      catch (error) { console.log(error.stack); }`;
    const { output } = await inProgram(body, { flags: ["--enable-source-maps"] });
    expect(output).toMatch(/\.ts:\d+:\d+[\s\S]*loadSettings/);
  });
});
