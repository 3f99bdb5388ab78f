import { expect, test, vi } from "vitest";
import { codeOf, craft } from "../../../test/zip/craft.ts";
import { openZipSync, streamZip } from "../src/index.ts";

const shouted = (entry = {}) =>
  craft([{ name: "a", method: 6, flags: 6, data: "abc", stored: Buffer.from("ABC"), ...entry }]);
const lowerCase = () => ({ write: (chunk) => [chunk.map((byte) => byte | 0x20)], end: () => [] });

test.for([
  [1, "Shrink"],
  [2, "Reduce"],
  [5, "Reduce"],
  [6, "Implode"],
  [98, "PPMd"],
])("refuses method %i by name", ([method, name]) => {
  expect(() => openZipSync(shouted({ method })).entry("a").bytesSync()).toThrow(`(${name}) is not supported`);
});

test("uses a caller's decoder in archives, nested archives and streams", async () => {
  const decoders = { 6: vi.fn(lowerCase) };
  const outer = openZipSync(craft([{ name: "in.zip", data: shouted() }]), { decoders });
  const texts = [await outer.entry("in.zip").openZipSync().entry("a").text()];
  for await (const entry of streamZip([shouted()], { decoders })) texts.push(await entry.text());
  expect(texts).toEqual(["abc", "abc"]);
  expect(decoders[6]).toHaveBeenCalledWith({ method: 6, flags: 6, size: 3 });
});

test("checks what a caller's decoder gives, and stops one that runs on", async () => {
  const read = (decoder) =>
    codeOf(() =>
      openZipSync(shouted(), { decoders: { 6: () => decoder } })
        .entry("a")
        .bytes(),
    );
  function* endless() {
    for (;;) yield Buffer.from("x");
  }
  expect(await read({ write: (chunk) => [chunk], end: () => [] })).toBe("ZIP_BAD_CRC");
  expect(await read({ write: endless, end: () => [] })).toBe("ZIP_BAD_SIZE");
  expect(await read({ write: () => JSON.parse("{"), end: () => [] })).toBe("ZIP_CORRUPT");
});

test.for([{ 8: lowerCase }, { 6: "no function" }, { ppmd: lowerCase }])(
  "refuses a decoder that would not be used",
  (decoders) => {
    expect(() => openZipSync(shouted(), { decoders })).toThrow(/decoders\[/);
  },
);
