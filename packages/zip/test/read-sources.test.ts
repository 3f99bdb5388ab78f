import { closeSync, fstatSync, openSync, truncateSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join as joinPath } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { codeOf, craft, join, noise, prose } from "../../../test/zip/craft.ts";
import { openZip, openZipSync } from "../src/index.ts";

const SMALL = Array.from({ length: 400 }, (_, index) => ({
  name: `s/${index}`,
  data: prose(900, index),
  method: index & 1 ? 8 : 0,
}));
const LARGE = [
  { name: "stored", data: noise(1_500_000) },
  { name: "deflated", data: prose(3_000_000), method: 8 },
  { name: "zeros", data: Buffer.alloc(20_000_000), method: 8 },
];
const BYTES = craft([...SMALL, { name: "data.json", data: '\ufeff{"a":"é"}' }, ...LARGE]);

/** A source that records its calls, and gives at most `most` bytes in each. */
function spy(bytes, most = Infinity) {
  const source = { size: bytes.length, calls: [], inFlight: 0, peak: 0, closes: 0 };
  source.readSync = (target, offset, length, position) => {
    expect(position + length).toBeLessThanOrEqual(bytes.length);
    source.calls.push(length);
    return bytes.copy(target, offset, position, position + Math.min(length, most));
  };
  const { readSync } = source;
  source.read = async (...range) => {
    source.peak = Math.max(source.peak, ++source.inFlight);
    await nextTurn();
    source.inFlight--;
    return readSync(...range);
  };
  source.close = () => {
    source.closes += source.inFlight === 0 ? 1 : 100;
  };
  return source;
}

function onDisk() {
  const path = joinPath(scratchDirectory(), "a.zip");
  writeFileSync(path, BYTES);
  return path;
}

describe("inputs", () => {
  test("opens bytes, a Blob, a path, a file URL, a descriptor, a handle and a source", async () => {
    const path = onDisk();
    const [fd, handle] = [openSync(path), await open(path)];
    const inputs = [BYTES, new Uint8Array(BYTES).buffer, path, pathToFileURL(path), fd, spy(BYTES, 1000)];
    const opened = [...inputs, new Blob([BYTES]), handle].map((input) => openZip(input));
    for (const archive of [...inputs.map((input) => openZipSync(input)), ...(await Promise.all(opened))]) {
      expect(await archive.entry("data.json").json()).toEqual({ a: "é" });
      archive.close();
    }
    expect([fstatSync(fd).size, (await handle.stat()).size]).toEqual([BYTES.length, BYTES.length]);
    closeSync(fd);
    await handle.close();
  });

  test("says what is wrong with an input", async () => {
    expect(await codeOf(() => openZipSync(new Blob([BYTES])))).toBe("ZIP_ASYNC_SOURCE");
    expect(await codeOf(() => openZip(null))).toBe("ZIP_INVALID_ARGUMENT");
    expect(await codeOf(() => openZip(joinPath(scratchDirectory(), "none")))).toBe("ENOENT");
    expect(() => openZipSync(scratchDirectory())).toThrow(/is a directory/);
    const archive = await openZip(new File([BYTES], "dropped.zip"));
    expect(() => archive.entry("s/0").bytesSync()).toThrow(/^dropped\.zip: .* asynchronously/);
  });

  test("notices a file that is cut after it was opened", async () => {
    const path = onDisk();
    const archive = openZipSync(path);
    truncateSync(path, 100);
    expect(await codeOf(() => archive.entry("s/9").bytesSync())).toBe("ZIP_TRUNCATED");
    expect(await codeOf(() => archive.entry("s/9").bytes())).toBe("ZIP_TRUNCATED");
    archive.close();
  });

  test("recovers from a source that fails once", async () => {
    const source = spy(BYTES);
    const entry = openZipSync(source).entry("s/7");
    const { read } = source;
    source.read = () => Promise.reject(Object.assign(new Error(), { code: "EIO" }));
    expect(await codeOf(() => entry.bytes())).toBe("EIO");
    source.read = read;
    expect(await entry.bytes()).toEqual(SMALL[7].data);
  });

  test("closes its source once, after the reads in flight, and also when opening fails", async () => {
    const source = spy(BYTES);
    const archive = openZipSync(source);
    const inOneRead = archive.entry("stored").bytes();
    const reading = codeOf(() => archive.entry("stored").bytes({ onProgress() {} }));
    await Promise.resolve();
    archive.close();
    archive.close();
    expect([await reading, await codeOf(() => archive.entry("s/0").bytesSync())]).toEqual(["ZIP_CLOSED", "ZIP_CLOSED"]);
    expect((await inOneRead).length).toBe(archive.entry("stored").size);
    const bad = spy(noise(100));
    await codeOf(() => openZip(bad));
    expect([source.closes, bad.closes]).toEqual([1, 1]);
  });
});

describe("contents", () => {
  test.each(LARGE)("gives $name in every form", async ({ name, data }) => {
    const entry = openZipSync(spy(BYTES)).entry(name);
    const chunks = [...entry.chunksSync()];
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThanOrEqual(512 * 1024);
    const streamed = Buffer.from(await new Response(entry.stream()).arrayBuffer());
    const blob = Buffer.from(await (await entry.blob()).arrayBuffer());
    for (const bytes of [entry.bytesSync(), await entry.bytes(), Buffer.concat(chunks), streamed, blob]) {
      expect(Buffer.isBuffer(bytes) && bytes.equals(data)).toBe(true);
    }
  });

  test("gives bytes that the caller may change", async () => {
    for (const archive of [openZipSync(Buffer.from(BYTES)), openZipSync(spy(BYTES))]) {
      for (const entry of [archive.entry("s/0"), archive.entry("stored")]) {
        for (const bytes of [entry.bytesSync(), await entry.bytes(), ...entry.chunksSync(), entry.rawName])
          bytes.fill(0);
        expect(archive.entry(entry.name).bytesSync().length).toBe(entry.size);
      }
    }
  });

  test("takes one read for one entry, and few for a run of them", async () => {
    for (const read of [(entry) => entry.bytesSync(), (entry) => entry.bytes()]) {
      const source = spy(BYTES);
      const archive = openZipSync(source);
      expect(source.calls.splice(0)).toHaveLength(2);
      await read(archive.entry("s/200"));
      expect(source.calls.splice(0)).toEqual([30 + "s/200".length + 900]);
      for (const { name, data } of SMALL) expect((await read(archive.entry(name))).equals(data)).toBe(true);
      expect(source.calls.length).toBeLessThan(10);
    }
  });

  test("takes few reads for neighbours in any order, also with two archives in turn", () => {
    const others = SMALL.map(({ name }, index) => ({ name, data: noise(700, index) }));
    const sources = [spy(BYTES), spy(craft(others))];
    const [first, second] = sources.map((source) => openZipSync(source));
    const shuffled = SMALL.map((_, index) => (index * 151) % SMALL.length);
    const isRight = (archive, { name, data }) => archive.entry(name).bytesSync().equals(data);
    expect(shuffled.every((index) => isRight(first, SMALL[index]))).toBe(true);
    expect(sources[0].calls.length).toBeLessThan(40);
    expect(shuffled.every((index) => isRight(second, others[index]) && isRight(first, SMALL[index]))).toBe(true);
  });

  test("checks a large entry that is inflated off the thread", async () => {
    const archive = openZipSync(craft([{ ...LARGE[1], crc: 1 }]));
    await expect(archive.entry("deflated").bytes()).rejects.toMatchObject({ code: "ZIP_BAD_CRC", entry: "deflated" });
  });

  test("serves many reads at once, merged and a few at a time", async () => {
    const source = Object.assign(spy(BYTES), { concurrency: 2 });
    const archive = await openZip(source);
    const wanted = [...SMALL.toReversed(), ...LARGE];
    const results = await Promise.all(wanted.map(({ name }) => archive.entry(name).bytes()));
    expect(results.every((bytes, index) => bytes.equals(wanted[index].data))).toBe(true);
    expect([source.peak, source.calls.length < 30]).toEqual([2, true]);
  });

  test("reads only the range of a stored entry", async () => {
    const source = spy(BYTES);
    const archive = openZipSync(source);
    const entry = archive.entry("stored");
    const target = Buffer.alloc(100);
    source.calls.length = 0;
    expect([entry.readRangeSync(target, 5000), target]).toEqual([100, LARGE[0].data.subarray(5000, 5100)]);
    expect([await entry.readRange(target, entry.size - 7), entry.readRangeSync(target, entry.size + 1)]).toEqual([
      7, 0,
    ]);
    expect(source.calls).toEqual([30, 100, 7]);
    expect(await codeOf(() => archive.entry("deflated").readRangeSync(target, 0))).toBe("ZIP_INVALID_ARGUMENT");
    expect(await codeOf(() => entry.readRangeSync(target, -1))).toBe("ZIP_INVALID_ARGUMENT");
  });

  test("reports progress up to the size, and stops when aborted", async () => {
    const entry = openZipSync(BYTES).entry("deflated");
    const seen = [];
    await entry.bytes({ onProgress: (...progress) => seen.push(progress) });
    expect([seen.length > 5, seen.at(-1)]).toEqual([true, [3_000_000, 3_000_000]]);
    const controller = new AbortController();
    const aborted = entry.bytes({ signal: controller.signal, onProgress: () => controller.abort("enough") });
    await expect(aborted).rejects.toBe("enough");
    await expect(openZip(BYTES, { signal: controller.signal })).rejects.toBe("enough");
  });

  test("gives the event loop turns during a long read", async () => {
    const entry = openZipSync(BYTES).entry("deflated");
    let turned = false;
    let sawTurn = false;
    setImmediate(() => {
      turned = true;
    });
    const onProgress = () => {
      sawTurn ||= turned;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, sawTurn ? 0 : 6);
    };
    await entry.bytes({ onProgress });
    expect(sawTurn).toBe(true);
  });

  test("opens archives within archives, stored or deflated", async () => {
    const inner = craft(SMALL);
    const middle = craft([{ name: "in.zip", data: inner }]);
    for (const method of [0, 8]) {
      const outer = openZipSync(spy(join("stub", craft([{ name: "mid.zip", data: middle, method }]))), {
        name: "out.zip",
      });
      const archive = outer.entry("mid.zip").openZipSync().entry("in.zip").openZipSync();
      expect(archive.name).toBe("out.zip/mid.zip/in.zip");
      expect(SMALL.every(({ name, data }) => archive.entry(name).bytesSync().equals(data))).toBe(true);
      const later = await (await outer.entry("mid.zip").openZip()).entry("in.zip").openZip();
      expect(SMALL.toReversed().every(({ name, data }) => later.entry(name).bytesSync().equals(data))).toBe(true);
      expect(await later.check()).toEqual([]);
    }
  });
});
