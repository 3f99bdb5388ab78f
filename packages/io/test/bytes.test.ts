import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteQueue, ByteStream, isByteSource, isBytes, toBytes } from "../src/index.ts";

test("knows the bytes of another realm", () => {
  const foreign = runInNewContext("Uint8Array.of(1, 2)");
  expect([foreign, foreign.buffer, new Uint16Array(1), "a"].map(isBytes)).toEqual([true, false, false, false]);
  expect([foreign, foreign.buffer, "a", [1], null].map(isByteSource)).toEqual([true, true, true, false, false]);
  for (const data of [foreign, foreign.buffer]) expect(toBytes(data)).toEqual(Uint8Array.of(1, 2));
  expect(() => toBytes([1], "chunk")).toThrow(/^chunk must be/);
});

test("a queue gives back what was pushed, though released chunks are overwritten", () => {
  const rounds = fc.array(
    fc.tuple(fc.array(fc.uint8Array({ maxLength: 9 }), { maxLength: 4 }), fc.nat(20), fc.nat(12)),
  );
  const property = fc.property(rounds, (rounds) => {
    const queue = new ByteQueue();
    const model = [];
    for (const [chunks, least, size] of rounds) {
      for (const chunk of chunks) queue.push(chunk);
      model.push(...chunks.flatMap((chunk) => [...chunk]));
      const front = [...queue.peek(least)];
      expect(front).toEqual(model.slice(0, Math.max(least, front.length)));
      if (size > model.length) expect(queue.take(size)).toBeUndefined();
      else expect([...queue.take(size)]).toEqual(model.splice(0, size));
      queue.release();
      for (const chunk of chunks) chunk.fill(0);
      expect(queue.length).toBe(model.length);
    }
  });
  fc.assert(property, { seed: 1 });
});

const parts = () => ["ab", "", "cde"].map((text) => Buffer.from(text));

test.each([
  ["an array", parts],
  ["a Node stream", () => Readable.from(parts())],
  ["a web stream", () => ReadableStream.from(parts())],
])("a stream looks ahead across the chunks of %s", async (_, open) => {
  const stream = new ByteStream(open());
  expect(await stream.want(3)).toBe(true);
  expect(String(stream.take(3))).toBe("abc");
  expect(await stream.want(3)).toBe(false);
  expect(String(stream.bytes)).toBe("de");
});

test("a stream refuses text, and an abort ends the wait for a stuck producer", async () => {
  await expect(new ByteStream(["text"]).want(1)).rejects.toThrow("the stream gives a string, not bytes");
  const signal = AbortSignal.abort("enough");
  await expect(new ByteStream(new ReadableStream(), { signal }).want(1)).rejects.toBe("enough");
});
