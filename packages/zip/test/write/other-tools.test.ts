import { execFileSync } from "node:child_process";
import { appendFileSync, lstatSync, readFileSync, readlinkSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateRawSync } from "node:zlib";
import { ZipWriter, ZipWriterSync } from "@portafs/zip";
import { describe, expect, test } from "vitest";
import { lacks, scratchDirectory } from "../../../../test/support/environment.ts";
import { MTIME, noise, pieces, prose, write } from "./support.ts";

const FILES = {
  empty: Buffer.alloc(0),
  "dir/prose.txt": prose(300_000),
  "dir/noise.bin": noise(70_001),
  "日本語/é.txt": prose(33),
  "streamed/deflated": prose(1_200_000),
  "streamed/stored": noise(5000),
  "streamed/empty": Buffer.alloc(0),
  precompressed: prose(4000),
};

function fill(zip) {
  zip.addDirectory("dir", { mode: 0o750 });
  for (const [name, bytes] of Object.entries(FILES)) {
    if (name === "precompressed") {
      zip.addCompressed(name, deflateRawSync(bytes), { method: 8, size: bytes.length, crc32: crc32(bytes) });
    } else if (name.startsWith("streamed")) {
      zip.add(name, pieces(bytes, 1001), { level: name.endsWith("stored") ? 0 : 1 });
    } else {
      zip.add(name, bytes, { mode: 0o755, comment: "é", extraFields: [{ id: 0xcafe, data: noise(3) }] });
    }
  }
}

const PYTHON = "import sys, zipfile; zipfile.ZipFile('a.zip').extractall('.', pwd=sys.argv[1].encode())";

/** Each unpacks a.zip, checking it, and fails on any complaint. */
const TOOLS = {
  unzip: (password) => ["-q", "-P", password, "a.zip"],
  "7z": (password) => ["x", `-p${password}`, "a.zip"],
  bsdtar: (password) => ["--passphrase", password, "-xpf", "a.zip"],
  python3: (password) => ["-c", PYTHON, password],
};

function run(cwd, program, args, input) {
  return execFileSync(program, args, { cwd, input, stdio: "pipe", env: { ...process.env, LC_ALL: "C.UTF-8" } });
}

function expectFiles(directory) {
  for (const [name, bytes] of Object.entries(FILES)) {
    expect(readFileSync(join(directory, name)).equals(bytes), name).toBe(true);
  }
}

function unpack(tool, archive, password = "none") {
  const directory = scratchDirectory();
  writeFileSync(join(directory, "a.zip"), archive);
  expect(String(run(directory, tool, TOOLS[tool](password)))).not.toMatch(/warning/i);
  return directory;
}

describe.for(Object.keys(TOOLS))("%s", (tool) => {
  test.skipIf(lacks(tool)).for([
    ["by default", {}],
    ["with ZIP64 fields and a comment", { zip64: true, comment: "hello" }],
    ["with ZipCrypto", { encryption: "zipcrypto", password: "secret" }],
  ])("unpacks what we write %s", async ([, options]) => {
    expectFiles(unpack(tool, await write(ZipWriterSync, fill, options), options.password));
  });
});

describe.for(["7z", "bsdtar"])("%s", (tool) => {
  test.skipIf(lacks(tool)).for([
    ["aes-128", 1],
    ["aes-192", 2],
    ["aes-256", 1],
    ["aes-256", 2],
  ])("unpacks %s in AE-%i", async ([encryption, aesVersion]) => {
    const archive = await write(ZipWriter, fill, { encryption, aesVersion, password: "secret" });
    expectFiles(unpack(tool, archive, "secret"));
  });
});

describe.for(["unzip", "bsdtar"])("%s", (tool) => {
  test.skipIf(lacks(tool))("restores modes, times and links", async () => {
    const archive = await write(ZipWriter, (zip) => {
      fill(zip);
      zip.addSymlink("link", "dir/prose.txt");
    });
    const directory = unpack(tool, archive);
    expect(statSync(join(directory, "dir")).mode).toBe(0o40750);
    expect(lstatSync(join(directory, "dir/prose.txt"))).toMatchObject({ mode: 0o100755, mtimeMs: MTIME });
    expect(readlinkSync(join(directory, "link"))).toBe("dir/prose.txt");
  });
});

test.skipIf(lacks("bsdtar"))("bsdtar unpacks what we write from a pipe", async () => {
  const directory = scratchDirectory();
  // It stops reading at the central directory, which `cat` outlives.
  run(directory, "sh", ["-c", "bsdtar -xf - && cat > /dev/null"], await write(ZipWriter, fill));
  expectFiles(directory);
});

describe.skipIf(lacks("7z"))("a split archive", () => {
  test.for([
    ["of many parts", 65_536, 2000],
    ["that fits in one part", 10_000_000, 0],
  ])("%s is unpacked by 7-Zip", async ([, partSize, padding]) => {
    const directory = scratchDirectory();
    const partPath = (part) => join(directory, `a.z${String(part + 1).padStart(2, "0")}`);
    const zip = new ZipWriter((chunk, part) => appendFileSync(partPath(part), chunk), { partSize });
    fill(zip);
    // So many headers that both kinds meet the end of a part.
    for (let index = 0; index < padding; index++) zip.add(`many/${index}`, "");
    const { parts, size } = await zip.close();

    const sizes = Array.from({ length: parts }, (_, part) => statSync(partPath(part)).size);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(partSize);
    expect(sizes.reduce((a, b) => a + b)).toBe(size);
    renameSync(partPath(parts - 1), join(directory, "a.zip"));
    expect(String(run(directory, "7z", ["t", "a.zip"]))).toMatch(`Files: ${Object.keys(FILES).length + padding}`);
    expect(String(run(directory, "7z", ["x", "-x!many", "a.zip"]))).not.toMatch(/warning/i);
    expectFiles(directory);
  });
});
