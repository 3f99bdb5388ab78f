import zlib from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as flate from "../src/index.ts";
import { anyData, assertSame, codeOf, drain, FORMATS, feed, noise, sample } from "./support.ts";

test.each(FORMATS)("$name: after each flush, all input so far can be read", ({ read, Writer, Reader }) => {
  const anyParts = fc.array(fc.tuple(anyData, fc.constantFrom("sync", "full")), { maxLength: 5 });
  const property = fc.property(anyParts, fc.nat(9), (parts, level) => {
    const [writer, reader, written] = [new Writer({ level }), new Reader(), []];
    for (const [data, mode] of parts) {
      writer.push(data);
      writer.flush(mode);
      written.push(drain(writer));
      expect(written.at(-1).subarray(-4).toString("hex")).toBe("0000ffff");
      reader.push(written.at(-1));
      assertSame(drain(reader), data);
    }
    writer.end();
    const whole = Buffer.concat(parts.map(([data]) => data));
    assertSame(zlib[read](Buffer.concat([...written, drain(writer)])), whole);
    expect([writer.finished, writer.bytesConsumed]).toEqual([true, whole.length]);
  });
  fc.assert(property, { seed: 7, numRuns: 25 });
});

test("a sync flush keeps the history, and a full flush drops it", () => {
  const data = noise(1000);
  const secondPart = (mode) => {
    const writer = new flate.DeflateRaw();
    writer.push(data);
    writer.flush(mode);
    writer.push(data);
    writer.end();
    writer.read();
    return drain(writer);
  };
  expect(secondPart("sync").length).toBeLessThan(30);
  assertSame(zlib.inflateRawSync(secondPart("full")), data);
});

test("counts exactly the stream's bytes, whatever follows it", () => {
  const property = fc.property(anyData, fc.nat(9), fc.nat(), (data, level, seed) => {
    const compressed = zlib.deflateRawSync(data, { level });
    const reader = new flate.InflateRaw();
    assertSame(feed(reader, Buffer.concat([compressed, noise(40, seed)]), seed), data);
    expect(reader.bytesConsumed).toBe(compressed.length);
  });
  fc.assert(property, { seed: 8 });
});

test("reads a byte at a time", () => {
  const data = sample(20_000, 3);
  const reader = new flate.Unzip();
  const pieces = [...flate.gzipSync(data, { header: { name: "a", headerCrc: true } })].map((byte) => {
    reader.push(Uint8Array.of(byte));
    return drain(reader);
  });
  reader.end();
  assertSame(Buffer.concat(pieces), data);
  expect(reader.finished).toBe(true);
});

test("hundreds of streams take turns, between other calls", () => {
  const streams = Array.from({ length: 200 }, (_, index) => {
    const data = sample(index % 50 === 0 ? 600_000 : 5000, index);
    const deflate64 = index % 3 === 0;
    // Without matches, the two formats are the same.
    const writer = new flate.DeflateRaw({ strategy: deflate64 ? "huffman-only" : index % 2 ? "fixed" : "default" });
    return { data, compressed: feed(writer, data), reader: new flate.InflateRaw({ deflate64 }), pieces: [] };
  });
  for (let turn = 0; turn < 7; turn++) {
    for (const { compressed, reader, pieces } of streams) {
      const step = Math.ceil(compressed.length / 7);
      reader.push(compressed.subarray(turn * step, (turn + 1) * step));
      pieces.push(reader.read() ?? Buffer.alloc(0));
      flate.crc32(compressed);
    }
    expect(flate.inflateRawSync(flate.deflateRawSync("between")).toString()).toBe("between");
  }
  for (const { data, reader, pieces } of streams) assertSame(Buffer.concat([...pieces, drain(reader)]), data);
});

test("gives a bomb in bounded pieces", () => {
  const reader = new flate.InflateRaw();
  reader.push(flate.deflateRawSync(Buffer.alloc(8 << 20)));
  const sizes = [];
  for (let piece = reader.read(); piece; piece = reader.read()) sizes.push(piece.length);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(384 << 10);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(8 << 20);
});

test.each(FORMATS)("$name: a cut stream fails at end(), or at read() if output was left", ({ write, Reader }) => {
  const cut = zlib[write](sample(5000)).subarray(0, -1);
  const [drained, unread] = [new Reader(), new Reader()];
  drained.push(cut);
  drain(drained);
  expect(codeOf(() => drained.end())).toBe("ERR_FLATE_TRUNCATED");
  unread.push(cut);
  unread.end();
  expect(codeOf(() => drain(unread))).toBe("ERR_FLATE_TRUNCATED");
  expect(codeOf(() => new Reader().end())).toBe("ERR_FLATE_TRUNCATED");
});

test("gives the good output before a fault, then stays failed", () => {
  const reader = new flate.InflateRaw();
  reader.push(Buffer.concat([flate.deflateRawSync("good", { finish: false }), Buffer.of(0xff)]));
  expect(reader.read().toString()).toBe("good");
  for (const call of ["read", "read", "end"]) expect(codeOf(() => reader[call]())).toBe("ERR_FLATE_CORRUPT");
});

test("refuses input after the end", () => {
  const writer = new flate.Gzip();
  writer.end();
  expect(() => writer.push("late")).toThrow(/after end/);
  expect(() => writer.flush()).toThrow(/after end/);
});
