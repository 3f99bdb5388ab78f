import { either, type Task } from "@portafs/io";
import { type ZipArchive, type ZipEntry, ZipError, type ZipWriterOptions } from "@portafs/zip";
import type { ZipBufferOptions } from "./options.ts";

type Password = string | Uint8Array;

/** Entries may have different passwords, and each try costs a key derivation. */
const MOST_ENTRIES_TRIED = 64;
/** APPNOTE 4.4.5: the method that stands for AES. */
const AES = 99;

/** Decides whether what is added to an archive is encrypted, and with which password. */
export class Encryption {
  private readonly zip: ZipArchive | undefined;
  private readonly archive: string | undefined;
  private readonly options: ZipBufferOptions;
  private encrypted: ZipEntry[] | undefined;
  /** Kept, so that every save of one archive uses the same. */
  private checked: Password | undefined;

  constructor(zip: ZipArchive | undefined, archive: string | undefined, options: ZipBufferOptions) {
    this.zip = zip;
    this.archive = archive;
    this.options = options;
  }

  /** A password that was given to read other archives, as through `ZipOpenFS`, does not encrypt a plain one. */
  get isWanted(): boolean {
    const { password, encryption } = this.options;
    return encryption !== undefined || (password !== undefined && (!this.zip || this.encryptedEntries().length > 0));
  }

  /** The writer's options. A password that opens none of the archive's entries is `ZIP_WRONG_PASSWORD`. */
  *forSave(): Task<Pick<ZipWriterOptions, "password" | "encryption">> {
    if (!this.isWanted) return {};
    const { archive } = this;
    const { password: given, encryption } = this.options;
    if (this.checked !== undefined) return { password: this.checked, encryption };
    const isNew = this.encryptedEntries().length === 0;
    const password = typeof given === "function" ? given(isNew ? { archive, isNew } : { archive }) : given;
    if (password === undefined && encryption !== undefined) {
      throw new ZipError("ZIP_PASSWORD_REQUIRED", `saving with ${encryption} needs a password`, { archive });
    }
    if (password !== undefined) yield* this.check(password);
    this.checked = password;
    return { password, encryption };
  }

  private encryptedEntries(): ZipEntry[] {
    if (this.encrypted !== undefined) return this.encrypted;
    this.encrypted = [];
    for (const entry of this.zip ?? []) if (entry.isEncrypted) this.encrypted.push(entry);
    return this.encrypted;
  }

  private *check(password: Password): Task<void> {
    const all = this.encryptedEntries();
    // An empty ZipCrypto entry lets one wrong password in 256 through.
    const telling = all.filter(({ size, rawMethod }) => size > 0 || rawMethod === AES);
    const entries = (telling.length > 0 ? telling : all).sort((a, b) => a.size - b.size).slice(0, MOST_ENTRIES_TRIED);
    let failure: ZipError | undefined;
    for (const entry of entries) {
      try {
        return yield* decrypt(entry, password);
      } catch (error) {
        if (!(error instanceof ZipError)) throw error;
        if (failure?.code !== "ZIP_WRONG_PASSWORD") failure = error;
      }
    }
    // Entries that are damaged, or use a cipher that we lack, say nothing about the password.
    if (failure?.code !== "ZIP_WRONG_PASSWORD") return;
    const reason = "not saved, because the password is not the one that its entries are encrypted with";
    throw new ZipError("ZIP_WRONG_PASSWORD", reason, { archive: this.archive, cause: failure });
  }
}

/** Reads an entry to its end, where its CRC or its authentication code settles whether the password was right. */
function decrypt(entry: ZipEntry, password: Password): Task<void> {
  return either(
    () => {
      for (const _ of entry.chunksSync({ password }));
    },
    async () => {
      for await (const _ of entry.chunks({ password }));
    },
  );
}
