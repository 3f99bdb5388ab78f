import { checkPath } from "../../interface/arguments.ts";
import { type ErrorCode, type SystemError, systemError } from "../../interface/errors/system.ts";

/** A call as its caller made it, so that a failure deep in the tree is worded right the first time. */
export class Request {
  readonly syscall: string;
  readonly path: string | undefined;
  readonly dest: string | undefined;

  constructor(syscall: string, path?: string, dest?: string) {
    this.syscall = syscall;
    this.path = path;
    this.dest = dest;
  }

  fail(code: ErrorCode): SystemError {
    return systemError(code, this.syscall, this.path, this.dest);
  }
}

export const onPath = (syscall: string, path: unknown): Request => new Request(syscall, checkPath(path));

export const onPaths = (syscall: string, path: unknown, dest: unknown): Request =>
  new Request(syscall, checkPath(path), checkPath(dest));
