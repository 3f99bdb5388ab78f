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

/** What `LibZipImpl` and `JsZipImpl` throw. `code` is libzip's name for the failure, such as `ZIP_ER_NOZIP`. */
export class LibzipError extends Error {
  override name = "Libzip Error";
  code: string;

  constructor(message: string, code: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
