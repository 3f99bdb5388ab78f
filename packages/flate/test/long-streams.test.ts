import { gzipSync as zlibGzip } from "node:zlib";
import { describe, expect, test } from "vitest";
import { deflateRawSync, Gunzip, gunzipChunks, gzipSync, ParallelCompressor } from "../src/index.ts";
import { assertSame, noise, sample } from "./support.ts";

function drain(gunzip, onPiece = () => {}) {
  const pieces = [];
  for (let piece = gunzip.read(); piece; piece = gunzip.read()) {
    pieces.push(piece);
    onPiece();
  }
  return Buffer.concat(pieces);
}

describe("restart points", () => {
  const parts = [sample(700_000), noise(300_000), Buffer.alloc(0), Buffer.alloc(900_000)];
  const whole = Buffer.concat(parts);
  const compressed = Buffer.concat(parts.map((part) => zlibGzip(part)));
  const points = [];
  const first = new Gunzip();
  first.push(compressed);
  drain(first, () => points.push(first.restartPoint()));

  function resume(from, bytes) {
    const gunzip = new Gunzip({ from: structuredClone(from) });
    gunzip.push(bytes.subarray(from.inputOffset));
    gunzip.end();
    return drain(gunzip);
  }

  test("each gives the rest of the output, through later members", () => {
    expect(points.filter(Boolean).length).toBeGreaterThan(8);
    for (const from of points.filter(Boolean)) assertSame(resume(from, compressed), whole.subarray(from.outputOffset));
  });

  test("the checksum is still verified", () => {
    const damaged = Buffer.from(compressed);
    damaged[damaged.length - 6] ^= 1;
    expect(() => resume(points.findLast(Boolean), damaged)).toThrow(/CRC-32/);
  });
});

describe("gunzipChunks", () => {
  const block = Buffer.concat([noise(400_000), sample(300_000)]);
  const member = gzipSync(Buffer.concat([block, block, block, block]), { level: 1 });
  const longName = gzipSync("x", { header: { name: "n".repeat(600_000) } });
  const compressed = Buffer.concat([member, member, gzipSync(Buffer.alloc(6e6)), member, longName, member]);
  const gunzip = new Gunzip();
  gunzip.push(compressed);
  const whole = drain(gunzip);

  /** The pause lets a worker start, so that it does most of the stream. */
  async function* slowly(bytes) {
    yield bytes.subarray(0, 1_500_000);
    await new Promise((resolve) => setTimeout(resolve, 300));
    yield bytes.subarray(1_500_000);
  }

  async function collect(bytes, pieces = []) {
    for await (const piece of gunzipChunks(slowly(bytes))) pieces.push(piece);
    return Buffer.concat(pieces);
  }

  test("gives what Gunzip gives, across members and a header longer than a stretch", async () => {
    assertSame(await collect(compressed), whole);
  });

  test("gives the good output before a fault, and then its error", async () => {
    const pieces = [];
    const damaged = Buffer.from(compressed);
    damaged[2 * member.length - 6] ^= 1;
    await expect(collect(damaged, pieces)).rejects.toMatchObject({ code: "ERR_FLATE_CHECKSUM" });
    assertSame(Buffer.concat(pieces), whole.subarray(0, 8 * block.length));
    await expect(collect(compressed.subarray(0, -1))).rejects.toMatchObject({ code: "ERR_FLATE_TRUNCATED" });
  });
});

test("ParallelCompressor gives the one-shot bytes for any chunks and threads", async () => {
  const long = sample(2 ** 21 + 5);
  for (const [format, oneShot] of [
    ["gzip", gzipSync],
    ["deflate-raw", deflateRawSync],
  ]) {
    for (const [length, chunkSize, threads] of [
      [0, 1],
      [2 ** 20, 2 ** 19, 1],
      [long.length, 70_001, 3],
    ]) {
      const data = long.subarray(0, length);
      const pieces = [];
      const compressor = new ParallelCompressor(format, (piece) => pieces.push(piece), { level: 1, threads });
      for (let at = 0; at < length; at += chunkSize) await compressor.push(data.subarray(at, at + chunkSize));
      await compressor.end();
      assertSame(Buffer.concat(pieces), oneShot(data, { level: 1 }));
    }
  }
});
