import { getEventListeners } from "node:events";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { assertSame, FORMATS, flate, noise, SEGMENT, sample } from "./support.ts";

/** Several segments, and still too much to decompress on the calling thread. */
const large = Buffer.concat([sample(2 * SEGMENT), noise(SEGMENT + 99)]);
const promised = (name: string) => flate[name.replace("Sync", "")];

test.each(FORMATS)("$name: gives the bytes of the synchronous forms", async ({ name, write, read }) => {
  const options = name === "gzip" ? { header: { name: "a" } } : { dictionary: sample(40_000), level: 4 };
  for (const data of [Buffer.alloc(0), sample(3000), sample(200_000), large]) {
    const compressed = await promised(write)(data, options);
    assertSame(compressed, flate[write](data, options));
    const output = await promised(read)(compressed, options);
    assertSame(output, data);
    expect([compressed, output].every(Buffer.isBuffer)).toBe(true);
  }
});

test("deflateRawEach gives each input the bytes that it would get alone", async () => {
  const inputs = [sample(3000), Buffer.alloc(0), "text", noise(500), sample(SEGMENT + 1), sample(70, 2)];
  const outputs = await flate.deflateRawEach(inputs, { level: 3 });
  expect(outputs).toHaveLength(inputs.length);
  for (const [index, output] of outputs.entries())
    assertSame(output, flate.deflateRawSync(inputs[index], { level: 3 }));
  expect(await flate.deflateRawEach([])).toEqual([]);
  await expect(flate.deflateRawEach(inputs, { level: 10 })).rejects.toThrow(RangeError);
});

test("a crowd of calls each get their own result", async () => {
  const inputs = Array.from({ length: 300 }, (_, seed) => (seed % 100 === 0 ? large : sample(seed * 100, seed)));
  const outputs = await Promise.all(inputs.map(async (data) => flate.unzip(await flate.gzip(data))));
  for (const [index, output] of outputs.entries()) assertSame(output, inputs[index]);
});

test("errors keep their class and code, from a worker too", async () => {
  for (const data of [sample(100), large]) {
    const compressed = zlib.deflateRawSync(data, { level: 1 });
    const error = await flate.inflateRaw(compressed.subarray(0, -5)).catch((reason) => reason);
    expect([error instanceof flate.FlateError, error.code]).toEqual([true, "ERR_FLATE_TRUNCATED"]);
    await expect(flate.inflateRaw(compressed, { crc32: 1 })).rejects.toMatchObject({ code: "ERR_FLATE_CHECKSUM" });
    await expect(flate.inflateRaw(compressed, { size: -1 })).rejects.toThrow(RangeError);
  }
  await expect(flate.gzip(null)).rejects.toThrow(TypeError);
});

test("the event loop turns during a small bomb and during many small calls", async () => {
  const bomb = Buffer.concat(Array(48).fill(flate.gzipSync(Buffer.alloc(1 << 20))));
  const small = sample(3000);
  for (const start of [
    () => flate.gunzip(bomb),
    () => Promise.all(Array.from({ length: 2000 }, () => flate.gzip(small))),
  ]) {
    let hasTurned = false;
    setImmediate(() => {
      hasTurned = true;
    });
    await start();
    expect(hasTurned).toBe(true);
  }
});

test("an abort rejects its own calls with its reason, and no others", async () => {
  const compressed = flate.gzipSync(large, { level: 1 });
  const reason = new Error("enough");
  await expect(flate.gzip("a", { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);

  const controller = new AbortController();
  const { signal } = controller;
  const aborted = [
    flate.gunzip(compressed, { signal }),
    ...Array.from({ length: 12 }, () => flate.gzip(large, { signal })),
  ];
  const other = flate.gunzip(compressed);
  const outcomes = Promise.allSettled(aborted);
  for (let tick = 0; tick < 10; tick++) await null;
  controller.abort(reason);
  expect(await outcomes).toEqual(aborted.map(() => ({ status: "rejected", reason })));
  assertSame(await other, large);
  assertSame(await flate.gzip(large, { level: 1 }), compressed);
});

test("leaves no listener on a signal that was not used", async () => {
  const { signal } = new AbortController();
  await Promise.all([flate.deflate(large, { signal }), flate.deflate(large, { signal })]);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
