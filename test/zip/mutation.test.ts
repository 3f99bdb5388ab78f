// PORTAFS_FUZZ_SECONDS=600 makes this a long run, and PORTAFS_FUZZ_SEED picks where it starts.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join as joinPath } from "node:path";
import { crc32 } from "node:zlib";
import { openZip, openZipSync, streamZip, ZipEntry, ZipError } from "@portafs/zip";
import { expect, test } from "vitest";
import { lacks, scratchDirectory } from "../support/environment.ts";
import { bzip2, COMPRESSORS, lzma, xz, zstd } from "./compressors.ts";
import { craft, field, join, noise, prose, seeded, slices, u32, u64 } from "./craft.ts";

const SECONDS = Number(process.env.PORTAFS_FUZZ_SECONDS ?? 0);
const FIRST_SEED = Number(process.env.PORTAFS_FUZZ_SEED ?? 0);
const QUICK_CASES = 1500;
const OPTIONS = { password: "sesame" };
const CONTENTS = { text: prose(1500), noise: noise(60), runs: Buffer.alloc(3000, "abc"), empty: Buffer.alloc(0) };
const GETTERS = Object.entries(Object.getOwnPropertyDescriptors(ZipEntry.prototype)).filter(([, { get }]) => get);

function originals() {
  const { text, runs } = CONTENTS;
  const entries = Object.entries(CONTENTS).map(([name, data], index) => ({
    name: `d/${name}`,
    data,
    method: index & 1 ? 0 : 8,
  }));
  const each = (changes) => entries.map((entry) => ({ ...entry, ...changes }));
  const extra = join(
    field(0x5455, [1], u32(1)),
    field(0x7875, [1, 1, 5, 1, 6]),
    field(0x0a, u32(0), field(1, u64(1, 2, 3))),
  );
  const odd = [
    { name: Buffer.from([0x95, 0x5c, 0x83, 0x5c]), host: 0, data: text, method: 8, comment: "é" },
    { name: "?", extra: field(0x7075, [1], u32(crc32("?")), "世"), data: runs, method: 8 },
    ...["../a", "a/", "a"].map((name) => ({ name })),
  ];
  const archives = [
    craft(entries),
    craft(each({ extra, descriptor: "signed" }), { comment: "note", order: (headers) => headers.reverse() }),
    join("stub", craft(each({ wide: ["size", "compressedSize", "offset"], descriptor: "bare 64" }), { zip64: true })),
    craft(odd),
  ];
  if (!lacks(...COMPRESSORS)) {
    archives.push(
      ...[bzip2, lzma, xz, zstd].map((compress) =>
        craft([
          { name: "text", ...compress(text) },
          { name: "runs", ...compress(runs) },
        ]),
      ),
    );
  }
  if (!lacks("7z")) {
    const cwd = scratchDirectory();
    for (const [name, data] of Object.entries(CONTENTS)) writeFileSync(joinPath(cwd, name), data);
    for (const flags of ["-mm=Deflate64", "-psesame -mem=AES128", "-psesame -mem=ZipCrypto"]) {
      execFileSync("7z", ["a", ...flags.split(" "), `${archives.length}.zip`, "text", "noise"], { cwd });
      archives.push(readFileSync(joinPath(cwd, `${archives.length}.zip`)));
    }
  }
  return archives;
}

function mutate(original, next) {
  let bytes = Buffer.from(original);
  for (let changes = 1 + next(4); changes > 0 && bytes.length > 8; changes--) {
    // Half of the changes land in a header, where they are likelier to matter.
    const header = bytes.indexOf("PK", next(bytes.length));
    const at = Math.min(header >= 0 && next(2) ? header + next(56) : next(bytes.length), bytes.length - 4);
    const from = next(bytes.length);
    const edits = [
      () => bytes.fill(bytes[at] ^ (1 << next(8)), at, at + 1),
      () => bytes.fill(bytes[at] + next(9) - 4, at, at + 1),
      () => bytes.fill(next(256), at, at + 1),
      () => bytes.fill(next(2) * 255, at, at + 2 + 2 * next(2)),
      () => bytes.fill(u32([2 ** 31, 2 ** 31 - 1, bytes.length, from][next(4)]), at, at + 4),
      () => join(bytes.subarray(0, at), bytes.subarray(at + next(40))),
      () => join(bytes.subarray(0, at), bytes.subarray(from, from + next(100)), bytes.subarray(at)),
      () => (next(4) ? bytes : bytes.subarray(0, at)),
    ];
    bytes = edits[next(edits.length)]();
  }
  return bytes;
}

async function exercise(bytes, next, tally) {
  async function allowingCodedErrors(run) {
    try {
      await run();
    } catch (error) {
      if (!(error instanceof ZipError)) throw error;
      tally[error.code] = (tally[error.code] ?? 0) + 1;
    }
  }
  function verify(entry, contents) {
    // A name may have been mutated, which no checksum covers.
    if (!Object.values(CONTENTS).some((data) => data.equals(contents) && data.length === entry.size)) {
      throw new Error(`${entry.name} gave wrong bytes`);
    }
    tally.right++;
  }
  const readers = [(entry) => entry.bytesSync(), (entry) => entry.bytes(), (entry) => join(...entry.chunksSync())];

  await allowingCodedErrors(async () => {
    const source = {
      size: bytes.length,
      readSync: (target, offset, length, at) => bytes.copy(target, offset, at, at + length),
    };
    const archive = next(2) ? openZipSync(bytes, OPTIONS) : await openZip(source, OPTIONS);
    expect(archive.prefixLength + archive.comment.length).toBeLessThanOrEqual(bytes.length);
    for (const entry of archive) {
      for (const [, { get }] of GETTERS) get.call(entry);
      if (archive.find(entry.name)?.index !== entry.index) throw new Error(`${entry.name} is not found by its name`);
      await allowingCodedErrors(async () => verify(entry, await readers[next(readers.length)](entry)));
    }
    if (next(8) === 0) archive.checkSync();
  });
  await allowingCodedErrors(async () => {
    for await (const entry of streamZip(slices(bytes, 50 + next(2000)), OPTIONS)) {
      await allowingCodedErrors(async () => verify(entry, await entry.bytes()));
    }
  });
}

test("a mutated archive gives the right bytes or a coded error", { timeout: (SECONDS + 120) * 1000 }, async () => {
  const archives = originals();
  const tally = { cases: 0, right: 0, slowestMilliseconds: 0 };
  const end = Date.now() + SECONDS * 1000;
  for (let seed = FIRST_SEED; tally.cases < QUICK_CASES || Date.now() < end; seed++, tally.cases++) {
    const next = seeded(seed);
    const start = Date.now();
    await exercise(mutate(archives[seed % archives.length], next), next, tally).catch((cause) => {
      throw new Error(`seed ${seed}: ${cause.message}`, { cause });
    });
    tally.slowestMilliseconds = Math.max(tally.slowestMilliseconds, Date.now() - start);
  }
  if (SECONDS > 0) console.log(tally);
  for (const outcome of ["right", "ZIP_CORRUPT", "ZIP_BAD_CRC", "ZIP_BAD_SIZE", "ZIP_OVERLAP", "ZIP_TRUNCATED"]) {
    expect(tally[outcome], outcome).toBeGreaterThan(0);
  }
});
