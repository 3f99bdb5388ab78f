import { pauseIfDue } from "../io/async-driver.ts";
import type { Sink } from "./sinks.ts";

/** How much may wait for the destination before the writer waits too. */
const HIGH_WATER_MARK = 512 * 1024;

/** Passes chunks to a sink in order, and paces the writer: by the sink's speed, and for the event loop's sake. */
export class Outflow {
  private readonly sink: Sink;
  private readonly fail: (reason: unknown) => void;
  private sent: Promise<void> = Promise.resolve();
  private waiting = 0;
  private aborted = false;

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
    return this.waiting > HIGH_WATER_MARK ? this.sent : pauseIfDue();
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
}
