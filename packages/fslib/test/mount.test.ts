import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { JailFS, MemoryFS, MountFS, OverlayFS } from "../src/index.ts";

const failing = (code, fields = {}) => expect.objectContaining({ code, ...fields });

describe("fixed mounts", () => {
  function setUp() {
    const base = MemoryFS.fromJSON({ "/a/base.txt": "base", "/a/mnt/hidden": "hidden", "/a/mntx/f": "beside" });
    const outer = MemoryFS.fromJSON({ "/f": "outer", "/deep/covered": "" });
    const inner = MemoryFS.fromJSON({ "/f": "inner" });
    return { base, outer, inner, fs: new MountFS({ baseFs: base }).mount("/a/mnt", outer).mount("/a/mnt/deep", inner) };
  }

  test("routes by the longest prefix, on whole segments", async () => {
    const { fs } = setUp();
    expect(fs.readFileSync("/a/mnt/f", "utf8")).toBe("outer");
    expect(await fs.readFilePromise("/a/mnt/deep/f", "utf8")).toBe("inner");
    expect(fs.readFileSync("/a/mntx/f", "utf8")).toBe("beside");
    expect(fs.readFileSync("/a/mnt/deep/../../base.txt", "utf8")).toBe("base");
    expect(fs.existsSync("/a/mnt/hidden")).toBe(false);
  });

  test("lists mount points, and the directories above them, where the base has neither", () => {
    const { fs, base } = setUp();
    fs.mount("/x/y/z", MemoryFS.fromJSON({ "/f": "" }));
    expect(fs.readdirSync("/")).toEqual(["a", "x"]);
    expect(fs.readdirSync("/x", { recursive: true })).toEqual(["y", "y/z", "y/z/f"]);
    expect(fs.statSync("/x/y").isDirectory()).toBe(true);
    expect(base.existsSync("/x")).toBe(false);

    fs.writeFileSync("/x/y/new", "");
    const listing = fs.readdirSync("/x/y", { withFileTypes: true });
    expect(listing.map((entry) => [entry.name, entry.isDirectory(), entry.parentPath])).toEqual([
      ["new", false, "/x/y"],
      ["z", true, "/x/y"],
    ]);
  });

  test("gives EXDEV for rename and link across mounts, and copies across them", () => {
    const { fs, inner } = setUp();
    const crossing = failing("EXDEV", { path: "/a/mnt/f", dest: "/a/mnt/deep/g" });
    expect(() => fs.renameSync("/a/mnt/f", "/a/mnt/deep/g")).toThrow(crossing);
    expect(() => fs.linkSync("/a/mnt/f", "/a/mnt/deep/g")).toThrow(crossing);
    fs.copyFileSync("/a/mnt/f", "/a/mnt/deep/g");
    expect(inner.readFileSync("/g", "utf8")).toBe("outer");
  });

  test("follows a symlink from one mount into another", () => {
    const { fs } = setUp();
    fs.symlinkSync("/a/mnt", "/link");
    fs.symlinkSync("../../base.txt", "/a/mnt/deep/up");
    expect(fs.readFileSync("/link/deep/up", "utf8")).toBe("base");
    expect(fs.realpathSync("/link/deep/f")).toBe("/a/mnt/deep/f");
  });

  test("keeps the symlinks of a mounted jail inside it, under other layers too", () => {
    const { fs, outer } = setUp();
    outer.symlinkSync("/a/base.txt", "/absolute");
    outer.symlinkSync("../a/base.txt", "/relative");
    const jail = new JailFS("/", { baseFs: outer });
    fs.mount("/jail", jail)
      .mount("/overlay", new OverlayFS({ lower: jail }))
      .mount("/open", jail, { confineSymlinks: false });
    const escapes = (mount) => ["absolute", "relative"].map((link) => fs.existsSync(`/${mount}/${link}`));
    expect(["jail", "overlay", "open"].map(escapes)).toEqual([
      [false, false],
      [false, false],
      [true, true],
    ]);
  });

  test("speaks of the caller's paths in results and errors", () => {
    const { fs } = setUp();
    expect(fs.mkdirSync("/a/mnt/p/q", { recursive: true })).toBe("/a/mnt/p");
    expect(fs.opendirSync("/a/mnt/p").path).toBe("/a/mnt/p");
    expect(fs.readdirSync("/a/mnt/p", { withFileTypes: true })[0].parentPath).toBe("/a/mnt/p");
    expect(() => fs.readFileSync("/a/mnt/no")).toThrow("ENOENT: no such file or directory, open '/a/mnt/no'");
    expect(() => fs.readFileSync("/a/mnt/no/x")).toThrow(failing("ENOENT", { syscall: "open", path: "/a/mnt/no/x" }));
  });

  test("refuses to move or remove a mount point", () => {
    const { fs, inner } = setUp();
    expect(() => fs.renameSync("/a", "/b")).toThrow(failing("EBUSY"));
    expect(() => fs.rmSync("/a/mnt/deep", { recursive: true })).toThrow(failing("EBUSY"));
    expect(inner.existsSync("/f")).toBe(true);
  });

  test("shows the base again after unmount, while open descriptors keep working", () => {
    const { fs } = setUp();
    const fd = fs.openSync("/a/mnt/deep/f", "r");
    fs.unmount("/a/mnt/deep");
    expect(fs.readdirSync("/a/mnt/deep")).toEqual(["covered"]);
    expect(fs.readFileSync(fd, "utf8")).toBe("inner");
    expect(() => fs.unmount("/a/mnt/deep")).toThrow(failing("EINVAL"));
    expect(() => fs.mount("/a/mnt", new MemoryFS())).toThrow(failing("EBUSY"));
  });
});

describe("mounts found on demand", () => {
  /** Mounts each `*.box` file, which holds a tree as JSON. */
  function setUp(options = {}) {
    const box = (name) => JSON.stringify({ "/f": name });
    const base = MemoryFS.fromJSON({
      "/a.box": box("a"),
      "/b.box": box("b"),
      "/c.box": box("c"),
      "/dir.box/f": "plain",
    });
    const events = [];
    const fs = new MountFS({
      baseFs: base,
      getMountPoint: (path) => /^.*?\.box(?=\/|$)/.exec(path)?.[0] ?? null,
      factorySync: (baseFs, path) => {
        events.push(`open ${path}`);
        const mounted = MemoryFS.fromJSON(JSON.parse(baseFs.readFileSync(path, "utf8")));
        const before = JSON.stringify(mounted);
        return Object.assign(mounted, {
          saveAndClose() {
            if (JSON.stringify(mounted) !== before) baseFs.writeFileSync(path, JSON.stringify(mounted));
            events.push(`close ${path}`);
          },
        });
      },
      ...options,
    });
    onTestFinished(() => fs.discardAndClose());
    return { base, fs, events };
  }

  test("opens a mount once, by whatever path it is reached", async () => {
    const { fs, events } = setUp();
    fs.symlinkSync("a.box", "/alias.box");
    fs.symlinkSync("a.box/f", "/inside");
    const paths = ["/a.box/f", "a.box/f", "/alias.box/f", "/inside", "/dir.box/../a.box/./f"];
    expect(await Promise.all(paths.map((path) => fs.readFilePromise(path, "utf8")))).toEqual(paths.map(() => "a"));
    expect(paths.map((path) => fs.realpathSync(path))).toEqual(paths.map(() => "/a.box/f"));
    expect(paths.every((path) => fs.existsSync(path))).toBe(true);
    expect(events).toEqual(["open /a.box"]);
    expect(fs.readFileSync("/dir.box/f", "utf8")).toBe("plain");
  });

  test("keeps a found mount's symlinks inside it", () => {
    const { fs } = setUp();
    fs.symlinkSync("../../f", "/a.box/up");
    fs.symlinkSync("/f", "/a.box/absolute");
    fs.writeFileSync("/f", "outside");
    for (const path of ["/a.box/up", "/a.box/./up", "/a.box/absolute", "/a.box/./absolute"]) {
      expect(fs.readFileSync(path, "utf8")).toBe("a");
    }
  });

  test("closes the least recently used beyond maxOpenFiles", () => {
    const { fs, events } = setUp({ maxOpenFiles: 2 });
    for (const name of ["a", "b", "a", "c"]) fs.statSync(`/${name}.box/f`);
    expect(events).toEqual(["open /a.box", "open /b.box", "close /b.box", "open /c.box"]);
  });

  test("never closes a mount under an open descriptor, stream or watcher", async () => {
    const { fs, events } = setUp({ maxOpenFiles: 0 });
    const fd = fs.openSync("/a.box/f", "r");
    const watcher = fs.watch("/c.box/f");
    const stream = fs.createReadStream("/b.box/f", "utf8");
    await once(stream, "ready");
    expect(events.filter((event) => event.startsWith("close"))).toEqual([]);

    expect(fs.readFileSync(fd, "utf8")).toBe("a");
    fs.closeSync(fd);
    const closed = once(stream, "close");
    expect(await stream.toArray()).toEqual(["b"]);
    await closed;
    watcher.close();
    expect(events.slice(3)).toEqual(["close /a.box", "close /b.box", "close /c.box"]);
  });

  test("closes a mount after maxAge", async () => {
    const { fs, events } = setUp({ maxAge: 5 });
    fs.statSync("/a.box/f");
    await vi.waitFor(() => expect(events).toEqual(["open /a.box", "close /a.box"]));
  });

  test("saves after each call without the cache", () => {
    const { fs, base } = setUp({ useCache: false });
    fs.writeFileSync("/a.box/g", "new");
    expect(JSON.parse(base.readFileSync("/a.box", "utf8"))).toEqual({ "/f": "a", "/g": "new" });
  });

  test("saves a mount before its file is read or moved, and not when it is removed", () => {
    const { fs, base } = setUp();
    for (const name of ["a", "b", "c"]) fs.writeFileSync(`/${name}.box/f`, "changed");
    expect(fs.readFileSync("/a.box", "utf8")).toContain("changed");
    fs.renameSync("/b.box", "/moved.box");
    fs.unlinkSync("/c.box");
    fs.saveAndClose();
    expect(fs.readFileSync("/moved.box/f", "utf8")).toBe("changed");
    expect(base.readdirSync("/")).toEqual(["a.box", "dir.box", "moved.box"]);
  });

  test("notices a replaced file at once through itself, and promptly from outside", async () => {
    const { fs, base } = setUp();
    fs.statSync("/a.box/f");
    fs.renameSync("/b.box", "/a.box");
    expect(fs.readFileSync("/a.box/f", "utf8")).toBe("b");
    base.renameSync("/c.box", "/a.box");
    await sleep(30);
    expect(fs.readFileSync("/a.box/f", "utf8")).toBe("c");
  });

  test("saves the others, and keeps the changes, when one save fails", () => {
    const { fs, base, events } = setUp();
    fs.writeFileSync("/a.box/f", "changed");
    fs.statSync("/b.box/f");
    base.readOnly = true;
    expect(() => fs.saveAndClose()).toThrow(failing("EROFS"));
    expect(events.at(-1)).toBe("close /b.box");
    base.readOnly = false;
    fs.saveAndClose();
    expect(base.readFileSync("/a.box", "utf8")).toContain("changed");
  });

  test("gives descriptors the magic byte", () => {
    const { fs } = setUp({ magicByte: 0x2a });
    expect(fs.openSync("/a.box/f", "r") >> 24).toBe(0x2a);
  });
});
