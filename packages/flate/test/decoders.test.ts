import { describe, expect, test } from "vitest";
import { lacks } from "../../../test/support/environment.ts";
import { bzip2, COMPRESSORS, pipe } from "../../../test/zip/compressors.ts";
import { Bunzip2, Unlzma, Unxz, Unzstd } from "../src/decoders.ts";
import { FlateError } from "../src/index.ts";
import { assertSame, noise, sample } from "./support.ts";

/** Pushes every chunk in the same buffer, as a reader of files does. */
function decode(decoder, data, chunkSize = data.length) {
  const pieces = [];
  const drain = () => {
    for (let piece = decoder.read(); piece !== null; piece = decoder.read()) pieces.push(piece);
  };
  const buffer = Buffer.alloc(chunkSize);
  for (let at = 0; at < data.length; at += chunkSize) {
    decoder.push(buffer.subarray(0, data.copy(buffer, 0, at, at + chunkSize)));
    drain();
    buffer.fill(0xaa);
  }
  decoder.end();
  drain();
  expect(decoder.finished).toBe(true);
  return Buffer.concat(pieces);
}

function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FlateError)) throw error;
    return error.code;
  }
}

const run =
  (program, ...options) =>
  (data) =>
    pipe(program, ["-c", "-1", ...options], data);

describe.skipIf(lacks(...COMPRESSORS)).each([
  ["Zstandard", Unzstd, run("zstd")],
  ["xz with CRC-64", Unxz, run("xz", "--block-size=200KiB")],
  ["xz with CRC-32", Unxz, run("xz", "--check=crc32")],
  ["xz with SHA-256", Unxz, run("xz", "--check=sha256")],
  ["LZMA", Unlzma, run("xz", "--format=lzma")],
  ["bzip2", Bunzip2, (data) => bzip2(data, 1).stored],
])("%s", (_, Decoder, compress) => {
  const small = Buffer.concat([sample(500), noise(100)]);

  test("gives the same bytes however the input is cut", () => {
    const runs = Array.from({ length: 300 }, (_, length) => Buffer.alloc(length, length % 3));
    const large = Buffer.concat([sample(200_000), noise(70_001), Buffer.alloc(300_000), ...runs]);
    const compressed = compress(large);
    for (const chunkSize of [997, compressed.length]) assertSame(decode(new Decoder(), compressed, chunkSize), large);
    for (const size of [0, 1, 15, 31, 32, 600]) {
      assertSame(decode(new Decoder(), compress(small.subarray(0, size)), 1), small.subarray(0, size));
    }
  });

  test("refuses input that is cut short anywhere", () => {
    const compressed = compress(small);
    for (let size = 0; size < compressed.length; size++) {
      expect(outcome(() => decode(new Decoder(), compressed.subarray(0, size)))).toBe("ERR_FLATE_TRUNCATED");
    }
  });

  if (Decoder === Unlzma) return;

  test("never gives wrong bytes as good, whichever byte is damaged", () => {
    const compressed = compress(small);
    const codes = new Set();
    for (let at = 0; at < compressed.length; at++) {
      const damaged = Buffer.from(compressed);
      damaged[at] ^= 1 << (at % 8);
      const result = outcome(() => decode(new Decoder(), damaged));
      if (typeof result === "string") codes.add(result);
      else assertSame(result, small);
    }
    expect(codes).toContain("ERR_FLATE_CHECKSUM");
  });

  test("reads streams laid end to end, and refuses anything else after one", () => {
    const compressed = compress(small);
    assertSame(decode(new Decoder(), Buffer.concat([compressed, compressed]), 7), Buffer.concat([small, small]));
    const followed = Buffer.concat([compressed, Buffer.from("this is something else")]);
    expect(outcome(() => decode(new Decoder(), followed))).toBe("ERR_FLATE_HEADER");
  });
});

test.skipIf(lacks("zstd"))("verify: false skips the checksum", () => {
  const compressed = run("zstd")("text");
  compressed[compressed.length - 1] ^= 1;
  expect(outcome(() => decode(new Unzstd(), compressed))).toBe("ERR_FLATE_CHECKSUM");
  expect(String(decode(new Unzstd({ verify: false }), compressed))).toBe("text");
});

describe.skipIf(lacks("xz"))("xz filters", () => {
  // Half of these bytes are opcodes and sign bytes, so that every filter meets each of its cases often.
  const common = Buffer.from("e8e900ffe800ff48014beb f0f8407fc094 90ef171731 1610 50".replaceAll(" ", ""), "hex");
  const random = noise(600_000);
  const code = Buffer.from(
    random.subarray(0, 300_003).map((byte, at) => (random[at + 299_000] & 1 ? common[byte % common.length] : byte)),
  );
  const calls = Buffer.from(random.subarray(0, 50_000).map((byte) => common[byte % 7]));
  const data = Buffer.concat([calls, code]);

  test.for([
    "--x86",
    "--x86=start=4294967000",
    "--arm",
    "--armthumb",
    "--arm64",
    "--arm64=start=268435456",
    "--powerpc",
    "--sparc",
    "--ia64",
    "--riscv",
    "--delta",
    "--delta=dist=256",
    "--delta=dist=3 --x86 --arm --block-size=100001",
  ])("undoes %s", (filters, { skip }) => {
    // ARM64 came with xz 5.4, and RISC-V with 5.6.
    if (!String(pipe("xz", ["--long-help"], "")).includes(filters.split(/[= ]/)[0])) skip();
    const compress = (bytes) => pipe("xz", ["-c", "--check=none", ...filters.split(" "), "--lzma2=preset=0"], bytes);
    assertSame(decode(new Unxz(), compress(data), 997), data);
    for (const size of [0, 4, 5, 17])
      assertSame(decode(new Unxz(), compress(data.subarray(0, size))), data.subarray(0, size));
  });
});
