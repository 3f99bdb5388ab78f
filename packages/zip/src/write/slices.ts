/** The most that is checksummed, compressed or encrypted in one step, so that steps are short and memory is bounded. */
export const SLICE_LENGTH = 256 * 1024;

/** The slice of `data` that starts at `at`. */
export function sliceAt(data: Uint8Array, at: number): Uint8Array {
  return data.length <= SLICE_LENGTH ? data : data.subarray(at, at + SLICE_LENGTH);
}

/** Every slice of `data`, in order. */
export function* slices(data: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < data.length; at += SLICE_LENGTH) yield sliceAt(data, at);
}
