import zlib from "node:zlib";
import fc from "fast-check";
import * as api from "../src/index.ts";

/** As a plain object, so that a test can pick a function by the name it shares with `node:zlib`. */
export const flate = { ...api };

export const SEGMENT = 512 << 10;

/** Gives integers from 0 up to a limit, the same ones for the same seed. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed >>> 0;
  return (limit) => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}

export function noise(size: number, seed = 1): Buffer {
  const random = seededRandom(seed);
  return Buffer.alloc(size).map(() => random(256)) as Buffer;
}

/** Stretches of noise, small and skewed alphabets, runs, and copies from every distance. */
export function sample(size: number, seed = 1): Buffer {
  const random = seededRandom(seed);
  const bytes = Buffer.alloc(size);
  const scale = 4 + random(12);
  for (let at = 0; at < size; ) {
    const end = Math.min(size, at + 1 + random(1 << random(scale)));
    const kind = random(8);
    const alphabet = 1 << random(9);
    const distance = 1 + random(Math.min(at, 1 << random(17)));
    for (; at < end; at++) {
      if (kind === 0) bytes[at] = random(alphabet);
      else if (kind === 1) bytes[at] = Math.clz32(random(2 ** 32)) * 7;
      else if (kind === 2) bytes[at] = 97 + random(1 + random(26));
      else bytes[at] = bytes[at - distance] ?? 0;
    }
  }
  return bytes;
}

export const anyData = fc
  .tuple(fc.integer({ min: 0, max: 17 }), fc.noBias(fc.nat()))
  .map(([bits, seed]) => sample(seed % (1 << bits), seed));

export const STRATEGIES = ["default", "filtered", "huffman-only", "rle", "fixed", "optimal"] as const;

export const FORMATS = [
  { name: "raw", write: "deflateRawSync", read: "inflateRawSync", Writer: flate.DeflateRaw, Reader: flate.InflateRaw },
  { name: "zlib", write: "deflateSync", read: "inflateSync", Writer: flate.Deflate, Reader: flate.Inflate },
  { name: "gzip", write: "gzipSync", read: "gunzipSync", Writer: flate.Gzip, Reader: flate.Gunzip },
] as const;

export function drain(codec): Buffer {
  const pieces = [];
  for (let piece = codec.read(); piece; piece = codec.read()) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** Pushes the data in random chunks through one buffer, which it overwrites as soon as it is allowed to. */
export function feed(codec, data: Uint8Array, seed = 1): Buffer {
  const random = seededRandom(seed);
  const largest = Math.max(data.length >> 7, 1 << random(18));
  const reused = Buffer.alloc(Math.min(largest, data.length));
  const pieces = [];
  for (let at = 0; at < data.length; ) {
    const chunk = data.subarray(at, at + 1 + random(largest));
    at += chunk.length;
    reused.set(chunk);
    codec.push(reused.subarray(0, chunk.length));
    pieces.push(drain(codec));
    reused.fill(0xaa, 0, chunk.length);
  }
  codec.end();
  return Buffer.concat([...pieces, drain(codec)]);
}

/** Compares at once what `toEqual` would walk byte by byte. */
export function assertSame(actual: Uint8Array, expected: Uint8Array): void {
  if (Buffer.compare(actual, expected) === 0) return;
  const first = actual.findIndex((byte, index) => byte !== expected[index]);
  throw new Error(`got ${actual.length} bytes for ${expected.length}, first differing at ${first}`);
}

export function codeOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof flate.FlateError) return error.code;
    throw error;
  }
}

/** Writes deflate data bit by bit, for the streams that no compressor would write. */
export class BitWriter {
  private readonly bits: number[] = [];

  number(value: number, count: number): this {
    for (let bit = 0; bit < count; bit++) this.bits.push((value >>> bit) & 1);
    return this;
  }

  codeword(value: number, count: number): this {
    for (let bit = count - 1; bit >= 0; bit--) this.bits.push((value >>> bit) & 1);
    return this;
  }

  /** Writes a symbol of the canonical code with these lengths. */
  symbol(lengths: number[], symbol: number): this {
    const bits = lengths[symbol];
    const before = lengths.filter((other, index) => other > 0 && (other < bits || (other === bits && index < symbol)));
    return this.codeword(
      before.reduce((sum, other) => sum + 2 ** (bits - other), 0),
      bits,
    );
  }

  fixedBlock(): this {
    return this.number(1, 1).number(1, 2);
  }

  /** Starts a last block with these code lengths, each spelled out in four bits. */
  dynamicBlock(litlens: number[], distances: number[]): this {
    this.number(1, 1).number(2, 2);
    this.number(litlens.length - 257, 5).number(distances.length - 1, 5);
    this.number(15, 4).number(0, 9);
    for (let symbol = 0; symbol < 16; symbol++) this.number(4, 3);
    for (const length of [...litlens, ...distances]) this.codeword(length, 4);
    return this;
  }

  finish(): Buffer {
    const bytes = Buffer.alloc(Math.ceil(this.bits.length / 8));
    for (const [index, bit] of this.bits.entries()) bytes[index >> 3] |= bit << (index & 7);
    return bytes;
  }
}

export const FIXED_LITLENS = Array.from({ length: 288 }, (_, at) => (at < 144 ? 8 : at < 256 ? 9 : at < 280 ? 7 : 8));

/** Stored blocks that are not the last, to go before a hand-written one. */
export function storedPrefix(data: Uint8Array): Buffer {
  return zlib.deflateRawSync(data, { level: 0, finishFlush: zlib.constants.Z_SYNC_FLUSH });
}
