import { type Cipher, type Decryptor, passwordBytes } from "./cipher.ts";
import { aesDecryptor } from "./winzip-aes.ts";
import { zipCryptoDecryptor } from "./zipcrypto.ts";

export type { Cipher, Decryptor };

/** A decryptor for one entry. A password given as text is taken as UTF-8. */
export function createDecryptor(cipher: Cipher, password: string | Uint8Array): Decryptor {
  const bytes = passwordBytes(password);
  return cipher.kind === "aes" ? aesDecryptor(bytes, cipher.strength) : zipCryptoDecryptor(bytes, cipher.checkByte);
}
