import { pipeline } from "node:stream/promises";
import { describe, expect, test } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { CwdFS, MemoryFS } from "../src/index.ts";
import { FaultyFS } from "../src/testing.ts";

const failure = (code, rest = {}) => expect.objectContaining({ code, ...rest });

function sync(fs, path) {
  const fd = fs.openSync(path, "r");
  fs.fsyncSync(fd);
  fs.closeSync(fd);
}

describe("failures", () => {
  test("fails the nth write and no other, leaving no descriptor open", () => {
    const base = new MemoryFS();
    const fs = new FaultyFS(base).fail({ operation: "write", nth: 2 });
    fs.writeFileSync("/a", "1");
    expect(() => fs.writeFileSync("/b", "2")).toThrow(failure("EIO", { syscall: "write" }));
    fs.writeFileSync("/c", "3");
    expect(base.toJSON()).toEqual({ "/a": "1", "/b": "", "/c": "3" });
    expect(base.hasOpenFileHandles()).toBe(false);
  });

  test("counts changes, so that each can be failed in turn", async () => {
    const save = async (fs) => {
      await fs.writeFilePromise("/d/new", "new", { flush: true });
      await fs.renamePromise("/d/new", "/d/file");
    };
    const dry = new FaultyFS(MemoryFS.fromJSON({ "/d/file": "old" }));
    await save(dry);
    expect(dry.changes).toBe(4);
    for (let nth = 1; nth <= dry.changes; nth++) {
      const fs = new FaultyFS(MemoryFS.fromJSON({ "/d/file": "old" })).fail({ nth, code: "EPERM" });
      await expect(save(fs)).rejects.toEqual(failure("EPERM"));
      expect(fs.readFileSync("/d/file", "utf8")).toBe("old");
    }
  });

  test("picks calls by path, through descriptors and streams too, until healed", async () => {
    const fs = new FaultyFS(MemoryFS.fromJSON({ "a.bad": "x", good: "y" }));
    fs.fail({ operation: ["read", "rename"], path: /\.bad$/, times: Number.POSITIVE_INFINITY });
    expect(fs.readFileSync("/good", "utf8")).toBe("y");
    await expect(fs.createReadStream("/a.bad").toArray()).rejects.toEqual(failure("EIO"));
    expect(() => fs.renameSync("/good", "/b.bad")).toThrow(failure("EIO", { path: "/good", dest: "/b.bad" }));
    fs.heal();
    expect(fs.readFileSync("/a.bad", "utf8")).toBe("x");
  });

  test("closes a descriptor even when close fails", () => {
    const fs = new FaultyFS(new MemoryFS()).fail({ operation: "close" });
    const fd = fs.openSync("/a", "w");
    expect(() => fs.closeSync(fd)).toThrow(failure("EIO"));
    expect(() => fs.closeSync(fd)).toThrow(failure("EBADF"));
  });

  test.each([{ operation: "writeFile" }, { operation: "nope" }, { nth: 0 }, { times: 1.5 }, { code: "EWHAT" }])(
    "refuses a fault that could never happen: %o",
    (fault) => {
      expect(() => new FaultyFS(new MemoryFS()).fail(fault)).toThrow(new RegExp(Object.keys(fault)[0]));
    },
  );
});

test("a full disk takes what fits, and still lets bytes be overwritten", async () => {
  const fs = new FaultyFS(new MemoryFS());
  fs.freeSpace = 5;
  await expect(pipeline(["abc", "defg"], fs.createWriteStream("/a"))).rejects.toEqual(failure("ENOSPC"));
  const fd = fs.openSync("/a", "r+");
  expect([fs.writeSync(fd, "ABC"), fs.writeSync(fd, "DEF")]).toEqual([3, 2]);
  expect(() => fs.appendFileSync("/a", "!")).toThrow(failure("ENOSPC"));
  expect(fs.readFileSync("/a", "utf8")).toBe("ABCDE");
});

describe.each([
  ["memory", () => new MemoryFS()],
  ["the disk", () => new CwdFS(scratchDirectory(), { rooted: true })],
])("a crash, on %s", (_, createBase) => {
  function start() {
    const base = createBase();
    base.mkdirSync("/d");
    base.writeFileSync("/d/file", "old", { mode: 0o640 });
    base.symlinkSync("file", "/d/link");
    return new FaultyFS(base, { crashable: true });
  }

  test("takes back everything that was not synced", () => {
    const fs = start();
    const fd = fs.openSync("/d/link", "a");
    fs.writeSync(fd, "er");
    fs.renameSync("/d", "/e");
    fs.rmSync("/e", { recursive: true });
    fs.mkdirSync("/x/y", { recursive: true });
    fs.writeFileSync("/x/y/z", "z");
    fs.crash();
    expect(fs.readdirSync("/", { recursive: true })).toEqual(["d", "d/file", "d/link"]);
    expect([fs.readFileSync("/d/link", "utf8"), fs.statSync("/d/file").mode & 0o777]).toEqual(["old", 0o640]);
    expect(() => fs.fstatSync(fd)).toThrow(failure("EBADF"));
  });

  test("keeps the bytes of the last sync", () => {
    const fs = start();
    const fd = fs.openSync("/d/file", "w");
    fs.writeSync(fd, "synced");
    fs.fsyncSync(fd);
    fs.writeSync(fd, " and lost");
    fs.crash();
    expect(fs.readFileSync("/d/file", "utf8")).toBe("synced");
  });

  test.each([
    { flush: true, synced: "/d", keepNames: false, left: "new" },
    { flush: true, synced: "/", keepNames: false, left: "old" },
    { flush: true, synced: "/", keepNames: true, left: "new" },
    { flush: false, synced: "/d", keepNames: false, left: "" },
    { flush: false, synced: "/", keepNames: true, left: "" },
  ])("after replacing a file by rename: %o", ({ flush, synced, keepNames, left }) => {
    const fs = start();
    fs.writeFileSync("/d/temporary", "new", { flush });
    fs.renameSync("/d/temporary", "/d/file");
    sync(fs, synced);
    fs.crash({ keepNames });
    expect([fs.readdirSync("/d"), fs.readFileSync("/d/file", "utf8")]).toEqual([["file", "link"], left]);
  });
});

test("a crash needs the option that keeps a journal", () => {
  expect(() => new FaultyFS(new MemoryFS()).crash()).toThrow(/crashable/);
});
