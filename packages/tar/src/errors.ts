/** Why a tarball or an entry was refused. Codes are stable; messages are not. */
export type TarErrorCode =
  /** The data is empty, or is not a tarball. */
  | "TAR_NOT_AN_ARCHIVE"
  /** The data ends within a header, an entry or the compressed stream. */
  | "TAR_TRUNCATED"
  /** A header, or the compressed data, is damaged. */
  | "TAR_CORRUPT"
  /** The unpacked data does not have the checksum or size that its compression declares. */
  | "TAR_BAD_CHECKSUM"
  /** The tarball does not have the hash that the caller gave as its `integrity`. */
  | "TAR_INTEGRITY"
  /** A compression or a kind of entry that is not implemented. */
  | "TAR_UNSUPPORTED"
  /** One of the `limits`, or a fixed bound on one header, would be exceeded. */
  | "TAR_LIMIT"
  /** There is no entry of that name, or none for a hard link to refer to. */
  | "TAR_NO_SUCH_ENTRY"
  /** A synchronous call on a source that only reads asynchronously. */
  | "TAR_ASYNC_SOURCE"
  /** The source no longer holds what was opened. */
  | "TAR_SOURCE_CHANGED"
  /** A server refused a request, or could not be reached. */
  | "TAR_HTTP"
  /** A name to be written is absolute, holds `..`, or is otherwise no usable path. */
  | "TAR_UNSAFE_NAME"
  /** The archive or writer is closed, or a stream has moved past the entry. */
  | "TAR_CLOSED"
  | "TAR_INVALID_ARGUMENT";

/** What an error or a warning is about. */
export interface TarSubject {
  /** The archive's name, if it has one. */
  archive?: string | undefined;
  /** The entry's name, if it is about one entry. */
  entry?: string | undefined;
}

/** An error about a tarball. Its message names the archive, the entry and the cause. */
export class TarError extends Error {
  override readonly name: string = "TarError";
  readonly code: TarErrorCode;
  readonly archive: string | undefined;
  readonly entry: string | undefined;
  /** The cause alone, without the names. */
  readonly reason: string;

  constructor(code: TarErrorCode, reason: string, details: TarSubject & ErrorOptions = {}) {
    super(describe(reason, details), details);
    this.code = code;
    this.archive = details.archive;
    this.entry = details.entry;
    this.reason = reason;
  }
}

/** What had to be guessed, repaired or skipped. */
export type TarWarningCode =
  /** A name is not UTF-8, and was read as Latin-1. This is reported once for an archive. */
  | "TAR_GUESSED_ENCODING"
  /** A name, or a hard link's target, was absolute, held `..` or was otherwise no usable path, and was changed. */
  | "TAR_UNSAFE_NAME"
  /** A hard link refers to no earlier entry that it could be a link to. */
  | "TAR_BROKEN_LINK"
  /** Other entries lie under a file or a symlink, which a file system then shows under another name. */
  | "TAR_NAME_CLASH"
  /** A file system does not show a device or a FIFO. */
  | "TAR_SKIPPED_ENTRY"
  /** An entry of an unknown type was read as a file, or a vendor's record was skipped. */
  | "TAR_UNKNOWN_TYPE"
  /** A mode, owner or time is not a number, and was left out. */
  | "TAR_BAD_FIELD"
  /** A tarball with no compression has no end marker, so it may have been cut between two entries. */
  | "TAR_NO_END_MARKER"
  /** What follows the end marker looks like more entries, or junk follows the compressed stream. It was ignored. */
  | "TAR_TRAILING_DATA";

/** What `onWarning` receives. */
export interface TarWarning extends TarSubject {
  code: TarWarningCode;
  /** Names the archive, the entry and what was done. */
  message: string;
}

/** The message of an error or a warning. */
export function describe(reason: string, { archive, entry }: TarSubject): string {
  // Quoting keeps a hostile name on one line, with its control characters escaped.
  return `${archive ?? "tarball"}: ${entry === undefined ? "" : `entry ${JSON.stringify(entry)}: `}${reason}`;
}

/** The error for an argument or option that a writer refuses. */
export function invalidArgument(reason: string, entry?: string): TarError {
  return new TarError("TAR_INVALID_ARGUMENT", reason, { entry });
}
