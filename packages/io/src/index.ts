export { abortable, onAbort } from "./abort.ts";
export { ByteQueue } from "./ByteQueue.ts";
export { ByteStream, type ByteStreamInput } from "./ByteStream.ts";
export {
  allocate,
  asBuffer,
  type ByteSource,
  type Bytes,
  concatenate,
  copyOf,
  isByteSource,
  isBytes,
  NO_BYTES,
  toBytes,
} from "./bytes.ts";
export { mayPause, onNextTurn, pauseIfDue } from "./event-loop.ts";
export { HttpExchange, type HttpOptions, TransientFailure, withRetries } from "./http.ts";
export { type ArchiveLimits, DEFAULT_LIMITS, mergeLimits } from "./limits.ts";
export { decodeUtf8, plain, readableStreamClass, textDecoderClass } from "./platform.ts";
export { type Destination, type NodeWritable, openSink, readableSink, type Sink, SinkQueue } from "./sinks.ts";
export { blobSource, isSource, memorySource, type RangeSource } from "./source.ts";
export {
  all,
  type ChunkTask,
  either,
  iterateAsync,
  iterateSync,
  PAUSE,
  runPromise,
  runSync,
  type Step,
  type Task,
} from "./task.ts";
