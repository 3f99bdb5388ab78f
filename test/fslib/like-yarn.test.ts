// The helpers and layers beside Yarn's own, in all that Yarn's caches and stores depend on.
import { spawnSync } from "node:child_process";
import disk from "node:fs";
import * as ours from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import * as yarn from "@yarnpkg/fslib";
import { ZipFS as YarnZipFS } from "@yarnpkg/libzip";
import fc from "fast-check";
import { expect, it } from "vitest";
import { scratchDirectory } from "../support/environment.ts";

const { SAFE_TIME } = ours.constants;

function makeSource(root: string): string {
  const files = { z: 0o755, B: 0o600, "d/x": 0o644, "d/é": 0o444, "d-1/y": 0o644, "a/10": 0o644, "a/9": 0o664 };
  for (const [name, mode] of Object.entries(files)) {
    disk.mkdirSync(ours.npath.dirname(`${root}/source/${name}`), { recursive: true });
    disk.writeFileSync(`${root}/source/${name}`, name.repeat(50));
    disk.chmodSync(`${root}/source/${name}`, mode);
    disk.utimesSync(`${root}/source/${name}`, 100, 200);
  }
  disk.mkdirSync(`${root}/source/empty`, 0o700);
  return `${root}/source`;
}

function describeTree(root: string) {
  return disk
    .readdirSync(root, { recursive: true })
    .sort()
    .map((name) => {
      const stats = disk.lstatSync(`${root}/${name}`);
      const mtime = stats.mtimeMs > 1e12 ? "now" : stats.mtimeMs;
      return [name, stats.mode, stats.nlink, mtime, stats.isFile() && disk.readFileSync(`${root}/${name}`, "utf8")];
    });
}

/** Runs a scenario with each package, and expects the same result and the same tree. */
async function sideBySide(scenario) {
  const outcomes = [];
  for (const fslib of [yarn, ours]) {
    const root = scratchDirectory();
    const result = await scenario(fslib, root, makeSource(root));
    outcomes.push({ result: JSON.stringify(result)?.replaceAll(root, ""), tree: describeTree(root) });
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
}

it("mkdirp and a stable copy fill an archive with the same bytes", async () => {
  const source = makeSource(scratchDirectory());
  disk.symlinkSync("d/x", `${source}/link`);
  const fill = async (fslib, Archive) => {
    const fs = new Archive(null, { level: 0 });
    fs.mkdirpSync("/node_modules/@scope", { chmod: 0o755, utimes: [SAFE_TIME, SAFE_TIME] });
    await fs.mkdirpPromise("/node_modules/@scope/inherits/times");
    await fs.copyPromise("/node_modules/@scope/new/name", source, {
      baseFs: fslib.xfs,
      stableSort: true,
      stableTime: true,
    });
    await fs.preserveTimePromise("/node_modules/@scope/new/name/z", () =>
      fs.changeFilePromise("/node_modules/@scope/new/name/z", "patched"),
    );
    const entries = fs.getAllFiles();
    return { entries, bytes: fs.getBufferAndClose().toString("hex") };
  };
  expect(await fill(ours, ZipFS)).toEqual(await fill(yarn, YarnZipFS));
});

it("copies, moves and removals leave the same tree", () =>
  sideBySide(async ({ xfs }, root, source) => {
    await xfs.copyPromise(`${root}/one/deep`, source);
    await xfs.copyPromise(`${root}/two`, source, { stableTime: true });
    await xfs.copyPromise(`${root}/two/d`, `${source}/a`, { overwrite: false });
    await xfs.copyPromise(`${root}/two/a`, `${source}/B`);
    await xfs.movePromise(`${root}/one/deep/d`, `${root}/moved`);
    await xfs.removePromise(`${root}/one/deep/a`);
    return [
      xfs.mkdirpSync(`${root}/p/q`, { chmod: 0o750, utimes: [1, 2] }),
      xfs.mkdirpSync(root),
      xfs.mkdirpSync(`${source}/z`),
    ];
  }));

it("a copy index has the same layout", () =>
  sideBySide(async ({ xfs, setupCopyIndex }, root, source) => {
    const linkStrategy = {
      type: "HardlinkFromIndex",
      indexPath: await setupCopyIndex(xfs, { indexPath: `${root}/index` }),
      autoRepair: true,
    };
    await xfs.copyPromise(`${root}/one`, source, { linkStrategy });
    await xfs.copyPromise(`${root}/two`, source, { linkStrategy, overwrite: false });
    xfs.writeFileSync(`${root}/two/z`, "edited");
    await xfs.copyPromise(`${root}/one`, source, { linkStrategy });
  }));

it("the helpers for contents agree", () =>
  sideBySide(async ({ xfs }, root, source) => {
    xfs.writeJsonSync(`${root}/wide.json`, { a: [1] });
    await xfs.writeJsonPromise(`${root}/compact.json`, { a: [1] }, { compact: true });
    xfs.changeFileSync(`${root}/text`, "1\r\n2\r\n", { mode: 0o700 });
    await xfs.changeFilePromise(`${root}/text`, "1\n3\n", { automaticNewlines: true, mode: 0o600 });
    await xfs.preserveTimeSync(`${source}/z`, () => `${root}/text`);
    const files = [];
    for await (const path of xfs.genTraversePromise(source, { stableSort: true }))
      files.push([path, await xfs.checksumFilePromise(path)]);
    return [files, xfs.readJsonSync(`${root}/wide.json`)];
  }));

it("each package respects the other's lock", async () => {
  const path = `${scratchDirectory()}/count`;
  disk.writeFileSync(path, "0");
  const increment = ({ xfs }) =>
    xfs.lockPromise(path, async () => xfs.writeJsonPromise(path, (await xfs.readJsonPromise(path)) + 1));
  await Promise.all([yarn, ours, yarn, ours, ours, yarn].map(increment));
  expect(ours.xfs.readJsonSync(path)).toBe(6);
});

it("a temporary directory is gone when the process has ended", () => {
  const script =
    'const { xfs } = require("@portafs/fslib"); const p = xfs.mktempSync(); xfs.mkdirSync(p + "/a"); console.log(p)';
  const path = spawnSync(process.execPath, ["-e", script], {
    cwd: import.meta.dirname,
    encoding: "utf8",
  }).stdout.trim();
  expect([path, disk.existsSync(path)]).toEqual([expect.stringMatching(/xfs-[0-9a-f]{8}$/), false]);
});

const agree = (compute, ...arbitraries) => {
  const attempt = (fslib, args) => {
    try {
      return compute(fslib, ...args);
    } catch {
      return "refused";
    }
  };
  const property = fc.property(
    ...arbitraries,
    (...args) => void expect(attempt(ours, args)).toEqual(attempt(yarn, args)),
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
};
const joined = (separator, ...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 7 }).map((list) => list.join(separator));

it("line endings are normalized alike", () => {
  const text = joined("", "a", "\n", "\r\n", "\r");
  agree((fslib, original, content) => fslib.normalizeLineEndings(original, content), text, text);
});

it("virtual paths are made and resolved alike", () => {
  const virtual = joined(
    "/",
    "a",
    "x",
    "__virtual__",
    "$$virtual",
    "__virtual__/p-1f",
    "__virtual__/p-1f/0",
    "__virtual__/2/1",
    "0",
    "3",
    "..",
  );
  const path = fc.tuple(virtual, fc.constantFrom("", "/")).map(([text, end]) => `/${text}${text && end}`);
  const plain = joined("/", "a", "b", "..c").map((text) => `/${text}`);
  agree(({ VirtualFS }, given) => VirtualFS.resolveVirtual(given), path);
  agree(
    ({ VirtualFS, ppath }, base, component, to) =>
      VirtualFS.makeVirtualPath(ppath.join(base, "__virtual__"), component, to),
    plain,
    fc.constantFrom("p-1f", "1f", "p", "@s/p-0"),
    plain,
  );
});

it("the real path of a virtual path is the same", () =>
  sideBySide(({ VirtualFS, NodeFS }, _, source) => {
    const fs = new VirtualFS({ baseFs: new NodeFS() });
    disk.symlinkSync("../z", `${source}/d/link`);
    const tails = [
      "",
      "/p-1",
      "/p-1/",
      "/p-1/0",
      "/p-1/0/",
      "/p-1/0/x",
      "/p-1/0/link",
      "/p-1/1/d/x",
      "/p-1/1/d/__virtual__/q-2/1/z",
    ];
    return tails.map((tail) => fs.realpathSync(`${source}/d/__virtual__${tail}`));
  }));
