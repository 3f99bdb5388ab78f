import zlib from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { adler32, crc32 } from "../src/index.ts";
import { anyData, noise } from "./support.ts";

const zlibAdler32 = (data) => zlib.deflateSync(data, { level: 0 }).subarray(-4).readUInt32BE();

test("gives the published check values", () => {
  expect([crc32("123456789"), crc32(""), adler32("Wikipedia"), adler32("")]).toEqual([0xcbf43926, 0, 0x11e60398, 1]);
});

test("agrees with node:zlib at every length around the vector code's edges", () => {
  const data = noise(70_000);
  for (const first of [0, 8100, 65_400]) {
    for (let length = first; length < first + 900; length++) {
      const piece = data.subarray(0, length);
      if (crc32(piece, length) !== zlib.crc32(piece, length)) expect.fail(`CRC-32 of ${length} bytes`);
      if (length % 7 === 0 && adler32(piece) !== zlibAdler32(piece)) expect.fail(`Adler-32 of ${length} bytes`);
    }
  }
});

test("Adler-32 does not overflow on the largest bytes", () => {
  const data = Buffer.alloc(300_000, 0xff);
  expect(adler32(data)).toBe(zlibAdler32(data));
});

test("resumes from any point, and from a signed value", () => {
  const property = fc.property(anyData, fc.nat(), (data, seed) => {
    const cut = seed % (data.length + 1);
    expect(crc32(data.subarray(cut), crc32(data.subarray(0, cut)) | 0)).toBe(zlib.crc32(data));
    expect(adler32(data.subarray(cut), adler32(data.subarray(0, cut)))).toBe(zlibAdler32(data));
  });
  fc.assert(property, { seed: 32 });
});
