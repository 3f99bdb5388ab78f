// Adler-32 (RFC 1950, 8.2), sixteen bytes at a time.
import { sumOfLanes } from "../vectors";

const MODULUS: u32 = 65521;
/** Few enough bytes that no sum passes 32 bits before it is reduced. */
const RUN = 4096;

/** Continues the checksum `previous` over `length` bytes at the address `data`. */
export function adler32(data: i32, length: i32, previous: u32): u32 {
  const end = data + length;
  let low = previous & 0xffff;
  let high = previous >>> 16;

  while (end - data >= 16) {
    const size = min(RUN, (end - data) & ~15);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (const stop = data + size; data < stop; data += 16) {
      const bytes = v128.load(data);
      const first = i16x8.extend_low_i8x16_u(bytes);
      const second = i16x8.extend_high_i8x16_u(bytes);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(first, second)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(first, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(second, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    high = (high + low * size + 16 * sumOfLanes(earlierSums) + sumOfLanes(weighted)) % MODULUS;
    low = (low + sumOfLanes(sums)) % MODULUS;
  }
  for (; data < end; data++) {
    low += load<u8>(data);
    high += low;
  }
  return ((high % MODULUS) << 16) | (low % MODULUS);
}
