import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import zlib from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyData, assertSame, FORMATS, feed, flate, noise, SEGMENT, STRATEGIES, sample } from "./support.ts";

const runs = (numRuns: number) => ({ seed: 1951, numRuns: numRuns * Number(process.env.PORTAFS_FUZZ_FACTOR ?? 1) });
const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

describe.each(FORMATS)("$name", ({ name, write, read, Writer, Reader }) => {
  const anyDictionary = name === "gzip" ? fc.constant(undefined) : fc.option(anyData, { nil: undefined });

  test.each(STRATEGIES)("node:zlib reads every level of the %s strategy, the same bytes in any chunks", (strategy) => {
    for (const level of LEVELS) {
      const property = fc.property(anyData, anyDictionary, fc.nat(), (data, dictionary, seed) => {
        const options = { level, strategy, dictionary };
        const compressed = flate[write](data, options);
        assertSame(zlib[read](compressed, { dictionary }), data);
        assertSame(feed(new Writer(options), data, seed), compressed);
      });
      fc.assert(property, { ...runs(3), seed: level * 100 + strategy.length + name.length });
    }
  });

  test("reads all that node:zlib writes, in one call and in any chunks", () => {
    const anyOptions = fc.record({
      level: fc.nat(9),
      strategy: fc.nat(4),
      memLevel: fc.integer({ min: 1, max: 9 }),
      windowBits: fc.integer({ min: 9, max: 15 }),
      dictionary: anyDictionary,
    });
    const property = fc.property(anyData, anyOptions, fc.nat(), (data, options, seed) => {
      const compressed = zlib[write](data, options);
      const { dictionary } = options;
      assertSame(flate[read](compressed, { dictionary }), data);
      assertSame(flate[read](compressed, { dictionary, size: data.length }), data);
      const reader = new Reader({ dictionary });
      assertSame(feed(reader, compressed, seed), data);
      expect([reader.finished, reader.bytesConsumed]).toEqual([true, compressed.length]);
    });
    fc.assert(property, runs(150));
  });

  test.each([SEGMENT - 1, SEGMENT, SEGMENT + 1, 2 * SEGMENT])("handles %i bytes, at a segment's edge", (size) => {
    const data = sample(size, size);
    const compressed = flate[write](data);
    assertSame(zlib[read](compressed), data);
    assertSame(flate[read](compressed), data);
    assertSame(feed(new Writer(), data, size), compressed);
  });
});

test.each([0, 1, 6, 9])("level %i adds under a thousandth to noise", (level) => {
  const data = noise(SEGMENT + 70_000);
  const compressed = flate.deflateRawSync(data, { level });
  expect(compressed.length).toBeLessThan(data.length * 1.001);
  assertSame(flate.inflateRawSync(compressed), data);
});

test("keeps codewords within 15 bits when counts grow like Fibonacci's numbers", () => {
  const counts = [1, 2];
  while (counts.length < 21) counts.push(counts.at(-1) + counts.at(-2));
  const sorted = Buffer.concat(counts.map((count, byte) => Buffer.alloc(count, byte)));
  const data = sorted.map((_, index) => sorted[(index * 7919) % sorted.length]);
  const compressed = flate.deflateRawSync(data, { strategy: "huffman-only" });
  assertSame(zlib.inflateRawSync(compressed), data);
  assertSame(flate.inflateRawSync(compressed), data);
});

test("compresses text about as well as zlib, and better with more effort", () => {
  const text = readFileSync(new URL("../../../pnpm-lock.yaml", import.meta.url));
  const ours = (options) => flate.deflateRawSync(text, options).length;
  expect(ours({ level: 6 })).toBeLessThan(zlib.deflateRawSync(text).length * 1.015);
  expect(ours({ level: 9 })).toBeLessThanOrEqual(zlib.deflateRawSync(text, { level: 9 }).length);
  expect(ours({ level: 6 })).toBeLessThan(ours({ level: 1 }));
  expect(ours({ strategy: "optimal" })).toBeLessThan(ours({ level: 9 }));
});

test("each strategy keeps to its kind of match and code", () => {
  const size = (data, strategy) => flate.deflateRawSync(data, { strategy }).length;
  const [run, repeats] = [Buffer.alloc(8000), Buffer.concat(Array(8).fill(noise(1000)))];
  expect(size(run, "huffman-only")).toBeGreaterThan(1000);
  expect(size(run, "rle")).toBeLessThan(50);
  expect(size(repeats, "rle")).toBeGreaterThan(7000);
  expect(size(repeats, "filtered")).toBeLessThan(1200);
  expect(flate.deflateRawSync(run, { strategy: zlib.constants.Z_FIXED })[0] & 0b110).toBe(0b010);
});

test("gives the same bytes whatever it compressed before", () => {
  const property = fc.property(
    anyData,
    anyData,
    fc.nat(9),
    fc.constantFrom(...STRATEGIES),
    (data, other, level, strategy) => {
      // What follows the input in the kernel's memory first continues it, then does not.
      flate.deflateRawSync(Buffer.concat([data, data]), { level: 7 });
      const first = flate.deflateRawSync(data, { level, strategy });
      flate.deflateRawSync(Buffer.concat([other, data, other]), { level: 7 });
      assertSame(flate.deflateRawSync(data, { level, strategy }), first);
    },
  );
  fc.assert(property, runs(60));
});

// The digest changes with any tuning of the compressor. It must not change with the machine.
test("gives the same bytes on every machine", () => {
  const data = sample(100_000, 7);
  const hash = createHash("sha256");
  for (const level of LEVELS) hash.update(flate.gzipSync(data, { level }));
  for (const strategy of STRATEGIES) hash.update(flate.gzipSync(data, { strategy }));
  expect(hash.digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"cf9afc6638ef8c89"`);
});

test("a dictionary is used, and is not confused with a later change to it", () => {
  const data = noise(2000);
  const dictionary = Buffer.from(data);
  const writer = new flate.Deflate({ dictionary });
  dictionary.fill(0);
  const compressed = feed(writer, data);
  expect(compressed.length).toBeLessThan(60);
  assertSame(flate.inflateSync(compressed, { dictionary: data }), data);
});

test("unfinished pieces join into one stream", () => {
  const data = sample(50_000);
  const first = flate.deflateRawSync(data.subarray(0, 20_000), { finish: false });
  const second = flate.deflateRawSync(data.subarray(20_000), { dictionary: data.subarray(0, 20_000) });
  assertSame(zlib.inflateRawSync(Buffer.concat([first, second])), data);
});

test("takes strings, buffers and views from any realm, and gives Buffers", () => {
  const bytes = new TextEncoder().encode("..é€...");
  const shared = new SharedArrayBuffer(bytes.length);
  new Uint8Array(shared).set(bytes);
  const foreign = runInNewContext(`new Uint8Array([${bytes}])`);
  for (const input of [
    "..é€...",
    bytes,
    bytes.buffer,
    shared,
    new Uint16Array(bytes.buffer),
    foreign,
    foreign.buffer,
  ]) {
    expect(flate.inflateSync(flate.deflateSync(input))).toStrictEqual(Buffer.from(bytes));
  }
  expect(flate.unzipSync(flate.gzipSync(new DataView(bytes.buffer, 2, 2))).toString()).toBe("é");
  expect(flate.unzipSync(flate.deflateSync("")).length).toBe(0);
});

test("refuses wrong arguments by name", () => {
  expect(() => flate.deflateSync(5)).toThrow(/data must be/);
  expect(() => flate.deflateSync("", { level: 10 })).toThrow(/level must be an integer from 0 to 9/);
  expect(() => flate.deflateSync("", { strategy: "toString" })).toThrow(/strategy must be one of/);
  expect(() => flate.gzipSync("", { dictionary: "abc" })).toThrow(/no preset dictionaries/);
  expect(() => flate.inflateRawSync(flate.deflateRawSync("a"), { size: -1 })).toThrow(/size must be/);
  expect(() => flate.inflateRawSync(flate.deflateRawSync("a"), { maxOutputLength: Number.NaN })).toThrow(RangeError);
});
