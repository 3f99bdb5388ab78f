import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { scanTar, scanTarSync, streamTar } from "../src/index.ts";
import { chunked, collect, halfRandom, member, tarball } from "./support.ts";

const large = halfRandom(3 << 20);
const plain = tarball(member("a", "one"), member("large", large), member("skipped", large), member("b", "two"));
const zipped = gzipSync(plain, { level: 1 });

test("small contents come with their entry, in place", () => {
  const entries = [];
  scanTarSync(plain, (entry) => void entries.push(entry));
  expect(entries.map(({ data }) => data && Buffer.from(data).toString())).toEqual(["one", undefined, undefined, "two"]);
  expect(entries[0].data.buffer).toBe(plain.buffer);
  expect(() => entries[1].bytesSync()).toThrow(/moved past it/);
});

test.each([
  ["a Node stream", () => Readable.from([zipped])],
  ["a web stream", () => new Blob([zipped]).stream()],
  ["a producer that reuses its buffer", () => chunked(plain, 70_001)],
])("reads %s, and skips what is not asked for", async (_, open) => {
  const found = [];
  await scanTar(open(), async (entry) => {
    if (entry.name === "large") found.push((await collect(entry.chunks())).equals(large));
    else if (entry.name === "skipped") await entry.chunks().next();
    else found.push(entry.data);
  });
  expect(found.map((data) => data === true || Buffer.from(data).toString())).toEqual(["one", true, "two"]);
});

test("the input is read to its very end, so that it can be hashed on the way", async () => {
  for (const bytes of [plain, zipped]) {
    let isEnded = false;
    function* input() {
      yield bytes;
      for (let count = 0; count < 5; count++) yield Buffer.alloc(1 << 18);
      isEnded = true;
    }
    await scanTar(input(), () => {});
    expect(isEnded).toBe(true);
  }
});

test("a fault in an entry fails the scan, even if the visitor catches it", async () => {
  const scan = scanTar(zipped.subarray(0, 1 << 20), (entry) => entry.bytes().catch(() => {}));
  await expect(scan).rejects.toMatchObject({ code: "TAR_TRUNCATED", entry: "large" });
});

test("leaving early cancels the input, and an abort ends a wait for a stalled one", async () => {
  let cancelled = 0;
  const stalled = () =>
    new ReadableStream({
      start: (controller) => controller.enqueue(zipped.subarray(0, 9999)),
      cancel: () => cancelled++,
    });
  for await (const _ of streamTar(stalled())) break;
  const controller = new AbortController();
  const scan = scanTar(stalled(), () => void setTimeout(() => controller.abort("stop"), 10), {
    signal: controller.signal,
  });
  await expect(scan).rejects.toBe("stop");
  expect(cancelled).toBe(2);
});

test("an error of the input reaches the caller unchanged", async () => {
  const failure = new Error("connection reset");
  async function* input() {
    yield zipped.subarray(0, 9999);
    throw failure;
  }
  await expect(scanTar(input(), () => {})).rejects.toBe(failure);
});

test("scanTarSync refuses a stream, and a visitor that returns a promise", () => {
  expect(() => scanTarSync(Readable.from([plain]), () => {})).toThrow(/scanTar or streamTar/);
  expect(() => scanTarSync(plain, async () => {})).toThrow(/cannot wait/);
});
