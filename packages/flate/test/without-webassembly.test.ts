import zlib from "node:zlib";
import { expect, it, vi } from "vitest";
import { assertSame, codeOf, drain, feed, flate, sample, seededRandom } from "./support.ts";

vi.stubGlobal("WebAssembly", undefined);
const { Z_SYNC_FLUSH } = zlib.constants;

it("has no kernel in this file", () => {
  expect(codeOf(() => flate.inflateRawSync(Buffer.of(3, 0), { deflate64: true }))).toBe("ERR_FLATE_UNSUPPORTED");
});

it("finds the end of blocks of every kind, at every bit, however the input is cut", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const [data, dictionary] = [sample(seed * 700, seed), sample(40_000, seed)];
    const options = { level: seed % 10, strategy: seed % 5, memLevel: 1 + (seed % 4), dictionary };
    const compressed = zlib.deflateRawSync(data, options);
    const reader = new flate.InflateRaw({ dictionary });
    assertSame(feed(reader, Buffer.concat([compressed, Buffer.from("after")]), seed), data);
    expect(reader.bytesConsumed).toBe(compressed.length);
  }
});

it("gives all that can be decoded of a block that has not ended", () => {
  const compressed = zlib.deflateRawSync(sample(30_000));
  const reader = new flate.InflateRaw();
  const pieces = [];
  for (let end = 100; end < compressed.length; end += 100) {
    reader.push(compressed.subarray(end - 100, end));
    pieces.push(drain(reader));
    assertSame(Buffer.concat(pieces), zlib.inflateRawSync(compressed.subarray(0, end), { finishFlush: Z_SYNC_FLUSH }));
  }
  expect(pieces.length).toBeGreaterThan(10);
});

it("accepts the damaged streams that zlib accepts, and no others", () => {
  const random = seededRandom(1);
  const outcomes = new Set<string | undefined>();
  for (let round = 0; round < 150; round++) {
    const damaged = zlib.deflateRawSync(sample(2000, round), { memLevel: 1, strategy: round % 5 });
    damaged[random(round % 2 ? 30 : damaged.length)] ^= 1 << random(8);
    const code = codeOf(() => flate.inflateRawSync(damaged));
    outcomes.add(code);
    if (code === undefined) assertSame(flate.inflateRawSync(damaged), zlib.inflateRawSync(damaged));
    else
      expect(() => zlib.inflateRawSync(damaged)).toThrow(
        code === "ERR_FLATE_TRUNCATED" ? /unexpected end/ : /invalid|too many/,
      );
  }
  expect([...outcomes]).toEqual(expect.arrayContaining([undefined, "ERR_FLATE_CORRUPT"]));
});
