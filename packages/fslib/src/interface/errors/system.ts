/** An error of a file system, shaped like Node's. */
export interface SystemError extends Error {
  code: string;
  errno?: number;
  syscall?: string;
  path?: string;
  dest?: string;
}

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

export function systemError(code: ErrorCode, syscall: string, path?: string, dest?: string): SystemError {
  const error = new Error(format(code, syscall, path, dest)) as SystemError;
  error.errno = lookUpCode(code)?.errno;
  error.code = code;
  error.syscall = syscall;
  if (path !== undefined) error.path = path;
  if (dest !== undefined) error.dest = dest;
  return error;
}

/** What `rm` raises for a directory without `recursive`. */
export function isADirectory(path: string): SystemError {
  const error = new Error(`Path is a directory: rm returned EISDIR (is a directory) ${path}`);
  return Object.assign(error, {
    code: "ERR_FS_EISDIR",
    errno: -(lookUpCode("EISDIR")?.errno ?? 0),
    syscall: "rm",
    path,
  });
}

export function codeOf(error: unknown): string | undefined {
  return (error as Partial<SystemError> | null | undefined)?.code;
}

/** Whether the error is a refusal by a file system, rather than a bad argument, a damaged archive or a bug. */
export function isSystemError(error: unknown): error is SystemError {
  return typeof (error as Partial<SystemError> | null | undefined)?.errno === "number";
}

/** Makes an error speak of other paths, and perhaps another call, in its fields, its message and its stack. */
export function relabel(error: SystemError, path: string, dest?: string, syscall = error.syscall): SystemError {
  if (error.path === path && error.dest === dest && error.syscall === syscall) return error;
  if (lookUpCode(error.code)) error.message = format(error.code, syscall, path, dest);
  else if (error.path) error.message = error.message.replaceAll(error.path, () => path);
  if ("info" in error) Object.defineProperty(error, "info", { value: { ...(error.info as object), path } });
  error.syscall = syscall;
  error.path = path;
  if (dest !== undefined) error.dest = dest;
  Error.captureStackTrace(error, relabel);
  return error;
}
