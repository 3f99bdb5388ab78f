import { createHash } from "node:crypto";
import { lstatSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { AWKWARD_OUTPUT, awkwardProject } from "./awkward-project.ts";
import { type Engine, type Files, realPackagesProject, YarnProject } from "./YarnProject.ts";

const LINKERS = ["pnp", "node-modules", "pnpm"];

// Tests that run at once cannot use `scratchDirectory`, which belongs to the one current test.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "portafs-yarn-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const projectOn = (engine: Engine, files: Files, settings?: object) =>
  new YarnProject(mkdtempSync(join(scratch, `${engine}-`)), engine, files, settings);

const sha512 = (path: string) => createHash("sha512").update(readFileSync(path)).digest("hex");

/** The checksums of the archives in a project's cache, computed here rather than by Yarn. */
function cachedChecksums(project: YarnProject): string[] {
  const archives = readdirSync(project.path(".yarn/cache")).filter((name) => name.endsWith(".zip"));
  return archives.map((name) => sha512(project.path(`.yarn/cache/${name}`))).sort();
}

const lockedChecksums = (lockfile: string) =>
  Array.from(lockfile.matchAll(/checksum: \w+\/(\w+)/g), ([, hash]) => hash).sort();

/** Every name under a directory, with its mode and what it holds. Yarn's notes of when it ran are left out. */
function contentsOf(directory: string, prefix = ""): string[] {
  return readdirSync(directory)
    .filter((name) => name !== ".yarn-state.yml" && name !== "install-state.gz")
    .flatMap((name) => {
      const path = join(directory, name);
      const stats = lstatSync(path);
      const line = `${prefix}${name} ${stats.mode.toString(8)}`;
      if (stats.isDirectory()) return [line, ...contentsOf(path, `${prefix}${name}/`)];
      return `${line} ${stats.isFile() ? sha512(path).slice(0, 16) : readlinkSync(path)}`;
    });
}

describe("Yarn on portafs, with stock Yarn's lockfile for the real packages", () => {
  const script = `
    const { firstValueFrom, of } = require("rxjs");
    firstValueFrom(of("rxjs")).then((word) => console.log(JSON.stringify([
      require("typescript").transpile("let x: number").trim(),
      require("lodash/camelCase")("low dash"),
      require("date-fns/format").format(new Date(2020, 1, 29), "d MMMM"),
      require("core-js/actual/array/at")([1, 2], -1),
      word,
    ])));`;
  let files: Files;
  let lockfile: string;

  beforeAll(async () => {
    files = { ...realPackagesProject(), "main.js": script };
    const stock = projectOn("stock", files);
    await stock.yarn("install", "--mode=update-lockfile");
    lockfile = stock.read("yarn.lock");
  });

  it.concurrent.for(LINKERS)(
    "installs from an empty cache with the %s linker, and the code runs",
    async (nodeLinker) => {
      const project = projectOn("portafs", { ...files, "yarn.lock": lockfile }, { nodeLinker });
      await project.yarn("install", "--immutable");
      // Five packages, tslib, and TypeScript again with Yarn's own patch.
      expect(lockedChecksums(lockfile)).toHaveLength(7);
      expect(cachedChecksums(project)).toEqual(lockedChecksums(lockfile));
      expect(JSON.parse(await project.yarn("node", "main.js"))).toEqual([
        "var x;",
        "lowDash",
        "29 February",
        2,
        "rxjs",
      ]);
    },
  );
});

describe.concurrent("Yarn on portafs, with patches, workspaces, peers, builds and odd names", () => {
  const installedOnBoth = (nodeLinker: string) =>
    Promise.all(
      (["stock", "portafs"] as const).map(async (engine) => {
        // Stock Yarn's pnpm linker sets the mode of whatever a symlink leads to, and fails if that is nothing.
        const project = projectOn(engine, awkwardProject({ symlinks: nodeLinker !== "pnpm" }), { nodeLinker });
        await project.yarn("install");
        return project;
      }),
    );

  it.for(LINKERS)("leaves the same lockfile, cache and files as stock Yarn with the %s linker", async (nodeLinker) => {
    const [stock, ours] = await installedOnBoth(nodeLinker);
    expect(ours.read("yarn.lock")).toBe(stock.read("yarn.lock"));
    expect(contentsOf(ours.root)).toEqual(contentsOf(stock.root));
    expect(await ours.yarn("start")).toBe(AWKWARD_OUTPUT);
  });

  it("packs the same tarball as stock Yarn", async () => {
    const [stock, ours] = await installedOnBoth("pnp");
    const [, listing] = await Promise.all([stock.yarn("pack"), ours.yarn("pack")]);
    expect(listing).toContain("bin/été.js");
    expect(sha512(ours.path("package.tgz"))).toBe(sha512(stock.path("package.tgz")));
  });

  it("makes the same compressed archives again for its own lockfile", async () => {
    const project = projectOn("portafs", awkwardProject(), { compressionLevel: "mixed" });
    await project.yarn("install", "--mode=update-lockfile");
    rmSync(project.path(".yarn/cache"), { recursive: true });
    await project.yarn("install", "--immutable");
    expect(cachedChecksums(project)).toEqual(lockedChecksums(project.read("yarn.lock")));
  });

  it("makes a patch from an edited copy, and refuses a lockfile whose checksum is wrong", async () => {
    const project = projectOn("portafs", awkwardProject());
    await project.yarn("install");
    const { path } = JSON.parse(await project.yarn("patch", "peered", "--json"));
    project.write({ [join(path, "index.js")]: 'module.exports = "edited";\n' });
    await project.yarn("patch-commit", "--save", path);
    await project.yarn("install");
    expect(await project.yarn("node", "-p", 'require("peered")')).toBe("edited\n");

    const lockfile = project.read("yarn.lock");
    project.write({ "yarn.lock": lockfile.replace(lockedChecksums(lockfile)[0], "0".repeat(128)) });
    rmSync(project.path(".yarn/cache"), { recursive: true });
    await expect(project.yarn("install", "--immutable")).rejects.toThrow("doesn't match the expected checksum");
  });
});
