/** Why an archive or an entry was refused. Codes are stable; messages are not. */
export type ZipErrorCode =
  /** The data is empty, or is not a ZIP archive. */
  | "ZIP_NOT_AN_ARCHIVE"
  /** The data ends before the archive does. */
  | "ZIP_TRUNCATED"
  /** A header, or the compressed data, is damaged. */
  | "ZIP_CORRUPT"
  /** An entry's contents do not match its checksum. */
  | "ZIP_BAD_CRC"
  /** An entry's contents are longer or shorter than declared. */
  | "ZIP_BAD_SIZE"
  /** Entries share bytes, as in a ZIP bomb. */
  | "ZIP_OVERLAP"
  /** A compression method, cipher or layout that is not implemented. */
  | "ZIP_UNSUPPORTED"
  | "ZIP_PASSWORD_REQUIRED"
  | "ZIP_WRONG_PASSWORD"
  /** An AES entry's authentication code does not match. */
  | "ZIP_BAD_MAC"
  /** A part of a split archive cannot be opened. */
  | "ZIP_MISSING_PART"
  /** One of the `limits` would be exceeded. */
  | "ZIP_LIMIT"
  | "ZIP_NO_SUCH_ENTRY"
  /** A synchronous call on a source that only reads asynchronously. */
  | "ZIP_ASYNC_SOURCE"
  /** The source is no longer the file that was opened. */
  | "ZIP_SOURCE_CHANGED"
  /** A server refused a request, or could not be reached. */
  | "ZIP_HTTP"
  /** A name to be written is absolute, holds `..`, or is otherwise no usable path. */
  | "ZIP_UNSAFE_NAME"
  /** A name to be written is already taken. */
  | "ZIP_DUPLICATE_NAME"
  | "ZIP_CLOSED"
  | "ZIP_INVALID_ARGUMENT";

/** What an error or a warning is about. */
export interface ZipSubject {
  /** The archive's name, if it has one. */
  archive?: string | undefined;
  /** The entry's name, if it is about one entry. */
  entry?: string | undefined;
}

/** An error about an archive. Its message names the archive, the entry and the cause. */
export class ZipError extends Error {
  override readonly name: string = "ZipError";
  readonly code: ZipErrorCode;
  readonly archive: string | undefined;
  readonly entry: string | undefined;
  /** The cause alone, without the names. */
  readonly reason: string;

  constructor(code: ZipErrorCode, reason: string, details: ZipSubject & ErrorOptions = {}) {
    super(describe(reason, details), details);
    this.code = code;
    this.archive = details.archive;
    this.entry = details.entry;
    this.reason = reason;
  }
}

/** What had to be guessed, repaired or skipped. */
export type ZipWarningCode =
  /** The names' encoding is not declared, and was guessed. */
  | "ZIP_GUESSED_ENCODING"
  /** A name was absolute, held `..` or was otherwise no usable path, and was changed. */
  | "ZIP_UNSAFE_NAME"
  /** Several entries have one name; the last is used. */
  | "ZIP_DUPLICATE_NAME"
  /** A file and a directory have one name; the file was given another. */
  | "ZIP_NAME_CLASH"
  /** Headers disagree in a way that does not keep the contents from being read and checked. */
  | "ZIP_INCONSISTENT"
  /** A save left out an APK's signing block, which the changes had voided. */
  | "ZIP_SIGNATURE_DROPPED";

/** What `onWarning` receives. */
export interface ZipWarning extends ZipSubject {
  code: ZipWarningCode;
  /** Names the archive, the entry and what was done. */
  message: string;
}

/** A warning whose message names the archive and the entry, as that of a `ZipError` does. */
export function createWarning(code: ZipWarningCode, reason: string, { archive, entry }: ZipSubject): ZipWarning {
  return { code, message: describe(reason, { archive, entry }), archive, entry };
}

function describe(reason: string, { archive, entry }: ZipSubject): string {
  // Quoting keeps a hostile name on one line, with its control characters escaped.
  return `${archive ?? "ZIP archive"}: ${entry === undefined ? "" : `entry ${JSON.stringify(entry)}: `}${reason}`;
}

/** The error for an argument or option that a writer refuses. */
export function invalidArgument(reason: string, entry?: string): ZipError {
  return new ZipError("ZIP_INVALID_ARGUMENT", reason, { entry });
}
