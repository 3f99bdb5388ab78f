// The many overloads of `read` and `write` in `node:fs`, turned into the one that a file system takes.
import { asBuffer, checkData, checkInteger, checkObject, checkPosition, checkView } from "./arguments.ts";
import { invalidType, invalidValue, outOfRange } from "./errors/arguments.ts";
import { NODE_MAJOR } from "./limits.ts";
import type { Check, NodeForm } from "./parameters.ts";

const DEFAULT_READ_SIZE = 16384;

type Range = [offset: unknown, length: unknown, position: unknown];

/** The range that an options object stands for. */
function rangeIn(options: unknown, size: number): Range {
  const { offset = 0, length = size - (offset as number), position } = (options ?? {}) as Record<string, unknown>;
  return [offset, length, position];
}

/** The async forms of `read` may leave the buffer out, or give it among the options. This puts it first. */
export function withReadBuffer(args: unknown[], form: NodeForm): unknown[] {
  const [first] = args;
  if (ArrayBuffer.isView(first) || (form === "callback" && args.length > 1)) return args;
  const options = checkObject((first ?? undefined) as { buffer?: unknown } | undefined);
  return [options.buffer === undefined ? Buffer.alloc(DEFAULT_READ_SIZE) : options.buffer, options];
}

/** Each form has its own way to tell an options object from an offset. */
function readRange(rest: unknown[], size: number, form: NodeForm): Range {
  const [first, length, position] = rest;
  if (form === "handle") {
    const range: Range = typeof first === "object" && first ? rangeIn(first, size) : [first, length, position];
    return [range[0] ?? 0, range[1] ?? size - ((range[0] ?? 0) as number), range[2]];
  }
  if (form === "callback" && rest.length === 1 && first === undefined)
    throw invalidType("options", "of type object", first);
  if (form === "callback" && rest.length === 2) throw invalidType("cb", "of type function", undefined);
  const hasOptions = rest.length <= 1 || (form === "sync" && typeof first === "object");
  const range: Range = hasOptions ? rangeIn(checkObject(first ?? undefined), size) : [first, length, position];
  return [
    range[0] === undefined || form === "callback" ? (range[0] ?? 0) : range[0],
    (range[1] as number) | 0,
    range[2],
  ];
}

/** Outside `read`, Node takes an invalid position for the current one. */
export function lenientPosition(position: unknown): number | undefined {
  return Number.isSafeInteger(position) && (position as number) >= 0 ? (position as number) : undefined;
}

function partOf(buffer: Buffer, offset: number, length: unknown): Buffer {
  const room = buffer.length - offset;
  if ((length as number) < 0) throw outOfRange("length", ">= 0", length);
  if ((length as number) > room) throw outOfRange("length", `<= ${room}`, length);
  return length === buffer.length ? buffer : buffer.subarray(offset, offset + checkInteger(length, "length"));
}

export const reading: Check = ([view, ...rest], form) => {
  const buffer = checkView(view);
  const [offset, length, position] = readRange(rest, buffer.length, form);
  const start = checkInteger(offset, "offset", 0);
  const isLenient = form === "handle" && NODE_MAJOR <= 20;
  // Node 20 takes any negative `bigint` for the current position.
  const check =
    isLenient || (NODE_MAJOR <= 20 && typeof position === "bigint" && position < 0) ? lenientPosition : checkPosition;
  if (NODE_MAJOR > 22) check(position);
  if (length === 0) return [buffer, 0, 0];
  if (buffer.length === 0) throw invalidValue("buffer", view, "is empty and cannot be written");
  return [partOf(buffer, start, length), 0, length, check(position)];
};

export const writing: Check = ([data, ...rest], form) => {
  if (!ArrayBuffer.isView(data)) {
    const [position, given] = rest;
    if (form === "callback" && rest.length > 2) throw invalidType("cb", "of type function", rest[2]);
    const encoding = typeof given === "string" && Buffer.isEncoding(given) ? given : "utf8";
    const bytes = checkData(data, encoding, "buffer");
    if (encoding.toLowerCase() === "hex" && (data as string).length % 2 !== 0) {
      throw invalidValue("encoding", given, `is invalid for data of length ${(data as string).length}`);
    }
    return [bytes, 0, bytes.length, lenientPosition(position)];
  }
  const buffer = asBuffer(data);
  if (form === "handle" && buffer.length === 0) return [buffer, 0, 0];
  const [offset, length, position] = typeof rest[0] === "object" ? rangeIn(rest[0], buffer.length) : rest;
  const start = checkInteger(offset ?? 0, "offset", 0);
  if (start > buffer.length) throw outOfRange("offset", `<= ${buffer.length}`, start);
  const part = partOf(buffer, start, typeof length === "number" ? length : buffer.length - start);
  return [part, 0, part.length, lenientPosition(position)];
};

/** Checks the buffers of `readv` or `writev`. */
export function checkBuffers(buffers: unknown): Buffer[] {
  if (Array.isArray(buffers) && buffers.every(ArrayBuffer.isView)) return buffers.map(asBuffer);
  throw invalidType("buffers", "an ArrayBufferView[]", buffers);
}
