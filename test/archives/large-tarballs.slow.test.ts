// Tarballs that are large, or that imply a great deal, in processes whose memory is measured or capped.
import { execFileSync } from "node:child_process";
import { createWriteStream, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { TarFS } from "@portafs/tarfs";
import { zipSync } from "@portafs/zip";
import { expect, test } from "vitest";
import { halfRandom, header, member, pax, tarball } from "../../packages/tar/test/blocks.mjs";
import { scratchDirectory } from "../support/environment.ts";

function run(script, path, flags = []) {
  const options = { cwd: import.meta.dirname, encoding: "utf8" };
  return JSON.parse(execFileSync(process.execPath, [...flags, "-e", script, path], options));
}

test("a read in a .tar.gz of 1 GiB touches under a fiftieth of it, in a process of under 150 MB", async () => {
  const path = join(scratchDirectory(), "large.tar.gz");
  // Repeating a short text keeps making the file quick, and a tenth that does not repeat keeps it large.
  const data = Buffer.alloc(1 << 20, halfRandom(9000));
  data.set(halfRandom(100_000, 2), 500_000);
  function* blocks() {
    for (let index = 0; index < 1024; index++) {
      const copy = Buffer.from(data);
      copy.writeUInt32LE(index);
      yield* [header(`files/${index}`, { size: data.length }), copy];
    }
    yield Buffer.alloc(1024);
  }
  await pipeline(blocks, createGzip({ level: 1, chunkSize: 1 << 18 }), createWriteStream(path));

  const script = `
    const { MountFS, NodeFS } = require("@portafs/fslib");
    const { tarFormat } = require("@portafs/tarfs");
    let bytes = 0;
    class CountingFS extends NodeFS {
      readSync(...args) {
        const count = super.readSync(...args);
        bytes += count;
        return count;
      }
    }
    const fs = new MountFS({ baseFs: new CountingFS(), formats: [tarFormat()] });
    const reads = [0, 1000, 3, 512, 900, 255, 700, 17].map((index) => {
      bytes = 0;
      const data = fs.readFileSync(process.argv[1] + "/files/" + index);
      return { isRight: data.length === 1 << 20 && data.readUInt32LE() === index, bytes };
    });
    // On Linux, maxRSS starts at the parent's.
    const status = process.platform === "linux" && require("node:fs").readFileSync("/proc/self/status", "utf8");
    const peak = 1024 * (status ? parseInt(status.split("VmHWM:")[1]) : process.resourceUsage().maxRSS);
    console.log(JSON.stringify({ reads, peak }));`;
  const { reads, peak } = run(script, path);
  const { size } = statSync(path);
  expect(reads.every(({ isRight }) => isRight)).toBe(true);
  expect(reads[0].bytes).toBeGreaterThanOrEqual(size);
  expect(Math.max(...reads.slice(1).map(({ bytes }) => bytes))).toBeLessThan(size / 50);
  expect(peak).toBeLessThan(150e6);
});

test.for(["ZipFS", "TarFS"])("%s saves names that imply half a million directories in a heap of 64 MB", (name) => {
  const names = Array.from({ length: 250 }, (_, index) => `${index}/${"d/".repeat(2000)}f`);
  const path = join(scratchDirectory(), "deep");
  const members = () => names.flatMap((path) => [pax({ path }), member("f", "text")]);
  writeFileSync(
    path,
    name === "TarFS" ? tarball(...members()) : zipSync(Object.fromEntries(names.map((path) => [path, "text"]))),
  );
  const script = `
    const { ${name} } = require("@portafs/${name.toLowerCase()}");
    const fs = new ${name}(process.argv[1]);
    fs.writeFileSync("/new", "new");
    fs.saveAndClose();
    console.log(JSON.stringify(new ${name}(process.argv[1]).getAllFiles()).length);`;
  const expected = JSON.stringify([...names, "new"].map((path) => `/${path}`)).length;
  expect(run(script, path, ["--max-old-space-size=64"])).toBe(expected);
});

test("a large write survives a temporary directory that fills up in the middle of a page", () => {
  const path = join(scratchDirectory(), "a.tgz");
  const script = `
    const fs = new (require("@portafs/tarfs").TarFS)(process.argv[1], { create: true, level: 1 });
    for (let index = 0; index < 1280; index++) fs.appendFileSync("/f", Buffer.alloc(16384, index));
    fs.saveAndClose();`;
  execFileSync("sh", ["-c", 'ulimit -f 1000; exec "$@"', "sh", process.execPath, "-e", script, path], {
    cwd: import.meta.dirname,
  });
  const fs = new TarFS(path);
  const expected = Buffer.concat(Array.from({ length: 1280 }, (_, index) => Buffer.alloc(16384, index)));
  expect(fs.readFileSync("/f").equals(expected)).toBe(true);
  fs.discardAndClose();
});
