export { ZipError, type ZipErrorCode, type ZipSubject, type ZipWarning, type ZipWarningCode } from "./errors.ts";
