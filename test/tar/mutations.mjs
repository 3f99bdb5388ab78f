// Reads damaged and hostile tarballs in every way, and prints how each ended. The test runs this under a memory cap.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { openTarSync, scanTar, scanTarSync, TarError } from "@portafs/tar";
import { header, member, pax, seal, seeded, tarball } from "../../packages/tar/test/blocks.mjs";

const limits = { totalSize: 64 << 20, directorySize: 16 << 20 };

const READERS = [
  (bytes, visit) => {
    const archive = openTarSync(bytes, { limits });
    try {
      archive.assertExtractable();
      for (const entry of archive) visit(entry);
    } finally {
      archive.close();
    }
  },
  (bytes, visit) => scanTarSync(bytes, visit, { limits }),
];

/** The files as text, or the code of the error. */
function outcome(reader, bytes) {
  const files = [];
  try {
    reader(bytes, (entry) => {
      assert.doesNotMatch(entry.name, /^\/|(^|\/)\.\.(\/|$)|\0/);
      if (entry.kind !== "file") return;
      const contents = entry.bytesSync();
      assert.equal(contents.length, entry.size);
      files.push([entry.name, entry.size, contents.toString("hex", 0, 2000)]);
    });
    return JSON.stringify(files);
  } catch (error) {
    if (!(error instanceof TarError)) throw error;
    return error.code;
  }
}

const octal = (value) => value.toString(8).padStart(11, "0");
const sparse = { "GNU.sparse.major": "1", "GNU.sparse.realsize": "900", "GNU.sparse.name": "new" };
const parts = [
  pax({ comment: "c" }, "g"),
  member("dir/", "", { type: "5" }),
  pax({ path: "dir/é", mtime: "1.5", size: "700" }),
  member("short", "x".repeat(700)),
  member("././@LongLink", "n".repeat(150), { type: "L" }),
  member("long", "text"),
  header("link", { type: "1", target: "dir/é" }),
  member("old", "abc", { type: "S", magic: "ustar  ", at: { 386: octal(5), 398: octal(3), 483: octal(20) } }),
  pax(sparse),
  member("map", `${"1\n100\n3\n".padEnd(512, "\0")}abc`),
];
const starts = parts.map((_, index) => Buffer.concat(parts.slice(0, index)).length);
const original = tarball(...parts);
const zipped = gzipSync(original);
const right = outcome(READERS[0], original);
assert.equal(JSON.parse(right).length, 4);

const random = seeded(14);
const codes = new Set();
const isCode = (text) => text.startsWith("TAR_") && codes.add(text);
for (let round = 0; round < 1500; round++) {
  // Compression has a checksum, so damage there never gives other bytes.
  const damaged = Buffer.from(zipped);
  damaged[random(damaged.length)] ^= 1 << random(8);
  for (const reader of READERS) {
    const result = outcome(reader, round % 5 === 0 ? zipped.subarray(0, random(zipped.length)) : damaged);
    assert.ok(isCode(result) || result === right, `round ${round}`);
  }

  // A header that is given a right checksum again says something else, on which the readers must agree.
  const edited = Buffer.from(original);
  const start = starts[random(starts.length)];
  for (let count = 1 + random(3); count > 0; count--) {
    const [offset, length] = [
      [0, 512],
      [124, 12],
      [156, 1],
      [386, 110],
      [512, 90],
    ][random(5)];
    edited[start + offset + random(length)] = random(3) ? "0179 \n\0/.=xgLKS5".charCodeAt(random(16)) : random(256);
  }
  seal(edited.subarray(start, start + 512));
  const [opened, scanned] = READERS.map((reader) => outcome(reader, edited));
  assert.ok((isCode(opened) && isCode(scanned)) || opened === scanned, `round ${round}`);
}

/** A gzip stream of `start`, and then `count` times `repeated`. */
const bomb = (start, repeated, count) => Buffer.concat([gzipSync(start), ...Array(count).fill(gzipSync(repeated))]);
const times = (part, count) => Buffer.concat(Array(count).fill(part));
const zeros = Buffer.alloc(1 << 20);
const bombs = {
  "a huge pax header": bomb(header("x", { type: "x", size: 2 ** 32 }), zeros, 4096),
  "a huge long name": bomb(header("x", { type: "L", size: 2 ** 32 }), zeros, 4096),
  "a name of a megabyte": tarball(pax({ path: "a/".repeat(1 << 19) }), member("a")),
  "endless pax headers": bomb("", times(pax({}), 2048), 4096),
  "endless entries": bomb("", times(member("a"), 2048), 4096),
  "endless labels": bomb("", member("v", zeros, { type: "V" }), 4096),
  "a huge file": bomb(header("a", { size: 2 ** 32 }), zeros, 4096),
  "endless padding": bomb(original, zeros, 4096),
  "a huge hole": tarball(pax({ "GNU.sparse.size": String(2 ** 50), "GNU.sparse.map": "0,1" }), member("a", "x")),
  "an endless map": bomb(
    Buffer.concat([pax(sparse), header("a", { size: 2 ** 32 }), Buffer.from("99999999999\n")]),
    "0\n".repeat(1 << 19),
    4096,
  ),
};
for (const [name, bytes] of Object.entries(bombs)) {
  for (const reader of READERS) assert.equal(outcome(reader, bytes), "TAR_LIMIT", name);
  await assert.rejects(
    scanTar(bytes, () => {}, { limits }),
    { code: "TAR_LIMIT" },
    name,
  );
}

console.log(JSON.stringify({ codes: [...codes].sort(), megabytes: process.resourceUsage().maxRSS / 1024 }));
