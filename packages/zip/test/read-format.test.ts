import { describe, expect, test } from "vitest";
import {
  centralHeader,
  codeOf,
  craft,
  endRecords,
  field,
  join,
  noise,
  prose,
  u16,
  u32,
  u64,
} from "../../../test/zip/craft.ts";
import { openZipSync, ZipError } from "../src/index.ts";

const TWO = [
  { name: "a", data: "first" },
  { name: "d/b", data: prose(500).toString(), method: 8 },
];
const CONTENTS = Object.fromEntries(TWO.map(({ name, data }) => [name, data]));
const each = (changes) => TWO.map((entry) => ({ ...entry, ...changes }));
const contentsOf = (bytes) =>
  Object.fromEntries([...openZipSync(bytes)].map((entry) => [entry.name, entry.textSync()]));
const only = (entry, options) => openZipSync(craft([{ name: "f", ...entry }]), options).entryAt(0);
const OTHER = craft([{ name: "other", data: "wrong archive" }]);
const BLANK_END = endRecords({ count: 0, size: 0, offset: 0 });

describe("layouts", () => {
  test.each([
    ["a stub that the offsets count", craft(TWO, { stub: "#!/bin/sh\n" })],
    ["a stub that they do not", join("#!/bin/sh\n", craft(TWO))],
    ["another archive before it", join(OTHER, craft(TWO))],
    ["200 KB of data after it", join(craft(TWO), noise(200_000))],
    ["a stub, and a stray end signature after it", join("stub", craft(TWO), BLANK_END, "junk")],
    ["the longest comment", craft(TWO, { comment: "c".repeat(65_535) })],
    ["a comment that holds a signature", craft(TWO, { comment: "see PK\x05\x06 for what this is all about" })],
    ["a comment that is an end record", craft(TWO, { comment: BLANK_END })],
    ["a comment of many end records", craft(TWO, { comment: Buffer.alloc(22 * 2000, BLANK_END) })],
    ["a comment of many signatures", craft(TWO, { comment: "PK\x05\x06".repeat(10_000) })],
    ["a comment that is an archive", craft(TWO, { comment: OTHER })],
    ["a comment that is cut short", craft(TWO, { comment: "0123456789" }).subarray(0, -4)],
    ["a signing block before the directory", craft(TWO, { gap: noise(300) })],
    ["a directory in another order than the data", craft(TWO, { order: (headers) => headers.reverse() })],
    [
      "a signature record after the directory",
      craft(TWO, { order: (headers) => [...headers, join("PK\x05\x05", u16(0))] }),
    ],
    ["a wrong directory size", craft(TWO, { size: 7 })],
    ["ZIP64 end records", craft(TWO, { zip64: true })],
    ["ZIP64 behind a stub, with extensible data", join("stub", craft(TWO, { zip64: true, extensible: "12345678" }))],
    ["every ZIP64 value", craft(each({ wide: ["size", "compressedSize", "offset"] }))],
    ["only a ZIP64 offset", craft(each({ wide: ["offset"] }))],
    ["only a ZIP64 compressed size", craft(each({ wide: ["compressedSize"] }))],
    [
      "a ZIP64 offset after sizes that did not overflow",
      craft(each({ wide: ["offset"], repeated: ["size", "compressedSize"] })),
    ],
    ...["signed", "bare", "signed 64", "bare 64"].map((descriptor) => [
      `${descriptor} descriptors`,
      craft(each({ descriptor })),
    ]),
    ["local headers that disagree", craft(each({ local: { name: "elsewhere", method: 12, crc: 1, size: 2 } }))],
    ["long local extra fields", craft(each({ local: { extra: Buffer.alloc(4000) } }))],
    ["padded extra fields", craft(each({ extra: Buffer.alloc(7) }))],
    ["an extra field that runs past its end", craft(each({ extra: join(u16(0x7075, 900), "abc") }))],
  ])("reads an archive with %s", (_, bytes) => {
    expect(contentsOf(bytes)).toEqual(CONTENTS);
  });

  test("reads a count that wrapped at 65,536 or stuck at 65,535", () => {
    const header = centralHeader({ name: "#####", offset: 0 });
    const directory = Buffer.alloc(65_540 * header.length, header);
    for (let index = 1; index <= 65_540; index++) directory.write(`${index}`, index * header.length - 5);
    for (const count of [4, 0xffff]) {
      const archive = openZipSync(join(directory, endRecords({ count, size: directory.length, offset: 0 })));
      expect([archive.entryCount, archive.entry("65540").index]).toEqual([65_540, 65_539]);
    }
  });

  test("reads an empty file that is deflated into nothing", () => {
    expect(only({ method: 8, stored: Buffer.alloc(0) }).bytesSync()).toEqual(Buffer.alloc(0));
  });

  test("gives all that a rewrite needs", () => {
    const [extra, localExtra] = [field(0xcafe, "central"), field(0xcafe, "local one")];
    const given = {
      name: "f",
      method: 8,
      stored: noise(600_000),
      flags: 1,
      comment: "é",
      extra,
      local: { extra: localExtra },
    };
    const archive = openZipSync(join("stub", craft([given], { comment: Buffer.from([0x82]) })));
    const entry = archive.entry("f");
    expect(archive).toMatchObject({ prefixLength: 4, comment: "é", rawComment: Buffer.from([0x82]) });
    expect(join(...archive.prefixChunksSync()).toString()).toBe("stub");
    expect(entry).toMatchObject({ extra, comment: "é", flags: 1, method: 8, isEncrypted: true, versionMadeBy: 0x31e });
    expect(entry.localExtraSync()).toEqual(localExtra);
    expect(join(...entry.rawChunksSync()).equals(given.stored)).toBe(true);
  });
});

describe("metadata", () => {
  const ticks = (milliseconds) => BigInt(milliseconds) * 10_000n + 116_444_736_000_000_000n;
  const ntfs = field(0x000a, u32(0), field(1, u64(ticks(1_700_000_000_123), ticks(5000), ticks(-7000))));
  const extended = (seconds) => field(0x5455, [3], u32(seconds));

  test.each([
    ["the DOS time as UTC", { dosTime: 0x5a21_6000 }, { mtimeMs: Date.UTC(2025, 0, 1, 12), atimeMs: undefined }],
    ["a DOS time of zero", { dosTime: 0 }, { mtimeMs: Date.UTC(1980, 0, 1) }],
    ["the extended timestamp", { extra: extended(1234) }, { mtimeMs: 1_234_000, atimeMs: undefined }],
    ["a time before 1970", { extra: extended(-5), dosTime: 0x210000 }, { mtimeMs: -5000 }],
    ["a time after 2038", { extra: extended(2 ** 31 + 5), dosTime: 0x74330000 }, { mtimeMs: (2 ** 31 + 5) * 1000 }],
    [
      "NTFS times first",
      { extra: join(extended(1), ntfs) },
      { mtimeMs: 1_700_000_000_123, atimeMs: 5000, birthtimeMs: -7000 },
    ],
    [
      "PKWARE's Unix field",
      { extra: field(0x000d, u32(7, 9), u16(3, 4)) },
      { atimeMs: 7000, mtimeMs: 9000, uid: 3, gid: 4 },
    ],
    ["Info-ZIP's old Unix field", { extra: field(0x5855, u32(7, 9)) }, { mtimeMs: 9000, uid: undefined }],
    ["Info-ZIP's owners", { extra: field(0x7875, [1, 4], u32(70_000), [2], u16(20)) }, { uid: 70_000, gid: 20 }],
    ["owners that are cut short", { extra: field(0x7875, [1, 4], u32(1), [4, 1]) }, { uid: 1, gid: undefined }],
    ["a Windows file", { host: 0, attributes: 0x20 }, { mode: 0o100644 }],
    ["a read-only Windows file with high attribute bits", { host: 10, attributes: 0x480021 }, { mode: 0o100444 }],
    [
      "a Windows directory with no slash",
      { host: 0, attributes: 0x11 },
      { mode: 0o40755, kind: "directory", name: "f" },
    ],
    ["a mode with no type", { attributes: 0o600 << 16 }, { mode: 0o100600 }],
    ["a pipe's contents as a file", { attributes: 0o10600 << 16 }, { mode: 0o100600, kind: "file" }],
    ["a symlink", { attributes: 0o120777 << 16, data: "to" }, { mode: 0o120777, kind: "symlink" }],
  ])("reads %s", (_, entry, expected) => {
    expect(only(entry)).toMatchObject(expected);
  });
});

describe("bad input", () => {
  const nested = craft([{ name: "inner.zip", data: OTHER }, ...TWO]);

  test.each([
    ["an empty file", Buffer.alloc(0), "ZIP_NOT_AN_ARCHIVE", /^x\.zip: the file is empty/],
    ["text", prose(100_000), "ZIP_NOT_AN_ARCHIVE", /^x\.zip: not a ZIP archive/],
    ["an archive cut short", craft(TWO).subarray(0, -1), "ZIP_TRUNCATED", /cut short/],
    ["an archive cut after one stored within it", nested.subarray(0, -30), "ZIP_TRUNCATED", /cut short/],
    ["a directory that is not there", craft(TWO, { size: 7, offset: 3 }), "ZIP_CORRUPT", /not where/],
    ["too high a count", craft(TWO, { count: 2 ** 50, zip64: true }), "ZIP_CORRUPT", /but has 2/],
    ["too low a count", craft(TWO, { count: 1 }), "ZIP_CORRUPT", /should hold 1/],
    [
      "a split archive without its parts",
      craft(TWO, { disk: 1 }),
      "ZIP_MISSING_PART",
      /x\.z01, is missing; the openPart/,
    ],
  ])("refuses %s", (_, bytes, code, message) => {
    const open = () => openZipSync(bytes, { name: "x.zip" });
    expect(open).toThrow(message);
    expect(open).toThrow(expect.objectContaining({ code, archive: "x.zip" }));
  });

  test.each([
    ["a wrong CRC, stored", { crc: 1 }, "ZIP_BAD_CRC"],
    ["a wrong CRC, deflated", { crc: 1, method: 8 }, "ZIP_BAD_CRC"],
    ["too small a size, stored", { size: 10 }, "ZIP_BAD_SIZE"],
    ["too large a size, stored", { size: 5000 }, "ZIP_BAD_SIZE"],
    ["too small a size, deflated", { size: 10, method: 8 }, "ZIP_BAD_SIZE"],
    ["too large a size, deflated", { size: 4e9, method: 8 }, "ZIP_BAD_SIZE"],
    ["too large a compressed size", { compressedSize: 1010, size: 1010 }, "ZIP_OVERLAP"],
    ["an offset past the end", { offset: 1e9 }, "ZIP_CORRUPT"],
    ["damaged deflate data", { method: 8, stored: Buffer.from([7, 7, 7]) }, "ZIP_CORRUPT"],
    ["an unknown method", { method: 98 }, "ZIP_UNSUPPORTED"],
    ["strong encryption", { flags: 0x41 }, "ZIP_UNSUPPORTED"],
  ])("names the entry with %s, and still reads the others", async (_, damage, code) => {
    const archive = openZipSync(craft([TWO[0], { name: "bad", data: prose(1000), ...damage }, TWO[1]]), {
      name: "x.zip",
    });
    const bad = archive.entry("bad");
    const expected = {
      code,
      archive: "x.zip",
      entry: "bad",
      message: expect.stringMatching(/^x\.zip: entry "bad": ./),
    };
    expect(() => bad.bytesSync()).toThrow(ZipError);
    expect(() => bad.bytesSync()).toThrow(expect.objectContaining(expected));
    expect(() => bad.chunksSync().next().value.length === bad.size || bad.bytesSync()).toThrow(
      expect.objectContaining(expected),
    );
    await expect(bad.bytes()).rejects.toMatchObject(expected);
    expect(await archive.check()).toMatchObject([expected]);
    for (const { name, data } of TWO) expect(archive.entry(name).textSync()).toBe(data);
  });

  test.for([
    ["name and CRC", { local: { name: "g", crc: 1 } }],
    ["CRC", { local: { crc: 0xffffffff } }],
    ["size", { local: { size: 0xffffffff } }],
    ["size", { local: { size: 0xffffffff, extra: field(1, u32(2, 0, 1, 0)) } }],
    ["method", { local: { method: 8 } }],
    ["encryption flag", { local: { flags: 1 } }],
    ["UTF-8 flag", { name: "é", local: { flags: 0x800 } }],
    ["data descriptor is missing", { flags: 8 }],
    ["extra field is longer", { extra: Buffer.from([0x34, 0x12, 9, 0, 1]) }],
  ])("fails the check, though it reads, for: %s", ([cause, entry]) => {
    const archive = openZipSync(craft([{ name: "f", data: "x", ...entry }]));
    expect(archive.entryAt(0).textSync()).toBe("x");
    expect(archive.checkSync()).toMatchObject([{ code: "ZIP_CORRUPT", message: expect.stringContaining(cause) }]);
  });

  test.for(["signed", "bare", "signed 64", "bare 64"])("checks each field of a %s descriptor", async (descriptor) => {
    const bytes = craft([{ name: "f", data: "x", descriptor }]);
    expect(await openZipSync(bytes).check()).toEqual([]);
    const crc = 32 + (descriptor.includes("signed") ? 4 : 0);
    for (const at of [crc, crc + 4, crc + (descriptor.includes("64") ? 12 : 8)]) {
      const damaged = Buffer.from(bytes).fill(7, at, at + 1);
      expect(await openZipSync(damaged).check()).toMatchObject([{ code: "ZIP_CORRUPT", entry: "f" }]);
    }
  });
});

describe("limits", () => {
  const open = (limits, entries = TWO) => openZipSync(craft(entries), { limits });

  test("each says which to raise", () => {
    expect(() => open({ entries: 1 })).toThrow(/2 entries, and limits\.entries is 1/);
    expect(() => open({ entries: 3 }, [{ name: "a/b/c/d" }])).toThrow(/limits\.entries/);
    expect(() => open({ directorySize: 50 })).toThrow(/limits\.directorySize/);
    expect(() => open({ entrySize: 499 }).entry("d/b").bytesSync()).toThrow(/limits\.entrySize/);
    expect(() => open({ totalSize: 504 }).assertExtractable()).toThrow(/limits\.totalSize/);
    expect(() => open({ totalSize: 504 }).checkSync()).toThrow(/limits\.totalSize/);
    expect(() =>
      open({ depth: 0 }, [{ name: "z", data: OTHER }])
        .entry("z")
        .openZipSync(),
    ).toThrow(/limits\.depth/);
  });

  test("allow exactly what they say", () => {
    expect(open({ entries: 3, entrySize: 500, totalSize: 505 }).assertExtractable()).toBe(505);
  });

  test("refuse a name or a value that would check nothing", async () => {
    for (const limits of [{ entry: 5 }, { entries: Number.NaN }, { entries: "5" }]) {
      expect(await codeOf(() => open(limits))).toBe("ZIP_INVALID_ARGUMENT");
    }
  });
});
