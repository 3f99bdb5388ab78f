/** An error with one of the codes of Node's own loaders. */
export function moduleError(code: string, message: string, more?: object): Error {
  const Kind = code === "ERR_INVALID_MODULE_SPECIFIER" || code === "ERR_PACKAGE_IMPORT_NOT_DEFINED" ? TypeError : Error;
  return Object.assign(new Kind(message), { code }, more);
}
