// Checks arguments as Node does, before anything is changed.
import { isBytes } from "@portafs/io";
import { toPortablePath } from "@portafs/ppath";
import { invalidType, invalidValue, outOfRange } from "./errors/arguments.ts";
import type { MkdirOptions, RmOptions, WriteFileOptions } from "./types.ts";

export const MAX_INT32 = 2 ** 31 - 1;
export const MAX_UINT32 = 2 ** 32 - 1;
const VIEW_TYPES = "an instance of Buffer, TypedArray, or DataView";

/** Returns a string unchanged. Like Node, it also accepts bytes or a `file:` URL, and converts them to a portable path. */
export function checkPath<P extends string>(path: P, name?: string): P;
export function checkPath(path: unknown, name?: string): string;
export function checkPath(path: unknown, name = "path"): string {
  const text = typeof path === "string" ? path : toPortablePath(pathFromObject(path, name));
  if (text.includes("\0")) throw invalidValue(name, text, "must be a string, Uint8Array, or URL without null bytes");
  return text;
}

/** Whether Node would take this for a URL, which may be one of another realm. */
export const isUrl = (value: unknown): value is URL => Boolean((value as URL | null)?.href && (value as URL).protocol);

function pathFromObject(path: unknown, name: string): string {
  if (isBytes(path)) return asBuffer(path).toString();
  if (isUrl(path)) return process.getBuiltinModule("node:url").fileURLToPath(path);
  throw invalidType(name, "of type string or an instance of Buffer or URL", path);
}

/** Returns `value` if it is an integer from `min` to `max`. */
export function checkInteger(
  value: unknown,
  name: string,
  min = Number.MIN_SAFE_INTEGER,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value !== "number") throw invalidType(name, "of type number", value);
  if (!Number.isInteger(value)) throw outOfRange(name, "an integer", value);
  if (value < min || value > max) throw outOfRange(name, `>= ${min} && <= ${max}`, value);
  return value;
}

export const checkDescriptor = (fd: unknown): number => checkInteger(fd, "fd", 0, MAX_INT32);

/** A user or group, where -1 means "leave it". */
export function checkOwner(id: unknown, name: string): number {
  return checkInteger(id, name, -1, MAX_UINT32) === MAX_UINT32 ? -1 : (id as number);
}

/** The three-bit masks of `access` and `copyFile`. */
export function checkMask(mask: unknown): number {
  if (mask === undefined || mask === null) return 0;
  return checkInteger(typeof mask === "number" ? Math.trunc(mask) : mask, "mode", 0, 7);
}

/** A length for `truncate`. Node takes a negative one as zero. */
export const checkLength = (length: unknown = 0): number => Math.max(0, checkInteger(length, "len"));

/** Permission bits, given as a number or an octal string. */
export function checkMode(mode: unknown): number {
  if (typeof mode !== "string") return checkInteger(mode, "mode", 0, MAX_UINT32) & 0o7777;
  if (!/^[0-7]+$/.test(mode)) throw invalidValue("mode", mode, "must be a 32-bit unsigned integer or an octal string");
  return checkMode(Number.parseInt(mode, 8));
}

export function checkOptionalMode(mode: unknown): number | undefined {
  return mode === undefined || mode === null ? undefined : checkMode(mode);
}

/** An optional boolean, which is `false` when left out. */
export function checkBoolean(value: unknown, name: string): boolean {
  if (value !== undefined && typeof value !== "boolean") throw invalidType(name, "of type boolean", value);
  return value === true;
}

/** Throws `ERR_INVALID_ARG_TYPE` unless `value` is a function. */
export function checkFunction<Value>(value: Value, name: string): Value {
  if (typeof value !== "function") throw invalidType(name, "of type function", value);
  return value;
}

/** How many entries a `Dir` reads at a time. */
export const checkBufferSize = (size: unknown): number => checkInteger(size, "options.bufferSize", 1, MAX_UINT32);

/** Unlike `instanceof`, this also knows a `Date` from another realm, or from before timers were faked. */
export const isDate = (value: unknown): value is Date => process.getBuiltinModule("node:util").types.isDate(value);

/** Converts a time to milliseconds. Node takes a negative number as "now". */
export function checkTime(time: unknown, name: string): number {
  if (typeof time === "string" && !Number.isNaN(Number(time))) return Number(time) * 1000;
  if (typeof time === "number" && Number.isFinite(time)) return time < 0 ? Date.now() : time * 1000;
  if (isDate(time)) return time.getTime();
  throw invalidType(name, "an instance of Date or a time in seconds", time);
}

const NO_OPTIONS = Object.freeze({});

/** Options that may be left out, or be just an encoding. */
export function checkOptions<Options extends object>(options: Options | string | null | undefined): Partial<Options> {
  if (options === undefined || options === null || typeof options === "function") return NO_OPTIONS;
  if (typeof options !== "string" && typeof options !== "object") {
    throw invalidType("options", "one of type string or object", options);
  }
  const checked = (typeof options === "string" ? { encoding: options } : options) as { encoding?: string | null };
  const { encoding, signal } = checked as typeof checked & { signal?: unknown };
  if (encoding && encoding !== "utf8" && encoding !== "buffer" && !Buffer.isEncoding(encoding)) {
    throw invalidValue("encoding", encoding, "is invalid encoding");
  }
  if (signal !== undefined) checkSignal(signal);
  return checked as Partial<Options>;
}

/** Like Node, this takes any object with an `aborted` property. */
export function checkSignal(signal: unknown): void {
  if (typeof signal === "object" && signal !== null && "aborted" in signal) return;
  throw invalidType("options.signal", "an instance of AbortSignal", signal);
}

/** `checkOptions` that gives a copy. Unlike a spread, the copy has the inherited options too. */
export function copyOptions<Options extends object>(options: Options | string | null | undefined): Partial<Options> {
  const checked = checkOptions(options);
  const copy: Partial<Options> = {};
  for (const key in checked) copy[key] = checked[key];
  return copy;
}

/** Checks options that must be an object, where `checkOptions` would also accept an encoding. */
export function checkObject<Options extends object>(options: Options | undefined): Partial<Options> {
  if (options === undefined) return NO_OPTIONS;
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return options;
  throw invalidType("options", "of type object", options);
}

/** The options of `writeFile` and `appendFile`. */
export function checkWriteOptions(options: WriteFileOptions | undefined): Exclude<WriteFileOptions, string> {
  const checked = checkOptions(options);
  checkBoolean(checked.flush ?? undefined, "options.flush");
  return checked;
}

/** The options of `rm` and `rmdir`. */
export function checkRemoveOptions(options: RmOptions | undefined): RmOptions {
  if (options === undefined) return NO_OPTIONS;
  if (typeof options !== "object" || options === null) throw invalidType("options", "of type object", options);
  checkBoolean(options.recursive, "options.recursive");
  checkBoolean(options.force, "options.force");
  checkInteger(options.retryDelay ?? 0, "options.retryDelay", 0, MAX_INT32);
  checkInteger(options.maxRetries ?? 0, "options.maxRetries", 0, MAX_UINT32);
  return options;
}

/** The mode for `mkdir`, which takes either an options object or a bare mode. */
export function checkDirectoryMode(options: MkdirOptions | number | string | null | undefined): number | undefined {
  if (typeof options !== "object") return checkOptionalMode(options);
  checkBoolean(options?.recursive, "options.recursive");
  return checkOptionalMode(options?.mode);
}

/** The same bytes as a Buffer, not a copy. */
export function asBuffer(view: ArrayBufferView): Buffer {
  return Buffer.isBuffer(view) ? view : Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

/** The content of a write, as bytes. A view is not copied. */
export function checkData(data: unknown, encoding?: BufferEncoding | null, name = "data"): Buffer {
  if (typeof data === "string") return Buffer.from(data, encoding || "utf8");
  if (ArrayBuffer.isView(data)) return asBuffer(data);
  throw invalidType(name, `of type string or ${VIEW_TYPES}`, data);
}

/** Whether this is a stream or another iterable of chunks, which the promise form of `writeFile` takes. */
export const isChunks = (data: unknown): data is Iterable<unknown> | AsyncIterable<unknown> =>
  typeof data === "object" &&
  data !== null &&
  !ArrayBuffer.isView(data) &&
  (Symbol.iterator in data || Symbol.asyncIterator in data);

/** The buffer of a `read` or `write`, not copied. */
export function checkView(buffer: unknown): Buffer {
  if (!ArrayBuffer.isView(buffer)) throw invalidType("buffer", VIEW_TYPES, buffer);
  return asBuffer(buffer);
}

/** The part of a buffer that `read` or `write` is to use. */
export function checkRange(view: unknown, offset: unknown, length: unknown): Buffer {
  const buffer = checkView(view);
  const start = checkInteger(offset ?? 0, "offset", 0, length === 0 ? undefined : buffer.length);
  const room = Math.max(0, buffer.length - start);
  const count = checkInteger(length ?? room, "length", 0, room);
  return count === buffer.length ? buffer : buffer.subarray(start, start + count);
}

/** The part of a buffer that `read` is to fill. Node has an error of its own for a buffer with no room at all. */
export function checkTarget(buffer: unknown, offset: unknown, length: unknown): Buffer {
  if (length && (buffer as ArrayBufferView | undefined)?.byteLength === 0) {
    checkInteger(offset ?? 0, "offset", 0);
    throw invalidValue("buffer", buffer, "is empty and cannot be written");
  }
  return checkRange(buffer, offset, length);
}

/** The position of a `read`; `undefined` stands for the current one. */
export function checkPosition(position: unknown): number | undefined {
  const checked = checkInteger(typeof position === "bigint" ? Number(position) : (position ?? -1), "position", -1);
  return checked === -1 ? undefined : checked;
}
