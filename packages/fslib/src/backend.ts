// What a new store or archive format is built from. docs/writing-a-file-system.md is the guide.

export { ArchiveFS } from "./backend/archive/ArchiveFS.ts";
export type * from "./backend/archive/types.ts";
export { StoreFS, type StoreFSOptions } from "./backend/store/StoreFS.ts";
export { type Spool, spool } from "./backend/store/spool.ts";
export type * from "./backend/store/types.ts";
export { type FileVersion, type ReplaceFileOptions, replaceFile } from "./base/helpers/replace-file.ts";
export type { StreamedEntry, UnpackEntriesOptions } from "./base/transfer/types.ts";
export { unpackEntries } from "./base/transfer/unpack-entries.ts";
export { type OpenArchiveOptions, openArchive, openArchiveFile } from "./stores/open-archive.ts";
