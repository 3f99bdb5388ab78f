import type { Gunzip, RestartPoint } from "@portafs/flate";

/** At 72 KiB each, the points take at most 14 MiB. */
const MAX_POINTS = 192;
const FIRST_INTERVAL = 2 << 20;

/** A measure of the time that inflating takes. Data that shrinks little is slower for each byte of output. */
const cost = (inputOffset: number, outputOffset: number) => outputOffset + 2 * inputOffset;

/**
 * Places in a gzip stream from which to inflate, evenly spread. The stream's length is not known beforehand, so whenever
 * there are too many, every second one is dropped. No place is then further than 1/96 of a pass from the point before.
 */
export class RestartPoints {
  private points: RestartPoint[] = [];
  private interval = FIRST_INTERVAL;
  private lastCost = 0;

  /** Keeps the decoder's place if the last point is far enough behind. */
  offer(gunzip: Gunzip, outputOffset: number): void {
    const reached = cost(gunzip.bytesConsumed, outputOffset);
    const point = reached - this.lastCost >= this.interval ? gunzip.restartPoint() : undefined;
    if (point === undefined) return;
    this.lastCost = reached;
    if (this.points.push(point) < MAX_POINTS) return;
    this.points = this.points.filter((_, index) => index % 2 === 1);
    this.interval *= 2;
  }

  /** The last point at or before this offset of the output. */
  before(outputOffset: number): RestartPoint | undefined {
    return this.points.findLast((point) => point.outputOffset <= outputOffset);
  }

  clear(): void {
    this.points = [];
  }
}
