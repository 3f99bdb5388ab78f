// Where `ZipWriter` sends its chunks, and the backpressure that paces it.

import { pauseIfDue } from "@portafs/io";
import { invalidArgument, ZipError } from "../errors.ts";
import { readableStreamClass } from "../platform.ts";
import type { ZipDestination, ZipNodeWritable } from "./options.ts";

/** A destination, behind one interface for functions, web streams and Node streams. */
export interface Sink {
  /** Never called again before what it returns has settled. */
  write(chunk: Uint8Array<ArrayBuffer>, part: number): unknown;
  close(): unknown;
  /** Tells whoever reads the archive that it is incomplete. */
  abort(reason: unknown): void;
}

/** Called when the destination fails, which may happen while nothing is being written. */
type Fail = (reason: unknown) => void;

const closedEarly = () => new ZipError("ZIP_CLOSED", "the destination was closed before the archive was complete");

/** The sink for a destination that the caller gave. */
export function openSink(destination: ZipDestination, fail: Fail): Sink {
  if (typeof destination === "function") return { write: destination, close() {}, abort() {} };
  if (typeof destination === "object") {
    if ("getWriter" in destination) return webSink(destination, fail);
    if ("on" in destination) return nodeSink(destination, fail);
  }
  throw invalidArgument("the destination must be a Web or Node writable stream, a function, or null");
}

function webSink(stream: WritableStream<Uint8Array>, fail: Fail): Sink {
  const writer = stream.getWriter();
  writer.closed.catch((reason) => fail(reason ?? closedEarly()));
  return {
    write: (chunk) => writer.write(chunk),
    close: () => writer.close(),
    // The writer reports the first failure; a second one, in aborting, adds nothing.
    abort: (reason) => void writer.abort(reason).catch(() => {}),
  };
}

function nodeSink(stream: ZipNodeWritable, fail: Fail): Sink {
  let finished = false;
  stream.on("error", fail);
  stream.on("close", () => finished || fail(closedEarly()));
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
      cancel: (reason) => fail(reason ?? closedEarly()),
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
