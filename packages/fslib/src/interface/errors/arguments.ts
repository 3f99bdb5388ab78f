// The errors that Node raises for a bad argument, under the same codes.
import { createError } from "./stack.ts";

function inspect(value: unknown): string {
  return process.getBuiltinModule("node:util").inspect(value, { depth: 0, maxStringLength: 128 });
}

/** Says what kind of value was given, in the words that tests written for Node expect. */
function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value === "object") return value.constructor ? `an instance of ${value.constructor.name}` : inspect(value);
  return `type ${typeof value} (${inspect(typeof value === "string" ? value.replace(/^(.{25}).{4,}$/s, "$1...") : value)})`;
}

function withCode(this: Error & { code: string }): string {
  return `${this.name} [${this.code}]: ${this.message}`;
}

/** An error with one of Node's `ERR_` codes. As in Node, the code also shows when the error is turned into text. */
export function nodeError(Type: ErrorConstructor, code: string, message: string): Error & { code: string } {
  const error = createError(Type, message, { code });
  return Object.defineProperty(error, "toString", { value: withCode, writable: true, configurable: true });
}

const kindOf = (name: string) => (name.includes(".") ? "property" : "argument");

/** `expected` completes "must be", as in `of type number`. */
export function invalidType(name: string, expected: string, value: unknown): TypeError {
  const message = `The "${name}" ${kindOf(name)} must be ${expected}. Received ${describe(value)}`;
  return nodeError(TypeError, "ERR_INVALID_ARG_TYPE", message);
}

/** For an argument of the right type that is still not allowed. */
export function invalidValue(name: string, value: unknown, reason = "is invalid"): TypeError {
  const message = `The ${kindOf(name)} '${name}' ${reason}. Received ${inspect(value)}`;
  return nodeError(TypeError, "ERR_INVALID_ARG_VALUE", message);
}

/** Throws Node's `AbortError` if the signal has aborted. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  const error = createError(Error, "The operation was aborted", { code: "ABORT_ERR", name: "AbortError" });
  throw Object.defineProperty(error, "cause", { value: signal.reason, writable: true, configurable: true });
}

const MAX_READ_AT_ONCE = 2 ** 31 - 1;

/** Refuses a file that is too large for `readFile`, as Node does, before its memory is allocated. */
export function checkWholeFileSize(size: number): number {
  if (size <= MAX_READ_AT_ONCE) return size;
  throw createError(RangeError, `File size (${size}) is greater than 2 GiB`, { code: "ERR_FS_FILE_TOO_LARGE" });
}

/** `range` completes "must be", as in `>= 0`. */
export function outOfRange(name: string, range: string, value: unknown): RangeError {
  const message = `The value of "${name}" is out of range. It must be ${range}. Received ${inspect(value)}`;
  return nodeError(RangeError, "ERR_OUT_OF_RANGE", message);
}
