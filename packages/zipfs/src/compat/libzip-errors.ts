import { ZipError, type ZipErrorCode } from "@portafs/zip";
import { LibzipError } from "./libzip.ts";

/** libzip's error names, each at its number. */
const NAMES = `OK MULTIDISK RENAME CLOSE SEEK READ WRITE CRC ZIPCLOSED NOENT EXISTS OPEN TMPOPEN ZLIB MEMORY CHANGED
  COMPNOTSUPP EOF INVAL NOZIP INTERNAL INCONS REMOVE DELETED ENCRNOTSUPP RDONLY NOPASSWD WRONGPASSWD OPNOTSUPP INUSE
  TELL COMPRESSED_DATA`.split(/\s+/);

const EQUIVALENTS: Partial<Record<ZipErrorCode, string>> = {
  ZIP_NOT_AN_ARCHIVE: "NOZIP",
  ZIP_TRUNCATED: "EOF",
  ZIP_BAD_CRC: "CRC",
  ZIP_BAD_MAC: "CRC",
  ZIP_UNSUPPORTED: "COMPNOTSUPP",
  ZIP_PASSWORD_REQUIRED: "NOPASSWD",
  ZIP_MISSING_PART: "MULTIDISK",
  ZIP_INVALID_ARGUMENT: "INVAL",
  ZIP_CLOSED: "ZIPCLOSED",
};

export function errorOfNumber(number: number): LibzipError {
  const code = `ZIP_ER_${NAMES[number] ?? "INTERNAL"}`;
  return new LibzipError(`libzip error ${number} (${code})`, code);
}

/** Runs `work`, and gives a `ZipError` from it the nearest of libzip's codes. */
export function withLibzipErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ZipError)) throw error;
    throw new LibzipError(error.message, `ZIP_ER_${EQUIVALENTS[error.code] ?? "INCONS"}`, { cause: error });
  }
}
