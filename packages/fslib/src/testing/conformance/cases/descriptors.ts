import assert from "node:assert/strict";
import { O_CREAT, O_DIRECTORY, O_RDONLY, O_WRONLY } from "../../../interface/flags.ts";
import { type CaseContext, type Cases, fails } from "../context.ts";

async function read({ fs }: Pick<CaseContext, "fs">, fd: number, length: number, position: number | null = null) {
  const buffer = Buffer.alloc(length);
  return buffer.toString("latin1", 0, await fs.readPromise(fd, buffer, 0, length, position));
}

const outcome = (call: Promise<unknown>) => call.then(String, (error) => error.code);

/** Whether the flags create a file; then, opening "old": what reading a byte gives, and what writing "N" leaves. */
const FLAGS: [flags: string, creates: boolean, read: string, left: string][] = [
  ["r", false, "o", "old"],
  ["r+", false, "o", "oNd"],
  ["rs+", false, "o", "oNd"],
  ["w", true, "EBADF", "N"],
  ["w+", true, "", "N"],
  ["a", true, "EBADF", "oldN"],
  ["as", true, "EBADF", "oldN"],
  ["a+", true, "o", "oldN"],
];

const flagCases: Cases = {};
for (const [flags, creates, firstByte, left] of FLAGS) {
  flagCases[`opens with "${flags}"`] = async ({ fs, at, make, open, text }) => {
    await make({ file: "old" });
    const fd = await open("file", flags);
    assert.equal(await outcome(read({ fs }, fd, 1)), firstByte);
    assert.equal(await outcome(fs.writePromise(fd, "N")), flags === "r" ? "EBADF" : "1");
    assert.equal(await text("file"), left);
    await (creates ? open("new", flags) : fails(open("new", flags), "ENOENT"));
    assert.equal(await fs.existsPromise(at("new")), creates);
  };
}

export const descriptorCases: Cases = {
  ...flagCases,
  async "creates exclusively"({ open }) {
    for (const flags of ["wx", "wx+", "ax", "ax+"]) {
      await open(flags, flags);
      await fails(open(flags, flags), "EEXIST");
    }
  },
  async "takes flags as bits"({ fs, make, open, text }) {
    await make({ file: "old" });
    await fs.writePromise(await open("file", O_WRONLY | O_CREAT), "N");
    assert.equal(await text("file"), "Nld");
    // Windows has no such flag.
    if (O_DIRECTORY) await fails(open("file", O_RDONLY | O_DIRECTORY), "ENOTDIR");
  },
  async "gives distinct, positive 32-bit descriptors, each with its own position"({ fs, make, open }) {
    await make({ file: "abcdef" });
    const [one, two] = [await open("file", "r"), await open("file", "r")];
    for (const fd of [one, two]) assert.ok(Number.isInteger(fd) && fd > 2 && fd < 2 ** 31, `${fd} is no descriptor`);
    assert.deepEqual([await read({ fs }, one, 2), await read({ fs }, two, 3)], ["ab", "abc"]);
    assert.deepEqual([await read({ fs }, one, 9), await read({ fs }, one, 9)], ["cdef", ""]);
  },
  async "leaves the position alone when given one"({ fs, open, text }) {
    const fd = await open("file", "w+");
    await fs.writePromise(fd, "abcd");
    await fs.writePromise(fd, "X", 1);
    assert.deepEqual([await read({ fs }, fd, 2, 0), await read({ fs }, fd, 2, 99)], ["aX", ""]);
    await fs.writePromise(fd, "e");
    assert.equal(await text("file"), "aXcde");
  },
  async "uses just the part of a buffer that it is told to"({ fs, open }) {
    const fd = await open("file", "w+");
    assert.equal(await fs.writePromise(fd, Buffer.from("0123456"), 2, 3, null), 3);
    const buffer = Buffer.from("......");
    assert.equal(await fs.readPromise(fd, buffer, 1, 5, 1n), 2);
    assert.equal(buffer.toString(), ".34...");
  },
  async "fills a gap with zeros"({ fs, open, text }) {
    const fd = await open("file", "w");
    await fs.writePromise(fd, "abc");
    await fs.ftruncatePromise(fd, 1);
    await fs.writePromise(fd, "d");
    await fs.writePromise(fd, "e", 5);
    await fs.fsyncPromise(fd);
    assert.equal(await text("file"), "a\0\0d\0e");
  },
  async "appends at the present end, even when given a position"({ fs, at, open, text }) {
    const fd = await open("file", "a");
    await fs.appendFilePromise(at("file"), "one");
    await fs.writePromise(fd, "two", 0);
    assert.equal(await text("file"), "onetwo");
  },
  async "takes a descriptor in place of a path, and leaves it open"({ fs, open, text }) {
    const [writer, reader] = [await open("file", "w"), await open("file", "r")];
    await fs.writeFilePromise(writer, "one");
    await fs.appendFilePromise(writer, "two");
    await read({ fs }, reader, 2);
    assert.equal(await fs.readFilePromise(reader, "utf8"), "etwo");
    assert.deepEqual([(await fs.fstatPromise(reader)).size, await text("file")], [6, "onetwo"]);
    await fails(fs.readFilePromise(writer), "EBADF");
    await fails(fs.ftruncatePromise(reader, 0), "EINVAL");
  },
  async "keeps a file that is open after it has lost its name"({ fs, at, make, open, names }) {
    await make({ removed: "one", replaced: "two", other: "other" });
    const [removed, replaced] = [await open("removed", "a+"), await open("replaced", "r")];
    await fs.unlinkPromise(at("removed"));
    await fs.renamePromise(at("other"), at("replaced"));
    await fs.writePromise(removed, "!");
    assert.deepEqual([await read({ fs }, removed, 9, 0), await read({ fs }, replaced, 9)], ["one!", "two"]);
    assert.deepEqual([(await fs.fstatPromise(removed)).nlink, await names()], [0, ["replaced"]]);
  },
  async "opens a directory only for reading, and reads no bytes from it"({ fs, make, open }) {
    await make({ directory: null });
    const fd = await open("directory", "r");
    assert.ok((await fs.fstatPromise(fd)).isDirectory());
    await fs.fsyncPromise(fd);
    await fails(read({ fs }, fd, 1), "EISDIR");
    await fails(open("directory", "r+"), "EISDIR");
  },
};
