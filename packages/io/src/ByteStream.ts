import { abortable } from "./abort.ts";
import { ByteQueue } from "./ByteQueue.ts";
import { copyOf, NO_BYTES, toBytes } from "./bytes.ts";

/** A web stream, a Node stream, or any other iterable of bytes. */
export type ByteStreamInput = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

interface ByteStreamOptions {
  /** Rejects a `want` at once, even if the input never answers. */
  signal?: AbortSignal | undefined;
  /** Makes the error for a chunk that is not bytes. The default is a `TypeError`. */
  invalidChunk?: ((message: string) => Error) | undefined;
}

type Chunks = Pick<AsyncIterator<unknown> | Iterator<unknown>, "next" | "return">;

/** However large the input's chunks are, no more than this is copied at a time. */
const MAX_CHUNK = 256 * 1024;

/** A forward-only input with look-ahead. It gives out copies, because a producer may reuse its buffer. */
export class ByteStream {
  /** The bytes that have been read and not yet taken. */
  bytes = NO_BYTES;
  private readonly queue = new ByteQueue();
  /** What is left of the producer's last chunk. */
  private surplus = NO_BYTES;
  private readonly chunks: Chunks;
  private readonly options: ByteStreamOptions;
  private isEnded = false;

  constructor(input: ByteStreamInput, options: ByteStreamOptions = {}) {
    this.options = options;
    this.chunks = iterate(input);
  }

  /** Reads until `bytes` is at least `length` long. Resolves to false if the input ends first. */
  async want(length: number): Promise<boolean> {
    if (this.bytes.length >= length) return true;
    const { queue } = this;
    while (queue.length < length && (this.surplus.length > 0 || (await this.pull()))) {
      queue.push(copyOf(this.surplus.subarray(0, MAX_CHUNK)));
      this.surplus = this.surplus.subarray(MAX_CHUNK);
    }
    this.bytes = queue.peek(queue.length);
    return queue.length >= length;
  }

  /** Consumes and returns the first `length` of `bytes`, or all of them if there are fewer. */
  take(length: number): Uint8Array {
    const taken = this.bytes.subarray(0, length);
    this.bytes = this.bytes.subarray(length);
    this.queue.skip(taken.length);
    return taken;
  }

  /** Cancels the input. It does not wait, because a producer that is stuck would never answer. */
  close(): void {
    if (!this.isEnded) Promise.resolve(this.chunks.return?.()).catch(() => {});
    this.isEnded = true;
  }

  private async pull(): Promise<boolean> {
    if (this.isEnded) return false;
    const { signal, invalidChunk = TypeError } = this.options;
    const { done, value } = await abortable(Promise.resolve(this.chunks.next()), signal);
    if (done) this.isEnded = true;
    else if (ArrayBuffer.isView(value)) this.surplus = toBytes(value);
    else throw invalidChunk(`the stream gives a ${typeof value}, not bytes`);
    return !done;
  }
}

function iterate(input: ByteStreamInput): Chunks {
  if (ArrayBuffer.isView(input)) return [input].values();
  // Not every browser can iterate a web stream.
  if ("getReader" in input) {
    const reader = input.getReader();
    const cancel = async () => ({ done: true as const, value: await reader.cancel() });
    return { next: () => reader.read() as Promise<IteratorResult<unknown>>, return: cancel };
  }
  return Symbol.asyncIterator in input ? input[Symbol.asyncIterator]() : input[Symbol.iterator]();
}
