// V8 records only the innermost `Error.stackTraceLimit` frames, ten by default. Under a few layers those are all ours,
// so the limit is raised while a stack is recorded.

/** More than the frames of a `node:fs` facade over a jail, an overlay and a mounted archive. */
const OWN_FRAMES = 32;

function setLimit(limit: number): void {
  try {
    Error.stackTraceLimit = limit;
  } catch {
    // With `--frozen-intrinsics` the limit cannot be changed.
  }
}

/** Returns the old limit. A limit of zero stays, since it means that no stacks are wanted. */
function raiseLimit(): number {
  const limit = Error.stackTraceLimit;
  if (limit > 0) setLimit(limit + OWN_FRAMES);
  return limit;
}

/** Runs a synchronous function of Node's, so that the stack of an error from it reaches the file system's caller. */
export function withDeepStack<Result>(action: () => Result): Result {
  const limit = raiseLimit();
  try {
    return action();
  } finally {
    setLimit(limit);
  }
}

/** Makes an error with these fields, whose stack reaches the code that called the file system. */
export function createError<Fields extends object>(Type: ErrorConstructor, message: string, fields: Fields) {
  const limit = raiseLimit();
  const error = new Type(message);
  setLimit(limit);
  return Object.assign(error, fields);
}

/** Replaces an error's stack with the current one, from the caller of `above` outwards. It includes awaiting callers. */
export function recaptureStack(error: object, above: (...args: never[]) => unknown): void {
  const limit = raiseLimit();
  Error.captureStackTrace(error, above);
  setLimit(limit);
}
