import { createError, recaptureStack } from "./stack.ts";

/** An error of a file system, shaped like Node's. */
export interface SystemError extends Error {
  code: string;
  errno?: number;
  syscall?: string;
  path?: string;
  dest?: string;
}

/** The codes that our own file systems raise. */
export type ErrorCode =
  | "EACCES"
  | "EBADF"
  | "EBUSY"
  | "EEXIST"
  | "EFBIG"
  | "EINVAL"
  | "EIO"
  | "EISDIR"
  | "ELOOP"
  | "EMFILE"
  | "ENAMETOOLONG"
  | "ENOENT"
  | "ENOSPC"
  | "ENOSYS"
  | "ENOTDIR"
  | "ENOTEMPTY"
  | "ENOTSUP"
  | "EPERM"
  | "EROFS"
  | "EXDEV";

let known: Map<string, { errno: number; description: string }> | undefined;

/** The host's own number and wording for a code. */
export function lookUpCode(code: string): { errno: number; description: string } | undefined {
  known ??= new Map(
    Array.from(process.getBuiltinModule("node:util").getSystemErrorMap(), ([errno, [name, description]]) => [
      name,
      { errno, description },
    ]),
  );
  return known.get(code);
}

function format(code: string, syscall: string | undefined, path?: string, dest?: string): string {
  const message = `${code}: ${lookUpCode(code)?.description}, ${syscall}`;
  if (path === undefined) return message;
  return dest === undefined ? `${message} '${path}'` : `${message} '${path}' -> '${dest}'`;
}

/** An error with the fields and the message that `node:fs` would give. */
export function systemError(code: ErrorCode, syscall: string, path?: string, dest?: string): SystemError {
  const fields = { errno: lookUpCode(code)?.errno, code, syscall };
  const error: SystemError = createError(Error, format(code, syscall, path, dest), fields);
  if (path !== undefined) error.path = path;
  if (dest !== undefined) error.dest = dest;
  return error;
}

/** What `rm` raises for a directory without `recursive`. */
export function isADirectory(path: string): SystemError {
  const errno = -(lookUpCode("EISDIR")?.errno ?? 0);
  const info = { code: "EISDIR", message: "is a directory", path, syscall: "rm", errno };
  const fields = { name: "SystemError", code: "ERR_FS_EISDIR", info, errno, syscall: "rm", path };
  return createError(Error, `Path is a directory: rm returned EISDIR (is a directory) ${path}`, fields);
}

/** The `code` of anything that was thrown, if it has one. */
export function codeOf(error: unknown): string | undefined {
  return (error as Partial<SystemError> | null | undefined)?.code;
}

/** Whether the error is a failed system call, rather than a bad argument, a damaged archive or a bug. */
export function isSystemError(error: unknown): error is SystemError {
  return typeof (error as Partial<SystemError> | null | undefined)?.errno === "number";
}

/** Replaces the paths that an error names, and optionally its system call, in its fields, message and stack. */
export function relabel(error: SystemError, path: string, dest?: string, syscall = error.syscall): SystemError {
  if (error.path === path && error.dest === dest && error.syscall === syscall) return error;
  if (lookUpCode(error.code)) error.message = format(error.code, syscall, path, dest);
  else if (error.path) error.message = error.message.replaceAll(error.path, () => path);
  if ("info" in error) Object.defineProperty(error, "info", { value: { ...(error.info as object), path } });
  error.syscall = syscall;
  error.path = path;
  if ("filename" in error) error.filename = path;
  if (dest !== undefined) error.dest = dest;
  recaptureStack(error, relabel);
  return error;
}
