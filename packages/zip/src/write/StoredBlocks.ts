// A reader that goes from front to back cannot tell where stored data ends unless the header says so, and Java's
// refuses to guess. So a stream at level 0 is framed as deflate's stored blocks (RFC 1951, 3.2.4), which mark their end.

import { Flag, Method, Version } from "../format/fields.ts";
import type { EntryPlan } from "./plan.ts";

const HEADER_LENGTH = 5;
const BLOCK_LENGTH = 0xffff;

/** Whether a plan for stored data may be changed to stored blocks. Java reads no encrypted entry in any case. */
export function mayUseBlocks(plan: EntryPlan): boolean {
  return (
    plan.level === 0 &&
    !plan.mustStore &&
    plan.alignment === 1 &&
    !plan.encryption &&
    !(plan.flags & Flag.dataDescriptor)
  );
}

/** The plan of the same entry in stored blocks. Every block is full but the last, which may be empty. */
export function inStoredBlocks(plan: EntryPlan): EntryPlan {
  const { size } = plan;
  const compressedSize = size === undefined ? undefined : size + HEADER_LENGTH * (Math.floor(size / BLOCK_LENGTH) + 1);
  return { ...plan, method: Method.deflate, versionNeeded: Version.deflate, compressedSize };
}

/** Frames data as stored blocks, in the same way however it is cut. `emit` must be done with a chunk when it returns. */
export class StoredBlocks {
  private readonly emit: (chunk: Uint8Array) => void;
  private readonly pending = new Uint8Array(BLOCK_LENGTH);
  private length = 0;

  constructor(emit: (chunk: Uint8Array) => void) {
    this.emit = emit;
  }

  write(data: Uint8Array): void {
    for (let at = 0; at < data.length; ) {
      const piece = data.subarray(at, at + BLOCK_LENGTH - this.length);
      at += piece.length;
      const isFull = this.length + piece.length === BLOCK_LENGTH;
      if (isFull) {
        this.emitBlock(piece, false);
      } else {
        this.pending.set(piece, this.length);
        this.length += piece.length;
      }
    }
  }

  end(): void {
    this.emitBlock(this.pending.subarray(0, 0), true);
  }

  /** Emits what is pending, and then `rest`, as one block. */
  private emitBlock(rest: Uint8Array, isLast: boolean): void {
    const length = this.length + rest.length;
    this.emit(Uint8Array.of(Number(isLast), length, length >>> 8, ~length, ~length >>> 8));
    this.emit(this.pending.subarray(0, this.length));
    this.emit(rest);
    this.length = 0;
  }
}
