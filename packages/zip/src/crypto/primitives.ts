import { portablePrimitives } from "./portable-primitives.ts";

/** An incremental message authentication code. */
export interface Mac {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

/** What WinZip AES is built from. WebCrypto cannot supply it: it is asynchronous, and has no incremental HMAC. */
export interface Primitives {
  pbkdf2Sha1(password: Uint8Array, salt: Uint8Array, iterations: number, length: number): Uint8Array;
  hmacSha1(key: Uint8Array): Mac;
  /** Gives a function that encrypts whole blocks, each on its own. */
  aesBlocks(key: Uint8Array): (blocks: Uint8Array) => Uint8Array;
}

/** The primitives of `node:crypto` where it exists, and portable ones elsewhere. */
export function platformPrimitives(): Primitives {
  const native = globalThis.process?.getBuiltinModule?.("node:crypto");
  if (native === undefined) return portablePrimitives();
  return {
    pbkdf2Sha1: (password, salt, iterations, length) => native.pbkdf2Sync(password, salt, iterations, length, "sha1"),
    hmacSha1: (key) => native.createHmac("sha1", key),
    aesBlocks(key) {
      const cipher = native.createCipheriv(`aes-${key.length * 8}-ecb`, key, null);
      return (blocks) => cipher.update(blocks);
    },
  };
}

/** Cryptographically strong random bytes. */
export function randomBytes(length: number): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(length));
}
