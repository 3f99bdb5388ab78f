// The functions have the names of `node:zlib`, so callers pass its options and callbacks. None may be ignored if it
// would change the result. `chunkSize` and `memLevel` only tune zlib's memory, and so pass.

/** The options of `node:zlib` that have no counterpart here. */
interface ZlibOptions {
  info?: unknown;
  flush?: unknown;
  finishFlush?: unknown;
  windowBits?: unknown;
  maxOutputLength?: unknown;
}

const Z_NO_FLUSH = 0;
const Z_FINISH = 4;
const WINDOW_BITS = 15;

function refuse(name: string, advice: string): never {
  throw new TypeError(`the ${name} option of node:zlib is not supported: ${advice}`);
}

/** Throws a `TypeError` for an option of `node:zlib` that asks for something other than what is done anyway. */
export function refuseZlibOptions(options: object, direction: "compress" | "decompress"): void {
  if (typeof options === "function") refuseCallback(options);
  const { info, flush = Z_NO_FLUSH, finishFlush = Z_FINISH, windowBits, maxOutputLength } = options as ZlibOptions;
  if (info) refuse("info", "the incremental classes have bytesConsumed");
  if (flush !== Z_NO_FLUSH) refuse("flush", "call flush() on an incremental class");
  if (finishFlush !== Z_FINISH) refuse("finishFlush", "use an incremental class, or finish: false for raw deflate");
  // The largest window reads what was written with any other. To a decompressor, 0 means the size in the header.
  const fits = direction === "decompress" && [0, 8, 9, 10, 11, 12, 13, 14].includes(windowBits as number);
  if (windowBits !== undefined && windowBits !== WINDOW_BITS && !fits) {
    refuse("windowBits", "the window is always 32 KiB, and the function's name chooses the format");
  }
  if (maxOutputLength !== undefined && direction === "compress")
    refuse("maxOutputLength", "it limits only decompression");
}

/** Throws a `TypeError` if one of the arguments is a callback, which would never be called. */
export function refuseCallback(...args: unknown[]): void {
  if (!args.some((arg) => typeof arg === "function")) return;
  throw new TypeError("callbacks are not supported: use the result, or wrap the promise form in util.callbackify");
}
