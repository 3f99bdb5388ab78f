import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { run } from "../support/command.ts";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { packageDirectory } from "../support/real-packages.ts";
import { here, LONGER_PROGRAMS, NODES, testPrograms } from "./versions.ts";

testPrograms(NODES.slice(1), LONGER_PROGRAMS);
testPrograms(NODES, [["programs run from archives", "archives.mjs"]]);

describe.skipIf(lacks("zip")).concurrent("tsc, run from its archive", () => {
  let cwd: string;
  beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), "portafs-"));
    for (const name of ["typescript", "rxjs"]) {
      // Laid out as in Yarn's cache.
      const folder = `node_modules/${name}`;
      const options = { cwd: join(packageDirectory(name), "../..") };
      execFileSync("zip", ["-qr1", join(cwd, `${name}.zip`), folder, "-x", `${folder}/node_modules/*`], options);
    }
    const compilerOptions = {
      strict: true,
      skipLibCheck: true,
      declaration: true,
      target: "es2022",
      lib: ["es2022"],
      module: "commonjs",
      types: [],
      paths: { rxjs: ["./rxjs.zip/node_modules/rxjs"] },
    };
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.ts"] }));
    writeFileSync(
      join(cwd, "main.ts"),
      'import { map, of } from "rxjs";\nexport const text = of(1).pipe(map(String));',
    );
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  for (const [index, { name, command, absent }] of NODES.entries()) {
    it.skipIf(absent)(`compiles against rxjs in another archive on ${name}`, async () => {
      const register = here("../../packages/cli/dist/register.mjs");
      const args = ["--import", register, "typescript.zip/node_modules/typescript/bin/tsc", "--outDir", `out${index}`];
      expect(await run(command, args, { cwd })).toMatchObject({ status: 0, stdout: "", stderr: "" });
      expect(readFileSync(join(cwd, `out${index}/main.d.ts`), "utf8")).toContain("Observable<string>");
    });
  }
});

// A Node that loads a shared library cannot become a single executable. As with `lacks`, that is a failure in CI.
const skipsExecutable = process.config.variables.node_shared && process.env.CI !== "true";

it.skipIf(skipsExecutable)("the single executable example finds its assets", async () => {
  const cwd = scratchDirectory();
  const built = await run(process.execPath, [here("../../examples/single-executable/build.mjs"), "hello"], { cwd });
  expect(built.status, built.stderr).toBe(0);
  expect(existsSync("/assets/render.cjs")).toBe(false);
  expect(await run(join(cwd, "hello"), ["test"], { cwd })).toMatchObject({
    status: 0,
    stdout: "Hello, test!\n",
    stderr: "",
  });
});
