import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { codeOf, craft, join, noise, prose, slices } from "../../../test/zip/craft.ts";
import { streamZip } from "../src/index.ts";

const INNER = craft([{ name: "deep", data: "inside", descriptor: "signed" }]);
const ENTRIES = [
  { name: "a", data: prose(2000), method: 8 },
  { name: "empty", data: Buffer.alloc(0) },
  { name: "inner.zip", data: INNER },
  { name: "z", data: noise(700) },
];
const EXPECTED = ENTRIES.map(({ name, data }) => [name, data]);
const BYTES = craft(ENTRIES);

async function collect(input, options) {
  const found = [];
  for await (const entry of streamZip(input, options)) found.push([entry.name, await entry.bytes()]);
  return found;
}

test.each([undefined, "signed", "bare", "signed 64", "bare 64"])(
  "reads %s descriptors in chunks of any size",
  async (descriptor) => {
    const bytes = craft(ENTRIES.map((entry) => ({ ...entry, descriptor })));
    for (const length of [1, 27, 28, 29, 100_000]) expect(await collect(slices(bytes, length))).toEqual(EXPECTED);
  },
);

test("reads past a stub that holds a signature, and a signing block", async () => {
  const entries = ENTRIES.map((entry) => ({ ...entry, descriptor: "signed" }));
  const bytes = craft(entries, {
    stub: join("MZ PK\x03\x04", noise(500), "PK\x05\x06", noise(50)),
    gap: noise(300),
    zip64: true,
  });
  expect(await collect(slices(bytes, 13))).toEqual(EXPECTED);
});

test("reads web streams, Node streams, and a producer that reuses its buffer", async () => {
  function* reusing(buffer = Buffer.alloc(100)) {
    for (const slice of slices(BYTES, 100)) yield buffer.subarray(0, slice.copy(buffer));
  }
  for (const input of [new Blob([BYTES]).stream(), Readable.from(slices(BYTES, 500)), reusing(), BYTES]) {
    expect(await collect(input)).toEqual(EXPECTED);
  }
  expect(await codeOf(() => collect(["text"]))).toBe("ZIP_INVALID_ARGUMENT");
});

test("gives an entry before the rest arrives, and cancels the input when left", async () => {
  const input = Readable.from(slices(craft([ENTRIES[0], { name: "big", data: noise(500_000) }]), 1000));
  for await (const entry of streamZip(input)) {
    expect([await entry.bytes(), input.readableEnded]).toEqual([ENTRIES[0].data, false]);
    break;
  }
  await expect.poll(() => input.destroyed).toBe(true);
});

test("skips what is filtered out, half read or undecodable", async () => {
  const bytes = craft([
    { name: "odd", method: 98, data: "x", descriptor: "signed" },
    { name: "half", data: noise(9000) },
    ...ENTRIES,
  ]);
  const found = [];
  for await (const entry of streamZip(slices(bytes, 999), { filter: ({ name }) => name !== "a" })) {
    found.push(await codeOf(() => (entry.name === "half" ? entry.chunks().next() : entry.bytes())));
  }
  expect(found).toEqual(["ZIP_UNSUPPORTED", "no error", "no error", "no error", "no error"]);
});

test("refuses to read an entry twice, or after the next was asked for", async () => {
  const entries = streamZip(slices(BYTES, 100));
  const [first, second] = [(await entries.next()).value, (await entries.next()).value];
  await second.bytes();
  expect([await codeOf(() => first.bytes()), await codeOf(() => second.bytes())]).toEqual(["ZIP_CLOSED", "ZIP_CLOSED"]);
});

test("streams an archive within the stream, under shared limits", async () => {
  async function readInner(limits) {
    for await (const outer of streamZip(BYTES, { limits, filter: ({ name }) => name.endsWith(".zip") })) {
      for await (const entry of outer.streamZip()) return entry.text();
    }
  }
  expect(await readInner({ totalSize: INNER.length + 6 })).toBe("inside");
  await expect(readInner({ totalSize: INNER.length + 5 })).rejects.toThrow(/limits\.totalSize/);
  await expect(readInner({ depth: 0 })).rejects.toThrow(/limits\.depth/);
});

test("applies limits to sizes that it does not know beforehand", async () => {
  const bytes = craft([{ name: "f", data: Buffer.alloc(5_000_000), method: 8, descriptor: "signed" }, ENTRIES[0]]);
  await expect(collect(bytes, { limits: { entrySize: 1e6 } })).rejects.toThrow(/limits\.entrySize/);
  await expect(collect(bytes, { limits: { entries: 1 } })).rejects.toThrow(/limits\.entries/);
});

test("fails on a stream that is cut anywhere, and on one that is no archive", async () => {
  const bytes = craft([
    { ...ENTRIES[0], data: "abc", descriptor: "signed" },
    { name: "b", data: "def" },
  ]);
  for (let length = 4; length < bytes.length; length++) {
    expect(await codeOf(() => collect(bytes.subarray(0, length)))).toBe("ZIP_TRUNCATED");
  }
  for (const input of [[], [prose(5000)]]) expect(await codeOf(() => collect(input))).toBe("ZIP_NOT_AN_ARCHIVE");
});

test("checks the CRC, and the directory against what was streamed", async () => {
  expect(await codeOf(() => collect(craft([{ ...ENTRIES[0], crc: 1, descriptor: "bare" }])))).toBe("ZIP_BAD_CRC");
  const warnings = [];
  const found = await collect(craft([{ name: "shown", local: { name: "..\\hidden" } }]), {
    onWarning: ({ code }) => warnings.push(code),
  });
  expect([found[0][0], warnings]).toEqual(["hidden", ["ZIP_UNSAFE_NAME", "ZIP_INCONSISTENT"]]);
});

test("stops waiting for a stalled input when aborted", async () => {
  const controller = new AbortController();
  const stalled = new ReadableStream({ pull: () => controller.abort("enough") }, { highWaterMark: 0 });
  await expect(collect(stalled, { signal: controller.signal })).rejects.toBe("enough");
});
