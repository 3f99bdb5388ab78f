import { allocate, type Bytes } from "./bytes.ts";

/** Long work that pauses every millisecond or so, for a caller that must not hold its thread. */
export type Steps<Result> = Generator<void, Result, void>;

const COPY_STEP = 1 << 20;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function* concatenateInSteps(pieces: Uint8Array[]): Steps<Bytes> {
  const whole = allocate(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    for (let start = 0; start < piece.length; start += COPY_STEP) {
      whole.set(piece.length > COPY_STEP ? piece.subarray(start, start + COPY_STEP) : piece, offset + start);
      yield;
    }
    offset += piece.length;
  }
  return whole;
}
