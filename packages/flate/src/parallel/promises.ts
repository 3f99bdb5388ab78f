// The promise forms. Short work is done on this thread, in time slices, and long work on workers. Each function gives
// the bytes and errors of its `Sync` twin. The input must not change until the promise settles.
import { asBuffer, type Bytes, toBytes } from "@portafs/io";
import { Encoding } from "../deflate/Encoding.ts";
import { compressAll } from "../deflate/one-shot.ts";
import type {
  AnyDeflateOptions,
  DeflateOptions,
  EncodedFormat,
  GzipOptions,
  PieceOptions,
} from "../deflate/options.ts";
import type { DecodedFormat } from "../inflate/Decoder.ts";
import { checkOutputOptions, decompressInSteps } from "../inflate/decompress.ts";
import { inflateRawSync } from "../inflate/one-shot.ts";
import type {
  AnyInflateOptions,
  GunzipOptions,
  InflateOptions,
  InflateRawSyncOptions,
  OutputOptions,
} from "../inflate/options.ts";
import { concatenateInSteps, copyDictionary, type Input, unshared } from "../platform/bytes.ts";
import { refuseCallback, refuseZlibOptions } from "../platform/zlib-options.ts";
import type { Outcome } from "./jobs.ts";
import { poolCapacity, runOnWorker } from "./pool.ts";
import { runInSlice, runInSlices } from "./time-slices.ts";

/** The option that every promise form adds. */
export interface AbortOptions {
  /** Stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** `deflateRawSync` without holding the event loop. A large input is compressed on several cores. */
export function deflateRaw(
  data: Input,
  options?: DeflateOptions & PieceOptions & AbortOptions,
  callback?: never,
): Promise<Bytes> {
  refuseCallback(options, callback);
  return compressAsync("raw", data, options);
}

/** `deflateSync` without holding the event loop. A large input is compressed on several cores. */
export function deflate(data: Input, options?: DeflateOptions & AbortOptions, callback?: never): Promise<Bytes> {
  refuseCallback(options, callback);
  return compressAsync("zlib", data, options);
}

/** `gzipSync` without holding the event loop. A large input is compressed on several cores. */
export function gzip(data: Input, options?: GzipOptions & AbortOptions, callback?: never): Promise<Bytes> {
  refuseCallback(options, callback);
  return compressAsync("gzip", data, options);
}

/** `inflateRawSync` without holding the event loop. A large input goes to a worker. */
export function inflateRaw(
  data: Input,
  options?: InflateRawSyncOptions & AbortOptions,
  callback?: never,
): Promise<Bytes> {
  refuseCallback(options, callback);
  return decompressAsync("raw", data, options);
}

/** `inflateSync` without holding the event loop. A large input goes to a worker. */
export function inflate(
  data: Input,
  options?: InflateOptions & OutputOptions & AbortOptions,
  callback?: never,
): Promise<Bytes> {
  refuseCallback(options, callback);
  return decompressAsync("zlib", data, options);
}

/** `gunzipSync` without holding the event loop. A large input goes to a worker. */
export function gunzip(
  data: Input,
  options?: GunzipOptions & OutputOptions & AbortOptions,
  callback?: never,
): Promise<Bytes> {
  refuseCallback(options, callback);
  return decompressAsync("gzip", data, options);
}

/** `unzipSync` without holding the event loop. A large input goes to a worker. */
export function unzip(
  data: Input,
  options?: GunzipOptions & InflateOptions & OutputOptions & AbortOptions,
  callback?: never,
): Promise<Bytes> {
  refuseCallback(options, callback);
  return decompressAsync("gzip-or-zlib", data, options);
}

/** Once this many bytes wait to be compressed on this thread, further calls go to workers. */
const MAX_BACKLOG = 1 << 20;
/** Sending less than this to a worker costs as much as compressing it. */
const MIN_WORTH_SENDING = 4 << 10;
/** Decompressing less than this is quicker than sending it. If it is a bomb, time slices keep the event loop turning. */
const MAX_LOCAL_COMPRESSED = 512 << 10;
/** Even at the highest ratio, this much raw deflate data is decompressed within one time slice. */
const MAX_UNSLICED_COMPRESSED = 4 << 10;

let backlog = 0;

async function compressAsync(
  format: EncodedFormat,
  input: Input,
  options: AnyDeflateOptions & AbortOptions = {},
): Promise<Bytes> {
  const data = toBytes(input);
  const { signal } = options;
  signal?.throwIfAborted();
  const encoding = new Encoding(format, options);
  // A piece of a longer stream may be quick, but the stream is not.
  const isQuick = encoding.isQuick(data) && options.finish !== false;
  if (!isQuick || (backlog > MAX_BACKLOG && data.length >= MIN_WORTH_SENDING)) {
    return compressOnWorkers(encoding, data, signal);
  }
  backlog += data.length;
  try {
    return await runInSlice(() => compressAll(encoding, data), signal);
  } finally {
    backlog -= data.length;
  }
}

/** Submits a few more segments than the pool can take, so that no worker is idle and other calls still get a turn. */
async function compressOnWorkers(encoding: Encoding, data: Uint8Array, signal?: AbortSignal): Promise<Bytes> {
  const count = encoding.countSegments(data);
  const underWay: Promise<Outcome>[] = [];
  const pieces: Bytes[] = [];
  while (pieces.length < count) {
    const started = pieces.length + underWay.length;
    if (started < count && underWay.length < 2 * poolCapacity()) {
      const output = runOnWorker({ kind: "compress", ...encoding.segmentOf(data, started) }, signal);
      // Only the first failure is awaited.
      output.catch(() => {});
      underWay.push(output);
    } else {
      pieces.push(encoding.wrap((await underWay.shift()!).output, pieces.length === count - 1));
    }
  }
  return count === 1 ? pieces[0]! : runInSlices(concatenateInSteps(pieces), signal);
}

async function decompressAsync(
  format: DecodedFormat,
  input: Input,
  given: AnyInflateOptions & AbortOptions = {},
): Promise<Bytes> {
  refuseZlibOptions(given, "decompress");
  const { signal, size, maxOutputLength, crc32, deflate64, multipleMembers, finishFlush, dictionary } = given;
  const bytes = toBytes(input);
  signal?.throwIfAborted();
  const options = {
    size,
    maxOutputLength,
    crc32,
    deflate64,
    multipleMembers,
    finishFlush,
    dictionary: copyDictionary(dictionary),
  };
  checkOutputOptions(options);
  if (format === "raw" && !deflate64 && bytes.length <= MAX_UNSLICED_COMPRESSED) {
    return runInSlice(() => inflateRawSync(bytes, options), signal);
  }
  if (bytes.length <= MAX_LOCAL_COMPRESSED) return runInSlices(decompressInSteps(format, bytes, options), signal);

  const copy = unshared(await runInSlices(concatenateInSteps([bytes]), signal));
  return asBuffer((await runOnWorker({ kind: "decompress", bytes, format, options }, signal, copy)).output);
}
