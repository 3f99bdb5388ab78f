import { ExtraId } from "../format/extra-field.ts";
import { NO_BYTES } from "../io/memory.ts";
import { decodeLegacy, decodeUnicode } from "../names/encodings.ts";
import type { ZipArchive } from "./ZipArchive.ts";
import type { ZipEntry } from "./ZipEntry.ts";

export function archiveComment(archive: ZipArchive): string {
  return decodeComment(archive, archive.rawComment, NO_BYTES);
}

export function entryComment(entry: ZipEntry): string {
  return decodeComment(entry.archive, entry.rawComment, entry.extra);
}

function decodeComment({ options, names }: ZipArchive, raw: Uint8Array, extra: Uint8Array): string {
  const encoding = options.filenameEncoding ?? names.repairs?.encoding ?? "cp437";
  return decodeUnicode(raw, extra, ExtraId.unicodeComment) ?? decodeLegacy(raw, encoding);
}
