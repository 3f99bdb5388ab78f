export { ZipError, type ZipErrorCode, type ZipLimits, type ZipWarning } from "@portafs/zip";
export type { ZipSourceOptions } from "./archive/open.ts";
export {
  DEFAULT_COMPRESSION_LEVEL,
  type ZipBufferOptions,
  type ZipCompression,
  type ZipPathOptions,
  type ZipReadingOptions,
  type ZipSaveOptions,
  type ZipSaveProgress,
  type ZipWritingOptions,
} from "./archive/options.ts";
export { getArchivePart } from "./archive-part.ts";
export { JsZipImpl, LibZipImpl } from "./compat/LibZipImpl.ts";
export { getLibzipPromise, getLibzipSync, type Libzip, LibzipError } from "./compat/libzip.ts";
export { makeEmptyArchive, mountMemoryDrive } from "./compat/memory-drive.ts";
export * from "./compat/types.ts";
export { ZipFS } from "./ZipFS.ts";
export { ZipOpenFS, type ZipOpenFSOptions } from "./ZipOpenFS.ts";
export { type ZipFormatOptions, zipFormat } from "./zip-format.ts";
