// Makes uncompressed chunks of whatever a stream is given.
import { type Decompressor, gunzipChunks } from "@portafs/flate";
import {
  ByteStream,
  type ByteStreamInput,
  concatenate,
  copyOf,
  isByteSource,
  PAUSE,
  runPromise,
  type Task,
  toBytes,
} from "@portafs/io";
import { BLOCK } from "../format/header.ts";
import { createDecompressor, detectCompression } from "../read/compression.ts";
import type { ReadContext } from "../read/ReadContext.ts";
import { type NextChunk, StreamInput } from "./StreamInput.ts";

/** The chunks of an input, as they are. */
export interface RawChunks {
  next: NextChunk;
  /** Cancels the input, unless it has ended. */
  close(): void;
}

/** Bytes are used in place. The chunks of a stream are copied, because a producer may reuse its buffer. */
export function openChunks(input: unknown, context: ReadContext, isAsync: boolean, signal?: AbortSignal): RawChunks {
  const invalid = (reason: string) => context.error("TAR_INVALID_ARGUMENT", reason);
  if (typeof input !== "object" || input === null)
    throw invalid("a tarball is read from bytes, a stream or an iterable");
  if (isByteSource(input)) return iteratorChunks([toBytes(input)].values(), (bytes) => bytes);
  const isIterable = Symbol.iterator in input;
  if (!isIterable && !(Symbol.asyncIterator in input || "getReader" in input)) {
    throw invalid("a tarball is read from bytes, a stream or an iterable");
  }
  if (!isAsync) {
    if (!isIterable) throw context.error("TAR_ASYNC_SOURCE", "a stream is read with scanTar or streamTar");
    return iteratorChunks((input as Iterable<unknown>)[Symbol.iterator](), (chunk) => {
      if (ArrayBuffer.isView(chunk)) return copyOf(toBytes(chunk));
      throw invalid(`the stream gives a ${typeof chunk}, not bytes`);
    });
  }
  const stream = new ByteStream(input as ByteStreamInput, { signal, invalidChunk: invalid });
  const next = async () => ((await stream.want(1)) ? stream.take(stream.bytes.length) : undefined);
  return { next: awaiting(next, context), close: () => stream.close() };
}

function iteratorChunks<Chunk>(iterator: Iterator<Chunk>, convert: (chunk: Chunk) => Uint8Array): RawChunks {
  return {
    *next() {
      yield PAUSE;
      const { done, value } = iterator.next();
      return done ? undefined : convert(value);
    },
    close: () => void iterator.return?.(),
  };
}

function awaiting(promise: () => Promise<Uint8Array | undefined>, context: ReadContext): NextChunk {
  const sync = () => {
    throw context.error("TAR_ASYNC_SOURCE", "an entry of an asynchronous stream is read with bytes() or chunks()");
  };
  return function* () {
    return (yield { isAbortable: true, sync, promise }) as Uint8Array | undefined;
  };
}

/** Looks at the first bytes, and decompresses if they call for it. */
export function* openInput(
  raw: RawChunks,
  context: ReadContext,
  isAsync: boolean,
  signal?: AbortSignal,
): Task<StreamInput> {
  const first: Uint8Array[] = [];
  for (let length = 0; length < BLOCK; length += first.at(-1)!.length) {
    const chunk = yield* raw.next();
    if (chunk === undefined) break;
    first.push(chunk);
  }
  const compression = detectCompression(concatenate(first.map((chunk) => chunk.subarray(0, BLOCK))), context);
  const next: NextChunk = function* () {
    return first.shift() ?? (yield* raw.next());
  };
  if (compression === undefined) return new StreamInput(next, undefined, context);
  const isParallel = compression === "gzip" && isAsync;
  const unpacked = isParallel ? gunzipAhead(next, context, signal) : decompress(next, createDecompressor(compression));
  return new StreamInput(unpacked, compression, context);
}

function decompress(next: NextChunk, decompressor: Decompressor): NextChunk {
  return function* () {
    for (;;) {
      yield PAUSE;
      const piece = decompressor.read();
      if (piece !== null || decompressor.finished) return piece ?? undefined;
      const chunk = yield* next();
      if (chunk === undefined) decompressor.end();
      else decompressor.push(chunk);
    }
  };
}

function gunzipAhead(next: NextChunk, context: ReadContext, signal: AbortSignal | undefined): NextChunk {
  async function* compressed() {
    for (let chunk = await runPromise(next()); chunk; chunk = await runPromise(next())) yield chunk;
  }
  const pieces = gunzipChunks(compressed(), { signal });
  return awaiting(async () => (await pieces.next()).value ?? undefined, context);
}
