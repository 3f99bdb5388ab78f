// Decides where blocks end, by the entropy of their symbols. WebAssembly's floating point is exact to the bit, so the
// decisions are the same on every machine.
import { sumOfLanes } from "../vectors";
import { BATCH_COUNTS, BLOCK_COUNTS, clearCounts, DISTANCES, SYMBOLS } from "./memory";

/** What a new block must save: its header, and a little for the time that both sides spend on its codes. */
const SPLIT_COST_BITS = 400;

/** log2 of positive lanes, to within 0.001: the exponent, plus a cubic in the mantissa. @inline */
export function log2(values: v128): v128 {
  const exponent = f32x4.convert_i32x4_s(i32x4.sub(i32x4.shr_u(values, 23), i32x4.splat(127)));
  const mantissa = v128.or(v128.and(values, i32x4.splat(0x7fffff)), f32x4.splat(1));
  const x = f32x4.sub(mantissa, f32x4.splat(1));
  const inner = f32x4.add(f32x4.splat(-0.58208), f32x4.mul(x, f32x4.splat(0.15922)));
  return f32x4.add(exponent, f32x4.mul(x, f32x4.add(f32x4.splat(1.42286), f32x4.mul(x, inner))));
}

/** n log2 n of integer lanes, in sixteenths of a bit. @inline */
function information(counts: v128): v128 {
  const values = f32x4.convert_i32x4_s(counts);
  return i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.mul(values, log2(values)), f32x4.splat(16)));
}

/** The bits lost by giving the block and the batch one code for the symbols from `first` up to `end`. */
function lossFromSharing(first: i32, end: i32): i32 {
  let blockTotals = i32x4.splat(0);
  let batchTotals = blockTotals;
  let gains = blockTotals;
  for (let offset = first << 2; offset < end << 2; offset += 16) {
    const block = v128.load(offset, BLOCK_COUNTS);
    const batch = v128.load(offset, BATCH_COUNTS);
    blockTotals = i32x4.add(blockTotals, block);
    batchTotals = i32x4.add(batchTotals, batch);
    const apart = i32x4.add(information(block), information(batch));
    gains = i32x4.add(gains, i32x4.sub(information(i32x4.add(block, batch)), apart));
  }
  const blockTotal = sumOfLanes(blockTotals);
  const batchTotal = sumOfLanes(batchTotals);
  const totals = information(i32x4(blockTotal + batchTotal, blockTotal, batchTotal, 0));
  return (sumOfLanes(i32x4.mul(totals, i32x4(1, -1, -1, 0))) - sumOfLanes(gains)) >> 4;
}

export function batchDeservesNewBlock(): bool {
  return lossFromSharing(0, DISTANCES) + lossFromSharing(DISTANCES, SYMBOLS) > SPLIT_COST_BITS;
}

export function addBatchToBlock(): void {
  for (let offset = 0; offset < 4 * SYMBOLS; offset += 16) {
    v128.store(offset, i32x4.add(v128.load(offset, BLOCK_COUNTS), v128.load(offset, BATCH_COUNTS)), BLOCK_COUNTS);
  }
  clearCounts(BATCH_COUNTS);
}
