import { spawnSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { CwdFS, errors, MemoryFS, MountFS, ObservedFS, ProxiedFS, setupCopyIndex, xfs } from "../src/index.ts";

const failing = (code) => expect.objectContaining({ code });
const disk = () => new CwdFS(scratchDirectory(), { rooted: true });
const LARGE = randomBytes(5 * 1024 * 1024);

describe.each(["Sync", "Promise"])("the %s form", (form) => {
  const run = async (fs, name, ...args) => fs[name + form](...args);

  describe("of copy", () => {
    it("keeps modes, times and links, from one file system to another", async () => {
      const baseFs = MemoryFS.fromJSON({ "/s/locked/run": "#!", "/s/empty": null });
      baseFs.symlinkSync("nowhere", "/s/link");
      baseFs.chmodSync("/s/locked/run", 0o751);
      baseFs.utimesSync("/s/locked", 10, 20);
      baseFs.chmodSync("/s/locked", 0o555);
      const fs = disk();
      await run(fs, "copy", "/a/b", "/s", { baseFs });
      expect(fs.readdirSync("/a/b", { recursive: true }).sort()).toEqual(["empty", "link", "locked", "locked/run"]);
      expect(fs.statSync("/a/b/locked")).toMatchObject({ mode: 0o40555, mtimeMs: 20_000 });
      expect([fs.statSync("/a/b/locked/run").mode, fs.readlinkSync("/a/b/link")]).toEqual([0o100751, "nowhere"]);
      fs.chmodSync("/a/b/locked", 0o755);
    });

    it("never writes through a symlink or hard link in the destination", async () => {
      const fs = MemoryFS.fromJSON({
        "/s/a": "new",
        "/s/b/c": "new",
        "/s/d": "new",
        "/s/e": "new",
        "/d": null,
        "/out/a": "old",
      });
      fs.symlinkSync("/out/a", "/d/a");
      fs.symlinkSync("/out", "/d/b");
      fs.symlinkSync("/out/missing", "/d/d");
      fs.linkSync("/out/a", "/d/e");
      fs.symlinkSync("/out/a", "/s/link");
      await run(fs, "copy", "/d", "/s");
      expect(fs.toJSON(["/out", "/d"])).toEqual({
        "/out/a": "old",
        "/d/a": "new",
        "/d/b/c": "new",
        "/d/d": "new",
        "/d/e": "new",
      });
      expect(fs.statSync("/out/a").mode).toBe(fs.statSync("/s/a").mode);
    });

    it("leaves what is in the way without overwrite, and replaces it with", async () => {
      const fs = MemoryFS.fromJSON({ "/s/a": "new", "/s/b": "new", "/d/a/kept": "old", "/d/c": "old" });
      await run(fs, "copy", "/d", "/s", { overwrite: false });
      expect(fs.toJSON("/d")).toEqual({ "/d/a/kept": "old", "/d/b": "new", "/d/c": "old" });
      await run(fs, "copy", "/d", "/s");
      expect(fs.toJSON("/d")).toEqual({ "/d/a": "new", "/d/b": "new", "/d/c": "old" });
    });

    it("survives a copy onto or into the source", async () => {
      const fs = MemoryFS.fromJSON({ "/s/a": "1" });
      await run(fs, "copy", "/s", "/s");
      await run(fs, "copy", "/s/inner", "/s");
      expect(fs.toJSON()).toEqual({ "/s/a": "1", "/s/inner/a": "1" });
    });

    it("keeps the old file, and leaves no part of the new, when space runs out", async () => {
      const baseFs = MemoryFS.fromJSON({ "/small": "x".repeat(200), "/large": LARGE });
      const fs = new MemoryFS({ capacity: 100 }).fromJSON({ "/file": "old", "/dir/a": "old" });
      for (const source of ["/small", "/large"]) {
        for (const destination of ["/file", "/dir", "/new"]) {
          await expect(run(fs, "copy", destination, source, { baseFs })).rejects.toEqual(failing("ENOSPC"));
        }
      }
      expect(fs.toJSON()).toEqual({ "/file": "old", "/dir/a": "old" });
    });

    it("moves a large file in pieces", async () => {
      const sizes = [];
      const baseFs = new ObservedFS(MemoryFS.fromJSON({ "/large": LARGE }), ({ name, result }) => {
        if (name.startsWith("read")) sizes.push(result.length ?? result);
      });
      const fs = disk();
      await run(fs, "copy", "/copy", "/large", { baseFs });
      expect(fs.readFileSync("/copy").equals(LARGE)).toBe(true);
      expect(Math.max(...sizes)).toBeLessThanOrEqual(1024 * 1024);
    });
  });

  describe("of move", () => {
    const mounted = (other = new MemoryFS()) => {
      const baseFs = MemoryFS.fromJSON({ "/s/a": "1", "/s/b/c": "22", "/mnt": null });
      return { baseFs, other, fs: new MountFS({ baseFs }).mount("/mnt", other) };
    };

    it("crosses mounts and file systems", async () => {
      const { baseFs, other, fs } = mounted();
      await run(fs, "move", "/s", "/mnt/d");
      expect([baseFs.existsSync("/s"), other.toJSON()]).toEqual([false, { "/d/a": "1", "/d/b/c": "22" }]);
      await run(baseFs, "move", "/d/b", "/back", { baseFs: other });
      expect([baseFs.toJSON("/back"), other.toJSON()]).toEqual([{ "/back/c": "22" }, { "/d/a": "1" }]);
    });

    it("changes neither side when it fails", async () => {
      const { baseFs, other, fs } = mounted(new MemoryFS({ capacity: 2 }).fromJSON({ "/full/x": "" }));
      const before = [baseFs.toJSON(), other.toJSON()];
      await expect(run(fs, "move", "/s", "/mnt/d")).rejects.toEqual(failing("ENOSPC"));
      await expect(run(fs, "move", "/s/b", "/mnt/full")).rejects.toMatchObject({ code: "ENOTEMPTY", path: "/s/b" });
      expect([baseFs.toJSON(), other.toJSON()]).toEqual(before);
    });

    it("keeps a file that is moved onto itself through another mount", async () => {
      const shared = MemoryFS.fromJSON({ "/a": "1" });
      await run(
        new MountFS({ baseFs: new MemoryFS() }).mount("/x", shared).mount("/y", shared),
        "move",
        "/x/a",
        "/y/a",
      );
      expect(shared.toJSON()).toEqual({ "/a": "1" });
    });

    it("refuses to move a directory into a mount inside it", async () => {
      const fs = new MountFS({ baseFs: MemoryFS.fromJSON({ "/s/a": "1" }) }).mount("/s/mnt", new MemoryFS());
      await expect(run(fs, "move", "/s", "/s/mnt/d")).rejects.toThrow(/EINVAL|EBUSY/);
      expect(fs.readFileSync("/s/a", "utf8")).toBe("1");
    });
  });

  it("of remove takes a tree, and nothing that its symlinks lead to", async () => {
    const fs = MemoryFS.fromJSON({ "/a/b/c": "1", "/kept/x": "1" });
    fs.symlinkSync("/kept", "/a/link");
    fs.symlinkSync("/kept", "/link");
    await expect(run(fs, "remove", "/a", { recursive: false })).rejects.toEqual(failing("ENOTEMPTY"));
    for (const path of ["/a/.", "/link/", "/missing/x"]) await run(fs, "remove", path);
    expect(fs.readdirSync("/", { recursive: true })).toEqual(["kept", "kept/x"]);
  });

  it("of changeFile writes only a difference", async () => {
    const writes = [];
    const base = MemoryFS.fromJSON({ "/a": "1\r\n2\r\n" });
    const fs = new ObservedFS(base, (call) => call.writes && writes.push(call.paths[0]));
    await run(fs, "changeFile", "/a", "1\n2\n", { automaticNewlines: true });
    await run(fs, "changeFile", "/a", Buffer.from("1\r\n2\r\n"));
    await run(fs, "changeFile", "/empty", "", { mode: 0o600 });
    expect([writes, base.statSync("/empty").mode]).toEqual([["/empty"], 0o100600]);
  });

  describe("of readJson", () => {
    const text = '{"name":"Zoë 😀"}';
    const utf16 = (string) => Buffer.from(string, "utf16le");
    const read = (content) => run(MemoryFS.fromJSON({ "/a.json": content }), "readJson", "/a.json");

    it("takes UTF-8 and UTF-16, with or without a byte-order mark", async () => {
      for (const marked of [text, `\ufeff${text}`]) {
        for (const bytes of [Buffer.from(marked), utf16(marked), utf16(marked).swap16()]) {
          expect(await read(bytes)).toEqual({ name: "Zoë 😀" });
        }
      }
    });

    it("names the file and the cause", async () => {
      await expect(read("{a")).rejects.toMatchObject({
        name: "SyntaxError",
        message: expect.stringContaining("(in /a.json)"),
        path: "/a.json",
      });
      await expect(read(Buffer.from('"Zoë"', "latin1"))).rejects.toThrow(
        "not valid UTF-8; save it as UTF-8 (in /a.json)",
      );
      await expect(read(Buffer.from("fffe000031000000", "hex"))).rejects.toThrow("UTF-32");
    });
  });

  it("of writeJson keeps the file when the data has no JSON form", async () => {
    const fs = MemoryFS.fromJSON({ "/a": "1" });
    await expect(run(fs, "writeJson", "/a", undefined)).rejects.toEqual(failing("ERR_INVALID_ARG_VALUE"));
    expect(fs.readJsonSync("/a")).toBe(1);
  });

  it("of mktemp removes its directory afterwards, unless that is detached", async () => {
    let used = "";
    const use = (path) => {
      used = path;
      xfs.writeFileSync(`${path}/file`, "");
      throw new Error("from the callback");
    };
    await expect(run(xfs, "mktemp", use)).rejects.toThrow("from the callback");
    const detached = await run(xfs, "mktemp", (path) => xfs.detachTemp(path) ?? path);
    const bare = await run(xfs, "mktemp");
    expect(existsSync(bare)).toBe(true);
    await run(xfs, "rmtemp");
    expect([used, detached, bare].map(existsSync)).toEqual([false, true, false]);
    xfs.removeSync(detached);
  });
});

it("removePromise tries a busy directory again, and reports one that stays busy", async () => {
  class BusyFS extends ProxiedFS {
    refusals = 2;
    async rmdirPromise(path) {
      if (this.refusals-- > 0) throw errors.EBUSY("in use");
      return super.rmdirPromise(path);
    }
  }
  const fs = new BusyFS(MemoryFS.fromJSON({ "/a": null }));
  await expect(fs.removePromise("/a", { maxRetries: 0 })).rejects.toEqual(failing("EBUSY"));
  await fs.removePromise("/a");
  expect(fs.existsSync("/a")).toBe(false);
});

it("a copy index takes concurrent copies, and mends an edited file in all its links", async () => {
  const baseFs = MemoryFS.fromJSON({ "/s/a": "same", "/s/b": "same", "/s/large": LARGE });
  const fs = disk();
  const linkStrategy = {
    type: "HardlinkFromIndex",
    indexPath: await setupCopyIndex(fs, { indexPath: "/index" }),
    autoRepair: true,
  };
  const copy = (to) => fs.copyPromise(to, "/s", { baseFs, linkStrategy, overwrite: false });
  await Promise.all([copy("/one"), copy("/two")]);
  expect([fs.statSync("/one/a").nlink, fs.statSync("/one/large").nlink]).toEqual([5, 3]);
  expect(fs.readdirSync("/index", { recursive: true })).toHaveLength(256 + 2);

  fs.writeFileSync("/two/b", "edited");
  await copy("/one");
  expect(fs.readFileSync("/two/b", "utf8")).toBe("same");
});

it("checksumFilePromise hashes a file of many pieces", async () => {
  const hash = await MemoryFS.fromJSON({ "/a": LARGE }).checksumFilePromise("/a");
  expect(hash).toBe(createHash("sha512").update(LARGE).digest("hex"));
});

describe("lockPromise", () => {
  it("lets one holder in at a time, also when all find a dead owner's lock", async () => {
    const fs = disk();
    fs.writeFileSync("/count", "0");
    fs.writeFileSync("/count.flock", `[${spawnSync(process.execPath, ["--version"]).pid}]`);
    const increment = async () => fs.writeJsonPromise("/count", (await fs.readJsonPromise("/count")) + 1);
    await Promise.all(Array.from({ length: 8 }, () => fs.lockPromise("/count", increment)));
    expect([fs.readJsonSync("/count"), fs.readdirSync("/")]).toEqual([8, ["count"]]);
  });

  it("lets go when the callback fails", async () => {
    const fs = new MemoryFS();
    await expect(fs.lockPromise("/a", () => Promise.reject(new Error("no")))).rejects.toThrow("no");
    expect(fs.readdirSync("/")).toEqual([]);
  });
});
