import { constants } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { MemoryFS, NodeFS, OverlayFS } from "../src/index.ts";

const failing = (code) => expect.objectContaining({ code });
const changesOf = (fs) => fs.changes().map(({ kind, path }) => `${kind} ${path}`);

function setUp(upper = new MemoryFS(), prepare = (_) => {}) {
  const lower = MemoryFS.fromJSON({ "/dir/a": "lower a", "/dir/sub/b": "lower b", "/file": "0123456789" });
  prepare(lower);
  lower.readOnly = true;
  return { lower, upper, fs: new OverlayFS({ lower, upper }) };
}

it("merges layers that both have files, and follows symlinks between them", () => {
  const upper = MemoryFS.fromJSON({ "/dir/a": "upper a", "/dir/c": "upper c", "/file/x": "" });
  const { fs } = setUp(upper, (lower) => lower.symlinkSync("dir/c", "/up"));
  fs.symlinkSync("/dir/sub", "/down");
  expect(fs.readdirSync("/dir")).toEqual(["a", "c", "sub"]);
  expect(["/dir/a", "/up", "/down/b"].map((path) => fs.readFileSync(path, "utf8"))).toEqual([
    "upper a",
    "upper c",
    "lower b",
  ]);
  fs.unlinkSync("/dir/a");
  fs.rmSync("/file", { recursive: true });
  expect(["/dir/a", "/file"].map((path) => fs.existsSync(path))).toEqual([false, false]);
});

it("does not bring deleted files back in a new directory of the same name", () => {
  const { fs } = setUp();
  fs.rmSync("/dir", { recursive: true });
  fs.mkdirSync("/dir/sub", { recursive: true });
  expect(fs.readdirSync("/dir", { recursive: true })).toEqual(["sub"]);
});

it("renames a directory without copying its files, one of them open", () => {
  const { fs, upper } = setUp();
  const fd = fs.openSync("/dir/sub/b", "r");
  fs.renameSync("/dir", "/moved");
  expect(upper.toJSON()).toEqual({ "/moved": null });
  fs.fchmodSync(fd, 0o600);
  expect([fs.readFileSync(fd, "utf8"), fs.statSync("/moved/sub/b").mode]).toEqual(["lower b", 0o100600]);
  expect([fs.existsSync("/dir"), fs.realpathSync("/moved/sub/../a")]).toEqual([false, "/moved/a"]);
});

describe("a copy-up", () => {
  it("takes open descriptors along, at their positions", () => {
    const { fs } = setUp();
    const fd = fs.openSync("/file", "r");
    fs.readSync(fd, Buffer.alloc(8));
    fs.appendFileSync("/file", "!");
    expect(fs.readFileSync(fd, "utf8")).toBe("89!");
  });

  it("shows in no stats", () => {
    const { fs } = setUp();
    const look = () =>
      ["/dir", "/dir/sub", "/dir/sub/b"].map((path) => {
        const { dev, ino, mode, nlink, mtime } = fs.statSync(path);
        return { dev, ino, mode, nlink, mtime };
      });
    const before = look();
    fs.closeSync(fs.openSync("/dir/sub/b", "r+"));
    expect([look(), fs.changes()]).toEqual([before, []]);
  });

  it("keeps hard links together, also after the changed name is gone", () => {
    const { fs, upper } = setUp(undefined, (lower) => lower.linkSync("/file", "/dir/twin"));
    fs.writeFileSync("/file", "new");
    expect([fs.readdirSync("/"), fs.statSync("/dir/twin").nlink]).toEqual([["dir", "file"], 2]);
    fs.unlinkSync("/file");
    expect([fs.readFileSync("/dir/twin", "utf8"), fs.statSync("/dir/twin").nlink]).toEqual(["new", 1]);
    fs.unlinkSync("/dir/twin");
    expect(upper.toJSON()).toEqual({ "/dir": null });
  });

  it("that runs out of space leaves the file as it was", () => {
    const { fs, upper } = setUp(new MemoryFS({ capacity: 4 }));
    expect(() => fs.appendFileSync("/file", "!")).toThrow(expect.objectContaining({ code: "ENOSPC", path: "/file" }));
    expect([fs.readFileSync("/file", "utf8"), upper.toJSON()]).toEqual(["0123456789", {}]);
    fs.writeFileSync("/file", "fits");
    expect(upper.toJSON()).toEqual({ "/file": "fits" });
  });

  it("for a truncation that is refused is taken back", () => {
    const user = { uid: 1000, gid: 1000 };
    const lower = new MemoryFS({ user }).fromJSON({ "/file": "kept" });
    lower.chmodSync("/file", 0o444);
    const fs = new OverlayFS({ lower, upper: new MemoryFS({ user }) });
    expect(() => fs.writeFileSync("/file", "")).toThrow(failing("EACCES"));
    expect(fs.readFileSync("/file", "utf8")).toBe("kept");
  });

  it("happens once for concurrent calls", async () => {
    const { fs } = setUp();
    await Promise.all(["x", "y", "z"].map((text) => fs.appendFilePromise("/file", text)));
    expect(fs.readFileSync("/file", "utf8")).toBe("0123456789xyz");
  });
});

it("lists what a build did, and leaves the disk untouched", async () => {
  const [lower, root] = [new NodeFS(), scratchDirectory()];
  await lower.copyPromise(root, "/", { baseFs: setUp().lower });
  const before = lower.readdirSync(root, { recursive: true });
  const fs = new OverlayFS({ lower });
  fs.writeFileSync(`${root}/dir/a`, "lower A");
  fs.writeFileSync(`${root}/file`, "0123456789");
  fs.renameSync(`${root}/dir/sub`, `${root}/out`);
  fs.writeFileSync(`${root}/scratch`, "");
  fs.unlinkSync(`${root}/scratch`);
  expect(changesOf(fs).map((line) => line.replace(root, ""))).toEqual([
    "modified /dir/a",
    "deleted /dir/sub",
    "added /out",
    "added /out/b",
  ]);
  expect([lower.readdirSync(root, { recursive: true }), lower.readFileSync(`${root}/dir/a`, "utf8")]).toEqual([
    before,
    "lower a",
  ]);
});

it("lists no change for a directory that was renamed and back", () => {
  const { fs } = setUp();
  fs.renameSync("/dir", "/moved");
  fs.renameSync("/moved", "/dir");
  expect(fs.changes()).toEqual([]);
});

it("reports changes to watchers as the merged tree sees them", async () => {
  const { fs, lower } = setUp();
  const events = [];
  const watcher = fs.watch("/dir", { recursive: true }, (kind, name) => events.push(`${kind} ${name}`));
  fs.appendFileSync("/dir/sub/b", "!");
  fs.unlinkSync("/dir/a");
  fs.mkdirSync("/dir/new");
  fs.closeSync(fs.openSync("/dir/new/c", "w"));
  lower.readOnly = false;
  for (const name of ["a", "sub/b", "sub/d"]) lower.closeSync(lower.openSync(`/dir/${name}`, "w"));
  await vi.waitFor(() => expect(events).toContain("rename sub/d"));
  watcher.close();
  expect(events).toEqual(["change sub/b", "rename a", "rename new", "rename new/c", "rename sub/d"]);
  expect(lower.hasOpenFileHandles()).toBe(false);
});

it("refuses one file system as both layers", () => {
  const lower = new MemoryFS();
  expect(() => new OverlayFS({ lower, upper: lower })).toThrow(failing("ERR_INVALID_ARG_VALUE"));
});

it("refuses to create over a stranger's symlink in a directory like /tmp, as the disk does", () => {
  const user = { uid: 0, gid: 0 };
  const lower = new MemoryFS({ user }).fromJSON({ "/tmp": null });
  lower.symlinkSync("target", "/tmp/link");
  lower.lchownSync("/tmp/link", 5, 5);
  const fs = new OverlayFS({ lower, upper: new MemoryFS({ user }) });
  const create = () => fs.openSync("/tmp/link", constants.O_CREAT | constants.O_NOFOLLOW);
  expect(create).toThrow(failing("ELOOP"));
  fs.chmodSync("/tmp", 0o1777);
  expect(create).toThrow(failing("EACCES"));
});
