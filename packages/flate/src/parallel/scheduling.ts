// Decides where the promise forms do their work: here if it is short, or else on workers.
import { compressAll, createEncoding } from "../deflate/compress.ts";
import type { Encoding } from "../deflate/Encoding.ts";
import type { AnyDeflateOptions, EncodedFormat } from "../deflate/options.ts";
import type { DecodedFormat } from "../inflate/Decoder.ts";
import { checkOutputOptions, decompressInSteps } from "../inflate/decompress.ts";
import { inflateRawSync } from "../inflate/one-shot.ts";
import type { AnyInflateOptions } from "../inflate/options.ts";
import { asResult, type Bytes, copyDictionary, type Input, toBytes, unshared } from "../platform/bytes.ts";
import { concatenateInSteps } from "../platform/steps.ts";
import { cancelTasks, poolCapacity, runOnWorker } from "./pool.ts";
import type { AbortOptions } from "./promises.ts";
import { runInSlice, runInSlices } from "./time-slices.ts";

/** When so many bytes wait to be compressed here, further calls go to workers, unless a message costs them as much. */
const MAX_BACKLOG = 1 << 20;
const MIN_WORTH_SENDING = 4 << 10;
/** Less than this is decompressed sooner than it is sent. Should it be a bomb, time slices keep the loop turning. */
const MAX_LOCAL_COMPRESSED = 512 << 10;
const MAX_UNSLICED_COMPRESSED = 4 << 10;

let backlog = 0;
/** How many calls are on workers with each signal. They share a listener, since Node warns of more than ten. */
const watchedSignals = new WeakMap<AbortSignal, number>();

function onAbort(event: Event): void {
  cancelTasks(event.target as AbortSignal);
}

async function watching<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
  if (!signal) return work();
  signal.addEventListener("abort", onAbort);
  watchedSignals.set(signal, (watchedSignals.get(signal) ?? 0) + 1);
  try {
    return await work();
  } finally {
    watchedSignals.set(signal, watchedSignals.get(signal)! - 1);
    if (watchedSignals.get(signal) === 0) signal.removeEventListener("abort", onAbort);
  }
}

export async function compressAsync(
  format: EncodedFormat,
  input: Input,
  options: AnyDeflateOptions & AbortOptions = {},
): Promise<Bytes> {
  const data = toBytes(input);
  const { signal } = options;
  signal?.throwIfAborted();
  const encoding = createEncoding(format, options);
  // A piece of a longer stream may be quick, but the stream is not.
  const isQuick = encoding.isQuick(data) && options.finish !== false;
  if (!isQuick || (backlog > MAX_BACKLOG && data.length >= MIN_WORTH_SENDING)) {
    return watching(signal, () => compressOnWorkers(encoding, data, signal));
  }
  backlog += data.length;
  try {
    return await runInSlice(() => compressAll(encoding, data), signal);
  } finally {
    backlog -= data.length;
  }
}

/** Keeps a few more segments under way than the pool holds, so that one call neither starves nor floods it. */
async function compressOnWorkers(encoding: Encoding, data: Uint8Array, signal?: AbortSignal): Promise<Bytes> {
  const count = encoding.countSegments(data);
  const underWay: Promise<Uint8Array>[] = [];
  const pieces: Bytes[] = [];
  while (pieces.length < count) {
    const started = pieces.length + underWay.length;
    if (started < count && underWay.length < 2 * poolCapacity()) {
      const output = runOnWorker({ kind: "compress", ...encoding.segmentOf(data, started) }, signal);
      // Only the first failure is awaited.
      output.catch(() => {});
      underWay.push(output);
    } else {
      pieces.push(encoding.wrap(await underWay.shift()!, pieces.length === count - 1));
    }
  }
  return count === 1 ? pieces[0]! : runInSlices(concatenateInSteps(pieces), signal);
}

export async function decompressAsync(
  format: DecodedFormat,
  input: Input,
  {
    signal,
    size,
    maxOutputLength,
    crc32,
    deflate64,
    multipleMembers,
    dictionary,
  }: AnyInflateOptions & AbortOptions = {},
): Promise<Bytes> {
  const bytes = toBytes(input);
  signal?.throwIfAborted();
  const options = { size, maxOutputLength, crc32, deflate64, multipleMembers, dictionary: copyDictionary(dictionary) };
  checkOutputOptions(options);
  if (format === "raw" && !deflate64 && bytes.length <= MAX_UNSLICED_COMPRESSED) {
    return runInSlice(() => inflateRawSync(bytes, options), signal);
  }
  if (bytes.length <= MAX_LOCAL_COMPRESSED) return runInSlices(decompressInSteps(format, bytes, options), signal);

  const copy = unshared(await runInSlices(concatenateInSteps([bytes]), signal));
  return asResult(
    await watching(signal, () => runOnWorker({ kind: "decompress", bytes, format, options }, signal, copy)),
  );
}
