// APPNOTE 6.1: traditional PKWARE encryption. It is weak, and is here for the tools that know nothing else.

import { NO_BYTES } from "@portafs/io";
import type { Decryptor, Encryptor } from "./cipher.ts";
import { randomBytes } from "./primitives.ts";

/** Random bytes and then the check byte, encrypted, come before the data. */
export const ZIPCRYPTO_HEADER_LENGTH = 12;

const INITIAL_KEYS = [0x12345678, 0x23456789, 0x34567890];
const KEY_MULTIPLIER = 134775813;
const CRC_POLYNOMIAL = 0xedb88320;

let crcTable: Int32Array | undefined;

function crcOfByte(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
  return crc;
}

/** Both directions XOR a byte with the key stream, and then update the keys with the plaintext byte. */
function apply(keys: Int32Array, input: Uint8Array, inputIsPlain: boolean): Uint8Array {
  crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte));
  const table = crcTable;
  const output = new Uint8Array(input.length);
  let key0 = keys[0]!;
  let key1 = keys[1]!;
  let key2 = keys[2]!;
  for (let at = 0; at < input.length; at++) {
    const seed = key2 | 2;
    const result = input[at]! ^ (Math.imul(seed, seed ^ 1) >>> 8);
    output[at] = result;
    key0 = table[(key0 ^ (inputIsPlain ? input[at]! : result)) & 0xff]! ^ (key0 >>> 8);
    key1 = (Math.imul(key1 + (key0 & 0xff), KEY_MULTIPLIER) + 1) | 0;
    key2 = table[(key2 ^ (key1 >>> 24)) & 0xff]! ^ (key2 >>> 8);
  }
  keys.set([key0, key1, key2]);
  return output;
}

function keysFor(password: Uint8Array): Int32Array {
  const keys = Int32Array.from(INITIAL_KEYS);
  apply(keys, password, true);
  return keys;
}

/** Encrypts one entry behind a new random header. */
export function zipCryptoEncryptor(password: Uint8Array, checkByte: number): Encryptor {
  const keys = keysFor(password);
  return {
    header: apply(keys, Uint8Array.of(...randomBytes(ZIPCRYPTO_HEADER_LENGTH - 1), checkByte), true),
    update: (chunk) => apply(keys, chunk, true),
    finish: () => NO_BYTES,
  };
}

/** Decrypts one entry, whose header must end in `checkByte`. */
export function zipCryptoDecryptor(password: Uint8Array, checkByte: number): Decryptor {
  const keys = keysFor(password);
  return {
    headerLength: ZIPCRYPTO_HEADER_LENGTH,
    trailerLength: 0,
    start: (header) => apply(keys, header, false)[ZIPCRYPTO_HEADER_LENGTH - 1] === checkByte,
    update: (chunk) => apply(keys, chunk, false),
    // Nothing is authenticated: only the entry's CRC-32 can tell.
    finish: () => true,
  };
}
