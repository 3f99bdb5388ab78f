import { describe, expect, it } from "vitest";
import { JailFS, MemoryFS, OverlayFS } from "../src/index.ts";
import { interrupting, SlowFS } from "./support/SlowFS.ts";

/** Runs a race with the sync call at every point of the promise call. */
async function atEveryTurn(race: (turns: number) => Promise<{ wasInFlight: boolean }>) {
  let turns = 0;
  while ((await race(turns)).wasInFlight) turns++;
  expect(turns).toBeGreaterThan(1);
}

function unlessBusy(change: () => unknown): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (error.code !== "EBUSY") throw error;
    return false;
  }
}

describe("an overlay", () => {
  function setUp() {
    const lower = MemoryFS.fromJSON({ "/dir/a": "a", "/dir/b": "b", "/other": "o" });
    lower.linkSync("/dir/b", "/twin");
    lower.readOnly = true;
    const upper = new MemoryFS();
    const fs = new OverlayFS({ lower: new SlowFS(lower), upper: new SlowFS(upper) });
    return { lower, upper, fs, text: (path) => fs.readFileSync(path, "utf8") };
  }
  const sorted = (text) => [...text].sort().join("");

  it("loses none of many concurrent appends, through either name of a hard link", async () => {
    const { fs, text } = setUp();
    await Promise.all([..."123456"].map((digit) => fs.appendFilePromise(digit % 2 ? "/twin" : "/dir/b", digit)));
    expect([sorted(text("/twin")), sorted(text("/dir/b"))]).toEqual(["123456b", "123456b"]);
    expect(await fs.changesPromise()).toEqual(fs.changes());
  });

  it("gives concurrent reads of one descriptor successive bytes", async () => {
    const fs = new OverlayFS({ lower: new SlowFS(MemoryFS.fromJSON({ "/file": "abc" })) });
    const [fd, buffer] = [await fs.openPromise("/file", "r"), Buffer.alloc(3)];
    await Promise.all([0, 1, 2].map((offset) => fs.readPromise(fd, buffer, offset, 1, null)));
    expect(String(buffer)).toBe("abc");
  });

  it("shows a sync call the whole of a file that is being copied up, and keeps its descriptor current", () =>
    atEveryTurn(async (turns) => {
      const { fs, lower, upper, text } = setUp();
      let fd: number;
      const look = () => {
        expect(["a", "a!"]).toContain(text("/dir/a"));
        expect(fs.statSync("/dir/a").ino).toBe(lower.statSync("/dir/a").ino);
        expect(fs.readdirSync("/", { recursive: true })).toEqual(["dir", "other", "twin", "dir/a", "dir/b"]);
        fd = fs.openSync("/dir/a", "r");
      };
      const race = await interrupting(turns, () => fs.appendFilePromise("/dir/a", "!"), look);
      expect(text(fd)).toBe("a!");
      fs.closeSync(fd);
      expect([lower.hasOpenFileHandles(), upper.hasOpenFileHandles()]).toEqual([false, false]);
      return race;
    }));

  it.each([
    ["/dir/a", "/dir/a", "12a"],
    ["/dir/b", "/twin", "12b"],
  ])("keeps a promise append to %s and a sync append to %s", (first, second, expected) =>
    atEveryTurn(async (turns) => {
      const { fs, upper, text } = setUp();
      const append = () => fs.appendFileSync(second, "2");
      const race = await interrupting(turns, () => fs.appendFilePromise(first, "1"), append);
      expect([race.outcome, sorted(text(first)), sorted(text(second))]).toEqual([undefined, expected, expected]);
      expect(Object.keys(upper.toJSON()).sort()).toEqual([...new Set([first, second])]);
      return race;
    }),
  );

  it("leaves no half copy behind when a sync call renames the directory", () =>
    atEveryTurn(async (turns) => {
      const { fs, upper, text } = setUp();
      const rename = () => fs.renameSync("/dir", "/moved");
      const race = await interrupting(turns, () => fs.appendFilePromise("/dir/a", "!"), rename);
      expect([race.outcome?.code, text("/moved/a")]).toEqual(race.outcome ? ["ENOENT", "a"] : [undefined, "a!"]);
      expect(upper.readdirSync("/", { recursive: true }).join()).toMatch(/^moved(,moved\/a)?$/);
      return race;
    }));

  it("shows a directory that is being renamed under exactly one name", () =>
    atEveryTurn(async (turns) => {
      const { fs, text } = setUp();
      let removed = false;
      const look = () => {
        const names = ["/dir", "/moved"].filter((path) => fs.existsSync(path));
        expect(names.map((path) => fs.readdirSync(path))).toEqual([["a", "b"]]);
        removed = unlessBusy(() => fs.unlinkSync(`${names[0]}/a`));
      };
      const race = await interrupting(turns, () => fs.renamePromise("/dir", "/moved"), look);
      expect([fs.existsSync("/dir"), fs.existsSync("/moved/a"), text("/moved/b")]).toEqual([false, !removed, "b"]);
      return race;
    }));

  it("never shows the lower file while its copy is being deleted", () =>
    atEveryTurn(async (turns) => {
      const { fs, text } = setUp();
      fs.writeFileSync("/other", "new");
      const look = () => expect(fs.existsSync("/other") ? text("/other") : "new").toBe("new");
      return interrupting(turns, () => fs.unlinkPromise("/other"), look);
    }));
});

describe("a jail", () => {
  /** `/bait` is `/dir` with a symlink for `sub`, which on the host leads out. */
  function setUp() {
    const host = MemoryFS.fromJSON({ "/cell/dir/sub/file": "inside", "/cell/bait": null, "/outside/file": "SECRET" });
    host.symlinkSync("/outside", "/cell/bait/sub");
    const baseFs = new SlowFS(host);
    const expectConfined = (outcome) => {
      expect(String(outcome)).not.toContain("SECRET");
      expect(host.toJSON("/outside")).toEqual({ "/outside/file": "SECRET" });
    };
    return { baseFs, fs: new JailFS("/cell", { baseFs }), expectConfined };
  }
  const uses = [
    ["readFile", "/dir/sub/file", "utf8"],
    ["writeFile", "/dir/sub/file", "changed"],
    ["unlink", "/dir/sub/file"],
  ];
  const swaps = [
    [
      ["rename", "/dir/sub", "/old"],
      ["symlink", "/outside", "/dir/sub"],
    ],
    [
      ["rename", "/dir", "/old"],
      ["rename", "/bait", "/dir"],
    ],
  ];
  const races = uses.flatMap(([name, ...args]) => swaps.map((swap) => [name, swap[1][0], args, swap]));

  it.each(races)("confines a promise %s that races a sync %s", (name, _, args, swap) =>
    atEveryTurn(async (turns) => {
      const { fs, expectConfined } = setUp();
      const change = () => swap.every(([op, ...paths]) => unlessBusy(() => fs[`${op}Sync`](...paths)));
      const race = await interrupting(turns, () => fs[`${name}Promise`](...args), change);
      expectConfined(race.outcome);
      return race;
    }),
  );

  it.each(races)("confines a promise %s that races another jail's promise %s", (name, _, args, swap) =>
    atEveryTurn(async (turns) => {
      const { fs, baseFs, expectConfined } = setUp();
      const other = new JailFS("/cell", { baseFs });
      let changes: Promise<unknown>;
      const change = () => {
        changes = Promise.all(swap.map(([op, ...paths]) => other[`${op}Promise`](...paths)));
      };
      const race = await interrupting(turns, () => fs[`${name}Promise`](...args), change);
      await changes;
      expectConfined(race.outcome);
      return race;
    }),
  );

  it("confines a sync write when a promise symlink lands just after its lookup", async () => {
    const host = MemoryFS.fromJSON({ "/cell": null, "/outside": "SECRET" });
    const baseFs = new SlowFS(host);
    const fs = new JailFS("/cell", { baseFs });
    await new Promise<void>((resolve) => {
      baseFs.symlinkPromise = () => new Promise(() => resolve());
      fs.symlinkPromise("/outside", "/link");
    });
    baseFs.writeFileSync = (...args) => {
      host.symlinkSync("/outside", "/cell/link");
      host.writeFileSync(...args);
    };
    expect(() => fs.writeFileSync("/link", "changed")).toThrow(expect.objectContaining({ code: "EBUSY" }));
    expect([fs.existsSync("/link"), host.readFileSync("/outside", "utf8")]).toEqual([false, "SECRET"]);
  });

  it("lets sync calls replace a file, or switch a symlink, that a promise call is reading", () =>
    atEveryTurn(async (turns) => {
      const { fs } = setUp();
      fs.symlinkSync("dir", "/current");
      const replace = () => {
        fs.writeFileSync("/new", "inside");
        fs.renameSync("/new", "/dir/sub/file");
        fs.symlinkSync("/dir", "/next");
        fs.renameSync("/next", "/current");
      };
      const race = await interrupting(turns, () => fs.readFilePromise("/current/sub/file", "utf8"), replace);
      expect(race.outcome).toBe("inside");
      return race;
    }));
});
