import { allocate, NO_BYTES, plain, type Task } from "@portafs/io";
import { Input } from "../read/Input.ts";
import type { Volume } from "./Volume.ts";

/** Reads a volume forwards through one buffer, and jumps over contents. What it gives is valid until the next `want`. */
export class VolumeInput extends Input {
  private readonly volume: Volume;
  private readonly readAhead: number;
  private buffer = NO_BYTES;
  /** The offset in the volume of `bytes`. */
  private start = 0;

  constructor(volume: Volume, readAhead: number) {
    super();
    this.volume = volume;
    this.readAhead = readAhead;
  }

  get compression() {
    return this.volume.compression;
  }

  get junk() {
    return this.volume.junk;
  }

  get position(): number {
    return this.start + this.at;
  }

  *want(length: number): Task<boolean> {
    if (this.available >= length) return true;
    const size = Math.max(length, this.readAhead);
    if (this.buffer.length < size) this.buffer = plain(allocate(size));
    this.start = this.position;
    this.at = 0;
    this.bytes = this.buffer.subarray(0, yield* this.volume.read(this.buffer.subarray(0, size), this.start));
    return this.available >= length;
  }

  skip(length: number): Task<boolean> {
    this.start = this.position + length;
    this.bytes = NO_BYTES;
    this.at = 0;
    return this.volume.reaches(this.start);
  }

  finish(onProgress: (position: number) => void): Task<void> {
    return this.volume.finish(onProgress);
  }
}
