export { DEFAULT_LIMITS } from "@portafs/io";
export type { ZipLayout } from "./archive/layout.ts";
export { openZip, openZipSync, ZipArchive } from "./archive/ZipArchive.ts";
export { ZipEntry, type ZipEntryKind } from "./archive/ZipEntry.ts";
export { ZipTree } from "./archive/ZipTree.ts";
export { ZipError, type ZipErrorCode, type ZipSubject, type ZipWarning, type ZipWarningCode } from "./errors.ts";
export type { ZipTimeZone } from "./format/dos-time.ts";
export type { ZipDecoder, ZipDecoderInput, ZipDecoders } from "./methods/methods.ts";
export type {
  ZipCommonOptions,
  ZipHttpOptions,
  ZipLimits,
  ZipOpenOptions,
  ZipPart,
  ZipPassword,
  ZipReadOptions,
} from "./options.ts";
export type { ZipFileHandle, ZipInput, ZipSource, ZipSyncInput } from "./sources/source.ts";
export { streamZip, type ZipStreamInput, type ZipStreamOptions } from "./stream/StreamReader.ts";
export type { ZipStreamEntry } from "./stream/ZipStreamEntry.ts";
export type * from "./write/options.ts";
export { ZipWriter } from "./write/ZipWriter.ts";
export { ZipWriterSync, zipSync } from "./write/ZipWriterSync.ts";
