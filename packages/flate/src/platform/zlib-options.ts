// The functions have the names of `node:zlib`, so callers pass its options and callbacks. One that would change the
// result is honoured or refused. `chunkSize` and `memLevel` only tune zlib's memory, and so have no effect.
import type { EncodedFormat, FlushMode } from "../deflate/options.ts";

/** The options of `node:zlib` that the types of this package leave out. */
export interface ZlibOptions {
  info?: unknown;
  flush?: number;
  finishFlush?: number;
  maxOutputLength?: number;
}

const Z_FINISH = 4;
/** By zlib's number. A sync flush does all that `Z_PARTIAL_FLUSH` and `Z_BLOCK` promise. */
const FLUSH_MODES: Record<number, FlushMode> = { 1: "sync", 2: "sync", 3: "full", 5: "sync" };

const MIN_WINDOW_BITS = 8;
const MAX_WINDOW_BITS = 15;
const GZIP_WINDOW_OFFSET = 16;

function refuse(name: string, advice: string): never {
  throw new TypeError(`the ${name} option of node:zlib is not supported: ${advice}`);
}

/** Throws a `TypeError` for an option of `node:zlib` that cannot be honoured. */
export function refuseZlibOptions(options: object, direction: "compress" | "decompress"): void {
  if (typeof options === "function") refuseCallback(options);
  if ((options as ZlibOptions).info) refuse("info", "the incremental classes have bytesConsumed");
  if (direction === "compress" && mayBeUnfinished(options)) {
    refuse("finishFlush", "use an incremental class, or finish: false for raw deflate");
  }
}

/** Whether `finishFlush` says that the data need not reach the end of its stream. */
export function mayBeUnfinished({ finishFlush }: ZlibOptions): boolean {
  return (finishFlush ?? Z_FINISH) !== Z_FINISH;
}

/** The flush that the `flush` option asks for after each chunk. */
export const flushModeOf = ({ flush }: ZlibOptions): FlushMode | undefined => (flush ? FLUSH_MODES[flush] : undefined);

/** The window's size as a power of two. In C zlib and pako the number also names a format, which must be this one. */
export function windowBitsOf(format: EncodedFormat, given: number | undefined): number {
  let bits = given || MAX_WINDOW_BITS;
  if (format === "raw") bits = Math.abs(bits);
  if (format === "gzip" && bits > GZIP_WINDOW_OFFSET) bits -= GZIP_WINDOW_OFFSET;
  if (Number.isInteger(bits) && bits >= MIN_WINDOW_BITS && bits <= MAX_WINDOW_BITS) return bits;
  throw new RangeError(`windowBits must be from 8 to 15, not ${String(given)}: the function's name chooses the format`);
}

/** Throws a `TypeError` if one of the arguments is a callback, which would never be called. */
export function refuseCallback(...args: unknown[]): void {
  if (!args.some((arg) => typeof arg === "function")) return;
  throw new TypeError("callbacks are not supported: use the result, or wrap the promise form in util.callbackify");
}
