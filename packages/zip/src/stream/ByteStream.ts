import { ZipError } from "../errors.ts";
import { abortable } from "../io/async-driver.ts";
import { copyOf, joinChunks, NO_BYTES } from "../io/memory.ts";

/** What `streamZip` reads: a web stream, a Node stream, or any other iterable of bytes. */
export type ZipStreamInput = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** However large the input's chunks are, no more than this is handled at a time. */
const MAX_CHUNK = 256 * 1024;

/** A forward-only input, with a look at the bytes that come next. */
export class ByteStream {
  /** The bytes that were read and not yet taken. They are a copy, since a producer may reuse its buffer. */
  bytes = NO_BYTES;
  private surplus = NO_BYTES;
  private readonly chunks: Pick<AsyncIterator<unknown> | Iterator<unknown>, "next" | "return">;
  private readonly archive: string | undefined;
  private readonly signal: AbortSignal | undefined;
  private isEnded = false;

  constructor(input: ZipStreamInput, archive: string | undefined, signal: AbortSignal | undefined) {
    this.archive = archive;
    this.signal = signal;
    this.chunks = iterate(input);
  }

  /** Waits until `bytes` is `length` long. False if the input ends first. */
  async want(length: number): Promise<boolean> {
    if (this.bytes.length >= length) return true;
    const chunks = [this.bytes];
    let total = this.bytes.length;
    while (total < length && (this.surplus.length > 0 || (await this.pull()))) {
      const next = this.surplus.subarray(0, MAX_CHUNK);
      this.surplus = this.surplus.subarray(next.length);
      total += next.length;
      // The last chunk is copied by the join, before the producer is asked for another.
      chunks.push(total < length ? copyOf(next) : next);
    }
    this.bytes = joinChunks(chunks);
    return total >= length;
  }

  take(length: number): Uint8Array {
    const taken = this.bytes.subarray(0, length);
    this.bytes = this.bytes.subarray(length);
    return taken;
  }

  /** Lets go of the input. Not waited for: a producer that is stuck would never answer. */
  close(): void {
    if (!this.isEnded) Promise.resolve(this.chunks.return?.()).catch(() => {});
    this.isEnded = true;
  }

  private async pull(): Promise<boolean> {
    if (this.isEnded) return false;
    const { done, value } = await abortable(Promise.resolve(this.chunks.next()), this.signal);
    if (done) this.isEnded = true;
    else if (ArrayBuffer.isView(value)) this.surplus = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    else
      throw new ZipError("ZIP_INVALID_ARGUMENT", `the stream gives a ${typeof value}, not bytes`, {
        archive: this.archive,
      });
    return !done;
  }
}

function iterate(input: ZipStreamInput): ByteStream["chunks"] {
  if (ArrayBuffer.isView(input)) return [input].values();
  // Not every browser can iterate a web stream.
  if ("getReader" in input) {
    const reader = input.getReader();
    const cancel = async () => ({ done: true as const, value: await reader.cancel() });
    return { next: () => reader.read() as Promise<IteratorResult<unknown>>, return: cancel };
  }
  return Symbol.asyncIterator in input ? input[Symbol.asyncIterator]() : input[Symbol.iterator]();
}
