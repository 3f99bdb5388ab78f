import { setImmediate } from "node:timers/promises";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { CompressionStream, DecompressionStream, gzipSync } from "../src/index.ts";
import { assertSame, noise, SEGMENT, sample } from "./support.ts";

async function through(stream, ...chunks): Promise<Buffer> {
  const pieces = [];
  for await (const piece of ReadableStream.from(chunks).pipeThrough(stream)) {
    expect([piece.constructor, piece.buffer.byteLength]).toEqual([Uint8Array, piece.length]);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

const WRITERS = { gzip: zlib.gzipSync, deflate: zlib.deflateSync, "deflate-raw": zlib.deflateRawSync };

test.each(Object.keys(WRITERS))("%s: reads and is read by the platform's streams", async (format) => {
  for (const data of [Buffer.alloc(0), sample(SEGMENT + 5000)]) {
    const compressed = await through(
      new CompressionStream(format),
      data.subarray(0, 9),
      new ArrayBuffer(0),
      data.subarray(9),
    );
    const output = new Blob([compressed]).stream().pipeThrough(new globalThis.DecompressionStream(format));
    assertSame(await new Response(output).arrayBuffer().then(Buffer.from), data);
    const theirs = WRITERS[format](data);
    assertSame(await through(new DecompressionStream(format), theirs.subarray(0, 1), theirs.subarray(1)), data);
  }
});

test.each(Object.keys(WRITERS))("%s: trailing data or a cut stream is a TypeError", async (format) => {
  const whole = WRITERS[format]("contents");
  const cases = [[whole, Buffer.of(0)], [Buffer.concat([whole, whole])], [whole.subarray(0, -1)], []];
  for (const chunks of cases) {
    const error = await through(new DecompressionStream(format), ...chunks).catch((reason) => reason);
    expect([error.constructor, error.code]).toEqual([TypeError, expect.stringMatching(/^ERR_FLATE_/)]);
  }
});

test("a missing or unknown format, or a chunk that is not bytes, is a TypeError", async () => {
  for (const Stream of [CompressionStream, DecompressionStream]) {
    for (const format of [undefined, "brotli", "constructor"]) expect(() => new Stream(format)).toThrow(TypeError);
    for (const chunk of ["text", null, [1]])
      await expect(through(new Stream("gzip"), chunk)).rejects.toThrow(TypeError);
  }
  expect(() => new CompressionStream("deflate64-raw")).toThrow(TypeError);
});

test("takes this package's options", async () => {
  const dictionary = noise(500);
  const compressed = await through(new CompressionStream("deflate", { dictionary, level: 9 }), dictionary);
  expect(compressed.length).toBeLessThan(30);
  assertSame(await through(new DecompressionStream("deflate", { dictionary }), compressed), dictionary);
  const members = [gzipSync("a"), gzipSync("b")];
  expect(String(await through(new DecompressionStream("gzip", { multipleMembers: true }), ...members))).toBe("ab");
  const limited = new DecompressionStream("gzip", { maxOutputLength: 0 });
  await expect(through(limited, members[0])).rejects.toMatchObject({ code: "ERR_FLATE_TOO_LARGE" });
  // A literal, then a match whose length has sixteen extra bits.
  expect(await through(new DecompressionStream("deflate64-raw"), Buffer.from("4b1c1d000000", "hex"))).toEqual(
    Buffer.from("aaaaaaa"),
  );
});

test("the good output is read before the error that follows it", async () => {
  const { readable, writable } = new DecompressionStream("deflate");
  await expect(writable.getWriter().write(Buffer.concat([zlib.deflateSync("good"), Buffer.of(0)]))).rejects.toThrow(
    TypeError,
  );
  const reader = readable.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toBe("good");
  await expect(reader.read()).rejects.toThrow(TypeError);
});

async function startBomb() {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const written = writer.write(gzipSync(Buffer.alloc(4 << 20))).then(
    () => "written",
    (reason) => reason,
  );
  await reader.read();
  for (let turn = 0; turn < 50; turn++) await setImmediate();
  return { reader, writer, written };
}

test("one chunk waits for its reader", async () => {
  const { reader, writer, written } = await startBomb();
  expect(await Promise.race([written, setImmediate("waiting")])).toBe("waiting");
  writer.close();
  while (!(await reader.read()).done);
  expect(await written).toBe("written");
});

test("cancelling or aborting one side releases the other, even in the middle of a chunk", async () => {
  const cancelled = await startBomb();
  await cancelled.reader.cancel("enough");
  expect(await cancelled.written).toBe("enough");
  await expect(cancelled.writer.closed).rejects.toBe("enough");

  const aborted = await startBomb();
  await aborted.writer.abort("stop").catch(() => {});
  await expect(aborted.reader.read()).rejects.toBe("stop");
});
