// Checks the arguments of `node:fs`, and turns their many overloads into the one that a file system takes.
import { fromPortablePath, type NativePath } from "@portafs/ppath";
import { asBuffer, checkDescriptor, checkPath, checkPosition, checkRange } from "../../interface/arguments.ts";
import { invalidType } from "../../interface/errors/arguments.ts";

/** A string, Buffer or `file:` URL as a native path. */
export function nativePath(path: unknown, name?: string): NativePath {
  return typeof path === "string" ? checkPath(path, name) : fromPortablePath(checkPath(path, name));
}

/** A path or a descriptor. */
export function nativeFile(file: unknown): NativePath | number {
  return typeof file === "number" ? checkDescriptor(file) : nativePath(file);
}

/** Throws `ERR_INVALID_ARG_TYPE` unless `value` is a function. */
export function checkFunction<Value>(value: Value, name: string): Value {
  if (typeof value !== "function") throw invalidType(name, "of type function", value);
  return value;
}

/** Checks options that must be an object, where `checkOptions` would also accept an encoding. */
export function checkObject<Options extends object>(options: Options | undefined): Partial<Options> {
  if (options === undefined) return {};
  if (typeof options !== "object" || options === null) throw invalidType("options", "of type object", options);
  return options;
}

/** Checks the buffers of `readv` or `writev`. */
export function checkBuffers(buffers: unknown): Buffer[] {
  if (!Array.isArray(buffers) || !buffers.every(ArrayBuffer.isView)) {
    throw invalidType("buffers", "an array of Buffer, TypedArray, or DataView", buffers);
  }
  return buffers.map(asBuffer);
}

interface Range {
  offset?: number | null;
  length?: number | null;
  position?: number | bigint | null;
}

type ReadWriteArguments = [buffer: Buffer, offset: number, length: number, position: number | undefined];

const rangeOf = ([first, length, position]: unknown[]) =>
  (typeof first === "object" && first !== null ? first : { offset: first, length, position }) as Range;

/** The arguments of `read` after the descriptor, where the range is either positional or one object. */
export function readArguments(buffer: unknown, rest: unknown[]): ReadWriteArguments {
  const { offset, length, position } = rangeOf(rest);
  const part = checkRange(buffer, offset, length);
  return [part, 0, part.length, checkPosition(position)];
}

/** The arguments of `write` after the descriptor. It also takes text, followed by a position and an encoding. */
export function writeArguments(data: unknown, rest: unknown[]): ReadWriteArguments {
  if (typeof data === "string") {
    const bytes = Buffer.from(data, (rest[1] as BufferEncoding | undefined) || "utf8");
    return [bytes, 0, bytes.length, writePosition(rest[0])];
  }
  const { offset, length, position } = rangeOf(rest);
  const part = checkRange(data, offset, length);
  return [part, 0, part.length, writePosition(position)];
}

/** Outside `read`, Node treats an invalid position as "the current position". */
export function writePosition(position: unknown): number | undefined {
  const offset = typeof position === "bigint" ? Number(position) : position;
  return Number.isSafeInteger(offset) && (offset as number) >= 0 ? (offset as number) : undefined;
}

const DEFAULT_READ_SIZE = 16384;

/** The async forms of `read` may leave the buffer out, or give it among the options. This puts it first. */
export function withReadBuffer(args: unknown[]): unknown[] {
  const [first] = args;
  if (ArrayBuffer.isView(first) || (first !== undefined && typeof first !== "object")) return args;
  const options = (first ?? {}) as Range & { buffer?: unknown };
  return [options.buffer ?? Buffer.alloc(DEFAULT_READ_SIZE), options];
}

/** Checks the `signal` option, and throws Node's `AbortError` if it has fired. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal === undefined) return;
  if (typeof signal !== "object" || signal === null || !("aborted" in signal)) {
    throw invalidType("options.signal", "an instance of AbortSignal", signal);
  }
  if (!signal.aborted) return;
  const error = new Error("The operation was aborted", { cause: signal.reason });
  throw Object.assign(error, { name: "AbortError", code: "ABORT_ERR" });
}
