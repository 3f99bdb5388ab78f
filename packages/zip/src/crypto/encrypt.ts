import { type Cipher, type Encryptor, passwordBytes } from "./cipher.ts";
import { aesEncryptor, aesOverhead } from "./winzip-aes.ts";
import { ZIPCRYPTO_HEADER_LENGTH, zipCryptoEncryptor } from "./zipcrypto.ts";

/** An encryptor for one entry, with a random salt of its own. A password given as text is taken as UTF-8. */
export function createEncryptor(cipher: Cipher, password: string | Uint8Array): Encryptor {
  const bytes = passwordBytes(password);
  return cipher.kind === "aes" ? aesEncryptor(bytes, cipher.strength) : zipCryptoEncryptor(bytes, cipher.checkByte);
}

/** How many bytes longer an entry is for being encrypted. */
export function encryptionOverhead(cipher: Cipher): number {
  return cipher.kind === "aes" ? aesOverhead(cipher.strength) : ZIPCRYPTO_HEADER_LENGTH;
}
