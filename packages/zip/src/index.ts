export { openZip, openZipSync } from "./archive/open.ts";
export { ZipArchive } from "./archive/ZipArchive.ts";
export { ZipEntry, type ZipEntryKind } from "./archive/ZipEntry.ts";
export { ZipTree } from "./archive/ZipTree.ts";
export { ZipError, type ZipErrorCode, type ZipSubject, type ZipWarning, type ZipWarningCode } from "./errors.ts";
export {
  DEFAULT_LIMITS,
  type ZipCommonOptions,
  type ZipHttpOptions,
  type ZipLimits,
  type ZipOpenOptions,
  type ZipPart,
  type ZipPassword,
  type ZipReadOptions,
} from "./options.ts";
export type { ZipFileHandle, ZipInput, ZipSource, ZipSyncInput } from "./sources/source.ts";
export { streamZip, type ZipStreamEntry, type ZipStreamInput, type ZipStreamOptions } from "./stream/stream.ts";
export type * from "./write/options.ts";
export { zipSync } from "./write/sync-driver.ts";
export { ZipWriter } from "./write/ZipWriter.ts";
export { ZipWriterSync } from "./write/ZipWriterSync.ts";
