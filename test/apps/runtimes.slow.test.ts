import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findAddon } from "../node-fs/versions.ts";
import { BIN } from "../support/command.ts";
import { lacks } from "../support/environment.ts";
import { here, pack, workplace, writeTree } from "./application.ts";

const RUNTIMES = {
  Bun: ["--no-install"],
  Deno: ["run", "--allow-all", "--deny-net", "--cached-only", "--no-lock", "--no-config", "--node-modules-dir=manual"],
};

for (const [runtime, flags] of Object.entries(RUNTIMES)) {
  const command = runtime.toLowerCase();
  function setUp() {
    const { root, cache, start } = workplace();
    const env = {
      NO_COLOR: "1",
      DO_NOT_TRACK: "1",
      DENO_NO_UPDATE_CHECK: "1",
      DENO_DIR: join(cache, "deno"),
      ADDON: findAddon(),
    };
    return { root, run: (...args) => start(command, [...flags, ...args], env) };
  }

  describe.skipIf(lacks(command))(runtime, () => {
    it("MemoryFS, ZipFS and the layers pass the conformance kit", async () => {
      const { stdout, stderr } = await setUp().run(here("programs/runtime-kit.mjs"));
      expect(stdout, stderr).not.toBe("");
      const { passed, failed } = JSON.parse(stdout);
      expect(failed).toEqual([]);
      expect(Math.min(...Object.values(passed))).toBeGreaterThan(100);
    });

    it("a mount reaches node:fs and module loading, and what it cannot reach is named", async () => {
      const { stdout, stderr } = await setUp().run(here("programs/runtime-mounts.mjs"));
      expect(stdout, stderr).not.toBe("");
      expect(JSON.parse(stdout)).toEqual({
        "node:fs": "texttext",
        streams: "text",
        require: "required,text,1,<root>/main.cjs",
        "require.resolve": "<root>/lib/index.js",
        import: "imported,named,1,file://<root>/main.mjs",
        "import of TypeScript": "typed",
        "named imports": "texttext",
        "an add-on": "function",
        "a missing module": "MODULE_NOT_FOUND",
        "a child process": "ENOENT",
        unmount: "false",
      });
      expect(stderr).toContain(`On ${runtime}, child processes and workers see only the disk`);
      expect(stderr.includes("On Deno, named imports of node:fs")).toBe(runtime === "Deno");
    });

    it("portafs run starts CommonJS and ES modules in an archive", async () => {
      const { root, run } = setUp();
      writeTree(join(root, "app"), {
        "main.js": `console.log(require("dep"), require("node:fs").statSync(__dirname).isDirectory(), process.argv[2]);`,
        "main.mjs": `import dep from "dep"; import { statSync } from "node:fs";
          console.log(dep, statSync(new URL("main.js", import.meta.url)).isFile(), process.argv[2]);`,
        "node_modules/dep/index.js": `module.exports = "dep";`,
      });
      pack(join(root, "app"), join(root, "app.zip"));
      for (const script of ["app.zip/main.js", "app.zip/main.mjs"])
        expect(await run(BIN, "run", script, "x")).toMatchObject({ status: 0, stdout: "dep true x\n", stderr: "" });
    });
  });
}
