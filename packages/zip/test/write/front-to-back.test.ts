// What a reader that has only the local headers, such as Java's ZipInputStream, needs of the writers.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { openZip, openZipSync, ZipWriter, ZipWriterSync, zipSync } from "@portafs/zip";
import { describe, expect, test } from "vitest";
import { lacks, scratchDirectory } from "../../../../test/support/environment.ts";
import { craft } from "../../../../test/zip/craft.ts";
import { noise, pieces, WRITERS, write } from "./support.ts";

const LARGE = noise(17 * 0xffff);
const dataOffset = (entry) => entry.offset + 30 + entry.rawName.length + entry.localExtraSync().length;

function addStreams(zip) {
  const add = (name, bytes, options = {}) => zip.add(name, pieces(bytes, 50_000), { level: 0, ...options });
  add("empty", noise(0));
  add("short", noise(70_000));
  add("unknown", LARGE);
  add("sized", LARGE, { size: LARGE.length });
  add("summed", LARGE, { crc32: crc32(LARGE) });
  add("both", LARGE, { size: LARGE.length, crc32: crc32(LARGE) });
  add("deflated", LARGE, { level: 1, crc32: crc32(LARGE) });
}

describe.for(WRITERS)("$kind", ({ Writer }) => {
  test("stores a stream at level 0 only if its header can be complete, and otherwise leaves the sums zero", async () => {
    const bytes = await write(Writer, addStreams);
    const archive = openZipSync(bytes);
    expect(archive.checkSync()).toEqual([]);
    expect(Array.from(archive, ({ method, flags }) => `${method} ${flags}`).join()).toBe("0 0,0 0,8 8,8 8,8 8,0 0,8 8");
    for (const { offset, flags } of archive)
      if (flags) expect(bytes.subarray(offset + 14, offset + 26)).toEqual(Buffer.alloc(12));
  });

  test("stores a long stream if the method is asked for", async () => {
    const bytes = await write(Writer, (zip) => zip.add("a", [LARGE], { method: "stored" }));
    expect(openZipSync(bytes).entry("a").isSeekable).toBe(true);
  });

  test("aligns stored files, added or copied", async () => {
    const fill = (zip) => {
      zip.add("a", "x");
      zip.add("page", "x", { alignment: 4096 });
      zip.copy(openZipSync(zipSync({ copied: "x" })).entryAt(0));
    };
    const [a, page, copied] = Array.from(openZipSync(await write(Writer, fill, { alignment: 64 })), dataOffset);
    expect([a % 64, page % 4096, copied % 64]).toEqual([0, 0, 0]);
  });
});

test("counts padding in the length", async () => {
  const zip = new ZipWriter(() => {}, { level: 0, alignment: 512, prefixLength: 3 });
  for (const name of ["a", "bb"]) zip.add(name, name);
  expect(zip.length).toBe((await zip.close()).size);
});

test("writes an entry like one in an archive that reads only asynchronously", async () => {
  const source = await openZip(new Blob([craft([{ name: "a", method: 8, descriptor: "bare", comment: "kept" }])]));
  const bytes = await write(ZipWriter, (zip) => zip.add("a", "x", { like: source.entry("a") }));
  expect(openZipSync(bytes).entry("a")).toMatchObject({ method: 8, flags: 8, comment: "kept" });
  expect([bytes.includes("PK\x07\x08"), openZipSync(bytes).checkSync()]).toEqual([false, []]);
});

test.for([
  [{ comment: "PK\x05\x06 and more" }, "signature"],
  [{ alignment: 0 }, "alignment"],
  [{ alignment: 4, partSize: 65_536 }, "split"],
  [{ dosTimeZone: "Asia/Tokyo" }, "dosTimeZone"],
])("refuses %j", ([options, cause]) => {
  expect(() => new ZipWriterSync(() => {}, options)).toThrow(cause);
});

test.skipIf(lacks("java"))("Java's ZipInputStream reads every kind of stream", { timeout: 60_000 }, async () => {
  const cwd = scratchDirectory();
  const bytes = await write(ZipWriter, addStreams);
  writeFileSync(join(cwd, "a.zip"), bytes);
  const source = `class Read { public static void main(String[] a) throws Exception {
    var zip = new java.util.zip.ZipInputStream(new java.io.FileInputStream("a.zip"));
    while (zip.getNextEntry() != null) System.out.print(zip.readAllBytes().length + " "); } }`;
  writeFileSync(join(cwd, "Read.java"), source);
  const sizes = Array.from(openZipSync(bytes), ({ size }) => `${size} `).join("");
  expect(execFileSync("java", ["Read.java"], { cwd, encoding: "utf8" })).toBe(sizes);
});
