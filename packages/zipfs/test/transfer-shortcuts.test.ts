// The engine has short ways for plain files. A layer that it cannot see through forces the general way, which is the oracle.
import * as nodeFs from "node:fs";
import { MemoryFS, NodeFS, transferPromise, transferSync } from "@portafs/fslib";
import { openZipSync, ZipWriterSync } from "@portafs/zip";
import { describe, expect, it } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { packZip, ZipFS } from "../src/index.ts";

class Opaque extends NodeFS {
  override writeFileSync(...args) {
    return super.writeFileSync(...args);
  }
}

const disk = new NodeFS();
const failing = (code, rest = {}) => expect.objectContaining({ code, ...rest });
const item = (fromFs, from, toFs, to, rest = {}) => ({
  from: { fs: fromFs, path: from },
  to: { fs: toFs, path: to },
  ...rest,
});

function generator(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  };
}

/** Files of several modes and times, between directories and symlinks, with some names that differ only in case. */
function plant(fs, root, next, depth = 0) {
  fs.mkdirSync(root);
  for (let count = 3 + next(12); count > 0; count--) {
    const path = `${root}/${next(25) === 0 ? "N" : "n"}${next(30)}`;
    if (fs.lstatSync(path, { throwIfNoEntry: false })) continue;
    const kind = next(8);
    if (kind === 0 && depth < 2) plant(fs, path, next, depth + 1);
    else if (kind === 1) fs.symlinkSync("n1", path);
    else {
      fs.writeFileSync(path, path.repeat(next(40)));
      fs.chmodSync(path, next(6) === 0 ? 0o777 : 0o644);
    }
    fs.lutimesSync(path, 1e9, 1e9 + 2 * next(1000));
  }
  fs.lutimesSync(root, 1e9, 1e9);
}

function describeTree(fs, root) {
  return fs
    .readdirSync(root)
    .toSorted()
    .map((name) => {
      const path = `${root}/${name}`;
      const stats = fs.lstatSync(path);
      const inside = stats.isDirectory()
        ? describeTree(fs, path)
        : stats.isFile()
          ? fs.readFileSync(path, "utf8")
          : fs.readlinkSync(path);
      return [name, stats.mode, stats.mtimeMs, inside];
    });
}

const STORES = {
  disk: (fs) => ({ fs, root: scratchDirectory() }),
  memory: () => ({ fs: new MemoryFS(), root: "" }),
  folding: () => ({ fs: new MemoryFS({ ignoreCase: true }), root: "" }),
  zip: () => ({ fs: new ZipFS(), root: "" }),
};

describe.each([
  ["disk", "disk"],
  ["disk", "memory"],
  ["disk", "folding"],
  ["disk", "zip"],
  ["memory", "disk"],
  ["zip", "disk"],
])("from %s to %s", (fromKind, toKind) => {
  it("the short ways do and report what the general way does", async () => {
    const ends = new Set();
    for (let seed = 1; seed <= 12; seed++) {
      const next = generator(seed);
      const source = STORES[fromKind](disk);
      for (const name of ["a", "b"]) plant(source.fs, `${source.root}/${name}`, next);
      if (fromKind === "zip") source.fs = new ZipFS(source.fs.getBufferAndClose());
      // A second source for the same directory may collide with any file of the first.
      const names = seed % 3 === 0 ? ["a", "b"] : ["a"];
      const options = { sort: seed % 2 === 0, overwrite: seed % 6 !== 0, readAtSave: seed % 4 === 0 };

      const outcomes = [];
      for (const onDisk of [disk, new Opaque()]) {
        const { fs, root } = STORES[toKind](onDisk);
        const fromFs = fromKind === "disk" ? onDisk : source.fs;
        const items = names.map((name) => item(fromFs, `${source.root}/${name}`, fs, `${root}/out`));
        const heard = [];
        const plain = (entries) =>
          entries.map((entry) => JSON.stringify({ ...entry, to: entry.to.slice(root.length) }));
        let progress: unknown;
        const listeners = { onEntry: (entry) => heard.push(entry), onProgress: (state) => (progress = state) };
        const outcome = await transferPromise(items, { ...options, ...listeners }).then(
          (entries) => ({ entries: plain(entries), tree: describeTree(fs, `${root}/out`) }),
          ({ code }) => ({ code, isThere: fs.existsSync(`${root}/out`) }),
        );
        outcomes.push({ ...outcome, heard: plain(heard).sort(), progress });
        ends.add(outcome.code);
      }
      expect(outcomes[0], `seed ${seed}`).toEqual(outcomes[1]);
    }
    expect(ends).toEqual(new Set([undefined, "EEXIST"]));
  });
});

function treeOf(files) {
  const root = scratchDirectory();
  disk.copySync(`${root}/in`, "/", { baseFs: MemoryFS.fromJSON(files) });
  return root;
}

it("refuses to replace a file that a run has still to read", () => {
  const root = treeOf({ "/d/a": "a", "/d/b": "b", "/d/c": "c", "/new": "new" });
  const last = nodeFs.readdirSync(`${root}/in/d`).at(-1);
  const items = [
    item(disk, `${root}/in/d`, disk, `${root}/out`),
    item(disk, `${root}/in/new`, disk, `${root}/in/d/${last}`),
  ];
  expect(() => transferSync(items)).toThrow(failing("EINVAL"));
  expect(nodeFs.readdirSync(root)).toEqual(["in"]);
});

it("names the file of a run that cannot be read or made", () => {
  const chunks = [];
  const writer = new ZipWriterSync((chunk) => chunks.push(Buffer.from(chunk)), { level: 0 });
  const long = "n".repeat(256);
  for (const name of ["d/a", "d/b", "d/c", "e/a", "e/b", `e/${long}`]) writer.add(name, `text of ${name}`);
  writer.close();
  const bytes = Buffer.concat(chunks);
  bytes.write("X", bytes.indexOf("text of d/c"));
  const [zip, root] = [new ZipFS(bytes), scratchDirectory()];
  expect(() => transferSync([item(zip, "/d", disk, `${root}/d`)])).toThrow(failing("ZIP_BAD_CRC", { entry: "d/c" }));
  expect(nodeFs.readdirSync(`${root}/d`)).toEqual(["a", "b"]);
  expect(() => transferSync([item(zip, "/e", disk, `${root}/e`)])).toThrow(failing("ENAMETOOLONG"));
});

it("leaves out a hard link to the archive that is being written", async () => {
  const root = treeOf({ "/d/a": "a", "/d/b": "b", "/d/z": "z" });
  await packZip(`${root}/in`, `${root}/a.zip`);
  nodeFs.linkSync(`${root}/a.zip`, `${root}/in/d/link`);
  const entries = await packZip(`${root}/in`, `${root}/a.zip`, { prefix: "again" });
  expect(entries.map(({ to }) => to)).toEqual(["/again/d", "/again/d/a", "/again/d/b", "/again/d/z"]);
});

describe("a file that changes between the plan and the save", () => {
  const large = "0123456789".repeat(300_000);
  async function pack(change) {
    const root = treeOf({ "/d/a": "a", "/d/large": large, "/d/small": "small" });
    const onEntry = ({ to }) => to === "/d/small" && change(`${root}/in/d`);
    const error = await packZip(`${root}/in`, `${root}/a.zip`, { level: 0, onEntry }).then(
      () => {},
      (reason) => reason,
    );
    if (error) return { error, path: error.path.slice(root.length), left: nodeFs.readdirSync(root) };
    const zip = openZipSync(nodeFs.readFileSync(`${root}/a.zip`));
    return { small: zip.find("d/small").textSync(), isLargeWhole: zip.find("d/large").textSync() === large };
  }

  it("is packed whole if it is small, and as it was if it is large and has grown", async () => {
    const grow = (directory) => {
      for (const name of ["small", "large"]) nodeFs.appendFileSync(`${directory}/${name}`, " and more");
    };
    expect(await pack(grow)).toEqual({ small: "small and more", isLargeWhole: true });
  });

  it.each([
    ["is gone", "ENOENT", "small", (path) => nodeFs.rmSync(path)],
    ...["small", "large"].map((name) => [
      `is ${name} and has become a symlink`,
      "EBUSY",
      name,
      (path) => {
        nodeFs.renameSync(path, `${path}.elsewhere`);
        nodeFs.symlinkSync(`${name}.elsewhere`, path);
      },
    ]),
    ["has shrunk", "EBUSY", "large", (path) => nodeFs.truncateSync(path, 2_000_000)],
    [
      "was replaced",
      "EBUSY",
      "large",
      (path) => {
        nodeFs.writeFileSync(`${path}.new`, `${large}!`);
        nodeFs.renameSync(`${path}.new`, path);
      },
    ],
  ])("fails under its own name if it %s", async (_, code, name, change) => {
    const outcome = await pack((directory) => change(`${directory}/${name}`));
    expect(outcome).toEqual({ error: failing(code), path: `/in/d/${name}`, left: ["in"] });
  });
});
