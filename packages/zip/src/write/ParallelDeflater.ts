import { deflateRaw } from "@portafs/flate";

/** The codec splits its input at this length too, so the output is the same as that of deflating it in one call. */
const PIECE_LENGTH = 512 * 1024;
/** How far back deflate can refer. */
const WINDOW_LENGTH = 32 * 1024;

interface Piece {
  buffer: Uint8Array;
  deflated: Promise<Uint8Array>;
}

/** Deflates a stream on other cores, a piece to a thread, each with the end of the one before as its dictionary. */
export class ParallelDeflater {
  private readonly level: number;
  private readonly threads: number;
  private readonly signal: AbortSignal;
  private readonly write: (deflated: Uint8Array) => Promise<void>;
  private readonly inFlight: Piece[] = [];
  private dictionary: Uint8Array | undefined;
  private buffer: Uint8Array = new Uint8Array(PIECE_LENGTH);
  private filled = 0;

  constructor(level: number, threads: number, signal: AbortSignal, write: (deflated: Uint8Array) => Promise<void>) {
    this.level = level;
    this.threads = threads;
    this.signal = signal;
    this.write = write;
  }

  async push(data: Uint8Array): Promise<void> {
    for (let done = 0; done < data.length; ) {
      // A full piece waits for more data, which shows that it is not the last.
      if (this.filled === PIECE_LENGTH) await this.start(false);
      const part = data.subarray(done, done + PIECE_LENGTH - this.filled);
      this.buffer.set(part, this.filled);
      this.filled += part.length;
      done += part.length;
    }
  }

  async end(): Promise<void> {
    await this.start(true);
    for (const { deflated } of this.inFlight) await this.write(await deflated);
  }

  private async start(finish: boolean): Promise<void> {
    const { buffer, level, signal, dictionary } = this;
    const oldest = this.inFlight.length < this.threads ? undefined : this.inFlight.shift();
    const ready = await oldest?.deflated;
    const deflated = deflateRaw(buffer.subarray(0, this.filled), { level, signal, dictionary, finish });
    // Pieces are awaited in order, and none after the first that fails.
    deflated.catch(() => {});
    this.inFlight.push({ buffer, deflated });
    if (!finish) {
      this.dictionary = buffer.slice(-WINDOW_LENGTH);
      this.buffer = oldest?.buffer ?? new Uint8Array(PIECE_LENGTH);
      this.filled = 0;
    }
    if (ready) await this.write(ready);
  }
}
