import assert from "node:assert/strict";
import { COPYFILE_EXCL } from "../../../interface/flags.ts";
import { type Cases, fails } from "../context.ts";

export const fileCases: Cases = {
  async "reads back text, bytes and views of bytes"({ fs, at, text }) {
    await fs.writeFilePromise(at("text"), "héllo 😀");
    assert.equal(await text("text"), "héllo 😀");
    assert.equal((await fs.statPromise(at("text"))).size, 11);
    await fs.writeFilePromise(at("view"), new DataView(Uint8Array.of(0, 255, 1, 2).buffer, 1, 2));
    assert.deepEqual(await fs.readFilePromise(at("view")), Buffer.of(255, 1));
    await fs.writeFilePromise(at("hex"), "c0ffee", "hex");
    assert.equal(await fs.readFilePromise(at("hex"), { encoding: "base64" }), "wP/u");
  },
  async "shares no memory with the caller's buffers"({ fs, at, text }) {
    const data = Buffer.from("kept");
    await fs.writeFilePromise(at("file"), data);
    data.fill(0);
    (await fs.readFilePromise(at("file"))).fill(0);
    assert.equal(await text("file"), "kept");
  },
  async "holds a file of several megabytes"({ fs, at }) {
    const data = Buffer.alloc(2_500_001, "a pattern whose length is a prime, 37");
    await fs.writeFilePromise(at("large"), data);
    await fs.copyFilePromise(at("large"), at("copy"));
    assert.ok(data.equals(await fs.readFilePromise(at("copy"))));
  },
  async "replaces, appends and obeys the flag option"({ fs, at, text }) {
    await fs.appendFilePromise(at("file"), "a long line");
    await fs.writeFilePromise(at("file"), "one", { flush: true });
    await fs.appendFilePromise(at("file"), "two");
    await fs.writeFilePromise(at("file"), "!", { flag: "a" });
    await fs.writeFilePromise(at("file"), "O", { flag: "r+" });
    await fails(fs.writeFilePromise(at("file"), "", { flag: "wx" }), "EEXIST", { path: at("file") });
    assert.equal(await text("file"), "Onetwo!");
  },
  async "truncates, and extends with zeros"({ fs, at, make, text }) {
    await make({ file: "abcdef", directory: null });
    await fs.truncatePromise(at("file"), 2);
    await fs.truncatePromise(at("file"), 4);
    assert.equal(await text("file"), "ab\0\0");
    await fs.truncatePromise(at("file"));
    assert.equal(await text("file"), "");
    await fails(fs.truncatePromise(at("missing"), 1), "ENOENT");
    await fails(fs.truncatePromise(at("directory"), 1), "EISDIR");
  },
  async "copies to an independent file, and over one unless told not to"({ fs, at, make, text }) {
    await make({ source: "new", taken: "longer and old" });
    const [path, dest] = [at("source"), at("taken")];
    await fails(fs.copyFilePromise(path, dest, COPYFILE_EXCL), "EEXIST", { syscall: "copyfile", path, dest });
    await fails(fs.copyFilePromise(at("missing"), dest), "ENOENT");
    assert.equal(await text("taken"), "longer and old");
    await fs.copyFilePromise(path, dest);
    await fs.copyFilePromise(path, path);
    await fs.appendFilePromise(path, "er");
    assert.deepEqual([await text("source"), await text("taken")], ["newer", "new"]);
  },
  async "words an error as Node does, with the path as the caller wrote it"({ fs, at, make }) {
    await make({ directory: null });
    const path = at("directory/..//missing");
    const message = `ENOENT: no such file or directory, open '${path}'`;
    const errno = process.platform === "win32" ? -4058 : -2;
    await fails(fs.readFilePromise(path), "ENOENT", { errno, syscall: "open", path, message });
    await fails(fs.statPromise(path), "ENOENT", { syscall: "stat", path });
    await fails(fs.accessPromise(path), "ENOENT", { syscall: "access", path });
    await fails(fs.readdirPromise(path), "ENOENT", { syscall: "scandir", path });
    await fails(fs.renamePromise(path, at("./new")), "ENOENT", { syscall: "rename", path, dest: at("./new") });
  },
  async "refuses to take a file for a directory"({ fs, at, make }) {
    await make({ file: "" });
    await fails(fs.statPromise(at("file/x")), "ENOTDIR");
    await fails(fs.mkdirPromise(at("file/x")), "ENOTDIR");
    await fails(fs.writeFilePromise(at("file/x"), ""), "ENOTDIR");
    await fails(fs.readFilePromise(at("file/")), "ENOTDIR");
    await fails(fs.statPromise(at("file/..")), "ENOTDIR");
    await fails(fs.readdirPromise(at("file")), "ENOTDIR");
    assert.equal(await fs.existsPromise(at("file/")), false);
  },
  async "refuses to take a directory for a file"({ fs, at, make, names }) {
    await make({ directory: null });
    await fails(fs.readFilePromise(at("directory")), "EISDIR");
    await fails(fs.writeFilePromise(at("directory"), ""), "EISDIR");
    await fails(fs.unlinkPromise(at("directory")), "EISDIR");
    await fails(fs.writeFilePromise(at("new/"), ""), "EISDIR");
    await fails(fs.writeFilePromise(at("missing/file"), ""), "ENOENT");
    assert.deepEqual(await names(), ["directory"]);
  },
  async "takes any name, and tells cases apart"({ make, names, text }) {
    const odd = ["A", "a", "__proto__", "constructor", "日本語", "two words", "...", "-", "n".repeat(255)];
    await make(Object.fromEntries(odd.map((name) => [name, name])));
    assert.deepEqual(await names(), odd.toSorted());
    for (const name of odd) assert.equal(await text(name), name);
  },
  async "renames a file, replacing another"({ fs, at, make, names, text }) {
    await make({ a: "a", b: "b", directory: null });
    await fs.renamePromise(at("a"), at("a"));
    await fails(fs.renamePromise(at("a"), at("directory")), "EISDIR");
    await fails(fs.renamePromise(at("a"), at("missing/a")), "ENOENT");
    await fs.renamePromise(at("a"), at("b"));
    assert.deepEqual([await names(), await text("b")], [["b", "directory"], "a"]);
  },
};
