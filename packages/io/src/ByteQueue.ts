import { allocate, NO_BYTES } from "./bytes.ts";

/** Bytes that arrive in chunks of any size and are consumed in order. It never writes to a chunk. */
export class ByteQueue {
  /** How many bytes are waiting. */
  length = 0;
  /** How many bytes have been consumed in all. */
  consumed = 0;
  private chunks: Uint8Array[] = [];
  /** The index of the first chunk with bytes left, and how many of its bytes are consumed. */
  private first = 0;
  private offset = 0;
  /** The chunks from this index on may still be the caller's memory. */
  private firstBorrowed = 0;

  /** Adds a chunk without copying it. The caller must not change it until it is consumed or `release` is called. */
  push(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    this.chunks.push(chunk);
    this.length += chunk.length;
  }

  /** Copies up to `most` bytes to `target` at `start` without consuming them, and returns how many. */
  copyTo(target: Uint8Array, start: number, most: number): number {
    const total = Math.min(most, this.length);
    for (let index = this.first, offset = this.offset, copied = 0; copied < total; index++, offset = 0) {
      const chunk = this.chunks[index]!;
      const size = Math.min(chunk.length - offset, total - copied);
      target.set(size === chunk.length ? chunk : chunk.subarray(offset, offset + size), start + copied);
      copied += size;
    }
    return total;
  }

  /**
   * Views the next bytes without consuming them: at least `least`, or all if there are fewer. Chunks are joined only
   * when the first is too short.
   */
  peek(least = 1): Uint8Array {
    const front = this.chunks[this.first] ?? NO_BYTES;
    let size = front.length - this.offset;
    if (size >= least || size === this.length) return this.offset === 0 ? front : front.subarray(this.offset);
    let end = this.first + 1;
    while (size < least && size < this.length) size += this.chunks[end++]!.length;
    const joined = allocate(size);
    this.copyTo(joined, 0, size);
    this.chunks.fill(NO_BYTES, this.first, end);
    this.first = end - 1;
    this.chunks[this.first] = joined;
    this.offset = 0;
    this.firstBorrowed = Math.max(this.firstBorrowed, end);
    return joined;
  }

  /** Consumes `size` bytes and returns a view of them, or returns `undefined` if there are fewer. */
  take(size: number): Uint8Array | undefined {
    if (size > this.length) return undefined;
    const bytes = this.peek(size).subarray(0, size);
    this.skip(size);
    return bytes;
  }

  /** Consumes `size` bytes, which must be there. */
  skip(size: number): void {
    if (size > this.length) throw new RangeError(`Cannot skip ${size} bytes of ${this.length}`);
    this.length -= size;
    this.consumed += size;
    this.offset += size;
    while (this.offset > 0 && this.offset >= this.chunks[this.first]!.length) {
      this.offset -= this.chunks[this.first]!.length;
      this.chunks[this.first++] = NO_BYTES;
    }
    if (this.first * 2 > this.chunks.length) {
      this.chunks = this.chunks.slice(this.first);
      this.firstBorrowed = Math.max(0, this.firstBorrowed - this.first);
      this.first = 0;
    }
  }

  /** Copies what is left of the pushed chunks, so that the caller may reuse them. */
  release(): void {
    for (let index = Math.max(this.first, this.firstBorrowed); index < this.chunks.length; index++) {
      const isFirst = index === this.first;
      this.chunks[index] = new Uint8Array(this.chunks[index]!.subarray(isFirst ? this.offset : 0));
      if (isFirst) this.offset = 0;
    }
    this.firstBorrowed = this.chunks.length;
  }
}
