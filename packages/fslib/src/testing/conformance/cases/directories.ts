import assert from "node:assert/strict";
import { type Cases, fails } from "../context.ts";

export const directoryCases: Cases = {
  async "makes one directory at a time"({ fs, at, make }) {
    await make({ file: "" });
    assert.equal(await fs.mkdirPromise(at("new/")), undefined);
    assert.ok((await fs.statPromise(at("new"))).isDirectory());
    await fails(fs.mkdirPromise(at("new")), "EEXIST", { syscall: "mkdir", path: at("new") });
    await fails(fs.mkdirPromise(at("file")), "EEXIST");
    await fails(fs.mkdirPromise(at("missing/new")), "ENOENT");
  },
  async "makes parents, and gives the first directory made as the caller would spell it"({ fs, at, make, names }) {
    await make({ "a/file": "" });
    assert.equal(await fs.mkdirPromise(at("a/b/c/d"), { recursive: true }), at("a/b"));
    assert.equal(await fs.mkdirPromise(at("a/b/c"), { recursive: true }), undefined);
    assert.deepEqual(await names("a/b/c"), ["d"]);
    await fails(fs.mkdirPromise(at("a/file"), { recursive: true }), "EEXIST");
    await fails(fs.mkdirPromise(at("a/file/x/y"), { recursive: true }), "ENOTDIR");
  },
  async "lists names in an encoding"({ fs, at, make }) {
    await make({ é: "" });
    assert.deepEqual(await fs.readdirPromise(at(""), "buffer"), [Buffer.from("é")]);
    assert.deepEqual(await fs.readdirPromise(at(""), { encoding: "hex" }), ["c3a9"]);
  },
  async "lists a tree, with types and the caller's parent paths"({ fs, at, joined, make }) {
    await make({ "top/a/b/file": "", "top/other": "" });
    const names = await fs.readdirPromise(at("top"), { recursive: true });
    assert.deepEqual(names.sort(), ["a", "a/b", "a/b/file", "other"].map(joined));
    const entries = await fs.readdirPromise(at("top"), { recursive: true, withFileTypes: true });
    assert.deepEqual(entries.map((entry) => [entry.name, entry.parentPath, entry.isDirectory()]).sort(), [
      ["a", at("top"), true],
      ["b", joined(at("top/a")), true],
      ["file", joined(at("top/a/b")), false],
      ["other", at("top"), false],
    ]);
  },
  async "opens a directory, reads it in any style, and closes it once"({ fs, at, make }) {
    await make({ "top/a": "", "top/b": "", "top/c": null });
    const directory = await fs.opendirPromise(at("top"), { bufferSize: 2 });
    assert.equal(directory.path, at("top"));
    const entries = [
      directory.readSync(),
      await directory.read(),
      await new Promise<ReturnType<typeof directory.readSync>>((resolve) => directory.read((_, one) => resolve(one))),
    ];
    assert.deepEqual(entries.map((entry) => `${entry?.name} ${entry?.isFile()}`).sort(), [
      "a true",
      "b true",
      "c false",
    ]);
    assert.equal(await directory.read(), null);
    await directory.close();
    assert.throws(() => directory.readSync(), { code: "ERR_DIR_CLOSED" });
    await fails(directory.close(), "ERR_DIR_CLOSED");
    await fails(fs.opendirPromise(at("top/a")), "ENOTDIR");
    await fails(fs.opendirPromise(at("missing")), "ENOENT");
  },
  async "iterates over an open tree, and closes it when the loop ends"({ fs, at, joined, make }) {
    await make({ "top/a/file": "" });
    const directory = await fs.opendirPromise(at("top"), { recursive: true });
    const seen: string[] = [];
    for await (const entry of directory) seen.push(`${(entry as { parentPath?: string }).parentPath}/${entry.name}`);
    assert.deepEqual(seen.sort(), [at("top/a"), `${joined(at("top/a"))}/file`].sort());
    assert.throws(() => directory.closeSync(), { code: "ERR_DIR_CLOSED" });
  },
  async "removes only an empty directory with rmdir"({ fs, at, make, names }) {
    await make({ "full/file": "", empty: null });
    await fails(fs.rmdirPromise(at("full")), "ENOTEMPTY");
    await fails(fs.rmdirPromise(at("full/file")), "ENOTDIR");
    await fails(fs.rmdirPromise(at("missing")), "ENOENT");
    await fails(fs.rmdirPromise(at("empty/.")), "EINVAL");
    await fs.rmdirPromise(at("empty"));
    assert.deepEqual(await names(), ["full"]);
  },
  async "removes files and trees with rm"({ fs, at, make, names }) {
    await make({ "tree/a/b/file": "", "tree/empty": null, file: "", kept: "" });
    await fails(fs.rmPromise(at("tree")), "ERR_FS_EISDIR");
    await fails(fs.rmPromise(at("missing")), "ENOENT");
    await fs.rmPromise(at("missing"), { force: true });
    await fs.rmPromise(at("file"));
    await fs.rmPromise(at("tree"), { recursive: true });
    assert.deepEqual(await names(), ["kept"]);
  },
  async "renames a directory with its children, one of them open"({ fs, at, make, open, text, names }) {
    await make({ "old/inner/file": "one", elsewhere: null });
    const fd = await open("old/inner/file", "a");
    await fs.renamePromise(at("old"), at("elsewhere/new"));
    await fs.writePromise(fd, "two");
    assert.deepEqual([await names(), await text("elsewhere/new/inner/file")], [["elsewhere"], "onetwo"]);
    assert.equal(await fs.realpathPromise(at("elsewhere/new/inner/./file")), at("elsewhere/new/inner/file"));
    assert.deepEqual(await names("elsewhere/new/.."), ["new"]);
  },
  async "renames a directory only over an empty one, and never into itself"({ fs, at, make, names }) {
    await make({ "a/b": null, "full/file": "", empty: null });
    await fails(fs.renamePromise(at("a"), at("full")), "ENOTEMPTY");
    await fails(fs.renamePromise(at("a"), at("full/file")), "ENOTDIR");
    await fails(fs.renamePromise(at("a"), at("a/b/c")), "EINVAL");
    await fs.renamePromise(at("a"), at("empty"));
    assert.deepEqual([await names(), await names("empty")], [["empty", "full"], ["b"]]);
  },
};
