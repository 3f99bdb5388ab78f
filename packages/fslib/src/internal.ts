// What portafs's other packages build on. It is no part of the public API, and may change in any release.

export { pollers } from "./derived/pollers.ts";
export { codeOf, isSystemError, relabel, systemError } from "./errors/system.ts";
export { checkMode, checkPath } from "./interface/arguments.ts";
export { type Callable, call, either, runPromise, runSync, statIfPresent, type Task } from "./interface/task.ts";
export { Calls } from "./tree/Calls.ts";
export { type Content, isWritableContent, MemoryContent, piecesOf, type WritableContent } from "./tree/content.ts";
export { type Attributes, Directory, type DirectorySource, File, type Inode, Symlink } from "./tree/inodes.ts";
export { Request } from "./tree/Request.ts";
export { Tree } from "./tree/Tree.ts";
export { TreeFS } from "./tree/TreeFS.ts";
export { User } from "./tree/User.ts";
export { closeWatchers } from "./tree/watchers.lazy.ts";
