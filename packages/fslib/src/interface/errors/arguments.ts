// The errors that Node raises for a bad argument, under the same codes.
import { createError } from "./stack.ts";

function describe(value: unknown): string {
  return process.getBuiltinModule("node:util").inspect(value, { depth: 0, maxStringLength: 128 });
}

/** `expected` completes "must be", as in `of type number`. */
export function invalidType(name: string, expected: string, value: unknown): TypeError {
  const message = `The "${name}" argument must be ${expected}. Received ${describe(value)}`;
  return createError(TypeError, message, { code: "ERR_INVALID_ARG_TYPE" });
}

/** For an argument of the right type that is still not allowed. */
export function invalidValue(name: string, value: unknown, reason = "is invalid"): TypeError {
  const message = `The argument '${name}' ${reason}. Received ${describe(value)}`;
  return createError(TypeError, message, { code: "ERR_INVALID_ARG_VALUE" });
}

const MAX_READ_AT_ONCE = 2 ** 31 - 1;

/** Refuses a file that is too large for `readFile`, as Node does, before its memory is allocated. */
export function checkWholeFileSize(size: number): number {
  if (size <= MAX_READ_AT_ONCE) return size;
  throw createError(RangeError, `File size (${size}) is greater than 2 GiB`, { code: "ERR_FS_FILE_TOO_LARGE" });
}

/** `range` completes "must be", as in `>= 0`. */
export function outOfRange(name: string, range: string, value: unknown): RangeError {
  const message = `The value of "${name}" is out of range. It must be ${range}. Received ${describe(value)}`;
  return createError(RangeError, message, { code: "ERR_OUT_OF_RANGE" });
}
