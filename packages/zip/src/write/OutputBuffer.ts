/** Holds the longest header there can be: its fixed fields, and a name, extra fields and a comment of 64 KiB each. */
const BATCH_LENGTH = 256 * 1024;

/** From this length on, a write of its own is cheaper than a copy into the batch. */
const DIRECT_LENGTH = 64 * 1024;

/** Receives each chunk of the archive, with the number of its part. */
export type Emit = (chunk: Uint8Array<ArrayBuffer>, part: number) => void;

/** Gathers small writes into large chunks, and divides them among the parts of a split archive. */
export class OutputBuffer {
  /** Where `reserve` makes room. Both may be replaced by any call. */
  bytes = new Uint8Array(0);
  view = new DataView(this.bytes.buffer);
  /** The current part, and the offset in it. */
  part = 0;
  offset = 0;
  /** The bytes in all parts. */
  length = 0;

  private start = 0;
  private end = 0;
  private readonly emit: Emit;
  private readonly partSize: number;
  private readonly reuseBuffers: boolean;

  constructor(emit: Emit, partSize = Number.POSITIVE_INFINITY, reuseBuffers = false) {
    this.emit = emit;
    this.partSize = partSize;
    this.reuseBuffers = reuseBuffers;
  }

  /** APPNOTE 8.5.2: a header never straddles two parts. Starts a new part unless `length` more bytes fit in this one. */
  keepTogether(length: number): void {
    if (this.offset + length <= this.partSize) return;
    this.flush();
    this.part++;
    this.offset = 0;
  }

  /** Makes room for a record, and gives its position in `bytes`. The room may hold old bytes. */
  reserve(length: number): number {
    this.keepTogether(length);
    if (this.end + length > this.bytes.length) this.nextBatch();
    this.end += length;
    this.advance(length);
    return this.end - length;
  }

  write(data: Uint8Array): void {
    for (let done = 0; done < data.length; ) {
      this.keepTogether(1);
      let length = Math.min(data.length - done, this.partSize - this.offset);
      if (this.reuseBuffers && length >= DIRECT_LENGTH) {
        this.flush();
        this.emit(data.subarray(done, done + length) as Uint8Array<ArrayBuffer>, this.part);
      } else {
        if (this.end === this.bytes.length) this.nextBatch();
        length = Math.min(length, this.bytes.length - this.end);
        this.bytes.set(length === data.length ? data : data.subarray(done, done + length), this.end);
        this.end += length;
      }
      this.advance(length);
      done += length;
    }
  }

  flush(): void {
    if (this.start === this.end) return;
    const chunk = this.bytes.subarray(this.start, this.end);
    if (this.reuseBuffers) this.end = 0;
    this.start = this.end;
    this.emit(chunk, this.part);
  }

  private nextBatch(): void {
    this.flush();
    if (this.reuseBuffers && this.bytes.length > 0) return;
    this.bytes = new Uint8Array(BATCH_LENGTH);
    this.view = new DataView(this.bytes.buffer);
    this.start = this.end = 0;
  }

  private advance(length: number): void {
    this.offset += length;
    this.length += length;
  }
}
