// Where an archive writer sends its chunks, and the backpressure that paces it.

import { pauseIfDue } from "./event-loop.ts";
import { readableStreamClass } from "./platform.ts";

/** What a writer needs of a Node `Writable`, such as a file stream or an HTTP response. */
export interface NodeWritable {
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  end(callback: (error?: Error | null) => void): unknown;
  destroy(error?: Error): unknown;
  on(event: "error" | "close", listener: (error?: Error) => void): unknown;
}

/** Where chunks go. What a function returns is awaited. */
export type Destination = WritableStream<Uint8Array> | NodeWritable | Sink["write"];

/** A destination, behind one interface for functions, web streams and Node streams. */
export interface Sink {
  /** Never called again before what it returns has settled. */
  write(chunk: Uint8Array<ArrayBuffer>, part: number): unknown;
  close(): unknown;
  /** Tells whoever reads the archive that it is incomplete. */
  abort(reason: unknown): void;
}

/** Called when the destination fails, which may happen between writes. There is no reason if it was merely closed. */
type Fail = (reason?: unknown) => void;

/** The sink for a destination that the caller gave, or `undefined` if it is none. */
export function openSink(destination: Destination, fail: Fail): Sink | undefined {
  if (typeof destination === "function") return { write: destination, close() {}, abort() {} };
  if (typeof destination !== "object") return undefined;
  if ("getWriter" in destination) return webSink(destination, fail);
  return "on" in destination ? nodeSink(destination, fail) : undefined;
}

function webSink(stream: WritableStream<Uint8Array>, fail: Fail): Sink {
  const writer = stream.getWriter();
  writer.closed.catch(fail);
  return {
    write: (chunk) => writer.write(chunk),
    close: () => writer.close(),
    // The writer reports the first failure; a second one, in aborting, adds nothing.
    abort: (reason) => void writer.abort(reason).catch(() => {}),
  };
}

function nodeSink(stream: NodeWritable, fail: Fail): Sink {
  let finished = false;
  stream.on("error", fail);
  stream.on("close", () => finished || fail());
  return {
    write: (chunk) =>
      new Promise<void>((resolve, reject) => stream.write(chunk, (error) => (error ? reject(error) : resolve()))),
    close: () =>
      new Promise<void>((resolve, reject) =>
        stream.end((error) => {
          finished = true;
          error ? reject(error) : resolve();
        }),
      ),
    abort: (reason) => void stream.destroy(reason as Error),
  };
}

/** A sink whose chunks come out of `readable`, no faster than they are read. */
export function readableSink(fail: Fail): Sink & { readable: ReadableStream<Uint8Array<ArrayBuffer>> } {
  let controller!: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>;
  let resume = () => {};
  return {
    readable: new (readableStreamClass())({
      start(started) {
        controller = started;
      },
      pull: () => resume(),
      cancel: fail,
    }),
    write(chunk) {
      controller.enqueue(chunk);
      if (controller.desiredSize! > 0) return undefined;
      return new Promise<void>((resolve) => {
        resume = resolve;
      });
    },
    close: () => controller.close(),
    abort: (reason) => controller.error(reason),
  };
}

/** How much may wait for the destination before the writer waits too. */
const HIGH_WATER_MARK = 512 * 1024;

/** Passes chunks to a sink in order, one at a time, and tells the writer when to wait. */
export class SinkQueue {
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
