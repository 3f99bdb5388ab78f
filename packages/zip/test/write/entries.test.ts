import { crc32, deflateRawSync } from "node:zlib";
import { openZip, openZipSync, ZipWriter, ZipWriterSync, zipSync } from "@portafs/zip";
import { afterEach, describe, expect, test, vi } from "vitest";
import { MTIME, noise, pieces, prose, WRITERS, write } from "./support.ts";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const names = (bytes) => [...openZipSync(bytes)].map((entry) => entry.name);
const failure = (call) =>
  Promise.resolve()
    .then(call)
    .then(undefined, (error) => error);

afterEach(() => vi.unstubAllEnvs());

describe.for(WRITERS)("$kind", ({ Writer }) => {
  const open = async (fill, options) => openZipSync(await write(Writer, fill, options));

  test("writes an empty archive as an end record alone", async () => {
    expect(hex(await write(Writer, () => {}))).toBe("504b0506".padEnd(44, "0"));
  });

  test("keeps each entry's kind, mode, time, comment and extra fields, in order", async () => {
    const fill = (zip) => {
      zip.add("z/é", "text", { mode: 0o4711, comment: "né", extraFields: [{ id: 0xcafe, data: Uint8Array.of(7) }] });
      zip.addDirectory("a", { mtime: new Date(1000) });
      zip.addSymlink("link", "../elsewhere", { extendedTimestamp: false });
    };
    const archive = await open(fill, { comment: "all of it" });
    expect(archive.comment).toBe("all of it");
    expect([...archive].map((e) => [e.name, e.mode, e.mtimeMs, e.comment, e.textSync()])).toEqual([
      ["z/é", 0o104711, MTIME, "né", "text"],
      ["a", 0o40755, 1000, "", ""],
      ["link", 0o120777, MTIME - 1000, "", "../elsewhere"],
    ]);
    expect(hex(archive.entry("z/é").extra)).toMatch(/feca010007$/);
    expect(hex(archive.entry("z/é").localExtraSync())).toMatch(/feca010007$/);
  });

  test.for([
    [{}, prose, 8],
    [{}, noise, 0],
    [{ level: 0 }, prose, 0],
    [{ level: 9 }, noise, 8],
    [{ method: "stored" }, prose, 0],
    [{ method: "deflate" }, noise, 8],
  ])("chooses the method by %j and the data", async ([options, make, method]) => {
    for (const bytes of [make(500), make(600_000)]) {
      const entry = (await open((zip) => zip.add("a", bytes, options))).entry("a");
      expect([entry.method, entry.flags, bytes.equals(entry.bytesSync())]).toEqual([method, 0, true]);
    }
  });

  test("streams data in memory that is too large to deflate whole", async () => {
    const bytes = Buffer.alloc(17 * 1024 * 1024, "a short cycle");
    const entry = (await open((zip) => zip.add("a", bytes, { level: 1 }))).entry("a");
    expect([entry.flags, bytes.equals(entry.bytesSync())]).toEqual([8, true]);
  });

  test("passes compressed data, and a known CRC, straight through", async () => {
    const bytes = prose(9000);
    const deflated = deflateRawSync(bytes);
    const archive = await open((zip) => {
      zip.addCompressed("a", deflated, { method: 8, size: bytes.length, crc32: crc32(bytes) });
      zip.add("b", pieces(bytes, 100), { level: 0, size: bytes.length, crc32: 123 });
    });
    expect(Buffer.concat([...archive.entry("a").rawChunksSync()])).toEqual(deflated);
    expect(archive.entry("a").bytesSync()).toEqual(bytes);
    expect(archive.entry("b")).toMatchObject({ crc32: 123, flags: 0 });
  });

  test.for([
    ...["/abs", "\\abs", "C:/x", "..", "a/../b", "a\\..\\b", "", "./a", "a//b", "a\0", "\ud800"].map((name) => [
      name,
      "ZIP_UNSAFE_NAME",
    ]),
    ...["file", "dir", "parent", "file/x", "link/deep/x"].map((name) => [name, "ZIP_DUPLICATE_NAME"]),
    ["slash/", "ZIP_INVALID_ARGUMENT"],
  ])("refuses the name %j, and goes on", async ([name, code]) => {
    const fill = async (zip, attempt) => {
      zip.add("file", "1");
      zip.add("parent/child", "2");
      zip.addDirectory("dir");
      zip.addSymlink("link", "/etc");
      await attempt?.();
      zip.add("..last", "3");
    };
    const attempt = (zip) => async () => expect(await failure(() => zip.add(name, "x"))).toMatchObject({ code });
    expect(await write(Writer, (zip) => fill(zip, attempt(zip)))).toEqual(await write(Writer, fill));
  });

  test.for([
    [{ level: 10 }, /level/],
    [{ method: "bzip2" }, /method/],
    [{ mtime: new Date(Number.NaN) }, /mtime/],
    [{ mode: -1 }, /mode/],
    [{ size: 2 }, /size is 2/],
    [{ comment: "x".repeat(65_536) }, /comment/],
    [{ extraFields: [{ id: 1, data: noise(8) }] }, /writer's own/],
    [{ extraFields: [{ id: 2, data: noise(70_000) }] }, /extra fields/],
    [{ password: "" }, /password/],
    [{ encryption: "aes-256" }, /needs a password/],
  ])("refuses bad options (%#), and leaves the name free", async ([options, message]) => {
    const archive = await write(Writer, async (zip) => {
      expect((await failure(() => zip.add("a", "x", options))).message).toMatch(message);
      zip.add("a", "x");
    });
    expect(names(archive)).toEqual(["a"]);
  });

  test.for([9, 11, 2_000_000])("fails for good when a stream of 10 bytes was to have %i", async (size) => {
    const zip = new Writer(() => {});
    expect(await failure(() => zip.add("a", [noise(10)], { size }))).toMatchObject({
      code: "ZIP_BAD_SIZE",
      entry: "a",
    });
    expect(await failure(() => zip.close())).toMatchObject({ code: "ZIP_BAD_SIZE" });
  });

  test("refuses an entry once closed", async () => {
    const zip = new Writer(() => {});
    await zip.close();
    expect(await failure(() => zip.add("a", ""))).toMatchObject({ code: "ZIP_CLOSED" });
  });

  test("takes its default time from SOURCE_DATE_EPOCH", async () => {
    vi.stubEnv("SOURCE_DATE_EPOCH", "1000000001");
    expect((await open((zip) => zip.add("a", ""), { mtime: undefined })).entry("a").mtimeMs).toBe(1000000001000);
    vi.stubEnv("SOURCE_DATE_EPOCH", "yesterday");
    expect(() => new Writer(() => {})).toThrow("SOURCE_DATE_EPOCH");
  });

  test("writes the same bytes in any time zone", async () => {
    const inZone = (zone) => vi.stubEnv("TZ", zone) && write(Writer, (zip) => zip.add("a", "x"));
    expect(await inZone("Asia/Tokyo")).toEqual(await inZone("America/Lima"));
  });

  test("reports progress along a large entry, and stops there when aborted", async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => seen.push(progress) === 3 && controller.abort();
    const fill = (zip) => Promise.all([zip.add("a", "x"), zip.add("b", noise(2_000_000))]);
    const error = await failure(() => write(Writer, fill, { level: 0, onProgress, signal: controller.signal }));
    expect(error.name).toBe("AbortError");
    expect(seen.map(({ entry, entries, bytesRead }) => [entry, entries, bytesRead])).toEqual([
      ["a", 1, 1],
      ["b", 1, 1 + 2 ** 18],
      ["b", 1, 1 + 2 ** 19],
    ]);
  });

  test("gathers small entries into large writes", async () => {
    let writes = 0;
    const zip = new Writer(() => writes++);
    for (let index = 0; index < 3000; index++) zip.add(`${index}`, "small");
    await zip.close();
    expect(writes).toBeLessThan(100);
  });

  describe("copy", () => {
    const original = () =>
      write(ZipWriterSync, (zip) => {
        zip.addDirectory("dir");
        zip.add("dir/é", prose(1_500_000), { level: 1, comment: "é", extraFields: [{ id: 9, data: noise(5) }] });
        zip.addSymlink("link", "dir");
        zip.add("aes", "one", { password: "p" });
        zip.add("zipcrypto", ["two"], { password: "p", encryption: "zipcrypto" });
      });

    test("of every entry gives the same archive, without the password", async () => {
      const bytes = await original();
      const copied = await write(Writer, (zip) => [...openZipSync(bytes)].map((entry) => zip.copy(entry)));
      // Only the local header of the streamed entry differs: its sizes and CRC are now known.
      const lastEntry = openZipSync(bytes).entry("zipcrypto").offset;
      expect(copied.subarray(0, lastEntry).equals(bytes.subarray(0, lastEntry))).toBe(true);
      expect(copied.subarray(lastEntry + 30)).toEqual(bytes.subarray(lastEntry + 30));
    });

    test("changes the name, mode and time, and keeps the rest readable", async () => {
      const source = openZipSync(await original(), { password: "p" });
      const changes = (entry) => ({ name: `ü/${entry.index}`, mode: 0o700, mtime: 86_400_000_000 });
      const copied = await write(Writer, (zip) => [...source].map((entry) => zip.copy(entry, changes(entry))));
      for (const entry of openZipSync(copied, { password: "p" })) {
        const { kind, comment } = source.entryAt(entry.index);
        expect(entry).toMatchObject({ name: `ü/${entry.index}`, kind, comment, mtimeMs: 86_400_000_000 });
        expect(entry.mode & 0o777).toBe(0o700);
        expect(entry.bytesSync().equals(source.entryAt(entry.index).bytesSync())).toBe(true);
      }
    });

    test("refuses a stored name that leaves the root, unless given another", async () => {
      const [entry] = openZipSync(zipSync({ "../up": "x" }, { checkNames: false }));
      const copied = await write(Writer, async (zip) => {
        expect(await failure(() => zip.copy(entry))).toMatchObject({ code: "ZIP_UNSAFE_NAME" });
        zip.copy(entry, { name: entry.name });
      });
      expect(String(openZipSync(copied).entryAt(0).rawName)).toBe("up");
    });
  });
});

test("a copy from a Blob is the same as one from bytes, whose length is known", async () => {
  const bytes = zipSync({ small: "x", large: noise(1_100_000) });
  for (const [input, length] of [
    [bytes, bytes.length],
    [new Blob([bytes]), undefined],
  ]) {
    const copied = await write(ZipWriter, async (zip) => {
      for (const entry of await openZip(input)) zip.copy(entry);
      expect(zip.length).toBe(length);
    });
    expect(copied.equals(bytes)).toBe(true);
  }
});

test("both writers give the same bytes", async () => {
  const fill = (zip) => {
    for (const length of [0, 100, 100_000, 2_500_000]) {
      zip.add(`whole${length}`, prose(length));
      zip.add(`streamed${length}`, pieces(prose(length), 70_000));
    }
  };
  expect((await write(ZipWriter, fill)).equals(await write(ZipWriterSync, fill))).toBe(true);
});

test("offsets count a prefix", () => {
  const stub = Buffer.from("#!/bin/sh\n");
  const bytes = Buffer.concat([stub, zipSync({ a: "x" }, { prefixLength: stub.length })]);
  const directory = bytes.readUInt32LE(bytes.length - 6);
  expect([bytes.readUInt32LE(directory), bytes.readUInt32LE(directory + 42)]).toEqual([0x02014b50, stub.length]);
});

test("reuseBuffers changes no byte", async () => {
  const fill = (zip) => [10, 200_000, 60_000, 300_000, 5].map((size) => zip.add(`${size}`, noise(size)));
  const chunks = [];
  const zip = new ZipWriterSync((chunk) => chunks.push(Buffer.from(chunk)), { mtime: MTIME, reuseBuffers: true });
  fill(zip);
  zip.close();
  expect(Buffer.concat(chunks).equals(await write(ZipWriterSync, fill))).toBe(true);
});

test("our reader joins the parts of a split archive", () => {
  const parts = [];
  const gather = (chunk, part) => {
    parts[part] = Buffer.concat([parts[part] ?? Buffer.alloc(0), chunk]);
  };
  const zip = new ZipWriterSync(gather, { partSize: 65_536, zip64: true });
  for (let index = 0; index < 1500; index++) zip.add(`${index}`, noise(index % 200));
  expect(zip.close().parts).toBe(parts.length);
  const archive = openZipSync(parts.at(-1), { openPart: (number) => parts[number - 1] });
  expect([archive.partCount, archive.entryCount, archive.checkSync()]).toEqual([parts.length, 1500, []]);
});
