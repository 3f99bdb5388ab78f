import { EventEmitter } from "node:events";
import type { ReadStream, WriteStream } from "node:fs";
import type { CreateReadStreamOptions, CreateWriteStreamOptions, FileHandle as NodeFileHandle } from "node:fs/promises";
import type { Interface } from "node:readline";
import type { Path } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { realFs } from "../../base/real-fs.ts";
import { checkOptions } from "../../interface/arguments.ts";
import { methodsOf } from "../../interface/task.ts";
import { checkObject, withReadBuffer } from "./arguments.ts";
import { type Callback, callbackForm, callWhenSettled, RESULT_KEYS } from "./forms.ts";
import { callPromiseForm, implementations } from "./functions.ts";
import { type NativeFS, toFakeFS } from "./native-fs.ts";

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
  readableWebStream(options?: { autoClose?: boolean }): ReturnType<NodeFileHandle["readableWebStream"]> {
    const { autoClose } = checkObject(options);
    if (this.#fd === -1 || this.#hasWebStream) {
      const error = new Error(`Invalid state: The FileHandle is ${this.#fd === -1 ? "closed" : "locked"}`);
      throw Object.assign(error, { code: "ERR_INVALID_STATE" });
    }
    this.#hasWebStream = true;
    const finish = () => (autoClose ? this.close() : undefined);
    // jsdom has no global `ReadableStream`.
    return new (process.getBuiltinModule("node:stream/web").ReadableStream)({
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
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #createStream(name: string, options: object | undefined): unknown {
    const fs: Record<string, unknown> = {
      close: (_fd: number, callback: Callback) => {
        release();
        callWhenSettled(this.close(), callback);
      },
    };
    for (const key of ["read", "write", "writev", "fsync"])
      fs[key] = callbackForm(this.#fs, key, implementations()[key]!);
    const stream = methodsOf(realFs)[name]!("", { ...checkOptions(options), fd: this.#fd, fs }) as WriteStream;
    const release = this.#hold();
    this.once("close", () => stream.close());
    return stream;
  }

  async #call(name: string, args: unknown[]): Promise<unknown> {
    if (this.#fd === -1) throw Object.assign(new Error("file closed"), { code: "EBADF", syscall: name });
    const release = this.#hold();
    try {
      const result = await callPromiseForm(this.#fs, name, [this.#fd, ...args]);
      const count = RESULT_KEYS[name]?.[0];
      return count ? { [count]: result, [name.endsWith("v") ? "buffers" : "buffer"]: args[0] } : result;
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
        return this.#call(name, name === "read" ? withReadBuffer(args) : args);
      };
      Object.defineProperty(FileHandle.prototype, method, { value, writable: true, configurable: true });
    }
  }
}
