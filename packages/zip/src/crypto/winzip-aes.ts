// WinZip's "AES Encryption Information": AES in counter mode, then HMAC-SHA1 over the encrypted bytes.
// An entry's data is: salt, password verifier, encrypted bytes, authentication code.
import type { AesStrength, Decryptor, Encryptor } from "./cipher.ts";
import { type Mac, platformPrimitives, randomBytes } from "./primitives.ts";

const BLOCK_LENGTH = 16;
const VERIFIER_LENGTH = 2;
const MAC_LENGTH = 10;
const KEY_ITERATIONS = 1000;
/** How much key stream is made at once: enough to hide the cost of the call, little enough to stay in the cache. */
const MAX_BLOCKS = 4096;

const keyLength = (strength: AesStrength) => 8 + 8 * strength;
const saltLength = (strength: AesStrength) => keyLength(strength) / 2;

/** How many bytes longer an entry is for being encrypted. */
export function aesOverhead(strength: AesStrength): number {
  return saltLength(strength) + VERIFIER_LENGTH + MAC_LENGTH;
}

/** WinZip's counter is little-endian and starts at 1, so no library's counter mode fits. */
class CounterMode {
  private readonly encryptBlocks: (blocks: Uint8Array) => Uint8Array;
  private counter = 1;
  private unused: Uint8Array = new Uint8Array(0);

  constructor(encryptBlocks: (blocks: Uint8Array) => Uint8Array) {
    this.encryptBlocks = encryptBlocks;
  }

  apply(input: Uint8Array): Uint8Array {
    const output = new Uint8Array(input);
    for (let done = 0; done < output.length; ) {
      if (this.unused.length === 0) this.unused = this.nextKeyStream(output.length - done);
      const length = Math.min(this.unused.length, output.length - done);
      xorInto(output.subarray(done, done + length), this.unused);
      this.unused = this.unused.subarray(length);
      done += length;
    }
    return output;
  }

  private nextKeyStream(wanted: number): Uint8Array {
    const blocks = new Uint8Array(Math.min(Math.ceil(wanted / BLOCK_LENGTH), MAX_BLOCKS) * BLOCK_LENGTH);
    const view = new DataView(blocks.buffer);
    for (let at = 0; at < blocks.length; at += BLOCK_LENGTH, this.counter++) {
      view.setUint32(at, this.counter, true);
      view.setUint32(at + 4, this.counter / 2 ** 32, true);
    }
    return this.encryptBlocks(blocks);
  }
}

function xorInto(target: Uint8Array, mask: Uint8Array): void {
  const targetWords = new DataView(target.buffer, target.byteOffset, target.length);
  const maskWords = new DataView(mask.buffer, mask.byteOffset, mask.length);
  const length = target.length;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    targetWords.setInt32(at, targetWords.getInt32(at, true) ^ maskWords.getInt32(at, true), true);
  }
  for (; at < length; at++) target[at]! ^= mask[at]!;
}

interface Keys {
  cipher: CounterMode;
  mac: Mac;
  verifier: Uint8Array;
}

function deriveKeys(password: Uint8Array, salt: Uint8Array, strength: AesStrength): Keys {
  const primitives = platformPrimitives();
  const length = keyLength(strength);
  const derived = primitives.pbkdf2Sha1(password, salt, KEY_ITERATIONS, 2 * length + VERIFIER_LENGTH);
  return {
    cipher: new CounterMode(primitives.aesBlocks(derived.subarray(0, length))),
    mac: primitives.hmacSha1(derived.subarray(length, 2 * length)),
    verifier: derived.subarray(2 * length),
  };
}

/** Takes the same time wherever the first difference is. */
function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.reduce((difference, byte, index) => difference | (byte ^ b[index]!), a.length ^ b.length) === 0;
}

/** Encrypts one entry under a new random salt. */
export function aesEncryptor(password: Uint8Array, strength: AesStrength): Encryptor {
  const salt = randomBytes(saltLength(strength));
  const { cipher, mac, verifier } = deriveKeys(password, salt, strength);
  return {
    header: Uint8Array.of(...salt, ...verifier),
    update(chunk) {
      const encrypted = cipher.apply(chunk);
      mac.update(encrypted);
      return encrypted;
    },
    finish: () => mac.digest().subarray(0, MAC_LENGTH),
  };
}

/** Decrypts one entry. The keys are derived in `start`, from the salt in the header. */
export function aesDecryptor(password: Uint8Array, strength: AesStrength): Decryptor {
  let keys: Keys;
  return {
    headerLength: saltLength(strength) + VERIFIER_LENGTH,
    trailerLength: MAC_LENGTH,
    start(header) {
      keys = deriveKeys(password, header.subarray(0, saltLength(strength)), strength);
      return sameBytes(keys.verifier, header.subarray(saltLength(strength)));
    },
    update(chunk) {
      keys.mac.update(chunk);
      return keys.cipher.apply(chunk);
    },
    finish: (trailer) => sameBytes(keys.mac.digest().subarray(0, MAC_LENGTH), trailer),
  };
}
