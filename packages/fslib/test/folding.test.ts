// A store that ignores case and Unicode normalization, as the disks of Windows and macOS do, and what is built on it.
import { describe, expect, test, vi } from "vitest";
import { createFs, MemoryFS, MountFS, OverlayFS, transferSync } from "../src/index.ts";

const [COMPOSED, DECOMPOSED] = ["caf\u00e9", "cafe\u0301"];
const TWINS = [
  ["README", "readme"],
  [COMPOSED, DECOMPOSED],
];
const folding = (json = {}) => new MemoryFS({ ignoreCase: true }).fromJSON(json);
const withCode = (code) => expect.objectContaining({ code });

describe("MemoryFS with ignoreCase", () => {
  test.each(TWINS)("takes %s and %s for one name, and keeps the first spelling", (first, second) => {
    const fs = folding({ [`/Dir/${first}`]: "old" });
    fs.writeFileSync(`/dIR/${second}`, "new");
    expect(fs.toJSON()).toEqual({ [`/Dir/${first}`]: "new" });
    expect(fs.realpathSync(`/DIR/${second}`)).toBe(`/Dir/${first}`);
    expect(() => fs.mkdirSync(`/Dir/${second}`)).toThrow(withCode("EEXIST"));
    fs.unlinkSync(`/dir/${second}`);
    expect(fs.existsSync(`/Dir/${first}`)).toBe(false);
  });

  test("changes a spelling by a rename, and still ignores case after a restore", () => {
    const fs = folding({ "/dir/f": "f" });
    fs.renameSync("/dir", "/DIR");
    expect(fs.restore(fs.snapshot()).toJSON()).toEqual({ "/DIR/f": "f" });
    expect(fs.existsSync("/Dir/F")).toBe(true);
  });

  test("refuses a snapshot with two names that it takes for one", () => {
    const snapshot = MemoryFS.fromJSON({ "/a": "1", "/A": "2" }).snapshot();
    expect(() => folding().restore(snapshot)).toThrow(withCode("ERR_INVALID_SNAPSHOT"));
  });

  test("is off by default, and cannot be off in Windows mode", () => {
    expect(MemoryFS.fromJSON({ "/a": "" }).existsSync("/A")).toBe(false);
    expect(() => new MemoryFS({ windows: true, ignoreCase: false })).toThrow(withCode("ERR_INVALID_ARG_VALUE"));
  });
});

describe.each(["Sync", "Promise"])("on a store that folds names, in the %s form", (form) => {
  test.each(TWINS)("a mount at %s is found as %s, whether or not its directory exists", async (first, second) => {
    for (const json of [{}, { [`/Top/${first}/hidden`]: "" }]) {
      const fs = new MountFS({ baseFs: folding(json) }).mount(`/Top/${first}`, MemoryFS.fromJSON({ "/f": "f" }));
      expect(await fs[`readdir${form}`](`/top/${second}`)).toEqual(["f"]);
      expect(await fs[`readdir${form}`]("/TOP")).toEqual([first]);
      expect(await fs[`exists${form}`](`/top/${second}/F`)).toBe(false);
      expect(() => fs.mount(`/top/${second}`, new MemoryFS())).toThrow(withCode("EBUSY"));
      fs.unmount(`/top/${second}`);
      expect(fs.existsSync(`/Top/${first}/f`)).toBe(false);
    }
  });

  test.each(TWINS)("a copy or move of both %s and %s is refused", async (first, second) => {
    const [baseFs, source] = [folding(), MemoryFS.fromJSON({ [`/d/${first}`]: "1", [`/d/${second}`]: "2" })];
    const fs = new MountFS({ baseFs }).mount("/source", source);
    await expect(async () => fs[`copy${form}`]("/out", "/source/d")).rejects.toThrow(withCode("EEXIST"));
    await expect(async () => fs[`move${form}`]("/source/d", "/out")).rejects.toThrow(withCode("EEXIST"));
    expect([baseFs.toJSON(), source.readdirSync("/d").length]).toEqual([{}, 2]);
  });

  test("a move changes a spelling, and does not go into itself under another", async () => {
    const fs = folding({ "/dir/f": "f" });
    await expect(async () => fs[`move${form}`]("/dir", "/DIR/in")).rejects.toThrow(withCode("EINVAL"));
    await fs[`move${form}`]("/dir/f", "/dir/F");
    expect(fs.toJSON()).toEqual({ "/dir/F": "f" });
  });

  test("an overlay shows a change under every spelling, and commits it to the stored one", async () => {
    const lower = folding({ "/Dir/File": "old", "/Dir/Gone": "gone" });
    const fs = new OverlayFS({ lower });
    await fs[`appendFile${form}`]("/dir/FILE", "er");
    await fs[`unlink${form}`]("/DIR/gone");
    expect([fs.readFileSync("/Dir/file", "utf8"), fs.existsSync("/Dir/GONE")]).toEqual(["older", false]);
    expect([fs.readdirSync("/"), fs.readdirSync("/dir")]).toEqual([["Dir"], ["File"]]);
    expect(await fs[`commit${form}`]()).toEqual([
      { kind: "modified", path: "/Dir/File" },
      { kind: "deleted", path: "/Dir/Gone" },
    ]);
    expect(lower.toJSON()).toEqual({ "/Dir/File": "older" });
  });

  test("an overlay gives a name another spelling, by a rename or by making it again", async () => {
    const lower = folding({ "/file": "f", "/moved/in": "in", "/made/old": "old" });
    const fs = new OverlayFS({ lower });
    await fs[`rename${form}`]("/file", "/FILE");
    await fs[`rename${form}`]("/moved", "/MOVED");
    await fs[`remove${form}`]("/made");
    await fs[`mkdir${form}`]("/MADE");
    expect(fs.readdirSync("/")).toEqual(["FILE", "MADE", "MOVED"]);
    expect([fs.readFileSync("/File", "utf8"), fs.readdirSync("/Moved"), fs.readdirSync("/made")]).toEqual([
      "f",
      ["in"],
      [],
    ]);
    await fs[`commit${form}`]();
    expect(lower.toJSON()).toEqual({ "/FILE": "f", "/MOVED/in": "in", "/MADE": null });
  });

  test("an overlay does not commit two new names that are one below", async () => {
    const lower = folding();
    const fs = new OverlayFS({ lower });
    for (const name of ["/new", "/NEW"]) fs.writeFileSync(name, name);
    await expect(async () => fs[`commit${form}`]()).rejects.toThrow(withCode("EEXIST"));
    expect(lower.toJSON()).toEqual({});
  });
});

test("a store that does not fold names keeps a mount point apart from its twin", () => {
  const fs = new MountFS({ baseFs: MemoryFS.fromJSON({ "/V/base": "" }) }).mount("/v", new MemoryFS());
  expect([fs.readdirSync("/V"), fs.readdirSync("/v")]).toEqual([["base"], []]);
});

test("fs.cp knows a directory under another spelling", () => {
  const fs = createFs(folding({ "/dir/f": "f" }));
  for (const to of ["/DIR", "/DIR/in"])
    expect(() => fs.cpSync("/dir", to, { recursive: true })).toThrow(withCode("ERR_FS_CP_EINVAL"));
});

describe("a copy to a store with the names of Windows", () => {
  function copy(name) {
    const [from, to] = [new MemoryFS(), new MemoryFS({ windows: true })];
    for (const file of ["a", name]) from.writeFileSync(`/${file}`, file);
    return { to, run: () => transferSync([{ from: { fs: from, path: "/" }, to: { fs: to, path: "/C:/out" } }]) };
  }

  test.each(["..\\x", "a\\b", "a:b", "CON", "nul.txt", "Com1 .c", "LPT²", "CONIN$", "dot.", "space ", "a?", "a\u0001"])(
    "refuses %j, and writes nothing",
    (name) => {
      const { to, run } = copy(name);
      expect(run).toThrow(/^EINVAL: .* cannot hold the name .*, because Windows/s);
      expect(to.readdirSync("/C:")).toEqual([]);
    },
  );

  test("says which symlinks lead to directories, as Windows must know", () => {
    const [baseFs, to] = [MemoryFS.fromJSON({ "/z/f": "" }), new MemoryFS({ windows: true })];
    for (const [target, link] of Object.entries({ z: "/a", "z/f": "/b", missing: "/c" }))
      baseFs.symlinkSync(target, link);
    const symlink = vi.spyOn(to, "symlinkSync");
    to.copySync("/C:/out", "/", { baseFs });
    expect(symlink.mock.calls.map(([, , type]) => type)).toEqual(["dir", undefined, undefined]);
  });

  test.each(["console", "com10", "a.con", ".dot", " space", "é"])("takes %j", (name) => {
    const { to, run } = copy(name);
    run();
    expect(to.readFileSync(`/C:/out/${name}`, "utf8")).toBe(name);
  });
});
