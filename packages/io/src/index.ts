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
export { onNextTurn, pauseIfDue } from "./event-loop.ts";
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
