// `readFile`, `writeFile` and `appendFile`. Without a signal or a stream, each is one call of the file system.
import { abortable } from "@portafs/io";
import { withOpenFile, writeFully } from "../../base/derived/files.ts";
import { nextTurn } from "../../base/next-tick.ts";
import { asBuffer, checkData, checkOptionalMode, checkOptions, isChunks } from "../../interface/arguments.ts";
import { invalidValue, nodeError, throwIfAborted } from "../../interface/errors/arguments.ts";
import { codeOf, isSystemError, relabel, systemError } from "../../interface/errors/system.ts";
import { flagsOf } from "../../interface/flags.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { operations } from "../../interface/operations.ts";
import { CHECKS } from "../../interface/parameter-checks.ts";
import type { NodeForm } from "../../interface/parameters.ts";
import { Call, call, runPromise, type Task } from "../../interface/task.ts";
import type { ReadFileOptions, WriteFileOptions } from "../../interface/types.ts";
import { isInt32, nativeFile, nativePath } from "./arguments.ts";
import { abortPoint, asyncTask, type Implementation } from "./forms.ts";
import type { NativeFS } from "./native-fs.ts";

/** An abort is noticed after at most this many bytes have been written. */
const WRITE_CHUNK_SIZE = 512 * 1024;

type Destination = ArrayBufferView | ((size: number) => ArrayBufferView);
type ReadOptions = ReadFileOptions & { signal?: AbortSignal; buffer?: Destination };
type WriteOptions = Exclude<WriteFileOptions, string> & { signal?: AbortSignal };

/** The functions of `fs.promises` take no descriptor. */
const fileFor = (form: NodeForm, file: unknown) => (form === "promise" ? nativePath(file) : nativeFile(file));

/** A signal that has aborted already is reported in place of a bad path or flag. */
const aborted = (signal: AbortSignal) => asyncTask(async () => throwIfAborted(signal));

/** Makes `readFile` for one form. */
export const readFile =
  (form: NodeForm): Implementation =>
  (fs, given, ...rest) => {
    const options = CHECKS[operations.readFile.check!](rest, form)[0] as ReadOptions;
    const { encoding, buffer } = options;
    const signal = form === "sync" ? undefined : options.signal;
    // The promise forms make their decoder as soon as the file is open, and none exists for this name.
    const lacksDecoder =
      (encoding as string) === "buffer" && (form === "handle" || (form === "promise" && NODE_MAJOR < 26));
    const refuseEncoding = (): Task<void> => {
      throw nodeError(TypeError, "ERR_UNKNOWN_ENCODING", `Unknown encoding: ${encoding}`);
    };
    if (lacksDecoder && form === "handle") refuseEncoding();
    if (signal?.aborted) return aborted(signal);
    if (form === "sync" && isInt32(given) && (encoding === "utf8" || encoding === "utf-8")) {
      flagsOf(options.flag);
      return readText(fs, given);
    }
    const file = fileFor(form, given);
    const flag = typeof file === "number" ? undefined : form === "promise" ? options.flag || undefined : options.flag;
    if (flag !== undefined) flagsOf(flag);
    if (lacksDecoder) return withOpenFile(fs, file, flag ?? "r", undefined, refuseEncoding);
    const read = (as: typeof encoding) =>
      new Call(fs, "readFile", [file, flag && flag !== "r" ? { encoding: as, flag } : as]);
    const namesPath = NODE_MAJOR >= 26 && form !== "sync" && typeof file === "string";
    const isPlain = signal === undefined && buffer === undefined && (encoding as string) !== "buffer";
    if (isPlain && !namesPath) return read(encoding);
    return (function* () {
      try {
        const data = signal
          ? yield* asyncTask(() => readUnlessAborted(read(null), typeof file === "number", signal))
          : ((yield read(null)) as Buffer);
        const bytes = buffer === undefined ? data : copyInto(buffer, data);
        return encoding ? bytes.toString(encoding) : bytes;
      } catch (error) {
        throw namesPath && isSystemError(error) && error.syscall === "read" ? relabel(error, file) : error;
      }
    })();
  };

/** Node reads UTF-8 from a descriptor with no `fstat` and no check of its range. */
function* readText(fs: NativeFS, fd: number): Task<unknown> {
  try {
    return yield new Call(fs, "readFile", [fd, "utf8"]);
  } catch (error) {
    throw fd < 0 || codeOf(error) === "EBADF" ? systemError("EBADF", "read") : error;
  }
}

/** A read by path is abandoned in flight. One by descriptor is waited for, since its owner may close that next. */
async function readUnlessAborted(read: Call, hasDescriptor: boolean, signal: AbortSignal): Promise<Buffer> {
  if (hasDescriptor) await abortPoint(signal);
  const reading = read.promise() as Promise<Buffer>;
  let failure: NodeJS.ErrnoException | undefined;
  const settled = reading.catch((error) => {
    failure = error;
  });
  await nextTurn();
  // Node looks at the signal again only once the file is open. Node 26 also reads a small file first.
  if (failure?.syscall === "open" || (failure && NODE_MAJOR >= 26 && !hasDescriptor)) throw failure;
  await abortable(settled, hasDescriptor || !signal.addEventListener ? undefined : signal).catch(() => {});
  await abortPoint(signal);
  return reading;
}

function copyInto(destination: Destination, data: Buffer): Buffer {
  const buffer = asBuffer(typeof destination === "function" ? destination(data.length) : destination);
  if (buffer.length >= data.length) return buffer.subarray(0, data.copy(buffer));
  const reason = `is smaller than the file size of ${data.length} bytes`;
  throw invalidValue("options.buffer.byteLength", buffer.length, reason);
}

function* nothing(): Task<void> {}

/** Makes `writeFile` or `appendFile` for one form. */
export const writeFile =
  (name: "writeFile" | "appendFile", form: NodeForm): Implementation =>
  (fs, given, ...rest) => {
    // Node 26 checks the mode before the data, and even for a descriptor.
    if (NODE_MAJOR >= 26) checkOptionalMode(checkOptions(rest[1] as WriteOptions).mode);
    let [data, options] = CHECKS[operations[name].check!](rest, form) as [unknown, WriteOptions];
    const signal = form === "sync" ? undefined : options.signal;
    if (signal?.aborted) return aborted(signal);
    const { encoding } = options;
    if (form === "sync" && isInt32(given)) {
      // Node hands UTF-8 to native code, with a flag and a mode that it checks though a descriptor needs neither.
      const isUtf8 = (rest[1] ?? null) === null || encoding === "utf8" || encoding === "utf-8";
      const isNative = isUtf8 && typeof data === "string";
      if (isNative && name === "writeFile") flagsOf(options.flag || "w");
      if (isNative) checkOptionalMode(options.mode);
      // It does not check a descriptor that gets no bytes, and leaves one that gets UTF-8 to the system.
      const bytes = checkData(data, encoding);
      if (bytes.length === 0 && (isNative || !options.flush)) return nothing();
      if (given < 0 && isNative) throw systemError("EBADF", "write");
      data = bytes;
    }
    const file = fileFor(form, given);
    const flush = Boolean(options.flush) && form !== "handle";
    const flag = (typeof file === "string" && options.flag) || (name === "writeFile" ? "w" : "a");
    flagsOf(flag);
    const mode = typeof file === "string" ? checkOptionalMode(options.mode) : undefined;
    if (signal === undefined && !isChunks(data))
      return new Call(fs, name, [file, data, { encoding, flag, mode, flush }]);
    return withOpenFile(fs, file, flag, mode, function* (fd): Task<void> {
      yield* asyncTask(async () => {
        if (typeof file === "string") await abortPoint(signal);
        if (!isChunks(data)) return writeBytes(fs, fd, checkData(data, encoding), signal);
        for await (const chunk of data) {
          throwIfAborted(signal);
          const bytes = ArrayBuffer.isView(chunk) ? asBuffer(chunk) : Buffer.from(chunk as string, encoding || "utf8");
          await writeBytes(fs, fd, bytes, signal);
        }
      });
      if (flush) yield* call(fs, "fsync", fd);
    });
  };

async function writeBytes(fs: NativeFS, fd: number, bytes: Buffer, signal: AbortSignal | undefined): Promise<void> {
  for (let start = 0; start < bytes.length; start += WRITE_CHUNK_SIZE) {
    if (start > 0) await abortPoint(signal);
    await runPromise(writeFully(fs, fd, bytes.subarray(start, start + WRITE_CHUNK_SIZE)));
  }
}
