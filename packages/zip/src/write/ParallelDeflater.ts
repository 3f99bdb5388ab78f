import { deflateRaw } from "@portafs/flate";

/** A whole number of the codec's own segments, so that the bytes are those of deflating everything in one call. */
const PIECE_LENGTH = 1024 * 1024;
/** How far back deflate can refer. */
const WINDOW_LENGTH = 32 * 1024;
const MAX_PIECES_UNDER_WAY = Math.min(Math.max((globalThis.navigator?.hardwareConcurrency ?? 4) / 2, 2), 6);

interface Piece {
  buffer: Uint8Array;
  deflated: Promise<Uint8Array>;
}

/** Deflates a stream on other cores, several pieces at once, each with the end of the one before as its dictionary. */
export class ParallelDeflater {
  private readonly level: number;
  private readonly signal: AbortSignal;
  private readonly write: (deflated: Uint8Array) => Promise<void>;
  private readonly underWay: Piece[] = [];
  private dictionary: Uint8Array | undefined;
  private buffer: Uint8Array = new Uint8Array(PIECE_LENGTH);
  private filled = 0;

  constructor(level: number, signal: AbortSignal, write: (deflated: Uint8Array) => Promise<void>) {
    this.level = level;
    this.signal = signal;
    this.write = write;
  }

  async push(data: Uint8Array): Promise<void> {
    for (let done = 0; done < data.length; ) {
      // A full piece waits for more data, which shows that it is not the last.
      if (this.filled === PIECE_LENGTH) {
        this.start(false);
        const isBusy = this.underWay.length > MAX_PIECES_UNDER_WAY;
        this.buffer = isBusy ? await this.writeOldest() : new Uint8Array(PIECE_LENGTH);
      }
      const part = data.subarray(done, done + PIECE_LENGTH - this.filled);
      this.buffer.set(part, this.filled);
      this.filled += part.length;
      done += part.length;
    }
  }

  async end(): Promise<void> {
    this.start(true);
    while (this.underWay.length > 0) await this.writeOldest();
  }

  private start(finish: boolean): void {
    const { buffer, level, signal, dictionary } = this;
    const deflated = deflateRaw(buffer.subarray(0, this.filled), { level, signal, dictionary, finish });
    // Pieces are awaited in order, and none after the first that fails.
    deflated.catch(() => {});
    this.underWay.push({ buffer, deflated });
    this.dictionary = buffer.subarray(-WINDOW_LENGTH);
    this.filled = 0;
  }

  /** Gives the piece's buffer, which is free again. */
  private async writeOldest(): Promise<Uint8Array> {
    const { buffer, deflated } = this.underWay.shift()!;
    await this.write(await deflated);
    return buffer;
  }
}
