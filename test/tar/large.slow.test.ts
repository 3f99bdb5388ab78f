import { execFileSync } from "node:child_process";
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { halfRandom, header } from "../../packages/tar/test/blocks.mjs";
import { scratchDirectory } from "../support/environment.ts";

const READER = `
const { fstatSync, openSync, readSync } = require("node:fs");
const { crc32 } = require("node:zlib");
const { openTarSync } = require("@portafs/tar");
const fd = openSync(process.argv[1]);
const { size } = fstatSync(fd);
let bytesRead = 0;
const archive = openTarSync({
  size,
  readSync(target, offset, length, position) {
    bytesRead += length;
    return readSync(fd, target, offset, length, position);
  },
});
const sums = new Set();
let worst = 0;
for (let round = 0; round < 40; round++) {
  bytesRead = 0;
  sums.add(crc32(archive.entry("f" + ((round * 389) % 1024)).bytesSync()));
  worst = Math.max(worst, bytesRead / size);
}
console.log(JSON.stringify({ sums: sums.size, worst, megabytes: process.resourceUsage().maxRSS / 1000 }));
`;

test("a read in a 1 GiB .tar.gz takes under a fiftieth of it, and the process stays under 150 MB", () => {
  const path = join(scratchDirectory(), "large.tar.gz");
  const contents = gzipSync(halfRandom(1 << 20), { level: 1 });
  const fd = openSync(path, "w");
  for (let index = 0; index < 1024; index++) {
    writeSync(fd, gzipSync(header(`f${index}`, { size: 1 << 20 })));
    writeSync(fd, contents);
  }
  closeSync(fd);
  const { sums, worst, megabytes } = JSON.parse(
    execFileSync(process.execPath, ["-e", READER, path], { cwd: import.meta.dirname, encoding: "utf8" }),
  );
  expect(sums).toBe(1);
  expect(worst).toBeLessThan(1 / 50);
  expect(megabytes).toBeLessThan(150);
});
