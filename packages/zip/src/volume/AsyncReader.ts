// Asynchronous reads of one volume: read-ahead, neighbouring ranges merged into one call, and bounded concurrency.

import { allocate, NO_BYTES, onAbort, onNextTurn, plain } from "@portafs/io";
import { MAX_READ } from "../sources/source.ts";
import { ReadAhead } from "./ReadAhead.ts";
import type { Volume } from "./Volume.ts";

interface Request {
  target: Uint8Array;
  position: number;
  signal: AbortSignal | undefined;
  resolve(target: Uint8Array): void;
  reject(error: unknown): void;
}

/** A read-ahead buffer. Its bytes are replaced and never overwritten, because other reads may be waiting on them. */
class Window extends ReadAhead {
  bytes: Promise<Uint8Array> = Promise.resolve(NO_BYTES);
}

/** `gap` is the most unwanted bytes read to save a call, and `span` the longest merged read. */
const LOCAL = { gap: 16 * 1024, span: 1024 * 1024 };
const REMOTE = { gap: 64 * 1024, span: 8 * 1024 * 1024 };
const SHARED_WINDOWS = 8;
const LOCAL_WINDOW = 256 * 1024;
const REMOTE_WINDOW = 1024 * 1024;
const DEFAULT_CONCURRENCY = 4;

/**
 * Local volumes share these windows. With only one, archives that are read side by side would keep evicting each other.
 */
const sharedWindows: Window[] = [];

function sharedWindow({ id }: Volume): Window {
  const index = id % SHARED_WINDOWS;
  sharedWindows[index] ??= new Window(LOCAL_WINDOW);
  return sharedWindows[index];
}

/** Makes the asynchronous reads of one volume. */
export class AsyncReader {
  private readonly volume: Volume;
  private readonly window: Window;
  /** Requests wait in `arrivals` until they are merged into `groups`, which are served from the end. */
  private arrivals: Request[] = [];
  private groups: Request[][] = [];
  private inFlight = 0;
  /** Only a remote read is worth the cost of making it abortable. */
  private readonly controllers = new Set<AbortController>();
  private isClosing = false;

  constructor(volume: Volume) {
    this.volume = volume;
    this.window = volume.source.remote ? new Window(REMOTE_WINDOW) : sharedWindow(volume);
  }

  async view(position: number, length: number, signal: AbortSignal | undefined): Promise<Uint8Array> {
    const { window, volume } = this;
    if (length > window.capacity) return this.fill(allocate(length), position, signal);
    if (!window.holds(volume.id, position, length)) {
      const planned = Math.min(window.plan(volume.id, position, length), volume.size - position);
      // This read takes no signal, because other reads may come to depend on its bytes.
      const bytes = this.fill(plain(allocate(planned)), position, undefined);
      bytes.catch(() => window.bytes === bytes && window.clear());
      window.set(volume.id, position, planned);
      window.bytes = bytes;
    }
    const start = position - window.start;
    return (await window.bytes).subarray(start, start + length);
  }

  async fill(target: Uint8Array, position: number, signal: AbortSignal | undefined): Promise<Uint8Array> {
    const { source } = this.volume;
    if (source.read === undefined) return this.volume.fillSync(target, target.length, position);
    return new Promise((resolve, reject) => {
      if (this.arrivals.push({ target, position, signal, resolve, reject }) > 1) return;
      // Waiting lets the reads that were started together be merged.
      if (source.remote) onNextTurn(() => this.dispatch());
      else Promise.resolve().then(() => this.dispatch());
    });
  }

  /**
   * The source closes after the last read in flight, which could otherwise see another file under the same descriptor.
   */
  close(): void {
    for (const controller of this.controllers) controller.abort();
    if (this.inFlight === 0) this.volume.source.close?.();
    else this.isClosing = true;
  }

  private dispatch(): void {
    const { source } = this.volume;
    while (this.inFlight < Math.max(1, source.concurrency ?? DEFAULT_CONCURRENCY)) {
      if (this.groups.length === 0) {
        this.groups = mergeNeighbours(this.arrivals, source.remote ? REMOTE : LOCAL).reverse();
        this.arrivals = [];
      }
      const group = this.groups.pop();
      if (group === undefined) return;
      this.inFlight++;
      this.serve(group).then(() => this.finishOne());
    }
  }

  private finishOne(): void {
    if (--this.inFlight === 0 && this.isClosing) {
      this.isClosing = false;
      try {
        this.volume.source.close?.();
      } catch {
        // `close` returned long ago, so nobody is left to tell, and nothing was written that could be lost.
      }
    }
    this.dispatch();
  }

  private async serve(group: Request[]): Promise<void> {
    const controller = this.volume.source.remote ? new AbortController() : undefined;
    let wanted = group.length;
    const stops = group.map(({ signal }) => signal && onAbort(signal, () => --wanted === 0 && controller?.abort()));
    if (controller) this.controllers.add(controller);
    try {
      if (wanted === 0) throw group[0]!.signal!.reason;
      await this.readGroup(group, controller?.signal);
      for (const { resolve, target } of group) resolve(target);
    } catch (error) {
      // A read that was cut short by closing reports that, and not the abort.
      const failure = this.volume.closedError() ?? error;
      for (const { reject } of group) reject(failure);
    } finally {
      for (const stop of stops) stop?.();
      if (controller) this.controllers.delete(controller);
    }
  }

  private async readGroup(group: Request[], signal: AbortSignal | undefined): Promise<void> {
    const { volume } = this;
    const start = group[0]!.position;
    const end = group.reduce((last, { position, target }) => Math.max(last, position + target.length), start);
    const bytes = group.length === 1 ? group[0]!.target : allocate(end - start);
    for (let done = 0; done < bytes.length; ) {
      volume.assertOpen();
      const length = Math.min(bytes.length - done, MAX_READ);
      const count = await volume.source.read!(bytes, done, length, start + done, signal);
      done += volume.checkCount(count, start + done);
    }
    if (group.length === 1) return;
    for (const { target, position } of group)
      target.set(bytes.subarray(position - start, position - start + target.length));
  }
}

function mergeNeighbours(requests: Request[], { gap, span }: typeof LOCAL): Request[][] {
  const groups: Request[][] = [];
  let end = 0;
  for (const request of requests.sort((a, b) => a.position - b.position)) {
    const group = groups.at(-1);
    const requestEnd = request.position + request.target.length;
    if (group && request.position <= end + gap && Math.max(end, requestEnd) - group[0]!.position <= span) {
      group.push(request);
      end = Math.max(end, requestEnd);
    } else {
      groups.push([request]);
      end = requestEnd;
    }
  }
  return groups;
}
