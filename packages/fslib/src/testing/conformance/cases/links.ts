import assert from "node:assert/strict";
import type { PortablePath } from "@portafs/ppath";
import { O_NOFOLLOW } from "../../../interface/flags.ts";
import { type Cases, fails, needing } from "../context.ts";

const target = (text: string) => text as PortablePath;

const symlinkCases: Cases = {
  async "follows a chain of symlinks, and keeps their text"({ fs, at, make, text }) {
    await make({ "a/file": "content", b: null });
    await fs.symlinkPromise(target("../a/./file"), at("b/relative"));
    await fs.symlinkPromise(target("b/relative"), at("first"));
    assert.equal(await text("first"), "content");
    assert.equal(await fs.readlinkPromise(at("b/relative")), "../a/./file");
    assert.equal(await fs.realpathPromise(at("first")), at("a/file"));
    assert.ok((await fs.statPromise(at("first"))).isFile());
    const own = await fs.lstatPromise(at("b/relative"));
    assert.deepEqual([own.isSymbolicLink(), own.size], [true, "../a/./file".length]);
    await fails(fs.readlinkPromise(at("a/file")), "EINVAL");
    await fails(fs.symlinkPromise(target("x"), at("a/file")), "EEXIST", { path: "x", dest: at("a/file") });
  },
  ...needing(["absoluteSymlinks"], {
    async "follows an absolute symlink"({ fs, at, make, text }) {
      await make({ file: "content", directory: null });
      await fs.symlinkPromise(at("file"), at("directory/link"));
      await fs.renamePromise(at("directory/link"), at("link"));
      assert.deepEqual([await text("link"), await fs.readlinkPromise(at("link"))], ["content", at("file")]);
    },
  }),
  async "creates, lists and removes through a symlink to a directory"({ fs, at, make, names }) {
    await make({ real: null });
    await fs.symlinkPromise(target("real"), at("link"));
    await make({ "link/a/file": "", "link/b": "" });
    assert.deepEqual(
      [await names("real"), await names("link")],
      [
        ["a", "b"],
        ["a", "b"],
      ],
    );
    await fs.rmPromise(at("link/a"), { recursive: true });
    assert.deepEqual(await names("real"), ["b"]);
    assert.ok((await fs.lstatPromise(at("link/"))).isDirectory());
    const entries = await fs.readdirPromise(at(""), { withFileTypes: true });
    assert.ok(entries.find(({ name }) => name === "link")?.isSymbolicLink());
  },
  async "takes `..` from where a symlink leads"({ fs, at, make, text }) {
    await make({ "a/b": null, "a/file": "inner", file: "outer" });
    await fs.symlinkPromise(target("a/b"), at("link"));
    assert.equal(await text("link/../file"), "inner");
    assert.equal(await fs.realpathPromise(at("link/..")), at("a"));
  },
  async "removes and renames a symlink, never what it leads to"({ fs, at, make, names }) {
    await make({ "real/file": "", tree: null });
    for (const name of ["one", "two"]) await fs.symlinkPromise(target("real"), at(name));
    await fs.symlinkPromise(target("../real"), at("tree/three"));
    await fails(fs.rmdirPromise(at("one")), "ENOTDIR");
    await fs.renamePromise(at("one"), at("moved"));
    await fs.unlinkPromise(at("moved"));
    await fs.rmPromise(at("two"), { recursive: true });
    await fs.rmPromise(at("tree"), { recursive: true });
    assert.deepEqual([await names(), await names("real")], [["real"], ["file"]]);
  },
  async "writes through a dangling symlink, unless creating exclusively"({ fs, at, open, text }) {
    await fs.symlinkPromise(target("later"), at("link"));
    assert.equal(await fs.existsPromise(at("link")), false);
    await fails(fs.realpathPromise(at("link")), "ENOENT", { path: at("link") });
    await fails(open("link", "wx"), "EEXIST");
    await fails(fs.mkdirPromise(at("link")), "EEXIST");
    await fs.writeFilePromise(at("link"), "made");
    assert.equal(await text("later"), "made");
    // Windows has no such flag.
    if (O_NOFOLLOW) await fails(open("link", O_NOFOLLOW), "ELOOP");
  },
  async "gives up on a loop of symlinks"({ fs, at }) {
    await fs.symlinkPromise(target("b"), at("a"));
    await fs.symlinkPromise(target("a"), at("b"));
    await fails(fs.statPromise(at("a")), "ELOOP", { path: at("a") });
    await fails(fs.writeFilePromise(at("a/file"), ""), "ELOOP");
    await fails(fs.realpathPromise(at("a")), "ELOOP");
    assert.ok((await fs.lstatPromise(at("a"))).isSymbolicLink());
  },
  async "refuses to rename a directory into itself through a symlink"({ fs, at, make, names }) {
    await make({ "a/b": null });
    await fs.symlinkPromise(target("a/b"), at("l"));
    await fails(fs.renamePromise(at("a"), at("l/x")), "EINVAL");
    assert.deepEqual([await names(), await names("a/b")], [["a", "l"], []]);
  },
};

const hardLinkCases: Cases = {
  async "gives one file several names"({ fs, at, make, text }) {
    await make({ one: "old" });
    await fs.linkPromise(at("one"), at("two"));
    await fs.writeFilePromise(at("two"), "new");
    const [one, two] = [await fs.statPromise(at("one")), await fs.statPromise(at("two"))];
    assert.deepEqual([one.ino, one.nlink, await text("one")], [two.ino, 2, "new"]);
    await fs.renamePromise(at("one"), at("two"));
    await fs.unlinkPromise(at("one"));
    assert.deepEqual([(await fs.statPromise(at("two"))).nlink, await text("two")], [1, "new"]);
  },
  async "refuses a hard link to a directory, to nothing, or over a name"({ fs, at, make }) {
    await make({ file: "", directory: null });
    await fails(fs.linkPromise(at("directory"), at("new")), "EPERM");
    await fails(fs.linkPromise(at("missing"), at("new")), "ENOENT");
    await fails(fs.linkPromise(at("file"), at("directory")), "EEXIST", { path: at("file"), dest: at("directory") });
  },
};

export const linkCases: Cases = {
  ...needing(["symlinks"], symlinkCases),
  ...needing(["hardLinks"], hardLinkCases),
};
