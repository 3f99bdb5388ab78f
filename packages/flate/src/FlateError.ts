/** Why data was refused. */
export type FlateErrorCode =
  /** The input ends before the stream does. */
  | "ERR_FLATE_TRUNCATED"
  /** The compressed data is invalid. */
  | "ERR_FLATE_CORRUPT"
  /** The stream's header is invalid. */
  | "ERR_FLATE_HEADER"
  /** The output does not have the checksum that the stream or the caller gave. */
  | "ERR_FLATE_CHECKSUM"
  /** The output does not have the size that the stream or the caller gave. */
  | "ERR_FLATE_SIZE"
  /** The output is longer than `maxOutputLength`, or than can be allocated. */
  | "ERR_FLATE_TOO_LARGE"
  /** The stream needs a preset dictionary, and none or another was given. */
  | "ERR_FLATE_DICTIONARY"
  /** The stream needs a feature that is not supported, or WebAssembly, which cannot start here. */
  | "ERR_FLATE_UNSUPPORTED";

/** Data that cannot be decompressed. Wrong arguments get a `TypeError` or a `RangeError` instead. */
export class FlateError extends Error {
  override name = "FlateError";
  /** The kind of fault. Unlike the message, it is stable. */
  readonly code: FlateErrorCode;

  constructor(code: FlateErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** The error for input that ends too soon. */
export function truncated(): FlateError {
  return new FlateError("ERR_FLATE_TRUNCATED", "the compressed data ends before its stream does");
}

/** The error for compressed data that is invalid. */
export function corrupt(message: string): FlateError {
  return new FlateError("ERR_FLATE_CORRUPT", message);
}

/** The error for a stream that may be valid, but cannot be read here. */
export function unsupported(message: string): FlateError {
  return new FlateError("ERR_FLATE_UNSUPPORTED", message);
}

/** The error for output beyond a limit. */
export function tooLarge(limit: number): FlateError {
  return new FlateError("ERR_FLATE_TOO_LARGE", `the output is larger than the limit of ${limit} bytes`);
}

/** Throws unless the two checksums are equal. */
export function checkChecksum(name: string, actual: number, expected: number): void {
  if (actual === expected) return;
  const hex = (value: number) => value.toString(16).padStart(8, "0");
  throw new FlateError("ERR_FLATE_CHECKSUM", `the data's ${name} is ${hex(actual)}, not the expected ${hex(expected)}`);
}
