import { FlateError } from "@portafs/flate";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { ZipError, type ZipSubject } from "../errors.ts";

export function misplaced(entry: ZipEntry): ZipError {
  const { directory } = entry.archive;
  if (entry.offset < 0 || entry.offset >= directory.location.start) {
    return new ZipError("ZIP_CORRUPT", "its offset lies outside the archive's data", entry.subject);
  }
  const other = directory.boundary(entry.index) < directory.location.start ? "another entry" : "the central directory";
  const reason = `its ${entry.compressedSize} bytes of data overlap ${other}; the archive is damaged or a ZIP bomb`;
  return new ZipError("ZIP_OVERLAP", reason, entry.subject);
}

export function noLocalHeader(entry: ZipEntry): ZipError {
  return new ZipError("ZIP_CORRUPT", `there is no local header at byte ${entry.offset}`, entry.subject);
}

export function badCrc(subject: ZipSubject, expected: number, actual: number): ZipError {
  const hex = (crc: number) => crc.toString(16).padStart(8, "0");
  return new ZipError("ZIP_BAD_CRC", `its CRC-32 is ${hex(actual)}, not the declared ${hex(expected)}`, subject);
}

/** Says what a decoder's error means for the entry. */
export function decodingFailure(subject: ZipSubject, cause: unknown): ZipError {
  if (cause instanceof ZipError) return new ZipError(cause.code, cause.reason, subject);
  const details = { ...subject, cause };
  const message = cause instanceof Error ? cause.message : String(cause);
  switch (cause instanceof FlateError ? cause.code : undefined) {
    case "ERR_FLATE_CHECKSUM":
      return new ZipError("ZIP_BAD_CRC", `its contents fail their CRC-32 (${message})`, details);
    case "ERR_FLATE_SIZE":
      return new ZipError("ZIP_BAD_SIZE", `its contents are not of the declared size (${message})`, details);
    case "ERR_FLATE_TOO_LARGE":
      return new ZipError("ZIP_LIMIT", `it is too large to hold in memory (${message})`, details);
    case "ERR_FLATE_UNSUPPORTED":
      return new ZipError("ZIP_UNSUPPORTED", message, details);
    default:
      return new ZipError("ZIP_CORRUPT", `its compressed data is damaged (${message})`, details);
  }
}
