// What portafs's other packages build on. It is no part of the public API, and may change in any release.
// All that it exports is loaded with `@portafs/zipfs`, which takes public classes from here too, to load no others.

export { ppath } from "@portafs/ppath";
export { closeAll } from "./backend/tree/calls/open-files.ts";
export { closeWatchers } from "./backend/tree/calls/watchers.ts";
export { type Content, isWritableContent, type WritableContent } from "./backend/tree/content.ts";
export { Directory, type DirectorySource, File, type Inode, Symlink } from "./backend/tree/inodes.ts";
export { createMemoryContent, piecesOf } from "./backend/tree/pages.ts";
export { Request } from "./backend/tree/Request.ts";
export { Tree } from "./backend/tree/Tree.ts";
export { TreeFS } from "./backend/tree/TreeFS.ts";
export { User } from "./backend/tree/User.ts";
export { writeFully } from "./base/derived/files.ts";
export { unwatchAllFiles } from "./base/watching/watch-file.ts";
export { checkMode, checkPath } from "./interface/arguments.ts";
export { EBUSY, ENOSYS } from "./interface/errors/factories.ts";
export { codeOf, isSystemError, relabel, systemError } from "./interface/errors/system.ts";
export { call, either, runPromise, runSync, statIfPresent, type Task } from "./interface/task.ts";
export { MountFS } from "./layers/mount/MountFS.ts";
export { NodeFS } from "./stores/NodeFS.ts";
