// The public `errors` namespace, for those who write a file system.
import { createError } from "./stack.ts";
import { type ErrorCode, lookUpCode, type SystemError, systemError } from "./system.ts";

/** What failed: free text to end the message with, or the fields of a Node error. */
export type Reason = string | { syscall: string; path?: string; dest?: string };

function withMessage(code: string, message: string, errno = lookUpCode(code)?.errno): SystemError {
  return createError(Error, `${code}: ${message}`, { code, errno });
}

function make(code: ErrorCode, reason: Reason): SystemError {
  if (typeof reason === "string") return withMessage(code, `${lookUpCode(code)?.description}, ${reason}`);
  return systemError(code, reason.syscall, reason.path, reason.dest);
}

/** Permission denied. */
export const EACCES = (reason: Reason): SystemError => make("EACCES", reason);

/** Bad descriptor. */
export const EBADF = (reason: Reason): SystemError => make("EBADF", reason);

/** The name is taken. */
export const EEXIST = (reason: Reason): SystemError => make("EEXIST", reason);

/** File too large. */
export const EFBIG = (reason: Reason): SystemError => make("EFBIG", reason);

/** Invalid argument. */
export const EINVAL = (reason: Reason): SystemError => make("EINVAL", reason);

/** Input/output error. */
export const EIO = (reason: Reason): SystemError => make("EIO", reason);

/** It is a directory. */
export const EISDIR = (reason: Reason): SystemError => make("EISDIR", reason);

/** Too many symlinks. */
export const ELOOP = (reason: Reason): SystemError => make("ELOOP", reason);

/** Too many open files. */
export const EMFILE = (reason: Reason): SystemError => make("EMFILE", reason);

/** Name too long. */
export const ENAMETOOLONG = (reason: Reason): SystemError => make("ENAMETOOLONG", reason);

/** No such file or directory. */
export const ENOENT = (reason: Reason): SystemError => make("ENOENT", reason);

/** No space left. */
export const ENOSPC = (reason: Reason): SystemError => make("ENOSPC", reason);

/** Not a directory. */
export const ENOTDIR = (reason: Reason): SystemError => make("ENOTDIR", reason);

/** Directory not empty. */
export const ENOTEMPTY = (reason: Reason): SystemError => make("ENOTEMPTY", reason);

/** Not supported by this file. */
export const ENOTSUP = (reason: Reason): SystemError => make("ENOTSUP", reason);

/** Operation not permitted. */
export const EPERM = (reason: Reason): SystemError => make("EPERM", reason);

/** Read-only file system. */
export const EROFS = (reason: Reason): SystemError => make("EROFS", reason);

/** The paths are on different file systems. */
export const EXDEV = (reason: Reason): SystemError => make("EXDEV", reason);

/** Busy or locked. Text is the whole message. */
export const EBUSY = (reason: Reason): SystemError =>
  typeof reason === "string" ? withMessage("EBUSY", reason) : make("EBUSY", reason);

/** Not implemented. */
export const ENOSYS = (message: string, reason: string): SystemError => withMessage("ENOSYS", `${message}, ${reason}`);

/** Not supported by this file system. */
export const EOPNOTSUPP = (reason: string): SystemError =>
  withMessage("EOPNOTSUPP", `operation not supported, ${reason}`, lookUpCode("ENOTSUP")?.errno);

/** Use of a closed `Dir`. */
export const ERR_DIR_CLOSED = (): SystemError =>
  createError(Error, "Directory handle was closed", { code: "ERR_DIR_CLOSED" });
