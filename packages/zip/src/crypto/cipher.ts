import { toBytes } from "@portafs/io";
import { aesDecryptor, aesEncryptor, aesOverhead } from "./winzip-aes.ts";
import { ZIPCRYPTO_HEADER_LENGTH, zipCryptoDecryptor, zipCryptoEncryptor } from "./zipcrypto.ts";

/** WinZip's numbers for AES-128, AES-192 and AES-256. */
export type AesStrength = 1 | 2 | 3;

/** How one entry is encrypted. `checkByte` is the byte that ZipCrypto's header ends in. */
export type Cipher = { kind: "aes"; strength: AesStrength } | { kind: "zipcrypto"; checkByte: number };

/** Decrypts one entry, whose stored data is a header, the encrypted bytes and a trailer. */
export interface Decryptor {
  readonly headerLength: number;
  readonly trailerLength: number;
  /** False if the password is wrong. One wrong password in 256 (ZipCrypto) or 65,536 (AES) gets past this. */
  start(header: Uint8Array): boolean;
  /** Gives as many bytes as it is given, in new memory. */
  update(chunk: Uint8Array): Uint8Array;
  /** False if the data fails authentication. */
  finish(trailer: Uint8Array): boolean;
}

/** Encrypts one entry, whose stored data is `header`, what `update` gives, and what `finish` gives. */
export interface Encryptor {
  readonly header: Uint8Array;
  /** Gives as many bytes as it is given, in new memory. */
  update(chunk: Uint8Array): Uint8Array;
  finish(): Uint8Array;
}

/** A decryptor for one entry. A password given as text is taken as UTF-8. */
export function createDecryptor(cipher: Cipher, password: string | Uint8Array): Decryptor {
  const bytes = toBytes(password);
  return cipher.kind === "aes" ? aesDecryptor(bytes, cipher.strength) : zipCryptoDecryptor(bytes, cipher.checkByte);
}

/** An encryptor for one entry, with a random salt of its own. A password given as text is taken as UTF-8. */
export function createEncryptor(cipher: Cipher, password: string | Uint8Array): Encryptor {
  const bytes = toBytes(password);
  return cipher.kind === "aes" ? aesEncryptor(bytes, cipher.strength) : zipCryptoEncryptor(bytes, cipher.checkByte);
}

/** How many bytes encryption adds to an entry. */
export function encryptionOverhead(cipher: Cipher): number {
  return cipher.kind === "aes" ? aesOverhead(cipher.strength) : ZIPCRYPTO_HEADER_LENGTH;
}
