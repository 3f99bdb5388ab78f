import { EventEmitter } from "node:events";
import type { ReadStream, WriteStream } from "node:fs";
import type { CreateReadStreamOptions, CreateWriteStreamOptions, FileHandle as NodeFileHandle } from "node:fs/promises";
import type { Interface } from "node:readline";
import type { Path } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { realFs } from "../../base/real-fs.ts";
import { checkBoolean, checkObject } from "../../interface/arguments.ts";
import { nodeError } from "../../interface/errors/arguments.ts";
import { NODE_MAJOR } from "../../interface/limits.ts";
import { type Method, methodsOf } from "../../interface/task.ts";
import { withReadBuffer } from "../../interface/transfer-parameters.ts";
import { type Callback, callWhenSettled, performPromise, RESULT_KEYS } from "./forms.ts";
import { implementations } from "./functions.ts";
import { type NativeFS, toFakeFS } from "./native-fs.ts";
import { handleWithFs } from "./streams.ts";

/** Each method that takes the descriptor, with the function of `node:fs` that does its work. */
const FUNCTIONS: Record<string, string> = {
  appendFile: "writeFile",
  chmod: "fchmod",
  chown: "fchown",
  datasync: "fdatasync",
  read: "read",
  readFile: "readFile",
  readv: "readv",
  stat: "fstat",
  sync: "fsync",
  truncate: "ftruncate",
  utimes: "futimes",
  write: "write",
  writeFile: "writeFile",
  writev: "writev",
};

const WEB_CHUNK_SIZE = 64 * 1024;

// biome-ignore lint/correctness/noUnusedVariables: merged declarations must have the same type parameters.
export interface FileHandle<P extends Path = Path> extends Omit<NodeFileHandle, "fd" | "close" | keyof EventEmitter> {}

/** Node's `FileHandle`, over a descriptor of any file system. It cannot be transferred to a worker. */
export class FileHandle<P extends Path = Path> extends EventEmitter {
  #fd: number;
  #closing: Promise<void> | undefined;
  #users = 0;
  #onIdle: (() => void) | undefined;
  #hasWebStream = false;
  readonly #fs: NativeFS;

  /** Takes over `fd`, which is open in `baseFs`. */
  constructor(fd: number, baseFs: FakeFS<P>) {
    super();
    this.#fd = fd;
    // No method takes a path, so the kind of path that `baseFs` takes does not matter.
    this.#fs = toFakeFS(baseFs) as NativeFS;
    // Node's `close` also works when it is taken off its handle.
    Object.defineProperty(this, "close", { value: this.close.bind(this), writable: true, configurable: true });
  }

  /** The descriptor, or -1 once it is closed. */
  get fd(): number {
    return this.#fd;
  }

  /** Waits for the calls and streams that are under way, then closes. Closing again does nothing. */
  close(): Promise<void> {
    if (this.#closing) return this.#fd === -1 ? this.#closing.catch(() => {}) : this.#closing;
    this.#closing = this.#closeWhenIdle();
    this.emit("close");
    return this.#closing;
  }

  /** Reads from the descriptor. Closing either the stream or the handle closes the other. */
  createReadStream(options?: CreateReadStreamOptions): ReadStream {
    return this.#createStream("createReadStream", options) as ReadStream;
  }

  /** Writes to the descriptor. Closing either the stream or the handle closes the other. */
  createWriteStream(options?: CreateWriteStreamOptions): WriteStream {
    return this.#createStream("createWriteStream", options) as WriteStream;
  }

  /** Reads the file line by line, and then closes the handle. */
  readLines(options?: CreateReadStreamOptions): Interface {
    const input = this.createReadStream(options);
    return process.getBuiltinModule("node:readline").createInterface({ input, crlfDelay: Infinity });
  }

  /** Reads the file as a web stream of bytes. A handle gives only one. */
  readableWebStream(options?: {
    autoClose?: boolean;
    type?: "bytes";
  }): ReturnType<NodeFileHandle["readableWebStream"]> {
    const state = this.#fd === -1 ? "closed" : this.#closing ? "closing" : this.#hasWebStream && "locked";
    if (state) throw nodeError(Error, "ERR_INVALID_STATE", `Invalid state: The FileHandle is ${state}`);
    this.#hasWebStream = true;
    const { autoClose: given, type } = NODE_MAJOR > 20 ? checkObject(options) : (options ?? {});
    const autoClose = NODE_MAJOR > 20 && checkBoolean(given, "options.autoClose");
    const finish = () => (autoClose ? this.close() : undefined);
    // jsdom has no global `ReadableStream`.
    const { ReadableStream, TransformStream } = process.getBuiltinModule("node:stream/web");
    const bytes = new ReadableStream({
      type: "bytes",
      autoAllocateChunkSize: WEB_CHUNK_SIZE,
      pull: async (controller) => {
        const request = (controller as unknown as ReadableByteStreamController).byobRequest!;
        const count = this.#fd === -1 ? 0 : (await this.read(request.view as Uint8Array)).bytesRead;
        if (count === 0) {
          await finish();
          controller.close();
        }
        request.respond(count);
      },
      cancel: finish,
    });
    if (NODE_MAJOR > 20 || type === "bytes") return bytes;
    // Unless it is asked for bytes, Node 20 gives each chunk as an `ArrayBuffer`.
    return bytes.pipeThrough(
      new TransformStream({ transform: (chunk, output) => output.enqueue(chunk.slice().buffer) }),
    );
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #createStream(name: string, given: object | undefined): unknown {
    const options = { ...(given as { fs?: object }) };
    if (options.fs) throw handleWithFs();
    // A signal that has aborted already closes the stream before its constructor returns.
    const release = this.#hold();
    const close = (_fd: number, callback: Callback) => {
      release();
      callWhenSettled(this.close(), callback);
    };
    const fs = { ...this.#streamFunctions(), close };
    try {
      const stream = methodsOf(realFs)[name]!(undefined, { ...options, fd: this.#fd, fs }) as WriteStream;
      this.once("close", () => stream.close());
      return stream;
    } catch (error) {
      release();
      throw error;
    }
  }

  /** The callback functions that a stream needs. They call the methods that the handle has at the time. */
  #streamFunctions(): Record<string, Method> {
    const through =
      (method: string): Method =>
      (_fd, ...args) => {
        const callback = args.pop() as Callback;
        const outcome = methodsOf(this)[method]!(...args) as Promise<Record<string, number> | undefined>;
        const count = outcome.then((result) => result?.bytesRead ?? result?.bytesWritten);
        callWhenSettled(count, callback, args[0]);
      };
    return { read: through("read"), write: through("write"), writev: through("writev"), fsync: through("sync") };
  }

  async #call(name: string, given: unknown[]): Promise<unknown> {
    if (this.#fd === -1) throw Object.assign(new Error("file closed"), { code: "EBADF", syscall: name });
    const release = this.#hold();
    try {
      const args = name === "read" ? withReadBuffer(given, "handle") : given;
      const action = implementations("handle")[name]!(this.#fs, this.#fd, ...args);
      // A transfer of no bytes does not reach the descriptor.
      const isEmpty = name === "write" && (args[0] as ArrayBufferView).byteLength === 0;
      const result = isEmpty ? 0 : await performPromise(action);
      const count = RESULT_KEYS[name]?.[0];
      if (count === undefined) return result;
      return { __proto__: null, [count]: result, [name.endsWith("v") ? "buffers" : "buffer"]: args[0] };
    } finally {
      release();
    }
  }

  async #closeWhenIdle(): Promise<void> {
    if (this.#users > 0)
      await new Promise<void>((resolve) => {
        this.#onIdle = resolve;
      });
    const fd = this.#fd;
    this.#fd = -1;
    await this.#fs.closePromise(fd);
  }

  /** Keeps the descriptor open until the function that this returns is called. */
  #hold(): () => void {
    let held = true;
    this.#users++;
    return () => {
      if (held && --this.#users === 0) this.#onIdle?.();
      held = false;
    };
  }

  static {
    for (const [method, name] of Object.entries(FUNCTIONS)) {
      const value = function (this: FileHandle, ...args: unknown[]) {
        return this.#call(name, args);
      };
      Object.defineProperty(FileHandle.prototype, method, { value, writable: true, configurable: true });
    }
  }
}
