import { onNextTurn } from "@portafs/io";
import { checkBoolean, checkOptions } from "../../interface/arguments.ts";
import { LONGEST_TIMER } from "../../interface/limits.ts";
import { encodeName } from "../../interface/results.ts";
import type { WatchCallback, WatchOptions } from "../../interface/types.ts";
import { nextTick } from "../next-tick.ts";

const { EventEmitter } = process.getBuiltinModule("node:events");
// The global timers may be fake, or jsdom's, and then cannot keep the process alive.
const { setInterval, clearInterval } = process.getBuiltinModule("node:timers");

/** The watcher of a file system that raises its own events. Like inotify, it drops a repeat of the last queued event. */
export class QueuedWatcher extends EventEmitter {
  readonly recursive: boolean;
  readonly #encoding: string | undefined;
  readonly #signal: AbortSignal | undefined;
  /** Keeps the process alive while the watcher is open, as a real watcher does. */
  readonly #keepAlive: NodeJS.Timeout;
  readonly #queue: [kind: string, name: string][] = [];
  readonly #abort = () => this.close();
  #onClose: (() => void) | undefined;

  constructor(options: WatchOptions | undefined, listener: WatchCallback | undefined, onClose: () => void) {
    super();
    const { persistent, recursive, encoding, signal } = checkOptions(options);
    this.recursive = checkBoolean(recursive, "options.recursive");
    this.#encoding = encoding;
    this.#signal = signal;
    this.#onClose = onClose;
    if (listener) this.on("change", listener);
    if (signal?.aborted) nextTick(this.#abort);
    else signal?.addEventListener("abort", this.#abort);
    this.#keepAlive = setInterval(() => {}, LONGEST_TIMER);
    if (persistent === false) this.unref();
  }

  /** Emits `changing` at once, and queues `change` for the next turn. An event that `isDistinct` is never a repeat. */
  report(kind: string, name: string, isDistinct = false): void {
    this.emit("changing", kind, name);
    const last = this.#queue.at(-1);
    if (last === undefined) onNextTurn(() => this.#deliver());
    else if (!isDistinct && last[0] === kind && last[1] === name) return;
    this.#queue.push([kind, name]);
  }

  #deliver(): void {
    for (const [kind, name] of this.#queue.splice(0)) {
      if (this.#onClose) this.emit("change", kind, encodeName(name, this.#encoding));
    }
  }

  close(): void {
    if (this.#onClose === undefined) return;
    this.#onClose();
    this.#onClose = undefined;
    this.#signal?.removeEventListener("abort", this.#abort);
    clearInterval(this.#keepAlive);
    nextTick(() => this.emit("close"));
  }

  ref(): this {
    this.#keepAlive.ref();
    return this;
  }

  unref(): this {
    this.#keepAlive.unref();
    return this;
  }
}
