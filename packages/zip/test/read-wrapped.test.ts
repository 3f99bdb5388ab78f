import { describe, expect, test } from "vitest";
import { centralHeader, endRecords, join, localRecord } from "../../../test/zip/craft.ts";
import { openZip, openZipSync, ZipWriterSync } from "../src/index.ts";

const GIB = 2 ** 30;
const WRAP = 2 ** 32;

/** An archive as macOS makes it, with only the low 32 bits of each value. A number stands for that many zeros. */
function wrapped(contents) {
  const pieces = [];
  let size = 0;
  const headers = contents.map((data, index) => {
    const isLarge = typeof data === "number";
    const entry = { name: `${index}`, ...(isLarge ? { size: data % WRAP, compressedSize: data % WRAP } : { data }) };
    const [at, bytes] = [size, localRecord(entry)];
    pieces.push({ at, bytes });
    size += bytes.length + (isLarge ? data : 0);
    return centralHeader({ ...entry, offset: at % WRAP });
  });
  const directory = join(...headers);
  const end = join(directory, endRecords({ count: contents.length, size: directory.length, offset: size % WRAP }));
  pieces.push({ at: size, bytes: end });
  function readSync(target, offset, length, position) {
    const window = target.subarray(offset, offset + length).fill(0);
    for (const { at, bytes } of pieces) {
      if (at + bytes.length <= position || at >= position + length) continue;
      window.set(bytes.subarray(Math.max(position - at, 0), position + length - at), Math.max(at - position, 0));
    }
    return length;
  }
  return { size: size + end.length, readSync };
}

describe.for([
  ["offsets", ["one", 3 * GIB, 3 * GIB, "two", 3 * GIB, "three"]],
  ["only the directory's offset", ["one", 3 * GIB, 3 * GIB]],
  ["sizes", ["one", 9 * GIB, "two", 4 * GIB + 5, "three"]],
  ["the last size", ["one", 5 * GIB]],
])("an archive in which %s wrapped at 4 GiB", ([, contents]) => {
  test("is read, with a warning", async () => {
    const warnings = [];
    const onWarning = ({ code }) => warnings.push(code);
    for (const open of [openZipSync, openZip]) {
      const archive = await open(wrapped(contents), { onWarning });
      expect(Array.from(archive, (entry) => (entry.size > 9 ? entry.size : entry.textSync()))).toEqual(contents);
      expect(archive.prefixLength).toBe(0);
    }
    expect(warnings).toEqual(["ZIP_INCONSISTENT", "ZIP_INCONSISTENT"]);
  });
});

test("an entry whose size wrapped gets a ZIP64 header when it is copied", () => {
  const entry = openZipSync(wrapped([5 * GIB])).entryAt(0);
  let header: Buffer;
  const zip = new ZipWriterSync((chunk) => {
    header = Buffer.from(chunk);
    throw new Error("enough");
  });
  expect(() => zip.copy(entry, { like: entry })).toThrow("enough");
  expect([header.readUInt32LE(22), header.readBigUInt64LE(35)]).toEqual([WRAP - 1, BigInt(5 * GIB)]);
});
