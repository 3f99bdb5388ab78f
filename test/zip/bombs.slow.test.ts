// Each bomb is extracted by a process of its own with a 256 MB heap, which reports the processor time that it took.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join as joinPath } from "node:path";
import { constants, crc32, deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { scratchDirectory } from "../support/environment.ts";
import { craft, field, join, localRecord, noise, u16 } from "./craft.ts";

const EXTRACT = `
  const { openZipSync } = require("@portafs/zip");
  function extract(archive) {
    if (process.argv[2] === "planned") archive.assertExtractable();
    for (const entry of archive) entry.name.endsWith(".zip") ? extract(entry.openZipSync()) : entry.bytesSync();
  }
  const before = process.cpuUsage();
  let code = "no error";
  try { extract(openZipSync(process.argv[1])); } catch (error) { code = error.code ?? error.stack; }
  const { user, system } = process.cpuUsage(before);
  console.log(JSON.stringify({ code, seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 }));
`;

const MEBIBYTE = Buffer.alloc(2 ** 20);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const block = deflateRawSync(MEBIBYTE, { finishFlush: constants.Z_FULL_FLUSH });
const zeros = (mebibytes) => join(Buffer.alloc(block.length * mebibytes, block), [3, 0]);
const kernel = { method: 8, stored: zeros(1), size: MEBIBYTE.length, crc: crc32(MEBIBYTE) };

/** Each entry's data quotes the next one's header in a stored block, and runs on into that entry's data. */
function quotedOverlap() {
  const entries = [{ name: "0000", ...kernel }];
  let contents = MEBIBYTE;
  while (entries.length < 50) {
    const record = localRecord(entries[0]);
    contents = join(record.subarray(0, 34), contents);
    const stored = join([0], u16(34, ~34), record);
    entries.unshift({
      name: `${entries.length}`.padStart(4, "0"),
      method: 8,
      stored,
      size: contents.length,
      crc: crc32(contents),
    });
  }
  return craft(entries.map((entry, index) => (index === 0 ? entry : { ...entry, local: null, offset: 39 * index })));
}

/** Each entry's local extra field covers the headers after it, so that all start at the same data. */
function overlapByExtraFields() {
  const entries = many(500, (index) => ({ name: `${index}`.padStart(4, "0"), ...kernel }));
  const extra = entries
    .slice(1)
    .reduceRight(
      (inner, entry) => field(1234, localRecord({ ...entry, extra: inner }).subarray(0, 34 + inner.length)),
      "",
    );
  return craft(
    entries.map((entry, index) => ({ ...entry, local: index === 0 ? { extra } : null, offset: 38 * index })),
  );
}

function nested() {
  let bytes = craft([{ name: "f", ...kernel }]);
  for (let depth = 0; depth < 40; depth++) bytes = craft([{ name: "a.zip", data: bytes, method: 8 }]);
  return bytes;
}

test.each([
  [
    "entries at one offset",
    "ZIP_OVERLAP",
    () => craft(many(5000, (index) => ({ name: `${index}`, ...kernel, offset: 0, local: index ? null : {} }))),
  ],
  ["entries that quote each other", "ZIP_OVERLAP", quotedOverlap],
  ["entries that overlap by extra fields", "ZIP_OVERLAP", overlapByExtraFields],
  ["archives nested deeply", "ZIP_LIMIT", nested],
  [
    "10 GiB declared as 1 KB",
    "ZIP_BAD_SIZE",
    () => craft([{ name: "f", method: 8, stored: zeros(10_240), size: 1000 }]),
  ],
  ["1 MB declared as 4 GB", "ZIP_BAD_SIZE", () => craft([{ name: "f", method: 8, data: noise(1e6), size: 4e9 }])],
  ["an entry declared as a petabyte", "ZIP_LIMIT", () => craft([{ name: "f", ...kernel, size: 1e15, wide: ["size"] }])],
  ["a count of a trillion", "ZIP_CORRUPT", () => craft([{ name: "f" }], { zip64: true, count: 1e12 })],
  ["a directory declared as a terabyte", "ZIP_CORRUPT", () => craft([], { zip64: true, count: 1e9, size: 1e12 })],
  ["65,000 parts", "ZIP_MISSING_PART", () => craft([{ name: "f" }], { disk: 65_000 })],
  [
    "entries that add up to 2 TB",
    "ZIP_LIMIT",
    () => craft(many(500, (index) => ({ name: `${index}`, ...kernel, size: 4e9 }))),
    "planned",
  ],
])("refuses %s", (_, code, make, mode = "") => {
  const path = joinPath(scratchDirectory(), "bomb.zip");
  writeFileSync(path, make());
  const output = execFileSync(process.execPath, ["--max-old-space-size=256", "-e", EXTRACT, path, mode], {
    cwd: import.meta.dirname,
  });
  const result = JSON.parse(output);

  expect(result.code).toBe(code);
  expect(result.seconds).toBeLessThan(1);
  expect(result.megabytes).toBeLessThan(256);
});
