import { EventEmitter } from "node:events";
import { checkBoolean, checkOptions } from "../../interface/arguments.ts";
import { LONGEST_TIMER } from "../../interface/limits.ts";
import { encodeName } from "../../interface/results.ts";
import type { WatchCallback, WatchOptions } from "../../interface/types.ts";

/** What `watch` returns where we raise the events. Like inotify, it merges an event with its undelivered twin. */
export class QueuedWatcher extends EventEmitter {
  readonly recursive: boolean;
  private readonly encoding: string | undefined;
  private readonly signal: AbortSignal | undefined;
  /** Stands for the handle that keeps the process alive while a real watcher is open. */
  private readonly handle: NodeJS.Timeout;
  private readonly queue: [kind: string, name: string][] = [];
  private readonly abort = () => this.close();
  private onClose: (() => void) | undefined;

  constructor(options: WatchOptions | undefined, listener: WatchCallback | undefined, onClose: () => void) {
    super();
    const { persistent, recursive, encoding, signal } = checkOptions(options);
    this.recursive = checkBoolean(recursive, "options.recursive");
    this.encoding = encoding;
    this.signal = signal;
    this.onClose = onClose;
    if (listener) this.on("change", listener);
    if (signal?.aborted) process.nextTick(this.abort);
    else signal?.addEventListener("abort", this.abort);
    this.handle = setInterval(() => {}, LONGEST_TIMER);
    if (persistent === false) this.unref();
  }

  report(kind: string, name: string): void {
    const last = this.queue.at(-1);
    if (last === undefined) setImmediate(() => this.deliver());
    else if (last[0] === kind && last[1] === name) return;
    this.queue.push([kind, name]);
  }

  private deliver(): void {
    for (const [kind, name] of this.queue.splice(0)) {
      if (this.onClose) this.emit("change", kind, encodeName(name, this.encoding));
    }
  }

  close(): void {
    if (this.onClose === undefined) return;
    this.onClose();
    this.onClose = undefined;
    this.signal?.removeEventListener("abort", this.abort);
    clearInterval(this.handle);
    process.nextTick(() => this.emit("close"));
  }

  ref(): this {
    this.handle.ref();
    return this;
  }

  unref(): this {
    this.handle.unref();
    return this;
  }
}
