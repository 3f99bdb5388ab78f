import { isByteSource, toBytes } from "@portafs/io";
import { invalidArgument } from "../errors.ts";
import type { ZipBytes, ZipData, ZipDataSource } from "./options.ts";
import { type EntryPlan, inputLength, wrongLength } from "./plan.ts";

const ignore = () => {};

/** The parts of a Node stream that iterating over it does not cover. */
interface NodeReadable {
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
}

/** One chunk of an entry's data as bytes. Anything but text or bytes is refused. */
export function chunkBytes(chunk: unknown, entry: string): Uint8Array {
  if (isByteSource(chunk)) return toBytes(chunk);
  throw invalidArgument(`the data must come as text or bytes, not as ${typeof chunk}`, entry);
}

function isBlob(data: unknown): data is Blob {
  return typeof (data as Blob).stream === "function" && typeof (data as Blob).size === "number";
}

function checkData(data: unknown, entry: string): void {
  const isObject = typeof data === "object" && data !== null;
  if (isObject && (isBlob(data) || "getReader" in data || Symbol.asyncIterator in data || Symbol.iterator in data)) {
    return;
  }
  throw invalidArgument(
    "the data must be text, bytes, a Blob, a stream, an iterable, or a function that gives one",
    entry,
  );
}

/** An entry's data when it is not in memory: one way to read, and to cancel, every kind. */
export class DataSource {
  /** The length, if the data is a Blob. */
  readonly length: number | undefined;
  private data: ZipDataSource;
  private readonly entry: string;
  private reader: ReadableStreamDefaultReader<ZipBytes> | undefined;
  private cancelled = false;

  constructor(data: ZipDataSource, entry: string) {
    if (typeof data !== "function") checkData(data, entry);
    this.data = data;
    this.entry = entry;
    this.length = isBlob(data) ? data.size : undefined;
  }

  /**
   * A Node stream that fails while it is queued would crash the process without a listener. Reading it reports the
   * error.
   */
  deferErrors(): void {
    (this.data as NodeReadable).on?.("error", ignore);
  }

  async open(): Promise<AsyncIterable<Uint8Array>> {
    if (typeof this.data === "function") {
      this.data = await this.data();
      if (!isByteSource(this.data)) checkData(this.data, this.entry);
      this.deferErrors();
      if (this.cancelled) this.cancel(undefined);
    }
    return this.read(isBlob(this.data) ? this.data.stream() : this.data);
  }

  private async *read(data: Exclude<ZipData, Blob>): AsyncGenerator<Uint8Array> {
    if (this.cancelled) return;
    if (isByteSource(data)) {
      yield toBytes(data);
    } else if ("getReader" in data) {
      // Not every browser can iterate over a stream, and only a reader can cancel a read that is under way.
      this.reader = data.getReader();
      for (let next = await this.reader.read(); !next.done; next = await this.reader.read()) {
        yield chunkBytes(next.value, this.entry);
      }
    } else {
      for await (const chunk of data as AsyncIterable<unknown>) yield chunkBytes(chunk, this.entry);
    }
  }

  /** Releases the file or connection behind the data, whether or not reading has begun. */
  cancel(reason: unknown): void {
    this.cancelled = true;
    const stream = this.reader ?? (this.data as Partial<ReadableStream>);
    stream.cancel?.(reason).catch(ignore);
    (this.data as NodeReadable).destroy?.();
  }
}

/** Reads all of a source whose length the plan knows. */
export async function readAll(plan: EntryPlan, source: DataSource): Promise<Uint8Array> {
  const data = new Uint8Array(inputLength(plan)!);
  let length = 0;
  for await (const chunk of await source.open()) {
    if (length + chunk.length > data.length) throw wrongLength(plan, length + chunk.length);
    data.set(chunk, length);
    length += chunk.length;
  }
  if (length < data.length) throw wrongLength(plan, length);
  return data;
}
