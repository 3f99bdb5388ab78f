// What must work in any test runner. `runner` is `jest` or `vi`, and `load` is how that runner loads a package.
module.exports = ({ runner, load, test, expect, afterEach }) => {
  const text = (bytes) => String.fromCharCode(...bytes);
  const disk = process.getBuiltinModule("node:fs");
  const folder = () => disk.mkdtempSync(`${process.cwd()}/run-`);

  afterEach(() => {
    runner.useRealTimers();
  });

  test("file systems made before a module reset keep working", async () => {
    const [{ createFs, MemoryFS }, { ZipFS }] = [await load("@portafs/fslib"), await load("@portafs/zipfs")];
    const path = `${folder()}/a.zip`;
    const [memory, zip] = [new MemoryFS(), new ZipFS(path, { create: true })];
    runner.resetModules();

    memory.fromJSON({ "/d/a.txt": "one" });
    memory.renameSync("/d/a.txt", "/d/b.txt");
    createFs(memory).appendFileSync("/d/b.txt", "!");
    await zip.copyPromise("/d", "/d", { baseFs: memory });
    zip.saveAndClose();

    const reloaded = await load("@portafs/zipfs");
    expect(new reloaded.ZipFS(path).readFileSync("/d/b.txt", "utf8")).toBe("one!");
  });

  test("bytes of the test's own realm are bytes", async () => {
    const [{ MemoryFS }, flate] = [await load("@portafs/fslib"), await load("@portafs/flate")];
    const memory = new MemoryFS();
    memory.writeFileSync("/a", flate.deflateRawSync(Uint8Array.of(111, 110, 101)));
    expect(text(flate.inflateRawSync(Uint8Array.from(memory.readFileSync("/a"))))).toBe("one");
  });

  test("callbacks, streams, promises and saves finish under fake timers", async () => {
    const [{ createFs, MemoryFS }, { ZipOpenFS }] = [await load("@portafs/fslib"), await load("@portafs/zipfs")];
    const { gunzip, gzip } = await load("@portafs/flate");
    const memory = MemoryFS.fromJSON({ "/a.txt": "one" });
    const fs = createFs(memory);
    runner.useFakeTimers();

    expect(await new Promise((resolve) => fs.readFile("/a.txt", "utf8", (_, data) => resolve(data)))).toBe("one");
    await new Promise((resolve, reject) =>
      fs.createReadStream("/a.txt").on("error", reject).on("end", resolve).resume(),
    );
    for (let count = 0; count < 20_000; count++) await memory.statPromise("/a.txt");
    expect((await gunzip(await gzip(new Uint8Array(3_000_000)))).length).toBe(3_000_000);

    const path = `${folder()}/a.zip`;
    disk.copyFileSync("sample.zip", path);
    await ZipOpenFS.openPromise((archives) => archives.writeFilePromise(`${path}/new.txt`, "new"));
    expect(await ZipOpenFS.openPromise((archives) => archives.readFilePromise(`${path}/new.txt`, "utf8"))).toBe("new");
  });

  test("a mount shows in node:fs until it is unmounted", async () => {
    const [{ MemoryFS, mount }, fs] = [await load("@portafs/fslib"), await load("node:fs")];
    const { existsSync, readFileSync } = fs.default ?? fs;
    const directory = `${folder()}/virtual`;
    const mounted = mount(directory, MemoryFS.fromJSON({ "/a.txt": "one" }));
    try {
      expect(readFileSync(`${directory}/a.txt`, "utf8")).toBe("one");
    } finally {
      mounted.unmount();
    }
    expect(existsSync(`${directory}/a.txt`)).toBe(false);
  });
};
