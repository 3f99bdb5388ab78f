import { constants, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MemoryFS } from "../src/index.ts";

const failure = (code) => expect.objectContaining({ code });
const MIB = 1024 * 1024;

describe("JSON", () => {
  test("takes flat and nested keys, bytes and empty directories", () => {
    const fs = MemoryFS.fromJSON({ "a/b.txt": "b", c: { d: Uint8Array.of(104, 105), e: {} }, "/f": null }, "/app");
    expect(fs.toJSON()).toEqual({ "/app/a/b.txt": "b", "/app/c/d": "hi", "/app/c/e": null, "/f": null });
  });

  test.each([{ bad: 5 }, { bad: undefined }, { bad: ["x"] }, { "bad\0": "" }])("adds nothing of %o", (json) => {
    const fs = new MemoryFS();
    expect(() => fs.fromJSON({ good: "", ...json })).toThrow(/bad/);
    expect(fs.toJSON()).toEqual({});
  });

  test("keeps a file named __proto__", () => {
    const fs = MemoryFS.fromJSON({ "/d/__proto__": "x" });
    expect(Object.entries(fs.toJSON("/d", {}, true))).toEqual([["__proto__", "x"]]);
  });
});

describe("snapshots", () => {
  const fixture = () => JSON.parse(readFileSync(new URL("./fixtures/snapshot-v1.json", import.meta.url), "utf8"));

  test("restores one of version 1, and gives it back unchanged", () => {
    const fs = MemoryFS.fromSnapshot(fixture(), { user: { uid: 0, gid: 0 } });
    expect([...fs.readFileSync("/link")]).toEqual([0, 255, 128, 10]);
    expect(fs.readlinkSync("/link")).toBe("bin/tool");
    expect(fs.statSync("/bin/tool")).toMatchObject({ mode: 0o104755, uid: 7, gid: 8, nlink: 2, mtimeMs: 1e12 + 0.5 });
    expect(fs.statSync("/bin/twin").ino).toBe(fs.statSync("/bin/tool").ino);
    expect(fs.snapshot()).toEqual(fixture());
  });

  test("survives JSON with content of several pages, and shares nothing with its source", () => {
    const data = Buffer.alloc(2 * MIB + 7, "0123456");
    const source = MemoryFS.fromJSON({ "/big": data, "/empty": "" });
    const copy = MemoryFS.fromSnapshot(JSON.parse(JSON.stringify(source.snapshot())));
    source.truncateSync("/big", 1);
    expect(copy.readFileSync("/big").equals(data)).toBe(true);
    expect(copy.readFileSync("/empty")).toHaveLength(0);
  });

  test.each([
    ["not a portafs snapshot", (snapshot) => Object.assign(snapshot, { format: "other" })],
    ["its version is 2", (snapshot) => Object.assign(snapshot, { version: 2 })],
    ["no place in an earlier directory", ({ entries }) => entries.splice(1, 1)],
    ["missing or repeated", ({ entries }) => entries.push(entries[2])],
    ["not a plain absolute path", ({ entries }) => entries.push({ ...entries[1], path: "/.." })],
    ["not base64", ({ entries }) => entries[3].base64.push("?")],
    ["no number for mode", ({ entries }) => Object.assign(entries[3], { mode: "755" })],
    ["links to no earlier file", ({ entries }) => Object.assign(entries[4], { existing: "/bin" })],
  ])("changes nothing and says: %s", (reason, damage) => {
    const [fs, snapshot] = [MemoryFS.fromJSON({ "/kept": "x" }), fixture()];
    damage(snapshot);
    expect(() => fs.restore(snapshot)).toThrow(failure("ERR_INVALID_SNAPSHOT"));
    expect(() => fs.restore(snapshot)).toThrow(reason);
    expect(fs.toJSON()).toEqual({ "/kept": "x" });
  });

  test("counts against the capacity", () => {
    expect(() => MemoryFS.fromSnapshot(fixture(), { capacity: 3 })).toThrow(failure("ENOSPC"));
    const fs = MemoryFS.fromSnapshot(fixture(), { capacity: 4, user: { uid: 0, gid: 0 } });
    expect(() => fs.writeFileSync("/more", "x")).toThrow(failure("ENOSPC"));
  });
});

test("reset leaves only the working directory, closes descriptors and frees the space", () => {
  const fs = new MemoryFS({ cwd: "/work", capacity: 3 });
  fs.writeFileSync("file", "abc");
  const fd = fs.openSync("/work/file", "r");
  fs.reset();
  expect(fs.toJSON()).toEqual({ "/work": null });
  expect(() => fs.fstatSync(fd)).toThrow(failure("EBADF"));
  fs.writeFileSync("again", "abc");
});

test("the read-only switch refuses every change, also through an open descriptor", () => {
  const fs = MemoryFS.fromJSON({ "/file": "kept", "/directory": null });
  const fd = fs.openSync("/file", "r+");
  const before = fs.snapshot();
  fs.readOnly = true;
  for (const [name, ...args] of [
    ["writeFile", "/file", "x"],
    ["appendFile", "/new", "x"],
    ["open", "/file", "r+"],
    ["write", fd, "x"],
    ["truncate", "/file"],
    ["ftruncate", fd],
    ["copyFile", "/file", "/new"],
    ["mkdir", "/a/b", { recursive: true }],
    ["rmdir", "/directory"],
    ["rm", "/directory", { recursive: true }],
    ["unlink", "/file"],
    ["rename", "/file", "/new"],
    ["link", "/file", "/new"],
    ["symlink", "file", "/new"],
    ["chmod", "/file", 0],
    ["fchown", fd, -1, -1],
    ["utimes", "/file", 0, 0],
    ["access", "/file", 2],
  ]) {
    expect(() => fs[`${name}Sync`](...args), name).toThrow(failure("EROFS"));
  }
  expect(fs.mkdirSync("/directory", { recursive: true })).toBeUndefined();
  expect(fs.snapshot()).toEqual(before);
  fs.readOnly = false;
  expect(fs.writeSync(fd, "K")).toBe(1);
});

describe("removing a tree", () => {
  const filled = (options?) => new MemoryFS(options).fromJSON({ "/tree/inner/file": "abc" });
  const remove = (fs) => fs.rmSync("/tree", { recursive: true });

  test("lowers the link count of a name outside it, also after a restore", () => {
    const source = filled();
    source.linkSync("/tree/inner/file", "/twin");
    for (const fs of [MemoryFS.fromSnapshot(source.snapshot()), source]) {
      remove(fs);
      expect(fs.statSync("/twin").nlink).toBe(1);
    }
  });

  test("shows through a descriptor and a watcher, and frees its space", async () => {
    const [opened, watched, limited] = [filled(), filled(), filled({ capacity: 3 })];
    const fd = opened.openSync("/tree/inner/file", "r");
    const changes = await watched.watchPromise("/tree/inner");
    for (const fs of [opened, watched, limited]) remove(fs);
    expect([opened.fstatSync(fd).nlink, (await changes.next()).value]).toEqual([0, "file"]);
    await changes.return();
    limited.writeFileSync("/again", "abc");
  });

  test("takes the right to change each directory that holds something", () => {
    const fs = filled({ user: { uid: 5, gid: 5 } });
    fs.mkdirSync("/tree/inner/locked", 0);
    fs.chmodSync("/tree/inner", 0o500);
    expect(() => remove(fs)).toThrow(failure("EACCES"));
    fs.chmodSync("/tree/inner", 0o700);
    remove(fs);
    expect(fs.readdirSync("/")).toEqual([]);
  });
});

describe("a capacity", () => {
  test("lets a write take what fits, and then gives ENOSPC", () => {
    const fs = new MemoryFS({ capacity: 5 });
    const fd = fs.openSync("/file", "w");
    expect(fs.writeSync(fd, "abcdefg")).toBe(5);
    expect(() => fs.writeSync(fd, "h")).toThrow(failure("ENOSPC"));
    expect(() => fs.ftruncateSync(fd, 6)).toThrow(failure("ENOSPC"));
    expect(() => fs.copyFileSync("/file", "/copy")).toThrow(failure("ENOSPC"));
    expect(fs.writeSync(fd, "AB", 0)).toBe(2);
    expect(fs.readFileSync("/file", "utf8")).toBe("ABcde");
  });

  test("gets space back only when a file has neither a name nor a descriptor", () => {
    const fs = new MemoryFS({ capacity: 8192 });
    const freeBlocks = () => fs.statfsSync("/").bfree;
    fs.writeFileSync("/one", Buffer.alloc(4096));
    fs.linkSync("/one", "/two");
    const fd = fs.openSync("/one", "r");
    fs.unlinkSync("/one");
    fs.writeFileSync("/empty", "");
    fs.renameSync("/empty", "/two");
    expect(freeBlocks()).toBe(1);
    fs.closeSync(fd);
    expect(freeBlocks()).toBe(2);
  });
});

test.each([
  { capacity: -1 },
  { capacity: "1" },
  { umask: "x" },
  { user: { uid: 1 } },
  { cwd: "a\0" },
  { windows: { drives: ["?"] } },
])("refuses the options %o", (options) => {
  expect(() => new MemoryFS(options)).toThrow(failure(expect.stringMatching(/^ERR_/)));
});

test.for([0o4644, 0o2755, 0o2644])("only its owner may chown a file of mode %i, even to change nothing", (mode) => {
  const source = new MemoryFS({ user: { uid: 0, gid: 0 } }).fromJSON({ "/marked": "", "/plain": "" });
  source.chmodSync("/marked", mode);
  const fs = MemoryFS.fromSnapshot(source.snapshot(), { user: { uid: 5, gid: 5 } });
  fs.chownSync("/plain", -1, -1);
  expect(() => fs.chownSync("/marked", -1, -1)).toThrow(failure("EPERM"));
  expect(fs.statSync("/marked").mode & 0o7777).toBe(mode);
});

test("a program made in another group's set-group-ID directory does not run as that group", () => {
  const source = new MemoryFS({ user: { uid: 0, gid: 0 } });
  source.chmodSync("/", 0o2777);
  const fs = MemoryFS.fromSnapshot(source.snapshot(), { user: { uid: 5, gid: 5 } });
  for (const mode of [0o2755, 0o2644]) fs.closeSync(fs.openSync(`/${mode}`, "w", mode));
  expect([0o2755, 0o2644].map((mode) => fs.statSync(`/${mode}`).mode & 0o7777)).toEqual([0o755, 0o2644]);
});

test("creating over a stranger's symlink in a directory like /tmp is refused before it counts as a loop", () => {
  const fs = new MemoryFS({ user: { uid: 0, gid: 0 } });
  const create = () => fs.openSync("/link", constants.O_CREAT | constants.O_NOFOLLOW);
  fs.symlinkSync("target", "/link");
  fs.lchownSync("/link", 5, 5);
  expect(create).toThrow(failure("ELOOP"));
  fs.chmodSync("/", 0o1777);
  expect(create).toThrow(failure("EACCES"));
  fs.chownSync("/", 5, 5);
  expect(create).toThrow(failure("ELOOP"));
});

test("a umask and a user decide modes, owners and rights", () => {
  const fs = new MemoryFS({ umask: 0o277, user: { uid: 5, gid: 6 } });
  fs.writeFileSync("/file", "x");
  expect(fs.statSync("/file")).toMatchObject({ mode: 0o100400, uid: 5, gid: 6 });
  expect(() => fs.writeFileSync("/file", "y")).toThrow(failure("EACCES"));
});

describe("content on demand", () => {
  test("a lazy file is asked for once, when first needed", () => {
    const fs = new MemoryFS();
    let calls = 0;
    fs.addLazyFile("/a/file", () => `call ${++calls}`);
    fs.renameSync("/a", "/b");
    expect([fs.readdirSync("/b"), fs.existsSync("/b/file"), calls]).toEqual([["file"], true, 0]);
    expect([fs.statSync("/b/file").size, fs.readFileSync("/b/file", "utf8")]).toEqual([6, "call 1"]);
    fs.appendFileSync("/b/file", "!");
    expect([fs.readFileSync("/b/file", "utf8"), calls]).toEqual(["call 1!", 1]);
  });

  test("a computed file's size is the length that is read next", async () => {
    const fs = new MemoryFS();
    let calls = 0;
    fs.addComputedFile("/file", () => "é".repeat(++calls));
    for (const length of [2, 4])
      expect([fs.statSync("/file").size, fs.readFileSync("/file").length]).toEqual([length, length]);
    const fd = fs.openSync("/file", "r");
    const { size } = fs.fstatSync(fd);
    await fs.readFilePromise("/file");
    expect([size, fs.readFileSync(fd).length]).toEqual([6, 6]);
    fs.writeFileSync("/file", "plain");
    expect([fs.readFileSync("/file", "utf8"), calls]).toEqual(["plain", 4]);
  });

  test("a function that throws is asked again, and leaks no descriptor", () => {
    const fs = new MemoryFS();
    const answers = [() => JSON.parse("{"), () => 5, () => "good"];
    fs.addLazyFile("/file", () => answers.shift()());
    expect(() => fs.readFileSync("/file")).toThrow(SyntaxError);
    expect(() => fs.readFileSync("/file")).toThrow(failure("ERR_INVALID_ARG_TYPE"));
    expect([fs.readFileSync("/file", "utf8"), fs.hasOpenFileHandles()]).toEqual(["good", false]);
  });

  test("a lazy directory is listed once, and can then be changed", () => {
    const fs = new MemoryFS();
    let calls = 0;
    fs.addLazyDirectory("/top", () => ({ count: String(++calls), later: () => "later", inner: { file: "x" } }));
    expect([fs.statSync("/top").isDirectory(), calls]).toEqual([true, 0]);
    fs.renameSync("/top/inner/file", "/top/moved");
    fs.unlinkSync("/top/later");
    expect(fs.toJSON()).toEqual({ "/top/count": "1", "/top/inner": null, "/top/moved": "x" });
    expect(fs.existsSync("/top/constructor")).toBe(false);
  });

  test("a computed directory follows its function, and refuses changes", () => {
    const fs = new MemoryFS();
    const listing = { one: "1" };
    fs.addComputedDirectory("/proc", () => ({ ...listing }));
    expect(fs.readdirSync("/proc")).toEqual(["one"]);
    Object.assign(listing, { one: "changed", two: { three: "3" } });
    expect(fs.toJSON()).toEqual({ "/proc/one": "changed", "/proc/two/three": "3" });
    expect(fs.realpathSync("/proc/two/../two/three")).toBe("/proc/two/three");
    expect(() => fs.writeFileSync("/proc/one", "")).toThrow(failure("EROFS"));
    expect(() => fs.mkdirSync("/proc/two/new")).toThrow(failure("EROFS"));
    expect(() => fs.unlinkSync("/proc/one")).toThrow(failure("EROFS"));
  });

  test("refuses a taken name, a listing with a path in it, and what is no function", () => {
    const fs = MemoryFS.fromJSON({ "/taken": "" });
    expect(() => fs.addLazyFile("/taken", () => "")).toThrow(failure("EEXIST"));
    expect(() => fs.addComputedFile("/parent/new", "text")).toThrow(failure("ERR_INVALID_ARG_TYPE"));
    expect(fs.readdirSync("/")).toEqual(["taken"]);
    fs.addLazyDirectory("/bad", () => ({ "../escape": "" }));
    expect(() => fs.readdirSync("/bad")).toThrow(/must have file names/);
  });
});

describe("Windows mode", () => {
  test("takes drives, backslashes and any case, and keeps the case given", () => {
    const fs = new MemoryFS({ windows: { drives: ["C", "D"] }, cwd: "C:\\Work" });
    fs.writeFileSync("Read Me.TXT", "hello");
    for (const path of [
      "c:\\work\\read me.txt",
      "/C:/WORK/Read Me.TXT",
      "\\Work\\x\\..\\READ ME.txt",
      "C:read me.txt",
    ]) {
      expect(fs.realpathSync(path)).toBe("/C:/Work/Read Me.TXT");
    }
    fs.writeFileSync("READ ME.TXT", "again");
    fs.mkdirSync("d:\\a\\b", { recursive: true });
    expect(fs.toJSON()).toEqual({ "/C:/Work/Read Me.TXT": "again", "/D:/a/b": null });
    expect(fs.realpathSync("D:\\..\\..")).toBe("/D:");
    expect(() => fs.mkdirSync("E:\\a", { recursive: true })).toThrow(failure("ENOENT"));
  });

  test("changes just the case in a rename, and follows a link with backslashes", () => {
    const fs = new MemoryFS({ windows: true }).fromJSON({ "C:\\dir\\file": "x" });
    fs.renameSync("C:\\DIR", "C:\\Dir");
    fs.symlinkSync("dir\\FILE", "C:\\link");
    expect([fs.readdirSync("C:\\"), fs.readFileSync("C:\\LINK", "utf8")]).toEqual([["Dir", "link"], "x"]);
    fs.rmSync("c:\\dir", { recursive: true });
    expect(fs.existsSync("C:\\Dir")).toBe(false);
  });

  test("keeps its drives", () => {
    const fs = new MemoryFS({ windows: { drives: ["C", "D"] } });
    expect(() => fs.rmdirSync("D:\\")).toThrow(failure("EBUSY"));
    expect(() => fs.renameSync("D:\\", "C:\\moved")).toThrow(failure("EBUSY"));
    fs.writeFileSync("C:\\file", "");
    expect(() => fs.renameSync("C:\\file", "D:\\file")).toThrow(failure("EXDEV"));
    expect(() => fs.linkSync("C:\\file", "D:\\file")).toThrow(failure("EXDEV"));
  });

  test.each(["a?", "a*b", "<a>", 'a"', "a|b", "ab:c"])("refuses the name %s", (name) => {
    expect(() => new MemoryFS({ windows: true }).writeFileSync(`C:\\${name}`, "")).toThrow(failure("ENOENT"));
  });
});

describe("at scale", () => {
  test("holds a sparse file of a terabyte", () => {
    const fs = new MemoryFS();
    const fd = fs.openSync("/sparse", "w+");
    fs.writeSync(fd, "end", 2 ** 40);
    const tail = Buffer.alloc(9, 1);
    expect([fs.readSync(fd, tail, 0, 9, 2 ** 40 - 2), fs.fstatSync(fd).size]).toEqual([5, 2 ** 40 + 3]);
    expect(tail.toString("latin1", 0, 5)).toBe("\0\0end");
    expect(() => fs.readFileSync("/sparse")).toThrow(failure("ERR_FS_FILE_TOO_LARGE"));
  });

  test("writes, cuts and regrows across pages as a plain buffer would", () => {
    const fs = new MemoryFS();
    const fd = fs.openSync("/file", "w+");
    const model = Buffer.alloc(4 * MIB);
    const edges = [0, 1, MIB - 1, MIB, MIB + 1, 2 * MIB - 3, 2 * MIB];
    let [size, byte] = [0, 0];
    for (const position of edges) {
      for (const cut of edges) {
        const data = Buffer.alloc(++byte % 2 ? 5 : MIB + 2, byte);
        fs.writeSync(fd, data, 0, data.length, position);
        model.set(data, position);
        size = Math.max(size, position + data.length);
        expect(fs.readFileSync("/file").equals(model.subarray(0, size))).toBe(true);
        fs.ftruncateSync(fd, cut);
        model.fill(0, cut);
        size = cut;
      }
    }
  });

  // These two would not end in time if they were quadratic.
  test("takes 200,000 small appends", () => {
    const fs = new MemoryFS();
    for (let count = 0; count < 200_000; count++) fs.appendFileSync("/log", "0123456789abcde\n");
    expect(fs.readFileSync("/log").equals(Buffer.alloc(3_200_000, "0123456789abcde\n"))).toBe(true);
  });

  test.each([false, true])("fills, lists and empties a directory of 100,000 names (Windows: %s)", (windows) => {
    const fs = new MemoryFS({ windows });
    fs.mkdirSync("/many");
    for (let index = 0; index < 100_000; index++) fs.writeFileSync(`/many/${index}`, "");
    expect(new Set(fs.readdirSync("/many")).size).toBe(100_000);
    for (let index = 0; index < 100_000; index++) fs.unlinkSync(`/many/${index}`);
    fs.rmdirSync("/many");
    expect(fs.readdirSync("/")).toEqual([]);
  });
});
