// Lets a decoder be written as straight-line code that asks for bytes, while its input arrives in chunks of any size.
import { joinChunks, NO_BYTES, plain } from "../io/memory.ts";
import type { MethodDecoder } from "./MethodDecoder.ts";

/** Yields pieces of output, and `undefined` to wait for input. */
export type Decoding<Result = void> = Generator<Uint8Array | undefined, Result, void>;

export class Input {
  bytes = NO_BYTES;
  at = 0;
  isEnded = false;
  /** How many bytes came before `bytes`. */
  private dropped = 0;
  private pending: Uint8Array[] = [];
  private pendingLength = 0;

  get available(): number {
    return this.bytes.length - this.at;
  }

  get consumed(): number {
    return this.dropped + this.at;
  }

  push(chunk: Uint8Array): void {
    this.pending.push(chunk);
    this.pendingLength += chunk.length;
  }

  /** Waits until `length` bytes are available. False if the input ends first, and then all that is left is. */
  *want(length: number): Decoding<boolean> {
    if (this.available >= length) return true;
    while (this.available + this.pendingLength < length && !this.isEnded) yield;
    if (this.pendingLength === 0) return false;
    const joined = plain(joinChunks([this.bytes.subarray(this.at), ...this.pending]));
    this.dropped += this.at;
    this.bytes = joined;
    this.at = this.pendingLength = 0;
    this.pending = [];
    return joined.length >= length;
  }

  *take(length: number): Decoding<Uint8Array> {
    if (!(yield* this.want(length))) throw endsEarly();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  *byte(): Decoding<number> {
    return (yield* this.take(1))[0]!;
  }

  *skip(length: number): Decoding {
    for (let left = length; left > 0; ) left -= (yield* this.take(Math.min(left, Math.max(this.available, 1)))).length;
  }
}

export function endsEarly(): Error {
  return new Error("it ends early");
}

/** Whatever follows the end of the compressed data is ignored. */
export function driveDecoding(decode: (input: Input) => Decoding): MethodDecoder {
  const input = new Input();
  const decoding = decode(input);
  let isDone = false;
  function* drain() {
    while (!isDone) {
      const { done, value } = decoding.next();
      isDone = done === true;
      if (!value) return;
      yield value;
    }
  }
  return {
    write(chunk) {
      if (!isDone) input.push(chunk);
      return drain();
    },
    end() {
      input.isEnded = true;
      return drain();
    },
  };
}
