import { createHash } from "node:crypto";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import * as api from "../src/index.ts";

const flate = { ...api };
const { Z_SYNC_FLUSH, Z_FULL_FLUSH, Z_FINISH, Z_NO_FLUSH } = zlib.constants;
const TEXT = Buffer.from("some text");
const INPUTS = {
  deflate: TEXT,
  deflateRaw: TEXT,
  gzip: TEXT,
  inflate: zlib.deflateSync(TEXT),
  inflateRaw: zlib.deflateRawSync(TEXT),
  gunzip: zlib.gzipSync(TEXT),
  unzip: zlib.gzipSync(TEXT),
};
const READERS = { deflate: "inflate", deflateRaw: "inflateRaw", gzip: "gunzip" };

const classOf = (name: string) => flate[name[0].toUpperCase() + name.slice(1)];

function drain(codec) {
  const pieces = [];
  for (let piece = codec.read(); piece; piece = codec.read()) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** The one-shot function, the promise and the class. */
const formsOf = (name: string) => [
  async (input, options) => flate[`${name}Sync`](input, options),
  flate[name],
  async (input, options) => {
    const codec = new (classOf(name))(options);
    codec.push(input);
    codec.end();
    return drain(codec);
  },
];

test.each(Object.entries(INPUTS))("%s refuses a callback at once", (name, input) => {
  for (const rest of [[() => {}], [{}, () => {}]]) expect(() => flate[name](input, ...rest)).toThrow(/callbacks/);
});

test.each(Object.entries(INPUTS))("%s refuses, in each form, the zlib options that it lacks", async (name, input) => {
  for (const form of formsOf(name)) {
    await expect(form(input, { info: true })).rejects.toThrow(/the info option/);
    if (name in READERS) await expect(form(input, { finishFlush: Z_SYNC_FLUSH })).rejects.toThrow(/finishFlush/);
  }
});

test.each(Object.entries(INPUTS))("%s takes zlib's defaults and its memory settings", (name, input) => {
  const options = { info: false, flush: Z_NO_FLUSH, finishFlush: Z_FINISH, windowBits: 15, memLevel: 9, chunkSize: 64 };
  expect(flate[`${name}Sync`](input, options)).toEqual(flate[`${name}Sync`](input));
  expect(flate[`${name}Sync`](input, { flush: Z_SYNC_FLUSH })).toEqual(flate[`${name}Sync`](input));
});

test.each(Object.entries(INPUTS))("%s keeps to maxOutputLength in each form", async (name, input) => {
  const output = flate[`${name}Sync`](input);
  for (const form of formsOf(name)) {
    expect(await form(input, { maxOutputLength: output.length })).toEqual(output);
    await expect(form(input, { maxOutputLength: output.length - 1 })).rejects.toHaveProperty(
      "code",
      "ERR_FLATE_TOO_LARGE",
    );
  }
});

const noise = (length: number) => createHash("shake128", { outputLength: length }).update(`${length}`).digest();

/** With the smallest output buffer, zlib has little but its window to copy from, and so notices a match beyond that. */
const narrowly = (windowBits: number) => ({ windowBits, chunkSize: 64 });

test.each([8, 9, 12, 14])("what is written with windowBits %i is read with a window of that size", (windowBits) => {
  const periods = [2 ** windowBits - 1, 2 ** windowBits, 2 ** windowBits + 1, 2 ** windowBits + 200];
  const data = Buffer.concat(periods.map((period) => Buffer.alloc(2 * period + 9000, noise(period))));
  expect(() => zlib.inflateRawSync(flate.deflateRawSync(data), narrowly(windowBits))).toThrow(/too far back/);
  for (const options of [{ level: 1 }, { level: 6 }, { level: 9 }, { strategy: "optimal" as const }]) {
    const compressed = flate.deflateSync(data, { ...options, windowBits });
    expect(compressed[0] >> 4).toBe(windowBits - 8);
    expect(zlib.inflateSync(compressed, narrowly(windowBits)).equals(data)).toBe(true);
  }
});

test("windowBits reaches the workers", async () => {
  const data = Buffer.alloc(600 << 10, noise(1000));
  const compressed = await flate.deflateRaw(data, { windowBits: 9 });
  expect(zlib.inflateRawSync(compressed, narrowly(9)).equals(data)).toBe(true);
});

test("a windowBits that names a format, as in pako, must name the function's own when writing", () => {
  expect(zlib.inflateRawSync(flate.deflateRawSync(TEXT, { windowBits: -15 }))).toEqual(TEXT);
  expect(zlib.gunzipSync(flate.gzipSync(TEXT, { windowBits: 31 }))).toEqual(TEXT);
  for (const windowBits of [-15, 31, 7]) expect(() => flate.deflateSync(TEXT, { windowBits })).toThrow(RangeError);
});

test("windowBits makes no difference to reading", () => {
  for (const windowBits of [0, 9, -15, 31, 47]) expect(flate.unzipSync(INPUTS.unzip, { windowBits })).toEqual(TEXT);
});

test.each([Z_SYNC_FLUSH, Z_FULL_FLUSH])("with flush %i, a class gives the output of each chunk at once", (flush) => {
  const deflate = new (classOf("deflateRaw"))({ flush });
  deflate.push(TEXT);
  const first = drain(deflate);
  expect(zlib.inflateRawSync(first, { finishFlush: Z_SYNC_FLUSH })).toEqual(TEXT);
  deflate.push(TEXT);
  expect(drain(deflate).equals(first)).toBe(flush === Z_FULL_FLUSH);
});

test.each(Object.entries(READERS))(
  "with finishFlush, what %s wrote is read as far as it goes",
  async (writer, name) => {
    const options = { flush: Z_SYNC_FLUSH, finishFlush: Z_SYNC_FLUSH };
    const whole = zlib[`${writer}Sync`](noise(40).toString("hex").repeat(3));
    for (let length = 0; length <= whole.length; length++) {
      const cut = whole.subarray(0, length);
      for (const form of formsOf(name)) expect(await form(cut, options)).toEqual(zlib[`${name}Sync`](cut, options));
    }
  },
);
