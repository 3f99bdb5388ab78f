import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lacks, scratchDirectory } from "../../../test/support/environment.ts";
import { InflateRaw, inflateRawSync } from "../src/index.ts";
import { assertSame, BitWriter, codeOf, FIXED_LITLENS, feed, noise, sample, storedPrefix } from "./support.ts";

test("copies the longest match from the farthest distance, across refills of the output", () => {
  const window = noise(65536);
  const block = new BitWriter().fixedBlock();
  for (let match = 0; match < 12; match++) {
    block.symbol(FIXED_LITLENS, 285).number(65535, 16).codeword(31, 5).number(16383, 14);
  }
  const compressed = Buffer.concat([storedPrefix(window), block.symbol(FIXED_LITLENS, 256).finish()]);
  const expected = Buffer.alloc(65536 + 12 * 65538, window);
  assertSame(inflateRawSync(compressed, { deflate64: true }), expected);
  assertSame(feed(new InflateRaw({ deflate64: true }), compressed), expected);
  expect(codeOf(() => inflateRawSync(compressed))).toBe("ERR_FLATE_CORRUPT");
});

test.skipIf(lacks("7z"))("reads what 7-Zip writes", () => {
  const cwd = scratchDirectory();
  const data = Buffer.concat([sample(300_000), noise(50_000), noise(50_000), Buffer.alloc(100_000)]);
  writeFileSync(`${cwd}/f`, data);
  execFileSync("7z", ["a", "-tzip", "-mm=Deflate64", "a.zip", "f"], { cwd });
  const zip = readFileSync(`${cwd}/a.zip`);
  expect(zip.readUInt16LE(8)).toBe(9);
  const compressed = zip.subarray(30 + zip.readUInt16LE(26) + zip.readUInt16LE(28));
  assertSame(inflateRawSync(compressed, { deflate64: true }), data);
  assertSame(feed(new InflateRaw({ deflate64: true }), compressed), data);
});
