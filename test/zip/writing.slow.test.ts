import { execFile } from "node:child_process";
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { openZipSync, ZipWriterSync } from "@portafs/zip";
import { expect, test } from "vitest";
import { lacks, scratchDirectory } from "../support/environment.ts";

const MIB = 1024 * 1024;
const ZEROS = Buffer.alloc(MIB);
const PYTHON =
  "import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); assert z.testzip() is None; print(len(z.filelist))";

const it = test.skipIf(lacks("unzip", "7z", "bsdtar", "python3"));
const run = async (program, ...args) => (await promisify(execFile)(program, args, { maxBuffer: 64 * MIB })).stdout;

/** Leaves a hole for each chunk of zeros, so that a huge archive takes no room. */
function writeSparse(fill) {
  const path = join(scratchDirectory(), "a.zip");
  const fd = openSync(path, "w");
  let position = 0;
  const write = (chunk) => {
    if (!ZEROS.subarray(0, chunk.length).equals(chunk)) writeSync(fd, chunk, 0, chunk.length, position);
    position += chunk.length;
  };
  const zip = new ZipWriterSync(write, { reuseBuffers: true });
  fill(zip);
  zip.close();
  closeSync(fd);
  return path;
}

it("other tools accept 70,000 entries", async () => {
  const path = writeSparse((zip) => {
    for (let index = 0; index < 70_000; index++) zip.add(`d${index % 100}/${index}`, `${index}\n`);
  });
  const [unzip, sevenZip, bsdtar, python] = await Promise.all([
    run("unzip", "-t", path),
    run("7z", "t", path),
    run("bsdtar", "-xOf", path),
    run("python3", "-c", PYTHON, path),
  ]);
  expect(unzip.match(/ OK$/gm)).toHaveLength(70_000);
  expect(sevenZip).toMatch(/Everything is Ok\s+Files: 70000/);
  expect(bsdtar).toBe(Array.from({ length: 70_000 }, (_, index) => `${index}\n`).join(""));
  expect(python).toBe("70000\n");
});

it("other tools accept an entry past 4 GiB, and one that starts past 4 GiB", async () => {
  const size = 4097 * MIB;
  const path = writeSparse((zip) => {
    zip.add("huge", Array(size / MIB).fill(ZEROS), { level: 0, size });
    zip.add("after", "the end");
  });
  const [unzip, sevenZip, bsdtar, python] = await Promise.all([
    run("unzip", "-t", path),
    run("7z", "t", path),
    run("sh", "-c", 'bsdtar -xOf "$0" > /dev/null && bsdtar -xOf "$0" after', path),
    run("python3", "-c", PYTHON, path),
  ]);
  expect(unzip).toMatch("No errors detected");
  expect(sevenZip).toMatch(new RegExp(`Everything is Ok\\s+Files: 2\\s+Size:\\s+${size + "the end".length}`));
  expect(bsdtar).toBe("the end");
  expect(python).toBe("2\n");

  const archive = openZipSync(path);
  expect([archive.entry("huge").size, archive.entry("after").textSync()]).toEqual([size, "the end"]);
  archive.close();
});
