import { NO_BYTES } from "./bytes.ts";

/** Input that was pushed and is not yet consumed. */
export class InputQueue {
  length = 0;
  consumed = 0;
  private chunks: Uint8Array[] = [];
  /** The first chunk with bytes left, and how many of its bytes are consumed. */
  private first = 0;
  private offset = 0;
  /** The chunks from this one on are still the caller's memory. */
  private firstBorrowed = 0;

  push(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    this.chunks.push(chunk);
    this.length += chunk.length;
  }

  /** Copies up to `most` bytes without consuming them, and says how many. */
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

  /** The next bytes that lie together. */
  front(): Uint8Array {
    return this.chunks[this.first]?.subarray(this.offset) ?? NO_BYTES;
  }

  /** Consumes and gives exactly `size` bytes, or nothing if fewer are here. */
  take(size: number): Uint8Array | undefined {
    if (size > this.length) return undefined;
    const bytes = new Uint8Array(size);
    this.skip(this.copyTo(bytes, 0, size));
    return bytes;
  }

  skip(size: number): void {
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

  /** Copies what is left, so that the caller may reuse the chunks it pushed. */
  release(): void {
    for (let index = Math.max(this.first, this.firstBorrowed); index < this.chunks.length; index++) {
      const isFirst = index === this.first;
      this.chunks[index] = new Uint8Array(this.chunks[index]!.subarray(isFirst ? this.offset : 0));
      if (isFirst) this.offset = 0;
    }
    this.firstBorrowed = this.chunks.length;
  }
}
