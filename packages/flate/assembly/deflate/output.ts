// The bit writer. It stores a whole word and advances by the bytes that are complete, so it needs no branch.
import { OUTPUT } from "../../src/deflate/layout";
import { DISTANCES } from "./memory";

let output = 0;
let pending: u64 = 0;
/** Always under 8 between calls. */
let pendingCount = 0;

export function startOutput(): void {
  output = OUTPUT;
  pending = 0;
  pendingCount = 0;
}

/** @inline */
export function writeBits(value: u32, count: i32): void {
  const bits = pending | ((<u64>value) << (<u64>pendingCount));
  const total = pendingCount + count;
  store<u64>(output, bits);
  output += total >>> 3;
  pending = bits >> <u64>(total & 56);
  pendingCount = total & 7;
}

/** Pads to a byte boundary, and returns the length of the output. */
export function alignOutput(): i32 {
  writeBits(0, -pendingCount & 7);
  return output - OUTPUT;
}

export function writeBytes(source: i32, length: i32): void {
  memory.copy(output, source, length);
  output += length;
}

/** @inline */
export function withExtraBits(entry: u32, extra: u32): u32 {
  return (entry >>> 16) | (extra << (entry >>> 8));
}

/** A token takes at most 48 bits, which fit in a word after the pending ones. */
export function writeTokens(token: i32, end: i32, codes: i32): void {
  let address = output;
  let bits = pending;
  let count: u32 = pendingCount;
  for (; token < end; token += 4) {
    const value = load<u32>(token);
    const litlen = load<u32>(codes + ((value & 0x1ff) << 2));
    const distance = load<u32>(codes + ((value >>> 12) & 0x7c), 4 * DISTANCES);
    const both =
      <u64>withExtraBits(litlen, (value >>> 9) & 31) | ((<u64>withExtraBits(distance, value >>> 19)) << (<u64>litlen));
    bits |= both << (<u64>count);
    count += (litlen + distance) & 0xff;
    store<u64>(address, bits);
    address += count >>> 3;
    bits >>= <u64>(count & 56);
    count &= 7;
  }
  output = address;
  pending = bits;
  pendingCount = count;
}
