import zlib from "node:zlib";
import { expect, test } from "vitest";
import {
  assertSame,
  BitWriter,
  codeOf,
  FIXED_LITLENS,
  FORMATS,
  feed,
  flate,
  noise,
  sample,
  seededRandom,
  storedPrefix,
} from "./support.ts";

const lengths = (size: number, given: Record<number, number>) =>
  Array.from({ length: size }, (_, at) => given[at] ?? 0);
const dynamic = (litlens, distances) => new BitWriter().dynamicBlock(lengths(258, litlens), distances);
const fixed = () => new BitWriter().fixedBlock().symbol(FIXED_LITLENS, 97);

test.each([
  ["unknown type", new BitWriter().number(7, 3)],
  ["length fails its check", new BitWriter().number(1, 8).number(5, 16).number(5, 16)],
  ["too many symbols", new BitWriter().dynamicBlock(lengths(287, { 0: 1, 256: 1 }), [0])],
  ["code for code lengths", new BitWriter().number(5, 3).number(0, 14).number(1, 12)],
  ["run of code lengths", new BitWriter().number(5, 3).number(0, 14).number(0b001001, 12).number(0, 3)],
  ["no code for its end", dynamic({ 0: 1, 1: 1 }, [0])],
  ["literal/length code is not", dynamic({ 0: 1, 1: 1, 256: 1 }, [0])],
  ["literal/length code is not", dynamic({ 0: 2, 256: 2 }, [0])],
  ["distance code is not", dynamic({ 0: 1, 256: 1 }, [2, 2])],
  ["literal/length codeword", fixed().symbol(FIXED_LITLENS, 286)],
  ["distance codeword", fixed().symbol(FIXED_LITLENS, 257).codeword(30, 5)],
  ["distance codeword", dynamic({ 256: 1, 257: 1 }, [0]).codeword(1, 1)],
  ["before the start", fixed().symbol(FIXED_LITLENS, 257).codeword(1, 5)],
])("names the fault: %s", (cause, writer) => {
  // Plenty of input after the fault takes it through the fast loop, and little through the careful one.
  for (const padding of [1, 100]) {
    const data = Buffer.concat([writer.finish(), Buffer.alloc(padding)]);
    expect(() => zlib.inflateRawSync(data)).toThrow();
    expect(() => flate.inflateRawSync(data)).toThrow(cause);
    expect(codeOf(() => feed(new flate.InflateRaw(), data))).toBe("ERR_FLATE_CORRUPT");
  }
});

test("never copies from an earlier call's output or dictionary", () => {
  const secret = sample(600_000);
  const reachingBack = zlib.deflateRawSync(secret.subarray(0, 1000), { dictionary: secret.subarray(0, 1000) });
  flate.inflateRawSync(flate.deflateRawSync(secret));
  expect(codeOf(() => flate.inflateRawSync(reachingBack))).toBe("ERR_FLATE_CORRUPT");
  flate.inflateRawSync(reachingBack, { dictionary: secret.subarray(0, 1000) });
  expect(codeOf(() => flate.inflateRawSync(reachingBack))).toBe("ERR_FLATE_CORRUPT");
});

test.each(FORMATS)("$name: every cut is truncation, even just after the whole was read", ({ write, read }) => {
  for (const options of [{ level: 0 }, { level: 6 }, { strategy: zlib.constants.Z_FIXED }]) {
    const whole = zlib[write](sample(options.level === 0 ? 40 : 1500, 5), options);
    for (let length = 0; length < whole.length; length++) {
      flate[read](whole);
      expect(codeOf(() => flate[read](whole.subarray(0, length)))).toBe("ERR_FLATE_TRUNCATED");
    }
  }
});

test.each([100, 700_000])("refuses a wrong size, CRC or limit for %i bytes", (size) => {
  const data = sample(size);
  const compressed = zlib.deflateRawSync(data);
  const outcome = (options) => codeOf(() => flate.inflateRawSync(compressed, options));
  for (const wrong of [0, size - 1, size + 1, 2 ** 31]) expect(outcome({ size: wrong })).toBe("ERR_FLATE_SIZE");
  expect(outcome({ crc32: (zlib.crc32(data) ^ 1) >>> 0 })).toBe("ERR_FLATE_CHECKSUM");
  expect(outcome({ maxOutputLength: size - 1 })).toBe("ERR_FLATE_TOO_LARGE");
  expect(outcome({ size, maxOutputLength: size - 1 })).toBe("ERR_FLATE_TOO_LARGE");
  expect(outcome({ size, maxOutputLength: size, crc32: zlib.crc32(data) })).toBeUndefined();
});

test("refuses a wrong trailer or dictionary", () => {
  const flipped = (data, fromEnd) => data.map((byte, at) => (at === data.length - fromEnd ? byte ^ 1 : byte));
  expect(codeOf(() => flate.inflateSync(flipped(zlib.deflateSync("a"), 1)))).toBe("ERR_FLATE_CHECKSUM");
  expect(codeOf(() => flate.gunzipSync(flipped(zlib.gzipSync("a"), 5)))).toBe("ERR_FLATE_CHECKSUM");
  expect(codeOf(() => flate.gunzipSync(flipped(zlib.gzipSync("a"), 1)))).toBe("ERR_FLATE_SIZE");
  const compressed = flate.deflateSync("a", { dictionary: "right" });
  expect(codeOf(() => flate.inflateSync(compressed))).toBe("ERR_FLATE_DICTIONARY");
  expect(codeOf(() => flate.inflateSync(compressed, { dictionary: "wrong" }))).toBe("ERR_FLATE_DICTIONARY");
});

test("stops a bomb of four gigabytes before allocating it", () => {
  const bomb = Buffer.concat(Array(4096).fill(flate.deflateRawSync(Buffer.alloc(1 << 20), { finish: false })));
  const before = process.memoryUsage().arrayBuffers;
  expect(codeOf(() => flate.inflateRawSync(bomb, { maxOutputLength: 1 << 20 }))).toBe("ERR_FLATE_TOO_LARGE");
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(4 << 20);
});

/** The lengths of a random complete code for some of `size` symbols, as lopsided as 15 bits allow. */
function randomCode(random, size: number, required: number): number[] {
  const leaves = [1, 1];
  for (let splits = random(size - 1); splits > 0; splits--) {
    let leaf = random(2) ? leaves.length - 1 : random(leaves.length);
    if (leaves[leaf] === 15) leaf = leaves.findIndex((bits) => bits < 15);
    leaves.push(++leaves[leaf]);
  }
  const code = Array(size).fill(0);
  code[required] = leaves.splice(random(leaves.length), 1)[0];
  for (let symbol = random(size); leaves.length > 0; symbol = random(size)) code[symbol] ||= leaves.pop();
  return code;
}

/** A valid stream that uses long and short codewords alike, as no compressor's does. */
function streamWithOddCodes(random): Buffer {
  const [litlens, distances] = [randomCode(random, 286, 256), randomCode(random, 30, 0)];
  const used = (code) => code.flatMap((bits, symbol) => (bits > 0 && symbol !== 256 ? [symbol] : []));
  const [usedLitlens, usedDistances] = [used(litlens), used(distances)];
  const writer = new BitWriter().dynamicBlock(litlens, distances);
  for (let count = random(100); count > 0; count--) {
    const symbol = usedLitlens[random(usedLitlens.length)];
    writer.symbol(litlens, symbol);
    if (symbol < 256) continue;
    const distance = usedDistances[random(usedDistances.length)];
    writer.number(random(32), symbol === 285 ? 0 : Math.max(0, (symbol - 261) >> 2));
    writer.symbol(distances, distance).number(random(8192), Math.max(0, (distance >> 1) - 1));
  }
  return writer.symbol(litlens, 256).finish();
}

const WINDOW = storedPrefix(noise(32768));

test("reads codes of every shape", () => {
  const random = seededRandom(15);
  for (let run = 0; run < 300; run++) {
    const compressed = Buffer.concat([WINDOW, streamWithOddCodes(random)]);
    assertSame(flate.inflateRawSync(compressed), zlib.inflateRawSync(compressed));
  }
});

function mutate(random, original: Buffer, first: number): Buffer {
  let data = Buffer.from(original);
  for (let count = 1 + random(3); count > 0; count--) {
    // Half of the damage goes to the start, where the headers are.
    const at = first + random(random(2) ? data.length - first : Math.min(data.length - first, 60));
    const kind = random(8);
    if (kind < 4) data[at] ^= 1 << random(8);
    else if (kind === 4) data[at] = random(256);
    else if (kind === 5) data = Buffer.concat([data.subarray(0, at), data.subarray(at + 1 + random(4))]);
    else if (kind === 6) data = Buffer.concat([data.subarray(0, at), noise(random(5), at), data.subarray(at)]);
    else data = Buffer.concat([data, original.subarray(0, random(2 * original.length))]);
  }
  return data;
}

const FUZZ_SECONDS = Number(process.env.PORTAFS_FUZZ_SECONDS ?? 0);

test("accepts and refuses mutated streams just as node:zlib does", { timeout: (60 + FUZZ_SECONDS) * 1000 }, () => {
  const deadline = Date.now() + FUZZ_SECONDS * 1000;
  const counts = { accepted: 0, refused: 0 };
  for (let seed = 0; seed < 150 || Date.now() < deadline; seed++) {
    const random = seededRandom(seed);
    const hasOddCodes = seed % 5 === 0;
    const { write, read, Reader } = FORMATS[hasOddCodes ? 0 : Math.max(0, random(5) - 2)];
    const options = {
      level: random(10),
      strategy: random(5),
      memLevel: 1 + random(9),
      header: { name: "n", headerCrc: seed % 2 },
    };
    const original = hasOddCodes
      ? Buffer.concat([WINDOW, streamWithOddCodes(random)])
      : (random(2) ? zlib : flate)[write](sample(random(1 << random(seed % 64 === 1 ? 21 : 15)), seed), options);

    for (let run = 0; run < 20; run++) {
      const data = mutate(random, original, hasOddCodes ? WINDOW.length : 0);
      let expected: Buffer | undefined;
      try {
        expected = zlib[read](data, { windowBits: 15 });
      } catch {}
      counts[expected ? "accepted" : "refused"]++;
      for (const decode of [() => flate[read](data), () => feed(new Reader(), data, seed + run)]) {
        const code = codeOf(() => (expected ? assertSame(decode(), expected) : decode()));
        if (!code !== !!expected) expect.fail(`seed ${seed}, run ${run}: ${code ?? "accepted"}, unlike node:zlib`);
      }
    }
  }
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(300);
  if (FUZZ_SECONDS > 0) console.log(counts);
});
