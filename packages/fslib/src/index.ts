export * from "@portafs/ppath";

export { CustomDir, type CustomDirOptions, opendir } from "./derived/CustomDir.ts";
export { unwatchAllFiles, unwatchFile, watchFile } from "./derived/watch-file.lazy.ts";
export * as errors from "./errors/factories.ts";
export type { SystemError } from "./errors/system.ts";
export * as constants from "./interface/constants.ts";
export { BasePortableFakeFS, FakeFS } from "./interface/FakeFS.ts";
export type * from "./interface/types.ts";
export { ProxiedFS } from "./layers/ProxiedFS.ts";
export type { DirectoryJSON, NestedDirectoryJSON } from "./memory/json.lazy.ts";
export { MemoryFS, type MemoryFSOptions } from "./memory/MemoryFS.ts";
export type { DirectoryListing, FileData } from "./memory/on-demand.lazy.ts";
export type { Snapshot, SnapshotEntry } from "./memory/snapshot.lazy.ts";
export { MountFS } from "./mount/MountFS.ts";
export type { GetMountPointFn, MountableFS, MountFSOptions } from "./mount/types.ts";
export { NodeFS } from "./node/NodeFS.ts";
export * as statUtils from "./stats/stat-utils.ts";
