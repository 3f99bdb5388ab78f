import { deflateRawEach } from "@portafs/flate";

/** Starting a worker costs about as much as compressing this many bytes. */
const WORTH_A_WORKER = 1024 * 1024;
const BATCH_LENGTH = 256 * 1024;
const BATCH_ENTRIES = 192;
/** The most bytes that have been sent and not yet written. */
const MOST_AHEAD = 4 * 1024 * 1024;

/** An entry whose data may be compressed before its turn. */
export interface Batched {
  /** Settles once `deflated` is set. */
  batch: Promise<void> | undefined;
  deflated: Uint8Array | undefined;
}

/** Gathers the small entries that wait for their turn, and has a worker compress many at once. */
export class SmallBatch {
  private readonly signal: AbortSignal;
  private entries: Batched[] = [];
  private inputs: Uint8Array[] = [];
  private length = 0;
  private level = 0;
  private seen = 0;
  private ahead = 0;

  constructor(signal: AbortSignal) {
    this.signal = signal;
  }

  get isFull(): boolean {
    return this.ahead >= MOST_AHEAD;
  }

  add(entry: Batched, data: Uint8Array, level: number): void {
    this.seen += data.length;
    if (this.seen < WORTH_A_WORKER) return;
    if (level !== this.level) this.clear();
    this.level = level;
    this.length += data.length;
    this.inputs.push(data);
    if (this.entries.push(entry) >= BATCH_ENTRIES || this.length >= BATCH_LENGTH) this.send();
  }

  /** Says that an entry's turn has come. If it has not been sent, the writer is keeping up, and needs no help. */
  withdraw(entry: Batched, length: number): void {
    if (entry.batch) this.ahead -= length;
    else if (this.entries.length > 0 && this.entries[0] === entry) this.clear();
  }

  private send(): void {
    const { entries, inputs, level, signal } = this;
    const batch = deflateRawEach(inputs, { level, signal }).then((outputs) => {
      for (let at = 0; at < entries.length; at++) entries[at]!.deflated = outputs[at];
    });
    // The first of its entries reports a failure, unless the writer has stopped before that.
    batch.catch(() => {});
    for (const entry of entries) entry.batch = batch;
    this.ahead += this.length;
    this.clear();
  }

  private clear(): void {
    this.entries = [];
    this.inputs = [];
    this.length = 0;
  }
}
