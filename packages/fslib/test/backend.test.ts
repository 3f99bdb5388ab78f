import { MemoryFS } from "@portafs/fslib";
import { ArchiveFS, openArchive, StoreFS } from "@portafs/fslib/backend";
import { conformanceCases } from "@portafs/fslib/testing";
import { runSync } from "@portafs/io";
import { describe, expect, test } from "vitest";

const nameOf = (path) => path.slice(path.lastIndexOf("/") + 1);
const childrenIn = (entries, { path }) => entries.filter((entry) => entry.path === `${path}/${entry.name}`);
const root = { name: "", path: "", kind: "directory" };

function entryOf(path, { origin, content, contentFrom, ...state }) {
  return { ...state, path, name: nameOf(path), hex: content?.bytes().toString("hex") ?? contentFrom?.hex };
}

/** Gives at most three bytes at a time, as a store may. */
const open = ({ hex }) => ({
  readSync: (target, position) => Buffer.from(hex.slice(position * 2, position * 2 + 6), "hex").copy(target),
});

function mapStore(files = new Map()) {
  return {
    root,
    listSync: (directory) => childrenIn([...files.values()], directory),
    open,
    writeSync: (changes) =>
      changes.map(({ path, after }) => {
        if (after) files.set(path, { ...entryOf(path, after), ino: undefined });
        else files.delete(path);
        return files.get(path);
      }),
  };
}

/** An archive format that is a JSON list of entries. */
class JsonFS extends ArchiveFS {
  constructor(path, options) {
    function* parse({ data }) {
      const bytes = Buffer.alloc(data?.size ?? 0);
      data?.readSync(bytes, 0, bytes.length, 0);
      const entries = data ? JSON.parse(bytes) : [];
      return {
        root,
        listSync: (directory) => childrenIn(entries, directory),
        open,
        encodeSync(saved, write) {
          const numbers = saved.map(({ ino }) => ino);
          const encode = (entry, index) => ({
            ...entryOf(`/${entry.path}`, entry),
            index,
            ino: numbers.indexOf(entry.ino) + 1,
            nlink: numbers.filter((ino) => ino === entry.ino).length,
          });
          write(Buffer.from(JSON.stringify(saved.map(encode))));
        },
        close: () => data?.close(),
      };
    }
    super(runSync(openArchive(path, options, parse)));
  }
}

describe("a synchronous store conforms", () => {
  const create = () => ({ fs: new StoreFS(mapStore()) });
  const cases = conformanceCases(create, { without: ["hardLinks"] }).filter(({ name }) => name.endsWith("(sync)"));
  for (const { name, run } of cases) test(name, run);
});

test("a store gets what a descriptor wrote at fsync", () => {
  const store = mapStore();
  const fs = new StoreFS(store);
  const fd = fs.openSync("/a", "w");
  fs.writeSync(fd, "written");
  expect(new StoreFS(store).readFileSync("/a", "utf8")).toBe("");
  fs.fsyncSync(fd);
  expect(new StoreFS(store).readFileSync("/a", "utf8")).toBe("written");
  fs.closeSync(fd);
});

test("a file that is shorter than its store listed is an error", () => {
  const files = new Map([["/a", { path: "/a", name: "a", kind: "file", size: 5, hex: "00" }]]);
  expect(() => new StoreFS(mapStore(files)).readFileSync("/a")).toThrow(/EIO.*listed it with 5 bytes/);
});

test("a store cannot list a name that leads elsewhere", () => {
  const fs = new StoreFS({ root, open, listSync: () => [{ name: "../a", kind: "file" }] });
  expect(() => fs.readdirSync("/")).toThrow(/not a file name/);
});

test("a format of one's own keeps hard links, and never overwrites another's save", async () => {
  const baseFs = new MemoryFS();
  const first = new JsonFS("/a.json", { baseFs, create: true });
  first.writeFileSync("/a", "one");
  first.linkSync("/a", "/b");
  await first.saveAndClosePromise();

  const [ours, theirs] = [new JsonFS("/a.json", { baseFs }), new JsonFS("/a.json", { baseFs })];
  expect(theirs.statSync("/a").nlink).toBe(2);
  theirs.appendFileSync("/a", ", two");
  theirs.saveAndClose();
  ours.unlinkSync("/a");
  expect(() => ours.saveSync()).toThrow(expect.objectContaining({ code: "ERR_FILE_CHANGED" }));
  expect(new JsonFS("/a.json", { baseFs }).readFileSync("/b", "utf8")).toBe("one, two");
});

test("a loop of awaited calls lets timers run", async () => {
  const fs = MemoryFS.fromJSON({ "/a": "one" });
  let fired = false;
  setTimeout(() => (fired = true));
  for (let calls = 0; !fired && calls < 1e6; calls++) await fs.readFilePromise("/a");
  expect(fired).toBe(true);
});
