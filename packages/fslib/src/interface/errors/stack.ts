// V8 records only the innermost `Error.stackTraceLimit` frames, ten by default. Under a few layers those are all ours,
// so the limit is raised while a stack is recorded. Calls that succeed pay nothing for it.

/** More than the frames of a `node:fs` facade over a jail, an overlay and a mounted archive. */
const OWN_FRAMES = 32;

/** Returns the old limit. A limit of zero means that no stacks are wanted, and a frozen one cannot be set. */
function raiseLimit(): number {
  const limit = Error.stackTraceLimit;
  if (limit > 0) Reflect.set(Error, "stackTraceLimit", limit + OWN_FRAMES);
  return limit;
}

/** Makes an error with these fields, whose stack reaches the code that called the file system. */
export function createError<Fields extends object>(Type: ErrorConstructor, message: string, fields: Fields) {
  const limit = raiseLimit();
  const error = new Type(message);
  Reflect.set(Error, "stackTraceLimit", limit);
  return Object.assign(error, fields);
}

/** Replaces an error's stack with the current one, from the caller of `above` outwards. It includes awaiting callers. */
export function recaptureStack(error: object, above: (...args: never[]) => unknown): void {
  const limit = raiseLimit();
  Error.captureStackTrace(error, above);
  Reflect.set(Error, "stackTraceLimit", limit);
}
