// What a new store or archive format is built from. docs/writing-a-file-system.md is the guide.

export { PortablePath, ppath, toPortablePath } from "@portafs/ppath";
export { ArchiveFS } from "./backend/archive/ArchiveFS.ts";
export type * from "./backend/archive/types.ts";
export { StoreFS, type StoreFSOptions } from "./backend/store/StoreFS.ts";
export { type Spool, spool } from "./backend/store/spool.ts";
export type * from "./backend/store/types.ts";
export { type FileVersion, type ReplaceFileOptions, replaceFile } from "./base/helpers/replace-file.ts";
// The main entry point has these too. A format that takes them from here loads no jail, overlay or module hooks.
export { transferPromise, transferSync } from "./base/transfer/engine.ts";
export type { StreamedEntry, UnpackEntriesOptions } from "./base/transfer/types.ts";
export { unpackEntries } from "./base/transfer/unpack-entries.ts";
export * as constants from "./interface/constants.ts";
export { CwdFS } from "./layers/CwdFS.ts";
export { MountFS } from "./layers/mount/MountFS.ts";
export { patchFs } from "./node/patching/patch-fs.ts";
export { NodeFS } from "./stores/NodeFS.ts";
export { type OpenArchiveOptions, openArchive, openArchiveFile } from "./stores/open-archive.ts";
