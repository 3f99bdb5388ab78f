import zlib from "node:zlib";
import { expect, test } from "vitest";
import * as api from "../src/index.ts";

const flate = { ...api };
const { Z_SYNC_FLUSH, Z_FINISH, Z_NO_FLUSH } = zlib.constants;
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
const REFUSED = [{ info: true }, { flush: Z_SYNC_FLUSH }, { finishFlush: Z_SYNC_FLUSH }, { windowBits: -15 }];

test.each(Object.entries(INPUTS))("%s refuses a callback at once", (name, input) => {
  for (const rest of [[() => {}], [{}, () => {}]]) expect(() => flate[name](input, ...rest)).toThrow(/callbacks/);
});

test.each(Object.entries(INPUTS))("%s refuses, in each form, the zlib options that it lacks", async (name, input) => {
  const Class = flate[name[0].toUpperCase() + name.slice(1)];
  for (const options of REFUSED) {
    const refusal = new RegExp(`the ${Object.keys(options)[0]} option`);
    expect(() => flate[`${name}Sync`](input, options)).toThrow(refusal);
    expect(() => new Class(options)).toThrow(refusal);
    await expect(flate[name](input, options)).rejects.toThrow(refusal);
  }
  expect(() => new Class({ maxOutputLength: 1 })).toThrow(/maxOutputLength/);
  expect(() => flate[`${name}Sync`](input, { maxOutputLength: 1 })).toThrow();
});

test.each(Object.entries(INPUTS))("%s takes zlib's defaults and its memory settings", (name, input) => {
  const options = { info: false, flush: Z_NO_FLUSH, finishFlush: Z_FINISH, windowBits: 15, memLevel: 9, chunkSize: 64 };
  expect(flate[`${name}Sync`](input, options)).toEqual(flate[`${name}Sync`](input));
});

test("a smaller window is refused for writing, and makes no difference to reading", () => {
  expect(() => flate.deflateSync(TEXT, { windowBits: 9 })).toThrow(/windowBits/);
  expect(flate.inflateSync(zlib.deflateSync(TEXT, { windowBits: 9 }), { windowBits: 9 })).toEqual(TEXT);
});
