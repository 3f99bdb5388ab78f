import type { Sink } from "./sinks.ts";

/** How much may wait for the destination before the writer waits too. */
const HIGH_WATER_MARK = 512 * 1024;

/** How long the writer may compute, in milliseconds, before it lets the event loop turn. */
const TIME_SLICE = 10;

function nextTurn(): Promise<unknown> {
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  // A browser slows timers down, to one a second in a hidden tab, but not messages.
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Passes chunks to a sink in order, and paces the writer: by the sink's speed, and for the event loop's sake. */
export class Outflow {
  private readonly sink: Sink;
  private readonly fail: (reason: unknown) => void;
  private sent: Promise<void> = Promise.resolve();
  private waiting = 0;
  private aborted = false;
  private turnEnds = performance.now() + TIME_SLICE;

  constructor(sink: Sink, fail: (reason: unknown) => void) {
    this.sink = sink;
    this.fail = fail;
  }

  send(chunk: Uint8Array<ArrayBuffer>, part: number): void {
    this.waiting += chunk.length;
    this.enqueue(async () => {
      const { length } = chunk;
      await this.sink.write(chunk, part);
      this.waiting -= length;
    });
  }

  /** What the writer should wait for before its next step, if anything. */
  pause(): Promise<void> | undefined {
    if (this.waiting > HIGH_WATER_MARK) return this.sent;
    return performance.now() < this.turnEnds ? undefined : this.yieldTurn();
  }

  close(): Promise<void> {
    this.enqueue(() => this.sink.close());
    return this.sent;
  }

  abort(reason: unknown): void {
    this.aborted = true;
    this.sink.abort(reason);
  }

  private enqueue(action: () => unknown): void {
    this.sent = this.sent.then(() => (this.aborted ? undefined : action())).then(() => {}, this.fail);
  }

  private async yieldTurn(): Promise<void> {
    await nextTurn();
    this.turnEnds = performance.now() + TIME_SLICE;
  }
}
