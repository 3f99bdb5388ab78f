// What portafs's other packages build on. It is no part of the public API, and may change in any release.
// All that it exports is loaded with `@portafs/zipfs`, which takes public classes from here too, to load no others.

export { ppath } from "@portafs/ppath";
export { writeFully } from "./derived/files.lazy.ts";
export { EBUSY, ENOSYS } from "./errors/factories.ts";
export { codeOf, isSystemError, relabel, systemError } from "./errors/system.ts";
export { checkMode, checkPath } from "./interface/arguments.ts";
export { call, either, runPromise, runSync, statIfPresent, type Task } from "./interface/task.ts";
export { MountFS } from "./mount/MountFS.ts";
export { NodeFS } from "./node/NodeFS.ts";
export { closeAll } from "./tree/calls/open-files.lazy.ts";
export { closeWatchers } from "./tree/calls/watchers.lazy.ts";
export { type Content, isWritableContent, type WritableContent } from "./tree/content.ts";
export { Directory, type DirectorySource, File, type Inode, Symlink } from "./tree/inodes.ts";
export { createMemoryContent, piecesOf } from "./tree/pages.lazy.ts";
export { Request } from "./tree/Request.ts";
export { Tree } from "./tree/Tree.ts";
export { TreeFS } from "./tree/TreeFS.ts";
export { User } from "./tree/User.ts";
export { pollers } from "./watching/pollers.ts";
export { unwatchAllFiles } from "./watching/watch-file.lazy.ts";
