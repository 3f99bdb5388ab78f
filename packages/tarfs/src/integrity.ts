// Subresource Integrity (https://www.w3.org/TR/SRI/), the form in which lockfiles hold the hash of a download.
import type { Hash } from "node:crypto";
import { TarError } from "@portafs/tar";

/** Strongest first. SHA-1 is not part of the standard, but old lockfiles have nothing else. */
const ALGORITHMS = ["sha512", "sha384", "sha256", "sha1"];

/** Hashes a download as it passes, and compares the result with a value such as `sha512-...`. */
export class IntegrityCheck {
  private readonly algorithm: string;
  private readonly digests: string[];
  private readonly archive: string | undefined;
  private readonly hash: Hash;

  /** Of several hashes only those of the strongest algorithm count, and one of them must match. */
  constructor(integrity: string, archive: string | undefined) {
    const hashes = Array.from(String(integrity).matchAll(/(?<=^|\s)(\w+)-([\w+/-]+={0,2})(?=$|[\s?])/g));
    const algorithm = ALGORITHMS.find((name) => hashes.some(([, given]) => given === name));
    if (algorithm === undefined) {
      const reason = `integrity must be a hash such as "sha512-...", not ${JSON.stringify(integrity)}`;
      throw new TarError("TAR_INVALID_ARGUMENT", reason, { archive });
    }
    this.algorithm = algorithm;
    this.digests = hashes.filter(([, given]) => given === algorithm).map(([, , digest]) => digest!);
    this.archive = archive;
    this.hash = process.getBuiltinModule("node:crypto").createHash(algorithm);
  }

  update(chunk: Uint8Array): void {
    this.hash.update(chunk);
  }

  /** Throws `TAR_INTEGRITY` unless the bytes so far have the expected hash. */
  verify(): void {
    const { algorithm, digests, archive } = this;
    const actual = this.hash.digest();
    if (digests.some((digest) => actual.equals(Buffer.from(digest, "base64")))) return;
    const reason = `its hash is ${algorithm}-${actual.toString("base64")}, but ${algorithm}-${digests[0]} was expected`;
    throw new TarError("TAR_INTEGRITY", reason, { archive });
  }
}
