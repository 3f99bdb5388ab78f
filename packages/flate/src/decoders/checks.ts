// The checksums that xz and Zstandard keep of their contents.

import { crc32 } from "../checksums/checksums.ts";
import { FlateError, unsupported } from "../FlateError.ts";
import { bytesOfWord, littleEndian } from "../formats/fields.ts";
import type { Decoding } from "../inflate/Decoder.ts";

/** A running checksum. `digest` gives its bytes in the order that the format stores them. */
export interface Check {
  update(bytes: Uint8Array): void;
  digest(): ArrayLike<number>;
}

/** Passes a decoder's output through, and adds it to `check`. Returns the output's size. */
export function* summing(decoding: Decoding, check: Check | undefined): Decoding<number> {
  let size = 0;
  for (const piece of decoding) {
    if (piece) check?.update(piece);
    size += piece?.length ?? 0;
    yield piece;
  }
  return size;
}

/** Throws unless `check`, if there is one, has the digest `expected`. */
export function checkDigest(check: Check | undefined, expected: Uint8Array): void {
  const actual = check?.digest();
  if (actual && expected.some((byte, at) => byte !== actual[at])) {
    throw new FlateError("ERR_FLATE_CHECKSUM", "the data does not have the checksum that its stream declares");
  }
}

/** The CRC-32 of gzip. */
export function createCrc32(): Check {
  let crc = 0;
  return {
    update(bytes) {
      crc = crc32(bytes, crc);
    },
    digest: () => bytesOfWord(crc),
  };
}

/** The low and the high half of each entry. */
let crc64Table: Int32Array | undefined;

/** The CRC-64 of ECMA-182, least significant bit first. */
export function createCrc64(): Check {
  crc64Table ??= new Int32Array(512).map((_, index) => {
    let value = BigInt(index >> 1);
    for (let bit = 0; bit < 8; bit++) value = (value >> 1n) ^ (value & 1n ? 0xc96c5795d7870f42n : 0n);
    return Number(index & 1 ? value >> 32n : value & 0xffffffffn);
  });
  const table = crc64Table;
  const state = Int32Array.of(-1, -1);
  return {
    update(bytes) {
      let low = state[0]!;
      let high = state[1]!;
      for (let at = 0; at < bytes.length; at++) {
        const entry = 2 * ((low ^ bytes[at]!) & 0xff);
        low = ((low >>> 8) | (high << 24)) ^ table[entry]!;
        high = (high >>> 8) ^ table[entry + 1]!;
      }
      state.set([low, high]);
    },
    digest: () => [...bytesOfWord(~state[0]!), ...bytesOfWord(~state[1]!)],
  };
}

/** SHA-256. Browsers have only an asynchronous one, which a decoder cannot use. */
export function createSha256(): Check {
  const crypto = globalThis.process?.getBuiltinModule?.("node:crypto");
  if (!crypto) throw unsupported("an xz stream's SHA-256 cannot be verified without node:crypto");
  return crypto.createHash("sha256");
}

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_LENGTH = 32;

// V8 compiles BigInt arithmetic to machine words when each result is cut to 64 bits.
const wrap = (value: bigint) => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint) => wrap((wrap(value) << bits) | (wrap(value) >> (64n - bits)));

function round(lane: bigint, word: bigint): bigint {
  const sum = BigInt.asUintN(64, lane + word * 0xc2b2ae3d27d4eb4fn);
  return BigInt.asUintN(64, ((sum << 31n) | (sum >> 33n)) * 0x9e3779b185ebca87n);
}

/** The low 32 bits of XXH64 with a seed of zero. */
export class Xxh64 implements Check {
  private readonly lanes = BigUint64Array.of(PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1);
  /** Input is copied here, so that it can be read as aligned words. */
  private readonly words = new BigUint64Array(512);
  private readonly bytes = new Uint8Array(this.words.buffer);
  private held = 0;
  private length = 0;

  update(bytes: Uint8Array): void {
    const { lanes, words } = this;
    this.length += bytes.length;
    for (let start = 0; start < bytes.length; ) {
      const part = bytes.subarray(start, start + this.bytes.length - this.held);
      this.bytes.set(part, this.held);
      start += part.length;
      const filled = this.held + part.length;
      this.held = filled % STRIPE_LENGTH;
      const count = (filled - this.held) >> 3;
      for (let at = 0; at < count; at++) lanes[at & 3] = round(lanes[at & 3]!, words[at]!);
      this.bytes.copyWithin(0, filled - this.held, filled);
    }
  }

  digest(): number[] {
    const { lanes, held, bytes } = this;
    let hash = PRIME_5;
    if (this.length >= STRIPE_LENGTH) {
      hash = [1n, 7n, 12n, 18n].reduce((sum, bits, lane) => sum + rotate(lanes[lane]!, bits), 0n);
      for (const lane of lanes) hash = wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4);
    }
    hash += BigInt(this.length);
    let at = 0;
    for (; at + 8 <= held; at += 8) hash = rotate(hash ^ round(0n, this.words[at >> 3]!), 27n) * PRIME_1 + PRIME_4;
    for (; at + 4 <= held; at += 4) {
      hash = rotate(hash ^ (BigInt(littleEndian(bytes, at, 4)) * PRIME_1), 23n) * PRIME_2 + PRIME_3;
    }
    for (; at < held; at++) hash = rotate(hash ^ (BigInt(bytes[at]!) * PRIME_5), 11n) * PRIME_1;
    hash = wrap(hash);
    hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
    hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
    return bytesOfWord(Number((hash ^ (hash >> 32n)) & 0xffffffffn));
  }
}
