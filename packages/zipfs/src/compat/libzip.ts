import { ZipError, type ZipErrorCode, zipSync } from "@portafs/zip";

/** Stands for libzip's C bindings, of which portafs has none. It is good only for the `libzip` option. */
export type Libzip = object;

const TOKEN: Libzip = Object.freeze({});

/** A token for the `libzip` option, which accepts and ignores it. */
export function getLibzipSync(): Libzip {
  return TOKEN;
}

/** As `getLibzipSync`. */
export async function getLibzipPromise(): Promise<Libzip> {
  return TOKEN;
}

/** The bytes of an archive with no entries. */
export function makeEmptyArchive(): Buffer<ArrayBuffer> {
  return Buffer.from(zipSync({}));
}

/** What `LibZipImpl` and `JsZipImpl` throw. `code` is libzip's name for the failure, such as `ZIP_ER_NOZIP`. */
export class LibzipError extends Error {
  override name = "Libzip Error";
  code: string;

  constructor(message: string, code: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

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
