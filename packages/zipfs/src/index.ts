export { ZipError, type ZipErrorCode, type ZipLimits, type ZipWarning } from "@portafs/zip";
export {
  DEFAULT_COMPRESSION_LEVEL,
  type ZipBufferOptions,
  type ZipCompression,
  type ZipPathOptions,
  type ZipReadingOptions,
  type ZipSaveOptions,
  type ZipSaveProgress,
  type ZipSourceOptions,
  type ZipWritingOptions,
} from "./archive/options.ts";
export { getArchivePart } from "./archive-part.ts";
export { JsZipImpl, LibZipImpl } from "./compat/LibZipImpl.ts";
export { getLibzipPromise, getLibzipSync, type Libzip, LibzipError, makeEmptyArchive } from "./compat/libzip.ts";
export { mountMemoryDrive } from "./compat/memory-drive.ts";
export * from "./compat/types.ts";
export { type PackZipOptions, packZip, packZipSync, type UnpackZipOptions, unpackZip, unpackZipSync } from "./pack.ts";
export { ZipFS } from "./ZipFS.ts";
export { ZipOpenFS, type ZipOpenFSOptions } from "./ZipOpenFS.ts";
export { type ZipFormatOptions, zipFormat } from "./zip-format.ts";
