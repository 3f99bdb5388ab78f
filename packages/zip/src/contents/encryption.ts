// Chooses an entry's cipher, and splits its stored bytes into the cipher's header, the data and the trailer.

import { concatenate, copyOf, NO_BYTES } from "@portafs/io";
import { type Cipher, createDecryptor, type Decryptor } from "../crypto/cipher.ts";
import { ZipError, type ZipErrorCode } from "../errors.ts";
import { readUint16 } from "../format/bytes.ts";
import { AES_FIELD_LENGTH, AesField, ExtraId, extraFieldLength, findExtraField } from "../format/extra-field.ts";
import { Flag, Method } from "../format/fields.ts";
import type { ZipPassword } from "../options.ts";
import type { EntryFacts } from "./decoder.ts";

const AE_2 = 2;

/** The contents of the AES extra field, if there is one. */
export function readAesField(extra: Uint8Array) {
  const field = findExtraField(extra, 0, extra.length, ExtraId.aes);
  if (field < 0 || extraFieldLength(extra, field) < AES_FIELD_LENGTH) return undefined;
  return {
    version: readUint16(extra, field + AesField.version),
    strength: extra[field + AesField.strength]!,
    method: readUint16(extra, field + AesField.method),
  };
}

/** The compression method that `Method.aes` stands in for. */
export function methodUnderAes(extra: Uint8Array): number {
  return readAesField(extra)?.method ?? Method.aes;
}

/** Decrypts one entry's stored bytes, chunk by chunk. */
export class EntryDecrypter {
  /** AE-2 stores no CRC, because the authentication code protects the contents. */
  readonly replacesCrc: boolean;
  private readonly entry: EntryFacts;
  private readonly cipher: Cipher;
  private readonly decryptor: Decryptor;
  private isStarted = false;
  /** An unfinished header, or the latest bytes, which may turn out to be the trailer. */
  private held = NO_BYTES;

  constructor(entry: EntryFacts, password: ZipPassword | undefined) {
    this.entry = entry;
    this.cipher = this.chooseCipher();
    this.replacesCrc = this.cipher.kind === "aes" && readAesField(entry.extra)!.version === AE_2;
    const secret = typeof password === "function" ? password(entry.subject) : password;
    if (secret === undefined) throw this.error("ZIP_PASSWORD_REQUIRED", "it is encrypted, and no password was given");
    this.decryptor = createDecryptor(this.cipher, secret);
  }

  write(chunk: Uint8Array): Uint8Array {
    const { decryptor } = this;
    let bytes = this.held.length === 0 ? chunk : concatenate([this.held, chunk]);
    if (!this.isStarted && bytes.length >= decryptor.headerLength) {
      if (!decryptor.start(bytes.subarray(0, decryptor.headerLength)))
        throw this.error("ZIP_WRONG_PASSWORD", "wrong password");
      this.isStarted = true;
      bytes = bytes.subarray(decryptor.headerLength);
    }
    const ready = this.isStarted ? Math.max(0, bytes.length - decryptor.trailerLength) : 0;
    this.held = copyOf(bytes.subarray(ready));
    return ready === 0 ? NO_BYTES : decryptor.update(bytes.subarray(0, ready));
  }

  end(): void {
    if (!this.isStarted || this.held.length < this.decryptor.trailerLength) {
      throw this.error("ZIP_CORRUPT", "its encrypted data is too short to be complete");
    }
    if (!this.decryptor.finish(this.held)) {
      throw this.error("ZIP_BAD_MAC", "it fails authentication: the encrypted data is damaged or was altered");
    }
  }

  /** One wrong password in 256 gets past ZipCrypto's check, so apparent damage may really be a wrong password. */
  suspectPassword(error: ZipError): ZipError {
    if (this.cipher.kind === "aes") return error;
    const reason = `wrong password, or else ${error.reason}`;
    return new ZipError("ZIP_WRONG_PASSWORD", reason, { ...this.entry.subject, cause: error });
  }

  private chooseCipher(): Cipher {
    const { flags, rawMethod, extra, dosTime, crc32 = 0 } = this.entry;
    if (flags & Flag.strongEncryption)
      throw this.error("ZIP_UNSUPPORTED", "PKWARE's strong encryption is not supported");
    if (rawMethod !== Method.aes) {
      // A writer that streams does not know the CRC in time, and checks against the time of day instead.
      return { kind: "zipcrypto", checkByte: flags & Flag.dataDescriptor ? (dosTime >>> 8) & 0xff : crc32 >>> 24 };
    }
    const strength = readAesField(extra)?.strength;
    if (strength === 1 || strength === 2 || strength === 3) return { kind: "aes", strength };
    throw this.error("ZIP_CORRUPT", "its AES extra field is missing or damaged");
  }

  private error(code: ZipErrorCode, reason: string): ZipError {
    return new ZipError(code, reason, this.entry.subject);
  }
}
