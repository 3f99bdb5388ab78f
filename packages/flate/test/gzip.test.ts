import { execFileSync } from "node:child_process";
import { utimesSync, writeFileSync } from "node:fs";
import zlib from "node:zlib";
import { expect, test } from "vitest";
import { lacks, scratchDirectory } from "../../../test/support/environment.ts";
import { Gunzip, gunzipSync, gzipSync, readGzipHeader } from "../src/index.ts";
import { assertSame, codeOf, feed, sample } from "./support.ts";

const header = {
  name: "café.txt",
  comment: "日本語",
  mtime: new Date("2020-02-03T04:05:06Z"),
  extra: Uint8Array.of(65, 66, 1, 0, 9),
  os: 3,
  text: true,
  headerCrc: true,
};

test("the default header holds no time and no host system", () => {
  expect(gzipSync("").toString("hex")).toBe(`1f8b08000000000000ff0300${"00".repeat(8)}`);
});

test("writes every header field so that node:zlib accepts it, and reads each back", () => {
  const compressed = gzipSync("contents", { header });
  expect(zlib.gunzipSync(compressed).toString()).toBe("contents");
  expect(readGzipHeader(compressed)).toEqual(header);
  expect(compressed.includes(Buffer.from("café.txt\0", "latin1"))).toBe(true);
  const reader = new Gunzip();
  feed(reader, compressed);
  expect(reader.header).toEqual(header);
});

test("a name whose Latin-1 bytes would read as UTF-8 still comes back", () => {
  expect(readGzipHeader(gzipSync("", { header: { name: "Ã©" } })).name).toBe("Ã©");
});

test.skipIf(lacks("gzip"))("reads the name and time that gzip stores", () => {
  const file = `${scratchDirectory()}/naïve.txt`;
  writeFileSync(file, "contents");
  utimesSync(file, header.mtime, header.mtime);
  expect(readGzipHeader(execFileSync("gzip", ["-c", file]))).toMatchObject({ name: "naïve.txt", mtime: header.mtime });
});

test("refuses fields that the format cannot hold", () => {
  for (const bad of [{ name: "a\0b" }, { mtime: new Date(-1000) }, { extra: new Uint8Array(65536) }, { os: 256 }]) {
    expect(() => gzipSync("", { header: bad })).toThrow(`header.${Object.keys(bad)[0]}`);
  }
});

test("refuses a damaged or cut header", () => {
  const compressed = gzipSync("contents", { header });
  expect(codeOf(() => readGzipHeader(compressed.subarray(0, 20)))).toBe("ERR_FLATE_TRUNCATED");
  compressed[20] ^= 1;
  expect(codeOf(() => gunzipSync(compressed))).toBe("ERR_FLATE_HEADER");
});

test("keeps only the start of an endless name", () => {
  const compressed = gzipSync("contents", { header: { name: "n".repeat(100_000), headerCrc: true } });
  expect(readGzipHeader(compressed).name.length).toBe(65536);
  expect(gunzipSync(compressed).toString()).toBe("contents");
});

test("reads members as one stream, whichever is longest", () => {
  for (const sizes of [
    [9000, 0, 100],
    [100, 0, 9000],
  ]) {
    const parts = sizes.map((size) => sample(size, size));
    const compressed = Buffer.concat(parts.map((part) => zlib.gzipSync(part)));
    assertSame(gunzipSync(compressed), Buffer.concat(parts));
    assertSame(feed(new Gunzip(), compressed), Buffer.concat(parts));
    assertSame(gunzipSync(compressed, { multipleMembers: false }), parts[0]);
  }
});

test("ignores zero padding, and refuses other trailing bytes", () => {
  expect(gunzipSync(Buffer.concat([gzipSync("a"), Buffer.alloc(512)])).toString()).toBe("a");
  expect(codeOf(() => gunzipSync(Buffer.concat([gzipSync("a"), Buffer.from("junk")])))).toBe("ERR_FLATE_HEADER");
});
