// Archives on a store that ignores case and Unicode normalization.
import { type FakeFS, MemoryFS, ProxiedFS } from "@portafs/fslib";
import { zipSync } from "@portafs/zip";
import { describe, expect, test } from "vitest";
import { unpackZip, ZipFS, ZipOpenFS } from "../src/index.ts";

/** As with Node on Windows, `realpath` keeps the caller's spelling. */
class KeepsSpellingFS extends ProxiedFS {
  constructor(baseFs: FakeFS) {
    super(baseFs);
  }
  realpathSync(path) {
    this.statSync(path);
    return this.resolve(path);
  }
  async realpathPromise(path) {
    return this.realpathSync(path);
  }
}

const stores = { "stored spellings": (fs) => fs, "the caller's spellings": (fs) => new KeepsSpellingFS(fs) };

describe.each(Object.entries(stores))("where real paths have %s", (_, wrap) => {
  function setUp() {
    const memory = new MemoryFS({ ignoreCase: true }).fromJSON({ "/dir/caf\u00e9.zip": zipSync({ old: "old" }) });
    const namesIn = (path) => new ZipFS(memory.readFileSync(path)).readdirSync("/");
    return { memory, namesIn, zips: new ZipOpenFS({ baseFs: wrap(memory) }) };
  }

  test("the changes made under each spelling of an archive are all saved", async () => {
    const { zips, namesIn } = setUp();
    await Promise.all([
      zips.writeFilePromise("/dir/caf\u00e9.zip/a", ""),
      zips.writeFilePromise("/DIR/CAF\u00c9.ZIP/b", ""),
    ]);
    zips.writeFileSync("/Dir/cafe\u0301.zip/c", "");
    zips.saveAndClose();
    expect(namesIn("/dir/caf\u00e9.zip")).toEqual(["a", "b", "c", "old"]);
  });

  test("unsaved changes follow a rename or a copy of their directory under another spelling", () => {
    const { zips, namesIn } = setUp();
    zips.writeFileSync("/dir/caf\u00e9.zip/a", "");
    zips.copySync("/copy", "/DIR");
    zips.writeFileSync("/dir/caf\u00e9.zip/b", "");
    zips.renameSync("/DIR", "/moved");
    zips.saveAndClose();
    expect(namesIn("/copy/caf\u00e9.zip")).toEqual(["a", "old"]);
    expect(namesIn("/moved/caf\u00e9.zip")).toEqual(["a", "b", "old"]);
  });

  test("a directory is not moved into an archive that it holds", () => {
    const { zips, namesIn } = setUp();
    expect(() => zips.moveSync("/dir", "/DIR/cafe\u0301.zip/in")).toThrow(/an archive that it holds/);
    zips.saveAndClose();
    expect(namesIn("/dir/caf\u00e9.zip")).toEqual(["old"]);
  });
});

test("entries that differ only in case are not unpacked over each other", async () => {
  const baseFs = new MemoryFS({ ignoreCase: true });
  await expect(unpackZip(zipSync({ README: "1", readme: "2" }), "/out", { baseFs })).rejects.toThrow(/one name/);
  expect(baseFs.toJSON()).toEqual({});
});
