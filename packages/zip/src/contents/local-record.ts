// What surrounds an entry's data: its local header and its data descriptor, compared with the central directory.

import type { ZipEntry } from "../archive/ZipEntry.ts";
import { readUint16 } from "../format/bytes.ts";
import { CENTRAL_HEADER_LENGTH } from "../format/central-header.ts";
import {
  DESCRIPTOR_FORMS,
  type DescriptorForm,
  descriptorLength,
  readDescriptor,
  ZIP64_DATA_DESCRIPTOR_LENGTH,
} from "../format/data-descriptor.ts";
import { ExtraId, hasExtraField } from "../format/extra-field.ts";
import { Flag } from "../format/fields.ts";
import { LocalHeader, readDeclaredSizes } from "../format/local-header.ts";
import type { ReadTask } from "../volume/Volume.ts";
import { availableLength, type StoredLocalHeader } from "./placement.ts";

/** An entry's local header, and what follows its data. */
export interface LocalRecord extends StoredLocalHeader {
  /** The form of its data descriptor, if it has one that agrees with the central directory. */
  descriptor?: DescriptorForm | undefined;
}

/** Whether the local header says that a data descriptor follows the data. */
export function announcesDescriptor({ bytes }: StoredLocalHeader): boolean {
  return (readUint16(bytes, LocalHeader.flags) & Flag.dataDescriptor) !== 0;
}

/** Completes an entry's local header with the form of its data descriptor, which takes a read if it has one. */
export function* withDescriptor(entry: ZipEntry, record: StoredLocalHeader): ReadTask<LocalRecord> {
  if (!announcesDescriptor(record)) return record;
  const start = record.bytes.length + entry.compressedSize;
  const room = availableLength(entry) - start;
  if (room === 0) return record;
  const bytes = yield entry.archive.volume.view(entry.offset + start, Math.min(room, ZIP64_DATA_DESCRIPTOR_LENGTH));
  const forms = DESCRIPTOR_FORMS.filter((form) => {
    const declared = readDescriptor(bytes, 0, form);
    // Sizes of 4 GiB or more wrap in the narrow form, as macOS writes it.
    const wrap = (size: number) => (form.isZip64 ? size : size >>> 0);
    return (
      declared?.crc32 === entry.crc32 &&
      declared.compressedSize === wrap(entry.compressedSize) &&
      declared.size === wrap(entry.size)
    );
  });
  // For an empty entry both widths can agree. Then the next header, or else the ZIP64 field, tells which it is.
  const descriptor =
    forms.find((form) => descriptorLength(form) === room) ??
    forms.find((form) => form.isZip64 === hasExtraField(record.extra, ExtraId.zip64)) ??
    forms[0];
  return { ...record, descriptor };
}

/** Compares in place, since a save asks this of every entry. */
function hasName({ archive: { directory }, header }: ZipEntry, name: Uint8Array): boolean {
  const start = header + CENTRAL_HEADER_LENGTH;
  if (directory.nameEnd(header) - start !== name.length) return false;
  for (let at = 0; at < name.length; at++) if (name[at] !== directory.bytes[start + at]) return false;
  return true;
}

/** The names of the fields in which a local header contradicts the central directory. */
export function findDisagreements(entry: ZipEntry, header: StoredLocalHeader): string[] {
  const { bytes, name, extra } = header;
  const changedFlags = readUint16(bytes, LocalHeader.flags) ^ entry.flags;
  const declared = announcesDescriptor(header) ? entry : readDeclaredSizes(bytes, extra);
  const fields: string[] = [];
  if (!hasName(entry, name)) fields.push("name");
  else if (changedFlags & Flag.utf8 && name.some((byte) => byte >= 0x80)) fields.push("UTF-8 flag");
  if (changedFlags & Flag.encrypted) fields.push("encryption flag");
  if (readUint16(bytes, LocalHeader.method) !== entry.rawMethod) fields.push("method");
  if (declared.crc32 !== entry.crc32) fields.push("CRC");
  if (declared.size !== entry.size || declared.compressedSize !== entry.compressedSize) fields.push("size");
  return fields;
}
