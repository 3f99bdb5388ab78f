import { execFileSync } from "node:child_process";
import { closeSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { constants, MemoryFS, NodeFS } from "@portafs/fslib";
import * as ours from "@portafs/zipfs";
import * as yarn from "@yarnpkg/libzip";
import { describe, expect, it } from "vitest";
import { scratchDirectory } from "../support/environment.ts";

const TIME = constants.SAFE_TIME;
const TEXT = "compressible ".repeat(100);

/** Written by Yarn. */
function sample() {
  const zip = new yarn.ZipFS();
  zip.mkdirSync("/dir");
  zip.writeFileSync("/dir/text.txt", TEXT, { mode: 0o644 });
  zip.writeFileSync("/été.sh", "run", { mode: 0o755 });
  zip.writeFileSync("/doomed", "");
  zip.symlinkSync("dir/text.txt", "/link");
  for (const path of zip.getAllFiles()) zip.lutimesSync(path, TIME, TIME);
  return zip.getBufferAndClose();
}

function sampleFile() {
  const path = join(scratchDirectory(), "sample.zip");
  writeFileSync(path, sample());
  return path;
}

function contentsOf(fs) {
  return fs
    .getAllFiles()
    .sort()
    .map((path) => {
      const stats = fs.lstatSync(path);
      const data = stats.isFile() ? fs.readFileSync(path, "utf8") : stats.isDirectory() ? null : fs.readlinkSync(path);
      return { path, mode: stats.mode, mtime: stats.mtimeMs, data };
    });
}

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return `${error.name} ${error.code}`;
  }
}

it("exports every value of @yarnpkg/libzip, with the same constants and empty archive", async () => {
  const { default: values } = await import("@yarnpkg/libzip");
  for (const [name, value] of Object.entries(values)) {
    expect({ ...ours }).toHaveProperty(name, typeof value === "function" ? expect.any(Function) : value);
  }
  expect(ours.makeEmptyArchive()).toEqual(yarn.makeEmptyArchive());
  const fs = new ours.ZipOpenFS({ libzip: await ours.getLibzipPromise() });
  expect(fs.readFileSync(`${sampleFile()}/link`, "utf8")).toBe(TEXT);
  fs.discardAndClose();
});

describe("LibZipImpl and JsZipImpl", () => {
  const sideBySide = (script) => {
    const [mine, theirs] = [ours, yarn].map((library) => script(library));
    expect(mine).toEqual(theirs);
  };

  it("answer as Yarn's do", () =>
    sideBySide(({ LibZipImpl }) => {
      const impl = new LibZipImpl({ buffer: sample(), readOnly: true });
      return [
        impl.getListings().map((_, index) => [impl.stat(index), impl.getExternalAttributes(index)]),
        impl.getListings(),
        impl.getSymlinkCount(),
        ["dir", "dir/", "/link", "link", "été.sh"].map((name) => impl.locate(name)),
        impl.getFileSource(2),
        outcome(() => impl.stat(99)),
        outcome(() => impl.addDirectory("new")),
        outcome(() => new LibZipImpl({ buffer: Buffer.from(TEXT), readOnly: true })),
      ];
    }));

  it("write the bytes that Yarn's does for stored data", () =>
    sideBySide(({ LibZipImpl, STORE, ZIP_UNIX }) => {
      const impl = new LibZipImpl({ buffer: sample(), readOnly: false });
      const set = (name, data) => impl.setFileSource(name, [STORE, 0], Buffer.from(data));
      const indices = [impl.addDirectory("new"), set("new/file", "new"), set("été.sh", "again"), set("alias", "new")];
      impl.setExternalAttributes(indices[3], ZIP_UNIX, 0o120777 << 16);
      impl.setExternalAttributes(1, ZIP_UNIX, 0o100600 << 16);
      for (const index of [...indices, 0]) impl.setMtime(index, 1_000_000_000);
      impl.deleteEntry(3);
      return [
        indices,
        impl.locate("doomed"),
        outcome(() => impl.stat(3)),
        outcome(() => impl.addDirectory("dir")),
        impl.getBufferAndClose().toString("hex"),
      ];
    }));

  it("read the central directory from a descriptor as Yarn's does", () => {
    const path = sampleFile();
    const fd = openSync(path, "r");
    sideBySide(({ JsZipImpl }) => JsZipImpl.readZipSync(fd, new NodeFS(), statSync(path).size));
    closeSync(fd);
  });

  it.for([ours.LibZipImpl, ours.JsZipImpl])("engine %# serves Yarn's own ZipFS", (Impl) => {
    const path = sampleFile();
    const onOurs = new yarn.ZipFS(path, { customZipImplementation: Impl });
    expect(contentsOf(onOurs)).toEqual(contentsOf(new yarn.ZipFS(path)));
    onOurs.writeFileSync("/added", TEXT);
    onOurs.saveAndClose();
    expect(new yarn.ZipFS(path).readFileSync("/added", "utf8")).toBe(TEXT);
  });
});

describe("customZipImplementation", () => {
  function change(fs) {
    fs.unlinkSync("/doomed");
    fs.renameSync("/dir", "/moved");
    fs.mkdirSync("/dir");
    fs.appendFileSync("/été.sh", " twice");
    fs.symlinkSync("moved", "/alias");
    fs.renameSync("/link", "/doomed");
    fs.chmodSync("/moved/text.txt", 0o600);
    for (const path of fs.getAllFiles()) fs.lutimesSync(path, 1_000_000_000, 1_000_000_000);
  }

  /** An engine whose archives are JSON, which nothing else could read or write. */
  class JsonImpl {
    filesShouldBeCached = false;
    constructor({ buffer, baseFs, path }) {
      const text = String(buffer ?? baseFs.readFileSync(path));
      this.rows = text.startsWith("PK") ? [] : JSON.parse(text);
      this.names = this.rows.map(({ name }) => name);
    }
    getListings = () => this.names;
    locate = (name) => this.rows.findIndex((row) => row?.name === name);
    stat = (index) => {
      const { text, mtime } = this.rows[index];
      return { size: Buffer.byteLength(text), mtime, crc: process.getBuiltinModule("zlib").crc32(text) };
    };
    getExternalAttributes = (index) => [ours.ZIP_UNIX, this.rows[index].attributes];
    getFileSource = (index) => ({ data: Buffer.from(this.rows[index].text), compressionMethod: ours.STORE });
    setFileSource = (name, _, data) => {
      const index = this.locate(name) < 0 ? this.rows.length : this.locate(name);
      this.rows[index] = { name, text: String(data) };
      return index;
    };
    addDirectory = (name) => this.setFileSource(`${name}/`, null, "");
    setMtime = (index, mtime) => Object.assign(this.rows[index], { mtime });
    setExternalAttributes = (index, _, attributes) => Object.assign(this.rows[index], { attributes });
    deleteEntry = (index) => delete this.rows[index];
    getBufferAndClose = () => Buffer.from(JSON.stringify(this.rows.filter(Boolean)));
    discard() {}
  }

  it.for([yarn.LibZipImpl, yarn.JsZipImpl])(
    "reads through Yarn's engine %#, and closes its descriptors",
    async (Impl) => {
      const path = sampleFile();
      const baseFs = new MemoryFS();
      baseFs.writeFileSync("/a.zip", readFileSync(path));
      const fs = new ours.ZipFS("/a.zip", { baseFs, customZipImplementation: Impl, readOnly: true });
      expect(contentsOf(fs)).toEqual(contentsOf(new yarn.ZipFS(path)));
      expect(await fs.readFilePromise("/link", "utf8")).toBe(TEXT);
      expect((await fs.createReadStream("/link", { start: 13, end: 24 }).toArray()).join("")).toBe("compressible");
      fs.discardAndClose();
      expect(baseFs.hasOpenFileHandles()).toBe(false);
    },
  );

  it("saves through Yarn's LibZipImpl what the built-in engine would, again and again", async () => {
    const [path, control] = [sampleFile(), new ours.ZipFS(sample())];
    const fs = new ours.ZipFS(path, { customZipImplementation: yarn.LibZipImpl });
    for (const each of [fs, control]) change(each);
    fs.saveSync();
    expect(contentsOf(new yarn.ZipFS(path))).toEqual(contentsOf(control));
    for (const each of [fs, control]) each.renameSync("/moved/text.txt", "/dir/back.txt");
    await fs.saveAndClosePromise();
    expect(contentsOf(new yarn.ZipFS(path))).toEqual(contentsOf(control));
  });

  it("reads and writes a format that only the engine knows, also through ZipOpenFS", async () => {
    const path = join(scratchDirectory(), "json.zip");
    const options = { customZipImplementation: JsonImpl };
    const created = new ours.ZipFS(path, { ...options, create: true });
    created.writeFileSync("/a", "first");
    created.saveAndClose();
    await ours.ZipOpenFS.openPromise((fs) => fs.appendFilePromise(`${path}/a`, " second"), options);
    expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject([{ name: "a", text: "first second" }]);
  });

  it("calls a subclass of LibZipImpl, and checks what it gives", () => {
    class Lying extends ours.LibZipImpl {
      getFileSource() {
        return { data: Buffer.from("ran"), compressionMethod: ours.STORE };
      }
    }
    const fs = new ours.ZipFS(sample(), { customZipImplementation: Lying });
    expect(outcome(() => fs.readFileSync("/été.sh"))).toBe("ZipError ZIP_BAD_CRC");
    expect(outcome(() => fs.readFileSync("/dir/text.txt"))).toBe("ZipError ZIP_BAD_SIZE");
  });

  it("keeps at most 32 MiB for an engine that asks for a cache", () => {
    const asked = [];
    class Counting extends yarn.LibZipImpl {
      getFileSource(index) {
        asked.push(index);
        return super.getFileSource(index);
      }
    }
    const source = new ours.ZipFS();
    for (const name of ["/0", "/1", "/2"]) source.writeFileSync(name, Buffer.alloc(12 * 2 ** 20));
    const fs = new ours.ZipFS(source.getBufferAndClose(), { customZipImplementation: Counting });
    for (const name of ["/0", "/1", "/0", "/2", "/1", "/0"]) fs.readFileSync(name);
    expect(asked).toEqual([0, 1, 2, 0]);
  });

  it("keeps the file and the changes when the engine fails to save", () => {
    let failures = 1;
    class Failing extends ours.LibZipImpl {
      getBufferAndClose() {
        const bytes = super.getBufferAndClose();
        if (failures-- > 0) throw new Error("not this time");
        return bytes;
      }
    }
    const path = sampleFile();
    const fs = new ours.ZipFS(path, { customZipImplementation: Failing });
    fs.writeFileSync("/added", "kept");
    expect(() => fs.saveAndClose()).toThrow("not this time");
    expect(readFileSync(path)).toEqual(sample());
    expect(readdirSync(join(path, ".."))).toEqual(["sample.zip"]);
    fs.saveAndClose();
    expect(new yarn.ZipFS(path).readFileSync("/added", "utf8")).toBe("kept");
  });

  it("refuses a password that a custom engine would ignore, but not with the built-in ones", () => {
    const open = (customZipImplementation) => new ours.ZipFS(sample(), { customZipImplementation, password: "secret" });
    expect(outcome(() => open(JsonImpl))).toBe("ZipError ZIP_INVALID_ARGUMENT");
    for (const Impl of [ours.LibZipImpl, ours.JsZipImpl]) expect(open(Impl).readFileSync("/link", "utf8")).toBe(TEXT);
  });
});

describe("mountMemoryDrive", () => {
  // It patches `node:fs` for good, so each library gets a process.
  const script = `
    const fs = require("node:fs");
    const [library, file, folder] = process.argv.slice(1);
    const { mountMemoryDrive } = require(library);
    const drive = mountMemoryDrive(fs, file, fs.readFileSync(file));
    const other = mountMemoryDrive(fs, folder + "/absent", undefined, { typeCheck: null });
    mountMemoryDrive(fs, folder + "/needs-a-file", fs.readFileSync(file));
    fs.writeFileSync(file + "/new.txt", "in memory");
    fs.writeFileSync(folder + "/absent/module.js", "module.exports = 42");
    fs.writeFileSync(file + "-sibling", "on the disk");
    fs.promises.readFile(file + "/link", "utf8").then((text) => console.log(JSON.stringify([
      text.length,
      drive.readFileSync("/new.txt", "utf8"),
      other.readdirSync("/"),
      fs.readdirSync(file + "/dir"),
      fs.statSync(file).isFile(),
      fs.existsSync(folder + "/needs-a-file/link"),
    ])));`;

  it.for(["@portafs/zipfs", "@yarnpkg/libzip"])(
    "from %s shows archives to node:fs, and writes nothing out",
    (library) => {
      const file = sampleFile();
      const folder = join(file, "..");
      const output = execFileSync(process.execPath, ["-e", script, library, file, folder], {
        cwd: import.meta.dirname,
      });
      expect(JSON.parse(String(output))).toEqual([TEXT.length, "in memory", ["module.js"], ["text.txt"], true, false]);
      expect(readdirSync(folder)).toEqual(["sample.zip", "sample.zip-sibling"]);
      expect(readFileSync(file)).toEqual(sample());
    },
  );
});
