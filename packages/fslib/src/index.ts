export * from "@portafs/ppath";

export { CustomDir, type CustomDirOptions, opendir } from "./base/derived/CustomDir.ts";
export { BasePortableFakeFS, FakeFS } from "./base/FakeFS.ts";
export { type GlobOptions, globMatcher } from "./base/glob-pattern.ts";
export { normalizeLineEndings } from "./base/helpers/contents.ts";
export { setupCopyIndex } from "./base/helpers/copy.ts";
export type * from "./base/helpers/options.ts";
export { transferPromise, transferSync } from "./base/transfer/engine.ts";
export { type PathSelection, selectPaths } from "./base/transfer/selection.ts";
export type {
  PlacementOptions,
  TransferEntry,
  TransferItem,
  TransferOptions,
  TransferPath,
  TransferProgress,
  TransferWarning,
} from "./base/transfer/types.ts";
export { unwatchAllFiles, unwatchFile, watchFile } from "./base/watching/watch-file.ts";
export * as constants from "./interface/constants.ts";
export * as errors from "./interface/errors/factories.ts";
export type { SystemError } from "./interface/errors/system.ts";
export * as statUtils from "./interface/stats/stat-utils.ts";
export type * from "./interface/types.ts";
export { AliasFS, type AliasFSOptions } from "./layers/AliasFS.ts";
export { CwdFS, type CwdFSOptions } from "./layers/CwdFS.ts";
export { JailFS, type JailFSOptions } from "./layers/jail/JailFS.ts";
export { LazyFS, type LazyFSFactory, type LazyFSOptions } from "./layers/LazyFS.ts";
export { MountFS } from "./layers/mount/MountFS.ts";
export type {
  FixedMountOptions,
  GetMountPointFn,
  MountableFS,
  MountFormat,
  MountFSOptions,
} from "./layers/mount/types.ts";
export { NodePathFS } from "./layers/NodePathFS.ts";
export { NoFS } from "./layers/NoFS.ts";
export { type ObservedCall, ObservedFS } from "./layers/ObservedFS.ts";
export type { OverlayChange } from "./layers/overlay/changes.ts";
export { OverlayFS, type OverlayFSOptions } from "./layers/overlay/OverlayFS.ts";
export { PosixFS } from "./layers/PosixFS.ts";
export { ProxiedFS } from "./layers/ProxiedFS.ts";
export { VirtualFS, type VirtualFSOptions } from "./layers/VirtualFS.ts";
export { createFs } from "./node/facade/create-fs.ts";
export { FileHandle } from "./node/facade/FileHandle.ts";
export type { MountHandle, MountOptions } from "./node/mounting/mount.ts";
export { mount } from "./node/mounting/mount.ts";
export { extendFs, patchFs } from "./node/patching/patch-fs.ts";
export type { DirectoryJSON, NestedDirectoryJSON } from "./stores/memory/json.ts";
export { MemoryFS, type MemoryFSOptions } from "./stores/memory/MemoryFS.ts";
export type { DirectoryListing, FileData } from "./stores/memory/on-demand.ts";
export type { Snapshot, SnapshotEntry } from "./stores/memory/snapshot.ts";
export { NodeFS } from "./stores/NodeFS.ts";
export { type XFS, xfs } from "./stores/xfs.ts";
