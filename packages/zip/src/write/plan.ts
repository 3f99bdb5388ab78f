import type { AesStrength } from "../crypto/cipher.ts";
import { ZipError } from "../errors.ts";
import type { CentralHeader } from "../format/central-header.ts";
import type { DescriptorForm } from "../format/data-descriptor.ts";
import type { ZipLevel } from "./options.ts";

/** How an entry is to be encrypted. */
export interface PlannedEncryption {
  password: string | Uint8Array;
  /** Absent for ZipCrypto. */
  aes?: { strength: AesStrength; version: 1 | 2 };
}

/** The kind of headers that an entry takes over from the one that it stands for. */
export interface KeptForm {
  /** The whole local header, if nothing in it has changed. */
  localHeader: Uint8Array | undefined;
  hasLocalZip64: boolean;
  /** The fields of the central header whose values are in its ZIP64 field. */
  wideFields: readonly CentralHeader[];
  descriptor: DescriptorForm | undefined;
}

/** All that is settled about an entry before its data is read. Whatever is not known yet is `undefined`. */
export interface EntryPlan {
  /** For messages, and for the check on names. */
  name: string;
  rawName: Uint8Array;
  comment: Uint8Array;
  /** The ZIP64 field, and the AES field that `encryption` calls for, are added or replaced when a header is written. */
  localExtra: Uint8Array;
  centralExtra: Uint8Array;
  versionMadeBy: number;
  /** At least this; ZIP64 and AES raise it. */
  versionNeeded: number;
  flags: number;
  method: number;
  dosTime: number;
  internalAttributes: number;
  externalAttributes: number;
  /** How to compress the data. `"raw"` says that it is compressed already, so that it is not the contents. */
  level: ZipLevel | "raw";
  /** Whether the method was asked for, so that data at level 0 is stored even if a descriptor has to follow it. */
  mustStore: boolean;
  encryption: PlannedEncryption | undefined;
  forceZip64: boolean;
  /** It applies only if the data turns out to be stored as it is. */
  alignment: number;
  kept: KeptForm | undefined;
  directoryIndex: number | undefined;
  size: number | undefined;
  crc32: number | undefined;
  /** The length after compression, before encryption. */
  compressedSize: number | undefined;
}

/** A stream of at most this length is read whole, so that its header is complete. */
export const MAX_BUFFERED_LENGTH = 1024 * 1024;

/** The length of the data that the entry is given, if known. */
export function inputLength(plan: EntryPlan): number | undefined {
  return plan.level === "raw" ? plan.compressedSize : plan.size;
}

/** The level to deflate the entry's data at, or 0 if it passes through. */
export function deflateLevel({ level }: EntryPlan): number {
  return level === "raw" ? 0 : level === "mixed" ? 6 : level;
}

/** The error for data that is not as long as the plan says. */
export function wrongLength(plan: EntryPlan, actual: number): ZipError {
  const expected = inputLength(plan)!;
  const reason = `the data was to have ${expected} bytes, but has ${actual > expected ? "more" : actual}`;
  return new ZipError("ZIP_BAD_SIZE", reason, { entry: plan.name });
}
