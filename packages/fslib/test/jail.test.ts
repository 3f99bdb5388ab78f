import disk from "node:fs";
import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { JailFS, MemoryFS, MountFS, NodeFS, ObservedFS } from "../src/index.ts";

const failing = (code) => expect.objectContaining({ code });

function setUp(top = scratchDirectory()) {
  const [root, sibling] = [`${top}/cell`, `${top}/cell-mate`];
  disk.mkdirSync(`${root}/a/b`, { recursive: true });
  disk.mkdirSync(sibling);
  disk.writeFileSync(`${sibling}/HIDDEN`, "CLASSIFIED");
  disk.writeFileSync(`${sibling}/c`, "CLASSIFIED");
  return { top, root, sibling };
}

const stateOf = (...paths) =>
  paths.map((path) => {
    const { ino, mode, nlink, size, mtimeNs, ctimeNs } = disk.lstatSync(path, { bigint: true });
    return { ino, mode, nlink, size, mtimeNs, ctimeNs };
  });

const CALLS = {
  symlink: (a, b) => [a, b],
  rename: (a, b) => [a, b],
  link: (a, b) => [a, b],
  copyFile: (a, b) => [a, b],
  move: (a, b) => [a, b],
  mkdir: (a) => [a, { recursive: true }],
  writeFile: (a) => [a, "inside"],
  readFile: (a) => [a, "utf8"],
  readdir: (a) => [a, { withFileTypes: true, recursive: true }],
  opendir: (a) => [a],
  realpath: (a) => [a],
  lstat: (a) => [a],
  truncate: (a) => [a],
  chmod: (a) => [a, 0o770],
  utimes: (a) => [a, 1, 1],
  rmdir: (a) => [a],
  unlink: (a) => [a],
  rm: (a) => [a, { recursive: true }],
};

it("never touches or names a sibling, whatever is linked and renamed, even concurrently", async () => {
  const scratch = scratchDirectory();
  const name = fc.constantFrom("a", "b", "c", "a/b", "a/c", "a/b/c");
  const wild = fc
    .tuple(
      fc.constantFrom("", "/", "<top>/"),
      fc.array(fc.constantFrom("a", "b", "c", "..", "..", ".", "cell-mate", "../cell-mate"), {
        minLength: 1,
        maxLength: 4,
      }),
      fc.constantFrom("", "", "/"),
    )
    .map(([start, segments, end]) => start + segments.join("/") + end);
  const path = fc.oneof(name, wild);
  const step = fc.oneof(fc.tuple(fc.constant("symlink"), wild, name), fc.tuple(fc.constant("rename"), name, name), {
    weight: 3,
    arbitrary: fc.tuple(fc.constantFrom(...Object.keys(CALLS)), path, path),
  });
  const steps = fc.array(fc.tuple(step, fc.constantFrom("sync", "awaited", "concurrent")), {
    minLength: 30,
    maxLength: 40,
  });
  let throughLinks = 0;

  const property = fc.asyncProperty(steps, async (calls) => {
    const { top, root, sibling } = setUp(disk.mkdtempSync(`${scratch}/`));
    const outside = () => stateOf(top, sibling, `${sibling}/HIDDEN`, `${sibling}/c`);
    const before = outside();
    const strays = [];
    // Stands between the jail and the disk, so that a fault in the jail fails the test and harms nothing.
    const guarded = { ...disk };
    for (const method of Object.keys(disk).filter(
      (key) => /^[^f].*Sync$/.test(key) && !/^(write|read|close)Sync/.test(key),
    )) {
      guarded[method] = (...args) => {
        const paths = args.slice(method === "symlinkSync" ? 1 : 0, /link|rename/.test(method) ? 2 : 1);
        if (method === "readlinkSync") throughLinks++;
        for (const given of paths.filter((arg) => typeof arg === "string")) {
          const keepsLast = /^(lstat|readlink|unlink|rename|link|symlink|mkdir|rmdir|lutimes)Sync/.test(method);
          const walked = keepsLast ? given.slice(0, given.replace(/\/$/, "").lastIndexOf("/")) : given;
          const segments = walked.slice(root.length).split("/");
          const isLink = (_, index) => {
            try {
              return disk.lstatSync(root + segments.slice(0, index + 1).join("/")).isSymbolicLink();
            } catch {
              return false;
            }
          };
          if (given.startsWith(`${root}/`) && !given.includes("/..") && !segments.some(isLink)) continue;
          strays.push(`${method} ${given}`);
          throw new Error("stray");
        }
        return disk[method](...args);
      };
    }
    const jail = new JailFS(root, { baseFs: new NodeFS(guarded) });

    const outcomes = [];
    for (const [[op, ...paths], how] of calls) {
      const args = CALLS[op](...paths.map((text) => text.replace("<top>", top)));
      const outcome = (async () => jail[op + (how === "sync" ? "Sync" : "Promise")](...args))().catch((error) => error);
      outcomes.push(outcome);
      if (how === "awaited") await outcome;
    }
    const shown = inspect(await Promise.all(outcomes), { depth: 4, maxArrayLength: null });
    expect(strays).toEqual([]);
    expect(shown).not.toMatch(/HIDDEN|CLASSIFIED|\/cell(?!-mate)/);
    expect(outside()).toEqual(before);
    disk.rmSync(top, { recursive: true });
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PORTAFS_JAIL_RUNS ?? 60) });
  expect(throughLinks).toBeGreaterThan(100);
}, 3_600_000);

it("resolves a symlink inside, be it absolute, relative, or moved until it points out", () => {
  const { root, sibling } = setUp();
  const jail = new JailFS(root);
  jail.mkdirSync("/cell-mate");
  jail.writeFileSync("/cell-mate/c", "inside");
  jail.symlinkSync("../../cell-mate", "/a/b/moved");
  jail.renameSync("/a/b", "/b");
  disk.symlinkSync("../cell-mate", `${root}/relative`);
  disk.symlinkSync(sibling, `${root}/absolute`);
  for (const path of ["/b/moved/c", "/relative/c", "../cell-mate/c"]) {
    expect([jail.readFileSync(path, "utf8"), jail.realpathSync(path)]).toEqual(["inside", "/cell-mate/c"]);
  }
  expect(() => jail.readFileSync("/absolute/c")).toThrow("ENOENT: no such file or directory, open '/absolute/c'");
});

it("keeps its root from being removed or moved", () => {
  const { root } = setUp();
  const jail = new JailFS(`${root}/a/b`);
  expect(() => jail.rmdirSync("/")).toThrow(failing("EBUSY"));
  expect(() => jail.rmSync("/", { recursive: true })).toThrow(failing("EBUSY"));
  expect(() => jail.renameSync("/..", "/x")).toThrow(failing("EBUSY"));
  expect(() => jail.removeSync("/")).toThrow(failing("EBUSY"));
  expect(disk.existsSync(`${root}/a/b`)).toBe(true);
});

it("refuses descriptors that it did not open, or has closed", async () => {
  const { root, sibling } = setUp();
  const jail = new JailFS(root);
  const closed = jail.openSync("/new", "w");
  jail.closeSync(closed);
  const fd = disk.openSync(`${sibling}/c`, "r+");
  for (const foreign of [fd, closed]) {
    for (const method of ["readFileSync", "fstatSync", "ftruncateSync", "closeSync"]) {
      expect(() => jail[method](foreign)).toThrow(failing("EBADF"));
    }
    await expect(jail.writeFilePromise(foreign, "x")).rejects.toEqual(failing("EBADF"));
    await expect(jail.createReadStream(null, { fd: foreign }).toArray()).rejects.toEqual(failing("EBADF"));
  }
  expect(disk.readFileSync(fd, "utf8")).toBe("CLASSIFIED");
  disk.closeSync(fd);
});

it("shows only its own paths", () => {
  const jail = new JailFS(setUp().root);
  expect(jail.mkdirSync("/a/x/y", { recursive: true })).toBe("/a/x");
  expect(jail.readdirSync("a", { withFileTypes: true, recursive: true }).map((entry) => entry.parentPath)).toEqual([
    "a",
    "a",
    "a/x",
  ]);
  expect(jail.opendirSync("/a").path).toBe("/a");
});

it("hides its place in an error that is not the system's", () => {
  const baseFs = new MemoryFS();
  baseFs.addLazyFile("/srv/cell/a", () => {
    throw Object.assign(new Error("/srv/cell/a is damaged"), { archive: "/srv/cell/a" });
  });
  const jail = new JailFS("/srv/cell", { baseFs });
  expect(() => jail.readFileSync("/a")).toThrow(
    expect.objectContaining({ message: "/a is damaged", archive: "/a", stack: expect.not.stringContaining("/srv") }),
  );
});

it("changes nothing when read-only", async () => {
  const baseFs = new ObservedFS(MemoryFS.fromJSON({ "/cell/a": "1", "/cell/b": null }), ({ writes }) =>
    expect(writes).toBe(false),
  );
  const jail = new JailFS("/cell", { baseFs, readOnly: true });
  const fd = jail.openSync("/a", "r");
  for (const [op, ...args] of [
    ["open", "/a", "r+"],
    ["readFile", "/a", { flag: "w+" }],
    ["writeFile", "/c", ""],
    ["mkdir", "/c/d", { recursive: true }],
    ["rm", "/b", { recursive: true }],
    ["rename", "/a", "/c"],
    ["copyFile", "/a", "/c"],
    ["symlink", "a", "/c"],
    ["utimes", "/a", 1, 1],
    ["fchmod", fd, 0o600],
    ["access", "/a", disk.constants.W_OK],
  ]) {
    expect(() => jail[`${op}Sync`](...args)).toThrow(failing("EROFS"));
    await expect(jail[`${op}Promise`](...args)).rejects.toEqual(failing("EROFS"));
  }
  expect(jail.readFileSync(fd, "utf8")).toBe("1");
});

it("takes a backslash as the file system beneath does", () => {
  const windows = new MemoryFS({ windows: true }).fromJSON({ "/C:/cell/a": "inside", "/C:/a": "outside" });
  const jail = new JailFS("/C:/cell", { baseFs: windows });
  expect(jail.readFileSync("..\\a", "utf8")).toBe("inside");
  const posix = new JailFS("/", { baseFs: new MemoryFS() });
  posix.writeFileSync("..\\a", "");
  expect(posix.readdirSync("/")).toEqual(["..\\a"]);
});

it("enters a file that a MountFS beneath opens as a directory", () => {
  const inner = Object.assign(MemoryFS.fromJSON({ "/x": "inner" }), { saveAndClose() {}, discardAndClose() {} });
  const baseFs = new MountFS({
    baseFs: MemoryFS.fromJSON({ "/cell/a.box": "" }),
    getMountPoint: (path) => /^.*?\.box(?=\/|$)/.exec(path)?.[0] ?? null,
    factorySync: () => inner,
  });
  expect(new JailFS("/cell", { baseFs }).readFileSync("/a.box/x", "utf8")).toBe("inner");
});

it("watches new directories, and nothing behind a symlink", async () => {
  const { root, sibling } = setUp();
  disk.symlinkSync(sibling, `${root}/a/out`);
  const jail = new JailFS(root);
  const names = [];
  const watcher = jail.watch("/", { recursive: true }, (_, name) => names.push(name));
  disk.writeFileSync(`${sibling}/new`, "");
  jail.chmodSync("/", 0o750);
  jail.mkdirSync("/a/dir");
  jail.closeSync(jail.openSync("/a/dir/early", "w"));
  await vi.waitFor(() => expect(names).toContain("a/dir/early"));
  jail.closeSync(jail.openSync("/a/dir/late", "w"));
  await vi.waitFor(() => expect(names).toContain("a/dir/late"));
  watcher.close();
  expect(names).toEqual(["", "a/dir", "a/dir/early", "a/dir/late"]);
});

describe("a recursive rm", () => {
  it.for([
    ["rmSync", "/d"],
    ["rmPromise", "/d"],
    ["rmSync", "link/d"],
    ["removeSync", "/d"],
    ["removePromise", "/d"],
  ])("by %s of %s makes a bounded number of calls for each level", async ([method, path]) => {
    const memory = MemoryFS.fromJSON({ [`/cell/${"d/".repeat(150)}f`]: "f" });
    memory.symlinkSync(".", "/cell/link");
    let calls = 0;
    await new JailFS("/cell", { baseFs: new ObservedFS(memory, () => calls++) })[method](path, { recursive: true });
    expect(memory.readdirSync("/cell")).toEqual(["link"]);
    expect(calls).toBeLessThan(150 * 20);
  });

  it("does not follow a symlink that takes the place of a directory it has passed", () => {
    const files = { "a/b/c/1": "", "a/b/c/2": "" };
    const inBoth = ["cell", "outside"].flatMap((top) => Object.keys(files).map((name) => [`/${top}/${name}`, ""]));
    const memory = MemoryFS.fromJSON(Object.fromEntries(inBoth));
    const baseFs = new ObservedFS(memory, () => {
      if (memory.existsSync("/cell/a/b/c/1")) return;
      memory.renameSync("/cell/a", "/cell/moved");
      memory.symlinkSync("/outside/a", "/cell/a");
    });
    expect(() => new JailFS("/cell", { baseFs }).rmSync("/a", { recursive: true })).toThrow();
    expect(memory.readdirSync("/outside/a/b/c")).toEqual(["1", "2"]);
  });
});
