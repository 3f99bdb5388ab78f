import type { Content, WritableContent } from "./content.ts";

export const PAGE_SIZE = 1024 * 1024;
const NO_BYTES = Buffer.alloc(0);

/**
 * Bytes in memory, in pages, so that a file may be sparse or larger than a Buffer and growth never copies more than
 * one page. A page may be short or absent; all that it lacks, and all that it holds past `size`, is zero.
 */
export class MemoryContent implements WritableContent {
  size = 0;
  private first: Buffer = NO_BYTES;
  private later: Map<number, Buffer> | undefined = undefined;

  private page(index: number): Buffer {
    return index === 0 ? this.first : (this.later?.get(index) ?? NO_BYTES);
  }

  private setPage(index: number, page: Buffer): void {
    if (index === 0) this.first = page;
    else this.later = (this.later ?? new Map<number, Buffer>()).set(index, page);
  }

  readAll(): Buffer {
    const data = Buffer.allocUnsafe(this.size);
    if (this.first.length === this.size) data.set(this.first);
    else this.read(data, 0);
    return data;
  }

  lend(position: number, length: number): Buffer | undefined {
    const page = this.page(Math.floor(position / PAGE_SIZE));
    const start = position % PAGE_SIZE;
    if (start + length > page.length) return undefined;
    return length === page.length ? page : page.subarray(start, start + length);
  }

  read(target: Buffer, position: number): number {
    const count = Math.max(0, Math.min(target.length, this.size - position));
    for (let done = 0; done < count; ) {
      const page = this.page(Math.floor((position + done) / PAGE_SIZE));
      const start = (position + done) % PAGE_SIZE;
      const length = Math.min(count - done, PAGE_SIZE - start);
      const held = start < page.length ? page.copy(target, done, start, start + length) : 0;
      if (held < length) target.fill(0, done + held, done + length);
      done += length;
    }
    return count;
  }

  write(data: Buffer, position: number): void {
    for (let done = 0; done < data.length; ) {
      const index = Math.floor((position + done) / PAGE_SIZE);
      const start = (position + done) % PAGE_SIZE;
      const length = Math.min(data.length - done, PAGE_SIZE - start);
      let page = this.page(index);
      if (page.length < start + length) {
        const old = page;
        // Doubling keeps many small appends linear; a file written at once gets exactly its size.
        page =
          start === 0
            ? Buffer.allocUnsafe(length)
            : Buffer.alloc(Math.min(PAGE_SIZE, Math.max(start + length, old.length * 2)));
        if (start > 0) page.set(old);
        this.setPage(index, page);
      }
      page.set(length === data.length ? data : data.subarray(done, done + length), start);
      done += length;
    }
    if (data.length > 0) this.size = Math.max(this.size, position + data.length);
  }

  truncate(size: number): void {
    if (size < this.size) {
      const last = Math.floor(size / PAGE_SIZE);
      for (const index of this.later?.keys() ?? []) if (index > last) this.later?.delete(index);
      const [page, kept] = [this.page(last), size % PAGE_SIZE];
      if (kept === 0) this.setPage(last, NO_BYTES);
      else if (kept < page.length) page.fill(0, kept);
    }
    this.size = size;
  }
}

/** Goes through the first `size` bytes in pieces of at most a page. A piece is valid until the next is asked for. */
export function* piecesOf(content: Content, size = Number.POSITIVE_INFINITY): Generator<Buffer> {
  const source = content.open?.() ?? content;
  const end = Math.min(size, source.size);
  if (end === source.size && end <= PAGE_SIZE) {
    yield source.readAll();
    return;
  }
  let buffer: Buffer | undefined;
  for (let position = 0; position < end; position += PAGE_SIZE) {
    const length = Math.min(PAGE_SIZE, end - position);
    let piece = source.lend?.(position, length);
    if (piece === undefined) {
      buffer ??= Buffer.allocUnsafe(length);
      piece = buffer.subarray(0, length);
      source.read(piece, position);
    }
    yield piece;
  }
}
