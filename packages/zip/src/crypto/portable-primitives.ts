import { ecb } from "@noble/ciphers/aes.js";
import { hmac } from "@noble/hashes/hmac.js";
import { sha1 } from "@noble/hashes/legacy.js";
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import type { Primitives } from "./primitives.ts";

/** The primitives in plain JavaScript, for where there is no `node:crypto`. */
export function portablePrimitives(): Primitives {
  return {
    pbkdf2Sha1: (password, salt, iterations, length) => pbkdf2(sha1, password, salt, { c: iterations, dkLen: length }),
    hmacSha1: (key) => hmac.create(sha1, key),
    aesBlocks: (key) => (blocks) => ecb(key, { disablePadding: true }).encrypt(blocks),
  };
}
