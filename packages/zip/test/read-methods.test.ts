import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join as joinPath } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { lacks, scratchDirectory } from "../../../test/support/environment.ts";
import { bzip2, COMPRESSORS, lzma, xz, zstd } from "../../../test/zip/compressors.ts";
import { codeOf, craft, join, noise, prose, slices, u32 } from "../../../test/zip/craft.ts";
import { openZip, openZipSync, streamZip } from "../src/index.ts";

const only = (entry) => openZipSync(craft([{ name: "f", ...entry }])).entry("f");

describe.skipIf(lacks(...COMPRESSORS))("rare methods", () => {
  const source = readFileSync(new URL("../../../pnpm-lock.yaml", import.meta.url));
  const mixed = join(
    prose(400_000),
    noise(150_000),
    Buffer.alloc(1_400_000, "ab"),
    source,
    prose(200_000),
    Buffer.alloc(300_000),
  );
  const small = prose(3000);

  test.each([
    ["bzip2 of several blocks", () => bzip2(mixed, 1)],
    ["LZMA", () => lzma(mixed)],
    ["LZMA with a small dictionary and unusual properties", () => lzma(mixed, "dict=4KiB,lc=0,lp=4,pb=4")],
    ["xz", () => xz(mixed)],
    ["xz of several blocks, with sizes and SHA-256", () => xz(mixed, "-T2", "--block-size=300KiB", "--check=sha256")],
    ["xz with no check and a small dictionary", () => xz(mixed, "--check=none", "--lzma2=dict=64KiB,lp=2,lc=2")],
    ["Zstandard at a negative level", () => zstd(mixed, "--fast=5")],
    ["Zstandard at level 3", () => zstd(mixed, "--no-check")],
    ["Zstandard at level 17, in one segment", () => zstd(mixed, "-17", `--stream-size=${mixed.length}`)],
    ["Zstandard with a small window", () => zstd(mixed, "--zstd=wlog=11")],
    ["Zstandard that declares a window of 1 GiB", () => zstd(mixed, "--long=30")],
  ])("reads %s", (_, compress) => {
    expect(only(compress()).bytesSync().equals(mixed)).toBe(true);
  });

  describe.each([bzip2, lzma, xz, zstd].map((compress) => [compress.name, compress]))("%s", (name, compress) => {
    test("reads empty and tiny contents", () => {
      for (const data of ["", "a", "abcabcabcabc"]) expect(only(compress(data)).textSync()).toBe(data);
    });

    test("streams a byte at a time, with the size unknown", async () => {
      const bytes = craft([{ name: "f", ...compress(small), flags: 10, descriptor: "signed" }]);
      const found = [];
      for await (const entry of streamZip(slices(bytes, 1))) found.push(await entry.bytes());
      expect(found).toEqual([small]);
    });

    test("stops at the declared size", async () => {
      const entry = only({ ...compress(Buffer.alloc(3_000_000)), size: 1000 });
      expect(await codeOf(() => entry.bytesSync())).toBe("ZIP_BAD_SIZE");
    });

    test("refuses data that is cut short", async () => {
      const whole = compress(small);
      expect(await codeOf(() => only({ ...whole, stored: whole.stored.subarray(0, 700) }).bytesSync())).toBe(
        "ZIP_CORRUPT",
      );
    });

    if (name !== "lzma") {
      test("reads streams laid end to end", () => {
        const [first, second] = [compress("one "), compress("two")];
        const between = { zstd: join(u32(0x184d2a53, 3), "xyz"), xz: Buffer.alloc(8), bzip2: "" }[name];
        expect(only({ ...first, data: "one two", stored: join(first.stored, between, second.stored) }).textSync()).toBe(
          "one two",
        );
      });
    }
  });

  test("names an xz filter that it lacks", () => {
    const entry = xz(small, "-T1", "--x86", "--lzma2");
    expect(only(entry).bytesSync()).toEqual(small);
    // The block's header follows the stream's, and has its length, its flags, the filters, and last a CRC.
    const header = entry.stored.subarray(12, 12 + 4 * (entry.stored[12] + 1));
    header[2] = 99;
    header.writeUInt32LE(crc32(header.subarray(0, -4)), header.length - 4);
    expect(() => only(entry).bytesSync()).toThrow(/xz filter 99 is not supported/);
  });
});

test("refuses a tiny Zstandard block that asks for gigabytes of matches", async () => {
  const block = [0, 255, 255, 255, 0x54, 35, 0, 52, 1];
  const stored = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x58, (block.length << 3) | 5, 0, 0, ...block]);
  expect(await codeOf(() => only({ method: 93, stored, size: 1000 }).bytesSync())).toBe("ZIP_CORRUPT");
});

describe("archives of real tools", () => {
  const files = {
    "a.txt": prose(200_000),
    "dir/b.bin": noise(150_000),
    "dir/é世.txt": prose(50),
    empty: Buffer.alloc(0),
  };
  const python = (method, target = "'../a.zip'") =>
    `python3 -c "import sys,zipfile as z;f=z.ZipFile(${target},'w',z.${method});[f.write(n) for n in sys.argv[1:]];f.close()" a.txt dir/* empty`;

  function pack(command, prepare = () => {}) {
    const root = scratchDirectory();
    const cwd = joinPath(root, "in");
    mkdirSync(joinPath(cwd, "dir"), { recursive: true });
    for (const [name, data] of Object.entries(files)) writeFileSync(joinPath(cwd, name), data);
    prepare(cwd);
    execFileSync("sh", ["-c", command], {
      cwd,
      env: { ...process.env, LC_ALL: "C.UTF-8", TZ: "Asia/Tokyo" },
      stdio: "pipe",
    });
    return joinPath(root, "a.zip");
  }

  async function expectFiles(entries) {
    const matches = {};
    for await (const entry of entries) {
      if (entry.kind === "file") matches[entry.name] = (await entry.bytes()).equals(files[entry.name]);
    }
    expect(matches).toEqual(Object.fromEntries(Object.keys(files).map((name) => [name, true])));
  }

  for (const command of [
    "zip -qr ../a.zip .",
    "zip -qr0 - . | cat > ../a.zip",
    "zip -qr -fz ../a.zip .",
    "zip -qr -Z bzip2 ../a.zip .",
    "zip -qr -P sesame ../a.zip .",
    "zip -qr ../b.zip . && cat /bin/sh ../b.zip > ../a.zip",
    "zip -qr ../b.zip . && cat /bin/sh ../b.zip > ../a.zip && zip -qA ../a.zip",
    ...["Deflate64", "BZip2", "LZMA", "LZMA:eos=off", "xz"].map((method) => `7z a -mm=${method} ../a.zip .`),
    ...["AES128", "AES192", "AES256", "ZipCrypto"].map((cipher) => `7z a -psesame -mem=${cipher} ../a.zip .`),
    "7z a -psesame -mem=AES256 -mm=LZMA ../a.zip .",
    "bsdtar -acf ../a.zip .",
    "bsdtar --format zip --options zip:zip64 -cf - . | cat > ../a.zip",
    "bsdtar --options zip:encryption=aes256 --passphrase sesame -acf ../a.zip .",
    python("ZIP_LZMA"),
    `${python("ZIP_STORED", "sys.stdout.buffer")} | cat > ../a.zip`,
    "jar cMf ../a.zip .",
  ]) {
    test.skipIf(lacks("sh", command.split(" ")[0]))(`reads and streams what this makes: ${command}`, async () => {
      const bytes = readFileSync(pack(command));
      const warnings = [];
      const options = { password: "sesame", onWarning: (warning) => warnings.push(warning) };
      const archive = openZipSync(bytes, options);
      await expectFiles(archive);
      await expectFiles(streamZip(slices(bytes, 5000), options));
      expect([...archive.checkSync(), ...warnings]).toEqual([]);
    });
  }

  for (const cipher of ["AES256", "ZipCrypto"]) {
    test.skipIf(lacks("sh", "7z"))(
      `tells a missing ${cipher} password from a wrong one, and both from damage`,
      async () => {
        const bytes = readFileSync(pack(`7z a -psesame -mem=${cipher} ../a.zip .`));
        const entry = openZipSync(bytes).entry("dir/b.bin");
        expect(await codeOf(() => entry.bytesSync())).toBe("ZIP_PASSWORD_REQUIRED");
        // Enough tries that some get past ZipCrypto's one-byte check.
        const short = entry.archive.entry("dir/é世.txt");
        for (let guess = 0; guess < (cipher === "AES256" ? 1 : 1500); guess++) {
          expect(await codeOf(() => short.bytesSync({ password: `guess${guess}` }))).toBe("ZIP_WRONG_PASSWORD");
        }
        const password = (subject) => (subject.entry === "dir/b.bin" ? Buffer.from("sesame") : undefined);
        expect(entry.bytesSync({ password }).equals(files["dir/b.bin"])).toBe(true);
        bytes[entry.offset + 5000] ^= 1;
        expect(() => entry.bytesSync({ password })).toThrow(
          cipher === "AES256" ? /fails authentication/ : /or else its CRC-32/,
        );
      },
    );
  }

  test.skipIf(lacks("sh", "zip"))("finds the parts of a split archive, and names one that is missing", async () => {
    for (const flag of ["", "-fz"]) {
      const path = pack(`zip -qr0 ${flag} -s 64k ../a.zip .`);
      const archive = await openZip(path);
      expect(archive.partCount).toBe(6);
      await expectFiles(archive);
      archive.close();
      const openPart = (_, name) => readFileSync(name);
      await expectFiles(openZipSync(readFileSync(path), { name: path, openPart }));
      expect(await codeOf(() => openZipSync(path.replace(/ip$/, "01")))).toBe("ZIP_MISSING_PART");
      rmSync(path.replace(/ip$/, "03"));
      expect(() => openZipSync(path)).toThrow(/part 3 of 6, .*a\.z03, is missing/);
      await expect(openZip(path)).rejects.toMatchObject({ code: "ZIP_MISSING_PART" });
    }
  });

  for (const command of ["zip -qry ../a.zip .", "7z a -snl ../a.zip .", "bsdtar -acf ../a.zip ."]) {
    test.skipIf(lacks("sh", command.split(" ")[0]))(
      `keeps the mode, time and symlink that this stores: ${command}`,
      () => {
        let stats = {};
        const path = pack(command, (cwd) => {
          writeFileSync(joinPath(cwd, "run"), "", { mode: 0o750 });
          utimesSync(joinPath(cwd, "run"), 1, 1_500_000_001);
          symlinkSync("a.txt", joinPath(cwd, "link"));
          stats = statSync(joinPath(cwd, "run"));
        });
        const archive = openZipSync(readFileSync(path));
        expect(archive.entry("run")).toMatchObject({ mode: stats.mode, mtimeMs: stats.mtimeMs });
        if (!command.startsWith("7z")) expect(archive.entry("run")).toMatchObject({ uid: stats.uid, gid: stats.gid });
        expect([archive.entry("link").kind, archive.entry("link").textSync()]).toEqual(["symlink", "a.txt"]);
      },
    );
  }
});
