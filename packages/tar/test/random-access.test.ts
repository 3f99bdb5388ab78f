import { gzipSync } from "@portafs/flate";
import { describe, expect, test } from "vitest";
import { lacks } from "../../../test/support/environment.ts";
import { openTar, openTarSync } from "../src/index.ts";
import { halfRandom, member, run, seeded, tarball } from "./support.ts";

/** A source that counts what is read of it. */
function counted(bytes) {
  const source = {
    size: bytes.length,
    bytesRead: 0,
    closes: 0,
    readSync(target, offset, length, position) {
      source.bytesRead += length;
      return bytes.copy(target, offset, position, position + length);
    },
    read: async (...range) => source.readSync(...range),
    close: () => source.closes++,
  };
  return source;
}

describe("a .tar.gz that is larger than the cache", () => {
  const pool = halfRandom(1 << 20);
  const contents = (index) => pool.subarray(index * 997, index * 997 + 400_001);
  const plain = tarball(...Array.from({ length: 130 }, (_, index) => member(`f${index}`, contents(index))));
  const compressed = Buffer.concat(
    [plain.subarray(0, 9e6), plain.subarray(9e6)].map((part) => gzipSync(part, { level: 1 })),
  );

  test("a read anywhere takes a small part of it, and reads in order take one pass", () => {
    const source = counted(compressed);
    const archive = openTarSync(source);
    expect(source.bytesRead).toBe(512 + compressed.length);
    const random = seeded(1);
    for (let round = 0; round < 30; round++) {
      const index = random(130);
      source.bytesRead = 0;
      expect(archive.entry(`f${index}`).bytesSync().equals(contents(index))).toBe(true);
      expect(source.bytesRead).toBeLessThan(1.5 * 2 ** 20);
    }
    archive.close();

    const again = openTarSync(source);
    source.bytesRead = 0;
    for (const entry of again) expect(entry.bytesSync().equals(contents(entry.index))).toBe(true);
    expect(source.bytesRead).toBeLessThanOrEqual(compressed.length);
    again.close();
  });

  test("a crowd of reads shares one decoder, and a sync read may come between", async () => {
    const source = counted(compressed);
    const archive = await openTar(source);
    source.bytesRead = 0;
    const all = Promise.all(archive.entries.map(async (entry) => (await entry.bytes()).equals(contents(entry.index))));
    await archive
      .entry("f0")
      .read(Buffer.alloc(0), 0, { signal: AbortSignal.abort() })
      .catch(() => {});
    expect(archive.entry("f20").bytesSync().equals(contents(20))).toBe(true);
    expect(await all).not.toContain(false);
    expect(source.bytesRead).toBeLessThan(1.2 * compressed.length);
    archive.close();
  });

  test("bytes that change after it was opened are refused", () => {
    const bytes = Buffer.from(compressed);
    const archive = openTarSync(counted(bytes));
    bytes[1000] ^= 1;
    expect(() => archive.entry("f0").bytesSync()).toThrow(
      expect.objectContaining({ code: "TAR_SOURCE_CHANGED", entry: "f0" }),
    );
    bytes[1000] ^= 1;
    expect(archive.entry("f0").bytesSync().equals(contents(0))).toBe(true);
    archive.close();
  });
});

test.skipIf(lacks("zstd"))("a Zstandard tarball that is larger than the cache is read again from its start", () => {
  const input = tarball(member("a", "one"), member("big", Buffer.alloc(130 << 20)), member("b", "two"));
  const archive = openTarSync(run("zstd", ["-1c", "--no-check"], { input }));
  expect(["b", "a", "b"].map((name) => archive.entry(name).textSync())).toEqual(["two", "one", "two"]);
  archive.close();
});

const small = tarball(member("big", Buffer.alloc(1 << 20)), member("a", "one"));

test("opening skips contents, and a small compressed tarball is read only once", () => {
  const source = counted(small);
  openTarSync(source);
  expect(source.bytesRead).toBeLessThan(64 << 10);
  const zipped = counted(gzipSync(small));
  const archive = openTarSync(zipped);
  zipped.bytesRead = 0;
  expect([archive.entry("a").textSync(), zipped.bytesRead]).toEqual(["one", 0]);
});

test("an async source refuses sync reads, and a source is closed once, also on failure", async () => {
  const source = counted(small);
  const archive = await openTar({ ...source, readSync: undefined });
  expect(() => archive.entry("a").bytesSync()).toThrow(expect.objectContaining({ code: "TAR_ASYNC_SOURCE" }));
  expect(await archive.entry("./a").text()).toBe("one");
  archive.close();
  archive.close();
  await expect(archive.entry("a").bytes()).rejects.toMatchObject({ code: "TAR_CLOSED" });
  await expect(openTar(source, { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
  expect(() => openTarSync(source, { limits: { entries: 0 } })).toThrow(/limits\.entries/);
  expect(source.closes).toBe(3);
});

test("assertExtractable gives the total size, within the limits", () => {
  expect(openTarSync(small).assertExtractable()).toBe(2 ** 20 + 3);
  expect(() => openTarSync(small, { limits: { totalSize: 9 } }).assertExtractable()).toThrow(/limits\.totalSize/);
});
