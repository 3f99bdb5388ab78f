import { EventEmitter } from "node:events";
import type { FileHandle as NodeFileHandle } from "node:fs/promises";
import type { Path } from "@portafs/ppath";
import type { FakeFS } from "../base/FakeFS.ts";
import { callHandle } from "./facade/handle.ts";

// biome-ignore lint/correctness/noUnusedVariables: merged declarations must have the same type parameters.
export interface FileHandle<P extends Path = Path> extends Omit<NodeFileHandle, "fd" | "close" | keyof EventEmitter> {}

/** Node's `FileHandle`, over a descriptor of any file system. It cannot be transferred to a worker. */
export class FileHandle<P extends Path = Path> extends EventEmitter {
  #fd: number;
  #closing: Promise<void> | undefined;
  #users = 0;
  #onIdle: (() => void) | undefined;
  readonly #baseFs: FakeFS<P>;

  /** Takes over `fd`, which is open in `baseFs`. */
  constructor(fd: number, baseFs: FakeFS<P>) {
    super();
    this.#fd = fd;
    this.#baseFs = baseFs;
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

  async #closeWhenIdle(): Promise<void> {
    if (this.#users > 0)
      await new Promise<void>((resolve) => {
        this.#onIdle = resolve;
      });
    const fd = this.#fd;
    this.#fd = -1;
    await this.#baseFs.closePromise(fd);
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
    const names =
      "appendFile chmod chown createReadStream createWriteStream datasync read readFile readLines readableWebStream " +
      "readv stat sync truncate utimes write writeFile writev";
    const define = (name: PropertyKey, value: (this: FileHandle, ...args: unknown[]) => unknown) =>
      Object.defineProperty(FileHandle.prototype, name, { value, writable: true, configurable: true });
    for (const name of names.split(" ")) {
      define(name, function (...args) {
        return callHandle({ handle: this, fs: this.#baseFs, hold: () => this.#hold() }, name, args);
      });
    }
    define(Symbol.asyncDispose, function () {
      return this.close();
    });
  }
}
