// Copies an entry from another archive as it is stored: compressed, encrypted, and with the bytes of its headers.

import { concatenate, decodeUtf8, NO_BYTES, toBytes } from "@portafs/io";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ExtraId, extraFieldLength, findExtraField, UnicodeField } from "../format/extra-field.ts";
import { DosAttribute, Flag, Host, Method, UnixMode, Version } from "../format/fields.ts";
import { withoutFields } from "./extra-fields.ts";
import { assertStaysInside } from "./NameRegistry.ts";
import type { ZipCopyOptions } from "./options.ts";
import { entryName, extraBlock, type Planner, unixAttributes } from "./Planner.ts";
import type { EntryPlan } from "./plan.ts";

const NAME_FIELDS = [ExtraId.unicodePath, ExtraId.unicodeComment];
const TIME_FIELDS = [ExtraId.extendedTimestamp, ExtraId.ntfs, ExtraId.oldInfoZipUnix, ExtraId.pkwareUnix];

/** The plan of a copied entry, which still lacks the original's local extra fields. */
export interface Copy {
  plan: EntryPlan;
  /** Completes the plan with the extra fields of the original's local header, which take a read to get. */
  setLocalExtra(block: Uint8Array): void;
}

/** Plans the copy of `entry`, with the changes that `options` asks for. */
export function planCopy(planner: Planner, entry: ZipEntry, options: ZipCopyOptions): Copy {
  planner.checkOptions(options.name ?? entry.name, options);
  // ZipCrypto checks a password against the DOS time if there is a descriptor, so both must stay.
  const needsDescriptor =
    entry.isEncrypted && entry.rawMethod !== Method.aes && (entry.flags & Flag.dataDescriptor) > 0;
  const plan: EntryPlan = {
    name: entryName(options.name ?? entry.name, entry.kind === "directory"),
    rawName: entry.rawName,
    comment: entry.rawComment,
    localExtra: NO_BYTES,
    centralExtra: NO_BYTES,
    versionMadeBy: entry.versionMadeBy,
    versionNeeded: entry.versionNeeded,
    flags: needsDescriptor ? entry.flags : entry.flags & ~Flag.dataDescriptor,
    method: entry.rawMethod,
    dosTime: entry.dosTime,
    internalAttributes: entry.internalAttributes,
    externalAttributes: entry.externalAttributes,
    level: "raw",
    encryption: undefined,
    forceZip64: planner.options.zip64 ?? false,
    size: entry.size,
    crc32: entry.crc32,
    compressedSize: entry.compressedSize,
  };
  const staleFields: number[] = [ExtraId.zip64];
  let newFields = NO_BYTES;

  // A mode, or a backslash in a name, is only honoured in an entry from Unix, so either makes it one.
  const mode = options.mode ?? (options.name?.includes("\\") ? entry.mode : undefined);
  if (mode !== undefined) {
    const dosAttributes = entry.externalAttributes & 0xffff & ~(mode & 0o200 ? DosAttribute.readOnly : 0);
    plan.externalAttributes = unixAttributes(entry.mode & UnixMode.typeMask, mode) + dosAttributes;
    if (entry.versionMadeBy >> 8 !== Host.unix) plan.versionMadeBy = (Host.unix << 8) | Version.latest;
  }
  // What a name's bytes mean depends on the host, so a new host calls for a new name as well.
  if (options.name !== undefined || plan.versionMadeBy !== entry.versionMadeBy) {
    const { comment } = entry;
    plan.rawName = toBytes(plan.name);
    plan.comment = toBytes(comment);
    const isAscii = plan.rawName.length === plan.name.length && plan.comment.length === comment.length;
    plan.flags = isAscii ? plan.flags & ~Flag.utf8 : plan.flags | Flag.utf8;
    staleFields.push(...NAME_FIELDS);
  } else if (planner.options.checkNames !== false) {
    checkStoredNames(entry);
  }
  if (options.mtime !== undefined) {
    const time = planner.time(needsDescriptor ? { ...options, extendedTimestamp: true } : options);
    if (!needsDescriptor) plan.dosTime = time.dos;
    newFields = time.field;
    staleFields.push(...TIME_FIELDS);
  }
  if (options.extraFields !== undefined) {
    const fields = [...options.extraFields];
    newFields = extraBlock(fields, newFields, plan.name);
    staleFields.push(...fields.map(({ id }) => id));
  }

  const update = (block: Uint8Array) => {
    const kept = withoutFields(block, staleFields);
    return newFields.length === 0 ? kept : concatenate([newFields, kept]);
  };
  plan.centralExtra = update(entry.extra);
  return {
    plan: planner.accept(plan),
    setLocalExtra(block) {
      plan.localExtra = update(block);
      planner.checkLengths(plan);
    },
  };
}

/** The reader has made `entry.name` safe, but the copy carries the names as they were stored. */
function checkStoredNames({ rawName, extra }: ZipEntry): void {
  assertStaysInside(decodeUtf8(rawName));
  const field = findExtraField(extra, 0, extra.length, ExtraId.unicodePath);
  if (field >= 0)
    assertStaysInside(decodeUtf8(extra, field + UnicodeField.text, field + extraFieldLength(extra, field)));
}
