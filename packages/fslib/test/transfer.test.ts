import { execFileSync } from "node:child_process";
import { constants } from "node:fs";
import { either, runPromise, runSync } from "@portafs/io";
import { describe, expect, it } from "vitest";
import { lacks, scratchDirectory } from "../../../test/support/environment.ts";
import { unpackEntries } from "../src/backend.ts";
import { CwdFS, MemoryFS, NodeFS, OverlayFS, ProxiedFS, transferPromise, transferSync } from "../src/index.ts";
import { FaultyFS } from "../src/testing.ts";

const failing = (code) => expect.objectContaining({ code });
const item = (fs, from, to, more = {}, toFs = fs) => ({
  from: { fs, path: from },
  to: { fs: toFs, path: to },
  ...more,
});

/** Takes all spellings of a name for one, as the disks of macOS do. */
class FoldingFS extends ProxiedFS {
  mapToBase(path) {
    return path.normalize().toLowerCase();
  }
}

describe.each([
  ["Sync", transferSync, runSync],
  ["Promise", transferPromise, runPromise],
])("the %s form", (form, transferring, runTask) => {
  const transfer = async (...args) => transferring(...args);

  describe("of transfer", () => {
    it("selects, strips and prefixes, and makes only the parents that it needs", async () => {
      const fs = MemoryFS.fromJSON({
        "/s/top.js": "",
        "/s/p/a.js": "1",
        "/s/p/x/b.md": "",
        "/s/p/y/.c.js": "2",
        "/s/p/z/d.js": "",
      });
      const warnings = [];
      const options = { include: ["*.js"], exclude: ["z/"], stripComponents: 1, prefix: "n/m" };
      await transfer([item(fs, "/s", "/d", { contents: true })], {
        ...options,
        onWarning: (w) => warnings.push(w.path),
      });
      expect([fs.toJSON("/d"), warnings]).toEqual([{ "/d/n/m/a.js": "1", "/d/n/m/y/.c.js": "2" }, ["/s/top.js"]]);
    });

    it.each([
      ["/s", { stripComponents: 1 }, { "/w/out/a": "a", "/w/out/d/b": "b" }],
      ["/s", { stripComponents: 2 }, { "/w/out/b": "b" }],
      ["/s/.", { stripComponents: 1 }, { "/w/out/b": "b" }],
      ["/s/d", { prefix: "p" }, { "/w/out/p/d/b": "b" }],
      ["/s/a", { prefix: "p" }, { "/w/out/p/a": "a" }],
    ])(
      "keeps what it makes of %s with %o inside the destination, whether that exists or not",
      async (from, options, made) => {
        const mine = { "/w/a": "mine", "/w/b": "mine" };
        for (const [to, exists, move] of [
          ["/w/out"],
          ["/w/out/"],
          ["/w/out", true],
          ["/w/out/", true],
          ["/w/out", false, true],
        ]) {
          const fs = MemoryFS.fromJSON({ "/s/a": "a", "/s/d/b": "b", ...mine });
          if (exists) fs.mkdirSync("/w/out");
          await transfer([item(fs, from, to)], { ...options, move });
          expect(fs.toJSON("/w")).toEqual({ ...mine, ...made });
        }
      },
    );

    it("leaves new directories the set-group-ID bit of a shared one", async () => {
      const fs = MemoryFS.fromJSON({ "/s/d/f": "", "/shared": null });
      fs.chmodSync("/s/d", 0o750);
      fs.chmodSync("/shared", 0o2775);
      await transfer([item(fs, "/s", "/shared/s")]);
      const modes = ["s", "s/d", "s/d/f"].map((path) => fs.statSync(`/shared/${path}`).mode & 0o7777);
      expect(modes).toEqual([0o2755, 0o2750, 0o644]);
    });

    it("tells in a dry run what it then does, and a move keeps what it did not copy", async () => {
      const fs = MemoryFS.fromJSON({ "/s/a": "new", "/s/b": "new", "/s/c": "new", "/d/a": "old" });
      const items = [item(fs, "/s", "/d", { contents: true })];
      const options = { move: true, overwrite: false, filter: (path) => path !== "c" };
      const before = fs.toJSON();
      const planned = await transfer(items, { ...options, dryRun: true });
      expect([planned.map(({ action }) => action), fs.toJSON()]).toEqual([["keep", "create"], before]);
      expect(await transfer(items, options)).toEqual(planned);
      expect(fs.toJSON()).toEqual({ "/s/a": "new", "/s/c": "new", "/d/a": "old", "/d/b": "new" });
    });

    it.each([
      [
        "two sources for one name",
        "EEXIST",
        [
          ["/a/f", "/d/f"],
          ["/b/f", "/link/f"],
        ],
      ],
      [
        "a source that another would overwrite",
        "EINVAL",
        [
          ["/a/f", "/b/f"],
          ["/b/f", "/d/f"],
        ],
      ],
      [
        "a file onto itself",
        "EINVAL",
        [
          ["/a/f", "/d/new"],
          ["/d/g", "/link/g"],
        ],
      ],
      ["a symlink onto its own file", "EINVAL", [["/to-g", "/d/g"]]],
      [
        "a file onto a directory",
        "EISDIR",
        [
          ["/a/f", "/d/new"],
          ["/b/f", "/a"],
        ],
      ],
    ])("refuses %s before it changes anything", async (_, code, pairs) => {
      for (const move of [false, true]) {
        const fs = MemoryFS.fromJSON({ "/a/f": "1", "/b/f": "2", "/d/g": "3" });
        fs.symlinkSync("d", "/link");
        fs.symlinkSync("link/g", "/to-g");
        const before = fs.toJSON();
        await expect(
          transfer(
            pairs.map(([from, to]) => item(fs, from, to)),
            { move },
          ),
        ).rejects.toEqual(failing(code));
        expect(fs.toJSON()).toEqual(before);
      }
    });

    it.each([
      ["File", "file"],
      ["caf\u00e9", "cafe\u0301"],
    ])("asks the destination whether %s and %s are one name", async (a, b) => {
      const fs = MemoryFS.fromJSON({ [`/s/${a}`]: "1", [`/s/${b}`]: "2" });
      const [folded, exact] = [new MemoryFS(), new MemoryFS()];
      await expect(transfer([item(fs, "/s", "/d", {}, new FoldingFS(folded))])).rejects.toEqual(failing("EEXIST"));
      await transfer([item(fs, "/s", "/s", {}, exact)]);
      expect([folded.readdirSync("/"), exact.toJSON()]).toEqual([[], fs.toJSON()]);
    });

    it("takes a move that changes only case for a rename", async () => {
      const fs = new FoldingFS(MemoryFS.fromJSON({ "/f": "1" }));
      expect(await transfer([item(fs, "/f", "/F")], { move: true })).toMatchObject([{ action: "rename" }]);
      expect(fs.readFileSync("/F", "utf8")).toBe("1");
    });

    it("tells apart two file systems whose numbers collide", async () => {
      class NumberedFS extends MemoryFS {
        lstatSync(...args) {
          const stats = super.lstatSync(...args);
          return stats && Object.assign(stats, { dev: 1, birthtimeMs: 0, ctimeMs: 0 });
        }
      }
      const [from, to] = ["new", "old"].map((text) => new NumberedFS().fromJSON({ "/f": text }));
      await transfer([item(from, "/f", "/f", {}, to)], { move: true });
      expect([from.toJSON(), to.toJSON()]).toEqual([{}, { "/f": "new" }]);
    });

    it("keeps a source that changed while it was moved", async () => {
      const [fs, to] = [MemoryFS.fromJSON({ "/s/f": "1" }), new MemoryFS()];
      const onEntry = ({ kind }) => kind === "file" && fs.appendFileSync("/s/f", "2");
      await expect(transfer([item(fs, "/s", "/d", {}, to)], { move: true, onEntry })).rejects.toEqual(failing("EBUSY"));
      expect(fs.toJSON()).toEqual({ "/s/f": "12" });
    });

    it("leaves no part of a large file when it is aborted", async () => {
      const fs = MemoryFS.fromJSON({ "/large": Buffer.alloc(5 << 20) });
      const disk = new CwdFS(scratchDirectory(), { rooted: true });
      disk.writeFileSync("/old", "old");
      for (const to of ["/new", "/old"]) {
        const controller = new AbortController();
        const options = { signal: controller.signal, onProgress: () => controller.abort() };
        await expect(transfer([item(fs, "/large", to, {}, disk)], options)).rejects.toMatchObject({
          name: "AbortError",
        });
      }
      expect([disk.readdirSync("/"), disk.readFileSync("/old", "utf8")]).toEqual([["old"], "old"]);
    });

    it.skipIf(lacks("mkfifo"))("writes into a pipe, which copy and move refuse to replace", async () => {
      const [fs, root] = [new NodeFS(), scratchDirectory()];
      const [file, pipe] = [`${root}/file`, `${root}/pipe`];
      fs.writeFileSync(file, "hello");
      execFileSync("mkfifo", [pipe]);
      const reader = fs.openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
      await transfer([item(fs, file, pipe)]);
      expect(fs.readFileSync(reader, "utf8")).toBe("hello");
      fs.closeSync(reader);
      await expect(async () => fs[`copy${form}`](pipe, file)).rejects.toEqual(failing("ENOTSUP"));
      await expect(async () => fs[`move${form}`](file, pipe)).rejects.toEqual(failing("ENOTSUP"));
      expect(fs.statSync(pipe).isFIFO()).toBe(true);
    });
  });

  describe("of unpackEntries", () => {
    const step = (get) => either(get, async () => get());
    const file = (path, text) => ({ path, kind: "file", size: text.length, data: Buffer.from(text) });
    const unpack = async (fs, entries, options) => {
      const next = () => step(() => (typeof entries[0] === "function" ? entries[0]() : entries.shift()));
      return runTask(unpackEntries(next, { fs, path: "/out" }, options));
    };

    it("reads and writes nothing outside the destination, and warns of what it skips", async () => {
      const fs = MemoryFS.fromJSON({ "/secret/f": "old", "/out": null });
      fs.symlinkSync("/secret", "/out/planted");
      const skipped = [
        file("../secret/f", "new"),
        file("link/f", "new"),
        { path: "hard", kind: "hardlink", target: "/secret/f" },
        { path: "through", kind: "hardlink", target: "link/f" },
        { path: "device", kind: "other" },
      ];
      const entries = [
        { path: "link", kind: "symlink", target: "/secret" },
        ...skipped,
        file("/abs", "1"),
        file("planted/f", "2"),
      ];
      const warnings = [];
      await unpack(fs, entries, { onWarning: ({ path }) => warnings.push(path) });
      expect(fs.toJSON()).toEqual({ "/secret/f": "old", "/out/abs": "1", "/out/planted/f": "2" });
      expect(warnings).toEqual([...skipped.map(({ path }) => path), "/abs"]);
    });

    it("takes tarballs as they are: a file twice, hard links, and directories that cannot be entered", async () => {
      const fs = new MemoryFS({ uid: 1000, gid: 1000 });
      const chunks = ["la", "ter"].map((text) => Buffer.from(text));
      const entries = [
        file("p/d/f", "earlier"),
        { path: "p/d", kind: "directory", mode: 0o644 },
        { path: "p/./d/f", kind: "file", mode: 0o4755, read: () => step(() => chunks.shift()) },
        { path: "p/g", kind: "hardlink", target: "p/d/f" },
      ];
      await unpack(fs, entries, { stripComponents: 1 });
      expect(fs.toJSON()).toEqual({ "/out/d/f": "later", "/out/g": "later" });
      expect(["/out/d", "/out/d/f"].map((path) => fs.statSync(path).mode & 0o7777)).toEqual([0o755, 0o755]);
    });

    it("takes back what it added when the stream proves bad, if asked to", async () => {
      const fs = MemoryFS.fromJSON({ "/out/old": "old" });
      const fail = () => {
        throw new Error("bad checksum");
      };
      const entries = [file("a", "1"), file("a", "2"), file("d/b", "3"), fail];
      await expect(unpack(fs, entries, { undoOnFailure: true })).rejects.toThrow("bad checksum");
      expect(fs.toJSON()).toEqual({ "/out/old": "old" });
    });
  });

  describe("of commit", () => {
    const commit = async (overlay) => overlay[`commit${form}`]();
    const changed = (upper) => {
      const base = MemoryFS.fromJSON({
        "/a/f": "a",
        "/a/same": "=",
        "/b/f": "b",
        "/b/same": "=",
        "/gone/x": "",
        "/kind": "file",
        "/m/k": "",
      });
      const lower = new FaultyFS(base);
      const overlay = new OverlayFS({ lower, upper });
      overlay.renameSync("/a", "/t");
      overlay.renameSync("/b", "/a");
      overlay.renameSync("/t", "/c");
      overlay.rmSync("/gone", { recursive: true });
      overlay.unlinkSync("/kind");
      overlay.mkdirSync("/kind");
      overlay.writeFileSync("/kind/f", "new");
      overlay.symlinkSync("a", "/link");
      overlay.chmodSync("/m", 0o700);
      return { base, lower, overlay };
    };
    const AFTER = { "/a/f": "b", "/a/same": "=", "/c/f": "a", "/c/same": "=", "/kind/f": "new", "/m/k": "" };

    it("writes every kind of change to the lower layer, and leaves none", async () => {
      for (const upper of [undefined, new MemoryFS()]) {
        const { base, overlay } = changed(upper);
        const changes = overlay.changes();
        expect(await commit(overlay)).toEqual(changes);
        expect([base.toJSON(), base.readlinkSync("/link"), base.statSync("/m").mode]).toEqual([AFTER, "a", 0o40700]);
        expect([overlay.changes(), overlay.readdirSync("/")]).toEqual([[], base.readdirSync("/")]);
      }
    });

    it("can be made again after any step has failed", async () => {
      const whole = changed();
      await commit(whole.overlay);
      for (let nth = 1; nth <= whole.lower.changes; nth++) {
        const { base, lower, overlay } = changed();
        lower.fail({ nth });
        await expect(commit(overlay)).rejects.toEqual(failing("EIO"));
        await commit(overlay);
        expect(base.toJSON()).toEqual(AFTER);
      }
    });

    it("leaves a renamed file under one of its names, whichever step fails", async () => {
      const renamed = () => {
        const base = MemoryFS.fromJSON({ "/a": "file", "/d/f": "in a directory", "/log": "rotated" });
        const lower = new FaultyFS(base);
        const overlay = new OverlayFS({ lower });
        for (const name of ["/a", "/d", "/log"]) overlay.renameSync(name, `${name}2`);
        overlay.writeFileSync("/log", "fresh");
        return { base, lower, overlay };
      };
      const whole = renamed();
      await commit(whole.overlay);
      expect(whole.base.toJSON()).toEqual({
        "/a2": "file",
        "/d2/f": "in a directory",
        "/log": "fresh",
        "/log2": "rotated",
      });
      for (let nth = 1; nth <= whole.lower.changes; nth++) {
        const { base, lower, overlay } = renamed();
        lower.fail({ nth });
        await expect(commit(overlay)).rejects.toEqual(failing("EIO"));
        expect(Object.values(base.toJSON())).toEqual(expect.arrayContaining(["file", "in a directory", "rotated"]));
      }
    });

    it("leaves a changed or renamed file its owner", async () => {
      const user = { uid: 0, gid: 0 };
      const lower = new MemoryFS({ user });
      lower.mkdirSync("/d");
      for (const path of ["/a", "/d/f"]) lower.writeFileSync(path, "");
      for (const path of ["/a", "/d", "/d/f"]) lower.chownSync(path, 7, 8);
      const overlay = new OverlayFS({ lower, upper: new MemoryFS({ user }) });
      overlay.appendFileSync("/a", "more");
      overlay.renameSync("/d", "/e");
      await commit(overlay);
      for (const path of ["/a", "/e", "/e/f"]) expect(lower.statSync(path)).toMatchObject({ uid: 7, gid: 8 });
    });

    it("refuses while a file is open", async () => {
      const { overlay } = changed();
      overlay.openSync("/kind/f", "a");
      await expect(commit(overlay)).rejects.toEqual(failing("EBUSY"));
    });
  });
});
